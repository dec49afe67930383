"""What the search for a projection aims at."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QLabel, QLineEdit, QWidget

from ....core.design.problem import CRITERIA, PPM, USUAL_TOLERANCE
from ....core.text import tr
from ...picture.settings import Settings
from .widgets import combo, form, row


class AimsSection(QWidget):
    edited = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.settings = Settings()
        self._criterion = combo("criterion", ((tr(title), number) for number, title in enumerate(CRITERIA)))
        self._tolerance = QLineEdit(
            objectName="tolerance", placeholderText=f"{USUAL_TOLERANCE / PPM:g}", minimumWidth=1
        )
        self._tolerance.setToolTip(tr("The error that lengths may have. 20 ppm is 2 cm/km, or 0.1 ft in a mile."))
        self._tolerance.setAccessibleName(tr("Tolerance (ppm)"))
        self._surveying = QCheckBox(tr("For surveying"), objectName="forSurveying", minimumWidth=1)
        self._surveying.setToolTip(tr("Only conformal CRSs, by methods that any controller or CAD program reads."))
        layout = form()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addRow(tr("Criterion"), self._criterion)
        layout.addRow(tr("Tolerance"), row(self._tolerance, QLabel("ppm")))
        layout.addRow(self._surveying)
        self.setLayout(layout)
        self._is_loading = False
        self._criterion.currentIndexChanged.connect(self._read)
        self._tolerance.editingFinished.connect(self._read)
        self._surveying.toggled.connect(self._read)

    def load(self, settings: Settings) -> None:
        """It edits `settings` in place."""
        self.settings, self._is_loading = settings, True
        self._criterion.setCurrentIndex(settings.criterion)
        self._tolerance.setText(settings.tolerance)
        self._surveying.setChecked(settings.for_surveying)
        self._is_loading = False

    def _read(self) -> None:
        settings = self.settings
        chosen = self._criterion.currentIndex(), self._tolerance.text().strip(), self._surveying.isChecked()
        if not self._is_loading and chosen != (settings.criterion, settings.tolerance, settings.for_surveying):
            settings.criterion, settings.tolerance, settings.for_surveying = chosen
            self.edited.emit()
