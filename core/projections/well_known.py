"""The well-known projections that PROJ computes, grouped by what they preserve."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..ellipsoid import WGS84
from ..errors import ParameterError
from ..geobox import GeoBox
from ..text import mark, tr
from .cone import CONES
from .conic import ConeRule, Conic
from .parameters import LAT_0, LON_0, Kind, Parameter

EQUAL_AREA, CONFORMAL, EQUIDISTANT = mark("Equal-area"), mark("Conformal"), mark("Equidistant")
COMPROMISE, PERSPECTIVE = mark("Compromise"), mark("Globes and perspectives")

MERIDIAN = Parameter("LON_0", mark("Central meridian"), Kind.LONGITUDE)
LAT_1 = Parameter("LAT_1", mark("First standard parallel"), Kind.LATITUDE)
LAT_2 = Parameter("LAT_2", mark("Second standard parallel"), Kind.LATITUDE)
_LAT_TS = Parameter("LAT_TS", mark("Standard parallel"), Kind.LATITUDE)
_ONE_PARALLEL = Parameter("LAT_1", mark("Standard parallel"), Kind.LATITUDE)
_HEIGHT = Parameter("H", mark("Height of the eye (m)"), Kind.RADIUS)
_CENTRE, _CONE, _CYLINDER = (LAT_0, LON_0), (LAT_1, LAT_2, MERIDIAN), (_LAT_TS, MERIDIAN)
_CONE_KINDS = {cone.proj: kind for kind, cone in CONES.items()}
_LAST_PARALLEL = 89.0  # degrees: a cylinder that is true at a pole has no width


@dataclass(frozen=True, eq=False)
class WellKnown:
    """One of PROJ's projections. The fields of its parameters are PROJ's keys."""

    method: str
    title: str
    own_parameters: tuple[Parameter, ...] = (MERIDIAN,)
    #: The defaults by field. A parameter without one is taken from the view.
    defaults: Mapping[str, float] = field(default_factory=lambda: {"lon_0": 0.0})
    #: True if it is made for a region, and not for the world or a hemisphere.
    is_regional: bool = False
    #: The options that never change, as part of a PROJ string.
    fixed: str = ""

    @property
    def id(self) -> str:
        """The name under which a project stores the choice."""
        return f"proj:{self.method}"

    def parameters(self) -> tuple[Parameter, ...]:
        return self.own_parameters

    def default(self, parameter: Parameter) -> float | None:
        return self.defaults.get(parameter.field)

    def suggest(self, box: GeoBox, given: Mapping[str, float]) -> dict[str, float]:
        """Values that suit the territory in `box`. The parallels are a sixth of its height inside it."""
        return Conic.suggest(box, {"rule": ConeRule.SECANT})

    def missing(self, given: Mapping[str, float]) -> list[Parameter]:
        """The parameters that `given` leaves to be taken from a territory."""
        return [parameter for parameter in self.own_parameters if parameter.field not in {**self.defaults, **given}]

    def proj_string(self, given: Mapping[str, float]) -> str:
        """The projection as a PROJ string with no ellipsoid. Values that make no map raise `ParameterError`."""
        values = {**self.defaults, **given}
        if self.method in _CONE_KINDS:  # the plugin's own cone refuses the same parallels as PROJ, and says why
            Conic.restored(WGS84, {"kind": _CONE_KINDS[self.method], "rule": ConeRule.SECANT, **values})
        if abs(values.get("lat_ts", 0)) > _LAST_PARALLEL:
            raise ParameterError("LAT_TS", values["lat_ts"], tr("it must be from -89° to 89°"))
        if self.method == "bonne" and not values["lat_1"]:
            return f"+proj=sinu +lon_0={values['lon_0']!r}"  # which is the limit that PROJ refuses
        options = (f"+{key}={value!r}" for key, value in values.items())
        return " ".join(filter(None, (f"+proj={self.method}", *options, self.fixed)))


def _cylinder(method: str, title: str, lat_ts: float = 0.0) -> WellKnown:
    return WellKnown(method, title, _CYLINDER, {"lat_ts": lat_ts, "lon_0": 0.0})


#: The projections by the title of their group. Each group has world maps, then cylinders, planes and cones.
GROUPS: dict[str, tuple[WellKnown, ...]] = {
    EQUAL_AREA: (
        WellKnown("eqearth", mark("Equal Earth")),
        WellKnown("moll", mark("Mollweide")),
        WellKnown("hammer", mark("Hammer")),
        WellKnown("eck4", mark("Eckert IV")),
        WellKnown("eck6", mark("Eckert VI")),
        WellKnown("sinu", mark("Sinusoidal")),
        WellKnown("igh", mark("Goode's homolosine")),
        WellKnown("igh_o", mark("Goode's homolosine for oceans"), defaults={"lon_0": -160.0}),
        WellKnown("bonne", mark("Bonne"), (_ONE_PARALLEL, MERIDIAN), {"lat_1": 45.0, "lon_0": 0.0}),
        _cylinder("cea", mark("Cylindrical equal-area"), 30.0),
        WellKnown("laea", mark("Lambert azimuthal equal-area"), _CENTRE, {}),
        WellKnown("aea", mark("Albers equal-area conic"), _CONE, {}, is_regional=True),
    ),
    CONFORMAL: (
        WellKnown("spilhaus", mark("Spilhaus"), (), {}),
        _cylinder("merc", mark("Mercator")),
        WellKnown("tmerc", mark("Transverse Mercator"), (MERIDIAN,), {}, is_regional=True),
        WellKnown("stere", mark("Stereographic"), _CENTRE, {}),
        WellKnown("lcc", mark("Lambert conformal conic"), _CONE, {}, is_regional=True),
    ),
    EQUIDISTANT: (
        _cylinder("eqc", mark("Equidistant cylindrical (plate carrée)")),
        WellKnown("aeqd", mark("Azimuthal equidistant"), _CENTRE, {}),
        WellKnown("eqdc", mark("Equidistant conic"), _CONE, {}, is_regional=True),
    ),
    COMPROMISE: (
        WellKnown("robin", mark("Robinson")),
        WellKnown("wintri", mark("Winkel tripel"), fixed="+lat_1=50.4597762521898"),  # Winkel's own, arccos(2/π)
        WellKnown("natearth", mark("Natural Earth")),
        WellKnown("kav7", mark("Kavrayskiy VII")),
        WellKnown("aitoff", mark("Aitoff")),
        WellKnown("vandg", mark("Van der Grinten")),
        WellKnown("mill", mark("Miller cylindrical")),
        WellKnown("gall", mark("Gall stereographic")),
        WellKnown("patterson", mark("Patterson cylindrical")),
    ),
    PERSPECTIVE: (
        WellKnown("ortho", mark("Orthographic (globe)"), _CENTRE, {}),
        WellKnown("nsper", mark("Vertical perspective (satellite)"), (*_CENTRE, _HEIGHT), {"h": 35_786_000.0}),
        WellKnown("gnom", mark("Gnomonic"), _CENTRE, {}),
    ),
}
WELL_KNOWN = {projection.id: projection for group in GROUPS.values() for projection in group}
