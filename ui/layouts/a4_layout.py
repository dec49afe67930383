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
from ...core.gis.compat.qgis_versions import crs_text
from ...core.gis.crs.lifetime import lasting_crs
from ...core.gis.crs.name_in_words import is_nameless
from ...core.gis.drawing.picture_contents import Picture
from ...core.numbers import round_down
from ...core.text import mark, tr
from ..optional import optional_part
from ..picture.dock_state import DockState
from ..picture.settings import MAP_CRS, OTHER_CRS
from ..styling.palette import INK
from .free_space import is_on_page
from .layout_maps import show_distortion
from .legends import find_room, legends_of
from .map_keys import HIGHLIGHTS, THEMATIC
from .sheet_plans import MARGIN, Box, SheetPlan, plan_for
from .sheet_subject import subject_of, whole_map
from .type_sizes import font, set_font, text_format

SCALE_AT_CENTRE = mark(
    "Nominal scale 1 : {nominal}. At the map's centre, the true scale along the parallel is 1 : {true}, and "
    "the meridian convergence is {angle}."
)
SCALE_ON_TERRITORY = mark(
    "Nominal scale 1 : {nominal}. On the territory, at {place}, the true scale along the parallel is "
    "1 : {true}, and the meridian convergence is {angle}."
)
WITHIN_FRAME = mark("The summary covers only what lies within the frame.")
_MAP_ID = "Map 1"
#: The steps by which the map yields to its legend, and whether a layer's classes may then be split, in order.
_YIELDINGS = ((0, False), (1, False), *((steps, True) for steps in range(6)))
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
    names = (tr("Distortion") if number == 1 else f"{tr('Distortion')} {number}" for number in count(1))
    layout.setName(next(name for name in names if not project.layoutManager().layoutByName(name)))
    project.layoutManager().addLayout(layout)
    whole = whole_map(screen, picture, state.settings)
    subject, digits = (subject_of(screen, picture, state.settings), 2) if whole is None else (whole, 3)
    plan = plan_for(subject, is_whole=whole is not None)
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(*plan.page))
    item, width = _add_map(layout, screen, plan.map), plan.page[0] - 2 * MARGIN
    _zoom_to_round_scale(item, subject, digits)
    item.setFrameEnabled(whole is None or not state.settings.has_ocean)  # or else the neatline is its frame
    is_own = picture.study is picture.canvas
    _add_label(layout, f"[% layer_property({_FIRST_LAYER}, 'title') %]", 15, (MARGIN, 10, width, 9), is_bold=True)
    _add_label(layout, f"[% layer_property({_FIRST_LAYER}, 'abstract') %]", 9.5, (MARGIN, 19, width, plan.map[1] - 20))
    # QGIS's own variable is empty for a nameless CRS.
    drawn_on = picture.canvas.name.replace("[%", "[ %") if is_nameless(item.crs()) else _CRS_DESCRIPTION
    lines = [] if is_own else [tr("Drawn on a map in {crs}.").format(crs=drawn_on)]
    if whole is None and not picture.is_of_territory:  # the dock's is for the screen, which has another shape
        lines.append(tr(WITHIN_FRAME))
    if not picture.canvas.is_geographic:
        lines.append(_scale_note(_place_on_territory(screen, picture), is_rounded=whole is not None))
        if is_own and picture.greatest_error < _FIT_FOR_A_BAR:
            with optional_part(tr("Scale bar")):
                _add_scale_bar(layout, item)
    _add_label(layout, " ".join(lines), 7.5, plan.note)
    study, crs = (MAP_CRS, "") if is_own else (OTHER_CRS, crs_text(picture.study.crs))
    item.setCustomProperty(HIGHLIGHTS, 1)
    item.setCustomProperty(THEMATIC, 1)
    # This comes last, so that the legend finds the room that is left.
    show_distortion(item, DockState(replace(state.settings, study=study, crs=crs), state.selection))
    with optional_part(tr("Legend")):
        _make_room_for_legend(item, plan, subject, digits)
    layout.undoStack().stack().clear()
    return layout


def _make_room_for_legend(item: QgsLayoutItemMap, plan: SheetPlan, subject: QgsRectangle, digits: int) -> None:
    """Makes the map smaller, step by step, until its legend is on the page."""
    bars = [other for other in item.layout().items() if isinstance(other, QgsLayoutItemScaleBar)]
    for legend in legends_of(item):
        for steps, may_split in _YIELDINGS:
            box = plan.smaller_map(steps)
            if not math.isclose(box[2] * box[3], item.rect().width() * item.rect().height()):
                for bar in bars:
                    bar.attemptMoveBy(0, box[3] - item.rect().height())
                _place(item, box)
                _zoom_to_round_scale(item, subject, digits)
                find_room(legend)
            if is_on_page(legend) and (may_split or not legend.splitLayer()):
                break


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


def _add_map(layout: QgsPrintLayout, screen: QgsMapSettings, box: Box) -> QgsLayoutItemMap:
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
    layout: QgsPrintLayout, text: str, size: float, box: Box, *, is_bold: bool = False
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
    bar.attemptMove(QgsLayoutPoint(item.x() + item.rect().width(), item.y() + item.rect().height() + 2))


def _place(item: QgsLayoutItem, box: Box) -> None:
    item.attemptResize(QgsLayoutSize(*box[2:]))
    item.attemptMove(QgsLayoutPoint(*box[:2]))
