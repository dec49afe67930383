"""The dock's page for measuring: it keeps the figures in step with the sketch and the CRS under study."""

from __future__ import annotations

import math
import time
from contextlib import suppress
from dataclasses import replace

from qgis.core import QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QPushButton, QVBoxLayout, QWidget

from ....core.distortion.units import AUTOMATIC
from ....core.errors import Cancelled, LabError
from ....core.gis.drawing.picture_contents import Picture
from ....core.gis.scene.view import View
from ....core.gis.sketch.lines import SketchLines, lines_of
from ....core.gis.sketch.measurement import Measurement, Sketch
from ....core.ground.heights import LengthUnit
from ....core.ground.unit_options import LengthUnitOption
from ....core.options import Option
from ....core.reduction.survey_units import AngleUnitOption, length_text
from ....core.text import tr
from ...clipboard import copy_table
from ..live.worker import Work, Worker
from ..sections.widgets import button, combo, lines_of_text, row, text_label, tool_button
from .chart import ProfileChart
from .figures import Figure, FigureTable, figures_of, line_of
from .tool import SketchTool

_PAUSE = 30  # milliseconds between readings while the cursor moves
_PATIENCE = 0.06  # seconds for which the ground may hold up the interface
_AT_REST = 150  # milliseconds after which the rest of that is done in the background


class MeasureSection(QWidget):
    """The dock's Measure page, with its map tool, its table of figures and its chart."""

    #: The signal that is emitted just before the tool takes over the map.
    starting = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self.tool = SketchTool(canvas, self._trace)
        self._picture: Picture | None = None
        self._sketch: Sketch | None = None
        self._measurement: Measurement | None = None
        self._news = ""
        #: What is shown, by the fields of `reduce`.
        self.figures: dict[str, Figure] = {}
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE, timeout=self._measure)
        self._worker = Worker("Projection Lab", self._prepare, self)
        self._line = self._mode("measureLine", tr("Line"), tr("Measure a line on the map."), "/mActionMeasure.svg")
        self._polygon = self._mode(
            "measurePolygon", tr("Polygon"), tr("Measure a polygon on the map."), "/mActionMeasureArea.svg"
        )
        self._clear = tool_button(
            "clearSketch",
            tr("Clear"),
            tr("Remove the sketch from the map."),
            self.tool.clear,
            "/mActionDeleteSelected.svg",
        )
        tip = tr("Copy the values, ready for a spreadsheet.")
        self._copy = tool_button("copyMeasured", tr("Copy"), tip, self._copy_figures, "/mActionEditCopy.svg")
        self._length_unit = self._units("measureLengthUnit", tr("Unit of length"), LengthUnitOption)
        self._angle_unit = self._units("measureAngleUnit", tr("Unit of angle"), AngleUnitOption)
        self._hint, self._table, self._chart = text_label("measureHint"), FigureTable(), ProfileChart()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addLayout(row(self._line, self._polygon, self._clear, self._copy))
        layout.addLayout(row(self._length_unit, self._angle_unit))
        layout.addWidget(lines_of_text(3, self._hint))
        layout.addWidget(self._table)
        layout.addWidget(self._chart, 1)
        layout.addStretch()
        self.tool.changed.connect(self._sketched)
        self._worker.done.connect(self._arrived)
        self._worker.failed.connect(self._failed)
        self._show()

    @property
    def is_busy(self) -> bool:
        return self._timer.isActive() or self._worker.is_busy

    def follow(self, picture: Picture | None) -> None:
        """Measures the sketch afresh, in the CRS and on the ground of a new picture."""
        before, self._picture = self._picture, picture
        if self.tool.is_in_use or not (before and picture):
            self.tool.redraw()
            self._measure()

    def stop(self, *, wait: bool = False) -> None:
        """Leaves nothing on the map, and gives it back its previous tool."""
        self.tool.stop()
        self._measure()
        self._worker.stop(wait=wait)

    def dispose(self) -> None:
        self.stop(wait=True)
        self.tool.deleteLater()

    def _mode(self, name: str, text: str, tip: str, icon: str) -> QPushButton:
        def toggle() -> None:
            if made.isChecked():
                self.starting.emit()
                self.tool.start(is_polygon=made is self._polygon)
            else:
                self.stop()

        made = button(name, text, tip, toggle, icon)
        made.setCheckable(True)
        return made

    def _units(self, name: str, label: str, options: type[Option]) -> QComboBox:
        box = combo(name, ((tr(option.title), int(option)) for option in options))
        box.setToolTip(label)
        box.setAccessibleName(label)
        box.currentIndexChanged.connect(lambda _: self._show())
        return box

    def _sketched(self) -> None:
        self._worker.stop()
        self._line.setChecked(self.tool.is_in_use and not self.tool.is_polygon)
        self._polygon.setChecked(self.tool.is_in_use and self.tool.is_polygon)
        if not self._timer.isActive():
            self._timer.start()

    def _present_sketch(self) -> Sketch | None:
        picture, points = self._picture, tuple(complex(point.x(), point.y()) for point in self.tool.points)
        if picture is None or len(points) < 2:
            return None
        context = QgsProject.instance().transformContext()
        return Sketch(points, self.tool.is_polygon, picture.canvas, picture.study, picture.ground, context)

    def _trace(self) -> SketchLines:
        sketch = self._present_sketch()
        with suppress(LabError):  # the map has no extent
            if sketch:
                return lines_of(sketch, View.of_map(self.tool.canvas().mapSettings()))
        return SketchLines([], [])

    def _measure(self) -> None:
        self._timer.stop()
        self._worker.stop()
        self._sketch, self._measurement, self._news = self._present_sketch(), None, ""
        if self._sketch:
            self._measure_at_once(self._sketch)
        self._show()

    def _measure_at_once(self, sketch: Sketch) -> None:
        """Measures on the interface thread. If a fine DEM takes too long, the ground follows in the background."""
        deadline = time.monotonic() + _PATIENCE

        def hurry(_fraction: float) -> None:
            if time.monotonic() > deadline:
                raise Cancelled

        try:
            self._measurement = sketch.measure(hurry)
            return
        except Cancelled:
            self._news = tr("Measuring on the ground…")
            self._worker.request(_AT_REST)
        except LabError as error:  # a raster cannot be read
            self._news = str(error)
        self._measurement = replace(sketch, ground=None).measure()

    def _prepare(self) -> Work | None:
        sketch = self._sketch
        return (lambda progress: sketch.reopened().measure(progress)) if sketch else None

    def _arrived(self, measurement: Measurement) -> None:
        self._measurement, self._news = measurement, ""
        self._show()

    def _failed(self, reason: str) -> None:
        self._news = reason
        self._show()

    def _show(self) -> None:
        measurement, picture, tool = self._measurement, self._picture, self.tool
        unit = LengthUnitOption(self._length_unit.currentIndex()).unit
        angle_unit = AngleUnitOption(self._angle_unit.currentIndex()).unit
        self.figures = figures_of(measurement, unit, angle_unit) if measurement else {}
        self._table.fill(
            self.figures, is_polygon=tool.is_polygon and (not measurement or math.isfinite(measurement.areas.ellipsoid))
        )
        self._chart.draw(
            measurement.profile if measurement else None, picture.length_unit if picture else AUTOMATIC, unit
        )
        self._hint.setText(" ".join(filter(None, (*_remarks(measurement, unit), self._news))) or self._instructions())
        for mode in (self._line, self._polygon):
            mode.setEnabled(picture is not None or tool.is_in_use)
        self._clear.setEnabled(bool(tool.points))
        self._copy.setEnabled(bool(self.figures))

    def _instructions(self) -> str:
        if not self.tool.is_in_use:
            return tr("Choose Line or Polygon, and click on the map. Points snap as the project's snapping is set.")
        if not self.tool.is_finished:
            return tr("Click to add a point, and right-click to finish. Backspace removes a point, and Esc clears.")
        advice = "" if self._picture and self._picture.ground else tr("For the ground, give heights under Explore.")
        return f"{tr('Click to start again.')} {advice}".strip()

    def _copy_figures(self) -> None:
        if self._timer.isActive():
            self._measure()
        rows = [("crs", self._picture.study.name, "", "")] if self._picture else []
        rows += [
            (field, f"{figure.value:.{_decimals(field)}f}", figure.unit, line_of(field))
            for field, figure in self.figures.items()
        ]
        measurement, unit = self._measurement, LengthUnitOption(self._length_unit.currentIndex()).unit
        if measurement and math.isfinite(measurement.detour):
            rows.append(("len_straight", f"{measurement.detour / unit.metres:.4f}", unit.suffix, line_of("len_grid")))
        rows += [("note", text, "", "") for text in (*_remarks(measurement, unit), self._news) if text]
        copy_table(rows)


def _remarks(measurement: Measurement | None, unit: LengthUnit) -> list[str]:
    if measurement is None:
        return []
    text = tr(
        "The geodesic crosses the map's cut, so nothing is reduced to the grid. The straight line is {length} long."
    )
    return [
        text.format(length=length_text(measurement.detour, unit)) if math.isfinite(measurement.detour) else "",
        measurement.remark,
    ]


def _decimals(field: str) -> int:
    return 4 if field.startswith(("len", "area", "arc")) else 10
