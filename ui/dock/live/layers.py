"""The live layers: real memory layers in one group, refilled as the map moves."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsMapSettings,
    QgsMemoryProviderUtils,
    QgsProject,
    QgsProjectDirtyBlocker,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ....core.gis.drawing.picture import ROLES, Picture
from ....core.text import format_number, tr
from ...styles import style_bands, style_by_measure, style_graticule, style_lines, style_references

_ROLE, _OWNER, _NAME, _GROUP = (f"projection_lab/{key}" for key in ("role", "id", "name", "group"))


@contextmanager
def keeping_clean(project: QgsProject) -> Iterator[None]:
    """Changes made here do not mark the project as changed."""
    blocker = QgsProjectDirtyBlocker(project)
    try:
        yield
    finally:
        del blocker


def role_of(layer: QgsMapLayer) -> str:
    """Empty for a user's layer. A duplicate of a live layer is the user's, since it has another id."""
    return str(layer.customProperty(_ROLE, "")) if layer.customProperty(_OWNER, "") == layer.id() else ""


class LiveLayers(QObject):
    """It holds no layer itself and looks them up in the project, so it is never left with a deleted one."""

    #: The user removed the layer with this role.
    removed = pyqtSignal(str)
    renamed = pyqtSignal(str)

    def __init__(self, iface: Any, parent: QObject) -> None:
        super().__init__(parent)
        self._iface, self._project = iface, QgsProject.instance()
        self._is_own_doing = False
        self._looks: dict[str, object] = {}

    def by_role(self) -> dict[str, QgsVectorLayer]:
        found = {role_of(layer): layer for layer in self._project.mapLayers().values()}
        return {role: found[role] for role in ROLES if role in found}

    def users_layers(self) -> list[QgsMapLayer]:
        return [layer for layer in self._project.mapLayers().values() if layer.isSpatial() and not role_of(layer)]

    def notice_removal(self, ids: list[str]) -> None:
        for layer in () if self._is_own_doing else map(self._project.mapLayer, ids):
            if layer and role_of(layer):
                self.removed.emit(role_of(layer))

    def show(self, picture: Picture, crs: QgsCoordinateReferenceSystem) -> None:
        # A render that is just ending would put the old picture into the map's cache after we have cleared it.
        self._iface.mapCanvas().stopRendering()
        with self._quietly():
            layers = self.by_role()
            self._project.removeMapLayers([layer.id() for role, layer in layers.items() if role not in picture.tables])
            reach = self._users_extent(crs)
            for role in picture.tables:
                layer = layers.get(role) or self._add(role, picture, crs)
                if layer.crs() != crs:
                    layer.setCrs(crs)
                layer.dataProvider().truncate()
                layer.dataProvider().addFeatures(picture.features[role])
                layer.updateExtents()
                # Or Zoom Full would take in the view itself, and creep outwards with each click.
                if layer.extent().intersects(reach):
                    layer.setExtent(layer.extent().intersect(reach))
                self._name_and_style(role, layer, picture)
                layer.triggerRepaint()
        self._iface.mapCanvas().refresh()

    def empty(self, crs: QgsCoordinateReferenceSystem | None = None) -> None:
        """With `crs`, they also move to it. In any other than the map's, QGIS would ask about a datum shift."""
        with self._quietly():
            for layer in self.by_role().values():
                layer.dataProvider().truncate()
                layer.updateExtents()
                if crs is not None:
                    layer.setCrs(crs)
                layer.triggerRepaint()

    def remove(self) -> None:
        with self._quietly():
            self._project.removeMapLayers(
                [layer.id() for layer in self._project.mapLayers().values() if role_of(layer)]
            )
            group = self._find_group(self._project.layerTreeRoot())
            if group is not None:
                # QGIS adds a new layer beside the selected one, so some of the user's may be in here.
                parent = group.parent()
                parent.insertChildNodes(parent.children().index(group), [node.clone() for node in group.children()])
                parent.removeChildNode(group)
        self._looks.clear()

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

    def _add(self, role: str, picture: Picture, crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
        table = picture.tables[role]
        layer = QgsMemoryProviderUtils.createMemoryLayer("projection_lab", table.fields, table.wkb_type, crs)
        for key, value in ((_ROLE, role), (_OWNER, layer.id()), (_NAME, layer.name()), ("skipMemoryLayersCheck", 1)):
            layer.setCustomProperty(key, value)
        layer.setReadOnly(True)
        self._project.addMapLayer(layer, False)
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
            found = group if group.customProperty(_GROUP) else self._find_group(group)
            if found is not None:
                return found
        return None

    def _users_extent(self, crs: QgsCoordinateReferenceSystem) -> QgsRectangle:
        settings = QgsMapSettings()
        settings.setDestinationCrs(crs)
        settings.setTransformContext(self._project.transformContext())
        settings.setLayers([layer for layer in self._iface.mapCanvas().layers() if not role_of(layer)])
        return settings.fullExtent()

    def _name_and_style(self, role: str, layer: QgsVectorLayer, picture: Picture) -> None:
        name = layer_name(role, picture)
        if layer.name() == layer.customProperty(_NAME):
            layer.setName(name)
            layer.setCustomProperty(_NAME, name)
        elif layer.customProperty(_NAME):
            layer.setCustomProperty(_NAME, "")
            self.renamed.emit(layer.name())
        measure, levels = picture.measure, picture.levels
        classes = measure, tuple(map(levels.label, levels.values))
        look, restyle = {
            "lines": (
                (classes, set(picture.drawn_levels)),
                lambda: style_lines(layer, measure, levels, picture.drawn_levels),
            ),
            "bands": (
                [band[2] for band in picture.drawn_bands],
                lambda: style_bands(layer, measure, picture.drawn_bands),
            ),
            "ellipses": (classes, lambda: style_by_measure(layer, measure, levels)),
            "references": (None, lambda: style_references(layer)),
            "graticule": (None, lambda: style_graticule(layer)),
        }[role]
        # Restyling only when the classes change keeps the legend still, and spares a user's own touches.
        if self._looks.get(role) != (layer.id(), look):
            self._looks[role] = layer.id(), look
            restyle()


def layer_name(role: str, picture: Picture) -> str:
    radius = picture.sizes.radius or 0
    length = f"{format_number(radius / 1000)} km" if radius >= 1000 else f"{format_number(radius)} m"
    return {
        "lines": tr(picture.measure.title),
        "bands": f"{tr(picture.measure.title)} ({tr('bands')})",
        "ellipses": picture.sizes.title,
        "references": tr("Undistorted circles, radius {length}").format(length=length),
        "graticule": tr("Graticule"),
    }[role]
