"""The ranking as two tables with the same columns: the few CRSs that matter, and the others."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable, NamedTuple

from ...core.assessment.assessment import Assessment
from ...core.assessment.figure_labels import angle_label, percent
from ...core.assessment.purpose import Purpose
from ...core.design.criteria.criterion import CRITERIA, Criterion
from ...core.distortion.units import Unit
from ...core.gis.advice.advice_sentences import equivalents_sentence
from ...core.gis.advice.report_sentences import area_error_range, area_error_unit
from ...core.gis.design.candidate import Candidate, Failure
from ...core.gis.design.comparison import Comparison
from ...core.gis.design.ranking import Ranking
from ...core.text import mark, tr

PRESENT_CRS = mark("The project's present CRS.")


class RankingRow(NamedTuple):
    """A CRS in a table of the ranking."""

    #: The place in the ranking, from 1. The project's CRS has none unless it competes.
    rank: int | None
    title: str
    note: str
    is_designed: bool
    cells: Sequence[str]


class RankingTableView(NamedTuple):
    """The view of parts/ranking_table.html."""

    headings: Sequence[str]
    rows: Sequence[RankingRow]

    @property
    def size(self) -> int:
        return len(self.rows)


class _ColumnGroup(NamedTuple):
    headings: Sequence[str]
    cells: Callable[[Assessment], Sequence[str]]


def ranking_tables(
    ranking: Ranking, shown: Sequence[Candidate], present: Candidate | Failure | None, unit: Unit
) -> tuple[RankingTableView, RankingTableView]:
    """The table of the `shown` CRSs and the project's `present` one, and the table of all the others."""
    comparison = ranking.comparison
    outsider = [present] if present and not any(ranking.stands_for(row, present) for row in shown) else []
    # Equal-area rows have no error of areas to choose a unit by.
    telling = [row for row in outsider if isinstance(row, Candidate) and comparison.purpose is Purpose.EQUAL_AREA]
    columns = _columns(comparison, unit, area_error_unit([*shown, *telling], unit))

    def table(crss: Sequence[Candidate | Failure]) -> RankingTableView:
        headings = [heading for group in columns for heading in group.headings]
        return RankingTableView(headings, [_row(ranking, crs, present, columns) for crs in crss])

    return table([*shown, *outsider]), table([leader for leader in ranking.leaders if leader not in shown])


def _columns(comparison: Comparison, unit: Unit, area_unit: Unit) -> list[_ColumnGroup]:
    area = comparison.assessor.area
    is_world = area.territory.is_worldwide  # whose extremes are at the poles, and tell nothing

    def column(heading: str, cell: Callable[[Assessment], str]) -> _ColumnGroup:
        return _ColumnGroup([heading], lambda assessment: [cell(assessment)])

    def column_of(criterion: Criterion) -> _ColumnGroup:
        return column(criterion.column_title(area), lambda assessment: criterion.label(assessment, unit))

    columns = [
        column_of(criterion)
        for criterion in sorted(CRITERIA, key=lambda criterion: not criterion.suits_world_maps)
        if criterion is comparison.criterion or criterion.is_informative(area)
    ]
    if area.towns:
        columns.append(_ColumnGroup([tr("Towns"), tr("People")][: 1 + area.towns.have_population], _town_shares))
    columns.append(column(tr("Mean angular distortion"), lambda assessment: angle_label(assessment.mean_omega)))
    if not is_world:
        columns.append(column(tr("Maximum angular distortion"), lambda assessment: angle_label(assessment.max_omega)))
    areas = tr("Error of areas, over 90% of the territory") if is_world else tr("Error of areas")
    return [*columns, column(areas, lambda assessment: area_error_range(assessment, area_unit))]


def _town_shares(assessment: Assessment) -> list[str]:
    return [percent(share) for share in assessment.town_shares if share is not None]


def _row(
    ranking: Ranking, crs: Candidate | Failure, present: Candidate | Failure | None, columns: Sequence[_ColumnGroup]
) -> RankingRow:
    if not isinstance(crs, Candidate):  # only the project's CRS has a row although it fails
        dashes = ["–" for group in columns for _ in group.headings]
        return RankingRow(None, crs.title, f"{tr(PRESENT_CRS)} {crs.reason}", is_designed=False, cells=dashes)
    is_present = present is not None and ranking.stands_for(crs, present)
    notes = tr(PRESENT_CRS) * is_present, crs.full_note, equivalents_sentence(ranking, crs)
    return RankingRow(
        rank=ranking.leaders.index(crs) + 1 if crs in ranking.leaders else None,
        title=crs.title,
        note=" ".join(filter(None, notes)),
        is_designed=not crs.exists,
        cells=[cell for group in columns for cell in group.cells(crs.assessment)],
    )
