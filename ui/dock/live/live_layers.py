"""The live layers: real memory layers in one group, refilled as the map moves."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsMapSettings,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgisInterface, QgsMapCanvas
from qgis.PyQt.QtCore import QObject, Qt, QTimer, pyqtSignal, pyqtSlot

from ....core.gis.drawing.picture_contents import Picture
from ....core.gis.drawing.picture_options import ROLES
from ...picture.disposal import delete_after_rendering
from ...picture.picture_layers import (
    RETRY,
    ROLE,
    is_asking,
    is_ours,
    keeping_clean,
    layer_name,
    look_of,
    make_layer,
    refill,
    role_of,
)
from .main_map import confine_to_main_map, mark_as_main, unmark

_NAME, _GROUP = "projection_lab/name", "projection_lab/group"


class LiveLayers(QObject):
    """Adds, refills and removes the dock's layers. It looks them up each time, so it never holds a deleted one."""

    #: The user removed the layer with this role.
    removed = pyqtSignal(str)
    #: The user gave a layer this name.
    renamed = pyqtSignal(str)

    def __init__(self, iface: QgisInterface, parent: QObject) -> None:
        super().__init__(parent)
        self._iface, self._project = iface, QgsProject.instance()
        self._is_own_doing = self._may_be_stale = False
        self._looks: dict[str, object] = {}
        self._unwanted: list[str] = []
        self._reach: tuple[list[object], QgsRectangle] = [], QgsRectangle()
        self._retry = QTimer(self, singleShot=True, interval=RETRY, timeout=self._remove_quietly)
        self._announcing = QTimer(self, singleShot=True, interval=RETRY, timeout=self._announce_layers)
        # Queued, since the map takes no wish for a repaint while it is announcing the last one.
        iface.mapCanvas().mapCanvasRefreshed.connect(self._repaint_if_stale, Qt.ConnectionType.QueuedConnection)

    def by_role(self) -> dict[str, QgsVectorLayer]:
        layers = {role_of(layer): layer for layer in self._project.mapLayers().values()}
        return {role: layers[role] for role in ROLES if role in layers}

    def users_layers(self) -> list[QgsMapLayer]:
        return [layer for layer in self._project.mapLayers().values() if layer.isSpatial() and not is_ours(layer)]

    def notice_removal(self, ids: list[str]) -> None:
        for layer in () if self._is_own_doing else map(self._project.mapLayer, ids):
            if layer and role_of(layer):
                self.removed.emit(role_of(layer))

    def show(self, picture: Picture, crs: QgsCoordinateReferenceSystem) -> None:
        self._stop_rendering()
        mark_as_main(self._iface.mapCanvas())  # each time, since reading a project replaces its variables
        with self._quietly():
            layers = self.by_role()
            self._unwanted = [layer.id() for role, layer in layers.items() if role not in picture.tables]
            self._remove_unwanted()
            reach = self._users_extent(crs)
            for role in picture.tables:
                layer = layers.get(role) or self._add(role, crs)
                refill(layer, role, picture, crs)
                # Or Zoom Full would take in the view itself, and creep outwards with each click.
                if layer.extent().intersects(reach):
                    layer.setExtent(layer.extent().intersect(reach))
                self._name_and_style(role, layer, picture)
                layer.triggerRepaint()
        self._iface.mapCanvas().refresh()

    def empty(self, crs: QgsCoordinateReferenceSystem | None = None) -> None:
        """Clears the layers, and moves them to `crs`. In any CRS but the map's, QGIS would ask about a datum shift."""
        if self.by_role():
            self._stop_rendering()
            self._iface.mapCanvas().refresh()
        with self._quietly():
            for role, layer in self.by_role().items():
                refill(layer, role, None, crs)
                layer.triggerRepaint()

    def remove(self) -> None:
        self._unwanted = []
        with self._quietly():
            self._take_out([layer.id() for layer in self._project.mapLayers().values() if role_of(layer)])
            group = self._find_group(self._project.layerTreeRoot())
            if group is not None:
                # QGIS adds a new layer beside the selected one, so some of the user's may be in here.
                parent = group.parent()
                parent.insertChildNodes(parent.children().index(group), [node.clone() for node in group.children()])
                parent.removeChildNode(group)
        self._looks.clear()
        unmark(self._iface.mapCanvas())

    def _users_extent(self, crs: QgsCoordinateReferenceSystem) -> QgsRectangle:
        """The extent of the user's layers. It is cached, since QGIS takes a thousand transforms a layer to find it."""
        canvas = self._iface.mapCanvas()
        given = [crs, *((layer.crs(), layer.extent()) for layer in canvas.layers() if not role_of(layer))]
        if given != self._reach[0]:
            self._reach = given, users_extent(canvas, crs)
        return self._reach[1]

    def _remove_unwanted(self) -> None:
        if self._unwanted and is_asking():
            self._retry.start()
        else:
            self._take_out(self._unwanted)
            self._unwanted = []

    def _take_out(self, ids: list[str]) -> None:
        for layer in (layer for layer in map(self._project.mapLayer, ids) if layer is not None):
            delete_after_rendering(self._project.takeMapLayer(layer), self._iface.mapCanvas())

    def _remove_quietly(self) -> None:
        with self._quietly():
            self._remove_unwanted()

    def _announce_layers(self) -> None:
        """Tells the map of the layers again, since it misses those added while it asks about a datum shift."""
        if is_asking():
            self._announcing.start()
        else:
            with self._quietly():
                self._project.layerTreeRoot().layerOrderChanged.emit()

    def _stop_rendering(self) -> None:
        """Stops the render, and notes that it may still put stale layers into the map's cache."""
        canvas = self._iface.mapCanvas()
        self._may_be_stale = self._may_be_stale or canvas.isDrawing()
        canvas.stopRendering()

    def _repaint_if_stale(self) -> None:
        if self._may_be_stale:
            self._may_be_stale = False
            for layer in self.by_role().values():
                layer.triggerRepaint()

    @contextmanager
    def _quietly(self) -> Iterator[None]:
        active = self._iface.activeLayer()
        was_users, self._is_own_doing = active is None or not role_of(active), True
        try:
            with keeping_clean(self._project):
                yield
        finally:
            self._is_own_doing = False
        if was_users and self._iface.activeLayer() is not active:
            self._iface.layerTreeView().setCurrentLayer(active)

    def _add(self, role: str, crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
        layer = make_layer(ROLE, role, crs)
        layer.setCustomProperty(_NAME, layer.name())
        self._project.addMapLayer(layer, False)
        if is_asking():
            self._announcing.start()
        root = self._project.layerTreeRoot()
        group = self._find_group(root)
        if group is None:
            group = root.insertGroup(0, "Projection Lab")
            group.setCustomProperty(_GROUP, 1)
        above = [
            node for node in group.findLayers() if node.layer() and role_of(node.layer()) in ROLES[: ROLES.index(role)]
        ]
        group.insertLayer(min(len(above), len(group.children())), layer).setExpanded(False)
        if len(group.children()) == 1:  # the legend shows an empty group as closed, whatever the group says
            group.setExpanded(False)
            group.setExpanded(True)
        return layer

    def _find_group(self, parent: QgsLayerTreeGroup) -> QgsLayerTreeGroup | None:
        for group in parent.findGroups():
            ours = group if group.customProperty(_GROUP) else self._find_group(group)
            if ours is not None:
                return ours
        return None

    def _name_and_style(self, role: str, layer: QgsVectorLayer, picture: Picture) -> None:
        name = layer_name(role, picture)
        if layer.name() == layer.customProperty(_NAME):
            layer.setName(name)
            layer.setCustomProperty(_NAME, name)
        elif layer.customProperty(_NAME):
            layer.setCustomProperty(_NAME, "")
            self.renamed.emit(layer.name())
        look, restyle = look_of(role, picture)
        # Restyling only when the classes change keeps the legend still, and spares a user's own touches.
        if self._looks.get(role) != (layer.id(), look):
            self._looks[role] = layer.id(), look
            restyle(layer)
        confine_to_main_map(layer)
        with suppress(TypeError):  # it is connected already
            layer.styleChanged.connect(self._restyled, Qt.ConnectionType.UniqueConnection)

    @pyqtSlot()  # so that the connection ends with this object
    def _restyled(self) -> None:
        """Keeps a layer out of other maps after the user has restyled it."""
        if not self._is_own_doing:
            confine_to_main_map(self.sender())


def users_extent(canvas: QgsMapCanvas, crs: QgsCoordinateReferenceSystem) -> QgsRectangle:
    """The extent of the user's own layers on the map, in `crs`."""
    settings = QgsMapSettings()
    settings.setDestinationCrs(crs)
    settings.setTransformContext(QgsProject.instance().transformContext())
    settings.setLayers([layer for layer in canvas.layers() if not role_of(layer)])
    return settings.fullExtent()
