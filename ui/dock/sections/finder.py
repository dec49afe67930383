"""The section that finds the best projection for the territory."""

from __future__ import annotations

from typing import Callable, NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QProgressBar, QVBoxLayout, QWidget

from ....core.assessment.design_area import USUAL_TOLERANCE
from ....core.assessment.figure_labels import in_ppm, percent
from ....core.assessment.purpose import Purpose
from ....core.assessment.tolerance_sentences import WITHIN
from ....core.design.criteria.criterion import CRITERIA
from ....core.distortion.units import Unit
from ....core.gis.advice.advice_sentences import (
    NO_CANDIDATE,
    equivalents_sentence,
    tie_sentence,
    width_warning,
)
from ....core.gis.advice.recommendation import Recommendation, recommend
from ....core.gis.assessment.assessor import Assessor
from ....core.gis.chooser.framing import MapSubject
from ....core.gis.design.candidate import Candidate, Failure
from ....core.gis.design.comparison import Comparison, usual_criterion
from ....core.gis.design.competitors import rank
from ....core.gis.design.ranking import Ranking
from ....core.gis.projector import projector_of
from ....core.gis.scene.view import View
from ....core.progress import Progress, stage
from ....core.text import mark, tr
from ...picture.ground_source import GroundSource
from ...picture.settings import BY_SIZE, Settings
from ...picture.territory_source import TerritorySource
from ...user_crs import save_and_tell
from ..live.worker import Work, Worker
from .aims import AimsSection
from .delivery import Delivery
from .follow_row import FollowRow
from .ranking_table import RankingTable
from .territory_section import TerritorySection
from .widgets import button, row, text_label

RECOMMENDED = mark("Recommended.")


class _SearchResult(NamedTuple):
    """The result of a search, which is empty before there is one."""

    ranking: Ranking | None = None
    choice: Recommendation | None = None

    @property
    def recommended(self) -> Candidate | None:
        return self.choice.best if self.choice else None


class FinderSection(QWidget):
    """The button that starts the search, its ranking, and what can be done with the chosen row."""

    #: A CRS to draw, and one to make the project's.
    chosen = pyqtSignal(QgsCoordinateReferenceSystem)
    adopted = pyqtSignal(QgsCoordinateReferenceSystem)

    def __init__(
        self, canvas: QgsMapCanvas, territory: TerritorySection, aims: AimsSection, settings: Callable[[], Settings]
    ) -> None:
        super().__init__()
        self._canvas, self._territory, self._settings = canvas, territory, settings
        self._result = _SearchResult()
        self.worker = Worker(tr("Find the best projection"), self._prepare, self, is_quiet=False)
        tip = tr("Rank the CRSs meant for the territory, beside the best that can be designed for it.")
        self._find = button("findBest", tr("Find the best projection"), tip, self._start_or_stop, "/search.svg")
        self._bar, self._note = QProgressBar(textVisible=False, maximumHeight=4), text_label("findNote")
        policy = self._bar.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self._bar.setSizePolicy(policy)
        self._table = RankingTable()
        self._table.itemSelectionChanged.connect(self._row_chosen)
        self._use = button("useBest", tr("Use for project"), tr("Make this the project's CRS."), self._adopt)
        self._save = button(
            "saveBest", tr("Save as user CRS"), tr("Add this to the custom CRSs of QGIS."), self._save_as_user_crs
        )
        aims.edited.connect(self._aims_changed)
        self.follow_row = FollowRow("Ranking")
        self._delivery = Delivery()
        self._delivery.told.connect(self._note.setText)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addWidget(self._find)
        layout.addWidget(self._bar)
        layout.addLayout(row(self._use, self._save))
        layout.addWidget(self._delivery)
        layout.addWidget(self._table, 1)
        layout.addWidget(self._note)  # below the table, so that no row moves as the note grows
        layout.addLayout(row(self.follow_row, self._table.more))
        self.worker.progressed.connect(lambda percent: self._bar.setValue(round(percent)))
        self.worker.done.connect(self._show)
        self.worker.failed.connect(lambda reason: self._show(_SearchResult(), reason))
        self._show(_SearchResult())

    @property
    def is_busy(self) -> bool:
        return self.worker.is_busy or self._delivery.worker.is_busy

    @property
    def subject(self) -> MapSubject | None:
        """The territory that the ranking is for, or None if there is no ranking."""
        assessor = self._result.ranking.comparison.assessor if self._result.ranking else None
        return MapSubject(assessor.territory, assessor.globe) if assessor else None

    def reset(self, *, wait: bool = False) -> None:
        self.worker.stop(wait=wait)
        self._delivery.stop(wait=wait)
        self._show(_SearchResult())

    def let_go_of_ground(self) -> None:
        """Drops a ranking that keeps a DEM open for its report, since Windows cannot move an open file."""
        if self._result.ranking and self._result.ranking.comparison.assessor.ground:
            self.reset()

    def set_unit(self, unit: Unit) -> None:
        self._delivery.unit = self._settings().length_unit
        self._table.set_unit(unit)

    def _aims_changed(self) -> None:
        if self._result.ranking:
            self._note.setText(tr("This ranking is for the earlier settings. Search again for the new ones."))

    def _start_or_stop(self) -> None:
        if self.worker.is_busy:
            self.reset()
            return
        self._show(_SearchResult())
        self._find.setText(tr("Stop"))
        self._bar.setValue(0)
        self._bar.show()
        self.worker.request(0)

    def _prepare(self) -> Work:
        view, context = View.of_map(self._canvas.mapSettings()), QgsProject.instance().transformContext()
        source = self._territory.of_layer() or TerritorySource.of_view(view)
        settings = self._settings()
        heights = GroundSource.of(settings, QgsProject.instance())
        chosen, tolerance, purpose = settings.criterion, settings.typed_tolerance or USUAL_TOLERANCE, settings.purpose

        def search(progress: Progress) -> _SearchResult:
            globe = projector_of(source.own.base)
            ground = heights.open(globe, context) if heights else None
            territory = source.territory(stage(progress, 0, 0.05), is_rough=bool(ground and ground.dem))
            assessor = Assessor.over(source.name, territory, globe, context, ground, tolerance)
            if heights and ground:
                assessor = assessor.with_height_doubts(heights.doubts(ground))
            criterion = usual_criterion(territory) if chosen == BY_SIZE else CRITERIA[chosen]
            ranking = rank(Comparison(assessor, criterion, Purpose(purpose)), (), stage(progress, 0.05, 1))
            return _SearchResult(ranking, recommend(ranking))

        return search

    def _show(self, result: _SearchResult, note: str = "") -> None:
        self._result = result
        self._table.fill(result.ranking, result.choice)
        self._find.setText(tr("Find the best projection"))
        self._bar.hide()
        if result.ranking and result.recommended:
            self._table.setCurrentCell(result.ranking.leaders.index(result.recommended), 0)
        else:
            self._row_chosen()
            nothing = tr(NO_CANDIDATE) if result.ranking else ""
            self._note.setText(note or nothing)

    def _row_chosen(self) -> None:
        (ranking, choice), row = self._result, self._table.chosen
        candidate = row if isinstance(row, Candidate) else None
        self._use.setEnabled(candidate is not None)
        self._save.setEnabled(candidate is not None and not candidate.exists)
        notes = [ranking.comparison.assessor.warning if ranking else "", row.reason if isinstance(row, Failure) else ""]
        if ranking and candidate:
            notes += self._notes_on(ranking, candidate)
        self._note.setText(" ".join(filter(None, notes)))
        self._delivery.offer(ranking, choice, candidate)
        if candidate:
            self.chosen.emit(candidate.crs)

    def _notes_on(self, ranking: Ranking, candidate: Candidate) -> list[str]:
        assessor, verdict = ranking.comparison.assessor, self._verdict(ranking, candidate)
        notes = candidate.warning, *candidate.notes, equivalents_sentence(ranking, candidate)
        within = tr(WITHIN).format(
            tolerance=in_ppm(assessor.area.tolerance), shares=percent(candidate.assessment.share)
        )
        has_tolerance = assessor.ground or self._settings().tolerance
        return [within if has_tolerance else "", verdict, *(note for note in notes if note not in verdict)]

    def _verdict(self, ranking: Ranking, candidate: Candidate) -> str:
        """The reason why a row is recommended or passed over. There is none for a row below the recommended one."""
        comparison, choice = ranking.comparison, self._result.choice
        if choice is None:
            return ""
        if candidate in choice.passed_over:
            return tr("Passed over. {reason}").format(reason=choice.passed_over[candidate])
        if candidate is not choice.best:
            return ""
        sentences = (
            width_warning(comparison, choice),
            tr(RECOMMENDED),
            choice.caution,
            tr("Click a row above it to see why that is passed over.") if choice.passed_over else "",
            tie_sentence(comparison, choice, ranking.unit(self._settings().length_unit)),
        )
        return " ".join(filter(None, sentences))

    def _adopt(self) -> None:
        candidate = self._table.chosen
        if isinstance(candidate, Candidate):
            self.adopted.emit(candidate.crs)

    def _save_as_user_crs(self) -> None:
        candidate = self._table.chosen
        if isinstance(candidate, Candidate):
            self._note.setText(save_and_tell(candidate.crs))
            self._save.setEnabled(False)
