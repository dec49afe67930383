"""Every measure under the cursor, with a drawing of the ellipse."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsPointXY, QgsProject
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsMapToolPan, QgsVertexMarker
from qgis.PyQt.QtCore import QEvent, QObject, QPoint, QPointF, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from qgis.PyQt.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from ....core.angles import format_angle
from ....core.arrays import Array
from ....core.distortion.indicatrix import Ellipses, telling_exaggeration
from ....core.distortion.measures import AZIMUTH_TITLE, BY_FIELD, FIELDS, Distortion
from ....core.errors import LabError
from ....core.gis.datum_shifts.routes import datum_shift
from ....core.gis.drawing.picture import Picture
from ....core.gis.ground.ground import Ground
from ....core.text import format_number, tr
from ...clipboard import copy_table
from .widgets import button, column, lines_of_text, text_label, tool_button

_SYMBOLS = dict(zip(FIELDS, ("h", "k", "a", "b", "s", "ω", "θ", "γ", "α")))
#: On the ground, the first four rows take the place of the other four.
_OF_GROUND, _RARE = (
    ("altitude", "scale_grid", "scale_height", "scale_grnd"),
    ("scale_mer", "scale_par", "theta", "azim_max"),
)
_PAUSE = 40  # milliseconds between readings while the cursor moves
_SHRUNK, _STRETCHED, _MARK = QColor(125, 184, 220, 150), QColor(246, 169, 92, 150), QColor("#c23f1c")


class Probe(QWidget):
    #: With the longitude and the latitude of the pin.
    site_grid_wanted = pyqtSignal(float, float)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._canvas = canvas
        self._picture: Picture | None = None
        self._point: QgsPointXY | None = None
        self._marker: QgsVertexMarker | None = None
        self._pressed_at: QPoint | None = None
        #: The latest reading, by field, with lon and lat.
        self.values: dict[str, float] = {}
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE, timeout=self._read)
        self._sketch, self._place, self._headline = (_Sketch(), text_label("probePlace"), text_label("probeHeadline"))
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
        tip = tr("A CRS that is true on the ground at the pinned place.")
        self._site = button("makeSiteGrid", tr("Make a site grid here…"), tip, self._want_site_grid)

        table = QGridLayout()
        table.setVerticalSpacing(0)
        table.setColumnStretch(0, 1)
        self._rows = {}
        for number, (field, (name, symbol, tip)) in enumerate(_rows().items()):
            label = QLabel(f"{name}, {symbol}" if symbol else name, minimumWidth=1, toolTip=f"{tip} ({field})")
            self._rows[field] = label, QLabel(objectName=field, alignment=Qt.AlignmentFlag.AlignRight)
            for place, widget in enumerate(self._rows[field]):
                table.addWidget(widget, number, place)
        top, layout = QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self._sketch)
        top.addWidget(lines_of_text(3, self._place, self._headline), 1)
        top.addWidget(column(self._pin, self._copy))
        layout.setSpacing(2)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(top)
        layout.addWidget(self._site)
        layout.addLayout(table)
        self._read()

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
        if self._marker is not None:
            self._canvas.scene().removeItem(self._marker)
        self._marker = QgsVertexMarker(self._canvas) if is_pinned else None
        if self._marker is not None:
            self._marker.setIconType(QgsVertexMarker.IconType.ICON_CROSS)
            self._marker.setColor(_MARK)
            self._marker.setIconSize(14)
            self._marker.setPenWidth(2)
            self._marker.setCenter(self._point)

    def _read(self) -> None:
        self.values, self._sketch.ellipse = {}, None
        self._place.setText(tr("Point at the map.") if self._point is None else tr("Off the map."))
        self._headline.clear()
        if self._picture and self._point is not None:
            self._measure(self._picture, np.array([self._point.x()]), np.array([self._point.y()]))
        hidden = _RARE if self._picture and self._picture.ground else _OF_GROUND
        for field, (label, cell) in sorted(self._rows.items(), key=lambda row: row[0] not in hidden):
            cell.setText(_shown(field, self.values.get(field, math.nan)))
            for widget in (label, cell):
                widget.setVisible(field not in hidden)
        self._copy.setEnabled(bool(self.values))
        self._site.setVisible(bool(self.values) and self._pin.isChecked())
        self._sketch.update()

    def _measure(self, picture: Picture, x: Array, y: Array) -> None:
        study, canvas = picture.study, picture.canvas
        on_canvas = canvas.locate(x, y)
        lon, lat = datum_shift(canvas, study, QgsProject.instance().transformContext())(*on_canvas)
        measured = study.measure(lon, lat)
        if np.isnan(measured["error"][0]):
            return
        self.values = {
            "lon": float(lon[0]),
            "lat": float(lat[0]),
            **{field: float(measured[field][0]) for field in FIELDS},
        }
        self._place.setText(f"{format_angle(lat[0], 'lat', 0)}  {format_angle(lon[0], 'lon', 0)}")
        if picture.ground:
            measured = self._on_ground(picture.ground, measured, lon, lat)
            if np.isnan(measured["error"][0]):
                self._headline.setText(tr("No height here."))
                return
        exaggeration = picture.sizes.exaggeration or telling_exaggeration(measured["error"])
        ellipse = Ellipses.of(
            measured, (measured if study is canvas else canvas.measure(*on_canvas)).jacobian, exaggeration
        )
        direction = math.degrees(
            np.arctan2(*canvas.from_metres(ellipse.direction.real, ellipse.direction.imag)[::-1])[0]
        )
        self._sketch.ellipse = (float(ellipse.major[0]), float(ellipse.minor[0]), direction - self._canvas.rotation())
        unit, precision = (picture.length_unit, max(float(measured["error"][0]) / 300, 1e-8))
        low, high = float(measured["scale_min"][0]), float(measured["scale_max"][0])
        same = unit.label(low, precision) == unit.label(high, precision)
        lines = [
            (tr("Ground: {range}") if picture.ground else tr("Lengths: {range}")).format(
                range=unit.label(high, precision) if same else unit.range_label(low, high, precision)
            )
        ]
        lines += [tr("Exaggerated {factor}×").format(factor=format_number(exaggeration))] if exaggeration != 1 else []
        self._headline.setText("\n".join(lines))

    def _on_ground(self, ground: Ground, measured: Distortion, lon: Array, lat: Array) -> Distortion:
        try:
            given, above = ground.given(lon, lat), ground.heights(lon, lat)
        except LabError:  # a part of the file that cannot be read
            given = above = lon * np.nan
        measured = Distortion(
            measured.jacobian, ground.conversion.study.ellipsoid.ground_factor(np.radians(lat), above)
        )
        found = given, np.sqrt(measured["scale_area"]), measured.height_factor, measured["scale_grnd"], above
        self.values.update(zip((*_OF_GROUND, "height_ell"), np.array(found).ravel().tolist()))
        return measured.on_ground

    def _want_site_grid(self) -> None:
        self.site_grid_wanted.emit(self.values["lon"], self.values["lat"])

    def _copy_values(self) -> None:
        rows = [("crs", self._picture.study.name)] if self._picture else []
        rows += [(name, "" if math.isnan(value) else f"{value:.10f}") for name, value in self.values.items()]
        copy_table(rows)


def _rows() -> dict[str, tuple[str, str, str]]:
    """The name, the symbol and the tip of each."""
    titles = {**{field: tr(each.title) for field, each in BY_FIELD.items()}, "azim_max": tr(AZIMUTH_TITLE)}
    names = (
        tr("Meridian"),
        tr("Parallel"),
        tr("Greatest"),
        tr("Least"),
        tr("Area"),
        tr("Angles"),
        tr("Graticule angle"),
        tr("Convergence"),
        tr("Long axis"),
    )
    return {
        "altitude": (tr("Height"), "", tr("As it is typed, or as the DEM has it, in metres")),
        "scale_grid": (tr("Grid factor"), "", tr("A length on the map over the same on the ellipsoid")),
        "scale_height": (tr("Height factor"), "", tr("A length on the ellipsoid over the same on the ground")),
        "scale_grnd": (titles["scale_grnd"], "", tr("Their product: a length on the map over the same on the ground")),
        **{field: (name, _SYMBOLS[field], titles[field]) for field, name in zip(FIELDS, names)},
    }


def _shown(field: str, value: float) -> str:
    if math.isnan(value):
        return "–"
    if field == "altitude":
        return f"{value:.1f} m".replace("-", "−")
    if field.startswith("scale"):
        return f"{value:.9f}"
    if field == "omega" and value < 1 / 60:
        return f"{value * 3600:.4f}″"
    return f"{value:.2f}°" if field == "azim_max" else format_angle(value, None, 2)


class _Sketch(QWidget):
    """The ellipse, over the circle that it would be without distortion."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("probeSketch")
        #: The semi-axes, and the direction of the first in degrees anticlockwise on the screen.
        self.ellipse: tuple[float, float, float] | None = None
        side = round(3.4 * self.fontMetrics().height())
        self.setFixedSize(side, side)

    def paintEvent(self, _event: QPaintEvent) -> None:
        major, minor, direction = self.ellipse or (1, 1, 0)
        radius, centre = 0.47 * self.width() / max(major, 1.3), QPointF(0, 0)
        ink = self.palette().windowText().color()
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(self.width() / 2, self.height() / 2)
        if self.ellipse:
            painter.rotate(-direction if math.isfinite(direction) else 0)
            painter.setPen(QPen(ink, 1))
            painter.setBrush(_STRETCHED if major * minor >= 1 - 1e-6 else _SHRUNK)
            painter.drawEllipse(centre, radius * major, radius * minor)
            painter.setPen(QPen(ink, 0.5))
            for end in (QPointF(radius * major, 0), QPointF(0, radius * minor)):
                painter.drawLine(-end, end)
        painter.setPen(QPen(ink, 1, Qt.PenStyle.DashLine))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawEllipse(centre, radius, radius)
        painter.end()
