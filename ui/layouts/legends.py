"""The legend of a map's own distortion, and the other legends of a layout."""

from __future__ import annotations

from qgis.core import (
    Qgis,
    QgsExpression,
    QgsLayerTree,
    QgsLayerTreeGroup,
    QgsLayoutItem,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsProject,
    QgsVectorLayer,
)

from ..picture.picture_layers import LAYOUT_KEY, LAYOUT_ROLE, role_of
from .type_sizes import font, set_font

_IS_OURS, _TREE = "projection_lab/legend", "projectionLabTree"
_WIDTH, _GAP = 56.0, 3.0  # millimetres
_LETTERS = 32  # to a line of a heading


def legends_of(item: QgsLayoutItemMap) -> list[QgsLayoutItemLegend]:
    return [legend for legend in _legends_beside(item) if legend.linkedMap() is item]


def follows_project(legend: QgsLayoutItemLegend) -> bool:
    """True if the legend lists the project's layers, all or the visible ones, and has no list of its own."""
    if hasattr(legend, "syncMode"):  # from QGIS 4.0
        return bool(legend.syncMode() != Qgis.LegendSyncMode.Manual)
    return bool(legend.autoUpdateModel())


def _stop_following_project(legend: QgsLayoutItemLegend) -> None:
    if hasattr(legend, "setSyncMode"):
        legend.setSyncMode(Qgis.LegendSyncMode.Manual)
    else:
        legend.setAutoUpdateModel(False)


def relink_legends(item: QgsLayoutItemMap, key: str, layers: list[QgsVectorLayer]) -> None:
    """Links legends to their map again, which Undo does not do when it restores a deleted map."""
    for legend in _legends_beside(item):
        if legend.linkedMap() is None and legend.customProperty(LAYOUT_KEY) == key:
            legend.setLinkedMap(item)
            fill_legend(legend, layers)


def _legends_beside(item: QgsLayoutItemMap) -> list[QgsLayoutItemLegend]:
    legends = (neighbour for neighbour in item.layout().items() if isinstance(neighbour, QgsLayoutItemLegend))
    return [legend for legend in legends if legend.customProperty(_IS_OURS)]


def add_legend(item: QgsLayoutItemMap, layers: list[QgsVectorLayer]) -> None:
    """Adds a legend of these layers beside the map if the page has room, and otherwise in the map's corner."""
    layout = item.layout()
    legend = QgsLayoutItemLegend(layout)
    legend.setCustomProperty(_IS_OURS, 1)
    legend.setLinkedMap(item)
    _stop_following_project(legend)
    legend.setTitle("")
    legend.setSymbolWidth(6)
    legend.setSymbolHeight(3)
    legend.setBoxSpace(1.5)
    for part, size, above, below in (
        (QgsLegendStyle.Style.Title, 8, 0.0, 0.0),
        (QgsLegendStyle.Style.Group, 8, 0.0, 0.0),
        (QgsLegendStyle.Style.Subgroup, 7.5, 3.5, 0.5),
        (QgsLegendStyle.Style.Symbol, 7, 1.2, 0.0),
        (QgsLegendStyle.Style.SymbolLabel, 7, 0.0, 0.0),
    ):
        legend_style = legend.rstyle(part)
        set_font(legend_style, font(size, is_bold=part == QgsLegendStyle.Style.Group))
        legend_style.setMargin(QgsLegendStyle.Side.Top, above)
        legend_style.setMargin(QgsLegendStyle.Side.Bottom, below)
    fill_legend(legend, layers)
    frame, page = item.sceneBoundingRect(), layout.pageCollection().page(max(item.page(), 0))
    edge = page.sceneBoundingRect().right() if page else frame.right()
    is_beside = edge - frame.right() >= _WIDTH + _GAP
    legend.attemptResize(QgsLayoutSize(_WIDTH, _WIDTH))
    legend.setReferencePoint(
        QgsLayoutItem.ReferencePoint.UpperLeft if is_beside else QgsLayoutItem.ReferencePoint.UpperRight
    )
    legend.setFrameEnabled(not is_beside)
    x, y = (frame.right() + _GAP, frame.top()) if is_beside else (min(frame.right(), edge) - _GAP, frame.top() + _GAP)
    legend.attemptMove(QgsLayoutPoint(x, y, layout.units()))
    layout.addLayoutItem(legend)


def fill_legend(legend: QgsLayoutItemLegend, layers: list[QgsVectorLayer]) -> None:
    """Lists the layers in the legend. Its headings are expressions, since it would keep the first names it saw."""
    if follows_project(legend) or not layers:  # it then shows the project's own tree
        return
    legend.setCustomProperty(LAYOUT_KEY, layers[0].customProperty(LAYOUT_KEY))
    root = legend.model().rootGroup()
    root.removeAllChildren()
    heading = root.addGroup(_text_of(layers[0], "title"))
    QgsLegendRenderer.setNodeLegendStyle(heading, QgsLegendStyle.Style.Group)
    for layer in layers:
        parent = heading
        if role_of(layer, LAYOUT_ROLE) in ("lines", "ellipses", "bands"):
            parent = heading.addGroup(_text_of(layer, "name"))
            QgsLegendRenderer.setNodeLegendStyle(parent, QgsLegendStyle.Style.Subgroup)
        QgsLegendRenderer.setNodeLegendStyle(parent.addLayer(layer), QgsLegendStyle.Style.Hidden)
    legend.updateLegend()


def _text_of(layer: QgsVectorLayer, name: str) -> str:
    return f"[% wordwrap(layer_property({QgsExpression.quotedString(layer.id())}, '{name}'), {_LETTERS}) %]"


def hide_dock_layers(project: QgsProject, *, are_hidden: bool = True) -> None:
    """Hides the dock's layers from legends of the whole project, by giving those an unsaved copy of its tree."""
    has_any = are_hidden and any(role_of(layer) for layer in project.mapLayers().values())
    items = (item for layout in project.layoutManager().printLayouts() for item in layout.items())
    for legend in (item for item in items if isinstance(item, QgsLayoutItemLegend) and follows_project(item)):
        model = legend.model()
        before = model.findChildren(QgsLayerTree, _TREE)
        if not has_any and not before:
            continue
        tree = project.layerTreeRoot()
        if has_any:
            tree = tree.clone()
            _prune(tree)
            tree.setObjectName(_TREE)
            tree.setParent(model)
        model.setRootGroup(tree)
        for old in before:
            old.setObjectName("")
            old.deleteLater()
        legend.updateLegend()


def _prune(group: QgsLayerTreeGroup) -> None:
    """Removes the dock's layers from the group. A legend shows no heading for a group that is left empty."""
    for node in group.children():
        if QgsLayerTree.isGroup(node):
            _prune(node)
        elif node.layer() and role_of(node.layer()):
            group.removeChildNode(node)
