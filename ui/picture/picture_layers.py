"""Memory layers that hold a picture, one for each of its roles."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Callable

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFields,
    QgsMapLayer,
    QgsMemoryProviderUtils,
    QgsProject,
    QgsProjectDirtyBlocker,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtWidgets import QApplication

from ...core.gis.drawing.picture_contents import Picture
from ...core.text import format_number, tr
from ..styling.base_map_styles import style_graticule
from ..styling.cartographic_style import style_cartographic_graticule
from ..styling.equideformate_styles import style_bands, style_lines
from ..styling.indicatrix_styles import style_plain_ellipses, style_references
from ..styling.legend import class_labels
from ..styling.measure_styles import style_by_measure

#: The custom properties that mark our layers: ROLE for the dock's, and the other two for a layout map's.
ROLE, LAYOUT_ROLE, LAYOUT_KEY = (f"projection_lab/{key}" for key in ("role", "layout_role", "layout_key"))
RETRY = 300  # milliseconds until a removal that had to wait is tried again
_OWNER = "projection_lab/id"
_SHAPES = {
    "lines": QgsWkbTypes.Type.LineString,
    "ellipses": QgsWkbTypes.Type.Polygon,
    "references": QgsWkbTypes.Type.Polygon,
    "graticule": QgsWkbTypes.Type.MultiLineString,
    "bands": QgsWkbTypes.Type.MultiPolygon,
}


@contextmanager
def keeping_clean(project: QgsProject) -> Iterator[None]:
    """Keeps changes made within the block from marking the project as changed."""
    blocker = QgsProjectDirtyBlocker(project)
    try:
        yield
    finally:
        del blocker


def is_asking() -> bool:
    """True if a modal dialog is open. QGIS asks about datum shifts amid a loop over layers, so none may go then."""
    return QApplication.activeModalWidget() is not None


def role_of(layer: QgsMapLayer, kind: str = ROLE) -> str:
    """The role of a live layer, or an empty string for a user's layer, which a duplicate of a live one is too."""
    return str(layer.customProperty(kind, "")) if layer.customProperty(_OWNER, "") == layer.id() else ""


def is_ours(layer: QgsMapLayer) -> bool:
    return bool(role_of(layer) or role_of(layer, LAYOUT_ROLE))


def mark_as_ours(layer: QgsMapLayer, kind: str, role: str) -> None:
    for key, value in ((kind, role), (_OWNER, layer.id()), ("skipMemoryLayersCheck", 1)):
        layer.setCustomProperty(key, value)


def make_layer(kind: str, role: str, crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
    """An empty, read-only memory layer for a role. `refill` gives it its fields."""
    layer = QgsMemoryProviderUtils.createMemoryLayer("projection_lab", QgsFields(), _SHAPES[role], crs)
    mark_as_ours(layer, kind, role)
    layer.setReadOnly(True)
    return layer


def refill(layer: QgsVectorLayer, role: str, picture: Picture | None, crs: QgsCoordinateReferenceSystem | None) -> None:
    if crs is not None and layer.crs() != crs:
        layer.setCrs(crs)
    layer.dataProvider().truncate()
    if picture and role in picture.tables:
        if layer.fields().names() != picture.tables[role].fields.names():  # ellipses have more on the ground
            layer.dataProvider().deleteAttributes(layer.attributeList())
            layer.dataProvider().addAttributes(picture.tables[role].fields)
            layer.updateFields()
        layer.dataProvider().addFeatures(picture.features[role])
    layer.updateExtents()


def layer_name(role: str, picture: Picture) -> str:
    radius = picture.sizes.radius or 0
    length = f"{format_number(radius / 1000)} km" if radius >= 1000 else f"{format_number(radius)} m"
    circles = tr("Undistorted circles, radius {length}").format(length=length) if radius else tr("Undistorted circles")
    return {
        "lines": picture.title,
        "bands": f"{picture.title} ({tr('bands')})",
        "ellipses": picture.sizes.title,
        "references": circles,
        "graticule": tr("Cartographic graticule") if picture.has_cartographic_graticule else tr("Graticule"),
    }[role]


def look_of(role: str, picture: Picture) -> tuple[object, Callable[[QgsVectorLayer], None]]:
    """Returns a key that changes whenever the layer's style must, and the function that applies that style.

    The legend has one ramp of colours: that of the bands, or else of the ellipses, or else of the lines.
    """
    measure, levels, drawn = picture.measure, picture.levels, picture.drawn_levels
    labels, has_bands = (measure, tuple(map(levels.label, levels.values))), bool(picture.drawn_bands)
    is_brief = has_bands or "ellipses" in picture.tables
    if role == "lines":
        is_labelled = picture.has_line_labels

        def style(layer: QgsVectorLayer) -> None:
            # Lines with no labels can be read only from a full legend.
            style_lines(layer, measure, levels, drawn, is_brief=is_brief and is_labelled)
            layer.setLabelsEnabled(is_labelled)

        return (labels, set(drawn), is_brief, is_labelled), style
    if role == "bands":
        return [band[2] for band in picture.drawn_bands], lambda layer: style_bands(layer, measure, picture.drawn_bands)
    if role == "ellipses" and not has_bands:
        return (labels, class_labels(measure, levels)), lambda layer: style_by_measure(layer, measure, levels)
    if role == "graticule" and picture.has_cartographic_graticule:
        return "cartographic", style_cartographic_graticule
    if role == "graticule":
        return picture.meridian_labels, lambda layer: style_graticule(layer, picture.meridian_labels)
    return None, style_plain_ellipses if role == "ellipses" else style_references
