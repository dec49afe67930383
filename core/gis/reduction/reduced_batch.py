"""A layer's features reduced batch by batch, with their true arcs and with closed lines as parcels."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Callable, NamedTuple

from qgis.core import QgsGeometry

from ...arrays import Array
from ...progress import Progress
from ...reduction.features import ReducedSizes, Reduction
from ...reduction.ground_lengths import EllipsoidalHeights
from ..layers.reader import Batch
from ..projectors.base_projector import Projector
from .closed_lines import ClosedLines
from .dxf_arcs import DxfArcs
from .reducing import arc_factors, reduce_shapes


class ReducedBatch(NamedTuple):
    """The lengths and areas of a batch of features, in metres, with what they were measured on."""

    #: The features, and their geometries, with closed lines as rings if those get an area.
    batch: Batch
    geometries: list[QgsGeometry]
    closed_lines: ClosedLines
    #: The reduction of the edges, in which an arc is a run of chords.
    chords: Reduction
    #: The length and the area of each feature along its true arcs, and whether it has any arcs.
    lengths: ReducedSizes
    areas: ReducedSizes
    has_arcs: Array


@dataclass(frozen=True)
class BatchReducer:
    """Reduces features in the CRS `own` to the grid and the ellipsoid of `study`, and to the ground."""

    own: Projector
    study: Projector
    #: The true arcs, if the layer is a DXF.
    drawing: DxfArcs | None
    #: True if a closed line gets the area within it.
    fills_lines: bool
    progress: Progress

    def reduce(self, batch: Batch, terrain_under: Callable[[Batch], EllipsoidalHeights | None]) -> ReducedBatch:
        """Reduces one batch. `terrain_under` gives the heights under a batch, or None if there are none."""
        closed = ClosedLines(batch, self.own.unit)
        batch = closed.as_rings() if self.fills_lines else batch
        geometries = [self._shaped(closed, at, feature.geometry()) for at, feature in enumerate(batch.features)]
        places, terrain = (batch.lon, batch.lat), terrain_under(batch)
        chords = reduce_shapes(batch.shapes, len(geometries), places, self.own, self.study, terrain, self.progress)
        true_shapes = self._true_shapes(self.drawing, batch, closed) if self.drawing else None
        length_factors, area_factors = arc_factors(geometries, true_shapes)
        lengths, areas = chords.lengths.times(length_factors), chords.areas.times(area_factors)
        return ReducedBatch(batch, geometries, closed, chords, lengths, areas, length_factors != 1)

    def _shaped(self, closed: ClosedLines, number: int, geometry: QgsGeometry) -> QgsGeometry:
        return closed.filled(number, geometry) if self.fills_lines else geometry

    def _true_shapes(self, drawing: DxfArcs, batch: Batch, closed: ClosedLines) -> Iterator[QgsGeometry | None]:
        for number, feature in enumerate(batch.features):
            self.progress(0)
            shape = drawing.true_shape(feature)
            yield None if shape is None else self._shaped(closed, number, shape)
