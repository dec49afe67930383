"""How a layout's map and its own layers find each other. docs/formats.md lists the custom properties."""

from __future__ import annotations

from qgis.core import QgsLayoutItemMap, QgsMapLayer, QgsProject

from ..picture.picture_layers import LAYOUT_KEY, LAYOUT_ROLE, mark_as_ours, role_of

SETTINGS = "projection_lab/settings"
#: The maps of a layout that have the same value of this property share one legend and one colour scale.
SHARED = "projection_lab/shared_scale"
HIGHLIGHTS = "projection_lab/highlights_territory"
#: The legend of a sheet's map lists the user's layers too. Their rows in it have the same property.
THEMATIC = "projection_lab/thematic"
#: A locator is too small for labels on its graticule.
LOCATOR = "projection_lab/locator"
#: The id of the user's layer that a copy or a twin stands for.
ORIGINAL = "projection_lab/original"
#: The roles of a map's own layers, beside those of a picture and of a map's frame.
TERRITORY, COPY, TWIN = "territory", "copy", "twin"
#: What a layer was last filled for. It is a property of the Qt object, which is not saved: neither are the features.
DRAWN_FOR = "projectionLabDrawnFor"


def key_of(owner: QgsLayoutItemMap | QgsMapLayer) -> str:
    """The key of a map's own layers, or an empty string if it has none."""
    return str(owner.customProperty(LAYOUT_KEY, "") or "")


def maps_with_distortion(project: QgsProject) -> list[QgsLayoutItemMap]:
    """The layout maps that have distortion layers, from the bottom up, so that each precedes its pasted copy."""
    items = (item for layout in project.layoutManager().printLayouts() for item in reversed(layout.items()))
    return [item for item in items if isinstance(item, QgsLayoutItemMap) and key_of(item)]


def sharers(item: QgsLayoutItemMap) -> list[QgsLayoutItemMap]:
    """The maps that share a legend with this one, which is among them. Empty if it has a legend of its own."""
    group, maps = item.customProperty(SHARED, ""), maps_with_distortion(item.layout().project())
    return [
        other for other in maps if group and other.scene() is item.scene() and other.customProperty(SHARED) == group
    ]


def own_layers(project: QgsProject) -> dict[str, list[QgsMapLayer]]:
    """The layers of all layout maps, of every role, by key."""
    by_key: dict[str, list[QgsMapLayer]] = {}
    for layer in project.mapLayers().values():
        if role_of(layer, LAYOUT_ROLE):
            by_key.setdefault(key_of(layer), []).append(layer)
    return by_key


def adopt(project: QgsProject, layer: QgsMapLayer, role: str, key: str) -> QgsMapLayer:
    """Adds a layer to the project, but not to its layer tree, as one of a map's own. Returns the layer."""
    mark_as_ours(layer, LAYOUT_ROLE, role)
    layer.setCustomProperty(LAYOUT_KEY, key)
    layer.setFlags(QgsMapLayer.LayerFlag.Private)
    name_uniquely(layer, layer.name())
    project.addMapLayer(layer, False)
    return layer


def name_uniquely(layer: QgsMapLayer, name: str) -> None:
    """Puts a tab and the layer's id after its name, since a map's data-defined layers are names between bars."""
    layer.setName(f"{name}\t{layer.id()}".replace("|", "/"))


def needs_drawing(layer: QgsMapLayer, case: str) -> bool:
    """True unless the layer was last filled for this case. It then counts as filled for it."""
    is_new = layer.property(DRAWN_FOR) != case
    layer.setProperty(DRAWN_FOR, case)
    return bool(is_new)
