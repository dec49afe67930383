"""A territory's heights from the ground. Of a large DEM, no more is read than the figures need."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...angles import wrap
from ...arrays import Array, Pair
from ...assessment.design_area import DesignArea
from ...distortion.tiles import Tile
from ...territory.points import Points
from ...territory.territory import Territory
from ...territory.territory_heights import without_voids
from ...thinning import extremes_per_block
from ..ground.ground import Ground
from .dem_nodes import dem_nodes

_BLOCKS, _MOST_IN_BLOCK = 40, 16  # to a side of the territory, and nodes to a side of each
_CELLS_ACROSS = 700  # of the territory, in the overview that is tried first
_CHECKS = 300
_LOST_VARIANCE, _LOST_METRES = 0.025, 1.0  # that an overview may cost
_ZOOM = np.linspace(-1, 1, 7)
_STENCIL = (_ZOOM + 1j * _ZOOM[:, None]).ravel()
_FINEST = 0.02  # of a cell, where the search for a summit ends


def on_ground(area: DesignArea, ground: Ground, name: str) -> tuple[DesignArea, str]:
    """The area on the ground, and any warning about voids. A territory's own heights are kept, and converted."""
    territory = area.territory
    spacing = _coarsest_spacing(territory, ground) if ground.dem and territory.has_area else 0.0

    def heights(points: Points) -> Array:
        return np.concatenate([batch_heights(batch) for batch in points.batches()])

    def batch_heights(points: Points) -> Array:
        if points.heights is None:
            return ground.heights(points.lon, points.lat, spacing)
        given, gaps = points.heights.copy(), np.isnan(points.heights) & territory.has_area
        given[gaps] = ground.given(points.lon[gaps], points.lat[gaps])
        return given + ground.conversion.rise(points.lon, points.lat)

    territory, warning = without_voids(territory.with_heights(heights), name)
    if ground.dem and territory.has_area:
        territory = replace(territory, summits=DemSummits(territory, ground))
    if ground.dem:
        territory = replace(territory, terrain_nodes=dem_nodes(territory, ground, ground.dem))
    return area.on_terrain(territory), warning


def _size(territory: Territory, ground: Ground) -> float:
    """The longer side of the territory's box, in metres."""
    box = territory.box
    return math.radians(max(box.width * box.widest_cosine, box.height)) * ground.conversion.study.ellipsoid.a


def _coarsest_spacing(territory: Territory, ground: Ground) -> float:
    """The cell size in metres of the coarsest overview that keeps the land's roughness, or 0 for full resolution."""
    spacing = _size(territory, ground) / _CELLS_ACROSS
    if spacing < 3 * ground.cell:
        return 0.0
    points = territory.inside.take(np.linspace(0, len(territory.inside.lon) - 1, _CHECKS).astype(np.intp))
    true = ground.given(points.lon, points.lat)
    plane = np.column_stack([1 + 0 * true, wrap(points.lon - points.lon[0]), points.lat - points.lat[0]])
    while spacing >= 3 * ground.cell:
        both = np.column_stack([true, ground.given(points.lon, points.lat, spacing)])
        known = np.isfinite(both).all(axis=1)
        if known.sum() < _CHECKS / 2:
            break
        # What a projection cannot make up for is the roughness about a plane.
        rough = both[known] - plane[known] @ np.linalg.lstsq(plane[known], both[known], rcond=None)[0]
        variance, kept = (rough**2).mean(axis=0)
        if abs(variance - kept) <= _LOST_VARIANCE * variance or np.diff(both[known]).std() < _LOST_METRES:
            return spacing
        spacing /= 3
    return 0.0


class DemSummits:
    """A DEM's summits and pits, picked from a lattice block by block, and refined by a grid search that zooms in."""

    def __init__(self, territory: Territory, ground: Ground) -> None:
        self._ground, self._contains, box = ground, territory.contains, territory.box
        size = _size(territory, ground)
        in_block = int(np.clip(math.ceil(2 * size / ground.cell / _BLOCKS), 4, _MOST_IN_BLOCK))
        side = _BLOCKS * in_block
        self._step, self._spacing = complex(box.width, box.height) / side, size / side

        def locate(columns: Array, rows: Array) -> Pair:
            return box.west + (columns + 0.5) * self._step.real, box.south + (rows + 0.5) * self._step.imag

        lon, lat = np.broadcast_arrays(*locate(np.arange(side), np.arange(side)[:, None]))
        factors = ground.factors_on(Tile(0, 0, side, side), locate, self._spacing, may_skip=True)
        heights = ground.conversion.study.ellipsoid.mean_radius(np.radians(lat[:, :1])) * (1 / factors - 1)
        heights[~self._contains(lon, lat)] = np.nan
        rows, columns = extremes_per_block(heights, in_block)
        is_filled = np.isfinite(heights[rows, columns])
        at = rows[is_filled], columns[is_filled]
        self.rough = Points(wrap(lon[at]), lat[at], np.zeros(len(at[0])), heights[at])
        self._signs = np.repeat([1, -1], is_filled.sum(axis=1))
        self._refined = np.full((3, len(self._signs)), np.nan)

    def exact(self, numbers: Array) -> Points:
        new = numbers[np.isnan(self._refined[0, numbers])]
        if new.size:
            self._refined[:, new] = self._followed(new)
        lon, lat, heights = self._refined[:, numbers]
        return Points(lon, lat, np.zeros(len(numbers)), heights).take(np.isfinite(heights))

    def _followed(self, numbers: Array) -> tuple[Array, Array, Array]:
        start, columns, reach = self.rough.take(numbers), np.arange(len(numbers)), 1.5
        lon, lat = start.lon, start.lat
        while True:
            lons = wrap(lon + reach * self._step.real * _STENCIL.real[:, None])
            lats = np.clip(lat + reach * self._step.imag * _STENCIL.imag[:, None], -90, 90)
            heights = np.where(self._contains(lons, lats), self._ground.heights(lons, lats), np.nan)
            best = np.nan_to_num(heights * self._signs[numbers], nan=-np.inf).argmax(axis=0), columns
            lon, lat, reach = lons[best], lats[best], reach / 2.5
            if reach * self._spacing < _FINEST * self._ground.cell:
                return lon, lat, heights[best]
