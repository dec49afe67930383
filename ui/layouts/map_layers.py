"""The layers of one map in a layout. They are in the project but not in its layer tree, and share a key."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from uuid import uuid4

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayoutItemMap,
    QgsMapLayer,
    QgsNullSymbolRenderer,
    QgsProject,
    QgsRuleBasedRenderer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from ...core.errors import LabError
from ...core.gis.compat.qgis_versions import crs_text
from ...core.gis.drawing.common_scale import with_every_level
from ...core.gis.drawing.paper_picture import draw_for_paper
from ...core.gis.drawing.picture_contents import Picture
from ...core.gis.drawing.picture_options import ROLES
from ...core.gis.projector import crs_name
from ...core.gis.scene.view import View
from ...core.progress import unwatched
from ...core.text import tr
from ..picture.dock_state import DockState
from ..picture.ground_source import raster_state
from ..picture.own_map import prepare_picture
from ..picture.picture_layers import (
    LAYOUT_ROLE,
    keeping_clean,
    layer_name,
    look_of,
    make_layer,
    refill,
    role_of,
)
from ..picture.project_storage import state_from_json
from ..styling.equideformate_styles import lighten_lines, style_band_classes
from ..styling.legend import legend_classes
from ..styling.printed_graticule import style_printed_graticule
from .map_keys import DRAWN_FOR, LOCATOR, SETTINGS, SHARED, TWIN, adopt, name_uniquely, needs_drawing, own_layers
from .surround import add_surround


def add_layers(item: QgsLayoutItemMap) -> str:
    """Adds empty layers for the map's stored settings to the project, and returns their key."""
    settings = item.customProperty(SETTINGS, "")
    key, state = uuid4().hex, state_from_json(settings)
    roles = set(state.settings.roles) - (set() if "ellipses" in state.settings.roles else {"references"})
    for role in [role for role in ROLES if role in roles] or ["graticule"]:  # one must hold the title, even if empty
        layer = make_layer(LAYOUT_ROLE, role, item.crs())
        layer.setCustomProperty(SETTINGS, settings)
        for name in filter(item.customProperty, (SHARED, LOCATOR)):
            layer.setCustomProperty(name, item.customProperty(name))
        adopt(item.layout().project(), layer, role, key)
    add_surround(item, key, state)
    return key


def layers_by_key(project: QgsProject) -> dict[str, list[QgsVectorLayer]]:
    """The distortion layers of all layout maps, by key. Each list runs from the top of its map down."""
    by_key = {key: in_order(layers, ROLES) for key, layers in own_layers(project).items()}
    return {key: layers for key, layers in by_key.items() if layers}


def in_order(layers: list[QgsVectorLayer], roles: Sequence[str]) -> list[QgsVectorLayer]:
    """The layers that have these roles, in their order."""
    return [layer for role in roles for layer in layers if role_of(layer, LAYOUT_ROLE) == role]


def outdate(layers: list[QgsMapLayer], crs: QgsCoordinateReferenceSystem | None = None) -> None:
    """Empties the layers and moves them to `crs`, so that they are redrawn when they are next wanted."""
    for layer in layers:
        layer.setProperty(DRAWN_FOR, None)
        if role_of(layer, LAYOUT_ROLE) != TWIN:  # whose data is the user's
            refill(layer, role_of(layer, LAYOUT_ROLE), None, crs)


def redraw(project: QgsProject, layers: list[QgsVectorLayer], view: View) -> None:
    """Draws the view unless the layers show it already. The first one's metadata get the CRS and the summary."""
    stored = layers[0].customProperty(SETTINGS, "")
    drawn_for = f"{crs_text(view.crs)} {view.corners.tolist()} {stored} {_raster_state(project, stored)}"
    if not needs_drawing(layers[0], drawn_for):
        return
    with keeping_clean(project):
        _show(layers, None, view.crs, crs_name(view.crs), "")  # so that no failure leaves another view's picture
        try:
            state = state_from_json(stored)
            picture = _picture(project, state, view)
            if layers[0].customProperty(SHARED):
                picture = _on_shared_scale(picture, state)
        except LabError as error:
            _show(layers, None, view.crs, crs_name(view.crs), str(error))
        else:
            _show(
                layers,
                None if picture.is_blank else picture,
                view.crs,
                re.sub(r" \(USER:\d+\)$", "", picture.study.name),  # that code means nothing to a reader
                picture.summary or " ".join(picture.remarks),
            )


def _raster_state(project: QgsProject, stored: str) -> str:
    try:
        return raster_state(project, state_from_json(stored).settings)
    except LabError:  # settings that cannot be read are reported when they are drawn
        return ""


def _picture(project: QgsProject, state: DockState, view: View) -> Picture:
    options = state.settings.options()
    return draw_for_paper(lambda chosen: prepare_picture(project, state, view, chosen)(unwatched), view, options)


def _on_shared_scale(picture: Picture, state: DockState) -> Picture:
    """The picture with the legend that suits all the maps of its scale, whose circles may differ in size."""
    picture = with_every_level(picture, state.settings.options())
    bands = [row[:3] for row in legend_classes(picture.measure, picture.levels)] if "bands" in picture.tables else []
    return replace(picture, drawn_bands=bands, sizes=replace(picture.sizes, radius=None))


def _show(
    layers: list[QgsVectorLayer], picture: Picture | None, crs: QgsCoordinateReferenceSystem, title: str, summary: str
) -> None:
    is_shared = bool(layers[0].customProperty(SHARED))
    for layer in layers:
        role = role_of(layer, LAYOUT_ROLE)
        refill(layer, role, picture, crs)
        if picture is None or not (layer.featureCount() or is_shared):
            layer.setRenderer(QgsNullSymbolRenderer())
            layer.setLabelsEnabled(False)
            _name(layer, " " if picture or layer is not layers[0] else summary or " ")
            continue
        name = layer_name(role, picture)
        if role == "ellipses" and not (picture.drawn_levels or picture.drawn_bands):
            name = f"{name}: {tr(picture.measure.title)}"
        _name(layer, name)
        if role == "bands" and is_shared:
            style_band_classes(layer, picture.measure, picture.levels)
        elif role == "graticule" and not picture.has_cartographic_graticule:
            style_printed_graticule(layer, picture.meridian_labels)
        else:
            look_of(role, picture)[1](layer)
        if role == "lines":
            lighten_lines(layer)
        if layer.customProperty(LOCATOR):
            layer.setLabelsEnabled(False)
        if isinstance(layer.renderer(), QgsSingleSymbolRenderer):
            # A legend would keep the first name that it saw beside a single symbol. It follows a rule's label.
            root = QgsRuleBasedRenderer.Rule(None)
            label = tr("Circles as projected") if role == "ellipses" else name.replace(", ", ",\n")
            root.appendChild(QgsRuleBasedRenderer.Rule(layer.renderer().symbol().clone(), 0, 0, "", label))
            layer.setRenderer(QgsRuleBasedRenderer(root))
    metadata = layers[0].metadata()
    metadata.setTitle(title)
    metadata.setAbstract(summary)
    layers[0].setMetadata(metadata)


def _name(layer: QgsVectorLayer, name: str) -> None:
    if "\t" in layer.name():
        name_uniquely(layer, name)
    else:  # the legend of an earlier release shows all of the name
        layer.setName(name)
