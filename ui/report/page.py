"""The report on a ranking of the CRSs that compete for a territory."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem

from ...core.distortion.units import AUTOMATIC, Unit
from ...core.gis.advice.advice_sentences import width_warning
from ...core.gis.advice.recommendation import Recommendation
from ...core.gis.advice.report_sentences import accuracy_statement
from ...core.gis.assessment.assessed_crs import NamedCrs
from ...core.gis.assessment.assessor import Assessor
from ...core.gis.design.candidate import Candidate
from ...core.gis.design.designed_crs import DesignedCrs
from ...core.gis.design.existing_crs import assess_existing
from ...core.gis.design.ranking import Ranking
from ...core.gis.export.sheet_contents import sheet_of_design
from ...core.progress import Progress, unwatched
from .compared_maps import RegionView, WorldView, region_view, world_view
from .details import DetailsView, details_view
from .overview import OverviewView, overview_view
from .parameter_sheet import Paragraph, SheetView, sheet_view
from .rendering.document import render_report

_MOST_MAPPED = 4


class RankingReportView(NamedTuple):
    """The view of ranking_report.html. A ranking that recommends nothing has only the overview."""

    overview: OverviewView
    width_warning: str = ""
    sheet: SheetView | None = None
    details: DetailsView | None = None
    world: WorldView | None = None
    region: RegionView | None = None
    definitions: Sequence[NamedCrs] = ()


def report_html(
    ranking: Ranking,
    choice: Recommendation | None,
    project_crs: QgsCoordinateReferenceSystem,
    wanted: Unit = AUTOMATIC,
    progress: Progress = unwatched,
    subject: Candidate | None = None,
) -> str:
    """The HTML of the report on a ranking. Errors of lengths are in the `wanted` unit, or one that suits the best CRS.

    The `subject` is shown in detail, or else the `choice`. If it is given and a design, its sheet comes first.
    """
    comparison, assessor, unit = ranking.comparison, ranking.comparison.assessor, ranking.unit(wanted)
    shown = ranking.foremost([subject, choice.best, choice.as_good, *choice.passed_over] if choice else [subject])
    present = assess_existing(assessor, project_crs) if project_crs.isValid() else None
    overview = overview_view(ranking, choice, shown, present, unit)
    if choice is None:
        return render_report("ranking_report.html", overview.title, RankingReportView(overview))
    sheet = _design_sheet(assessor, subject, unit) if isinstance(subject, DesignedCrs) else None
    mapped = _mapped(shown, [choice.best, subject])
    details, world, region = None, None, None
    if assessor.territory.is_worldwide:
        world = world_view(assessor, mapped, progress)
    else:
        subject = subject or choice.best
        accuracy = "" if sheet else accuracy_statement(assessor, subject, unit)
        details = details_view(assessor, subject, unit, accuracy=accuracy, length_unit=comparison.unit)
        region = region_view(assessor, mapped, unit, progress)
    definitions = [leader for leader in ranking.leaders if leader in shown or not leader.exists]
    view = RankingReportView(overview, width_warning(comparison, choice), sheet, details, world, region, definitions)
    for candidate in mapped:
        candidate.assessment.release()
    return render_report("ranking_report.html", overview.title, view)


def _design_sheet(assessor: Assessor, design: DesignedCrs, unit: Unit) -> SheetView:
    sheet = sheet_of_design(
        design.written_name, design.projector, design.wkt, design.warning, is_on_ground=bool(assessor.ground)
    )
    return sheet_view(sheet, assessor, [Paragraph(accuracy_statement(assessor, design, unit))])


def _mapped(shown: Sequence[Candidate], subjects: Sequence[Candidate | None]) -> list[Candidate]:
    """The CRSs that get a map: the best few, and among them the subjects and the best that exists already."""
    wanted = *subjects, shown[0], next((candidate for candidate in shown if candidate.exists), None), *shown
    chosen = list(dict.fromkeys(filter(None, wanted)))[:_MOST_MAPPED]
    return [candidate for candidate in shown if candidate in chosen]
