"""The expression function through which a layout's map has its layers redrawn, just before it draws them.

Signals would not do: Processing exports a copy of the layout, of which a plugin hears nothing, and `qgis_process`
has no designer. Every map evaluates its data-defined list of layers, and NULL leaves that list as it is.
"""

from __future__ import annotations

from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionFunction,
    QgsExpressionNodeFunction,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QThread

from ...core.errors import LabError
from ...core.gis.crs.parsing import parse_crs
from ...core.gis.scene.view import View
from .map_layers import layers_by_key, outdate, redraw

NAME = "_redraw_distortion"  # the underscore keeps it out of the expression builder


def call_for(key: str) -> str:
    return f"{NAME}({QgsExpression.quotedString(key)})"


class RedrawFunction(QgsExpressionFunction):
    """The expression function that redraws the layers with a given key for the map that evaluates it."""

    def __init__(self) -> None:
        super().__init__(NAME, [QgsExpressionFunction.Parameter("key")], "Projection Lab")
        self._is_drawing = False

    def usesGeometry(self, _node: QgsExpressionNodeFunction) -> bool:
        return False

    def referencedColumns(self, _node: QgsExpressionNodeFunction) -> set[str]:
        return set()

    def func(
        self,
        values: list[object],
        context: QgsExpressionContext | None,
        _parent: QgsExpression,
        _node: QgsExpressionNodeFunction,
    ) -> None:
        project = QgsProject.instance()
        if context is None or not context.hasVariable("map_extent") or QThread.currentThread() != project.thread():
            return
        layers = layers_by_key(project).get(str(values[0]))
        # A legend that hears of the new layers asks its own map for them, and that may be the layout's copy.
        if not layers or self._is_drawing:
            return
        self._is_drawing = True
        try:
            self._redraw(project, layers, context)
        finally:
            self._is_drawing = False

    @staticmethod
    def _redraw(project: QgsProject, layers: list[QgsVectorLayer], context: QgsExpressionContext) -> None:
        crs, extent = parse_crs(context.variable("map_crs_wkt") or ""), context.variable("map_extent").boundingBox()
        try:
            view = View.of_rectangle(crs, extent, context.variable("map_rotation"))
        except LabError:  # a map with no CRS or no extent shows nothing
            outdate(layers)
        else:
            redraw(project, layers, view)
