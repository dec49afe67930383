"""The base class of projections: their parameters, the false origin, their PROJ definition and their registry."""

from __future__ import annotations

import dataclasses
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, TypeVar

import numpy as np

from ..angles import wrap
from ..arrays import Array, Numbers, Pair, in_chunks, only_where
from ..ellipsoid import Ellipsoid
from ..geobox import GeoBox
from ..options import Option
from ..text import tr
from .parameters import FALSE_ORIGIN, Parameter

_USUAL_REACH = 4.0  # degrees of arc: the papers work within about 400 km of the centre


@dataclass(frozen=True)
class Method:
    """A standard PROJ method, which every file format can store. `lon_0` counts from Greenwich."""

    name: str
    lon_0: float
    options: Mapping[str, float]

    def step(self, false_origin: complex = 0j, prime_meridian: float = 0.0) -> str:
        """The method as a PROJ string, without the ellipsoid."""
        options = {
            **self.options,
            "lonc" if self.name == "omerc" else "lon_0": self.lon_0 - prime_meridian,
            "x_0": false_origin.real,
            "y_0": false_origin.imag,
        }
        return " ".join([f"+proj={self.name}", *(f"+{key}={value!r}" for key, value in options.items())])


@dataclass(frozen=True)
class Pipeline:
    """A PROJ pipeline from Greenwich longitude and latitude to east and north, without the false origin."""

    steps: tuple[str, ...]


Self = TypeVar("Self", bound="Projection")


@dataclass(frozen=True)
class Projection(ABC):
    """A map projection between degrees from Greenwich and metres east and north.

    A point that cannot be projected gives NaN.
    """

    id: ClassVar[str]
    title: ClassVar[str]
    own_parameters: ClassVar[tuple[Parameter, ...]]
    #: The geographic CRS to project when the user names none. Empty means that of the data.
    default_base: ClassVar[str] = ""

    ellipsoid: Ellipsoid
    false_easting: float = 0.0
    false_northing: float = 0.0

    def __post_init__(self) -> None:
        for parameter in self.parameters():
            value = getattr(self, parameter.field)
            if value is not None:
                number = parameter.parse(value)
                object.__setattr__(self, parameter.field, parameter.enum(int(number)) if parameter.enum else number)

    @classmethod
    def parameters(cls) -> tuple[Parameter, ...]:
        return cls.own_parameters + FALSE_ORIGIN

    @classmethod
    def default(cls, parameter: Parameter) -> float | None:
        """The parameter's fixed default, or None where it is taken from the territory or may stay empty."""
        if parameter.field in cls.suggest(GeoBox(0, 0, 1, 1), {}):
            return None
        return _plain(getattr(cls, parameter.field))

    @classmethod
    def suggest(cls, box: GeoBox, given: Mapping[str, float]) -> dict[str, float]:
        """Values that suit the territory in `box`, for the fields that may be taken from one."""
        lon, lat = box.centre
        return {"lat_0": lat, "lon_0": lon}

    @classmethod
    def missing(cls, given: Mapping[str, float]) -> list[Parameter]:
        """The parameters that `given` leaves to be taken from a territory."""
        wanted = cls.suggest(GeoBox(0, 0, 1, 1), given)
        return [
            parameter for parameter in cls.own_parameters if parameter.field in wanted and parameter.field not in given
        ]

    @classmethod
    def fitted(cls: type[Self], ellipsoid: Ellipsoid, given: Mapping[str, float], box: GeoBox | None) -> Self:
        """The projection with the `given` fields, and the rest taken from `box`. With no box, they are arbitrary."""
        missing, suggested = cls.missing(given), cls.suggest(box or extent_around(0, 45), given)
        chosen: dict[str, float] = {parameter.field: round(suggested[parameter.field], 9) for parameter in missing}
        return cls(ellipsoid, **chosen, **given)

    def values(self) -> dict[str, float]:
        """The plain numbers that define the projection, by field, as a stored CRS holds them."""
        fields = (field.name for field in dataclasses.fields(self) if field.name != "ellipsoid")
        return {name: _plain(getattr(self, name)) for name in fields if getattr(self, name) is not None}

    def labelled(self) -> list[tuple[str, str]]:
        """The label and the value of each defining parameter, as text for people."""
        return [
            (tr(parameter.label), parameter.show(getattr(self, parameter.field)))
            for parameter in (*self.defining(), *FALSE_ORIGIN)
        ]

    def defining(self) -> tuple[Parameter, ...]:
        """The parameters that have an effect on this projection, without the false origin."""
        return tuple(parameter for parameter in self.own_parameters if getattr(self, parameter.field) is not None)

    def is_default(self, parameter: Parameter) -> bool:
        """True if the parameter's value reads the same as its default, which a dialog passes back as text."""
        default = self.default(parameter)
        return default is not None and parameter.show(default) == parameter.show(getattr(self, parameter.field))

    @classmethod
    def restored(cls: type[Self], ellipsoid: Ellipsoid, values: Mapping[str, float]) -> Self:
        """The projection rebuilt from the result of `values`."""
        return cls(ellipsoid, **values)

    @property
    def surface(self) -> Ellipsoid:
        """The surface that is projected, and against which distortion is measured."""
        return self.ellipsoid

    @property
    def detail(self) -> float:
        """The distance over which the formula changes, in metres, if that is much less than the ellipsoid's size."""
        return np.inf

    @property
    def south_west(self) -> bool:
        """True if the CRS counts x to the south and y to the west. `forward` always gives east and north."""
        return False

    @np.errstate(all="ignore")
    def forward(self, lon: Numbers, lat: Numbers) -> Pair:
        """The eastings and northings in metres, for longitudes and latitudes in degrees."""

        def project(lon: Array, lat: Array) -> Pair:
            x, y = self._forward(np.radians(wrap(lon - self.central_meridian)), np.radians(lat))
            return only_where(np.abs(lat) <= 90, x + self.false_easting, y + self.false_northing)

        return in_chunks(project, lon, lat)

    @np.errstate(all="ignore")
    def inverse(self, x: Numbers, y: Numbers) -> Pair:
        """The longitudes and latitudes in degrees, for eastings and northings in metres."""

        def unproject(x: Array, y: Array) -> Pair:
            lam, phi = self._inverse(x - self.false_easting, y - self.false_northing)
            return only_where(True, wrap(np.degrees(lam) + self.central_meridian), np.degrees(phi))

        return in_chunks(unproject, x, y)

    def angle_about_apex(self, lon: Array, lat: Array) -> Array | None:
        """The polar angle about a cone's apex in degrees, which jumps at the cut. It is None if there is no cut."""
        return None

    def caveat(self) -> str:
        """A warning about these parameters, or empty text."""
        return ""

    def domain(self) -> GeoBox | None:
        """The box outside which nothing can be projected, or None if the domain is not that small."""
        return None

    def area_of_use(self) -> GeoBox | None:
        """The territory that these parameters were made for, or None if there is none."""
        return None

    def default_extent(self) -> GeoBox:
        """The part of the globe that the projection is meant for: round its centre, or else on the equator."""
        return extent_around(self.central_meridian, self.values().get("lat_0", 0.0))

    @property
    def central_meridian(self) -> float:
        return float(vars(self)["lon_0"])

    @abstractmethod
    def label(self) -> str:
        """The name of the CRS, in English."""

    @abstractmethod
    def definition(self) -> Method | Pipeline | None:
        """The method or pipeline by which PROJ computes this projection, or None if it cannot."""

    @abstractmethod
    def _forward(self, lam: Array, phi: Array) -> Pair:
        """The formula itself, from radians east of the central meridian and north to metres, with no false origin."""

    @abstractmethod
    def _inverse(self, x: Array, y: Array) -> Pair:
        """The inverse of `_forward`."""


def _plain(value: float) -> float:
    """An option as its bare number, which is what a stored CRS holds. Other values are left as they are."""
    return int(value) if isinstance(value, Option) else value


def extent_around(lon: float, lat: float, reach: float = _USUAL_REACH) -> GeoBox:
    """The box round a circle of `reach` degrees of arc."""
    sine = np.sin(np.radians(reach)) / np.cos(np.radians(lat))
    half_width = 180 if abs(lat) + reach >= 90 else float(np.degrees(np.arcsin(sine)))
    return GeoBox(lon, lat, lon, lat).widened(half_width, reach)


def extent_of_zone(lon: float) -> GeoBox:
    """A transverse projection's zone of 6°, as in UTM."""
    return GeoBox(lon - 3, -80, lon + 3, 84)


#: The projections that the toolbox and the dock offer, by id.
REGISTRY: dict[str, type[Projection]] = {}
#: The projections that a stored CRS may name, by id: the registered ones, and those that only `design` makes.
KNOWN: dict[str, type[Projection]] = {}


def known(projection: type[Self]) -> type[Self]:
    """Class decorator that lets a stored CRS name the projection."""
    KNOWN[projection.id] = projection
    return projection


def register(projection: type[Self]) -> type[Self]:
    """Class decorator that offers the projection in the toolbox and the dock, and makes it `known`."""
    REGISTRY[projection.id] = projection
    return known(projection)
