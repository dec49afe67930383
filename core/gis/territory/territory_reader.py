"""A layer or a view as a territory."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import reduce
from typing import Callable

import numpy as np
from qgis.core import QgsGeometry

from ...arrays import Array
from ...distortion.interpolation import Interpolation
from ...errors import LabError
from ...progress import Progress
from ...territory.outlines import Outlines
from ...territory.points import BATCH
from ...territory.sampling import MOST_POINTS, along_edges, at_vertices, edge_lengths
from ...territory.territory import INSIDE_POINTS, Points, Territory
from ...text import tr
from ..geometry.shapes import Shapes
from ..layers.reader import Reader
from ..projectors.kinds import GeographicProjector, Projector
from .weights import Weights

_FURTHER_POINTS = 17_711  # with the others, they find the RMS of even white noise to half a per cent
_COLUMN_TYPES = np.float64, np.float64, np.int32, np.int8, np.int32, np.float64  # of the fields of Outlines
_AT_POLE = 1 - 1e-6  # of the pole's latitude

#: From a layer's Z to metres, with NaN for what is no height.
ZReader = Callable[[Array], Array]


def read_territory(
    reader: Reader,
    progress: Progress,
    weights: Weights | None = None,
    z: ZReader | None = None,
    *,
    is_rough: bool = False,
) -> Territory:
    def batches() -> Iterator[Sequence[QgsGeometry]]:
        for features, geometries in reader.features(progress, attributes=weights is not None):
            if weights:
                weights.add(features)
            yield geometries

    return territory_of(batches(), reader.own, reader, weights, z, is_rough=is_rough)


def territory_of(
    batches: Iterable[Sequence[QgsGeometry]],
    own: Projector,
    reader: Reader | None = None,
    weights: Weights | None = None,
    z: ZReader | None = None,
    *,
    is_rough: bool = False,
) -> Territory:
    """Polygons count by area. With none, lines count by length, and with neither, points count alike.

    It is on the datum of `own`, unless a `reader` shifts it. With `z`, its heights are the layer's, unconverted, and
    NaN inside polygons. If it `is_rough`, it gets further points for a DEM.
    """
    sampler = _Sampler(_outlines(batches, z), own, reader)
    sample = sampler.evenly if weights is None else lambda count: sampler.by_weight(count, weights)
    inside, further = sample(INSIDE_POINTS), None
    if is_rough and sampler.outlines.joined.any():
        further = sample(_FURTHER_POINTS).weighted(inside.weights.sum() * _FURTHER_POINTS / INSIDE_POINTS)
    edge, outlines = sampler.edge, sampler.densified
    in_degrees = replace(outlines, x=edge.lon, y=edge.lat, z=None)
    even = sampler.evenly(INSIDE_POINTS) if weights else None
    return Territory(
        edge, inside, in_degrees, even, further, point_weights=sampler.point_weights(weights), warning=sampler.warning
    )


def _outlines(batches: Iterable[Sequence[QgsGeometry]], z: ZReader | None) -> Outlines:
    # The columns grow in place, since joining pieces at the end would take twice the memory.
    columns, runs, features = [bytearray() for _ in _COLUMN_TYPES], 0, 0
    for geometries in batches:
        shapes = Shapes(geometries)
        owners = np.zeros(len(shapes.roles), np.int64)
        owners[shapes.run] = shapes.owner + features
        parts = shapes.x, shapes.y, shapes.run + runs, shapes.roles, owners, z(shapes.z) if z else np.empty(0)
        for column, part, kind in zip(columns, parts, _COLUMN_TYPES):
            column.extend(part.astype(kind).tobytes())
        runs, features = runs + len(owners), features + len(geometries)
    if not columns[0]:
        raise LabError(tr("The territory is empty: the layer has no geometry."))
    x, y, run, roles, owners, heights = map(np.frombuffer, columns, _COLUMN_TYPES)
    return Outlines(x, y, run, roles, owners, heights if z else None)


def _antimeridian_warning(outlines: Outlines, turn: float) -> str:
    """An edge along a pole has no length, whichever way it is read."""
    leaps = outlines.leaps(turn)
    count = np.count_nonzero(np.abs(outlines.y[leaps] + outlines.y[leaps + 1]) < _AT_POLE * turn / 2)
    text = tr(
        "Edges that span more than 270° of longitude are taken to cross the antimeridian: {count}. If they run the "
        "long way round, as QGIS draws them, run Densify by interval first."
    )
    return text.format(count=count) if count else ""


class _Sampler:
    def __init__(self, outlines: Outlines, own: Projector, reader: Reader | None) -> None:
        self.warning = ""
        if isinstance(own, GeographicProjector):
            turn = 360 / float(np.abs(own.to_degrees(np.ones(1), np.zeros(1))).max())
            self.warning, outlines = _antimeridian_warning(outlines, turn), outlines.unwrapped(turn)
        self.outlines, self.densified = outlines, outlines.densified()
        self._own, self._locate = own, reader.route if reader else own.locate
        self._owner = outlines.owners[self.densified.run]
        x, y = self.densified.x, self.densified.y
        lon, lat = np.empty((2, len(x)))
        # Each batch holds whole features, since the reader counts those that are far from where they should be.
        starts = np.unique(np.searchsorted(self._owner, self._owner[::BATCH])).tolist()
        for part in map(slice, starts, [*starts[1:], None]):
            places = x[part], y[part]
            lon[part], lat[part] = reader.locate(*places, self._owner[part]) if reader else own.locate(*places)
        if np.isnan(lon).any():
            raise LabError(tr("Part of the territory is off the map of its own CRS, {crs}.").format(crs=own.name))
        self.edge = Points(lon, lat, np.zeros(lon.size), self.densified.z)

    def evenly(self, count: int) -> Points:
        if self.outlines.has_area:
            found = self._in_plane(*self.outlines.inside(count))
            if (known := np.isfinite(found.weights + found.lon)).any():
                return found.take(known)
        lengths = edge_lengths(self.edge, self.densified.joined)
        return along_edges(self.edge, lengths, count) if lengths.any() else at_vertices(self.edge)

    def by_weight(self, count: int, source: Weights) -> Points:
        """Each feature's is spread over its area, or else its length, or else its points."""
        weights, owner = self._relative(source), self._owner
        has_area = self.outlines.fills_a_row(len(weights))
        lengths = edge_lengths(self.edge, self.densified.joined)
        length_of = np.bincount(owner[:-1], lengths, len(weights))
        of_areas, of_lines = weights * has_area, weights * (~has_area & (length_of > 0))
        of_points, parts = weights - of_areas - of_lines, []
        if of_areas.any():
            x, y, numbers = self.outlines.inside_by_weight(count, of_areas)
            found = self._in_plane(x, y)
            known = np.isfinite(found.weights + found.lon)
            found, numbers = found.take(known), numbers[known]
            means = np.bincount(numbers, found.weights)[numbers] / np.bincount(numbers)[numbers]
            parts.append(replace(found, weights=found.weights / means).weighted(of_areas.sum()))
        if of_lines.any():
            masses = lengths * (of_lines / np.where(length_of, length_of, 1))[owner[:-1]]
            parts.append(along_edges(self.edge, masses, count).weighted(of_lines.sum()))
        if of_points.any():
            parts.append(
                replace(self.edge, weights=of_points[owner] / np.bincount(owner)[owner]).resampled(MOST_POINTS)
            )
        return reduce(Points.__add__, parts)

    def point_weights(self, source: Weights | None) -> Array | None:
        """The weight of each point, if there are only points and too many to be all in a sample."""
        owner = self._owner
        if len(owner) < MOST_POINTS or self.densified.joined.any():
            return None
        return self._relative(source)[owner] / np.bincount(owner)[owner] if source else np.ones(len(owner))

    def _relative(self, source: Weights) -> Array:
        """The weights of the features, of which one that has no geometry has none."""
        return source.relative(np.bincount(self._owner, minlength=source.count) > 0)

    def _in_plane(self, x: Array, y: Array) -> Points:
        """They are even in the layer's plane, so each stands for less ground where that plane is stretched."""
        own, heights = self._own, None if self.outlines.z is None else x * np.nan
        if own.is_geographic or not x.size:
            lon, lat = self._locate(x, y)
            return Points(lon, lat, np.cos(np.radians(lat)), heights)
        measured = (
            own.measure(*own.locate(x, y))
            if x.size <= INSIDE_POINTS
            else Interpolation(own.locate, own.measure)(x, y)[2]
        )
        return Points(*self._locate(x, y), 1 / measured["scale_area"], heights)
