"""Křovák's projection: ellipsoid → Gauss's sphere → an oblique pole → Lambert's conformal cone."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..angles import wrap
from ..arrays import Array, Pair, only_where
from ..ellipsoid import BESSEL
from ..errors import ParameterError
from ..geobox import GeoBox
from ..options import Option
from ..text import mark, tr
from .gauss_sphere import GaussSphere, turn
from .parameters import SCALE, Kind, Parameter
from .projection import Method, Pipeline, Projection, extent_around, register

_POLE_LAT = 59 + 42 / 60 + 42.69689 / 3600
_PARALLEL = 78.5
_SAME_ANGLE = 1e-11  # degrees, a micrometre
_CLEARANCE = 0.01  # degrees from where the cone becomes a plane or a cylinder
_CZECHOSLOVAKIA = GeoBox(12.09, 47.73, 22.56, 51.06)


class KrovakAxes(Option):
    """The directions in which the two coordinates of Křovák's projection increase."""

    EAST_NORTH = 0, mark("East and north, negative (as EPSG:5514)")
    SOUTH_WEST = 1, mark("South and west, positive (as EPSG:5513)")


@register
@dataclass(frozen=True)
class Krovak(Projection):
    """Křovák's oblique conformal conic projection. The defaults are those of S-JTSK."""

    id = "krovak"
    title = mark("Křovák projection")
    default_base = "EPSG:4156"
    own_parameters = (
        SCALE,
        Parameter("AXES", mark("Axes"), Kind.CHOICE, KrovakAxes),
        Parameter("LAT_0", mark("Latitude where the Gauss sphere is true to scale"), Kind.LATITUDE, advanced=True),
        Parameter("POLE_LAT", mark("Latitude of the cartographic pole"), Kind.LATITUDE, advanced=True),
        Parameter("POLE_LON", mark("Longitude of the cartographic pole"), Kind.LONGITUDE, advanced=True),
        Parameter("PARALLEL", mark("Cartographic standard parallel"), Kind.LATITUDE, advanced=True),
    )

    scale: float = 0.9999
    axes: KrovakAxes | int = KrovakAxes.EAST_NORTH
    lat_0: float = 49.5
    pole_lat: float = _POLE_LAT
    pole_lon: float = 24 + 50 / 60
    parallel: float = _PARALLEL

    def __post_init__(self) -> None:
        super().__post_init__()
        if not _CLEARANCE <= abs(self.parallel) <= 90 - _CLEARANCE:
            allowed = tr("a cone needs a parallel between 0.01° and 89.99°, north or south")
            raise ParameterError("PARALLEL", self.parallel, allowed)
        if abs(self.lat_0) > 90 - _CLEARANCE:
            raise ParameterError("LAT_0", self.lat_0, tr("it must be from -89.99° to 89.99°"))

    @classmethod
    def suggest(cls, box: GeoBox, given: Mapping[str, float]) -> dict[str, float]:
        return {}

    @cached_property
    def sphere(self) -> GaussSphere:
        return GaussSphere(self.ellipsoid, math.radians(self.lat_0))

    @property
    def n(self) -> float:
        """The cone constant."""
        return math.sin(math.radians(self.parallel))

    @property
    def rho_0(self) -> float:
        """The radius of the standard parallel on the map, in metres."""
        return self.scale * self.sphere.radius / math.tan(math.radians(self.parallel))

    @property
    def central_meridian(self) -> float:
        return self.pole_lon

    @property
    def south_west(self) -> bool:
        return self.axes == KrovakAxes.SOUTH_WEST

    @property
    def _facing(self) -> float:
        """The cartographic longitude in the middle of the map, in degrees. The cut is opposite."""
        return 0.0

    @property
    def _pole_aside(self) -> float:
        """The pole's longitude on the sphere from the central meridian, in radians."""
        return math.radians(self.pole_lon - self.central_meridian)

    def _cartographic(self, lam: Array, phi: Array) -> Pair:
        """The cartographic longitude d and latitude š, in radians."""
        v, u = self.sphere.forward(lam, phi)
        d, s = turn(v - self._pole_aside, u, math.radians(self.pole_lat))
        return _wrapped(d - math.radians(self._facing)) if self._facing else d, s

    def geographic(self, d: Array, s: Array) -> Pair:
        """The longitudes and latitudes of cartographic ones, all in degrees. The longitude `d` counts eastwards."""
        lam, phi = self._from_cartographic(np.radians(d), np.radians(s))
        return wrap(np.degrees(lam) + self.central_meridian), np.degrees(phi)

    def cartographic(self, lon: Array, lat: Array) -> Pair:
        """The inverse of `geographic`."""
        d, s = self._cartographic(np.radians(wrap(lon - self.central_meridian)), np.radians(lat))
        return np.degrees(d), np.degrees(s)

    def _from_cartographic(self, d: Array, s: Array) -> Pair:
        v, u = turn(d + math.radians(self._facing), s, math.pi - math.radians(self.pole_lat))
        return self.sphere.inverse(_wrapped(v + self._pole_aside), u)

    def _forward(self, lam: Array, phi: Array) -> Pair:
        d, s = self._cartographic(lam, phi)
        rho = self.rho_0 * np.exp(self.n * (_isometric(math.radians(self.parallel)) - _isometric(s)))
        return only_where(s * np.sign(self.n) > -np.pi / 2, rho * np.sin(self.n * d), -rho * np.cos(self.n * d))

    def _inverse(self, x: Array, y: Array) -> Pair:
        side = np.sign(self.n)
        d = np.arctan2(side * x, -side * y) / self.n
        isometric = _isometric(math.radians(self.parallel)) - np.log(np.hypot(x, y) / abs(self.rho_0)) / self.n
        return only_where(np.abs(d) <= np.pi + 1e-12, *self._from_cartographic(d, np.arctan(np.sinh(isometric))))

    def angle_about_apex(self, lon: Array, lat: Array) -> Array:
        return self.cartographic(lon, lat)[0]

    def area_of_use(self) -> GeoBox | None:
        is_standard = self._has_standard_cone and abs(self.pole_lon - Krovak.pole_lon) < _SAME_ANGLE
        return _CZECHOSLOVAKIA if is_standard else None

    def default_extent(self) -> GeoBox:
        lon, lat = self.inverse(self.false_easting, self.false_northing - self.rho_0)
        return extent_around(float(lon), float(lat))

    @property
    def _has_standard_cone(self) -> bool:
        return max(abs(self.pole_lat - _POLE_LAT), abs(self.parallel - _PARALLEL)) < _SAME_ANGLE

    def label(self) -> str:
        return f"Krovak {'' if self._has_standard_cone else 'free pole '}k={self.scale:.10g}"

    def definition(self) -> Method | Pipeline:
        # PROJ's own method fixes Bessel and the cone, and its releases disagree on the false origin's sign.
        shifted = self.false_easting or self.false_northing
        if self._has_standard_cone and self.ellipsoid == BESSEL and not shifted:
            options = {"lat_0": self.lat_0, "alpha": 90 - _POLE_LAT, "k": self.scale}
            return Method("krovak", self.pole_lon, options)
        return Pipeline(self._chain(origin=math.copysign(90, self.n)))

    def _chain(self, origin: float) -> tuple[str, ...]:
        """PROJ's steps, with northings from the cartographic latitude `origin`."""
        sphere = f"+R={self.sphere.radius!r}"
        return (
            f"+proj=sterea +lat_0={self.lat_0!r} +lon_0={self.central_meridian!r} {self.ellipsoid.proj}",
            f"+inv +proj=stere {sphere} +lat_0={math.degrees(self.sphere.u0)!r}",
            f"+proj=ob_tran +o_proj=lcc +o_lat_p={self.pole_lat!r} +o_lon_p={180 - self._facing!r} "
            f"+lon_0={180 + math.degrees(self._pole_aside)!r} "
            f"+lat_1={self.parallel!r} +lat_0={origin!r} +k_0={self.scale!r} {sphere}",
        )


def _isometric(latitude: Array | float) -> Array:
    return np.arcsinh(np.tan(latitude))


def _wrapped(radians: Array) -> Array:
    return np.radians(wrap(np.degrees(radians)))
