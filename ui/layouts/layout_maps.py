"""Giving a layout's map its own distortion, taking that away, and keeping its list of layers in order."""

from __future__ import annotations

from contextlib import suppress
from itertools import count

from qgis.core import QgsLayoutItemMap, QgsLayoutObject, QgsProject, QgsProperty, QgsVectorLayer

from ...core.errors import LabError
from ...core.text import mark, tr
from ..optional import optional_part
from ..picture.dock_state import DockState
from ..picture.picture_layers import LAYOUT_KEY, is_ours
from ..picture.project_storage import state_as_json
from .function import call_for
from .legends import add_legend, fill_legend, legends_of, relink_legends
from .map_layers import SETTINGS, add_layers, layers_by_key

LAYERS_BY_EXPRESSION = mark("This map's layers are chosen by an expression. Clear that first, beside Lock layers.")
_LAYERS = QgsLayoutObject.DataDefinedProperty.MapLayers


def key_of(item: QgsLayoutItemMap) -> str:
    """The key of the map's own distortion layers, or an empty string if it has none."""
    return str(item.customProperty(LAYOUT_KEY, "") or "")


def show_distortion(item: QgsLayoutItemMap, state: DockState) -> None:
    """Gives the map its own distortion layers and a legend, or new settings if it has them already."""
    listed = item.dataDefinedProperties().property(_LAYERS)
    if listed.isActive() and listed.expressionString() != call_for(key_of(item)):
        raise LabError(tr(LAYERS_BY_EXPRESSION))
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
    """The layout maps that have distortion layers, from the bottom up, so that each precedes its pasted copy."""
    items = (item for layout in project.layoutManager().printLayouts() for item in reversed(layout.items()))
    return [item for item in items if isinstance(item, QgsLayoutItemMap) and key_of(item)]


def tend_maps(project: QgsProject) -> None:
    """Gives each copied map layers of its own, and gives each map that Undo has restored its legend again."""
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
    """The ids of the distortion layers whose map has been deleted, or has other layers now."""
    used = set(map(key_of, maps_with_distortion(project)))
    return [layer.id() for key, layers in layers_by_key(project).items() if key not in used for layer in layers]


def _rename_if_twin(item: QgsLayoutItemMap, maps: list[QgsLayoutItemMap]) -> None:
    """Gives a pasted map a new id, or it would take over the labels that refer to its original."""
    taken = {sibling.id() for sibling in maps if sibling is not item and sibling.scene() is item.scene()}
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
    """Sets the map's layers to its own and the user's. A map draws that list even if it is not locked."""
    shown = item.layers() if item.keepLayerSet() else item.layout().project().mapThemeCollection().masterVisibleLayers()
    wanted = [*own, *(layer for layer in shown if not is_ours(layer))]
    if item.layers() != wanted:
        item.setLayers(wanted)
        item.refresh()


def _lock_to_theme(item: QgsLayoutItemMap) -> None:
    """Locks the map to its theme's layers and styles, since a theme can hold only layers of the layer tree."""
    themes, name = item.layout().project().mapThemeCollection(), item.followVisibilityPresetName()
    item.setFollowVisibilityPreset(False)
    item.setKeepLayerSet(themes.hasMapTheme(name))
    item.setLayers(themes.mapThemeVisibleLayers(name))
    item.setKeepLayerStyles(themes.hasMapTheme(name))
    item.setLayerStyleOverrides(themes.mapThemeStyleOverrides(name))
