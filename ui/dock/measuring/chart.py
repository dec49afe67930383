"""A small chart of the distortion along the geodesics of a sketch."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QSizePolicy, QWidget

from ....core.arrays import Array
from ....core.distortion.measures import DEFAULT_MEASURE
from ....core.distortion.units import AUTOMATIC, Unit, range_unit
from ....core.ground.heights import METRE, LengthUnit
from ....core.numbers import round_up
from ....core.reduction.features import Profile
from ....core.reduction.survey_units import fixed
from ....core.text import format_number, tr
from ...styling.palette import translucent

_LEAST_SPAN = 2e-6  # of the scale: a flatter line is drawn flat, and not as its rounding
_STEPS = 3  # the most between the least and the greatest value
_ON_LIGHT, _ON_DARK = ("#4d5560", "#1d7a3e"), ("#c3c9d1", "#6fd08f")  # for the ellipsoid and the ground
_LEFT, _RIGHT = (
    Qt.AlignmentFlag.AlignVCenter | side for side in (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight)
)


class Curve(NamedTuple):
    """A line of the chart: the scale along the sketch, on the ellipsoid or on the ground."""

    title: str
    scales: Array


class ProfileChart(QWidget):
    """The chart of the scale along the geodesics of a sketch."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("measureChart")
        self.setAccessibleName(tr("Distortion along the geodesic"))
        self.curves: list[Curve] = []
        #: The scales that are ruled, with their labels.
        self.ticks: dict[float, str] = {}
        self.unit = AUTOMATIC
        self._shares, self._length = np.empty(0), ""
        self.setMinimumHeight(7 * self.fontMetrics().height())
        self.setMaximumHeight(13 * self.fontMetrics().height())
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def draw(self, profile: Profile | None, unit: Unit, length_unit: LengthUnit) -> None:
        self.curves, self.ticks = [], {}
        if profile is not None and np.isfinite(profile.on_ellipsoid).any():
            curves = Curve(tr("On the ellipsoid"), profile.on_ellipsoid), Curve(tr("On the ground"), profile.on_ground)
            self.curves = [curve for curve in curves if np.isfinite(curve.scales).any()]
            scales = np.concatenate([curve.scales for curve in self.curves])
            self._rule(float(np.nanmin(scales)), float(np.nanmax(scales)), unit)
            self._shares = profile.distance / profile.distance[-1]
            self._length = _rough_length(profile.distance[-1], length_unit)
        self.update()

    def _rule(self, low: float, high: float, wanted: Unit) -> None:
        self.unit = range_unit(DEFAULT_MEASURE, low, high, wanted)
        margin = max(_LEAST_SPAN - (high - low), 0) / 2
        step = round_up((high - low + 2 * margin) / _STEPS)
        first, last = math.floor((low - margin - 1) / step + 0.01), math.ceil((high + margin - 1) / step - 0.01)
        self.ticks = {1 + n * step: self.unit.number(1 + n * step, step) for n in range(first, last + 1)}

    def paintEvent(self, _event: QPaintEvent) -> None:
        painter, line = QPainter(self), self.fontMetrics().height()
        ink, suffix = self.palette().windowText().color(), self.unit.suffix.strip() if self.curves else ""
        title = ", ".join(filter(None, (tr("Distortion along the geodesic"), suffix)))
        font = self.font()
        font.setBold(True)
        painter.setFont(font)
        painter.drawText(QRectF(0, 0, self.width(), line), _LEFT, title)
        painter.setFont(self.font())
        left = (
            max((self.fontMetrics().horizontalAdvance(label) for label in self.ticks.values()), default=0) + line // 3
        )
        plot = QRectF(left, round(1.6 * line), self.width() - left - 1, self.height() - round(3.9 * line))
        painter.fillRect(plot, self.palette().base())
        painter.setPen(translucent(ink, 0.3))
        painter.drawRect(plot)
        if self.curves:
            self._paint_axes(painter, plot, ink)
            self._paint_curves(painter, plot, ink)
        painter.end()

    def _paint_axes(self, painter: QPainter, plot: QRectF, ink: QColor) -> None:
        line = self.fontMetrics().height()
        stride = 1 if plot.height() / (len(self.ticks) - 1) >= 0.85 * line else 2
        for number, (scale, label) in enumerate(self.ticks.items()):
            y = round(float(self._heights(plot, np.array(scale))))
            painter.setPen(translucent(ink, 0.6 if scale == 1 else 0.15))
            painter.drawLine(QPointF(plot.left(), y), QPointF(plot.right(), y))
            painter.setPen(ink)
            if number % stride == 0:
                painter.drawText(QRectF(0, y - line / 2, plot.left() - line // 3, line), _RIGHT, label)
        below = QRectF(plot.left(), plot.bottom() + 2, plot.width(), line)
        painter.drawText(below, _LEFT, "0")
        painter.drawText(below, _RIGHT, self._length)

    def _paint_curves(self, painter: QPainter, plot: QRectF, ink: QColor) -> None:
        line, x = self.fontMetrics().height(), 2.0
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        colours = _ON_DARK if self.palette().base().color().lightness() < 128 else _ON_LIGHT
        for number, (curve, colour) in enumerate(zip(self.curves, colours)):
            is_main = number == len(self.curves) - 1
            painter.setPen(QPen(QColor(colour), 1.8, Qt.PenStyle.SolidLine if is_main else Qt.PenStyle.DashLine))
            for piece in _pieces(plot.left() + self._shares * plot.width(), self._heights(plot, curve.scales)):
                painter.drawPolyline(piece)
            middle = self.height() - line / 2
            painter.drawLine(QPointF(x, middle), QPointF(x + 1.2 * line, middle))
            painter.setPen(ink)
            painter.drawText(QRectF(x + 1.5 * line, middle - line / 2, self.width(), line), _LEFT, curve.title)
            x += 2.5 * line + self.fontMetrics().horizontalAdvance(curve.title)

    def _heights(self, plot: QRectF, scales: Array) -> Array:
        low, high = min(self.ticks), max(self.ticks)
        return plot.bottom() - (scales - low) / (high - low) * plot.height()


def _pieces(x: Array, y: Array) -> Iterator[QPolygonF]:
    """Yields the unbroken pieces of a curve, which parts where a value is unknown."""
    known = np.flatnonzero(np.isfinite(y))
    for run in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1):
        yield QPolygonF([QPointF(*point) for point in zip(x[run].tolist(), y[run].tolist())])


def _rough_length(metres: float, unit: LengthUnit) -> str:
    value, suffix = (metres / 1000, "km") if unit is METRE and metres >= 1000 else (metres / unit.metres, unit.suffix)
    return f"{fixed(value, 0) if value >= 1000 else format_number(value, 3)} {suffix}"
