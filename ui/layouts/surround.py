"""The layers of a layout's map that show no distortion: the ocean, the neatline, the mask and the territory."""

from __future__ import annotations

from contextlib import suppress

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsLayoutItemMap,
    QgsMemoryProviderUtils,
    QgsNullSymbolRenderer,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.errors import LabError
from ...core.gis.compat.qgis_versions import crs_text
from ...core.gis.cutting.world_gap import is_world_map, with_gap_closed
from ...core.gis.drawing.layer_features import MOST_FEATURES
from ...core.gis.drawing.territory_shapes import is_intricate, territory_shapes
from ...core.gis.projector import projector_of
from ..picture.dock_state import DockState
from ..picture.map_frame import NEATLINE, OCEAN, frame_layer, refill_frame
from ..picture.picture_layers import LAYOUT_ROLE, role_of
from ..picture.selection import selected_ids
from ..picture.territory_source import TerritorySource
from ..styling.palette import WHITE
from ..styling.territory_style import style_territory
from .map_keys import HIGHLIGHTS, TERRITORY, adopt, needs_drawing
from .revisions import Revisions

#: The opacity of a territory's fill: none under bands, whose colours it would falsify, and strong on a bare map.
_TINTS = (("bands", 0.0), ("ellipses", 0.1), ("lines", 0.1))
_BARE_TINT = 0.55


def add_surround(item: QgsLayoutItemMap, key: str, state: DockState) -> None:
    """Adds the empty layers for the ocean, the neatline and the territory, if the map is to have them."""
    project = item.layout().project()
    for part in (NEATLINE, OCEAN) if state.settings.has_ocean else ():
        adopt(project, frame_layer(part, item.crs()), part, key)
    territory = project.mapLayer(state.settings.territory)
    if item.customProperty(HIGHLIGHTS) and isinstance(territory, QgsVectorLayer) and territory.isSpatial():
        kind = QgsWkbTypes.multiType(QgsWkbTypes.flatType(QgsWkbTypes.linearType(territory.wkbType())))
        layer = QgsMemoryProviderUtils.createMemoryLayer(TERRITORY, QgsFields(), kind, item.crs())
        layer.setRenderer(QgsNullSymbolRenderer())
        adopt(project, layer, TERRITORY, key)


def redraw_frame(layer: QgsVectorLayer, item: QgsLayoutItemMap, crs: QgsCoordinateReferenceSystem) -> None:
    """Fills the ocean, the neatline or the mask for a map in `crs`, unless it holds that already."""
    background = item.backgroundColor() if item.hasBackground() else WHITE
    if needs_drawing(layer, f"{crs_text(crs)} {background.name()}"):
        with suppress(LabError):  # the layer is then empty, and the legend says what is wrong with the CRS
            refill_frame(layer, role_of(layer, LAYOUT_ROLE), crs, background)


def redraw_territory(
    layer: QgsVectorLayer, state: DockState, crs: QgsCoordinateReferenceSystem, revisions: Revisions
) -> None:
    """Fills the highlight with the territory, cut for a map in `crs`. It is empty if the territory is gone."""
    project = QgsProject.instance()
    source = project.mapLayer(state.settings.territory)
    is_there = isinstance(source, QgsVectorLayer)
    if not needs_drawing(layer, f"{crs_text(crs)} {is_there and revisions.of(source)}"):
        return
    layer.dataProvider().truncate()
    layer.setCrs(crs)
    layer.setRenderer(QgsNullSymbolRenderer())
    if is_there:
        with suppress(LabError):
            _fill_territory(layer, source, state)
    layer.updateExtents()


def _fill_territory(layer: QgsVectorLayer, source: QgsVectorLayer, state: DockState) -> None:
    ids = selected_ids(source, state.selection) if state.settings.selected_only else None
    if not 0 < (abs(source.featureCount()) if ids is None else len(ids)) <= MOST_FEATURES:
        return
    request = QgsFeatureRequest() if ids is None else QgsFeatureRequest().setFilterFids(ids)
    given = [feature.geometry() for feature in source.getFeatures(request.setNoAttributes()) if feature.hasGeometry()]
    given = list(map(with_gap_closed, given)) if is_world_map(source.source()) else given
    context, features = QgsProject.instance().transformContext(), []
    for shape in territory_shapes(given, projector_of(source.crs()), projector_of(layer.crs()), context):
        features.append(QgsFeature())
        features[-1].setGeometry(shape)
    layer.dataProvider().addFeatures(features)
    if features:
        tint = next((tint for role, tint in _TINTS if role in state.settings.roles), _BARE_TINT)
        is_fine = is_intricate(feature.geometry() for feature in features)
        style_territory(layer, TerritorySource.of_layer(source, ids).name, tint, is_fine=is_fine)
