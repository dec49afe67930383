"""The layers of one map in a layout. They are in the project but not in its layer tree, and share a key."""

from __future__ import annotations

from dataclasses import replace
from uuid import uuid4

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsNullSymbolRenderer,
    QgsProject,
    QgsRuleBasedRenderer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from ...core.errors import LabError
from ...core.gis.compat.qgis_versions import crs_text
from ...core.gis.drawing.picture_contents import Picture
from ...core.gis.drawing.picture_options import FINER_CELLS, ROLES
from ...core.gis.projector import crs_name
from ...core.gis.scene.view import View
from ...core.progress import unwatched
from ...core.text import tr
from ..picture.dock_state import DockState
from ..picture.ground_source import raster_state
from ..picture.own_map import prepare_picture
from ..picture.picture_layers import (
    LAYOUT_KEY,
    LAYOUT_ROLE,
    keeping_clean,
    layer_name,
    look_of,
    make_layer,
    refill,
    role_of,
)
from ..picture.project_storage import state_from_json

SETTINGS = "projection_lab/settings"
# A property of the Qt object, which is not saved: neither are the features.
_DRAWN_FOR = "projectionLabDrawnFor"


def add_layers(project: QgsProject, settings: str, crs: QgsCoordinateReferenceSystem) -> str:
    """Adds empty layers for these stored settings to the project, and returns their key."""
    key, roles = uuid4().hex, set(state_from_json(settings).settings.roles)
    roles -= set() if "ellipses" in roles else {"references"}
    for role in (role for role in ROLES if role in roles):
        layer = make_layer(LAYOUT_ROLE, role, crs)
        layer.setCustomProperty(LAYOUT_KEY, key)
        layer.setCustomProperty(SETTINGS, settings)
        layer.setFlags(QgsVectorLayer.LayerFlag.Private)
        project.addMapLayer(layer, False)
    return key


def layers_by_key(project: QgsProject) -> dict[str, list[QgsVectorLayer]]:
    """The layers of all layout maps, by key. Each list runs from the top of its map down."""
    by_key: dict[str, list[QgsVectorLayer]] = {}
    ours = [layer for layer in project.mapLayers().values() if role_of(layer, LAYOUT_ROLE) in ROLES]
    for layer in sorted(ours, key=lambda layer: ROLES.index(role_of(layer, LAYOUT_ROLE))):
        by_key.setdefault(layer.customProperty(LAYOUT_KEY, ""), []).append(layer)
    return by_key


def outdate(layers: list[QgsVectorLayer], crs: QgsCoordinateReferenceSystem | None = None) -> None:
    """Empties the layers and moves them to `crs`, so that they are redrawn when they are next wanted."""
    for layer in layers:
        layer.setProperty(_DRAWN_FOR, None)
        refill(layer, role_of(layer, LAYOUT_ROLE), None, crs)


def redraw(project: QgsProject, layers: list[QgsVectorLayer], view: View) -> None:
    """Draws the view unless the layers show it already. The first one's metadata get the CRS and the summary."""
    stored = layers[0].customProperty(SETTINGS, "")
    drawn_for = f"{crs_text(view.crs)} {view.corners.tolist()} {stored} {_raster_state(project, stored)}"
    if layers[0].property(_DRAWN_FOR) == drawn_for:
        return
    layers[0].setProperty(_DRAWN_FOR, drawn_for)
    with keeping_clean(project):
        _show(layers, None, view.crs, crs_name(view.crs), "")  # so that no failure leaves another view's picture
        try:
            picture = _picture(project, state_from_json(stored), view)
        except LabError as error:
            _show(layers, None, view.crs, crs_name(view.crs), str(error))
        else:
            _show(
                layers,
                None if picture.is_blank else picture,
                view.crs,
                picture.study.name,
                picture.summary or " ".join(picture.remarks),
            )


def _raster_state(project: QgsProject, stored: str) -> str:
    try:
        return raster_state(project, state_from_json(stored).settings)
    except LabError:  # settings that cannot be read are reported when they are drawn
        return ""


def _picture(project: QgsProject, state: DockState, view: View) -> Picture:
    return prepare_picture(project, state, view, replace(state.settings.options(), cells=FINER_CELLS))(unwatched)


def _show(
    layers: list[QgsVectorLayer], picture: Picture | None, crs: QgsCoordinateReferenceSystem, title: str, summary: str
) -> None:
    for layer in layers:
        role = role_of(layer, LAYOUT_ROLE)
        refill(layer, role, picture, crs)
        if picture is None or not layer.featureCount():
            layer.setRenderer(QgsNullSymbolRenderer())
            layer.setLabelsEnabled(False)
            layer.setName(" " if picture or layer is not layers[0] else summary or " ")
            continue
        name = layer_name(role, picture)
        if role == "ellipses" and not (picture.drawn_levels or picture.drawn_bands):
            name = f"{name}: {tr(picture.measure.title)}"
        layer.setName(name)
        look_of(role, picture)[1](layer)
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
