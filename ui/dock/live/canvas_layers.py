"""Putting stand-ins on the main map, whose list of layers is saved nowhere, and keeping them off other maps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from qgis.core import QgsLayoutItemMap, QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface, QgsMapCanvas, QgsMapTool
from qgis.PyQt.QtCore import QObject, Qt, QTimer, pyqtSlot

from ...optional import optional_part
from ...picture.map_frame import MASK, NEATLINE, OCEAN, needs_mask
from ...picture.picture_layers import keeping_clean, role_of
from ...picture.stand_ins import originals, part_of

_POLLING = 500  # milliseconds


class CanvasLayers(QObject):
    """Arranges the main map's layers. The layer tree still decides which are drawn, and in what order."""

    def __init__(self, iface: QgisInterface, parent: QObject) -> None:
        super().__init__(parent)
        self._iface, self._canvas, self._project = iface, iface.mapCanvas(), QgsProject.instance()
        #: True while the map announces a list that was set here.
        self.is_arranging = False
        self._may_be_stale = False
        self._polling = QTimer(self, interval=_POLLING, timeout=self._hand_back)
        self._canvas.mapCanvasRefreshed.connect(self._repaint_if_stale, Qt.ConnectionType.QueuedConnection)

    def arrange(self, copies: Mapping[str, QgsVectorLayer], frame: Mapping[str, QgsVectorLayer]) -> None:
        """Draws the copies, given by their originals' ids, in those layers' places, and the parts of the frame."""
        own, crs = originals(self._canvas.layers()), self._canvas.mapSettings().destinationCrs()
        layers = [layer if is_being_edited(self._canvas, layer) else copies.get(layer.id(), layer) for layer in own]
        rasters = [number for number, layer in enumerate(own) if needs_mask(layer, crs)]
        if MASK in frame and rasters:
            layers.insert(rasters[0], frame[MASK])
        if OCEAN in frame and own:
            layers.insert(next((at for at, layer in enumerate(layers) if not role_of(layer)), 0), frame[NEATLINE])
            layers.append(frame[OCEAN])
        if layers != self._canvas.layers():
            self._hand_back()
            self.is_arranging = True
            try:
                with keeping_clean(self._project):
                    self._canvas.setLayers(layers)
            finally:
                self.is_arranging = False
        if not any(map(part_of, layers)):
            self._polling.stop()
        elif not self._polling.isActive():
            self._polling.start()

    def repaint(self, layers: Sequence[QgsMapLayer]) -> None:
        """Repaints refilled layers. A render that is under way may still cache their old features, so it is stopped."""
        if layers and self._canvas.isDrawing():
            self._may_be_stale = True
            self._canvas.stopRendering()
            self._canvas.refresh()
        for layer in layers:
            layer.triggerRepaint()

    @pyqtSlot()
    def _repaint_if_stale(self) -> None:
        if self._may_be_stale:
            self._may_be_stale = False
            for layer in filter(part_of, self._canvas.layers()):
                layer.triggerRepaint()

    def _hand_back(self) -> None:
        """Gives the user's own layers to maps that took the main map's list: new views, and "Lock layers"."""
        with optional_part("Projection Lab"):
            maps = [view for view in self._iface.mapCanvases() if view is not self._canvas]
            for layout in self._project.layoutManager().printLayouts():
                maps += [item for item in layout.items() if isinstance(item, QgsLayoutItemMap)]
            for other in maps:
                if any(map(part_of, other.layers())):
                    other.setLayers(originals(other.layers()))


def is_being_edited(canvas: QgsMapCanvas, layer: QgsMapLayer) -> bool:
    """True if the present map tool may edit the layer, which it then has to find on the map."""
    tool = canvas.mapTool()
    is_editing = tool is not None and bool(tool.flags() & QgsMapTool.Flag.EditTool)
    return is_editing and bool(layer.isEditable() or layer is canvas.currentLayer())
