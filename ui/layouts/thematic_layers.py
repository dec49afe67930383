"""The user's own layers in the legend of a sheet."""

from __future__ import annotations

from collections.abc import Collection

from qgis.core import (
    QgsLayerTree,
    QgsLayerTreeLayer,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...core.errors import LabError
from ...core.gis.cutting.world_gap import is_world_map
from ...core.text import mark, tr
from ..picture.picture_layers import is_ours
from ..picture.project_storage import state_from_json
from .map_keys import SETTINGS, THEMATIC

SOME_CLASSES = mark("{layer} ({shown} of {count} classes)")
_MOST_CLASSES, _SAMPLE = 60, 12  # a page has no room for more, so the legend then gives the first few
_THEMATIC_RASTERS = "paletted", "singlebandpseudocolor"


def thematic_layers(item: QgsLayoutItemMap) -> list[QgsMapLayer]:
    """The user's layers that a sheet's legend explains, from the top down. Any other map has none."""
    if not item.customProperty(THEMATIC):
        return []
    try:
        territory = state_from_json(item.customProperty(SETTINGS, "")).settings.territory
    except LabError:  # the legend says so
        territory = ""
    return [layer for layer in item.layers() if not is_ours(layer) and _needs_key(layer, territory)]


def _needs_key(layer: QgsMapLayer, territory: str) -> bool:
    """False for a backdrop, such as imagery or the plain world map, and for a plain territory, which has its row."""
    if not isinstance(layer, (QgsVectorLayer, QgsRasterLayer)) or layer.renderer() is None:
        return False
    if isinstance(layer, QgsRasterLayer):
        return layer.renderer().type() in _THEMATIC_RASTERS
    if layer.renderer().type() == "singleSymbol":
        return not is_world_map(layer.source()) and layer.id() != territory
    return bool(layer.renderer().legendSymbolItems())


def list_thematic_layers(legend: QgsLayoutItemLegend, listed_before: Collection[QgsMapLayer] = ()) -> None:
    """Lists the map's thematic layers at the top of the legend. Those `listed_before` stay as the user left them."""
    item, root = legend.linkedMap(), legend.model().rootGroup()
    for node in root.children():
        if QgsLayerTree.isLayer(node) and node.customProperty(THEMATIC) and node.layer() not in item.layers():
            root.removeChildNode(node)
    place = 0
    for layer in thematic_layers(item):
        if layer not in listed_before and not root.findLayer(layer):
            _style(legend, root.insertLayer(min(place, len(root.children())), layer))
        place += root.findLayer(layer) is not None


def _style(legend: QgsLayoutItemLegend, node: QgsLayerTreeLayer) -> None:
    node.setCustomProperty(THEMATIC, 1)
    model, count = legend.model(), len(legend.model().layerLegendNodes(node))
    if count > 1:
        QgsLegendRenderer.setNodeLegendStyle(node, QgsLegendStyle.Style.Subgroup)
    if count > _MOST_CLASSES:
        QgsMapLayerLegendUtils.setLegendNodeOrder(node, list(range(_SAMPLE)))
        title = tr(SOME_CLASSES).format(layer=node.name(), shown=_SAMPLE, count=count)
        node.setCustomProperty("legend/title-label", title)
        model.refreshLayerLegend(node)
