"""The description of a projection's parameter, which the toolbox, the dock and the CRS all work from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Protocol

from ..angles import format_angle, parse_latitude, parse_longitude
from ..geobox import GeoBox
from ..numbers import parse_number, parse_option, parse_positive
from ..options import Option
from ..text import format_number, mark, tr


class Kind(Enum):
    """The kind of quantity that a parameter holds, which decides how it is parsed and shown."""

    LATITUDE = "lat"
    LONGITUDE = "lon"
    ANGLE = "angle"
    SCALE = "scale"
    OFFSET = "offset"
    RADIUS = "radius"
    CHOICE = "choice"


@dataclass(frozen=True)
class Parameter:
    """A parameter of a projection.

    `name` is the Processing id. In lower case it is the projection's field, which holds the default.
    """

    name: str
    label: str
    kind: Kind
    #: The enum that a choice picks from.
    enum: type[Option] | None = None
    advanced: bool = False

    @property
    def field(self) -> str:
        return self.name.lower()

    @property
    def options(self) -> list[str]:
        """The untranslated titles of a choice's options."""
        return self.enum.titles() if self.enum else []

    @property
    def is_angle(self) -> bool:
        return self.kind in (Kind.LATITUDE, Kind.LONGITUDE)

    def parse(self, value: object) -> float:
        """The plain number that a typed value means. A bad value raises `ParameterError`."""
        if self.kind is Kind.CHOICE:
            return parse_option(value, self.name, [tr(title) for title in self.options])
        if self.kind in (Kind.ANGLE, Kind.OFFSET):
            return parse_number(value, self.name)
        parse = {Kind.LATITUDE: parse_latitude, Kind.LONGITUDE: parse_longitude}
        return parse.get(self.kind, parse_positive)(value, self.name)

    def show(self, value: float) -> str:
        """The value as text for people."""
        if self.kind is Kind.CHOICE:
            return tr(self.options[int(value)])
        if self.kind is Kind.ANGLE:
            return f"{format_number(value, 12)}°"
        return format_angle(value, self.kind.value) if self.is_angle else format_number(value, 12)


class Parametrised(Protocol):
    """Anything whose parameters a user may edit. The class of a `Projection` is one, and describes the methods."""

    def parameters(self) -> tuple[Parameter, ...]: ...

    def default(self, parameter: Parameter) -> float | None: ...

    def suggest(self, box: GeoBox, given: Mapping[str, float]) -> dict[str, float]: ...

    def missing(self, given: Mapping[str, float]) -> list[Parameter]: ...


LAT_0 = Parameter("LAT_0", mark("Latitude of the centre"), Kind.LATITUDE)
LON_0 = Parameter("LON_0", mark("Longitude of the centre"), Kind.LONGITUDE)
SCALE = Parameter("SCALE", mark("Scale factor"), Kind.SCALE)
FALSE_ORIGIN = (
    Parameter("FALSE_EASTING", mark("False easting (m)"), Kind.OFFSET, advanced=True),
    Parameter("FALSE_NORTHING", mark("False northing (m)"), Kind.OFFSET, advanced=True),
)
