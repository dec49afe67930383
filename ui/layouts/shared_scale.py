"""Giving several maps of a layout one legend and one colour scale."""

from __future__ import annotations

from dataclasses import replace
from uuid import uuid4

from qgis.core import QgsLayoutItemMap

from ...core.distortion.units import DEGREES, UNITS
from ...core.errors import LabError
from ...core.gis.drawing.common_scale import common_exaggeration, common_levels, common_measure
from ...core.gis.drawing.picture_contents import Picture
from ...core.gis.scene.view import View
from ...core.progress import unwatched
from ...core.text import mark, tr
from ..picture.dock_state import DockState
from ..picture.own_map import for_own_crs, prepare_picture
from ..picture.project_storage import state_from_json
from ..picture.settings import Settings
from .layout_maps import check_can_show, give_settings, settle_legends
from .map_keys import LOCATOR, SETTINGS, key_of

SELECT_SEVERAL = mark("Select two or more maps first. Hold Shift to add one to the selection.")


def share_scale(items: list[QgsLayoutItemMap], dock_state: DockState) -> None:
    """Draws the maps with one measure, one set of levels and one exaggeration, and leaves them one legend.

    What is drawn is taken from the largest map that shows distortion, or else from the dock. A globe is left out.
    """
    items = [item for item in items if not item.customProperty(LOCATOR)]
    if len(items) < 2:
        raise LabError(tr(SELECT_SEVERAL))
    items = sorted(items, key=lambda item: (not key_of(item), -item.rect().width() * item.rect().height()))
    layout, states = items[0].layout(), [_state_of(item, dock_state) for item in items]
    for item in items:
        check_can_show(item, states[0].settings)
    states = _on_one_scale(items, states)
    group = uuid4().hex
    layout.undoStack().beginMacro(tr("Share one legend"))
    try:
        for item, state in zip(items, states):
            give_settings(item, state, group)
        settle_legends(items)
    finally:
        layout.undoStack().endMacro()


def _state_of(item: QgsLayoutItemMap, dock_state: DockState) -> DockState:
    if key_of(item):
        return state_from_json(item.customProperty(SETTINGS, ""))
    return for_own_crs(dock_state, item.crs(), item.layout().project())


def _on_one_scale(items: list[QgsLayoutItemMap], states: list[DockState]) -> list[DockState]:
    first = states[0].settings
    names = ("roles", "measure", "unit", "interval", "levels", "exaggeration")
    states = [_with(state, **{name: getattr(first, name) for name in names}) for state in states]
    pictures = _pictures(items, states)
    measure = common_measure(pictures)
    if any(picture.measure is not measure for picture in pictures):
        states = [_with(state, measure=measure.field, interval="", levels="") for state in states]
        pictures = _pictures(items, states)
    levels = common_levels(pictures, states[0].settings.options())
    unit = levels.unit if levels.unit in UNITS else DEGREES
    common = {
        "measure": measure.field,
        "unit": UNITS.index(unit),
        "interval": "",
        "levels": "; ".join(unit.number(level) for level in levels.values.tolist()),
        "exaggeration": repr(common_exaggeration(pictures)),
    }
    return [_with(state, **common) for state in states]


def _with(state: DockState, **choices: object) -> DockState:
    settings: Settings = replace(state.settings, **choices)  # type: ignore[arg-type]
    return state._replace(settings=settings)


def _pictures(items: list[QgsLayoutItemMap], states: list[DockState]) -> list[Picture]:
    pictures = []
    for item, state in zip(items, states):
        view = View.of_rectangle(item.crs(), item.extent(), item.mapRotation())
        picture = prepare_picture(item.layout().project(), state, view, state.settings.options())(unwatched)
        if picture.is_blank:
            raise LabError(f"{item.displayName()}: {' '.join(picture.remarks)}")
        pictures.append(picture)
    return pictures
