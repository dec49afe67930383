"""Every measure under the cursor, with a drawing of the ellipse."""

from __future__ import annotations

import math

from qgis.core import QgsPointXY, QgsProject
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsMapToolPan
from qgis.PyQt.QtCore import QEvent, QObject, QPoint, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from ....core.angles import format_angle
from ....core.gis.drawing.picture_contents import Picture
from ....core.gis.drawing.point_reading import PointIndicatrix, read_point
from ....core.text import format_number, mark, tr
from ...clipboard import copy_table
from ..sections.widgets import button, column, lines_of_text, text_label, tool_button
from .ellipse_sketch import EllipseSketch
from .pin_marker import PinMarker
from .value_table import ValueTable

LENGTHS_HEADLINE = mark("Lengths: {range}")
_PAUSE = 40  # milliseconds between readings while the cursor moves


class Probe(QWidget):
    """Shows the reading under the cursor, or at the place that a click on the map has pinned."""

    #: The user wants a site grid at the pin, whose longitude and latitude are the arguments.
    site_grid_wanted = pyqtSignal(float, float)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._canvas = canvas
        self._picture: Picture | None = None
        self._point: QgsPointXY | None = None
        self._marker = PinMarker(canvas)
        self._pressed_at: QPoint | None = None
        #: The latest reading, by field, with lon and lat.
        self.values: dict[str, float] = {}
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE, timeout=self._read)
        self._sketch, self._place, self._headline = (
            EllipseSketch(),
            text_label("probePlace"),
            text_label("probeHeadline"),
        )
        tip = tr(
            "Hold these values. A click on the map with the pan tool pins that place, and from the keyboard this "
            "pins the map's centre."
        )
        self._pin = tool_button("pin", tr("Pin"), tip, self._toggle_pin, "/locked.svg")
        self._pin.setCheckable(True)
        self._copy = tool_button(
            "copyValues",
            tr("Copy"),
            tr("Copy the values, ready for a spreadsheet."),
            self._copy_values,
            "/mActionEditCopy.svg",
        )
        tip = tr("Make a CRS whose combined factor is 1 at the pinned place.")
        self._site = button("makeSiteGrid", tr("Make a site grid here…"), tip, self._want_site_grid)

        self._table = ValueTable()
        top, layout = QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self._sketch)
        top.addWidget(lines_of_text(3, self._place, self._headline), 1)
        top.addWidget(column(self._pin, self._copy))
        layout.setSpacing(2)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(top)
        layout.addWidget(self._site)
        layout.addLayout(self._table)
        self._read()

    @property
    def is_busy(self) -> bool:
        return self._timer.isActive()

    def follow(self, picture: Picture | None) -> None:
        """Reads from the CRS of `picture`. A pin does not outlive the map's CRS, in which its place is known."""
        if picture is None or (self._picture and picture.canvas is not self._picture.canvas):
            self._point = None
            self._set_pinned(False)
        self._picture = picture
        self._read()

    def hover(self, point: QgsPointXY) -> None:
        if not self._pin.isChecked() and self.isVisible():
            self._point = QgsPointXY(point)
            if not self._timer.isActive():
                self._timer.start()

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        """Watches the map for a plain click, and leaves it to whichever tool is active."""
        if not isinstance(event, QMouseEvent):
            return False
        if event.type() == QEvent.Type.MouseButtonPress and event.button() == Qt.MouseButton.LeftButton:
            self._pressed_at = event.pos()
        elif event.type() == QEvent.Type.MouseButtonRelease and event.pos() == self._pressed_at:
            self._pressed_at, tool = None, self._canvas.mapTool()
            # Newer QGIS no longer flags the pan tool as transient.
            is_navigating = tool is None or isinstance(tool, QgsMapToolPan) or tool.flags() & QgsMapTool.Flag.Transient
            if self.isVisible() and self._picture and is_navigating:
                self._point = self._canvas.getCoordinateTransform().toMapCoordinates(event.pos())
                self._set_pinned(True)
                self._read()
        return False

    def _toggle_pin(self) -> None:
        if self._point is None or not self._canvas.extent().contains(self._point):
            self._point = self._canvas.center()
        self._set_pinned(self._pin.isChecked() and self._picture is not None)
        self._read()

    def _set_pinned(self, is_pinned: bool) -> None:
        self._pin.setChecked(is_pinned)
        self._marker.move_to(self._point if is_pinned else None)

    def _read(self) -> None:
        picture, point, reading = self._picture, self._point, None
        if picture and point is not None:
            reading = read_point(picture, point.x(), point.y(), QgsProject.instance().transformContext())
        self.values, self._sketch.ellipse = reading.values if reading else {}, None
        if picture and reading:
            lon, lat = self.values["lon"], self.values["lat"]
            self._place.setText(f"{format_angle(lat, 'lat', 0)}  {format_angle(lon, 'lon', 0)}")
            self._show_indicatrix(reading.indicatrix, picture)
        else:
            self._place.setText(tr("Point at the map.") if point is None else tr("Off the map."))
            self._headline.clear()
        self._table.fill(self.values, is_on_ground=bool(picture and picture.ground))
        self._copy.setEnabled(bool(self.values))
        self._site.setVisible(bool(self.values) and self._pin.isChecked())
        self._sketch.update()

    def _show_indicatrix(self, indicatrix: PointIndicatrix | None, picture: Picture) -> None:
        if indicatrix is None:
            self._headline.setText(tr("No height here."))
            return
        self._sketch.ellipse = indicatrix.major, indicatrix.minor, indicatrix.direction - self._canvas.rotation()
        wording = tr("Ground: {range}") if picture.ground else tr(LENGTHS_HEADLINE)
        lines = [wording.format(range=indicatrix.error_label(picture.length_unit))]
        if indicatrix.exaggeration != 1:
            lines.append(tr("Exaggerated {factor}×").format(factor=format_number(indicatrix.exaggeration)))
        self._headline.setText("\n".join(lines))

    def _want_site_grid(self) -> None:
        self.site_grid_wanted.emit(self.values["lon"], self.values["lat"])

    def _copy_values(self) -> None:
        rows = [("crs", self._picture.study.name)] if self._picture else []
        rows += [(name, "" if math.isnan(value) else f"{value:.10f}") for name, value in self.values.items()]
        copy_table(rows)
