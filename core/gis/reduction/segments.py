"""The edges of reduced features, as features of their own."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from qgis.core import QgsField, QgsFieldConstraints, QgsFields, QgsGeometry, QgsLineString, QgsPoint, QgsWkbTypes

from ...arrays import Array, as_complex
from ...reduction.edges import Edges
from ..geometry.shapes import line
from ..layers.reader import Batch
from ..layers.tables import rows_of


def segment_type(wkb_type: QgsWkbTypes.Type) -> QgsWkbTypes.Type:
    """The type of a line with two vertices, which keeps the Z and M of `wkb_type`."""
    return QgsWkbTypes.zmType(QgsWkbTypes.Type.LineString, QgsWkbTypes.hasZ(wkb_type), QgsWkbTypes.hasM(wkb_type))


def repeatable(fields: QgsFields) -> QgsFields:
    """The fields without their constraints.

    A feature's key is on each of its edges, so a GeoPackage must not take it for theirs.
    """
    copies = QgsFields()
    for field in map(QgsField, fields):
        field.setConstraints(QgsFieldConstraints())
        copies.append(field)
    return copies


def segment_rows(
    batch: Batch, edges: Edges, columns: Sequence[Array], wkb_type: QgsWkbTypes.Type
) -> Iterator[tuple[QgsGeometry, list[object]]]:
    """Yields each edge's line, with its feature's attributes and then its row of `columns`."""
    attributes = [feature.attributes() for feature in batch.features]
    ends = zip(edges.start.tolist(), edges.end.tolist())
    if wkb_type == QgsWkbTypes.Type.LineString:
        points = as_complex(batch.shapes.x, batch.shapes.y)
        lines = (line(points[[start, end]]) for start, end in ends)
    else:
        shapes = (feature.geometry() for feature in batch.features if feature.hasGeometry())
        vertices = [vertex for shape in shapes for vertex in _straightened(shape)]
        lines = (QgsGeometry(QgsLineString([vertices[start], vertices[end]])) for start, end in ends)
    for geometry, feature, row in zip(lines, edges.feature.tolist(), rows_of(columns)):
        yield geometry, [*attributes[feature], *row]


def _straightened(geometry: QgsGeometry) -> list[QgsPoint]:
    """The vertices of a geometry with its arcs stroked, as `Shapes` has them, but with Z and M."""
    straight = QgsGeometry(geometry.constGet().segmentize())
    return [vertex for part in straight.constParts() if not part.isEmpty() for vertex in part.vertices()]
