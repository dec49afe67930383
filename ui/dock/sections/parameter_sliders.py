"""The field and the slider of one parameter."""

from __future__ import annotations

from contextlib import suppress

from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QPainter, QPaintEvent
from qgis.PyQt.QtWidgets import QLineEdit, QSlider, QStyle, QWidget

from ....core.errors import LabError
from ....core.projections.parameters import Kind, Parameter
from ....core.text import format_number, tr

_SCALE_STEP = 1e-5  # 1 cm/km
#: The ends of each kind of slider: in whole degrees, or in steps from a scale of 1.
RANGES = {Kind.SCALE: (-100, 20), Kind.LATITUDE: (-90, 90), Kind.LONGITUDE: (-180, 180)}
_LABELLED = (-100, -50, 0)
_USUAL_TEXT, _LONGEST_TEXT = "179°59′59″W", "179°59′59.99999″W"


class ParameterField(QLineEdit):
    """A field that is wide enough for its text. It never shrinks, which would move a slider under the mouse."""

    def __init__(self, parameter: Parameter, text: str, default: float | None) -> None:
        super().__init__(text)
        self.setObjectName(parameter.name)
        self.setAccessibleName(tr(parameter.label))
        self.setPlaceholderText("" if default is None else parameter.show(default))
        self.textChanged.connect(self._widen)
        self._widen()

    def _widen(self) -> None:
        width = self.fontMetrics().horizontalAdvance
        needed = min(max(map(width, (self.text(), self.placeholderText(), _USUAL_TEXT))), width(_LONGEST_TEXT))
        self.setMinimumWidth(max(self.minimumWidth(), needed + self.fontMetrics().height()))

    def sizeHint(self) -> QSize:
        return QSize(self.minimumWidth(), super().sizeHint().height())  # the slider gets the rest


class ParameterSlider(QSlider):
    """A slider for an angle or a scale factor, which keeps in step with the parameter's text."""

    def __init__(self, parameter: Parameter, default: float | None) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setObjectName(f"{parameter.name}_slider")
        self.setAccessibleName(tr(parameter.label))
        self._parameter, self._default = parameter, default
        self.setRange(*RANGES[parameter.kind])
        if parameter.kind is Kind.SCALE:
            self.setTickPosition(QSlider.TickPosition.TicksBelow)
            self.setTickInterval(10)
        else:
            self.setPageStep(15)
            self.setMaximumHeight(self.fontMetrics().height())

    @property
    def text(self) -> str:
        """The parameter's value at the slider's position."""
        return self._parameter.show(self.value()) if self._parameter.is_angle else _scale_at(self.value())

    def follow(self, text: str) -> None:
        """Moves to the value of `text`, without a signal. Text that cannot be read leaves the slider where it is."""
        with suppress(LabError):
            value = self._parameter.parse(text) if text.strip() else self._default
            if value is not None:
                position = value if self._parameter.is_angle else (value - 1) / _SCALE_STEP
                self.blockSignals(True)
                self.setValue(round(min(max(position, self.minimum()), self.maximum())))
                self.blockSignals(False)


class ScaleLabels(QWidget):
    """A few scale factors, each written under its place on the slider."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("sliderLabels")
        self.texts = {steps: _scale_at(steps) for steps in _LABELLED}
        self.setFixedHeight(self.fontMetrics().height())

    def paintEvent(self, _event: QPaintEvent) -> None:
        painter, metrics = QPainter(self), self.fontMetrics()
        handle = self.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength)
        for steps, text in self.texts.items():
            middle = handle // 2 + QStyle.sliderPositionFromValue(*RANGES[Kind.SCALE], steps, self.width() - handle)
            painter.drawText(max(middle - metrics.horizontalAdvance(text) // 2, 0), metrics.ascent(), text)
        painter.end()


def _scale_at(steps: int) -> str:
    return format_number(1 + steps * _SCALE_STEP)
