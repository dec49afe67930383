"""Whether QGIS, which moves vertices and knows nothing of edges, would ruin a shape on a map."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsCoordinateTransformContext, QgsGeometry

from ...arrays import Array
from ...cutting.edge_kinds import EdgeKind
from ..geometry.shapes import Shapes
from ..projectors.base_projector import Projector
from .map_edge import extended_map_edge
from .shortcuts import jumping, means_short_way
from .source_passage import SourceToMap

_VISIBLE = 3e-4  # of the map's size


class SmearCheck:
    """A check of geometries in the CRS of `source`, which is several times faster than cutting them."""

    def __init__(self, source: Projector, target: Projector, context: QgsCoordinateTransformContext) -> None:
        edge = extended_map_edge(target)  # QGIS draws an endless map as far as the shapes go
        precision = edge.precision(_VISIBLE * edge.region.size * target.unit)
        self._source, self._way = source, SourceToMap(source, edge, context, EdgeKind.STRAIGHT, precision)

    def __call__(self, geometries: Sequence[QgsGeometry]) -> Array:
        """A mask of those that would be smeared across a cut, turned inside out, folded over or broken at a horizon."""
        shapes = Shapes(geometries)
        is_smeared, jumps = self.of_shapes(shapes, len(geometries)), jumping(shapes, len(geometries), self._source)
        numbers = [number for number, geometry in enumerate(geometries) if jumps[number] and means_short_way(geometry)]
        if numbers:
            short = Shapes([geometries[number] for number in numbers])
            is_smeared[numbers] = self._way.along(EdgeKind.RHUMB).smears(short, len(numbers))
        return is_smeared

    def of_shapes(self, shapes: Shapes, count: int) -> Array:
        """The same mask for `count` geometries, whose edges are all taken as they are drawn."""
        return self._way.smears(shapes, count)
