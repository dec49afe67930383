"""The section that says what is drawn, and the one that overrides the automatic values."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace

from qgis.gui import QgsFilterLineEdit
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QLabel, QVBoxLayout, QWidget

from ....core.angles import format_angle
from ....core.distortion.measures import BY_FIELD, MEASURES
from ....core.distortion.units import AUTOMATIC, DEGREES, RATIO, UNITS, Unit, suits
from ....core.errors import LabError
from ....core.gis.drawing.picture_contents import Picture
from ....core.numbers import parse_numbers, parse_positive
from ....core.text import format_number, mark, tr
from ...picture.settings import DrawingChoices, remember_unit, remembered_unit
from .narrow_controls import TickGrid
from .widgets import choose, combo, form, text_label

ROLE_TITLES = {
    "ellipses": mark("Indicatrices"),
    "lines": mark("Equideformates"),
    "graticule": mark("Graticule"),
    "bands": mark("Bands"),
    "references": mark("Undistorted circles"),
}
_WHOLE_TICKS = {
    "is_cut": (
        "cutLayers",
        mark("Cut at edges"),
        mark("Draw the layers cut where the map ends, so that none is smeared across it. Your data is not changed."),
    ),
    "has_ocean": (
        "ocean",
        mark("Ocean"),
        mark("Draw the ocean behind the layers, and the neatline round the whole map."),
    ),
}
_OVERRIDES = {
    "interval": (mark("Interval"), mark("The step between equideformates, counted from zero distortion.")),
    "levels": (
        mark("Levels"),
        mark("The values of the equideformates, separated by semicolons or spaces. They override the interval."),
    ),
    "spacing": (
        mark("Spacing"),
        mark("The angle between indicatrices, such as 10, 0.5 or 0°30′. Leave it empty for a round value."),
    ),
    "radius": (mark("Radius (m)"), mark("The radius of the undistorted circle. Leave it empty to fit the spacing.")),
    "exaggeration": (
        mark("Exaggeration"),
        mark("The factor on each semi-axis's departure from 1. A factor of 1 draws the true ellipses."),
    ),
}


class DrawingSection(QWidget):
    """The ticks for the layers, the measure and its unit, and the fields that override the automatic values."""

    edited = pyqtSignal()
    #: The choices were replaced, as when a project is read.
    loaded = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.choices, self._is_loading = DrawingChoices(), False
        #: The unit that Interval and Levels are shown in, and whether typing there is what chose it.
        self._shown, self._is_unit_borrowed = RATIO, False
        self._ticks = {
            role: QCheckBox(tr(title), objectName=role, minimumWidth=1) for role, title in ROLE_TITLES.items()
        }
        self._whole_ticks = {
            choice: QCheckBox(tr(title), objectName=name, toolTip=tr(tip), minimumWidth=1)
            for choice, (name, title, tip) in _WHOLE_TICKS.items()
        }
        self._measure = combo(
            "measure", [(tr("Automatic"), ""), *((tr(measure.title), measure.field) for measure in MEASURES)]
        )
        self._unit = combo("unit", ((tr(unit.title), number) for number, unit in enumerate(UNITS)))
        self._fields = {name: QgsFilterLineEdit() for name in _OVERRIDES}
        self._labels = {name: QLabel(tr(label)) for name, (label, _) in _OVERRIDES.items()}

        usual, rare = form(), form()
        in_grid = [self._ticks[role] for role in ("ellipses", "lines", "bands", "graticule")]
        usual.addRow(tr("Measure"), self._measure)
        usual.addRow(tr("Unit"), self._unit)
        hint = text_label("overridesHint")
        hint.setText(tr("An empty field shows in grey the value that was chosen. Type in it to override that."))
        rare.addRow(hint)
        for name, (_, tip) in _OVERRIDES.items():
            self._fields[name].setObjectName(name)
            self._fields[name].setToolTip(tr(tip))
            self._fields[name].editingFinished.connect(self._read)
            self._fields[name].cleared.connect(self._read)
            rare.addRow(self._labels[name], self._fields[name])
        rare.addRow(self._ticks["references"])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(TickGrid([*in_grid, *self._whole_ticks.values()]))
        layout.addLayout(usual)
        #: The fields that override the automatic values, which the panel puts on another page.
        self.overrides = QWidget(self, objectName="overrides")
        rare.setContentsMargins(0, 0, 0, 0)
        self.overrides.setLayout(rare)
        for tick in (*self._ticks.values(), *self._whole_ticks.values()):
            tick.toggled.connect(self._read)
        self._measure.currentIndexChanged.connect(self._measure_chosen)
        self._unit.currentIndexChanged.connect(self._unit_chosen)

    def load(self, choices: DrawingChoices) -> None:
        self.choices, self._is_loading = choices, True
        for role, tick in self._ticks.items():
            tick.setChecked(role in choices.roles)
        for choice, tick in self._whole_ticks.items():
            tick.setChecked(getattr(choices, choice))
        choose(self._measure, choices.measure)
        choose(self._unit, choices.unit)
        for name, field in self._fields.items():
            field.setText(getattr(choices, name))
        self._is_loading = False
        self.loaded.emit()

    def set_whole(self, *, is_cut: bool | None = None, has_ocean: bool | None = None) -> None:
        """Sets the ticks for cutting and for the ocean, as the user would. One that is left out stays as it is."""
        before = self.choices
        is_cut = before.is_cut if is_cut is None else is_cut
        self.load(replace(before, is_cut=is_cut, has_ocean=before.has_ocean if has_ocean is None else has_ocean))
        if self.choices != before:
            self.edited.emit()

    def untick(self, roles: list[str]) -> None:
        """Stops drawing these layers, without signalling an edit."""
        self.load(replace(self.choices, roles=tuple(role for role in self.choices.roles if role not in roles)))

    def show_automatic_values(self, picture: Picture) -> None:
        """Shows in grey, in each empty field, the value that the picture was drawn with."""
        for number, unit in enumerate(UNITS):
            self._unit.model().item(number).setEnabled(suits(unit, picture.measure))
        unit, plain = picture.levels.unit, DEGREES if picture.measure.is_angle else RATIO
        is_typed = self.choices.has_typed_levels
        is_plain = unit not in UNITS[1:] or (is_typed and UNITS[self._unit.currentIndex()] is AUTOMATIC)
        self._shown = plain if is_plain else unit
        for name in ("interval", "levels"):
            self._labels[name].setText(f"{tr(_OVERRIDES[name][0])} ({tr(self._shown.title)})")
        sizes, step = picture.sizes, float(f"{picture.levels.step / self._shown.size:.6g}")
        chosen = {
            "interval": step,
            "levels": 0,
            "spacing": sizes.spacing,
            "radius": sizes.radius,
            "exaggeration": sizes.exaggeration,
        }
        for name, value in chosen.items():
            shown = (format_angle(value) if name == "spacing" else format_number(value)) if value else tr("Automatic")
            self._fields[name].setPlaceholderText(shown)

    def _measure_chosen(self) -> None:
        if self._is_loading:
            return
        measure, before = BY_FIELD.get(self._measure.currentData()), BY_FIELD.get(self.choices.measure)
        was_angle = UNITS[self.choices.unit].is_angle or bool(before and before.is_angle)
        self.choices = replace(self.choices, measure=measure.field if measure else "")
        if was_angle != bool(measure and measure.is_angle):  # levels for a scale mean nothing for an angle
            self.load(replace(self.choices, unit=remembered_unit() if was_angle else 0, interval="", levels=""))
        self.edited.emit()

    def _unit_chosen(self, number: int) -> None:
        if self._is_loading:
            return
        measure = BY_FIELD.get(self.choices.measure)
        if not UNITS[number].is_angle and not (measure and measure.is_angle):
            remember_unit(number)
        self.load(replace(_with_levels_converted(self.choices, self._shown, UNITS[number]), unit=number))
        self._is_unit_borrowed = False
        self._shown = UNITS[number] if number else DEGREES if self._shown.is_angle else RATIO
        self.edited.emit()

    def _read(self) -> None:
        if self._is_loading:
            return
        before, roles = self.choices, tuple(role for role, tick in self._ticks.items() if tick.isChecked())
        typed = {name: field.text().strip() for name, field in self._fields.items()}
        is_cut, has_ocean = (tick.isChecked() for tick in self._whole_ticks.values())
        self.choices = choices = replace(before, roles=roles, is_cut=is_cut, has_ocean=has_ocean, **typed)
        # A number means the unit that was on show when it was typed, whatever the view comes to need.
        if choices.has_typed_levels and not before.has_typed_levels and UNITS[choices.unit] is not self._shown:
            self._is_unit_borrowed = True
            self.load(replace(choices, unit=UNITS.index(self._shown)))
        elif before.has_typed_levels and not choices.has_typed_levels and self._is_unit_borrowed:
            self._is_unit_borrowed = False
            self.load(replace(choices, unit=remembered_unit()))
        if choices != before:
            self.edited.emit()


def _with_levels_converted(choices: DrawingChoices, old: Unit, new: Unit) -> DrawingChoices:
    """The choices with the interval and the levels in a new unit. Text that is no number stays as it was typed."""
    interval, levels = choices.interval, choices.levels
    if new is not AUTOMATIC and new.is_angle != old.is_angle:
        interval = levels = ""
    with suppress(LabError):
        interval = format_number(parse_positive(interval, "") * old.size / new.size, 12)
    with suppress(LabError):
        values = (old.level(number) for number in parse_numbers(levels, ""))
        levels = "; ".join(
            format_number(round((value - new.zero) / new.size, 13 + round(math.log10(new.size))), 13)
            for value in values
        )
    return replace(choices, interval=interval, levels=levels)
