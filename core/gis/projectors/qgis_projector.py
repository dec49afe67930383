"""The projector of any projected CRS that QGIS transforms, with an inverse that is checked and refined."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...angles import wrap
from ...arrays import Array, Pair, as_complex, as_pair, only_where
from ...errors import LabError
from ...geobox import WORLD, GeoBox
from ...solvers import newton_inverse
from ..crs.parsing import crs_from, why_unusable
from ..crs.structure import CrsStructure
from .base_projector import Projector
from .default_extents import extent_of_method
from .geographic_projector import GeographicProjector
from .transforms import ArrayTransform

SAME_POINT = 1e-3  # metres by which a round trip may miss
_MENDABLE = 2e4  # metres: an inverse that misses by less is merely rough, as Robinson's is
_POLISH_STEPS, _SEARCH_STEPS = 4, 20
_NEAR_AREA = 5.0  # degrees from its area of use, within which no formula folds
_NEARLY_ALL = GeoBox(-177.3, -87.1, 177.1, 87.3)  # a lattice over it avoids the poles and the round meridians
_SOUNDNESS_LATTICE = 70
_ELSEWHERE = 0.01  # degrees
_EQUATORIAL, _ASTRAY = 8.0, 5.0  # degrees
_WILD_LATITUDES = (1.0, 2.9, 3.7)


class QgisProjector(Projector):
    """A CRS that QGIS transforms, from its own base so that no datum shift enters a derivative."""

    def __init__(self, structure: CrsStructure) -> None:
        self._structure = structure
        self.ellipsoid = structure.ellipsoid
        self.axes = structure.axes
        self.unit = float(np.radians(structure.unit)) * self.ellipsoid.a if structure.is_geographic else structure.unit
        self.globe = GeographicProjector(CrsStructure(structure.geodetic_base))
        base, plane = crs_from(structure.geodetic_base), crs_from(structure.horizontal)
        self.there, self.back = ArrayTransform(base, plane), ArrayTransform(plane, base)
        self._seeds = self._working_lattice()

    def place(self, lon: Array, lat: Array) -> Pair:
        return self.there(*self.globe.place(lon, lat))

    def locate(self, x: Array, y: Array) -> Pair:
        return self.locate_within(x, y, SAME_POINT)

    @np.errstate(invalid="ignore")
    def locate_within(self, x: Array, y: Array, metres: float) -> Pair:
        """The longitudes and latitudes by PROJ's inverse, checked by a round trip and refined by Newton's method."""
        shape = np.broadcast(x, y).shape
        x, y = (part.ravel() for part in as_pair(x, y))
        lon, lat = (np.array(part) for part in self._first_guess(x, y))
        # Outside the map's outline, many inverses give a finite and wrong answer.
        miss = self._miss(lon, lat, x, y)

        def iterate(which: Array, guess: Pair, steps: int) -> None:
            found = newton_inverse(self.place, x[which], y[which], guess, steps)
            missed = self._miss(found[0], found[1], x[which], y[which])
            is_better = (missed < miss[which]) | np.isnan(miss[which])
            lon[which[is_better]], lat[which[is_better]] = (part[is_better] for part in found)
            miss[which[is_better]] = missed[is_better]

        rough = np.flatnonzero((miss > SAME_POINT) & (miss < _MENDABLE))
        if rough.size:
            iterate(rough, (lon[rough], lat[rough]), _POLISH_STEPS)
        # Where PROJ's inverse is sound, a point that it fails on is off the map, and a search would be wasted.
        failed = np.flatnonzero(~(miss <= metres) & np.isfinite(x + y))
        if failed.size and not self._has_sound_inverse:
            iterate(failed, self._nearest_seed(x[failed], y[failed]), _SEARCH_STEPS)
        lon, lat = only_where(miss <= metres, wrap(lon), lat)
        return lon.reshape(shape), lat.reshape(shape)

    def default_extent(self) -> GeoBox | None:
        return self.area_of_use or extent_of_method(self._structure.parent or self._structure)

    def is_hidden(self, lon: Array, lat: Array) -> Array:
        hidden = super().is_hidden(lon, lat)
        is_equatorial = np.abs(lat) < _EQUATORIAL
        if self._folds or (is_equatorial.any() and self.runs_wild):
            far = ~self.area_of_use.widened(_NEAR_AREA, _NEAR_AREA).contains(lon, lat) if self.area_of_use else ~hidden
            test, far = (self._lands_on_another, far) if self._folds else (self._goes_astray, far & is_equatorial)
            hidden[far] = test(lon[far], lat[far]) if far.any() else False
        return hidden

    def _first_guess(self, x: Array, y: Array) -> Pair:
        return self.globe.locate(*self.back(x, y))

    def _nearest_seed(self, x: Array, y: Array) -> Pair:
        lon, lat, images = (part[:: 1 + len(self._seeds[0]) // 700] for part in self._seeds)
        points = np.nan_to_num(as_complex(x, y))
        parts = np.array_split(points, 1 + points.size // 1000)
        nearest = np.concatenate([np.abs(part[:, None] - images).argmin(axis=1) for part in parts])
        return lon[nearest], lat[nearest]

    def _miss(self, lon: Array, lat: Array, x: Array, y: Array) -> Array:
        again_x, again_y = self.place(lon, lat)
        return np.sqrt((again_x - x) ** 2 + (again_y - y) ** 2) * self.unit

    @np.errstate(invalid="ignore")
    def _lands_on_another(self, lon: Array, lat: Array) -> Array:
        x, y = self.place(lon, lat)
        other_lon, other_lat = self._first_guess(x, y)
        apart = np.hypot(wrap(other_lon - lon) * np.cos(np.radians(lat)), other_lat - lat)
        return (apart > _ELSEWHERE) & (self._miss(other_lon, other_lat, x, y) < 1)

    @np.errstate(invalid="ignore")
    def _goes_astray(self, lon: Array, lat: Array) -> Array:
        """A mask of the points near the equator to which the inverse does not lead back."""
        x, y = self.place(lon, lat)
        other_lon, other_lat = self._first_guess(x, y)
        return np.isfinite(x) & ~(np.hypot(wrap(other_lon - lon), other_lat - lat) < _ASTRAY)

    @property
    def runs_wild(self) -> bool:
        return self._diverges

    @cached_property
    def _diverges(self) -> bool:
        """True if the formula diverges in spots too small for the seeds to find.

        The transverse Mercator's series does so near the equator, 90° from its central meridian.
        """
        lon, lat = (grid.ravel() for grid in np.meshgrid(np.arange(-179.9, 180, 0.5), _WILD_LATITUDES))
        folded = self._lands_on_another(lon, lat)
        return bool(folded.any() and self._goes_astray(lon[folded], lat[folded]).any())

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
        """The longitudes, latitudes and complex map coordinates of points that can be projected.

        A CRS for which QGIS has no formula, or silently does nothing, is refused.
        """
        boxes = (_NEARLY_ALL, self._structure.area_of_use or WORLD)
        lon, lat = np.concatenate([boxes[0].lattice(25), boxes[1].lattice(4)], axis=1)
        images = as_complex(*self.place(lon, lat))
        known = np.isfinite(images)
        unchanged = np.array_equal(images, as_complex(*self.globe.place(lon, lat)))
        if not known.any() or (unchanged and not self._structure.is_geographic):
            raise LabError(why_unusable(self._structure))
        return lon[known], lat[known], images[known]
