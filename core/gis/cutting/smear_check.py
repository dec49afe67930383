"""Whether QGIS, which moves vertices and knows nothing of edges, would ruin a shape on a map."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsCoordinateTransformContext, QgsGeometry

from ...arrays import Array
from ...cutting.edge_kinds import EdgeKind
from ...cutting.feature_batch import smeared_features
from ...cutting.paths import Paths
from ..geometry.shapes import Shapes
from ..projectors.base_projector import Projector
from .map_edge import extended_map_edge
from .parts_wkb import vertex_rows
from .source_passage import SourceToMap

_VISIBLE = 3e-4  # of the map's size


class SmearCheck:
    """A check of geometries in the CRS of `source`, which is several times faster than cutting them."""

    def __init__(self, source: Projector, target: Projector, context: QgsCoordinateTransformContext) -> None:
        self._edge = edge = extended_map_edge(target)  # QGIS draws an endless map as far as the shapes go
        precision = edge.precision(_VISIBLE * edge.region.size * target.unit)
        self._passage = SourceToMap(source, edge, context, EdgeKind.STRAIGHT).passage(precision)

    def __call__(self, geometries: Sequence[QgsGeometry]) -> Array:
        """A mask of those that would be smeared across a cut, turned inside out, folded over or broken at a horizon."""
        return self.of_shapes(Shapes(geometries), len(geometries))

    def of_shapes(self, shapes: Shapes, count: int) -> Array:
        paths, folds = Paths(vertex_rows(shapes, has_z=False, has_m=False), shapes.run), self._edge.region.folds
        return smeared_features(paths, shapes.roles, shapes.run_owners, count, self._passage, folds=folds)
