"""Symbols kept within the neatline of a whole map."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from qgis.core import QgsGeometry, QgsPointXY

from ...arrays import Array
from ..compat.qgis_versions import Variant
from ..cutting.map_outline import map_outline
from ..cutting.repair import only_polygons
from ..layers.tables import Table
from ..projectors.base_projector import Projector


def within_neatline(table: Table, centres: Array, canvas: Projector) -> Table:
    """The polygons of a table, one about each centre, less what overhangs the map or lies across an interruption."""
    outline = map_outline(canvas)

    def rows() -> Iterator[tuple[QgsGeometry, Sequence[Variant]]]:
        engine = QgsGeometry.createGeometryEngine(outline.constGet())
        engine.prepareGeometry()
        for (shape, attributes), centre in zip(table.rows, centres.tolist()):
            if not engine.contains(shape.constGet()):
                middle = QgsGeometry.fromPointXY(QgsPointXY(centre.real, centre.imag))
                parts = only_polygons(outline.intersection(shape)).asGeometryCollection()
                shape = min(parts, key=middle.distance, default=QgsGeometry())
            yield shape, attributes

    return replace(table, rows=rows())
