"""Any CRS as a pair of functions on arrays, between its own ellipsoid and its map."""

from __future__ import annotations

from functools import cached_property, lru_cache

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ..angles import wrap
from ..arrays import Array, Pair, as_complex, as_pair, only_where
from ..distortion.measures import Distortion, distortion
from ..ellipsoid import Ellipsoid
from ..errors import LabError, ParameterError
from ..geobox import WORLD, GeoBox
from ..projections import Projection
from ..solvers import newton_inverse
from ..text import tr
from .compat import crs_text
from .crs.default_extents import extent_of_method
from .crs.lifetime import at_epoch, epoch_of, lasting_crs
from .crs.registry import registered_as
from .crs.structure import CrsStructure, crs_from, why_unusable
from .crs.transforms import ArrayTransform
from .definitions import crs_of, recognise, stored_territory

_SAME_POINT = 1e-3  # metres by which a round trip may miss
_MENDABLE = 2e4  # metres: an inverse that misses by less is merely rough, as Robinson's is
_POLISH_STEPS, _SEARCH_STEPS = 4, 20
_NEAR_AREA = 5.0  # degrees from its area of use, within which no formula folds
_NEARLY_ALL = GeoBox(-177.3, -87.1, 177.1, 87.3)  # a lattice over it avoids the poles and the round meridians
_SOUNDNESS_LATTICE = 70
_FOOT = 0.3048
_ELSEWHERE = 0.01  # degrees


class Projector:
    """Longitudes are degrees from Greenwich on the CRS's own datum, whatever the CRS counts in.

    `forward` and `inverse` work in metres east and north. `place` and `locate` work in the CRS's coordinates.
    """

    crs: QgsCoordinateReferenceSystem
    #: The geographic CRS that is projected.
    base: QgsCoordinateReferenceSystem
    name: str
    ellipsoid: Ellipsoid
    #: Where the CRS is meant to be used, if it says.
    area_of_use: GeoBox | None = None
    #: Where it exists at all, if that is a small part of the globe.
    domain: GeoBox | None = None
    is_geographic = False
    #: What a user should know before a layer in this CRS is read.
    caveat = ""
    #: Whether QGIS itself can transform the CRS.
    is_transformable = True
    _axes: tuple[complex, complex] = (1, 1j)
    _unit = 1.0

    def forward(self, lon: Array, lat: Array) -> Pair:
        return self.to_metres(*self.place(lon, lat))

    def place(self, lon: Array, lat: Array) -> Pair:
        raise NotImplementedError

    def locate(self, x: Array, y: Array) -> Pair:
        """NaN for a point that is off the map."""
        raise NotImplementedError

    @cached_property
    def datum(self) -> str:
        """It is equal for two CRSs between which nothing is shifted, whatever their epochs."""
        return crs_text(self.base)

    @property
    def is_upright(self) -> bool:
        """Whether x runs east and y north."""
        return self._axes == (1, 1j)

    def default_extent(self) -> GeoBox | None:
        """The part of the globe to show when nothing else is asked for. None means all of it."""
        return self.area_of_use

    def measure(self, lon: Array, lat: Array) -> Distortion:
        return distortion(self.forward, self.ellipsoid, lon, lat)

    def is_hidden(self, lon: Array, lat: Array) -> Array:
        """Which points land on top of others, because the formula folds over far from its centre."""
        return np.zeros(np.shape(lon), bool)

    def to_metres(self, x: Array, y: Array) -> Pair:
        if self.is_upright:
            return (x, y) if self._unit == 1 else (x * self._unit, y * self._unit)
        first, second = (complex(axis) * self._unit for axis in self._axes)
        return x * first.real + y * second.real, x * first.imag + y * second.imag

    def from_metres(self, east: Array, north: Array) -> Pair:
        if self.is_upright and self._unit == 1:
            return east, north
        first, second = (complex(axis) / self._unit for axis in self._axes)
        return east * first.real + north * first.imag, east * second.real + north * second.imag


class FormulaProjector(Projector):
    """One of the plugin's projections. Its CRS is made only when it is asked for, since that is slow."""

    def __init__(self, projection: Projection, base: QgsCoordinateReferenceSystem) -> None:
        self.projection = projection
        self.base = base
        self.name = projection.label()
        self.ellipsoid = projection.surface
        self.area_of_use, self.domain = projection.area_of_use(), projection.domain()
        self.is_transformable = projection.definition() is not None
        self._axes = (-1j, -1) if projection.south_west else (1, 1j)

    @cached_property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return crs_of(self.projection, self.base)

    def forward(self, lon: Array, lat: Array) -> Pair:
        return self.projection.forward(lon, lat)

    def place(self, lon: Array, lat: Array) -> Pair:
        return self.from_metres(*self.forward(lon, lat))

    def locate(self, x: Array, y: Array) -> Pair:
        return self.projection.inverse(*self.to_metres(x, y))

    def measure(self, lon: Array, lat: Array) -> Distortion:
        return distortion(self.forward, self.ellipsoid, lon, lat, self.projection.detail)

    def default_extent(self) -> GeoBox:
        return self.area_of_use or self.projection.default_extent()


class GeographicProjector(Projector):
    """A geographic CRS, which QGIS draws as a plate carrée that is true on the equator."""

    is_geographic = True

    def __init__(self, structure: CrsStructure) -> None:
        self.ellipsoid = structure.ellipsoid
        self.prime_meridian = structure.prime_meridian
        self._axes = (1j, 1) if structure.is_planetocentric and _takes_latitude_first(structure) else structure.axes
        self._unit = float(np.radians(structure.unit)) * self.ellipsoid.a
        if self._axes == (1j, 1):
            self.caveat = tr(
                "QGIS reads a planetocentric CRS with the latitude as x, and so does this algorithm. Most files have "
                "the longitude first: then run Swap X and Y coordinates before this."
            )
        #: The tangent of the CRS's latitude over that of the geodetic one.
        self._latitude_ratio = 1 - self.ellipsoid.e2 if structure.is_planetocentric else 1
        self._is_plain = (self.prime_meridian, structure.unit, self._axes, self._latitude_ratio) == (0, 1, (1, 1j), 1)

    def place(self, lon: Array, lat: Array) -> Pair:
        lon, lat = as_pair(lon, lat)
        x, y = only_where(np.abs(lat) <= 90, wrap(lon - self.prime_meridian), lat)
        if self._is_plain:
            return x, y
        return self.from_metres(*(np.radians([x, _tangent_scaled(y, self._latitude_ratio)]) * self.ellipsoid.a))

    def to_degrees(self, x: Array, y: Array) -> Pair:
        """East of the CRS's prime meridian, and north."""
        if self._is_plain:
            return x, y
        lon, lat = np.degrees(self.to_metres(x, y)) / self.ellipsoid.a
        return lon, _tangent_scaled(lat, 1 / self._latitude_ratio)

    def locate(self, x: Array, y: Array) -> Pair:
        lon, lat = self.to_degrees(*as_pair(x, y))
        # Coordinates in metres that claim to be degrees must not be wrapped into a plausible place.
        on_globe = (np.abs(lat) <= 90 + 1e-9) & (np.abs(lon) <= 540)
        return only_where(on_globe, wrap(lon + self.prime_meridian), np.clip(lat, -90, 90))


class QgisProjector(Projector):
    """A CRS that QGIS transforms, from its own base so that no datum shift enters a derivative."""

    def __init__(self, structure: CrsStructure) -> None:
        self._structure = structure
        self.ellipsoid = structure.ellipsoid
        self._axes = structure.axes
        self._unit = float(np.radians(structure.unit)) * self.ellipsoid.a if structure.is_geographic else structure.unit
        self._globe = GeographicProjector(CrsStructure(structure.geodetic_base))
        base, plane = crs_from(structure.geodetic_base), crs_from(structure.horizontal)
        self._there, self._back = ArrayTransform(base, plane), ArrayTransform(plane, base)
        self._seeds = self._working_lattice()

    def place(self, lon: Array, lat: Array) -> Pair:
        return self._there(*self._globe.place(lon, lat))

    @np.errstate(invalid="ignore")
    def locate(self, x: Array, y: Array) -> Pair:
        shape = np.broadcast(x, y).shape
        x, y = (part.ravel() for part in as_pair(x, y))
        lon, lat = (np.array(part) for part in self._first_guess(x, y))
        # Outside the map's outline, many inverses give a finite and wrong answer.
        miss = self._miss(lon, lat, x, y)

        def iterate(which: Array, guess: Pair, steps: int) -> None:
            lon[which], lat[which] = newton_inverse(self.place, x[which], y[which], guess, steps)
            miss[which] = self._miss(lon[which], lat[which], x[which], y[which])

        rough = np.flatnonzero((miss > _SAME_POINT) & (miss < _MENDABLE))
        if rough.size:
            iterate(rough, (lon[rough], lat[rough]), _POLISH_STEPS)
        # Where PROJ's inverse is sound, a point that it fails on is off the map, and a search would be wasted.
        failed = np.flatnonzero(~(miss <= _SAME_POINT) & np.isfinite(x + y))
        if failed.size and not self._has_sound_inverse:
            iterate(failed, self._nearest_seed(x[failed], y[failed]), _SEARCH_STEPS)
        lon, lat = only_where(miss <= _SAME_POINT, wrap(lon), lat)
        return lon.reshape(shape), lat.reshape(shape)

    def default_extent(self) -> GeoBox | None:
        return self.area_of_use or extent_of_method(self._structure.parent or self._structure)

    def is_hidden(self, lon: Array, lat: Array) -> Array:
        hidden = super().is_hidden(lon, lat)
        if self._folds:
            far = ~self.area_of_use.widened(_NEAR_AREA, _NEAR_AREA).contains(lon, lat) if self.area_of_use else ~hidden
            hidden[far] = self._lands_on_another(lon[far], lat[far]) if far.any() else False
        return hidden

    def _first_guess(self, x: Array, y: Array) -> Pair:
        return self._globe.locate(*self._back(x, y))

    def _nearest_seed(self, x: Array, y: Array) -> Pair:
        lon, lat, images = (part[:: 1 + len(self._seeds[0]) // 700] for part in self._seeds)
        points = np.nan_to_num(as_complex(x, y))
        parts = np.array_split(points, 1 + points.size // 1000)
        nearest = np.concatenate([np.abs(part[:, None] - images).argmin(axis=1) for part in parts])
        return lon[nearest], lat[nearest]

    def _miss(self, lon: Array, lat: Array, x: Array, y: Array) -> Array:
        again_x, again_y = self.place(lon, lat)
        return np.sqrt((again_x - x) ** 2 + (again_y - y) ** 2) * self._unit

    @np.errstate(invalid="ignore")
    def _lands_on_another(self, lon: Array, lat: Array) -> Array:
        x, y = self.place(lon, lat)
        other_lon, other_lat = self._first_guess(x, y)
        apart = np.hypot(wrap(other_lon - lon) * np.cos(np.radians(lat)), other_lat - lat)
        return (apart > _ELSEWHERE) & (self._miss(other_lon, other_lat, x, y) < 1)

    @cached_property
    def _folds(self) -> bool:
        return bool(self._lands_on_another(*self._seeds[:2]).any())

    @cached_property
    def _has_sound_inverse(self) -> bool:
        """Whether PROJ finds its way back from all over the map."""
        x, y = self.place(*_NEARLY_ALL.lattice(_SOUNDNESS_LATTICE))
        x, y = x[np.isfinite(x)], y[np.isfinite(x)]
        return bool((self._miss(*self._first_guess(x, y), x, y) < _MENDABLE).all())

    def _working_lattice(self) -> tuple[Array, Array, Array]:
        """Points that have an image. It refuses a CRS for which QGIS has no formula, or silently does nothing."""
        boxes = (_NEARLY_ALL, self._structure.area_of_use or WORLD)
        lon, lat = np.concatenate([boxes[0].lattice(25), boxes[1].lattice(4)], axis=1)
        images = as_complex(*self.place(lon, lat))
        known = np.isfinite(images)
        unchanged = np.array_equal(images, as_complex(*self._globe.place(lon, lat)))
        if not known.any() or (unchanged and not self._structure.is_geographic):
            raise LabError(why_unusable(self._structure))
        return lon[known], lat[known], images[known]


def projector_of(crs: QgsCoordinateReferenceSystem, parameter: str = "CRS") -> Projector:
    """`parameter` is the name under which a CRS that cannot be measured is reported."""
    if not crs.isValid():
        raise ParameterError(parameter, "", tr("it must be a valid CRS"))
    try:
        return _projector(crs_text(crs), epoch_of(crs))
    except LabError as error:
        raise ParameterError(parameter, crs_name(crs), str(error).rstrip(".")) from None


def projector_named(text: str) -> Projector:
    return projector_of(lasting_crs(text))


def forget_projectors() -> None:
    """Their transforms must be gone before QGIS shuts PROJ down."""
    _projector.cache_clear()


def crs_name(crs: QgsCoordinateReferenceSystem) -> str:
    name = crs.description() if crs.description() not in ("", "unknown") else crs.toProj()[:60]
    return f"{name} ({crs.authid()})" if crs.authid() else str(name or tr("unnamed CRS"))


@lru_cache(maxsize=256)
def _projector(definition: str, epoch: float | None) -> Projector:
    crs = lasting_crs(definition)
    structure = CrsStructure.of(crs)
    base = at_epoch(crs_from(structure.datum_crs), epoch)
    projection = recognise(structure)
    projector: Projector
    if projection:
        projector = FormulaProjector(projection, base)
    else:
        projector = GeographicProjector(structure) if structure.is_own_base else QgisProjector(structure)
    projector.crs, projector.base, projector.name = at_epoch(crs, epoch), base, crs_name(crs)
    projector.area_of_use = stored_territory(structure) or structure.area_of_use or projector.area_of_use
    if structure.parent:
        parent = projector_of(crs_from(structure.parent.horizontal))
        # WKT gives the base of a derived CRS neither its area of use nor its axes, but it keeps the name.
        named = registered_as(structure.parent.horizontal["name"])
        projector.area_of_use = projector.area_of_use or (named.area if named else parent.area_of_use)
        _check_derived_units(projector, parent, structure.unit)
    return projector


def _check_derived_units(derived: Projector, parent: Projector, unit: float) -> None:
    """PROJ 9.1 gives the coordinates of a derived CRS in metres, whatever unit it declares."""
    lon, lat = (derived.default_extent() or WORLD).middle
    derived_scale, parent_scale = (
        each.measure(np.array(lon), np.array(lat))["scale_area"] for each in (derived, parent)
    )
    ratio = float(np.sqrt(derived_scale / parent_scale))
    if abs(ratio - 1) > 0.01 and any(abs(ratio / each - 1) < 0.01 for each in (unit, 1 / unit, _FOOT, 1 / _FOOT)):
        text = tr(
            "this PROJ mixes up the units of a derived CRS, so QGIS makes it {ratio} times the size of its base and "
            "misplaces its layers; put the factor into the projection's own scale and false origin, or use a newer QGIS"
        )
        raise LabError(text.format(ratio=f"{ratio:.4g}"))


def _takes_latitude_first(structure: CrsStructure) -> bool:
    """QGIS puts the longitude first for other geographic CRSs, and may one day do so for these."""
    x, y = ArrayTransform(crs_from(structure.geodetic_base), crs_from(structure.base))(np.array(20.0), np.array(0.0))
    return bool(abs(y) > abs(x))


def _tangent_scaled(lat: Array, ratio: float) -> Array:
    """Between geodetic and planetocentric latitude. What is past a pole stays as it is."""
    if ratio == 1:
        return lat
    phi = np.radians(lat)
    return np.where(np.abs(lat) < 90, np.degrees(np.arctan2(ratio * np.sin(phi), np.cos(phi))), lat)
