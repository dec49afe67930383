"""The expression function through which a layout's map has its layers redrawn, just before it draws them.

Signals would not do: Processing exports a copy of the layout, of which a plugin hears nothing, and `qgis_process`
has no designer. Every map evaluates its data-defined list of layers, and NULL leaves that list as it is. Where a
layer must be cut, the function gives the list with the copy in its place. So the stored list, which is all that a QGIS
without the plugin knows, always has the user's own layers.
"""

from __future__ import annotations

from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionFunction,
    QgsExpressionNodeFunction,
    QgsLayoutItemMap,
    QgsMapLayer,
    QgsProject,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QThread

from ...core.errors import LabError
from ...core.gis.crs.parsing import parse_crs
from ...core.gis.drawing.picture_options import ROLES
from ...core.gis.scene.view import View
from ..picture.map_frame import NEATLINE, OCEAN
from ..picture.picture_layers import keeping_clean
from ..picture.project_storage import state_from_json
from .cut_layers import CutLayers
from .map_keys import SETTINGS, TERRITORY, key_of, maps_with_distortion, own_layers
from .map_layers import in_order, outdate, redraw
from .revisions import Revisions
from .surround import redraw_frame, redraw_territory

NAME = "_redraw_distortion"  # the underscore keeps it out of the expression builder


def call_for(key: str) -> str:
    return f"{NAME}({QgsExpression.quotedString(key)})"


class RedrawFunction(QgsExpressionFunction):
    """The expression function that redraws the layers with a given key for the map that evaluates it."""

    def __init__(self) -> None:
        super().__init__(NAME, [QgsExpressionFunction.Parameter("key")], "Projection Lab")
        self._is_drawing, self._revisions = False, Revisions()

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
    ) -> str | None:
        project = QgsProject.instance()
        if context is None or not context.hasVariable("map_extent") or QThread.currentThread() != project.thread():
            return None
        own = own_layers(project).get(str(values[0]), [])
        # A legend that hears of the new layers asks its own map for them, and that may be the layout's copy.
        if not in_order(own, ROLES) or self._is_drawing:
            return None
        self._is_drawing = True
        try:
            with keeping_clean(project):
                return self._redraw(project, own, context)
        finally:
            self._is_drawing = False

    def _redraw(self, project: QgsProject, own: list[QgsMapLayer], context: QgsExpressionContext) -> str | None:
        crs, extent = parse_crs(context.variable("map_crs_wkt") or ""), context.variable("map_extent").boundingBox()
        layers = in_order(own, ROLES)
        try:
            view = View.of_rectangle(crs, extent, context.variable("map_rotation"))
        except LabError:  # a map with no CRS or no extent shows nothing
            outdate(own)
            return None
        redraw(project, layers, view)
        item = next((item for item in maps_with_distortion(project) if key_of(item) == key_of(layers[0])), None)
        try:
            state = state_from_json(layers[0].customProperty(SETTINGS, ""))
        except LabError:  # the legend says so
            return None
        if item is None:
            return None
        for layer in in_order(own, (NEATLINE, OCEAN)):
            redraw_frame(layer, item, crs)
        for layer in in_order(own, [TERRITORY]):
            redraw_territory(layer, state, crs, self._revisions)
        for layer in in_order(own, (NEATLINE, TERRITORY)):  # a sheet takes its title from the topmost layer
            if layer.metadata() != layers[0].metadata():
                layer.setMetadata(layers[0].metadata())
        if not state.settings.is_cut:
            return None
        x, y = view.corners.real, view.corners.imag
        bounds = QgsRectangle(x.min(), y.min(), x.max(), y.max())
        return CutLayers(item, own, crs, bounds, self._revisions).names(_hidden_coverage(item, context))


def _hidden_coverage(item: QgsLayoutItemMap, context: QgsExpressionContext) -> str:
    """The id of the layer that the map's atlas hides, or an empty string. QGIS would not hide its copy."""
    layouts = QgsProject.instance().layoutManager().printLayouts()  # the item's own is not known to be a print layout
    is_hidden = any(layout.atlas().hideCoverage() and item in layout.items() for layout in layouts)
    return str(context.variable("atlas_layerid") or "") if is_hidden else ""
