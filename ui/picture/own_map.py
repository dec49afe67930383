"""The picture of a map other than the main one: a layout's map, or another map view."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Callable

from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsVectorLayer

from ...core.errors import LabError
from ...core.gis.crs.lifetime import lasting_crs
from ...core.gis.drawing.picture import draw_picture
from ...core.gis.drawing.picture_contents import Picture
from ...core.gis.drawing.picture_options import DrawingOptions
from ...core.gis.projector import projector_of
from ...core.gis.scene.view import View
from ...core.progress import Progress, stage
from .dock_state import DockState
from .ground_source import GroundSource
from .selection import selected_ids
from .settings import MAP_CRS, OTHER_CRS
from .territory_source import TerritorySource


def for_own_crs(state: DockState, crs: QgsCoordinateReferenceSystem, project: QgsProject) -> DockState:
    """The dock's state, changed to draw the distortion of a map in `crs`."""
    settings = state.settings
    if settings.study != MAP_CRS or crs != project.crs():
        # What was typed in the dock is for the distortion of another CRS.
        settings = replace(settings, interval="", levels="", exaggeration="")
    return DockState(replace(settings, study=MAP_CRS, crs=""), state.selection)


def prepare_picture(
    project: QgsProject, state: DockState, view: View, options: DrawingOptions
) -> Callable[[Progress], Picture]:
    """Reads what is needed from the project, and returns the function that draws the picture on any thread."""
    settings = state.settings
    study = projector_of(lasting_crs(settings.crs)) if settings.study == OTHER_CRS else view.extent.projector
    source, context = GroundSource.of(settings, project), project.transformContext()
    territory = _territory(project, state)

    def draw(progress: Progress) -> Picture:
        focus, box = None, view.extent.box
        if territory and box:
            with suppress(LabError):  # without it the picture is still true, and suits the view
                of_territory = territory.focus(study, context, stage(progress, 0, 0.2), source)
                focus = of_territory if of_territory.is_in_view(box) else None
        ground = source.open(study, context) if source else None
        return draw_picture(view, study, options, context, stage(progress, 0.2, 1), {}, focus, ground)

    return draw


def _territory(project: QgsProject, state: DockState) -> TerritorySource | None:
    layer = project.mapLayer(state.settings.territory)
    if not isinstance(layer, QgsVectorLayer):
        return None
    try:
        ids = selected_ids(layer, state.selection) if state.settings.selected_only else None
        return TerritorySource.of_layer(layer, ids)
    except LabError:
        return None
