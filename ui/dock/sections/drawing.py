"""The section that says what is drawn, and the one that overrides the automatic values."""

from __future__ import annotations

import math
from contextlib import suppress

from qgis.gui import QgsFilterLineEdit
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QGridLayout, QLabel, QVBoxLayout, QWidget

from ....core.angles import format_angle
from ....core.distortion.measures import BY_FIELD, MEASURES
from ....core.distortion.units import AUTOMATIC, DEGREES, RATIO, UNITS, Unit, suits
from ....core.errors import LabError
from ....core.gis.drawing.picture import Picture
from ....core.numbers import parse_numbers, parse_positive
from ....core.text import format_number, mark, tr
from ...picture.settings import Settings, remember_unit, remembered_unit
from .widgets import choose, combo, form, text_label

ROLE_TITLES = {
    "ellipses": mark("Indicatrices"),
    "lines": mark("Equideformates"),
    "graticule": mark("Graticule"),
    "bands": mark("Bands"),
    "references": mark("Undistorted circles"),
}
_OVERRIDES = {
    "interval": (mark("Interval"), mark("Between two lines, counted from no distortion.")),
    "levels": (mark("Levels"), mark("Separated by semicolons or spaces. They override the interval.")),
    "spacing": (mark("Spacing"), mark("Such as 10, 0.5 or 0°30′. Empty chooses a round one.")),
    "radius": (mark("Radius (m)"), mark("Empty chooses one that fits the spacing.")),
    "exaggeration": (
        mark("Exaggeration"),
        mark("It multiplies each axis's departure from 1. 1 draws the true ellipses."),
    ),
}


class DrawingSection(QWidget):
    edited = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._settings: Settings | None = None
        #: The unit that Interval and Levels are shown in, and whether typing there is what chose it.
        self._shown, self._is_unit_borrowed = RATIO, False
        self._ticks = {
            role: QCheckBox(tr(title), objectName=role, minimumWidth=1) for role, title in ROLE_TITLES.items()
        }
        self._measure = combo("measure", [(tr("Automatic"), ""), *((tr(each.title), each.field) for each in MEASURES)])
        self._unit = combo("unit", ((tr(unit.title), number) for number, unit in enumerate(UNITS)))
        self._fields = {name: QgsFilterLineEdit() for name in _OVERRIDES}
        self._labels = {name: QLabel(tr(label)) for name, (label, _) in _OVERRIDES.items()}

        ticks, usual, rare = QGridLayout(), form(), form()
        for number, tick in enumerate(list(self._ticks.values())[:4]):
            ticks.addWidget(tick, *divmod(number, 2))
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
        layout.setSpacing(4)
        ticks.setVerticalSpacing(2)
        layout.addLayout(ticks)
        layout.addLayout(usual)
        #: It has a page of its own.
        self.overrides = QWidget(self, objectName="overrides")
        rare.setContentsMargins(0, 0, 0, 0)
        self.overrides.setLayout(rare)
        for tick in self._ticks.values():
            tick.toggled.connect(self._read)
        self._measure.currentIndexChanged.connect(self._measure_chosen)
        self._unit.currentIndexChanged.connect(self._unit_chosen)

    def load(self, settings: Settings) -> None:
        """It edits `settings` in place."""
        self._settings = None
        for role, tick in self._ticks.items():
            tick.setChecked(role in settings.roles)
        choose(self._measure, settings.measure)
        choose(self._unit, settings.unit)
        for name, field in self._fields.items():
            field.setText(getattr(settings, name))
        self._settings = settings

    def show_choices(self, picture: Picture) -> None:
        """An empty field shows, in grey, the value that was chosen for it."""
        for number, unit in enumerate(UNITS):
            self._unit.model().item(number).setEnabled(suits(unit, picture.measure))
        unit, plain = picture.levels.unit, DEGREES if picture.measure.is_angle else RATIO
        is_typed = bool(self._settings and (self._settings.interval or self._settings.levels))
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
        measure, settings = BY_FIELD.get(self._measure.currentData()), self._settings
        if settings is None:
            return
        before = BY_FIELD.get(settings.measure)
        was_angle = UNITS[settings.unit].is_angle or bool(before and before.is_angle)
        settings.measure = measure.field if measure else ""
        if was_angle != bool(measure and measure.is_angle):  # levels for a scale mean nothing for an angle
            settings.unit, settings.interval, settings.levels = remembered_unit() if was_angle else 0, "", ""
            self.load(settings)
        self.edited.emit()

    def _unit_chosen(self, number: int) -> None:
        settings = self._settings
        if settings is None:
            return
        measure = BY_FIELD.get(settings.measure)
        if not UNITS[number].is_angle and not (measure and measure.is_angle):
            remember_unit(number)
        _convert_typed(settings, self._shown, UNITS[number])
        settings.unit, self._is_unit_borrowed = number, False
        self._shown = UNITS[number] if number else DEGREES if self._shown.is_angle else RATIO
        self.load(settings)
        self.edited.emit()

    def _read(self) -> None:
        settings = self._settings
        if settings is None:
            return
        values = {
            "roles": [role for role, tick in self._ticks.items() if tick.isChecked()],
            **{name: field.text().strip() for name, field in self._fields.items()},
        }
        changed = {name: value for name, value in values.items() if value != getattr(settings, name)}
        was_typed = bool(settings.interval or settings.levels)
        vars(settings).update(changed)
        is_typed = bool(settings.interval or settings.levels)
        # A number means the unit that was on show when it was typed, whatever the view comes to need.
        if is_typed and not was_typed and UNITS[settings.unit] is not self._shown:
            settings.unit, self._is_unit_borrowed = UNITS.index(self._shown), True
            self.load(settings)
        elif was_typed and not is_typed and self._is_unit_borrowed:
            settings.unit, self._is_unit_borrowed = remembered_unit(), False
            self.load(settings)
        if changed:
            self.edited.emit()


def _convert_typed(settings: Settings, old: Unit, new: Unit) -> None:
    """The lines stay where they are. What is no number stays as it was typed, and the dock says so."""
    if new is not AUTOMATIC and new.is_angle != old.is_angle:
        settings.interval = settings.levels = ""
    with suppress(LabError):
        settings.interval = format_number(parse_positive(settings.interval, "") * old.size / new.size, 12)
    with suppress(LabError):
        levels = (old.level(number) for number in parse_numbers(settings.levels, ""))
        settings.levels = "; ".join(
            format_number(round((level - new.zero) / new.size, 13 + round(math.log10(new.size))), 13)
            for level in levels
        )
