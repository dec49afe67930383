"""The editor of the parameters of any projection."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Callable

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QGridLayout, QLabel, QVBoxLayout, QWidget

from ....core.angles import format_angle
from ....core.errors import LabError
from ....core.geobox import GeoBox
from ....core.gis.scene.suggested_parameters import suggested_parameters
from ....core.projections.parameters import Kind, Parameter, Parametrised
from ....core.text import tr
from .parameter_sliders import RANGES, ParameterField, ParameterSlider, ScaleLabels
from .widgets import column, combo, row, tool_button

_PARALLELS = ("lat_1", "lat_2")


class ParameterEditor(QWidget):
    """A form with a field for each parameter of one projection, and a slider for each angle and for the scale."""

    #: A parameter was edited. The argument is True if a slider, or a drag of the globe, did that.
    edited = pyqtSignal(bool)
    #: The mouse has taken hold of a slider, or has let go.
    dragged = pyqtSignal(bool)
    pick_wanted = pyqtSignal()

    def __init__(self, projection: Parametrised, typed: Mapping[str, str], suggested: dict[str, str]) -> None:
        """`suggested` holds the texts that came from the view and not from the user, and is kept up to date."""
        super().__init__()
        #: The text of each parameter, by field.
        self.typed = dict(typed)
        #: The parameters that are seldom needed, for the owner to place.
        self.rare = QWidget(self, objectName="rareParameters")
        self._projection, self._suggested = projection, suggested
        self._fields: dict[str, ParameterField] = {}
        self._sliders: dict[str, ParameterSlider] = {}
        self._rows: dict[str, QWidget] = {}
        parameters = {parameter.field: parameter for parameter in projection.parameters()}
        # The origin of a cone only shifts its northings.
        rare = [
            each for each in parameters.values() if each.advanced or (each.field == "lat_0" and "lat_1" in parameters)
        ]
        usual = [each for each in parameters.values() if each not in rare]
        self.has_rare = bool(rare)
        self._centre = {each.field: each for each in usual if each.field in ("lat_0", "lon_0")}
        self._lay_out(self, usual)
        self._lay_out(self.rare, rare)
        self._disable_unused()

    @property
    def centre(self) -> tuple[float, float | None] | None:
        """The longitude of the centre, and its latitude if it has one. None if there is no centre to be read."""
        with suppress(LabError, KeyError):
            values = {field: self._projection.default(each) for field, each in self._centre.items()}
            values.update(self._given())
            if "lon_0" in self._centre and (lon := values["lon_0"]) is not None:
                return lon, values["lat_0"] if "lat_0" in self._centre else None
        return None

    def values(self, view: Callable[[], GeoBox | None]) -> dict[str, float]:
        """The typed numbers by field. Empty parameters are filled in from `view`, once, so that a pan leaves them."""
        given = self._given()
        if missing := self._projection.missing(given):
            suggested = suggested_parameters(self._projection, view(), given)
            for parameter in missing:
                self._suggested[parameter.field] = text = parameter.show(suggested[parameter.field])
                self._set_text(parameter.field, text)
        return self._given()

    def set_centre(self, lon: float, lat: float | None, *, is_sliding: bool = False) -> None:
        before = dict(self.typed)
        for field, angle in (("lon_0", lon), ("lat_0", lat)):
            if field in self._centre and angle is not None:
                self._set_text(field, format_angle(angle, self._centre[field].kind.value, 0))
        if self.typed != before:
            self.edited.emit(is_sliding)

    def _given(self) -> dict[str, float]:
        return {
            parameter.field: parameter.parse(self.typed[parameter.field])
            for parameter in self._projection.parameters()
            if self.typed.get(parameter.field, "").strip()
        }

    def _set_text(self, field: str, text: str) -> None:
        self.typed[field] = text
        self._fields[field].setText(text)
        if field in self._sliders:
            self._sliders[field].follow(text)

    def _lay_out(self, holder: QWidget, parameters: Sequence[Parameter]) -> None:
        layout, grid = QVBoxLayout(holder), QGridLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(1)
        grid.setVerticalSpacing(0)
        grid.setHorizontalSpacing(4)
        grid.setColumnStretch(0, 1)
        choices = [parameter for parameter in parameters if parameter.kind is Kind.CHOICE]
        if choices:  # on one row, where several must speak for themselves
            boxes = row(*([QLabel(tr(choices[0].label))] if len(choices) == 1 else []), *map(self._choice, choices))
            boxes.setStretch(0, int(len(choices) > 1))
            boxes.setStretch(1, 2)
            boxes.setSpacing(4)
            layout.addLayout(boxes)
        layout.addLayout(grid)
        for parameter in parameters:
            if parameter not in choices:
                self._add(grid, parameter)

    def _choice(self, parameter: Parameter) -> QComboBox:
        box = combo(parameter.name, ((tr(option), number) for number, option in enumerate(parameter.options)))
        text = self.typed.get(parameter.field, "")
        box.setCurrentIndex(int(text if text.isdigit() else self._projection.default(parameter) or 0))
        box.setAccessibleName(tr(parameter.label))
        box.setToolTip(f"{tr(parameter.label)}: {box.currentText()}")
        box.currentTextChanged.connect(lambda option: box.setToolTip(f"{tr(parameter.label)}: {option}"))
        box.currentIndexChanged.connect(lambda number: self._change(parameter.field, str(number)))
        return box

    def _add(self, grid: QGridLayout, parameter: Parameter) -> None:
        field, default, line = parameter.field, self._projection.default(parameter), grid.rowCount()
        self._fields[field] = editor = ParameterField(parameter, self.typed.get(field, ""), default)
        editor.editingFinished.connect(lambda: self._change(field, editor.text()))
        heading: QWidget = QLabel(tr(parameter.label), wordWrap=True)
        heading.setMinimumWidth(1)
        if parameter.kind in RANGES:
            self._sliders[field] = slider = ParameterSlider(parameter, default)
            slider.follow(editor.text())
            slider.valueChanged.connect(lambda: self._slide(field))
            slider.sliderPressed.connect(lambda: self.dragged.emit(True))
            slider.sliderReleased.connect(lambda: self.dragged.emit(False))
            stack = column(heading, slider) if parameter.is_angle else column(slider, ScaleLabels())
            stack.layout().setSpacing(0)
            if parameter.is_angle:
                heading = stack
            else:
                grid.addWidget(stack, line + 1, 0, 1, 2)
        self._rows[field] = heading
        left = row(heading)
        if field == next(iter(self._centre), None):
            tip = tr("Click the map to put the projection's centre there.")
            title = tr("Pick the centre on the map")
            left.addWidget(tool_button("pickCentre", title, tip, self.pick_wanted.emit, "/mActionAddMarker.svg"))
        grid.addLayout(left, line, 0)
        grid.addWidget(editor, line, 1)

    def _slide(self, field: str) -> None:
        self.typed[field] = text = self._sliders[field].text
        self._fields[field].setText(text)
        self.edited.emit(True)

    def _change(self, field: str, text: str) -> None:
        if self.typed.get(field, "") == text:
            return
        used = self._used_parallels()
        self.typed[field] = text
        if field in self._sliders:
            self._sliders[field].follow(text)
        if field not in self._fields and self._used_parallels() != used:
            # An edge of the view is no place for a tangent parallel, nor its middle for an edge.
            for parallel in _PARALLELS:
                if self.typed.get(parallel) == self._suggested.get(parallel, ""):
                    self._set_text(parallel, "")
            self._disable_unused()
        self.edited.emit(False)

    def _used_parallels(self) -> list[str]:
        """The parallels that the chosen rule takes. A projection with no rule takes all that it has."""
        rule = self.typed.get("rule", "")
        if not rule.isdigit():
            return list(_PARALLELS)
        missing = self._projection.missing({"rule": int(rule)})
        return [parameter.field for parameter in missing if parameter.field in _PARALLELS]

    def _disable_unused(self) -> None:
        for field in set(_PARALLELS) & set(self._fields):
            for widget in (self._fields[field], self._rows[field]):
                widget.setEnabled(field in self._used_parallels())
