"""The probe's drawing of Tissot's indicatrix."""

from __future__ import annotations

import math

from qgis.PyQt.QtCore import QPointF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPaintEvent, QPen
from qgis.PyQt.QtWidgets import QWidget

_SHRUNK, _STRETCHED = QColor(125, 184, 220, 150), QColor(246, 169, 92, 150)


class EllipseSketch(QWidget):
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
