"""The buttons that take a ranked CRS out of QGIS."""

from __future__ import annotations

import re
from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from ....core.distortion.units import AUTOMATIC
from ....core.errors import LabError
from ....core.gis.advice.recommendation import Recommendation
from ....core.gis.design.candidate import Candidate
from ....core.gis.design.candidate_prj import checked_prj
from ....core.gis.design.ranking import Ranking
from ....core.gis.export.prj import lost_in_prj
from ....core.gis.writing.files import write_text
from ....core.progress import Progress
from ....core.text import mark, tr
from ...report.page import report_html
from ..live.keep import ask_for_path
from ..live.worker import Work, Worker
from .widgets import button, row

NO_PRJ_FOR_ROW = mark("A .prj cannot hold this CRS. Choose the purpose “Surveying” to find one that it can.")
SAVED_AS = mark("Saved as {path}.")


class Delivery(QWidget):
    """The buttons that save the chosen CRS as a .prj, and the ranking as a report."""

    #: A sentence that says what was saved, or why nothing was.
    told = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        #: The unit of the report's errors, as the user chose it.
        self.unit = AUTOMATIC
        self._offered: tuple[Ranking, Candidate] | None = None
        self._choice: Recommendation | None = None
        self._work: Work | None = None
        self.worker = Worker(tr("Report"), lambda: self._work, self, is_quiet=False)
        self._prj = button("savePrj", tr("Save .prj…"), tr("For a controller or a CAD program."), self._save_prj)
        tip = tr("With a map, a histogram and the ranking, and for a design its parameter sheet.")
        self._report = button("saveReport", tr("Save report…"), tip, self._save_report)
        self.setLayout(row(self._prj, self._report))
        self.layout().setContentsMargins(0, 0, 0, 0)
        for signal in (self.worker.done, self.worker.failed):
            signal.connect(self._ended)

    def offer(
        self,
        ranking: Ranking | None,
        choice: Recommendation | None,
        chosen: Candidate | None,
    ) -> None:
        """Enables the buttons for the `chosen` row. `choice` is what the dock recommends."""
        self._choice = choice
        self._offered = (ranking, chosen) if ranking and chosen else None
        self.setEnabled(self._offered is not None and not self.worker.is_busy)

    def stop(self, *, wait: bool = False) -> None:
        self.worker.stop(wait=wait)
        self._work = None

    def _save_prj(self) -> None:
        if not self._offered:
            return
        ranking, chosen = self._offered
        text = checked_prj(ranking.comparison.assessor, chosen)
        if text is None:
            self.told.emit(tr(NO_PRJ_FOR_ROW))
            return
        try:
            if path := self._ask(tr("Save .prj…"), chosen, ".prj", "Esri"):
                write_text(path, text)
                self.told.emit(f"{_saved(path)} {lost_in_prj(chosen.wkt)}".strip())
        except LabError as error:
            self.told.emit(str(error))

    def _save_report(self) -> None:
        if not self._offered:
            return
        (ranking, chosen), choice, unit = self._offered, self._choice, self.unit
        path = self._ask(tr("Save report…"), chosen, ".html", "HTML")
        if path is None:
            return

        present = QgsProject.instance().crs()

        def write(progress: Progress) -> str:
            write_text(path, report_html(ranking, choice, present, unit, progress, chosen))
            return _saved(path)

        self._work = write
        self.worker.request(0)
        self.setEnabled(False)
        self.told.emit(tr("Writing the report…"))

    def _ask(self, title: str, chosen: Candidate, extension: str, kind: str) -> Path | None:
        name = re.sub(r"[^\w-]+", "_", chosen.crs_name).strip("_")[:60] or "projection"
        try:
            return ask_for_path(self, title.rstrip("…"), name + extension, kind)
        except LabError as error:
            self.told.emit(str(error))
            return None

    def _ended(self, news: str) -> None:
        self._work = None
        self.setEnabled(self._offered is not None)
        self.told.emit(news)


def _saved(path: Path) -> str:
    return tr(SAVED_AS).format(path=path)
