"""Keeps the project's layouts in step with its layers, whether or not the dock is open."""

from __future__ import annotations

from typing import Callable

from qgis.core import QgsProject
from qgis.gui import QgisInterface, QgsLayoutDesignerInterface
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtBoundSignal, pyqtSlot

from ...core.text import tr
from ..optional import optional_part
from ..picture.dock_state import DockState
from ..picture.picture_layers import RETRY, is_asking, keeping_clean, role_of
from .actions import DesignerActions
from .layout_maps import tend_maps, unused_layers
from .legends import hide_dock_layers
from .map_keys import maps_with_distortion, own_layers
from .map_layers import outdate


class LayoutWatcher(QObject):
    """Updates the layout maps' layers and legends as the project changes, and adds the actions to each designer."""

    def __init__(self, iface: QgisInterface, dock_state: Callable[[], DockState], parent: QObject) -> None:
        super().__init__(parent)
        self._iface, self._dock_state, self._project = iface, dock_state, QgsProject.instance()
        self._actions: list[DesignerActions] = []
        self._is_loading = False
        self._timer = QTimer(self, singleShot=True, timeout=self.tend)
        project, tree = self._project, self._project.layerTreeRoot()
        self._connections: list[tuple[pyqtBoundSignal, Callable[..., None]]] = [
            *(
                (signal, self._changed)
                for signal in (
                    tree.addedChildren,
                    tree.removedChildren,
                    tree.visibilityChanged,
                    tree.layerOrderChanged,
                    tree.nameChanged,
                    project.layoutManager().layoutRemoved,
                )
            ),
            (tree.customPropertyChanged, self._changed),
            (project.layoutManager().layoutAdded, self._layout_added),
            (project.layerLoaded, self._loading),
            (project.readProject, self._loaded),
            (project.cleared, self._loaded),
            (project.transformContextChanged, self._outdate_all),
            (iface.mapCanvas().destinationCrsChanged, self._crs_changed),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)
        for layout in project.layoutManager().printLayouts():
            self._layout_added(layout.name())
        with optional_part(tr("Show distortion in the layout designer")):
            iface.layoutDesignerOpened.connect(self._designer_opened)
            self._connections.append((iface.layoutDesignerOpened, self._designer_opened))
            for designer in iface.openLayoutDesigners():
                self._add_actions(designer)

    def remove(self) -> None:
        for signal, slot in self._connections:
            signal.disconnect(slot)
        with optional_part(tr("Legend")):
            hide_dock_layers(self._project, are_hidden=False)
        for part in (*self._actions, self):
            if not sip.isdeleted(part):
                sip.delete(part)

    def tend(self) -> None:
        if not self._is_loading:
            with keeping_clean(self._project), optional_part(tr("Distortion in print layouts")):
                tend_maps(self._project)
                with optional_part(tr("Legend")):
                    hide_dock_layers(self._project)
                self._remove_unused()

    def _remove_unused(self) -> None:
        """Removes unused layers, but not while a designer is open: QGIS crashes if that shows a deleted map."""
        unused = unused_layers(self._project) if all(map(sip.isdeleted, self._actions)) else []
        if unused and is_asking():
            self._timer.start(RETRY)
        else:
            self._project.removeMapLayers(unused)
            self._timer.stop()

    def _changed(self, *_signalled: object) -> None:
        self._timer.start(0)

    @pyqtSlot()  # so that the connection ends with this object
    def _edited(self) -> None:
        self._changed()

    def _layout_added(self, name: str) -> None:
        layout = self._project.layoutManager().layoutByName(name)
        if hasattr(layout, "undoStack"):  # a report has none
            layout.undoStack().stack().indexChanged.connect(self._edited)
        self._changed()

    def _loading(self, *_signalled: object) -> None:
        """Pauses while a project is read, since QGIS handles events when the layers are there and their maps not."""
        self._is_loading = True

    def _loaded(self, *_signalled: object) -> None:
        self._is_loading = False
        self._changed()

    def _outdate_all(self) -> None:
        for layers in own_layers(self._project).values():
            outdate(layers)

    def _crs_changed(self) -> None:
        """Moves the layers to the project's new CRS. In any other, they would make QGIS ask about a datum shift."""
        with keeping_clean(self._project):
            for layers in own_layers(self._project).values():
                outdate(layers, self._project.crs())

    def _add_actions(self, designer: QgsLayoutDesignerInterface) -> None:
        actions = DesignerActions(designer, self._dock_state)
        actions.destroyed.connect(self._edited)
        self._actions = [*(older for older in self._actions if not sip.isdeleted(older)), actions]

    def _designer_opened(self, designer: QgsLayoutDesignerInterface) -> None:
        self._add_actions(designer)
        has_own = any(item.scene() is designer.view().scene() for item in maps_with_distortion(self._project))
        if not has_own and any(role_of(layer) for layer in self._project.mapLayers().values()):
            text = tr("The dock's layers are for the main map. For a map here, use Items ▸ Show distortion.")
            designer.messageBar().pushInfo("Projection Lab", text)
