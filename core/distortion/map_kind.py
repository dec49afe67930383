"""The classification of a projection as conformal or equal-area, exactly or nearly. No other module decides it.

Near its centre, every projection keeps both angles and areas well. So it is judged by what it does far from there,
and the verdict does not depend on the territory or the view.
"""

from __future__ import annotations

import math
from enum import Enum, auto

import numpy as np

from ..angles import wrap
from ..arrays import Array, Pair
from ..ellipsoid import Ellipsoid
from ..geobox import GeoBox
from ..projections.gauss_sphere import turn
from .interpolation import Measuring
from .jacobian import Jacobian
from .measures import Distortion

_RADIUS = 0.1  # radians, 640 km: beyond any zone, and within reach of the series of New Zealand's and Laborde's grids
_RING_POINTS, _GLOBE_POINTS, _FEWEST = 16, 60, 5
_EXACT_OMEGA = 1e-7  # degrees: a thousand times the noise of a derivative
#: The limit of ω on the ring, in degrees. Šmahel's has a twentieth of it, and the azimuthal equidistant five times.
_NEARLY_OMEGA = 0.02
_ROUGH_OMEGA = 1e-3  # degrees, which allows for PROJ's short series for elliptic integrals
_WORST_OMEGA = 0.4  # degrees: the most that a sphere's conformal formula gives on the Earth's ellipsoid
_EXACT_AREA = 1e-5  # the range of the logarithm of the area scale, which allows for PROJ's iterations
_TRUE_AREA = 0.01  # more than the choice of a sphere or the height of the ground does to an area scale
_OUTLIERS = 0.1  # the share of points that may be too near a cut or a singular point to be measured well


class MapKind(Enum):
    """The property that a projection preserves, as measured."""

    CONFORMAL = auto()
    #: Conformal at its centre and very nearly so around it, such as Šmahel's, or a truncated series.
    NEARLY_CONFORMAL = auto()
    #: A sphere's conformal formula on an ellipsoid, such as Web Mercator. It changes angles even at its centre.
    CONFORMAL_ON_SPHERE = auto()
    EQUAL_AREA = auto()
    #: A sphere's equal-area formula on an ellipsoid.
    NEARLY_EQUAL_AREA = auto()
    #: A constant area scale, exactly or on a sphere, that is far from 1, as in PROJ's Wagner V.
    PROPORTIONAL_AREA = auto()
    OTHER = auto()

    @property
    def is_conformal(self) -> bool:
        """True if the projection serves where a conformal one is asked for."""
        return self in (MapKind.CONFORMAL, MapKind.NEARLY_CONFORMAL)

    @property
    def keeps_shapes(self) -> bool:
        """True if small shapes look right, though a surveyor may measure that they are not."""
        return self.is_conformal or self is MapKind.CONFORMAL_ON_SPHERE

    @property
    def is_equal_area(self) -> bool:
        """True if the projection serves where an equal-area one is asked for, since sizes can be compared."""
        return self in (MapKind.EQUAL_AREA, MapKind.NEARLY_EQUAL_AREA, MapKind.PROPORTIONAL_AREA)

    def where_angles_change_by(self, omega: float) -> MapKind:
        """The kind over an area with this maximum ω, in degrees. An approximation fails far from its centre."""
        return MapKind.OTHER if self is MapKind.NEARLY_CONFORMAL and omega > _WORST_OMEGA else self


def classify(measure: Measuring, ellipsoid: Ellipsoid, home: GeoBox | None, domain: GeoBox | None = None) -> MapKind:
    """The kind of a projection that is meant for `home`, and exists only in its `domain` if it has one.

    Areas are judged over the globe. So are angles, except that a regional projection is judged on a ring round its
    home, since the series that compute some of them fail farther out.
    """
    region = domain or home
    if region and not region.spans_world:
        radius = min(_RADIUS, math.radians(domain.height) / 4) if domain else _RADIUS
        lon, lat = _ring(*region.centre, radius)
        around = measure(lon, lat)
        omega = _usual_omega(around)
        if omega < _EXACT_OMEGA * _RADIUS / radius:  # a small map is differentiated in short, noisy steps
            return MapKind.CONFORMAL
        if omega < _NEARLY_OMEGA and _usual_omega(_on_sphere(around, ellipsoid, lat)) > _EXACT_OMEGA:
            return MapKind.NEARLY_CONFORMAL
    lon, lat = _even_points()
    everywhere = measure(lon, lat)
    on_sphere = _on_sphere(everywhere, ellipsoid, lat)
    verdicts = (
        (MapKind.CONFORMAL, _usual_omega(everywhere) < _ROUGH_OMEGA),
        (MapKind.CONFORMAL_ON_SPHERE, _usual_omega(on_sphere) < _ROUGH_OMEGA),
        (MapKind.EQUAL_AREA, _area_range(everywhere) < _EXACT_AREA),
        (MapKind.NEARLY_EQUAL_AREA, _area_range(on_sphere) < _EXACT_AREA),
    )
    kind = next((kind for kind, holds in verdicts if holds), MapKind.OTHER)
    if kind.is_equal_area and abs(constant_area_scale(measure, ellipsoid) - 1) > _TRUE_AREA:
        return MapKind.PROPORTIONAL_AREA
    return kind


def constant_area_scale(measure: Measuring, ellipsoid: Ellipsoid) -> float:
    """The area scale of a map that keeps areas in proportion. A sphere's formula is measured on the radius a."""
    lon, lat = _even_points()
    measured = measure(lon, lat)
    if _area_range(measured) < _EXACT_AREA:
        return float(np.nanmedian(measured["scale_area"]))
    return float(np.nanmedian(_on_sphere(measured, ellipsoid, lat)["scale_area"])) / ellipsoid.a**2


def _ring(lon: float, lat: float, radius: float) -> Pair:
    """Points that are `radius` radians from a centre, in degrees, and on neither its meridian nor its parallel."""
    azimuths = 2 * np.pi * (np.arange(_RING_POINTS) + 0.3) / _RING_POINTS
    lam, phi = turn(azimuths, np.full(_RING_POINTS, np.pi / 2 - radius), math.pi - math.radians(lat))
    return wrap(lon + np.degrees(lam)), np.degrees(phi)


def _even_points() -> Pair:
    """A Fibonacci lattice over the globe, in degrees."""
    numbers = np.arange(_GLOBE_POINTS) + 0.5
    return wrap(180 * (math.sqrt(5) - 1) * numbers), np.degrees(np.arcsin(2 * numbers / _GLOBE_POINTS - 1))


def _usual_omega(measured: Distortion) -> float:
    """The maximum angular distortion without outliers, in degrees. It is infinite if too few points are mapped."""
    omega = measured["omega"][np.isfinite(measured["omega"])]
    return float(np.quantile(omega, 1 - 2 * _OUTLIERS)) if omega.size >= _FEWEST else math.inf


def _area_range(measured: Distortion) -> float:
    """The range of the logarithm of the area scale without outliers. It is infinite if too few points are mapped."""
    areas = measured["scale_area"][np.nan_to_num(measured["scale_area"]) > 0]
    if areas.size < _FEWEST:
        return math.inf
    return float(np.ptp(np.quantile(np.log(areas), [_OUTLIERS, 1 - _OUTLIERS])))


def _on_sphere(measured: Distortion, ellipsoid: Ellipsoid, lat: Array) -> Distortion:
    """The distortion that the same formula has if its longitudes and latitudes are those of the unit sphere."""
    (xe, ye, xn, yn), phi = measured.jacobian, np.radians(lat)
    normal, meridian = ellipsoid.normal_radius(phi), ellipsoid.meridian_radius(phi)
    return Distortion(Jacobian(xe * normal, ye * normal, xn * meridian, yn * meridian))
