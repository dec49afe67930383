"""Editors for the parameters of any registered projection."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QPainter, QPaintEvent
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QLineEdit, QSlider, QStyle, QVBoxLayout, QWidget

from ....core.angles import format_angle
from ....core.numbers import read_number
from ....core.projections import Parameter, Projection
from ....core.projections.parameters import Kind
from ....core.text import format_number, tr
from .widgets import column, combo, fold, form, row, tool_button

_SLIDER_STEP = 1e-5  # 1 cm/km
_SLIDER_RANGE = (-100, 20)
_LABELLED = (-100, -50, 0)


class ParameterEditor(QWidget):
    """A form with a field for each parameter of one projection."""

    #: A parameter was edited. The argument is True while a slider is being dragged.
    edited = pyqtSignal(bool)
    pick_wanted = pyqtSignal()

    def __init__(self, projection: type[Projection], typed: Mapping[str, str]) -> None:
        super().__init__()
        #: The text of each parameter, by field.
        self.typed = dict(typed)
        self._editors: dict[str, QLineEdit | QComboBox] = {}
        self._centre = [
            parameter
            for parameter in projection.own_parameters
            if parameter.name in ("LAT_0", "LON_0") and not parameter.advanced
        ]
        usual, rare = form(), form()
        for parameter in projection.parameters():
            self._add(rare if parameter.advanced else usual, parameter, projection.default(parameter))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addLayout(usual)
        layout.addWidget(fold("rareParameters", tr("More parameters"), rare))

    def set_centre(self, lon: float, lat: float) -> None:
        for parameter in self._centre:
            angle = lat if parameter.kind is Kind.LATITUDE else lon
            self.set_text(parameter.field, format_angle(angle, parameter.kind.value, 0))
        self.edited.emit(False)

    def set_text(self, field: str, text: str) -> None:
        self.typed[field] = text
        if isinstance(editor := self._editors[field], QLineEdit):
            editor.setText(text)

    def _add(self, layout: QFormLayout, parameter: Parameter, default: float | None) -> None:
        field, text = parameter.field, self.typed.get(parameter.field, "")
        editor: QComboBox | QLineEdit
        if parameter.kind is Kind.CHOICE:
            editor = combo(parameter.name, ((tr(option), number) for number, option in enumerate(parameter.options)))
            editor.setCurrentIndex(int(text if text.isdigit() else default or 0))
            editor.currentIndexChanged.connect(lambda number: self._change(field, str(number)))
        else:
            editor = line = QLineEdit(text, objectName=parameter.name)
            editor.setPlaceholderText("" if default is None else parameter.show(default))
            editor.editingFinished.connect(lambda: self._change(field, line.text()))
        self._editors[field] = editor
        if parameter in self._centre[:1]:
            tip = tr("Click the map to put the projection's centre there.")
            pick = tool_button(
                "pickCentre", tr("Pick the centre on the map"), tip, self.pick_wanted.emit, "/mActionAddMarker.svg"
            )
            layout.addRow(tr(parameter.label), row(editor, pick))
        else:
            layout.addRow(tr(parameter.label), editor)
        if parameter.kind is Kind.SCALE and isinstance(editor, QLineEdit):
            slider = column(self._slider(parameter, editor, default or 1), _SliderLabels())
            slider.layout().setSpacing(0)
            layout.addRow(slider)

    def _slider(self, parameter: Parameter, editor: QLineEdit, default: float) -> QSlider:
        slider = QSlider(
            Qt.Orientation.Horizontal, objectName=f"{parameter.name}_slider", accessibleName=tr(parameter.label)
        )
        slider.setRange(*_SLIDER_RANGE)
        slider.setTickPosition(QSlider.TickPosition.TicksBelow)
        slider.setTickInterval(10)

        def follow() -> None:
            steps = ((read_number(editor.text()) or default) - 1) / _SLIDER_STEP
            slider.blockSignals(True)
            slider.setValue(round(min(max(steps, _SLIDER_RANGE[0]), _SLIDER_RANGE[1])))
            slider.blockSignals(False)

        def slide(steps: int) -> None:
            self.set_text(parameter.field, format_number(1 + steps * _SLIDER_STEP))
            self.edited.emit(True)

        follow()
        editor.editingFinished.connect(follow)
        slider.valueChanged.connect(slide)
        return slider

    def _change(self, field: str, text: str) -> None:
        if self.typed.get(field, "") != text:
            self.typed[field] = text
            self.edited.emit(False)


class _SliderLabels(QWidget):
    """A few scale factors, each written under its place on the slider."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("sliderLabels")
        self.texts = {steps: format_number(1 + steps * _SLIDER_STEP) for steps in _LABELLED}
        self.setFixedHeight(self.fontMetrics().height())

    def paintEvent(self, _event: QPaintEvent) -> None:
        painter, metrics = QPainter(self), self.fontMetrics()
        handle = self.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength)
        for steps, text in self.texts.items():
            middle = handle // 2 + QStyle.sliderPositionFromValue(*_SLIDER_RANGE, steps, self.width() - handle)
            painter.drawText(max(middle - metrics.horizontalAdvance(text) // 2, 0), metrics.ascent(), text)
        painter.end()
