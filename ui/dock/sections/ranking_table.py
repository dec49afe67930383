"""The ranking in the dock: the few rows that matter, and a button that unfolds the rest."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from ....core.assessment.figure_labels import angle_label
from ....core.assessment.purpose import Purpose
from ....core.design.criteria.minimax import MINIMAX
from ....core.distortion.units import AUTOMATIC, Unit, error_unit
from ....core.gis.advice.recommendation import Recommendation
from ....core.gis.design.candidate import Candidate, Failure
from ....core.gis.design.ranking import Ranking
from ....core.text import tr
from .widgets import button

_LEAST_LINES = 8


class RankingTable(QTableWidget):
    """A table of the ranked CRSs and then the failures. Its names wrap, and are never cut short."""

    def __init__(self) -> None:
        super().__init__(0, 3)
        self.setObjectName("ranking")
        self.setAccessibleName(tr("Ranking"))
        self.setShowGrid(False)
        self.setMinimumHeight(_LEAST_LINES * self.fontMetrics().height())
        self._ranking: Ranking | None = None
        self._rows: Sequence[Candidate | Failure] = ()
        self._folded: list[int] = []
        self._unit = AUTOMATIC
        #: The button that unfolds the other rows, for the owner to place.
        self.more = button("showAll", "", tr("The CRSs that distort more, and those that fail."), self._fold)
        self.more.setCheckable(True)
        self.more.setFlat(True)
        self.setAlternatingRowColors(True)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setTabKeyNavigation(False)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        rows, columns = self.verticalHeader(), self.horizontalHeader()
        rows.hide()
        rows.setMinimumSectionSize(self.fontMetrics().height())
        rows.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        columns.setHighlightSections(False)
        columns.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        columns.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        columns.sectionResized.connect(self.resizeRowsToContents)

    def sizeHint(self) -> QSize:
        """The least size, so that the table gives way to the note before the page scrolls."""
        return QSize(super().sizeHint().width(), self.minimumHeight())

    @property
    def chosen(self) -> Candidate | Failure | None:
        numbers = [item.row() for item in self.selectedItems()]
        return self._rows[numbers[0]] if numbers and self._rows else None

    def fill(self, ranking: Ranking | None, choice: Recommendation | None) -> None:
        recommended, passed_over = (choice.best, choice.passed_over) if choice else (None, {})
        self._rows = ()
        self.setRowCount(0)
        rows: list[Candidate | Failure] = [*ranking.leaders, *ranking.failures] if ranking else []
        self._ranking, self._rows = ranking, rows
        self.setRowCount(len(rows))
        self._set_headings()
        for number, row in enumerate(rows):
            if isinstance(row, Failure):
                self.setItem(number, 0, QTableWidgetItem(_short_title(row)))
            elif ranking:
                self.setItem(number, 0, self._name_item(ranking, row, passed_over.get(row, ""), row is recommended))
            for column in (1, 2):
                self.setItem(number, column, QTableWidgetItem())
                self.item(number, column).setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.set_unit(self._unit)
        shown = (ranking and ranking.foremost([recommended, choice.as_good if choice else None, *passed_over])) or rows
        self._folded = [number for number, row in enumerate(rows) if row not in shown]
        self.more.setChecked(False)
        self._fold()

    def set_unit(self, unit: Unit) -> None:
        self._unit, ranking = unit, self._ranking
        if ranking is None:
            return
        unit = error_unit(min((row.assessment.max_error for row in ranking.leaders), default=0), unit)
        for number, row in enumerate(self._rows):
            cells = ["–", "–"]
            if isinstance(row, Candidate):
                cells = [
                    ranking.comparison.criterion.label(row.assessment, unit),
                    angle_label(row.assessment.mean_omega),
                ]
            for column, cell in enumerate(cells, 1):
                self.item(number, column).setText(cell)

    def _set_headings(self) -> None:
        comparison = self._ranking and self._ranking.comparison
        criterion, title = (comparison.criterion, comparison.assessor.name) if comparison else (MINIMAX, tr("CRS"))
        if comparison and comparison.assessor.ground:
            title = tr("{territory}, on the ground").format(territory=title)
        self.setHorizontalHeaderLabels([title, tr(criterion.heading), tr("Angles\n(mean)")])
        self.horizontalHeaderItem(1).setToolTip(tr(criterion.explanation))
        self.horizontalHeaderItem(2).setToolTip(tr("Mean angular distortion"))
        self.setColumnHidden(2, not (comparison and comparison.purpose is Purpose.EQUAL_AREA))

    def _name_item(self, ranking: Ranking, candidate: Candidate, caution: str, is_bold: bool) -> QTableWidgetItem:
        count = len(ranking.equivalents(candidate))
        item = QTableWidgetItem(_short_title(candidate) + (f" (+{count})" if count else ""))
        item.setToolTip(caution and f"<p>{escape(caution)}</p>")
        if caution or candidate.has_limited_domain or candidate.is_for_elsewhere or candidate.foreign_note:
            item.setIcon(QgsApplication.getThemeIcon("/mIconWarning.svg"))
        font = self.font()
        font.setBold(is_bold)
        item.setFont(font)
        return item

    def _fold(self) -> None:
        is_open = self.more.isChecked()
        for number in self._folded:
            self.setRowHidden(number, not is_open)
        self.more.setText(tr("Show fewer") if is_open else tr("Show {count} more").format(count=len(self._folded)))
        self.more.setVisible(bool(self._folded))


def _short_title(row: Candidate | Failure) -> str:
    """The name after the bare number of the code, as in “5514 S-JTSK / Krovak East North”."""
    return f"{row.code.rpartition(':')[2]} {row.plain_name}".strip()
