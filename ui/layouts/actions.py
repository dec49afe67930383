"""The plugin's actions in a layout designer."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Callable

from qgis.core import QgsLayoutItemMap
from qgis.gui import QgsLayoutDesignerInterface
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtWidgets import QAction

from ...core.errors import LabError
from ...core.text import mark, tr
from ..optional import optional_part
from ..picture.dock_state import DockState
from ..picture.own_map import for_own_crs
from ..resources import icon
from .cut_layers import refusals
from .free_space import is_on_page
from .globe import add_globe
from .layout_maps import remove_distortion, show_distortion, zoom_to_whole_map
from .legends import legends_of
from .map_keys import LOCATOR, key_of
from .shared_scale import share_scale

NO_ROOM = mark("The page has no room for the legend, so that lies beside the page. Make room, and drag it there.")
NO_ROOM_FOR_GLOBE = mark("The page has no room for the globe, so that lies beside the page. Drag it to its place.")


class DesignerActions(QObject):
    """The plugin's actions in one layout designer."""

    def __init__(self, designer: QgsLayoutDesignerInterface, dock_state: Callable[[], DockState]) -> None:
        super().__init__(designer.window())
        self._designer, self._dock_state = designer, dock_state
        show = self._action(tr("Show distortion"), "ShowDistortion", self._show)
        show.setIcon(icon("lab"))
        show.setToolTip(tr("Projection Lab: show the selected map's own distortion, as the dock is set"))
        others = [
            self._action(tr("Share one legend"), "ShareLegend", self._share),
            self._action(tr("Add a globe"), "AddGlobe", self._add_globe),
            self._action(tr("Zoom to the whole map"), "ZoomToWholeMap", self._zoom),
            self._action(tr("Remove distortion"), "RemoveDistortion", self._remove),
        ]
        with optional_part(tr("Toolbar button")):
            designer.actionsToolbar().addAction(show)
        with optional_part(tr("Show distortion in the layout designer")):
            designer.itemsMenu().addActions([show, *others])

    def _action(self, text: str, name: str, change: Callable[[list[QgsLayoutItemMap]], None]) -> QAction:
        action = QAction(text, self, objectName=f"ProjectionLab{name}")
        action.triggered.connect(lambda: self._for_chosen_maps(change))
        return action

    def _for_chosen_maps(self, change: Callable[[list[QgsLayoutItemMap]], None]) -> None:
        try:
            change(self._chosen_maps())
        except LabError as error:
            self._designer.messageBar().pushWarning("Projection Lab", escape(str(error)))

    def _chosen_maps(self) -> list[QgsLayoutItemMap]:
        layout = self._designer.layout()
        if layout is None or not layout.inherits("QgsPrintLayout"):
            raise LabError(tr("This works in print layouts. For a report, keep the dock's layers in a GeoPackage."))
        maps = [item for item in layout.items() if isinstance(item, QgsLayoutItemMap)]
        maps.reverse()  # from the bottom up, which is the order in which they were added
        main = [item for item in maps if not item.customProperty(LOCATOR)]
        chosen = [item for item in maps if item.isSelected()] or (main if len(main) == 1 else [])
        if not chosen:
            raise LabError(tr("Select a map first.") if maps else tr("Add a map to the layout first."))
        return chosen

    def _show(self, items: list[QgsLayoutItemMap]) -> None:
        with self._reporting(items):
            for item in items:
                show_distortion(item, for_own_crs(self._dock_state(), item.crs(), item.layout().project()))

    def _share(self, items: list[QgsLayoutItemMap]) -> None:
        with self._reporting(items):
            share_scale(items, self._dock_state())

    def _add_globe(self, items: list[QgsLayoutItemMap]) -> None:
        globes = [add_globe(item, self._dock_state()) for item in items]
        if not all(map(is_on_page, globes)):
            self._designer.messageBar().pushWarning("Projection Lab", escape(tr(NO_ROOM_FOR_GLOBE)))

    @staticmethod
    def _zoom(items: list[QgsLayoutItemMap]) -> None:
        for item in items:
            item.beginCommand(tr("Zoom to the whole map"))
            try:
                zoom_to_whole_map(item)
            finally:
                item.endCommand()
            item.refresh()

    @staticmethod
    def _remove(items: list[QgsLayoutItemMap]) -> None:
        for item in filter(key_of, items):
            remove_distortion(item)

    @contextmanager
    def _reporting(self, items: list[QgsLayoutItemMap]) -> Iterator[None]:
        """Tells the user what the block did to the maps that they may not expect."""
        bar, had_theme = self._designer.messageBar(), any(item.followVisibilityPreset() for item in items)
        yield
        if had_theme:
            text = tr("A theme cannot hold these layers, so the map is now locked to the theme's layers and styles.")
            bar.pushInfo("Projection Lab", escape(text))
        for item in items:
            item.layersToRender()  # which cuts them
            for text in refusals(item):
                bar.pushWarning("Projection Lab", escape(text))
        if not all(is_on_page(legend) for item in items for legend in legends_of(item)):
            bar.pushWarning("Projection Lab", escape(tr(NO_ROOM)))
