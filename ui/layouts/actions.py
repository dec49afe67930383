"""The plugin's actions in a layout designer."""

from __future__ import annotations

from html import escape
from typing import Callable

from qgis.core import QgsLayoutItemMap
from qgis.gui import QgsLayoutDesignerInterface
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtWidgets import QAction

from ...core.errors import LabError
from ...core.text import tr
from ..optional import optional_part
from ..picture.dock_state import DockState
from ..picture.own_map import for_own_crs
from ..resources import icon
from .layout_maps import key_of, remove_distortion, show_distortion


class DesignerActions(QObject):
    """The actions Show distortion and Remove distortion in one layout designer."""

    def __init__(self, designer: QgsLayoutDesignerInterface, dock_state: Callable[[], DockState]) -> None:
        super().__init__(designer.window())
        self._designer, self._dock_state = designer, dock_state
        show = QAction(icon("lab"), tr("Show distortion"), self, objectName="ProjectionLabShowDistortion")
        show.setToolTip(tr("Projection Lab: show the selected map's own distortion, as the dock is set"))
        show.triggered.connect(lambda: self._for_chosen_maps(self._show))
        remove = QAction(tr("Remove distortion"), self, objectName="ProjectionLabRemoveDistortion")
        remove.triggered.connect(lambda: self._for_chosen_maps(self._remove))
        with optional_part(tr("Toolbar button")):
            designer.actionsToolbar().addAction(show)
        with optional_part(tr("Show distortion in the layout designer")):
            designer.itemsMenu().addActions([show, remove])

    def _for_chosen_maps(self, change: Callable[[QgsLayoutItemMap], None]) -> None:
        try:
            for item in self._chosen_maps():
                change(item)
        except LabError as error:
            self._designer.messageBar().pushWarning("Projection Lab", escape(str(error)))

    def _chosen_maps(self) -> list[QgsLayoutItemMap]:
        layout = self._designer.layout()
        if layout is None or not layout.inherits("QgsPrintLayout"):
            raise LabError(tr("This works in print layouts. For a report, keep the dock's layers in a GeoPackage."))
        maps = [item for item in layout.items() if isinstance(item, QgsLayoutItemMap)]
        chosen = maps if len(maps) == 1 else [item for item in maps if item.isSelected()]
        if not chosen:
            raise LabError(tr("Select a map first.") if maps else tr("Add a map to the layout first."))
        return chosen

    def _show(self, item: QgsLayoutItemMap) -> None:
        had_theme = item.followVisibilityPreset()
        show_distortion(item, for_own_crs(self._dock_state(), item.crs(), item.layout().project()))
        if had_theme:
            text = tr("A theme cannot hold these layers, so the map is now locked to the theme's layers and styles.")
            self._designer.messageBar().pushInfo("Projection Lab", escape(text))

    @staticmethod
    def _remove(item: QgsLayoutItemMap) -> None:
        if key_of(item):
            remove_distortion(item)
