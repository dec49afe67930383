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
    return QgsWkbTypes.zmType(QgsWkbTypes.Type.LineString, QgsWkbTypes.hasZ(wkb_type), QgsWkbTypes.hasM(wkb_type))


def repeatable(fields: QgsFields) -> QgsFields:
    """A feature's key is on each of its edges, so a GeoPackage must not take it for theirs."""
    copies = QgsFields()
    for field in map(QgsField, fields):
        field.setConstraints(QgsFieldConstraints())
        copies.append(field)
    return copies


def segment_rows(
    batch: Batch, edges: Edges, columns: Sequence[Array], wkb_type: QgsWkbTypes.Type
) -> Iterator[tuple[QgsGeometry, list[object]]]:
    """Each edge's line, with its feature's attributes and then its row of `columns`."""
    attributes = [feature.attributes() for feature in batch.features]
    ends = zip(edges.start.tolist(), edges.end.tolist())
    if wkb_type == QgsWkbTypes.Type.LineString:
        points = as_complex(batch.shapes.x, batch.shapes.y)
        lines = (line(points[[start, end]]) for start, end in ends)
    else:
        shapes = (each.geometry() for each in batch.features if each.hasGeometry())
        vertices = [vertex for each in shapes for vertex in _straightened(each)]
        lines = (QgsGeometry(QgsLineString([vertices[start], vertices[end]])) for start, end in ends)
    for geometry, feature, row in zip(lines, edges.feature.tolist(), rows_of(columns)):
        yield geometry, [*attributes[feature], *row]


def _straightened(geometry: QgsGeometry) -> list[QgsPoint]:
    """Its vertices as `Shapes` has them, with Z and M."""
    straight = QgsGeometry(geometry.constGet().segmentize())
    return [vertex for part in straight.constParts() if not part.isEmpty() for vertex in part.vertices()]
