"""The ranking in the dock: the few rows that matter, and a button that unfolds the rest."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from ....core.design.search.problem import EQUAL_AREA
from ....core.distortion.units import AUTOMATIC, Unit, error_unit
from ....core.gis.design.candidates import Candidate
from ....core.gis.design.comparison import Comparison
from ....core.gis.design.recommendation import Recommendation
from ....core.gis.design.twins import foremost
from ....core.text import mark, tr
from ...report.tolerance import angle_label, figure_of_merit
from .widgets import button

#: For each criterion, with its tip.
_HEADINGS = (
    (mark("Error"), mark("The greatest error of lengths over the territory.")),
    (mark("RMS"), mark("The root mean square of the errors of lengths over the territory.")),
    (mark("Within"), mark("The share of the territory that is within the tolerance.")),
    (mark("Airy"), mark("The Airy–Kavrayskiy index, which weighs areas and angles alike. Less is better.")),
)


class RankingTable(QTableWidget):
    """Its names wrap, and are never cut short."""

    def __init__(self) -> None:
        super().__init__(0, 3)
        self.setObjectName("ranking")
        self.setAccessibleName(tr("Ranking"))
        self.setShowGrid(False)
        self._comparison: Comparison | None = None
        self._rows: Sequence[Candidate] = ()
        self._folded: list[int] = []
        self._unit = AUTOMATIC
        #: For its owner to place.
        self.more = button("showAll", "", tr("Those that distort more, and those that fail."), self._fold)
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

    @property
    def chosen(self) -> Candidate | None:
        numbers = [each.row() for each in self.selectedItems()]
        return self._rows[numbers[0]] if numbers and self._rows else None

    def fill(self, comparison: Comparison | None, rows: Sequence[Candidate], choice: Recommendation | None) -> None:
        recommended, passed_over = (choice.best, choice.passed_over) if choice else (None, {})
        self._rows = ()
        self.setRowCount(0)
        self._comparison, self._rows = comparison, rows
        self.setRowCount(len(rows))
        self._set_headings()
        for number, candidate in enumerate(rows):
            self.setItem(
                number, 0, self._name_item(candidate, passed_over.get(candidate, ""), candidate is recommended)
            )
            for column in (1, 2):
                self.setItem(number, column, QTableWidgetItem())
                self.item(number, column).setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.set_unit(self._unit)
        shown = (
            comparison and foremost(comparison, rows, [recommended, choice.as_good if choice else None, *passed_over])
        ) or rows
        self._folded = [number for number, each in enumerate(rows) if each not in shown]
        self.more.setChecked(False)
        self._fold()

    def set_unit(self, unit: Unit) -> None:
        self._unit, comparison = unit, self._comparison
        unit = error_unit(min((each.assessment.max_error for each in self._rows if each.assessment), default=0), unit)
        for number, found in enumerate(each.assessment for each in self._rows):
            cells = ["–", "–"]
            if comparison and found:
                cells = [figure_of_merit(comparison, found, unit), angle_label(found.mean_omega)]
            for column, cell in enumerate(cells, 1):
                self.item(number, column).setText(cell)

    def _set_headings(self) -> None:
        comparison = self._comparison
        criterion = comparison.problem.criterion if comparison else 0
        (heading, tip), name = _HEADINGS[criterion], comparison.name if comparison else tr("CRS")
        title = tr("{territory}, on the ground").format(territory=name) if comparison and comparison.ground else name
        self.setHorizontalHeaderLabels([title, tr(heading), tr("Angles\n(mean)")])
        self.horizontalHeaderItem(1).setToolTip(tr(tip))
        self.horizontalHeaderItem(2).setToolTip(tr("Mean angular distortion"))
        self.setColumnHidden(2, not (comparison and comparison.purpose == EQUAL_AREA))

    def _name_item(self, candidate: Candidate, caution: str, is_bold: bool) -> QTableWidgetItem:
        others = f" (+{len(candidate.same_as)})" if candidate.same_as else ""
        item = QTableWidgetItem(f"{candidate.code.rpartition(':')[2]} {candidate.plain_name}{others}".strip())
        item.setToolTip(caution and f"<p>{escape(caution)}</p>")
        if caution or candidate.ends or candidate.is_for_elsewhere or candidate.foreign_note:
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
