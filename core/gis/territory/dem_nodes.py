"""The points of a territory at which a DEM's bilinear surface can have a summit or a pit."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...angles import wrap
from ...arrays import Array, Pair, counted
from ...territory.points import BATCH, Points
from ...territory.territory import Territory
from ..datum_shifts.routes import datum_shift
from ..ground.ground import Ground
from ..ground.rasters import HeightRaster

_MOST_CELLS = 1_000_000  # in the bounding box of polygons
_MOST_CROSSINGS = 100_000  # of the edges with the rows and columns
_STEPS_IN_A_CELL = 4  # along an edge, where the surface is a parabola from one crossing to the next


def dem_nodes(territory: Territory, ground: Ground, dem: HeightRaster) -> Points | None:
    """The centres of the cells inside polygons, and the points where edges cross the lines between the centres.

    The result is None if there would be too many. Points that have no height are left out.
    """
    study, context, edge = ground.conversion.study, ground.conversion.context, territory.edge
    if not territory.joined.any():
        return None
    there, back = datum_shift(study, dem.projector, context), datum_shift(dem.projector, study, context)

    def nodes_at(points: Points) -> Array:
        """Columns and rows in which the centres are whole numbers."""
        return np.array(dem.cells_of(*dem.projector.place(*there(points.lon, points.lat)))) - 0.5

    at_edge = np.hstack([nodes_at(batch) for batch in edge.batches()])
    bounds = np.hstack([at_edge, nodes_at(territory.unweighted)])  # the inside may hold a pole
    if not np.isfinite(bounds).all():
        return None
    if dem.projector.is_geographic and territory.box.width < 180:  # it may lie across the seam of a DEM of the world
        turn = 2 * math.pi * dem.projector.ellipsoid.a / dem.projector.unit / _column_width(dem)
        for columns in (at_edge[0], bounds[0]):
            columns -= turn * np.round((columns - at_edge[0, 0]) / turn)
    first, last = np.ceil(bounds.min(axis=1)), np.floor(bounds.max(axis=1))
    if territory.has_area and np.prod(last - first + 1) > _MOST_CELLS:
        return None

    def inside() -> Iterator[Pair]:
        width, height = (last - first + 1).astype(np.int64).tolist()
        for start in range(0, width * height * territory.has_area, BATCH):
            rows, columns = np.divmod(np.arange(start, min(start + BATCH, width * height), dtype=np.int64), width)
            lon, lat = back(*dem.projector.locate(*dem.points_of(first[0] + columns + 0.5, first[1] + rows + 0.5)))
            with np.errstate(invalid="ignore"):
                held = territory.contains(lon, lat)
            yield lon[held], lat[held]

    parts = [np.empty((3, 0))]
    for places in (_along_edges(territory, at_edge), inside()):
        for lon, lat in (pair for pair in places if pair[0].size):
            nodes = np.array([lon, lat, ground.heights(lon, lat)])
            parts.append(nodes[:, np.isfinite(nodes[2])])
    lon, lat, heights = np.hstack(parts)
    return Points(lon, lat, np.zeros(len(lon)), heights) if len(lon) else None


def _column_width(dem: HeightRaster) -> float:
    x, y = dem.points_of(np.arange(2.0), np.zeros(2))
    return math.hypot(x[1] - x[0], y[1] - y[0])


def _along_edges(territory: Territory, at_edge: Array) -> Iterator[Pair]:
    """Yields the edges' crossings of whole columns and rows, and even steps between, unless they are too many."""
    edge, joined = territory.edge, territory.joined
    if sum(np.abs(np.diff(np.floor(numbers))) @ joined for numbers in at_edge) > _MOST_CROSSINGS:
        return
    for numbers in at_edge:
        steps = np.floor(numbers * _STEPS_IN_A_CELL)
        at, rank = counted((np.abs(np.diff(steps)) * joined).astype(np.int64))
        crossed = (np.minimum(steps[at], steps[at + 1]) + rank + 1) / _STEPS_IN_A_CELL
        share = (crossed - numbers[at]) / (numbers[at + 1] - numbers[at])
        lon = wrap(edge.lon[at] + share * wrap(edge.lon[at + 1] - edge.lon[at]))
        yield lon, edge.lat[at] + share * (edge.lat[at + 1] - edge.lat[at])
