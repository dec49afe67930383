"""A territory as weighted points."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Callable, Protocol

import numpy as np

from ..angles import wrap
from ..arrays import Array, Pair
from ..geobox import BoxFinder, GeoBox
from ..projections.gauss_sphere import turn, unit_vectors
from ..thinning import grid_cells, one_per_cell, worst_points
from .blocks import PointBlocks
from .outlines import Outlines
from .points import Points

INSIDE_POINTS = 8000
_FINE_CELLS, _COARSE_CELLS, _SKETCH_CELLS = 500, 40, 260
_MOST_CELLS = 30_000  # that are occupied: vertices that fill their box are thinned on a coarser grid
_COARSE_STRIDE = 7  # every seventh point of a golden lattice is an even lattice too
_MOST_SKETCHED, _SMALL_SHAPE = 100_000, 12  # vertices
_WORST_SUMMITS = 24
_CONTINENT, _HEMISPHERE = 0.3, 1.2  # radians from the centre: 1,900 and 7,600 km
_LEAST_RADIUS = 2e-5  # radians, 130 m: a single point still gets a projection of some size


class Summits(Protocol):
    """The highest and the lowest point of each part of a territory, which an even sample would miss."""

    rough: Points

    def exact(self, numbers: Array) -> Points:
        """These of them, found again on the finest cells."""


@dataclass(frozen=True, eq=False)
class Territory:
    """`edge` holds every vertex."""

    edge: Points
    inside: Points
    #: The edge's rings, lines and points, in degrees.
    outlines: Outlines
    #: If `inside` follows weights such as population: the same sample without them.
    even: Points | None = None
    #: More points like `inside`, which are measured and not fitted to. Rough terrain needs them.
    further: Points | None = None
    summits: Summits | None = None
    #: Every point at which the ground can have a summit or a pit, if they are few enough.
    terrain_nodes: Points | None = None
    #: If it consists of so many points that `inside` is only a sample of them: the weight of each.
    point_weights: Array | None = None
    #: A warning if its shapes could have been meant otherwise than they were read.
    warning: str = ""

    @property
    def joined(self) -> Array:
        """Which vertices an edge joins to the next."""
        return self.outlines.joined

    @property
    def unweighted(self) -> Points:
        """The inside, evenly."""
        return self.even or self.inside

    @property
    def has_area(self) -> bool:
        return self.outlines.has_area

    @property
    def has_length(self) -> bool:
        return bool(self.joined.any()) and not self.has_area

    @property
    def is_continental(self) -> bool:
        """Whether it is as wide as Australia, or wider."""
        return self.cap[2] >= _CONTINENT

    @property
    def is_worldwide(self) -> bool:
        """Whether it is about as wide as a hemisphere, or wider."""
        return self.cap[2] >= _HEMISPHERE

    def contains(self, lon: Array, lat: Array) -> Array:
        """In its polygons."""
        outlines = self._unwrapped
        east_of_it = outlines.x.min() + (lon - outlines.x.min()) % 360
        inside = outlines.contains(east_of_it, lat)
        return inside | outlines.contains(east_of_it + 360, lat) if np.ptp(outlines.x) > 360 else inside

    @cached_property
    def _unwrapped(self) -> Outlines:
        return self.outlines.unwrapped(360)

    def with_heights(self, heights_of: Callable[[Points], Array | None]) -> Territory:
        samples = {name: getattr(self, name) for name in ("edge", "inside", "even", "further")}
        changed = {name: replace(each, heights=heights_of(each)) for name, each in samples.items() if each}
        return replace(self, summits=None, terrain_nodes=None, **changed)

    def generalised(self, degree: int) -> Territory:
        """On the trend surface of its heights: a polynomial, fitted by least squares."""
        lon, lat, radius = self.cap

        def terms(points: Points) -> Array:
            lam, phi = turn(np.radians(points.lon - lon), np.radians(points.lat), math.radians(lat))
            south, east = np.cos(phi) * np.array([np.cos(lam), np.sin(lam)]) / radius
            powers = ((each, total - each) for total in range(degree + 1) for each in range(total + 1))
            return np.column_stack([south**one * east**other for one, other in powers])

        known = self.unweighted
        factors = np.linalg.lstsq(terms(known), np.asarray(known.heights), rcond=1e-3)[0]
        return self.with_heights(lambda points: np.concatenate([terms(each) @ factors for each in points.batches()]))

    @cached_property
    def box(self) -> GeoBox:
        inside = self.unweighted
        box = BoxFinder().add(self.edge.lon, self.edge.lat, self.joined).add(inside.lon, inside.lat).box()
        if box is None:
            raise ValueError("A territory needs at least one point.")
        if box.is_ring and self._surrounds_pole(box):
            return GeoBox(-180, box.south, 180, 90) if box.north > -box.south else GeoBox(-180, -90, 180, box.north)
        return box

    def _surrounds_pole(self, box: GeoBox) -> bool:
        """Whether the inside goes on past the edge that is nearest to the pole."""
        side = 1 if box.north > -box.south else -1
        return bool((side * self.unweighted.lat).max() > (side * self.edge.lat).max())

    @cached_property
    def _cells(self) -> Array:
        cells = grid_cells(self.edge.lon, self.edge.lat, self.box, _FINE_CELLS)
        if len(cells) > _MOST_CELLS and np.count_nonzero(np.bincount(cells)) > _MOST_CELLS:
            cells = grid_cells(self.edge.lon, self.edge.lat, self.box, math.isqrt(_MOST_CELLS))
        return cells.astype(np.int32)

    @cached_property
    def _chosen(self) -> Array:
        return one_per_cell(self._cells)

    @cached_property
    def dense(self) -> Points:
        """The sample that a fit ends on: the edge, thinned, then the inside, and last what has no weight there."""
        return self._with_extremes(self.edge.take(self._chosen) + self.inside, 1)

    @cached_property
    def assessed(self) -> Points:
        """The sample that errors are stated for. It starts with `dense`."""
        return self.dense + self.further if self.further else self.dense

    @property
    def all_points(self) -> Points | None:
        """With their weights, if it consists of points and `inside` does not hold them all."""
        return None if self.point_weights is None else replace(self.edge, weights=self.point_weights)

    @cached_property
    def blocks(self) -> list[PointBlocks]:
        """The points beside `assessed` at which the error may be greatest."""
        return [PointBlocks(each, self.box) for each in (self.edge, self.terrain_nodes) if each]

    def _with_extremes(self, points: Points, stride: int) -> Points:
        points = points + self.even.take(slice(None, None, stride)).weighted(0) if self.even else points
        return points + self.summits.rough.take(slice(None, None, stride)) if self.summits else points

    @cached_property
    def coarse(self) -> Points:
        """The sample that a fit starts from."""
        edge = self.edge.take(self._chosen)
        stride = _COARSE_STRIDE if len(self.inside.lon) > INSIDE_POINTS / 4 else 1
        edge = edge.take(one_per_cell(grid_cells(edge.lon, edge.lat, self.box, _COARSE_CELLS)))
        return self._with_extremes(edge + self.inside.take(slice(None, None, stride)), stride)

    def near_worst(self, errors: Array) -> Points:
        """Every vertex, and the very summits, around where `errors` are greatest. They start with those of `dense`."""
        vertices = self.edge.take(worst_points(self._cells, self._chosen, errors[: len(self._chosen)]))
        if not self.summits:
            return vertices
        at_summits = errors[len(self.dense.lon) - len(self.summits.rough.lon) : len(self.dense.lon)]
        return vertices + self.summits.exact(np.argsort(-at_summits)[:_WORST_SUMMITS])

    @cached_property
    def cap(self) -> tuple[float, float, float]:
        """The smallest circle round the territory, by pattern search: its centre in degrees, and radius in radians."""
        vectors = unit_vectors(*np.radians([self.coarse.lon, self.coarse.lat]))
        lon, lat = self.box.centre
        step = math.radians(max(self.box.width * self.box.widest_cosine, self.box.height)) / 4
        ring = np.append(0, np.exp(2j * np.pi * np.arange(12) / 12))
        for _ in range(16):
            lons, lats = offset(lon, lat, step * ring)
            nearness = (unit_vectors(*np.radians([lons, lats])).T @ vectors).min(axis=1)
            best = int(nearness.argmax())
            lon, lat, step = float(lons[best]), float(lats[best]), step * (0.8 if best else 0.5)
        return lon, lat, max(math.acos(min(nearness[best], 1)), _LEAST_RADIUS)

    def sketch(self) -> Pair:
        """The outline with few enough vertices for a small map, and NaN between its lines."""
        cells = grid_cells(self.edge.lon, self.edge.lat, self.box, _SKETCH_CELLS)
        starts, ends = np.append(True, ~self.joined), np.append(~self.joined, True)
        kept = np.flatnonzero(starts | ends | (np.diff(cells, prepend=-1) != 0))
        if len(kept) > _MOST_SKETCHED:  # of very many small shapes, one is kept from each cell
            is_drawn = np.zeros(len(self.outlines.roles), bool)
            first_cells = grid_cells(self.edge.lon[starts], self.edge.lat[starts], self.box, _SKETCH_CELLS // 2)
            is_drawn[self.outlines.run[starts][one_per_cell(first_cells)]] = True
            is_drawn |= np.bincount(self.outlines.run[kept], minlength=len(is_drawn)) > _SMALL_SHAPE
            kept = kept[is_drawn[self.outlines.run[kept]]]
        breaks = np.flatnonzero(starts[kept])
        return np.insert(self.edge.lon[kept], breaks, np.nan), np.insert(self.edge.lat[kept], breaks, np.nan)


def offset(lon: float, lat: float, arcs: Array) -> Pair:
    """The places on a sphere that are east + i·north radians from one, in degrees."""
    lam, phi = turn(np.angle(1j * arcs), np.pi / 2 - np.abs(arcs), math.pi - math.radians(lat))
    return wrap(lon + np.degrees(lam)), np.degrees(phi)
