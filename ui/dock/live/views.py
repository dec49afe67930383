"""The other map views of a project, each with the distortion of its own CRS over its own extent.

All views draw the same layer tree, so their pictures are not layers of the project. They are painted over the map.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Callable

from qgis.core import QgsMapRendererCustomPainterJob, QgsMapSettings, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface, QgsMapCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QRect, QSize, Qt, QTimer, pyqtSlot
from qgis.PyQt.QtGui import QColor, QPainter

from ....core.gis.drawing.picture_contents import Picture
from ....core.gis.drawing.picture_options import ROLES
from ....core.gis.scene.view import View
from ....core.text import tr
from ...optional import optional_part
from ...picture.dock_state import DockState
from ...picture.own_map import for_own_crs, prepare_picture
from ...picture.picture_layers import LAYOUT_ROLE, look_of, make_layer, refill, role_of
from ...styling.palette import INK
from .worker import Work, Worker

_POLLING = 500  # milliseconds between looks for new views, which QGIS does not announce
_MARGIN = 4  # pixels round the caption
_CAPTION_SHARE = 0.25  # of the view's height, at most
_MAIN_MAP = 900 * 600  # pixels, of a map with room for all the lines
_PLATE = QColor(255, 255, 255, 225)


class MapViews(QObject):
    """Keeps a `ViewOverlay` on each map view but the main one."""

    def __init__(self, iface: QgisInterface, dock_state: Callable[[], DockState], parent: QObject) -> None:
        super().__init__(parent)
        self._iface, self._dock_state = iface, dock_state
        self.overlays: list[ViewOverlay] = []
        self._timer = QTimer(self, interval=_POLLING, timeout=self.find_views)

    @property
    def is_busy(self) -> bool:
        return any(overlay.worker.is_busy for overlay in self.overlays)

    def stop(self) -> None:
        self._timer.stop()
        while self.overlays:
            self.overlays.pop().remove()

    def outdate(self) -> None:
        """Redraws every view, since something other than its extent has changed."""
        for overlay in self.overlays:
            overlay.outdate()

    def find_views(self) -> None:
        """Looks for views now, and goes on doing so until `stop`."""
        self._timer.stop()  # and it stays so if QGIS cannot list its views
        with optional_part(tr("Distortion in other map views")):
            for closed in [overlay for overlay in self.overlays if sip.isdeleted(overlay.canvas)]:
                self.overlays.remove(closed)
                closed.remove()
            known = [self._iface.mapCanvas(), *(overlay.canvas for overlay in self.overlays)]
            new_views = [canvas for canvas in dict.fromkeys(self._iface.mapCanvases()) if canvas not in known]
            self.overlays += [ViewOverlay(canvas, self._dock_state, self) for canvas in new_views]
            self._timer.start()


class ViewOverlay(QObject):
    """The picture of one extra map view, painted over it, with a caption in place of a legend.

    It paints the roles whose dock layers the view would draw, so the Layers panel and map themes switch them.
    """

    def __init__(self, canvas: QgsMapCanvas, dock_state: Callable[[], DockState], parent: QObject) -> None:
        super().__init__(parent)
        self.canvas, self._dock_state = canvas, dock_state
        #: The layers by role, from the top of the map down.
        self.layers: dict[str, QgsVectorLayer] = {}
        #: The lines of the caption, with the most important first. A small view has room only for that one.
        self.caption: list[str] = []
        self._wanted_for: tuple[object, ...] = ()
        self.worker = Worker("Projection Lab", self._prepare, self)
        self.worker.done.connect(self._show)
        self.worker.failed.connect(self._show_only)
        canvas.renderComplete.connect(self._paint)
        canvas.destinationCrsChanged.connect(self._forget)
        canvas.refresh()

    def outdate(self) -> None:
        self._wanted_for = ()
        self._refresh()

    def remove(self) -> None:
        self.worker.stop(wait=True)
        self._show_only("")
        sip.delete(self)

    @pyqtSlot()
    def _forget(self) -> None:
        self.worker.stop()
        self.layers, self.caption, self._wanted_for = {}, [], ()

    def _prepare(self) -> Work | None:
        if sip.isdeleted(self.canvas):
            return None
        project, view = QgsProject.instance(), View.of_map(self.canvas.mapSettings())
        state = for_own_crs(self._dock_state(), view.crs, project)
        room = min(self.canvas.width() * self.canvas.height() / _MAIN_MAP, 1)
        return prepare_picture(project, state, view, replace(state.settings.options(), room=room))

    def _show(self, picture: Picture) -> None:
        if picture.is_blank or sip.isdeleted(self.canvas):
            self._show_only(" ".join(picture.remarks))
            return
        self.layers, crs = {}, self.canvas.mapSettings().destinationCrs()
        for role in (role for role in ROLES if role in picture.tables):
            layer = self.layers[role] = make_layer(LAYOUT_ROLE, role, crs)
            refill(layer, role, picture, crs)
            look_of(role, picture)[1](layer)
        self.caption = [picture.study.name, picture.key, picture.summary]
        self._refresh()

    def _show_only(self, caption: str) -> None:
        self.layers, self.caption = {}, [caption] if caption else []
        self._refresh()

    def _refresh(self) -> None:
        if not sip.isdeleted(self.canvas):
            self.canvas.refresh()

    @pyqtSlot(QPainter)  # so that the connection ends with this object
    def _paint(self, painter: QPainter) -> None:
        settings = QgsMapSettings(self.canvas.mapSettings())
        roles = {role_of(layer) for layer in self.canvas.layers()} - {""}
        if not roles:
            self._forget()
            return
        wanted_for = settings.extent(), settings.outputSize(), settings.rotation()
        if wanted_for != self._wanted_for:
            self._wanted_for = wanted_for
            self.worker.request()
        settings.setLayers([layer for role, layer in self.layers.items() if role in roles])
        settings.setBackgroundColor(QColor(Qt.GlobalColor.transparent))
        painter.save()
        QgsMapRendererCustomPainterJob(settings, painter).renderSynchronously()
        painter.restore()
        if self.caption:
            self._paint_caption(painter, settings.outputSize())

    def _paint_caption(self, painter: QPainter, view_size: QSize) -> None:
        painter.save()
        painter.setFont(self.canvas.font())
        room, wrapped = QRect(_MARGIN, _MARGIN, view_size.width() - 2 * _MARGIN, 0), Qt.TextFlag.TextWordWrap
        for count in range(len(self.caption), 0, -1):
            text = "\n".join(self.caption[:count])
            box = painter.boundingRect(room, wrapped, text)
            if box.height() <= _CAPTION_SHARE * view_size.height():
                break
        painter.fillRect(box.adjusted(-_MARGIN, -_MARGIN, _MARGIN, _MARGIN), _PLATE)
        painter.setPen(INK)
        painter.drawText(box, wrapped, text)
        painter.restore()
