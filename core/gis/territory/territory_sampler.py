"""The edge and the weighted samples of a territory, from outlines in a layer's own CRS."""

from __future__ import annotations

from dataclasses import replace
from functools import reduce

import numpy as np

from ...arrays import Array
from ...distortion.interpolation import Interpolation
from ...errors import LabError
from ...territory.outlines import Outlines
from ...territory.points import BATCH, Points
from ...territory.sampling import MOST_POINTS, along_edges, at_vertices, edge_lengths
from ...territory.territory import INSIDE_POINTS
from ...text import tr
from ..layers.reader import Reader
from ..projectors.base_projector import Projector
from ..projectors.geographic_projector import GeographicProjector
from .weights import Weights

_AT_POLE = 1 - 1e-6  # of the pole's latitude


def _antimeridian_warning(outlines: Outlines, turn: float) -> str:
    """A warning of edges that are taken to cross the antimeridian. One along a pole has no length, and is no risk."""
    leaps = outlines.leaps(turn)
    count = np.count_nonzero(np.abs(outlines.y[leaps] + outlines.y[leaps + 1]) < _AT_POLE * turn / 2)
    text = tr(
        "Edges that span more than 270° of longitude are taken to cross the antimeridian: {count}. If they run the "
        "long way round, as QGIS draws them, run Densify by interval first."
    )
    return text.format(count=count) if count else ""


class TerritorySampler:
    """Draws points in the layer's plane, and gives them longitudes, latitudes and weights on the ellipsoid."""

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
        """A sample that is even over the area, or else along the lines, or else over the points."""
        if self.outlines.has_area:
            points = self._in_plane(*self.outlines.fill.inside(count))
            if (known := np.isfinite(points.weights + points.lon)).any():
                return points.take(known)
        lengths = edge_lengths(self.edge, self.densified.joined)
        return along_edges(self.edge, lengths, count) if lengths.any() else at_vertices(self.edge)

    def by_weight(self, count: int, source: Weights) -> Points:
        """A sample in which each feature's weight is spread over its area, or else its length, or else its points."""
        weights, owner = self._relative(source), self._owner
        has_area = self.outlines.fill.fills_a_row(len(weights))
        lengths = edge_lengths(self.edge, self.densified.joined)
        length_of = np.bincount(owner[:-1], lengths, len(weights))
        of_areas, of_lines = weights * has_area, weights * (~has_area & (length_of > 0))
        of_points, parts = weights - of_areas - of_lines, []
        if of_areas.any():
            x, y, numbers = self.outlines.fill.inside_by_weight(count, of_areas)
            points = self._in_plane(x, y)
            known = np.isfinite(points.weights + points.lon)
            points, numbers = points.take(known), numbers[known]
            means = np.bincount(numbers, points.weights)[numbers] / np.bincount(numbers)[numbers]
            parts.append(replace(points, weights=points.weights / means).weighted(of_areas.sum()))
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
        """Points of the layer's plane, each weighted by the area of the ellipsoid that it stands for."""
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
