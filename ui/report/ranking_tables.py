"""The ranking as tables: the few that matter, and the rest and the failures folded away."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from typing import Callable

from ...core.assessment.assessment import Assessment
from ...core.design.search.problem import EQUAL_AREA
from ...core.distortion.measures import BY_FIELD
from ...core.distortion.units import AUTOMATIC, PERCENT, PPM, RATIO, Unit, rough_range
from ...core.gis.design.candidates import Candidate
from ...core.gis.design.comparison import Comparison
from ...core.optimisation.trust_region import AIRY, LEAST_SQUARES, MINIMAX, SHARE
from ...core.text import tr
from .advice import is_among
from .tolerance import airy_label, angle_label, in_ppm, percent

_MOST_IN_PPM = 2e-3
#: The headings of some columns, and their cells.
_Columns = tuple[Sequence[str], Callable[[Assessment], Sequence[str]]]


def ranking_parts(
    comparison: Comparison, rows: Sequence[Candidate], shown: Sequence[Candidate], present: Candidate | None, unit: Unit
) -> list[str]:
    outsider = [present] if present and not any(is_among(present, each) for each in shown) else []
    # Equal-area rows have no error of areas to choose a unit by.
    columns = _columns(comparison, unit, _area_unit([*shown, *outsider * (comparison.purpose == EQUAL_AREA)], unit))

    def table(candidates: Sequence[Candidate]) -> str:
        headings = "".join(f'<th class="number">{each}</th>' for titles, _ in columns for each in titles)
        lines = (_row(each, rows.index(each) + 1 if each in rows else None, present, columns) for each in candidates)
        return "\n".join(
            [f'<table class="ranking"><tr><th></th><th>{tr("CRS")}</th>{headings}</tr>', *lines, "</table>"]
        )

    def folded(title: str, count: int, content: str) -> str:
        return f"<details><summary>{title.format(count=count)}</summary>{content}</details>" if count else ""

    rest = [each for each in rows if each.assessment and each not in shown]
    failed = [each for each in rows if not each.assessment]
    reasons = "".join(f"<li>{escape(each.title)}<br><small>{escape(each.note)}</small></li>" for each in failed)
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
        if each.assessment
    )
    return f"<p>{tr('These do not serve the purpose, and are not ranked:')}</p><ul>{items}</ul>" if items else ""


def _unfitness(comparison: Comparison, candidate: Candidate, found: Assessment) -> str:
    if comparison.purpose == EQUAL_AREA:
        text = tr("It is not equal-area. Here its areas are off by {range}.")
        return text.format(range=_areas(found, _area_unit([candidate], AUTOMATIC)))
    if candidate.is_conformal:
        return tr("It is no standard method that a controller or a CAD program reads.")
    text = tr("It is not conformal. Here it changes angles by up to {most}.")
    return text.format(most=angle_label(found.extremes("omega")[1]))


def twins_sentence(candidate: Candidate) -> str:
    names = candidate.twin_names
    return tr("It distorts as {names}, whose coordinates may differ.").format(names=names) if names else ""


def _columns(comparison: Comparison, unit: Unit, area_unit: Unit) -> list[_Columns]:
    problem, places, is_large = comparison.problem, comparison.places, comparison.problem.territory.is_continental
    is_world = problem.territory.is_worldwide  # whose extremes are at the poles, and tell nothing
    within = [tr("Within {tolerance}").format(tolerance=in_ppm(problem.tolerance))]
    within += [tr("Towns"), tr("People")][: 1 + places.have_population if places else 0]
    columns: list[tuple[bool, _Columns]] = [
        (
            is_large or problem.criterion == AIRY,
            ([tr("Airy–Kavrayskiy index")], lambda found: [airy_label(comparison, found, unit)]),
        ),
        (
            not is_world or problem.criterion == MINIMAX,
            ([tr("Greatest error")], lambda found: [unit.size_label(found.max_error)]),
        ),
        (
            not is_world or problem.criterion == LEAST_SQUARES,
            ([tr("RMS error")], lambda found: [unit.size_label(found.rms_error)]),
        ),
        (
            not is_large or problem.criterion == SHARE or bool(places),
            (within, lambda found: [percent(each) for each in comparison.shares(found) if each is not None]),
        ),
        (True, ([tr("Mean angular distortion")], lambda found: [angle_label(found.mean_omega)])),
        (not is_world, ([tr("Greatest angular distortion")], lambda found: [angle_label(found.extremes("omega")[1])])),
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
    ends = [end for each in shown if each.assessment for end in each.assessment.area_bulk]
    return PPM if max((abs(end - 1) for end in ends), default=0) < _MOST_IN_PPM else PERCENT


def _areas(found: Assessment, unit: Unit) -> str:
    low, high = found.area_bulk
    return rough_range(BY_FIELD["scale_area"], round(low, 8), round(high, 8), unit)


def _row(candidate: Candidate, rank: int | None, present: Candidate | None, columns: Sequence[_Columns]) -> str:
    found, is_present = candidate.assessment, present is not None and is_among(present, candidate)
    cells = (cell for titles, of in columns for cell in (of(found) if found else ["–"] * len(titles)))
    notes = tr("The project's present CRS.") * is_present, candidate.full_note, twins_sentence(candidate)
    note = f"<br><small>{escape(' '.join(filter(None, notes)))}</small>" if any(notes) else ""
    return (
        f'<tr class="{"" if candidate.exists else "designed"}"><td>{rank or ""}</td>'
        f"<td>{escape(candidate.title)}{note}</td>"
        + "".join(f'<td class="number">{escape(cell)}</td>' for cell in cells)
        + "</tr>"
    )
