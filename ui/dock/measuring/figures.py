"""The table of a sketch's lengths, areas and directions."""

from __future__ import annotations

import math
from typing import NamedTuple

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QWidget

from ....core.gis.sketch.measurement import Measurement
from ....core.ground.heights import LengthUnit
from ....core.reduction.survey_units import ARC_SECOND, DEGREES, AngleUnit, area_text, fixed, length_text
from ....core.text import mark, tr
from .strokes import GEODESIC, STRAIGHT, StrokeSample

_SURFACES = mark("On the grid"), mark("On the ellipsoid"), mark("On the ground")
_LENGTHS, _AREAS = ("len_grid", "len_ell", "len_grnd"), ("area_grid", "area_ell", "area_grnd")
#: The fields of `reduce` with their titles, under each heading.
_GROUPS = (
    (mark("Length"), {**dict(zip(_LENGTHS, _SURFACES)), "scale_line": mark("Line scale")}),
    (mark("Area"), dict(zip(_AREAS, _SURFACES))),
    (
        mark("Last edge"),
        {
            "bearing": mark("Bearing, t"),
            "azimuth": mark("Azimuth, α"),
            "converg": mark("Convergence, γ"),
            "arc_chord": mark("Arc to chord, t − T"),
        },
    ),
)
#: The line that each figure belongs to. The others compare the two, or are of a point.
_STROKES = {
    **dict.fromkeys(("len_grid", "area_grid", "bearing"), STRAIGHT),
    **dict.fromkeys(("len_ell", "len_grnd", "area_ell", "area_grnd", "azimuth"), GEODESIC),
}
_TIPS = {
    "len_grnd": mark("Level, at the height of the ground. Heights are set under Explore."),
    "area_grnd": mark("Level, at the height of the ground. Heights are set under Explore."),
    "scale_line": mark("The straight line's length on the grid over the geodesic's on the ellipsoid."),
    "bearing": mark("Of the straight line, clockwise from grid north."),
    "azimuth": mark("Of the geodesic at the edge's start, clockwise from true north."),
}


class Figure(NamedTuple):
    """A measured value in the chosen unit, with that unit's name and the text that is shown."""

    value: float
    unit: str
    text: str


def line_of(field: str) -> str:
    """The name of the line that a figure belongs to, if there is one."""
    return tr(_STROKES[field].title) if field in _STROKES else ""


def figures_of(measurement: Measurement, unit: LengthUnit, angle_unit: AngleUnit) -> dict[str, Figure]:
    """The figures of a measurement that are known, by the names of the fields of `reduce`."""
    figures, directions, scale = {}, measurement.directions, float(measurement.lengths.scale)
    for field, metres in zip(_LENGTHS, map(float, measurement.lengths)):
        figures[field] = Figure(metres / unit.metres, unit.suffix, length_text(metres, unit))
    figures["scale_line"] = Figure(scale, "", f"{scale:.9f}")
    for field, area in zip(_AREAS, map(float, measurement.areas)):
        figures[field] = Figure(area / unit.metres**2, f"{unit.suffix}²", area_text(area, unit))
    angles = {"bearing": directions.bearing, "azimuth": directions.azimuth, "converg": directions.convergence}
    for field, angle in angles.items():
        if math.isfinite(angle):
            is_direction = field != "converg"
            value = float((angle_unit.of_direction if is_direction else angle_unit.of)(angle))
            figures[field] = Figure(
                value, tr(angle_unit.title), angle_unit.text(float(angle), is_direction=is_direction)
            )
    if math.isfinite(correction := float(directions.arc_to_chord)):
        figures["arc_chord"] = Figure(correction / ARC_SECOND, "″", _correction_text(correction, angle_unit))
    return {field: figure for field, figure in figures.items() if math.isfinite(figure.value)}


def _correction_text(radians: float, unit: AngleUnit) -> str:
    """An arc-to-chord correction as signed text. In degrees, one of less than a minute is in seconds alone."""
    if unit is DEGREES and abs(radians) < 60 * ARC_SECOND:
        return f"{fixed(radians / ARC_SECOND, 3, signed=True)}″"
    text = unit.text(radians)
    return f"+{text}" if radians > 0 and text != unit.text(0) else text


class FigureTable(QWidget):
    """The table of a sketch's figures. Every row is always there, so that nothing moves."""

    def __init__(self) -> None:
        super().__init__()
        self._cells: dict[str, QLabel] = {}
        self._headings = [QLabel(tr(title)) for title, _ in _GROUPS]
        table, bold = QGridLayout(self), self.font()
        bold.setBold(True)
        table.setContentsMargins(0, 0, 0, 0)
        table.setVerticalSpacing(0)
        table.setHorizontalSpacing(4)
        table.setColumnStretch(1, 1)
        table.addLayout(_key(), 0, 0, 1, 3)
        indent = self.fontMetrics().height() // 2
        for heading, (_, titles) in zip(self._headings, _GROUPS):
            heading.setFont(bold)
            heading.setContentsMargins(0, indent // 2, 0, 0)
            table.addWidget(heading, table.rowCount(), 0, 1, 3)
            for field, title in titles.items():
                row, tip = table.rowCount(), f"{tr(_TIPS.get(field, title))} ({field})"
                cell = self._cells[field] = QLabel(
                    objectName=f"measured_{field}", alignment=Qt.AlignmentFlag.AlignRight
                )
                cell.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
                if field in _STROKES:
                    table.addWidget(StrokeSample(_STROKES[field]), row, 0)
                table.addWidget(QLabel(tr(title), minimumWidth=1, toolTip=tip), row, 1)
                table.addWidget(cell, row, 2)

    def fill(self, figures: dict[str, Figure], *, is_polygon: bool) -> None:
        self._headings[0].setText(tr("Perimeter") if is_polygon else tr("Length"))
        for field, cell in self._cells.items():
            cell.setText(figures[field].text if field in figures else "–")


def _key() -> QHBoxLayout:
    key = QHBoxLayout()
    key.setSpacing(4)
    tips = tr("Straight on the grid of the CRS under study."), tr("The shortest line on the ellipsoid.")
    for stroke, tip in zip((STRAIGHT, GEODESIC), tips):
        key.addWidget(StrokeSample(stroke))
        key.addWidget(QLabel(tr(stroke.title), minimumWidth=1, toolTip=tip), 1)
    return key
