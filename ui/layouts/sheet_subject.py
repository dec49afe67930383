"""The part of the screen's map that the A4 sheet is to show."""

from __future__ import annotations

from qgis.core import QgsFeatureRequest, QgsMapSettings, QgsProject, QgsRectangle, QgsVectorLayer

from ...core.errors import LabError
from ...core.gis.cutting.map_outline import map_outline
from ...core.gis.drawing.picture_contents import Picture
from ...core.gis.drawing.territory_shapes import bounds_in_view
from ..picture.settings import Settings

_MOST_FEATURES = 5000  # of a territory whose own shape is looked at
_FOR_LABELS = 0.03  # of a whole map's height, left below it for the labels of the meridians
_ROOM = 1.06  # round a territory, for the labels of the graticule


def whole_map(screen: QgsMapSettings, picture: Picture, settings: Settings) -> QgsRectangle | None:
    """The whole map with its margins, if the dock draws it whole, and nearly all of it is on the screen."""
    if not (settings.is_cut or settings.has_ocean) or screen.rotation() or picture.is_of_territory:
        return None
    try:
        bounds = map_outline(picture.canvas).boundingBox()
    except LabError:  # the dock has said that this map cannot be cut
        return None
    if bounds.isEmpty() or not screen.visibleExtent().scaled(1.1).contains(bounds):
        return None
    bounds = bounds.scaled(1.008)
    if "graticule" in settings.roles:
        room = _FOR_LABELS * bounds.height()  # above it too, so that the middle of the frame is that of the map
        return QgsRectangle(bounds.xMinimum(), bounds.yMinimum() - room, bounds.xMaximum(), bounds.yMaximum() + room)
    return bounds


def subject_of(screen: QgsMapSettings, picture: Picture, settings: Settings) -> QgsRectangle:
    """The part of the territory that is on the screen, or else the part of the view that shows the earth."""
    layer, seen = QgsProject.instance().mapLayer(settings.territory), screen.visibleExtent()
    if screen.rotation():
        return screen.extent()
    if not isinstance(layer, QgsVectorLayer) or not picture.is_of_territory:
        low, high = picture.bounds
        earth = QgsRectangle(low.real, low.imag, high.real, high.imag).scaled(1.06)
        return seen if picture.study.domain or earth.isEmpty() else seen.intersect(earth)
    request = QgsFeatureRequest().setNoAttributes()
    if settings.selected_only:
        request.setFilterFids(layer.selectedFeatureIds())
    if (layer.selectedFeatureCount() if settings.selected_only else layer.featureCount()) > _MOST_FEATURES:
        box = layer.boundingBoxOfSelected() if settings.selected_only else layer.extent()
        bounds = screen.layerExtentToOutputExtent(layer, box).intersect(seen.scaled(1.1))
    else:
        shapes = (feature.geometry() for feature in layer.getFeatures(request))
        bounds = bounds_in_view(shapes, screen.layerTransform(layer), seen.scaled(1.1))
    if bounds.isEmpty():
        return seen
    is_clipped = not seen.scaled(1.099).contains(bounds)
    return bounds.scaled(_ROOM).intersect(seen) if is_clipped else bounds.scaled(_ROOM)
