"""How the two lines of a sketch look, on the map and beside their figures."""

from __future__ import annotations

from typing import NamedTuple

from qgis.PyQt.QtCore import QPointF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPaintEvent, QPen
from qgis.PyQt.QtWidgets import QWidget

from ....core.text import mark, tr


class Stroke(NamedTuple):
    """The title and the pen of one of a sketch's two lines."""

    title: str
    colour: QColor
    style: Qt.PenStyle
    #: The width of the line in pixels.
    width: int

    def draw_sample(self, painter: QPainter, start: QPointF) -> None:
        """Draws a stretch of `SAMPLE` pixels to the right of `start`."""
        painter.setPen(QPen(self.colour, self.width, self.style, Qt.PenCapStyle.FlatCap))
        painter.drawLine(start, start + QPointF(SAMPLE, 0))


SAMPLE = 20
# No colour of the distortion's is near them. Where the lines coincide, the first shows between the second's dashes.
STRAIGHT = Stroke(mark("Straight line"), QColor("#b5179e"), Qt.PenStyle.SolidLine, 2)
GEODESIC = Stroke(mark("Geodesic"), QColor("#00a388"), Qt.PenStyle.DashLine, 2)


class StrokeSample(QWidget):
    """A stretch of one of the lines, as in a legend."""

    def __init__(self, stroke: Stroke) -> None:
        super().__init__()
        self.setToolTip(tr(stroke.title))
        self.setAccessibleName(tr(stroke.title))
        self._stroke = stroke
        self.setFixedWidth(SAMPLE)

    def paintEvent(self, _event: QPaintEvent) -> None:
        painter = QPainter(self)
        self._stroke.draw_sample(painter, QPointF(0, self.height() // 2))
        painter.end()
