"""A finished A4 layout of the map as it is on the screen."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import count

from qgis.core import (
    Qgis,
    QgsCoordinateTransform,
    QgsCsException,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsMapSettings,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
    QgsUnitTypes,
)
from qgis.PyQt.QtCore import Qt

from ...core.angles import format_angle
from ...core.errors import LabError
from ...core.gis.compat.qgis_versions import crs_text
from ...core.gis.crs.lifetime import lasting_crs
from ...core.gis.crs.name_in_words import is_nameless
from ...core.gis.cutting.map_outline import map_outline
from ...core.gis.drawing.picture_contents import Picture
from ...core.numbers import round_down
from ...core.text import mark, tr
from ..optional import optional_part
from ..picture.dock_state import DockState
from ..picture.settings import MAP_CRS, OTHER_CRS, Settings
from ..styling.palette import INK
from .layout_maps import show_distortion
from .map_keys import HIGHLIGHTS
from .type_sizes import font, set_font, text_format

SCALE_AT_CENTRE = mark(
    "Nominal scale 1 : {nominal}. At the map's centre, the true scale along the parallel is 1 : {true}, and "
    "the meridian convergence is {angle}."
)
SCALE_ON_TERRITORY = mark(
    "Nominal scale 1 : {nominal}. On the territory, at {place}, the true scale along the parallel is "
    "1 : {true}, and the meridian convergence is {angle}."
)
_MAP_ID = "Map 1"
_LEFT, _TOP, _WIDTH, _HEIGHT = 12, 32, 214, 152  # millimetres, of the map
#: A whole map that is this many times wider than high spans the page, and has its legend below it.
_WIDE = 1.7
_WIDE_MAP, _WIDE_NOTE = (_LEFT, 29, 273, 123), (143, 182, 92, 20)
_AT_CENTRE = "@map['map_extent_center'], @map['map_crs_wkt'], @map['map_crs_wkt']"
_CONVERGENCE = f"with_variable('map', item_variables('{_MAP_ID}'), distortion('converg', {{at}}))"
_TRUE_SCALE = f"with_variable('map', item_variables('{_MAP_ID}'), @map['map_scale'] / distortion('scale_par', {{at}}))"
#: The label expressions for the meridian convergence and the true scale at the map's centre.
CONVERGENCE, TRUE_SCALE = (template.format(at=_AT_CENTRE) for template in (_CONVERGENCE, _TRUE_SCALE))
_WGS_84 = "EPSG:4326"
_NOMINAL_SCALE = f"item_variables('{_MAP_ID}')['map_scale']"
_CRS_DESCRIPTION = f"[% item_variables('{_MAP_ID}')['map_crs_description'] %]"
_FIRST_LAYER = f"item_variables('{_MAP_ID}')['map_layer_ids'][0]"
_FIT_FOR_A_BAR = 0.02  # the maximum linear error at which one scale bar serves the whole map


def make_sheet(screen: QgsMapSettings, picture: Picture, state: DockState) -> QgsPrintLayout:
    """Adds an A4 layout of the main map to the project, with its distortion, title, summary, legend and scale."""
    project = QgsProject.instance()
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(297, 210))
    names = (tr("Distortion") if number == 1 else f"{tr('Distortion')} {number}" for number in count(1))
    layout.setName(next(name for name in names if not project.layoutManager().layoutByName(name)))
    project.layoutManager().addLayout(layout)
    whole = _whole_map(screen, picture, state.settings)
    is_wide = whole is not None and whole.width() > _WIDE * whole.height()
    item = _add_map(layout, screen, _WIDE_MAP if is_wide else (_LEFT, _TOP, _WIDTH, _HEIGHT))
    if whole is None:
        _zoom_to_round_scale(item, _subject(screen, picture, state.settings), 2)
    else:
        _zoom_to_round_scale(item, whole.scaled(1.008), 3)
        item.setFrameEnabled(not state.settings.has_ocean)  # the neatline is its frame
    is_own = picture.study is picture.canvas
    _add_label(layout, f"[% layer_property({_FIRST_LAYER}, 'title') %]", 15, (_LEFT, 10, 273, 9), is_bold=True)
    _add_label(layout, f"[% layer_property({_FIRST_LAYER}, 'abstract') %]", 9.5, (_LEFT, 19, 273, item.pos().y() - 20))
    # QGIS's own variable is empty for a nameless CRS.
    drawn_on = picture.canvas.name.replace("[%", "[ %") if is_nameless(item.crs()) else _CRS_DESCRIPTION
    lines = [] if is_own else [tr("Drawn on a map in {crs}.").format(crs=drawn_on)]
    if not picture.canvas.is_geographic:
        lines.append(_scale_note(_place_on_territory(screen, picture), is_rounded=whole is not None))
        if is_own and picture.greatest_error < _FIT_FOR_A_BAR:
            with optional_part(tr("Scale bar")):
                _add_scale_bar(layout, item)
    note = _add_label(layout, " ".join(lines), 8, _WIDE_NOTE if is_wide else (_LEFT, _TOP + _HEIGHT + 3, 140, 14))
    note.setVAlign(Qt.AlignmentFlag.AlignBottom if is_wide else Qt.AlignmentFlag.AlignTop)
    study, crs = (MAP_CRS, "") if is_own else (OTHER_CRS, crs_text(picture.study.crs))
    item.setCustomProperty(HIGHLIGHTS, 1)
    # This comes last, so that the legend finds the room that is left.
    show_distortion(item, DockState(replace(state.settings, study=study, crs=crs), state.selection))
    layout.undoStack().stack().clear()
    return layout


def _place_on_territory(screen: QgsMapSettings, picture: Picture) -> tuple[float, float] | None:
    """The WGS 84 longitude and latitude, to whole seconds, of a point near the territory's middle, if there is one."""
    if picture.on_territory is None:
        return None
    transform = QgsCoordinateTransform(screen.destinationCrs(), lasting_crs(_WGS_84), screen.transformContext())
    try:
        place = transform.transform(picture.on_territory.real, picture.on_territory.imag)
    except QgsCsException:  # the map is of another body
        return None
    return (round(place.x() * 3600) / 3600, round(place.y() * 3600) / 3600) if transform.isValid() else None


def _scale_note(place: tuple[float, float] | None, *, is_rounded: bool) -> str:
    """A label's text on the scale and the convergence at a longitude and latitude, or else at the map's centre."""
    at, name = _AT_CENTRE, ""
    text = tr(SCALE_AT_CENTRE)
    if place:
        at = f"make_point({place[0]:.9f}, {place[1]:.9f}), @map['map_crs_wkt'], '{_WGS_84}'"
        name = f"{format_angle(place[1], 'lat', 0)}\u00a0{format_angle(place[0], 'lon', 0)}"
        text = tr(SCALE_ON_TERRITORY)
    scale = _TRUE_SCALE.format(at=at)
    if is_rounded:  # to four digits
        scale = f"with_variable('scale', {scale}, round(@scale, 3 - floor(log10(@scale))))"
    nominal, true = (f"[% format_number({expression}, 0) %]" for expression in (_NOMINAL_SCALE, scale))
    rounded = f"round({_CONVERGENCE.format(at=at)}, 3) + 0.0"  # never −0
    angle = f"[% replace(format_number({rounded}, 3), '-', '−') %]°"
    return text.replace("1 : ", "1\u00a0:\u00a0").format(nominal=nominal, true=true, angle=angle, place=name)


def _whole_map(screen: QgsMapSettings, picture: Picture, settings: Settings) -> QgsRectangle | None:
    """The bounds of the whole map, if the dock draws it whole, and nearly all of it is on the screen."""
    if not (settings.is_cut or settings.has_ocean) or screen.rotation() or picture.is_of_territory:
        return None
    try:
        bounds = map_outline(picture.canvas).boundingBox()
    except LabError:  # the dock has said that this map cannot be cut
        return None
    return bounds if not bounds.isEmpty() and screen.visibleExtent().scaled(1.1).contains(bounds) else None


def _subject(screen: QgsMapSettings, picture: Picture, settings: Settings) -> QgsRectangle:
    """The territory, if it is on the screen whole, and otherwise as much of the view as shows the earth."""
    layer, seen = QgsProject.instance().mapLayer(settings.territory), screen.visibleExtent()
    if screen.rotation():
        return screen.extent()
    if layer is None or not picture.is_of_territory:
        low, high = picture.bounds
        earth = QgsRectangle(low.real, low.imag, high.real, high.imag).scaled(1.06)
        return seen if picture.study.domain or earth.isEmpty() else seen.intersect(earth)
    box = layer.boundingBoxOfSelected() if settings.selected_only else layer.extent()
    territory = screen.layerExtentToOutputExtent(layer, box)
    return territory.scaled(1.04) if seen.scaled(1.1).contains(territory) and not territory.isEmpty() else seen


def _add_map(
    layout: QgsPrintLayout, screen: QgsMapSettings, box: tuple[float, float, float, float]
) -> QgsLayoutItemMap:
    item = QgsLayoutItemMap(layout)
    item.setId(_MAP_ID)
    _place(item, box)
    item.setCrs(screen.destinationCrs())  # or another CRS for the project would move the map off its subject
    item.setMapRotation(screen.rotation())
    item.setBackgroundColor(screen.backgroundColor())
    item.setFrameEnabled(True)
    item.setFrameStrokeColor(INK)
    item.setFrameStrokeWidth(QgsLayoutMeasurement(0.2))
    layout.addLayoutItem(item)
    layout.setReferenceMap(item)
    return item


def _zoom_to_round_scale(item: QgsLayoutItemMap, subject: QgsRectangle, digits: int) -> None:
    item.zoomToExtent(subject)
    if not item.crs().isGeographic() and 0 < item.scale() < math.inf:
        step = 10.0 ** (math.floor(math.log10(item.scale())) + 1 - digits)
        item.setScale(step * math.ceil(item.scale() / step))


def _add_label(
    layout: QgsPrintLayout, text: str, size: float, box: tuple[float, float, float, float], *, is_bold: bool = False
) -> QgsLayoutItemLabel:
    label = QgsLayoutItemLabel(layout)
    label.setText(text)
    label.setHAlign(Qt.AlignmentFlag.AlignLeft)
    set_font(label, font(size, is_bold=is_bold))
    _place(label, box)
    layout.addLayoutItem(label)
    return label


def _add_scale_bar(layout: QgsPrintLayout, item: QgsLayoutItemMap) -> None:
    bar = QgsLayoutItemScaleBar(layout)
    bar.setStyle("Line Ticks Up")
    if hasattr(bar, "setMethod"):  # from QGIS 3.40; the sheet's true scale is that of the middle too
        bar.setMethod(Qgis.ScaleCalculationMethod.HorizontalMiddle)
    bar.setLinkedMap(item)
    bar.applyDefaultSize(bar.guessUnits())
    bar.setNumberOfSegmentsLeft(0)
    bar.setNumberOfSegments(2)
    to_bar_units = QgsUnitTypes.fromUnitToUnitFactor(item.crs().mapUnits(), bar.units())
    bar.setUnitsPerSegment(round_down(item.extent().width() * to_bar_units / 8))
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1)
    bar.setTextFormat(text_format(font(8)))
    layout.addLayoutItem(bar)
    bar.resizeToMinimumWidth()
    bar.setReferencePoint(QgsLayoutItem.ReferencePoint.UpperRight)
    bar.attemptMove(QgsLayoutPoint(_LEFT + _WIDTH, _TOP + _HEIGHT + 2))


def _place(item: QgsLayoutItem, box: tuple[float, float, float, float]) -> None:
    item.attemptResize(QgsLayoutSize(*box[2:]))
    item.attemptMove(QgsLayoutPoint(*box[:2]))
