"""Giving a layout's map its own distortion, taking that away, and keeping its list of layers in order."""

from __future__ import annotations

from contextlib import suppress
from itertools import count

from qgis.core import QgsGeometry, QgsLayoutItemMap, QgsLayoutObject, QgsMapLayer, QgsProject, QgsProperty

from ...core.errors import LabError, OffTheMap
from ...core.gis.cutting.map_outline import map_outline
from ...core.gis.projector import crs_name, projector_of
from ...core.text import mark, tr
from ..optional import optional_part
from ..picture.dock_state import DockState
from ..picture.map_frame import NEATLINE, OCEAN
from ..picture.picture_layers import LAYOUT_KEY, LAYOUT_ROLE, is_ours, role_of
from ..picture.project_storage import state_as_json
from ..picture.settings import Settings
from .free_space import in_layout_units
from .function import call_for
from .legends import COLOURED, add_legend, fill_legend, follows_project, keep_clear, legends_of, relink_legends
from .map_keys import (
    HIGHLIGHTS,
    LOCATOR,
    ORIGINAL,
    SETTINGS,
    SHARED,
    TERRITORY,
    THEMATIC,
    key_of,
    maps_with_distortion,
    own_layers,
    sharers,
)
from .map_layers import add_layers, in_order, layers_by_key
from .thematic_layers import list_thematic_layers, thematic_layers

LAYERS_BY_EXPRESSION = mark("This map's layers are chosen by an expression. Clear that first, beside Lock layers.")
_LAYERS = QgsLayoutObject.DataDefinedProperty.MapLayers
_NEATLINE_ROOM = 1.0  # millimetres
#: The roles over the user's layers, from the top down. The neatline covers the white edges of the other lines.
_ABOVE = (NEATLINE, "lines", "ellipses", "references", TERRITORY, "graticule", "bands")


def show_distortion(item: QgsLayoutItemMap, state: DockState) -> None:
    """Gives the map its own distortion layers and a legend, or new settings if it has them already."""
    check_can_show(item, state.settings)
    stack, others = item.layout().undoStack(), [other for other in sharers(item) if other is not item]
    is_bare = bool(others) or not _needs_legend(item)  # else a missing legend is one that the user deleted
    stack.beginMacro(tr("Show distortion"))
    try:
        give_settings(item, state)
        if is_bare or legends_of(item):
            settle_legends([item])
        settle_legends(others)
    finally:
        stack.endMacro()
    tend_maps(item.layout().project())


def check_can_show(item: QgsLayoutItemMap, settings: Settings) -> None:
    """Raises a LabError if the map cannot be given layers for these settings."""
    listed = item.dataDefinedProperties().property(_LAYERS)
    if listed.isActive() and listed.expressionString() != call_for(key_of(item)):
        raise LabError(tr(LAYERS_BY_EXPRESSION))
    if not (set(settings.roles) - {"references"} or settings.is_cut or settings.has_ocean):
        raise LabError(tr("Nothing is ticked in the dock. Tick what is to be drawn, and try again."))


def give_settings(item: QgsLayoutItemMap, state: DockState, group: str = "") -> None:
    """Gives the map new layers for this state, as one step of Undo. `group` names the scale that it shares."""
    item.beginCommand(tr("Show distortion"))
    if item.followVisibilityPreset():
        _lock_to_theme(item)
    elif not key_of(item) and item.layers():
        item.setKeepLayerSet(True)
    item.setCustomProperty(SETTINGS, state_as_json(DockState(state.settings, state.selection)))
    item.removeCustomProperty(SHARED)
    if group:
        item.setCustomProperty(SHARED, group)
    _give_new_layers(item)
    item.endCommand()


def settle_legends(items: list[QgsLayoutItemMap]) -> None:
    """Leaves these maps one legend between them. A new one belongs to the first map."""
    with optional_part(tr("Legend")):
        legends = [legend for item in items for legend in legends_of(item)]
        for legend in legends[1:]:
            legend.layout().removeLayoutItem(legend)
        if legends:
            fill_legend(legends[0])
            keep_clear(legends[0])
        elif items and _needs_legend(items[0]):
            add_legend(items[0])


def remove_distortion(item: QgsLayoutItemMap) -> None:
    layout, others = item.layout(), [other for other in sharers(item) if other is not item]
    layout.undoStack().beginMacro(tr("Remove distortion"))
    for legend in legends_of(item):
        layout.removeLayoutItem(legend)
    item.beginCommand(tr("Remove distortion"))
    for name in (LAYOUT_KEY, SETTINGS, SHARED, HIGHLIGHTS, LOCATOR, THEMATIC):
        item.removeCustomProperty(name)
    item.dataDefinedProperties().setProperty(_LAYERS, QgsProperty())
    item.setLayers([layer for layer in item.layers() if not is_ours(layer)] if item.keepLayerSet() else [])
    item.endCommand()
    settle_legends(others)
    layout.undoStack().endMacro()
    item.refresh()
    tend_maps(layout.project())


def zoom_to_whole_map(item: QgsLayoutItemMap) -> None:
    """Shows all that the map's CRS can show, with room for the neatline."""
    outline = map_outline(projector_of(item.crs(), tr("The map's CRS")))
    if outline.isEmpty():
        raise OffTheMap(crs_name(item.crs()))
    centre = outline.boundingBox().center()
    outline = QgsGeometry(outline)
    outline.rotate(item.mapRotation(), centre)
    size = item.rect().size() / in_layout_units(item, 1)
    item.zoomToExtent(outline.boundingBox().scaled(1 + _NEATLINE_ROOM / min(size.width(), size.height())))


def _needs_legend(item: QgsLayoutItemMap) -> bool:
    """True if the map has layers that need a legend."""
    layers = layers_by_key(item.layout().project()).get(key_of(item), [])
    return any(role_of(layer, LAYOUT_ROLE) in COLOURED for layer in layers) or bool(thematic_layers(item))


def tend_maps(project: QgsProject) -> None:
    """Gives each copied map layers of its own, and gives each map that Undo has restored its legend again."""
    unclaimed, maps = layers_by_key(project), maps_with_distortion(project)
    for item in maps:
        with optional_part(tr("Legend")):
            relink_legends(item)
        if key_of(item) in unclaimed:
            del unclaimed[key_of(item)]
            before = item.layers()
            _list_layers(item)
            _follow_layers(item, before)
        else:
            _rename_if_twin(item, maps)
            with suppress(LabError):  # its settings are from a newer release, and are left as they are
                _give_new_layers(item)


def _follow_layers(item: QgsLayoutItemMap, before: list[QgsMapLayer]) -> None:
    """Keeps a sheet's legend in step with the user's layers, as they are shown, hidden and removed."""
    with optional_part(tr("Legend")):
        for legend in legends_of(item) if item.customProperty(THEMATIC) else ():
            if not follows_project(legend):
                rows = legend.model().rootGroup().findLayerIds()
                list_thematic_layers(legend, before)
                if legend.model().rootGroup().findLayerIds() != rows:
                    legend.updateLegend()
                    keep_clear(legend)


def unused_layers(project: QgsProject) -> list[str]:
    """The ids of the layers whose map has been deleted or has other layers now, or whose original is gone."""
    used = set(map(key_of, maps_with_distortion(project)))
    return [
        layer.id()
        for key, layers in own_layers(project).items()
        for layer in layers
        if key not in used or project.mapLayer(layer.customProperty(ORIGINAL, layer.id())) is None
    ]


def _rename_if_twin(item: QgsLayoutItemMap, maps: list[QgsLayoutItemMap]) -> None:
    """Gives a pasted map a new id, or it would take over the labels that refer to its original."""
    taken = {sibling.id() for sibling in maps if sibling is not item and sibling.scene() is item.scene()}
    if item.id() and item.id() in taken:
        item.setId(next(name for name in (f"{item.id()} ({number})" for number in count(2)) if name not in taken))


def _give_new_layers(item: QgsLayoutItemMap) -> None:
    key = add_layers(item)
    item.setCustomProperty(LAYOUT_KEY, key)
    item.dataDefinedProperties().setProperty(_LAYERS, QgsProperty.fromExpression(call_for(key)))
    _list_layers(item)
    with optional_part(tr("Legend")):
        for legend in (legend for owner in sharers(item) or [item] for legend in legends_of(owner)):
            fill_legend(legend)


def _list_layers(item: QgsLayoutItemMap) -> None:
    """Sets the map's layers to its own and the user's. A map draws that list even if it is not locked."""
    shown = item.layers() if item.keepLayerSet() else item.layout().project().mapThemeCollection().masterVisibleLayers()
    own = own_layers(item.layout().project()).get(key_of(item), [])
    wanted = [*in_order(own, _ABOVE), *(layer for layer in shown if not is_ours(layer)), *in_order(own, [OCEAN])]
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
