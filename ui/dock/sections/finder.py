"""The section that finds the best projection for the territory."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import (
    QProgressBar,
    QVBoxLayout,
    QWidget,
)

from ....core.design.search.problem import USUAL_TOLERANCE, DesignProblem
from ....core.distortion.units import Unit
from ....core.gis.design.candidates import Candidate
from ....core.gis.design.cautions import ShownMap
from ....core.gis.design.comparison import Comparison
from ....core.gis.design.far_side import FarSide
from ....core.gis.design.ranking import rank
from ....core.gis.design.recommendation import Recommendation, recommend
from ....core.gis.design.twins import grouped
from ....core.gis.projector import projector_of
from ....core.gis.scene.view import View
from ....core.gis.territory.territory_terrain import on_ground
from ....core.optimisation.trust_region import AIRY, MINIMAX
from ....core.progress import Progress, stage
from ....core.text import tr
from ...picture.ground_source import GroundSource
from ...picture.settings import BY_SIZE
from ...picture.territory_source import TerritorySource
from ...report.advice import tie_sentence, width_warning
from ...report.ranking_tables import twins_sentence
from ...report.tolerance import in_ppm, percent, unit_for
from ...user_crs import save_and_tell
from ..live.live_layers import users_extent
from ..live.worker import Work, Worker
from .aims import AimsSection
from .delivery import Delivery
from .ranking_table import RankingTable
from .territory_section import TerritorySection
from .widgets import button, lines_of_text, row, text_label


class _Found(NamedTuple):
    comparison: Comparison | None = None
    ranking: tuple[Candidate, ...] = ()
    choice: Recommendation | None = None

    @property
    def recommended(self) -> Candidate | None:
        return self.choice.best if self.choice else None


class FinderSection(QWidget):
    #: A CRS to draw, and one to make the project's.
    chosen = pyqtSignal(QgsCoordinateReferenceSystem)
    adopted = pyqtSignal(QgsCoordinateReferenceSystem)

    def __init__(self, canvas: QgsMapCanvas, territory: TerritorySection, aims: AimsSection) -> None:
        super().__init__()
        self._canvas, self._territory, self._aims = canvas, territory, aims
        self._found = _Found()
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
        self._delivery = Delivery()
        self._delivery.told.connect(self._note.setText)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addWidget(self._find)
        layout.addWidget(self._bar)
        layout.addLayout(row(self._use, self._save))
        layout.addWidget(self._delivery)
        layout.addWidget(lines_of_text(3, self._note))
        layout.addWidget(self._table, 1)
        layout.addWidget(self._table.more)
        self.worker.progressed.connect(lambda percent: self._bar.setValue(round(percent)))
        self.worker.done.connect(self._show)
        self.worker.failed.connect(lambda reason: self._show(_Found(), reason))
        self._show(_Found())

    @property
    def is_busy(self) -> bool:
        return self.worker.is_busy or self._delivery.worker.is_busy

    def reset(self, *, wait: bool = False) -> None:
        self.worker.stop(wait=wait)
        self._delivery.stop(wait=wait)
        self._show(_Found())

    def let_go_of_ground(self) -> None:
        """A ranking keeps its DEM open for the report, and on Windows an open file cannot be moved."""
        if self._found.comparison and self._found.comparison.ground:
            self.reset()

    def set_unit(self, unit: Unit) -> None:
        self._delivery.unit = self._aims.settings.length_unit
        self._table.set_unit(unit)

    def _aims_changed(self) -> None:
        if self._found.ranking:
            self._note.setText(tr("This ranking is for the earlier settings. Search again for the new ones."))

    def _start_or_stop(self) -> None:
        if self.worker.is_busy:
            self.reset()
            return
        self._show(_Found())
        self._find.setText(tr("Stop"))
        self._bar.setValue(0)
        self._bar.show()
        self.worker.request(0)

    def _prepare(self) -> Work:
        view, context = View.of_map(self._canvas.mapSettings()), QgsProject.instance().transformContext()
        source = self._territory.of_layer() or TerritorySource.of_view(view)
        reach = users_extent(self._canvas, view.crs)
        layers = None if reach.isEmpty() or not reach.isFinite() else View.of_rectangle(view.crs, reach)
        far_sides = FarSide.of_layers(self._canvas.layers(), view, context)

        settings = self._aims.settings
        heights = GroundSource.of(settings, QgsProject.instance())
        chosen, tolerance, purpose = settings.criterion, settings.typed_tolerance or USUAL_TOLERANCE, settings.purpose

        def search(progress: Progress) -> _Found:
            globe, warning = projector_of(source.own.base), ""
            ground = heights.open(globe, context) if heights else None
            territory = source.territory(stage(progress, 0, 0.05), is_rough=bool(ground and ground.dem))
            criterion = chosen if chosen != BY_SIZE else AIRY if territory.is_continental else MINIMAX
            problem = DesignProblem(territory, globe.ellipsoid, criterion, tolerance=tolerance)
            if heights and ground:
                problem, voids = on_ground(problem, ground, ground.name)
                warning = " ".join([voids, *heights.doubts(ground)]).strip()
            comparison = Comparison(problem, globe, source.name, context, ground, purpose=purpose, warning=warning)
            ranking = grouped(comparison, rank(comparison, (), stage(progress, 0.05, 1)).candidates)
            shown = ShownMap(view.extent, layers.extent if layers else None, context, far_sides)
            return _Found(comparison, tuple(ranking), recommend(comparison, ranking, shown))

        return search

    def _show(self, found: _Found, note: str = "") -> None:
        self._found = found
        self._table.fill(found.comparison, found.ranking, found.choice)
        self._find.setText(tr("Find the best projection"))
        self._bar.hide()
        if found.recommended:
            self._table.setCurrentCell(found.ranking.index(found.recommended), 0)
        else:
            self._row_chosen()
            nothing = tr("No candidate covers the territory.") if found.comparison else ""
            self._note.setText(note or nothing)

    def _row_chosen(self) -> None:
        candidate = self._table.chosen
        works = candidate is not None and candidate.assessment is not None
        self._use.setEnabled(works)
        self._save.setEnabled(works and candidate is not None and not candidate.exists)
        notes = [candidate.warning, *candidate.notes, twins_sentence(candidate)] if candidate else []
        verdict = self._verdict(candidate) if candidate else ""
        notes = [verdict, *(each for each in notes if each not in verdict)]
        comparison = self._found.comparison
        if comparison and candidate and candidate.assessment and (comparison.ground or self._aims.settings.tolerance):
            share, limit = percent(candidate.assessment.share), in_ppm(comparison.problem.tolerance)
            notes.insert(0, tr("Within {tolerance}: {shares}.").format(tolerance=limit, shares=share))
        self._note.setText(" ".join(filter(None, [comparison.warning if comparison else "", *notes])))
        self._delivery.offer(comparison, self._found.ranking, self._found.choice, candidate)
        if candidate and works:
            self.chosen.emit(candidate.crs)

    def _verdict(self, candidate: Candidate) -> str:
        """Why it is recommended or passed over. Empty for a row below the recommended one."""
        comparison, ranking, choice = self._found
        if comparison is None or choice is None:
            return ""
        if candidate in choice.passed_over:
            return tr("Passed over. {reason}").format(reason=choice.passed_over[candidate])
        if candidate is not choice.best:
            return ""
        sentences = (
            width_warning(comparison, choice),
            tr("Recommended.") if choice.caution else tr("Recommended: the best that works across this map."),
            choice.caution,
            tr("Click a row above it to see why that is passed over.") if choice.passed_over else "",
            tie_sentence(comparison, choice, unit_for(comparison, ranking, self._aims.settings.length_unit)),
        )
        return " ".join(filter(None, sentences))

    def _adopt(self) -> None:
        candidate = self._table.chosen
        if candidate:
            self.adopted.emit(candidate.crs)

    def _save_as_user_crs(self) -> None:
        candidate = self._table.chosen
        if candidate:
            self._note.setText(save_and_tell(candidate.crs))
            self._save.setEnabled(False)
