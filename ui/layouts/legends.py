"""The legend of a map's own distortion, and the other legends of a layout."""

from __future__ import annotations

from qgis.core import (
    Qgis,
    QgsExpression,
    QgsLayerTree,
    QgsLayerTreeGroup,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutUtils,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF, QSizeF

from ...core.gis.drawing.picture_options import ROLES
from ...core.text import tr
from ..picture.picture_layers import LAYOUT_KEY, LAYOUT_ROLE, role_of
from .free_space import in_layout_units, is_clear, move_to, outgrows_its_place, room_near, room_off_the_page
from .map_keys import TERRITORY, key_of, own_layers, sharers
from .map_layers import in_order, layers_by_key
from .thematic_layers import list_thematic_layers
from .type_sizes import font, set_font

#: The roles that have a heading and colours in a legend.
COLOURED = ("lines", "ellipses", "bands")
_IS_OURS, _TREE = "projection_lab/legend", "projectionLabTree"
_WIDTH = 56.0  # millimetres that a legend of one column may come to need, as its map changes
#: The numbers of columns, and whether a layer's classes may be split between them, from the best arrangement down.
_ARRANGEMENTS = (*((count, False) for count in range(1, 5)), *((count, True) for count in range(2, 9)))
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


def relink_legends(item: QgsLayoutItemMap) -> None:
    """Links legends to their map again, which Undo does not do when it restores a deleted map."""
    for legend in _legends_beside(item):
        if legend.linkedMap() is None and legend.customProperty(LAYOUT_KEY) == key_of(item):
            legend.setLinkedMap(item)
            fill_legend(legend)


def _legends_beside(item: QgsLayoutItemMap) -> list[QgsLayoutItemLegend]:
    legends = (neighbour for neighbour in item.layout().items() if isinstance(neighbour, QgsLayoutItemLegend))
    return [legend for legend in legends if legend.customProperty(_IS_OURS)]


def add_legend(item: QgsLayoutItemMap) -> None:
    """Adds a legend of the map's layers where the page has room for it, and otherwise beside the page."""
    layout = item.layout()
    legend = QgsLayoutItemLegend(layout)
    legend.setCustomProperty(_IS_OURS, 1)
    legend.setLinkedMap(item)
    _stop_following_project(legend)
    legend.setTitle("")
    legend.setSymbolWidth(6)
    legend.setSymbolHeight(3)
    legend.setBoxSpace(1.5)
    legend.setColumnSpace(7)
    for part, size, above, below in (
        (QgsLegendStyle.Style.Title, 8, 0.0, 0.0),
        (QgsLegendStyle.Style.Group, 8, 3.5, 0.0),
        (QgsLegendStyle.Style.Subgroup, 7.5, 3.5, 0.5),
        (QgsLegendStyle.Style.Symbol, 7, 1.2, 0.0),
        (QgsLegendStyle.Style.SymbolLabel, 7, 0.0, 0.0),
    ):
        legend_style = legend.rstyle(part)
        set_font(legend_style, font(size, is_bold=part == QgsLegendStyle.Style.Group))
        legend_style.setMargin(QgsLegendStyle.Side.Top, above)
        legend_style.setMargin(QgsLegendStyle.Side.Bottom, below)
    fill_legend(legend)
    find_room(legend)
    layout.addLayoutItem(legend)


def keep_clear(legend: QgsLayoutItemLegend) -> None:
    """Moves a legend whose new contents would reach another item or the page's edge. One that is on a map stays."""
    now = legend.sceneBoundingRect()
    if is_clear(legend, now) and outgrows_its_place(legend, QRectF(now.topLeft(), _size_of(legend))):
        legend.beginCommand(tr("Legend"))
        find_room(legend)
        legend.endCommand()


def find_room(legend: QgsLayoutItemLegend) -> None:
    """Puts the legend near its map, in the fewest columns for which the page has room."""
    item = legend.linkedMap()
    for columns, is_split in (*_ARRANGEMENTS, _ARRANGEMENTS[0]):
        legend.setColumnCount(columns)
        legend.setSplitLayer(is_split)
        size = _size_of(legend)
        for wanted in (size.expandedTo(QSizeF(in_layout_units(item, _WIDTH), 0)), size):
            if place := room_near(item, wanted, legend):
                move_to(legend, place)
                return
    move_to(legend, room_off_the_page(item, size, legend))


def _size_of(legend: QgsLayoutItemLegend) -> QSizeF:
    """The size that the legend will have. QGIS works that out only when it first paints it."""
    item = legend.linkedMap()
    for owner in sharers(item) or [item]:
        owner.layersToRender()  # which draws its distortion
    context = QgsLayoutUtils.createRenderContextForLayout(legend.layout(), None)
    context.setExpressionContext(legend.createExpressionContext())
    size = QgsLegendRenderer(legend.model(), legend.legendSettings()).minimumSize(context)
    return size * in_layout_units(item, 1)


def fill_legend(legend: QgsLayoutItemLegend) -> None:
    """Lists its map's layers in the legend. Its headings are expressions, since it would keep the first names."""
    item = legend.linkedMap()
    by_key = layers_by_key(item.layout().project())
    if follows_project(legend) or key_of(item) not in by_key:  # it then shows the project's own tree
        return
    legend.setCustomProperty(LAYOUT_KEY, key_of(item))
    root = legend.model().rootGroup()
    root.removeAllChildren()
    keys = (key_of(owner) for owner in sharers(item) or [item])
    titles = ", ".join(_text_of(by_key[key][0], "title") for key in keys if key in by_key)
    heading = root.addGroup(f"[% array_to_string(array_distinct(array({titles})), '\\n') %]")
    QgsLegendRenderer.setNodeLegendStyle(heading, QgsLegendStyle.Style.Group)
    for layer in in_order(own_layers(item.layout().project())[key_of(item)], (*ROLES, TERRITORY)):
        parent = heading
        if role_of(layer, LAYOUT_ROLE) in COLOURED:
            parent = heading.addGroup(f"[% {_text_of(layer, 'name')} %]")
            QgsLegendRenderer.setNodeLegendStyle(parent, QgsLegendStyle.Style.Subgroup)
        QgsLegendRenderer.setNodeLegendStyle(parent.addLayer(layer), QgsLegendStyle.Style.Hidden)
    list_thematic_layers(legend)
    legend.updateLegend()


def _text_of(layer: QgsVectorLayer, name: str) -> str:
    """The expression for a layer's title, or for its name up to the tab."""
    text = f"layer_property({QgsExpression.quotedString(layer.id())}, '{name}')"
    return f"wordwrap(string_to_array({text}, char(9))[0], {_LETTERS})"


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
