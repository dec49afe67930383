"""The section that says what is drawn, with the overrides of the automatic values folded away."""

from __future__ import annotations

from qgis.gui import QgsFilterLineEdit
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QGridLayout, QVBoxLayout, QWidget

from ....core.angles import format_angle
from ....core.distortion.measures import BY_FIELD, MEASURES
from ....core.distortion.units import AUTOMATIC, UNITS, suits
from ....core.gis.drawing.picture import Picture
from ....core.text import format_number, mark, tr
from ..settings import Settings
from .widgets import choose, combo, fold, form

ROLE_TITLES = {
    "ellipses": mark("Indicatrices"),
    "lines": mark("Equideformates"),
    "graticule": mark("Graticule"),
    "bands": mark("Bands"),
    "references": mark("Undistorted circles"),
}
_OVERRIDES = {
    "interval": (mark("Interval"), mark("In the chosen unit. With the automatic unit, a ratio or degrees.")),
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
        self._ticks = {
            role: QCheckBox(tr(title), objectName=role, minimumWidth=1) for role, title in ROLE_TITLES.items()
        }
        self._measure = combo("measure", [(tr("Automatic"), ""), *((tr(each.title), each.field) for each in MEASURES)])
        self._unit = combo("unit", ((tr(unit.title), number) for number, unit in enumerate(UNITS)))
        self._fields = {name: QgsFilterLineEdit() for name in _OVERRIDES}

        ticks, usual, rare = QGridLayout(), form(), form()
        for number, tick in enumerate(list(self._ticks.values())[:4]):
            ticks.addWidget(tick, *divmod(number, 2))
        usual.addRow(tr("Measure"), self._measure)
        rare.addRow(tr("Unit"), self._unit)
        for name, (label, tip) in _OVERRIDES.items():
            self._fields[name].setObjectName(name)
            self._fields[name].setToolTip(tr(tip))
            self._fields[name].editingFinished.connect(self._read)
            self._fields[name].cleared.connect(self._read)
            rare.addRow(tr(label), self._fields[name])
        rare.addRow(self._ticks["references"])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(ticks)
        layout.addLayout(usual)
        layout.addWidget(fold("overrides", tr("Levels and sizes"), rare))
        for tick in self._ticks.values():
            tick.toggled.connect(self._read)
        self._measure.currentIndexChanged.connect(self._measure_chosen)
        self._unit.currentIndexChanged.connect(self._read)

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
        sizes, step = picture.sizes, picture.levels.step / UNITS[self._unit.currentIndex()].size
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
        before = BY_FIELD.get(settings.measure) if settings else None
        if (
            settings
            and measure
            and (not suits(UNITS[settings.unit], measure) or (before and before.is_angle != measure.is_angle))
        ):
            # Levels for a scale mean nothing for an angle.
            settings.measure, settings.unit, settings.interval, settings.levels = (
                measure.field,
                UNITS.index(AUTOMATIC),
                "",
                "",
            )
            self.load(settings)
            self.edited.emit()
        self._read()

    def _read(self) -> None:
        if self._settings is None:
            return
        values = {
            "roles": [role for role, tick in self._ticks.items() if tick.isChecked()],
            "measure": self._measure.currentData(),
            "unit": self._unit.currentData(),
            **{name: field.text().strip() for name, field in self._fields.items()},
        }
        changed = {name: value for name, value in values.items() if value != getattr(self._settings, name)}
        vars(self._settings).update(changed)
        if changed:
            self.edited.emit()
