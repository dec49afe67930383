"""The ranking as tables: the few that matter, and the rest and the failures folded away."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from typing import Callable

from ...core.assessment.assessment import Assessment
from ...core.assessment.figure_labels import angle_label, percent
from ...core.assessment.purpose import Purpose
from ...core.design.criteria.criterion import CRITERIA, Criterion
from ...core.distortion.measures import BY_FIELD
from ...core.distortion.units import AUTOMATIC, PERCENT, PPM, RATIO, Unit, rough_range
from ...core.gis.advice.advice_sentences import (
    equivalents_sentence,
)
from ...core.gis.design.candidate import Candidate, Failure
from ...core.gis.design.comparison import Comparison
from ...core.gis.design.ranking import Ranking
from ...core.text import tr

_MOST_IN_PPM = 2e-3
#: The headings of some columns, and their cells.
_Columns = tuple[Sequence[str], Callable[[Assessment], Sequence[str]]]


def ranking_parts(
    ranking: Ranking, shown: Sequence[Candidate], present: Candidate | Failure | None, unit: Unit
) -> list[str]:
    comparison, rows = ranking.comparison, ranking.leaders
    outsider = [present] if present and not any(ranking.stands_for(row, present) for row in shown) else []
    # Equal-area rows have no error of areas to choose a unit by.
    telling = [row for row in outsider if isinstance(row, Candidate) and comparison.purpose is Purpose.EQUAL_AREA]
    columns = _columns(comparison, unit, _area_unit([*shown, *telling], unit))

    def table(candidates: Sequence[Candidate | Failure]) -> str:
        headings = "".join(f'<th class="number">{each}</th>' for titles, _ in columns for each in titles)
        lines = (_row(ranking, each, present, columns) for each in candidates)
        return "\n".join(
            [f'<table class="ranking"><tr><th></th><th>{tr("CRS")}</th>{headings}</tr>', *lines, "</table>"]
        )

    def folded(title: str, count: int, content: str) -> str:
        return f"<details><summary>{title.format(count=count)}</summary>{content}</details>" if count else ""

    rest = [each for each in rows if each not in shown]
    failed = ranking.failures
    reasons = "".join(f"<li>{escape(each.title)}<br><small>{escape(each.reason)}</small></li>" for each in failed)
    return [
        table([*shown, *outsider]) if shown else "",
        folded(tr("The others: {count}"), len(rest), table(rest)),
        folded(tr("Those that fail: {count}"), len(failed), f"<ul>{reasons}</ul>"),
    ]


def left_out_part(comparison: Comparison, left_out: Sequence[Candidate]) -> str:
    """Those that were asked for by name and do not serve the purpose, each with the reason."""
    items = "".join(
        f"<li>{escape(each.title)}<br><small>{escape(_unfitness(comparison, each, each.assessment))}</small></li>"
        for each in left_out
    )
    return f"<p>{tr('These do not serve the purpose, and are not ranked:')}</p><ul>{items}</ul>" if items else ""


def _unfitness(comparison: Comparison, candidate: Candidate, found: Assessment) -> str:
    if comparison.purpose is Purpose.EQUAL_AREA:
        text = tr("It is not equal-area. Here its areas are off by {range}.")
        return text.format(range=_areas(found, _area_unit([candidate], AUTOMATIC)))
    if candidate.is_conformal:
        return tr("It is no standard method that a controller or a CAD program reads.")
    text = tr("It is not conformal. Here it changes angles by up to {most}.")
    return text.format(most=angle_label(found.max_omega))


def _columns(comparison: Comparison, unit: Unit, area_unit: Unit) -> list[_Columns]:
    area = comparison.assessor.area
    is_world = area.territory.is_worldwide  # whose extremes are at the poles, and tell nothing
    towns = [tr("Towns"), tr("People")][: 1 + area.towns.have_population if area.towns else 0]

    def column_of(criterion: Criterion) -> tuple[bool, _Columns]:
        is_wanted = criterion is comparison.criterion or criterion.is_informative(area)
        return is_wanted, ([criterion.column_title(area)], lambda found: [criterion.label(found, unit)])

    columns: list[tuple[bool, _Columns]] = [
        *map(column_of, sorted(CRITERIA, key=lambda criterion: not criterion.suits_world_maps)),
        (bool(towns), (towns, lambda found: [percent(share) for share in found.town_shares if share is not None])),
        (True, ([tr("Mean angular distortion")], lambda found: [angle_label(found.mean_omega)])),
        (not is_world, ([tr("Greatest angular distortion")], lambda found: [angle_label(found.max_omega)])),
        (
            True,
            (
                [tr("Error of areas, over 90% of the territory") if is_world else tr("Error of areas")],
                lambda found: [_areas(found, area_unit)],
            ),
        ),
    ]
    return [each for is_wanted, each in columns if is_wanted]


def _area_unit(shown: Sequence[Candidate], wanted: Unit) -> Unit:
    """One for the whole column, which suits the rows that are shown unless a ratio or per cents are `wanted`."""
    if wanted in (RATIO, PERCENT):
        return wanted
    ends = [end for each in shown for end in each.assessment.area_bulk]
    return PPM if max((abs(end - 1) for end in ends), default=0) < _MOST_IN_PPM else PERCENT


def _areas(found: Assessment, unit: Unit) -> str:
    low, high = found.area_bulk
    return rough_range(BY_FIELD["scale_area"], round(low, 8), round(high, 8), unit)


def _row(
    ranking: Ranking, candidate: Candidate | Failure, present: Candidate | Failure | None, columns: Sequence[_Columns]
) -> str:
    if isinstance(candidate, Candidate):
        found, is_made = candidate.assessment, not candidate.exists
        is_present = present is not None and ranking.stands_for(candidate, present)
        remarks = [candidate.full_note, equivalents_sentence(ranking, candidate)]
        rank = ranking.leaders.index(candidate) + 1 if candidate in ranking.leaders else None
    else:  # only the project's CRS has a row although it fails
        found, is_made, is_present, remarks, rank = None, False, True, [candidate.reason], None
    cells = (cell for titles, of in columns for cell in (of(found) if found else ["–"] * len(titles)))
    notes = tr("The project's present CRS.") * is_present, *remarks
    note = f"<br><small>{escape(' '.join(filter(None, notes)))}</small>" if any(notes) else ""
    return (
        f'<tr class="{"designed" if is_made else ""}"><td>{rank or ""}</td>'
        f"<td>{escape(candidate.title)}{note}</td>"
        + "".join(f'<td class="number">{escape(cell)}</td>' for cell in cells)
        + "</tr>"
    )
