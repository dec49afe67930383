"""What the search for a projection aims at."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QLabel, QLineEdit, QWidget

from ....core.assessment.design_area import PPM, USUAL_TOLERANCE
from ....core.assessment.purpose import Purpose
from ....core.design.criteria.criterion import CRITERIA
from ....core.text import tr
from ...picture.settings import BY_SIZE, AimChoices
from .widgets import combo, form, row


class AimsSection(QWidget):
    """The fields for the purpose, the criterion and the tolerance of the search."""

    edited = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.choices = AimChoices()
        self._purpose = combo("purpose", ((tr(title), number) for number, title in enumerate(Purpose.titles())))
        self._purpose.setToolTip(
            tr("Surveying takes only conformal CRSs, by methods that any controller or CAD program reads.")
        )
        criteria = ((tr(title), number) for number, title in enumerate(CRITERIA.titles()))
        self._criterion = combo("criterion", [(tr("Automatic"), BY_SIZE), *criteria])
        self._criterion.setToolTip(
            tr("Automatic is minimax (smallest maximum error), or Airy–Kavrayskiy for a continent or the world.")
        )
        self._tolerance = QLineEdit(
            objectName="tolerance", placeholderText=f"{USUAL_TOLERANCE / PPM:g}", minimumWidth=1
        )
        self._tolerance.setToolTip(
            tr("The largest acceptable linear distortion. 20 ppm is 2 cm/km, or 0.1 ft in a mile.")
        )
        self._tolerance.setAccessibleName(tr("Tolerance (ppm)"))
        layout = form()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addRow(tr("Purpose"), self._purpose)
        layout.addRow(tr("Criterion"), self._criterion)
        layout.addRow(tr("Tolerance"), row(self._tolerance, QLabel("ppm")))
        self.setLayout(layout)
        self._is_loading = False
        self._criterion.currentIndexChanged.connect(self._read)
        self._tolerance.editingFinished.connect(self._read)
        self._purpose.currentIndexChanged.connect(self._read)

    def load(self, choices: AimChoices) -> None:
        self.choices, self._is_loading = choices, True
        self._criterion.setCurrentIndex(self._criterion.findData(choices.criterion))
        self._tolerance.setText(choices.tolerance)
        self._purpose.setCurrentIndex(choices.purpose)
        self._is_loading = False

    def _read(self) -> None:
        choices = AimChoices(
            self._criterion.currentData(), self._tolerance.text().strip(), self._purpose.currentIndex()
        )
        if not self._is_loading and choices != self.choices:
            self.choices = choices
            self.edited.emit()
