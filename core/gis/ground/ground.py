"""Heights above the ellipsoid of a CRS, from heights of any kind."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...arrays import Array, Pair, PointMap
from ...distortion.measures import Distortion
from ...distortion.patches import ChebyshevPatch, sample_places
from ...distortion.tiles import Locate, Tile
from ...ground.heights import HeightDatum
from ...ground.surfaces import Surface
from ...text import mark, tr
from ..datum_shifts.routes import datum_shift
from ..projectors.base_projector import Projector
from .datums import height_datum
from .geoid import geoid_on
from .rasters import HeightRaster

_NODES, _HALVINGS = 10, 2
_GEOID_STEP, _STRAIGHT = 6, 0.025  # pixels; and degrees, a tenth of a cell of EGM96
_STRIP = 16_000  # pixels whose arrays stay in the processor's cache
_CELL_SHARE, _DEGREES, _RADIUS = 1e-3, 1e-5, 1.0  # how far off an interpolated place, and a radius in metres, may be

NATIONAL_RULES = mark("they count as heights above {ellipsoid}, as in national rules")
LIFT_TAKEN_OFF = mark("the {lift} m by which {ellipsoid} is enlarged are taken off")
GEOID_TAKEN_OFF = mark("the geoid's height ({geoid}) is taken off, since national rules take {ellipsoid} for sea level")
GEOID_ADDED = mark("the geoid's height ({geoid}) is added, since {ellipsoid} is geocentric")


@dataclass(frozen=True, eq=False)
class HeightConversion:
    """The conversion of heights above `given` to ellipsoidal heights of `study`, at places on its datum."""

    given: HeightDatum
    study: Projector
    context: QgsCoordinateTransformContext
    #: The user's own geoid, or None for EGM96.
    geoid: HeightRaster | None = None

    def rise(self, lon: Array, lat: Array) -> Array | float:
        """The metres to add to a given height for an ellipsoidal one. NaN outside the geoid, if that is needed."""
        return self.given.rise_to(height_datum(self.study), lambda: self._undulation(lon, lat))

    def rise_along_rows(self, lon: Array, lat: Array) -> Array | float:
        """The values of `rise` on a grid. In a dense one, EGM96 is interpolated between every few points."""
        count, extra = divmod(lon.shape[1] - 1, _GEOID_STEP)
        ends = lon[:, ::_GEOID_STEP], lat[:, ::_GEOID_STEP]
        if self.geoid or not self.needs_geoid or not count or not np.abs(np.diff(ends)).max() < _STRAIGHT:
            return self.rise(lon, lat)
        known, whole = np.asarray(self.rise(*ends)), count * _GEOID_STEP
        between = known[:, :-1, None] + np.diff(known)[..., None] * (np.arange(_GEOID_STEP) / _GEOID_STEP)
        return np.hstack([between.reshape(-1, whole), self.rise(lon[:, -1 - extra :], lat[:, -1 - extra :])])

    @property
    def needs_geoid(self) -> bool:
        return self.given.is_geocentric != height_datum(self.study).is_geocentric

    @property
    def rule(self) -> str:
        """The conversion in words, as the end of a sentence about the heights."""
        own = height_datum(self.study)
        if not self.needs_geoid and own.lift == self.given.lift:
            text = tr("they count as heights above {ellipsoid}")
            text = text if own.is_geocentric else tr(NATIONAL_RULES)
        elif not self.needs_geoid:
            text = tr(LIFT_TAKEN_OFF)
        elif not own.is_geocentric:
            text = tr(GEOID_TAKEN_OFF)
        elif own.lift:
            text = tr("the geoid's height ({geoid}) is added, less the {lift} m by which {ellipsoid} is enlarged")
        else:
            text = tr(GEOID_ADDED)
        geoid = self.geoid.name if self.geoid else "EGM96"
        return text.format(geoid=geoid, ellipsoid=self.study.ellipsoid.name, lift=f"{own.lift:.1f}")

    @cached_property
    def _undulation(self) -> Surface:
        return geoid_on(self.study, self.geoid, self.context)


@dataclass(frozen=True, eq=False)
class Ground:
    """A height at every place: one for all, a DEM, or any surface. One thread at a time may use it."""

    #: The heights in metres above the conversion's given datum.
    surface: float | HeightRaster | Surface
    conversion: HeightConversion

    @property
    def dem(self) -> HeightRaster | None:
        return self.surface if isinstance(self.surface, HeightRaster) else None

    @property
    def name(self) -> str:
        """The names of the rasters that the heights need, which may not cover every place."""
        rasters = self.dem, self.conversion.geoid if self.conversion.needs_geoid else None
        return " + ".join(raster.name for raster in rasters if raster)

    @property
    def is_level(self) -> bool:
        return isinstance(self.surface, float)

    @property
    def cell(self) -> float:
        """The size of the DEM's cells in metres, or infinity if there is no DEM."""
        return self.dem.cell if self.dem else math.inf

    def under(self, study: Projector) -> Ground:
        """The same ground, for another CRS."""
        return replace(self, conversion=replace(self.conversion, study=study))

    def given(self, lon: Array, lat: Array, spacing: float = 0.0) -> Array:
        """The heights before their conversion. A DEM is read no finer than `spacing` metres."""
        if isinstance(self.surface, HeightRaster):
            return self.surface.at(*self._to_dem(lon, lat), spacing, may_skip=True)
        return self.surface(lon, lat) if callable(self.surface) else self.surface + 0 * lon

    def heights(self, lon: Array, lat: Array, spacing: float = 0.0) -> Array:
        """The ellipsoidal heights in metres, with NaN where there is none."""
        return self.given(lon, lat, spacing) + self.conversion.rise(lon, lat)

    def factors(self, lon: Array, lat: Array) -> Array:
        """The elevation factor R / (R + h): a length on the ellipsoid over the same length on the ground."""
        return self.conversion.study.ellipsoid.elevation_factor(np.radians(lat), self.heights(lon, lat))

    def measure(self, lon: Array, lat: Array) -> Distortion:
        """The distortion of the CRS under study at these places, with their elevation factors."""
        return Distortion(self.conversion.study.measure(lon, lat).jacobian, self.factors(lon, lat))

    def factors_on(self, block: Tile, locate: Locate, spacing: float = 0.0, *, may_skip: bool = False) -> Array:
        """The elevation factors at the pixels of a grid, whose places come from Chebyshev patches where they can.

        The last two arguments are those of `HeightRaster.at`.
        """
        factors, dem = np.empty((block.height, block.width)), self.dem
        allowed = np.array([_DEGREES, _DEGREES, _RADIUS, *([dem.cell_in_units * _CELL_SHARE] * 2 if dem else [])])

        def computed(columns: Array, rows: Array) -> Array:
            lon, lat = locate(columns, rows)
            radius = self.conversion.study.ellipsoid.mean_radius(np.radians(lat))
            return np.array([lon, lat, radius, *(self._to_dem(lon, lat) if dem else ())])

        def fill(strip: Tile, places: Array | Sequence[Array]) -> None:
            lon, lat, radius, *in_dem = places
            given = dem.at(in_dem[0], in_dem[1], spacing, may_skip=may_skip) if dem else self.given(lon, lat)
            factors[strip.within(block)] = radius / (radius + (given + self.conversion.rise_along_rows(lon, lat)))

        pending, shares = [(block, _HALVINGS)], (sample_places(_NODES) + 1 + 1j) / 2
        while pending:
            tile, halvings = pending.pop()
            samples = computed(tile.column + shares.real * (tile.width - 1), tile.row + shares.imag * (tile.height - 1))
            patch, strips = ChebyshevPatch.within(samples, _NODES, allowed), tile.strips(_STRIP)
            if patch:
                for strip, places in zip(strips, patch.on_grid(tile.width, tile.height, strips[0].height)):
                    fill(strip, places)
            elif halvings and min(tile.width, tile.height) > 4 * _NODES:
                pending += [(quarter, halvings - 1) for quarter in tile.quarters()]
            else:
                for strip in strips:
                    fill(strip, computed(*_pixels(strip)))
        return factors

    @cached_property
    def _to_dem(self) -> PointMap:
        own = self.dem.projector if self.dem else self.conversion.study
        shift = datum_shift(self.conversion.study, own, self.conversion.context)
        return lambda lon, lat: own.place(*shift(lon, lat))


def _pixels(tile: Tile) -> Pair:
    columns, rows = np.meshgrid(tile.column + np.arange(float(tile.width)), tile.row + np.arange(float(tile.height)))
    return columns, rows
