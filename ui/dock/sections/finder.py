"""The section that finds the best projection for the territory."""

from __future__ import annotations

from html import escape

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsProject
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QHeaderView, QProgressBar, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from ....core.design.family import DesignProblem
from ....core.distortion.units import error_unit
from ....core.gis.design.candidates import Candidate, Comparison
from ....core.gis.projector import projector_of
from ....core.progress import Progress, stage
from ....core.text import tr
from ..live.worker import Work, Worker
from .territory import TerritorySection
from .widgets import button, row, text_label

_ROWS = 6


class FinderSection(QWidget):
    #: A CRS to draw, and one to make the project's.
    chosen = pyqtSignal(QgsCoordinateReferenceSystem)
    adopted = pyqtSignal(QgsCoordinateReferenceSystem)

    def __init__(self, territory: TerritorySection) -> None:
        super().__init__()
        self._territory = territory
        self._ranking: list[Candidate] = []
        self.worker = Worker(tr("Find the best projection"), self._prepare, self, is_quiet=False)
        tip = tr("Rank the CRSs meant for the territory, beside the best that can be designed for it.")
        self._find = button("findBest", tr("Find the best projection"), tip, self._start_or_stop, "/search.svg")
        self._bar, self._note = QProgressBar(textVisible=False), text_label("findNote")
        self._table = QTreeWidget(objectName="ranking", rootIsDecorated=False, accessibleName=tr("Ranking"))
        self._table.setHeaderLabels(["CRS", tr("Error")])
        self._table.header().setStretchLastSection(False)
        self._table.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self._table.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self._table.setFixedHeight(round((_ROWS + 2) * 1.2 * self.fontMetrics().height()))
        self._table.currentItemChanged.connect(self._row_chosen)
        self._use = button("useBest", tr("Use for project"), tr("Make this the project's CRS."), self._adopt)
        self._save = button(
            "saveBest", tr("Save as user CRS"), tr("Add this to the custom CRSs of QGIS."), self._save_as_user_crs
        )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self._find, self._bar, self._table, self._note):
            layout.addWidget(widget)
        layout.addLayout(row(self._use, self._save))
        self.worker.progressed.connect(lambda percent: self._bar.setValue(round(percent)))
        self.worker.done.connect(self._show)
        self.worker.failed.connect(lambda reason: self._show([], reason))
        self._show([])

    def reset(self, *, wait: bool = False) -> None:
        self.worker.stop(wait=wait)
        self._show([])

    def _start_or_stop(self) -> None:
        if self.worker.is_busy:
            self.reset()
            return
        self._show([])
        self._find.setText(tr("Stop"))
        self._bar.setValue(0)
        self._bar.show()
        self.worker.request(0)

    def _prepare(self) -> Work:
        source, context = (
            self._territory.of_layer() or self._territory.of_view(),
            QgsProject.instance().transformContext(),
        )

        def search(progress: Progress) -> list[Candidate]:
            globe = projector_of(source.own.base)
            problem = DesignProblem(source.territory(stage(progress, 0, 0.05)), globe.ellipsoid)
            return Comparison(problem, globe, source.name, context).ranking((), stage(progress, 0.05, 1))

        return search

    def _show(self, ranking: list[Candidate], note: str = "") -> None:
        self._ranking = ranking
        self._table.clear()
        for candidate in ranking:
            error = candidate.assessment.max_error if candidate.assessment else None
            name = f"{candidate.code.removeprefix('EPSG:')} {candidate.name}".strip()
            item = QTreeWidgetItem(self._table, [name, "–" if error is None else error_unit(error).size_label(error)])
            item.setToolTip(0, f"<qt>{escape(name)}</qt>")
            item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._find.setText(tr("Find the best projection"))
        self._bar.hide()
        for widget in (self._table, self._use, self._save):
            widget.setVisible(bool(ranking))
        self._row_chosen()
        self._say(note or (tr("Click a row to draw its distortion.") if ranking else ""))

    def _current(self) -> Candidate | None:
        number = self._table.indexOfTopLevelItem(self._table.currentItem())
        return self._ranking[number] if 0 <= number < len(self._ranking) else None

    def _row_chosen(self) -> None:
        candidate = self._current()
        works = candidate is not None and candidate.assessment is not None
        self._use.setEnabled(works)
        self._save.setEnabled(works and candidate is not None and candidate.design is not None)
        self._say(candidate.note if candidate else "")
        if candidate and works:
            self.chosen.emit(candidate.crs)

    def _adopt(self) -> None:
        candidate = self._current()
        if candidate:
            self.adopted.emit(candidate.crs)

    def _save_as_user_crs(self) -> None:
        candidate = self._current()
        if candidate:
            name = candidate.crs.description()
            number = QgsApplication.coordinateReferenceSystemRegistry().addUserCrs(candidate.crs, name)
            saved = tr("Saved as USER:{number}, {name}.").format(number=number, name=name)
            self._say(saved if number >= 0 else tr("QGIS could not save it among the custom CRSs."))
            self._save.setEnabled(number < 0)

    def _say(self, text: str) -> None:
        self._note.setText(text)
        self._note.setVisible(bool(text))
