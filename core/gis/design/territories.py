"""A layer or a view as a territory."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np
from qgis.core import QgsGeometry

from ...angles import wrap
from ...arrays import Array, PointMap
from ...design.outlines import Outlines
from ...design.territory import INSIDE_POINTS, Points, Territory
from ...errors import LabError
from ...progress import Progress
from ...text import tr
from ..crs.projectors import GeographicProjector, Projector
from ..layers.reader import Reader
from ..layers.shapes import Shapes


def read_territory(reader: Reader, progress: Progress) -> Territory:
    batches = (geometries for _, geometries in reader.features(progress, attributes=False))
    return territory_of(batches, reader.own, reader)


def territory_of(batches: Iterable[Sequence[QgsGeometry]], own: Projector, reader: Reader | None = None) -> Territory:
    """Polygons count by area. With none, lines count by length, and with neither, points count alike.

    It is on the datum of `own`, unless a `reader` shifts it.
    """
    outlines, owners = _outlines(batches)
    if isinstance(own, GeographicProjector):
        outlines = outlines.unwrapped(360 / float(np.abs(own.to_degrees(np.ones(1), np.zeros(1))).max()))
    inside = _areas(outlines, own, reader.route if reader else own.locate) if outlines.has_area else None
    outlines = outlines.densified()
    lon, lat = (
        reader.locate(outlines.x, outlines.y, owners[outlines.run]) if reader else own.locate(outlines.x, outlines.y)
    )
    if np.isnan(lon).any():
        raise LabError(tr("Part of the territory is off the map of its own CRS, {crs}.").format(crs=own.name))
    edge = Points(lon, lat, np.zeros(lon.size))
    return Territory(edge, outlines.joined, inside or _lengths(edge, outlines.joined))


def _outlines(batches: Iterable[Sequence[QgsGeometry]]) -> tuple[Outlines, Array]:
    """The outlines, and the number of the feature that each of their runs belongs to."""
    parts, runs, features = [], 0, 0
    for geometries in batches:
        shapes = Shapes(geometries)
        owners = np.zeros(len(shapes.roles), np.int64)
        owners[shapes.run] = shapes.owner + features
        parts.append((shapes.x, shapes.y, shapes.run + runs, shapes.roles, owners))
        runs, features = runs + len(owners), features + len(geometries)
    if not any(len(part[0]) for part in parts):
        raise LabError(tr("The territory is empty: the layer has no geometry."))
    x, y, run, roles, owners = (column[0] if len(column) == 1 else np.concatenate(column) for column in zip(*parts))
    return Outlines(x, y, run, roles), owners


def _areas(outlines: Outlines, own: Projector, locate: PointMap) -> Points | None:
    x, y = outlines.inside(INSIDE_POINTS)
    lon, lat = locate(x, y)
    # They are even in the layer's plane, so each stands for less ground where that plane is stretched.
    weights = np.cos(np.radians(lat)) if own.is_geographic else 1 / own.measure(*own.locate(x, y))["scale_area"]
    known = np.isfinite(weights + lon)
    return Points(lon, lat, weights).take(known) if known.any() else None


def _lengths(edge: Points, joined: Array) -> Points:
    across, along = wrap(np.diff(edge.lon)), np.diff(edge.lat)
    ends = np.cumsum(np.hypot(across * np.cos(np.radians(edge.lat[1:] - along / 2)), along) * joined)
    if not ends.size or not ends[-1]:
        stride = 1 + len(edge.lon) // (4 * INSIDE_POINTS)
        return Points(edge.lon[::stride], edge.lat[::stride], np.ones(len(edge.lon[::stride])))
    distances = (np.arange(INSIDE_POINTS) + 0.5) / INSIDE_POINTS * ends[-1]
    at = np.searchsorted(ends, distances)
    share = 1 - (ends[at] - distances) / np.diff(ends, prepend=0)[at]
    return Points(wrap(edge.lon[at] + share * across[at]), edge.lat[at] + share * along[at], np.ones(INSIDE_POINTS))
