"""A territory as weighted points."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Callable, Protocol

import numpy as np

from ..arrays import Array, Pair
from ..geobox import BoxFinder, GeoBox
from ..thinning import grid_cells, one_per_cell, worst_points
from .blocks import PointBlocks
from .outlines import Outlines
from .points import Points
from .spherical import offset as offset
from .spherical import smallest_cap
from .thinned_outline import thinned_outline

INSIDE_POINTS = 8000
_FINE_CELLS, _COARSE_CELLS = 500, 40
_MOST_CELLS = 30_000  # that are occupied: vertices that fill their box are thinned on a coarser grid
_COARSE_STRIDE = 7  # every seventh point of a golden lattice is an even lattice too
_WORST_SUMMITS = 24
_CONTINENT, _HEMISPHERE = 0.3, 1.2  # radians from the centre: 1,900 and 7,600 km


class Summits(Protocol):
    """The highest and the lowest point of each part of a territory, which an even sample would miss."""

    rough: Points

    def exact(self, numbers: Array) -> Points:
        """The points of `rough` that have these numbers, located again on the DEM's finest cells."""


@dataclass(frozen=True, eq=False)
class Territory:
    """The region, lines or points that a CRS is to serve, and the samples that are drawn from them."""

    #: Every vertex, with no weight.
    edge: Points
    #: A weighted sample of the polygons, or else of the lines, or else of the points.
    inside: Points
    #: The edge's rings, lines and points, in degrees.
    outlines: Outlines
    #: An unweighted sample, if `inside` follows weights such as population.
    even: Points | None = None
    #: More points like `inside`, which are measured and not fitted to. Rough terrain needs them.
    further: Points | None = None
    summits: Summits | None = None
    #: Every point at which the ground can have a summit or a pit, if they are few enough.
    terrain_nodes: Points | None = None
    #: The weight of each vertex, if the territory is so many points that `inside` is only a sample of them.
    point_weights: Array | None = None
    #: A warning if the shapes could have been meant otherwise than they were read.
    warning: str = ""

    @property
    def joined(self) -> Array:
        """Flags the vertices that an edge joins to the next."""
        return self.outlines.joined

    @property
    def unweighted(self) -> Points:
        """The sample of the inside that ignores weights such as population."""
        return self.even or self.inside

    @property
    def has_area(self) -> bool:
        return self.outlines.has_area

    @property
    def has_length(self) -> bool:
        return bool(self.joined.any()) and not self.has_area

    @property
    def is_continental(self) -> bool:
        """True if the territory is as wide as Australia, or wider."""
        return self.cap[2] >= _CONTINENT

    @property
    def is_worldwide(self) -> bool:
        """True if the territory is about as wide as a hemisphere, or wider."""
        return self.cap[2] >= _HEMISPHERE

    def contains(self, lon: Array, lat: Array) -> Array:
        """Flags the longitudes and latitudes that lie in the territory's polygons."""
        outlines = self._unwrapped.fill
        east_of_it = outlines.x.min() + (lon - outlines.x.min()) % 360
        inside = outlines.contains(east_of_it, lat)
        return inside | outlines.contains(east_of_it + 360, lat) if np.ptp(outlines.x) > 360 else inside

    @cached_property
    def _unwrapped(self) -> Outlines:
        return self.outlines.unwrapped(360)

    def with_heights(self, heights_of: Callable[[Points], Array | None]) -> Territory:
        """The territory with new heights for every sample, and without the summits of the old ones."""
        samples = {name: getattr(self, name) for name in ("edge", "inside", "even", "further")}
        changed = {name: replace(sample, heights=heights_of(sample)) for name, sample in samples.items() if sample}
        return replace(self, summits=None, terrain_nodes=None, **changed)

    @cached_property
    def box(self) -> GeoBox:
        """The bounding box, which reaches a pole that the territory surrounds."""
        inside = self.unweighted
        box = BoxFinder().add(self.edge.lon, self.edge.lat, self.joined).add(inside.lon, inside.lat).box()
        if box is None:
            raise ValueError("A territory needs at least one point.")
        if box.is_ring and self._surrounds_pole(box):
            return GeoBox(-180, box.south, 180, 90) if box.north > -box.south else GeoBox(-180, -90, 180, box.north)
        return box

    def _surrounds_pole(self, box: GeoBox) -> bool:
        """True if the inside goes on past the edge that is nearest to the pole."""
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
        """Every point with its weight, if the territory consists of points and `inside` does not hold them all."""
        return None if self.point_weights is None else replace(self.edge, weights=self.point_weights)

    @cached_property
    def blocks(self) -> list[PointBlocks]:
        """The points beside `assessed` at which the maximum error may lie."""
        return [PointBlocks(points, self.box) for points in (self.edge, self.terrain_nodes) if points]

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
        """Every vertex and exact summit near the largest `errors`, which start with the errors at `dense`."""
        vertices = self.edge.take(worst_points(self._cells, self._chosen, errors[: len(self._chosen)]))
        if not self.summits:
            return vertices
        at_summits = errors[len(self.dense.lon) - len(self.summits.rough.lon) : len(self.dense.lon)]
        return vertices + self.summits.exact(np.argsort(-at_summits)[:_WORST_SUMMITS])

    @cached_property
    def cap(self) -> tuple[float, float, float]:
        """The smallest circle round the territory: its centre in degrees, and its radius in radians."""
        return smallest_cap(self.coarse, self.box)

    def sketch(self) -> Pair:
        """The outline with few enough vertices for a small map, and NaN between its lines."""
        return thinned_outline(self.outlines, self.box)
