"""A small globe that shows where a layout's map is."""

from __future__ import annotations

from dataclasses import replace
from itertools import count

from qgis.core import QgsLayoutItemMap, QgsLayoutItemMapOverview
from qgis.PyQt.QtCore import QRectF, QSizeF

from ...core.gis.drawing.locator import globe_for, is_regional
from ...core.gis.scene.view import View
from ...core.text import tr
from ..picture.dock_state import DockState
from ..picture.picture_layers import is_ours
from ..picture.project_storage import state_from_json
from ..picture.settings import Settings
from ..styling.territory_style import footprint_symbol
from .free_space import in_layout_units, move_to, room_in_corner, room_off_the_page
from .layout_maps import give_settings, zoom_to_whole_map
from .map_keys import HIGHLIGHTS, LOCATOR, SETTINGS, key_of

_SIZES = (46, 42, 38, 34, 30, 25)  # millimetres across, of which the page gets the largest that it has room for
_SPACING = "30"


def add_globe(item: QgsLayoutItemMap, dock_state: DockState) -> QgsLayoutItemMap:
    """Adds a globe that faces the middle of the map, with its layers, its territory and its footprint."""
    layout, view = item.layout(), View.of_rectangle(item.crs(), item.extent(), item.mapRotation())
    state = state_from_json(item.customProperty(SETTINGS, "")) if key_of(item) else dock_state
    globe = QgsLayoutItemMap(layout)
    globe.setCrs(globe_for(view))
    names = (tr("Globe") if number == 1 else f"{tr('Globe')} {number}" for number in count(1))
    globe.setId(next(name for name in names if not layout.itemById(name)))
    move_to(globe, _room_for(item))
    zoom_to_whole_map(globe)
    globe.setBackgroundEnabled(False)
    _take_layers(globe, item)
    if is_regional(view):
        footprint = QgsLayoutItemMapOverview(item.displayName(), globe)
        footprint.setLinkedMap(item)
        footprint.setFrameSymbol(footprint_symbol())
        globe.overviews().addOverview(footprint)
    for mark in (LOCATOR, HIGHLIGHTS):
        globe.setCustomProperty(mark, 1)
    plain = Settings(roles=("graticule",), spacing=_SPACING, is_cut=True, has_ocean=True)
    settings = replace(plain, territory=state.settings.territory, selected_only=state.settings.selected_only)
    layout.undoStack().beginMacro(tr("Add a globe"))
    try:
        layout.addLayoutItem(globe)
        give_settings(globe, DockState(settings, state.selection))
    finally:
        layout.undoStack().endMacro()
    return globe


def _room_for(item: QgsLayoutItemMap) -> QRectF:
    sizes = [QSizeF(1, 1) * in_layout_units(item, size) for size in _SIZES]
    return next(filter(None, (room_in_corner(item, size) for size in sizes)), room_off_the_page(item, sizes[0]))


def _take_layers(globe: QgsLayoutItemMap, item: QgsLayoutItemMap) -> None:
    globe.setFollowVisibilityPreset(item.followVisibilityPreset())
    globe.setFollowVisibilityPresetName(item.followVisibilityPresetName())
    if item.keepLayerSet():
        globe.setKeepLayerSet(True)
        globe.setLayers([layer for layer in item.layers() if not is_ours(layer)])
        globe.setKeepLayerStyles(item.keepLayerStyles())
        globe.setLayerStyleOverrides(item.layerStyleOverrides())
