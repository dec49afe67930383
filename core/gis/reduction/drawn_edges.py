"""Edges as QGIS draws them, straight in the layer's CRS: how far round the globe they go."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...angles import wrap
from ...arrays import Array, Pair, as_complex
from ...reduction.edges import Edges
from ...reduction.whole_turns import TURN_ROUNDING, is_whole_turn
from ..geometry.shapes import Shapes, polygon
from ..projectors.base_projector import Projector
from ..projectors.geographic_projector import GeographicProjector

_SAMPLES = 17
_INWARD_STEPS = (1e-4, 1e-2, 1.0)  # metres
_WIDE = 0.5  # radii of the globe, on the map: no shorter edge is looked at


class DrawnEdges(NamedTuple):
    """The edges of some shapes in `own`, whose vertices are the complex `points`."""

    own: Projector
    points: Array
    edges: Edges

    @classmethod
    def of(cls, shapes: Shapes, count: int, own: Projector, lon: Array) -> DrawnEdges:
        """The edges of `count` geometries.

        A vertex whose `lon` is NaN is moved onto the map, if only rounding put it outside.
        """
        points = as_complex(shapes.x, shapes.y)
        edges, lost = Edges.of(points, shapes.run, shapes.roles, shapes.owner, count), np.flatnonzero(np.isnan(lon))
        if lost.size and not own.is_geographic:
            middles = np.bincount(shapes.run, shapes.x) / np.maximum(np.bincount(shapes.run), 1)
            for step in _INWARD_STEPS:
                moved = points[lost] + np.sign(middles[shapes.run[lost]] - shapes.x[lost]) * (step / own.unit)
                is_found = np.isfinite(own.locate(moved.real, moved.imag)[0])
                points[lost[is_found]], lost = moved[is_found], lost[~is_found]
                if not lost.size:
                    break
        return cls(own, points, edges)

    def at(self, which: Array, shares: Array) -> Pair:
        """Longitudes and latitudes on the layer's datum, with a row for each edge and a column for each share."""
        start, end = self.points[self.edges.start[which], None], self.points[self.edges.end[which], None]
        between = (start * (1 - shares) + end * shares).ravel()
        lon, lat = self.own.locate(between.real, between.imag) if between.size else (between.real, between.imag)
        return lon.reshape(-1, shares.size), lat.reshape(-1, shares.size)

    @property
    def lengths(self) -> Array:
        """The length of each edge on the map, in metres. Degrees count as on the equator."""
        return np.abs(self.points[self.edges.end] - self.points[self.edges.start]) * self.own.unit

    @np.errstate(invalid="ignore")
    def spans(self) -> Array:
        """The degrees east that each edge runs. In a projected CRS, NaN for all but the widest."""
        if isinstance(self.own, GeographicProjector):
            lon = self.own.to_degrees(self.points.real, self.points.imag)[0]
            return lon[self.edges.end] - lon[self.edges.start]
        degrees, wide = (
            np.full(self.edges.start.size, np.nan),
            np.flatnonzero(self.lengths > _WIDE * self.own.ellipsoid.a),
        )
        lon = self.at(wide, np.linspace(0, 1, _SAMPLES))[0]
        # A sample in a gap of an interrupted map takes the place of the one before it.
        known = np.maximum.accumulate(np.where(np.isnan(lon), 0, np.arange(_SAMPLES)), axis=1)
        degrees[wide] = wrap(np.diff(np.take_along_axis(lon, known, 1))).sum(axis=1)
        return degrees

    def spans_as_read(self) -> tuple[Array, Array]:
        """The spans with NaN for a step over the map's seam, and the numbers of the whole turns that may be one.

        A path that crosses the antimeridian may have a vertex on each side of it, as in 179°, 180°, −180°, −179°. That
        is how a line is read, and a ring that is no valid polygon as it is drawn.
        """
        spans, edges, doubtful = self.spans(), self.edges, []
        for edge in np.flatnonzero(is_whole_turn(spans)).tolist():
            run = np.arange(*np.searchsorted(edges.run, [edges.run[edge], edges.run[edge] + 1]))
            if self._is_at_seam(edge, run):
                doubtful.append(edge)
                ring = self.points[[*edges.start[run], edges.end[run[-1]]]]
                if not (edges.role[edge] and polygon(ring).isGeosValid()):
                    spans[edge] = np.nan
        return spans, np.array(doubtful, np.intp)

    def _is_at_seam(self, edge: int, run: Array) -> bool:
        """Whether the edges before and after a whole turn both head against it, and are no whole turns themselves."""
        start, end = self.points[self.edges.start], self.points[self.edges.end]
        others = np.roll(run, run[0] - edge)[1:]
        others = others[start[others] != end[others]]
        is_end = not self.edges.role[edge] and not (others.size and others[-1] < edge < others[0])
        is_closed = start[run[0]] == end[run[-1]]
        if others.size < 2 or (is_end and not is_closed):
            return False
        lon, lat = self.at(np.array([edge, others[0], others[-1]]), np.array([0.0, 0.25, 1.0]))
        heading, span = wrap(lon[:, 1] - lon[:, 0]), wrap(lon[1:, 2] - lon[1:, 0])
        is_against = (heading[1:] * heading[0] < 0) & (np.abs(span) > TURN_ROUNDING)
        return bool(is_against.all() and np.abs(lat[0]).min() < 90)
