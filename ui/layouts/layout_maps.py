"""Giving a layout's map its own distortion, taking that away, and keeping its list of layers in order."""

from __future__ import annotations

from contextlib import suppress
from itertools import count

from qgis.core import QgsLayoutItemMap, QgsLayoutObject, QgsProject, QgsProperty, QgsVectorLayer

from ...core.errors import LabError
from ...core.text import tr
from ..optional import optional_part
from ..picture.dock_state import DockState
from ..picture.picture_layers import LAYOUT_KEY, is_ours
from ..picture.project_storage import state_as_json
from .function import call_for
from .legends import add_legend, fill_legend, legends_of, relink_legends
from .map_layers import SETTINGS, add_layers, layers_by_key

_LAYERS = QgsLayoutObject.DataDefinedProperty.MapLayers


def key_of(item: QgsLayoutItemMap) -> str:
    """Empty for a map with no distortion of its own."""
    return str(item.customProperty(LAYOUT_KEY, "") or "")


def show_distortion(item: QgsLayoutItemMap, state: DockState) -> None:
    """With a legend. A map that has its distortion already gets the new settings."""
    listed = item.dataDefinedProperties().property(_LAYERS)
    if listed.isActive() and listed.expressionString() != call_for(key_of(item)):
        raise LabError(tr("This map's layers are chosen by an expression. Clear that first, beside Lock layers."))
    if not set(state.settings.roles) - {"references"}:
        raise LabError(tr("Nothing is ticked in the dock. Tick what is to be drawn, and try again."))
    layout, had_none = item.layout(), not key_of(item)
    layout.undoStack().beginMacro(tr("Show distortion"))
    item.beginCommand(tr("Show distortion"))
    if item.followVisibilityPreset():
        _lock_to_theme(item)
    elif had_none and item.layers():
        item.setKeepLayerSet(True)
    item.setCustomProperty(SETTINGS, state_as_json(DockState(state.settings, state.selection)))
    layers = _give_new_layers(item)
    item.endCommand()
    if had_none:
        with optional_part(tr("Legend")):
            add_legend(item, layers)
    layout.undoStack().endMacro()
    tend_maps(layout.project())


def remove_distortion(item: QgsLayoutItemMap) -> None:
    layout = item.layout()
    layout.undoStack().beginMacro(tr("Remove distortion"))
    for legend in legends_of(item):
        layout.removeLayoutItem(legend)
    item.beginCommand(tr("Remove distortion"))
    for name in (LAYOUT_KEY, SETTINGS):
        item.removeCustomProperty(name)
    item.dataDefinedProperties().setProperty(_LAYERS, QgsProperty())
    item.setLayers([layer for layer in item.layers() if not is_ours(layer)] if item.keepLayerSet() else [])
    item.endCommand()
    layout.undoStack().endMacro()
    item.refresh()
    tend_maps(layout.project())


def maps_with_distortion(project: QgsProject) -> list[QgsLayoutItemMap]:
    """From the bottom up, so that a map comes before its pasted copy."""
    items = (item for layout in project.layoutManager().printLayouts() for item in reversed(layout.items()))
    return [item for item in items if isinstance(item, QgsLayoutItemMap) and key_of(item)]


def tend_maps(project: QgsProject) -> None:
    """A copied map gets layers of its own, and one that is back by Undo gets its legend again."""
    unclaimed, maps = layers_by_key(project), maps_with_distortion(project)
    for item in maps:
        with optional_part(tr("Legend")):
            relink_legends(item, key_of(item), unclaimed.get(key_of(item), []))
        if key_of(item) in unclaimed:
            _list_layers(item, unclaimed.pop(key_of(item)))
        else:
            _rename_if_twin(item, maps)
            with suppress(LabError):  # its settings are from a newer release, and are left as they are
                _give_new_layers(item)


def unused_layers(project: QgsProject) -> list[str]:
    """The ids of those whose map is deleted, or has others now."""
    used = set(map(key_of, maps_with_distortion(project)))
    return [layer.id() for key, layers in layers_by_key(project).items() if key not in used for layer in layers]


def _rename_if_twin(item: QgsLayoutItemMap, maps: list[QgsLayoutItemMap]) -> None:
    """A pasted map has the id of its original, and would take over the labels that speak of that."""
    taken = {each.id() for each in maps if each is not item and each.scene() is item.scene()}
    if item.id() and item.id() in taken:
        item.setId(next(name for name in (f"{item.id()} ({number})" for number in count(2)) if name not in taken))


def _give_new_layers(item: QgsLayoutItemMap) -> list[QgsVectorLayer]:
    project = item.layout().project()
    key = add_layers(project, item.customProperty(SETTINGS, ""), item.crs())
    item.setCustomProperty(LAYOUT_KEY, key)
    item.dataDefinedProperties().setProperty(_LAYERS, QgsProperty.fromExpression(call_for(key)))
    layers = layers_by_key(project).get(key, [])
    _list_layers(item, layers)
    with optional_part(tr("Legend")):
        for legend in legends_of(item):
            fill_legend(legend, layers)
    return layers


def _list_layers(item: QgsLayoutItemMap, own: list[QgsVectorLayer]) -> None:
    """A map draws its list even if that is not locked. It then follows the project by way of this."""
    shown = item.layers() if item.keepLayerSet() else item.layout().project().mapThemeCollection().masterVisibleLayers()
    wanted = [*own, *(layer for layer in shown if not is_ours(layer))]
    if item.layers() != wanted:
        item.setLayers(wanted)
        item.refresh()


def _lock_to_theme(item: QgsLayoutItemMap) -> None:
    """A theme has room only for layers of the layer tree."""
    themes, name = item.layout().project().mapThemeCollection(), item.followVisibilityPresetName()
    item.setFollowVisibilityPreset(False)
    item.setKeepLayerSet(themes.hasMapTheme(name))
    item.setLayers(themes.mapThemeVisibleLayers(name))
    item.setKeepLayerStyles(themes.hasMapTheme(name))
    item.setLayerStyleOverrides(themes.mapThemeStyleOverrides(name))
