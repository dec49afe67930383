"""The report as one self-contained file. Every name that comes from a user or a CRS is escaped."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from ...core.distortion.measures import BY_FIELD
from ...core.distortion.units import AUTOMATIC, Unit, rough_range
from ...core.gis.design.candidates import Candidate, Comparison
from ...core.progress import Progress, unwatched
from ...core.text import format_number, mark, tr
from .charts import share_chart
from .details import accuracy_of, details_of, title_of
from .html import document
from .maps import small_map
from .sheet import design_sheet
from .tolerance import figure_of_merit, in_ppm, percent, unit_for

_LEADERS = 4
# For each criterion.
_BEST = (
    mark("The best is {name}: no length is off by more than {error}."),
    mark("The best is {name}, with an RMS error of {error}."),
    mark("The best is {name}, with {error} within the tolerance."),
)
_RANKED_BY = (
    mark("The ranking is by the greatest error."),
    mark("The ranking is by the root mean square (RMS) error."),
    mark("The ranking is by the share within the tolerance."),
)


def report_html(
    comparison: Comparison,
    ranking: Sequence[Candidate],
    wanted: Unit = AUTOMATIC,
    progress: Progress = unwatched,
    subject: Candidate | None = None,
) -> str:
    """All errors of lengths are in one unit: the `wanted` one, or else that which suits the best CRS.

    The `subject` is shown in detail, and by default is the best. If it is given and a design, its sheet comes first.
    """
    unit = unit_for(comparison, ranking, wanted)
    leaders = _leaders(ranking)
    maps = []
    for number, candidate in enumerate(leaders):
        progress(number / len(leaders))
        maps.append(
            f"<figure>{small_map(comparison, candidate, unit)}<figcaption>{title_of(candidate)}</figcaption></figure>"
        )
    title = escape(tr("Map projections for {territory}").format(territory=comparison.name))
    sheet = design_sheet(comparison, subject, accuracy_of(comparison, subject, unit)) if subject else ""
    subject = subject or next(iter(leaders), None)
    details = details_of(comparison, subject, unit, with_accuracy=not sheet) if subject else []
    overview = [f"<h1>{title}</h1>", _lead(comparison, leaders, unit), f"<h2>{tr('Ranking')}</h2>"]
    overview += [_table(comparison, ranking, unit), _method(comparison)]
    parts = [sheet, *details, *overview] if sheet else [*overview, *details]
    if leaders:
        parts += [f"<h2>{tr('Where lengths are off')}</h2>", *maps]
        parts += [f"<h2>{tr('Share of the territory within each error')}</h2>", share_chart(leaders, unit)]
        parts += [
            f"<h2>{tr('Definitions')}</h2>",
            f"<p>{tr('In QGIS, paste one into Settings ▸ Custom Projections, in the WKT format.')}</p>",
        ]
        listed = [*leaders, *(each for each in ranking if each.design and each not in leaders)]
        parts += [f"<h3>{title_of(each)}</h3><pre>{escape(each.wkt)}</pre>" for each in listed]
    return document(title, parts)


def _leaders(ranking: Sequence[Candidate]) -> list[Candidate]:
    """The best few, without twins, and the best that exists already."""
    distinct: dict[str, Candidate] = {}
    for candidate in ranking:
        if candidate.assessment:
            distinct.setdefault(f"{candidate.assessment.max_error:.3g} {candidate.assessment.rms_error:.3g}", candidate)
    leaders = list(distinct.values())[:_LEADERS]
    existing = next((each for each in ranking if each.assessment and not each.design), None)
    return leaders if existing is None or existing in leaders else [*leaders[: _LEADERS - 1], existing]


def _lead(comparison: Comparison, leaders: Sequence[Candidate], unit: Unit) -> str:
    sentences = []
    existing = next((each for each in leaders[1:] if not each.design and leaders[0].design), None)
    for candidate, text in (
        (next(iter(leaders), None), tr(_BEST[comparison.problem.criterion])),
        (existing, tr("The best CRS that exists already is {name}, with {error}.")),
    ):
        if candidate and candidate.assessment:
            error = figure_of_merit(comparison, candidate.assessment, unit)
            sentences.append(text.format(name=f"<b>{title_of(candidate)}</b>", error=error))
    return f"<p>{' '.join(sentences) or tr('No candidate covers the territory.')}</p>"


def _table(comparison: Comparison, ranking: Sequence[Candidate], unit: Unit) -> str:
    places = comparison.places
    within = [tr("Within {tolerance}").format(tolerance=in_ppm(comparison.problem.tolerance))]
    within += [tr("Towns"), tr("People")][: 1 + places.have_population if places else 0]
    headings = tr("Greatest error"), tr("RMS error"), *within, tr("Greatest angular distortion"), tr("Error of areas")
    rows = ["<tr><th></th><th>CRS</th>" + "".join(f'<th class="number">{each}</th>' for each in headings) + "</tr>"]
    for rank, candidate in enumerate(ranking, 1):
        found, cells = candidate.assessment, ["–"] * len(headings)
        if found:
            omega, area = float(found.measured["omega"].max()), found.measured["scale_area"]
            cells = [
                *(unit.size_label(error) for error in (found.max_error, found.rms_error)),
                *(percent(share) for share in comparison.shares(found) if share is not None),
                rough_range(BY_FIELD["omega"], omega, omega) if omega > 10 * BY_FIELD["omega"].noise else "0",
                rough_range(BY_FIELD["scale_area"], float(area.min()), float(area.max()), unit),
            ]
        note = f"<br><small>{escape(candidate.note)}</small>" if candidate.note else ""
        rows.append(
            f'<tr class="{"designed" if candidate.design else ""}"><td>{rank if found else ""}</td>'
            f"<td>{title_of(candidate)}{note}</td>"
            + "".join(f'<td class="number">{cell}</td>' for cell in cells)
            + "</tr>"
        )
    return '<table class="ranking">\n' + "\n".join(rows) + "\n</table>"


def _method(comparison: Comparison) -> str:
    problem = comparison.problem
    sentences = [
        tr(
            "The error at a point is how far a short length there can be from true, in its worst direction. 1 "
            "cm/km is 10 ppm."
        ),
        tr("It was measured at {count} points, on the boundary and inside.").format(
            count=len(problem.territory.assessed.lon)
        ),
        _compared_with(comparison),
        tr(_RANKED_BY[problem.criterion]),
    ]
    return f'<p class="method">{" ".join(sentences)}</p>'


def _compared_with(comparison: Comparison) -> str:
    problem, heights = comparison.problem, comparison.problem.territory.dense.heights
    if comparison.ground is None:
        return tr("Lengths are compared with the ellipsoid of each CRS.")
    span = (problem.height,) if heights is None else (heights.min(), heights.max())
    shown = list(dict.fromkeys(format_number(round(float(each)), 9) for each in span))
    text = tr("Lengths are compared with the ground, at {height} m above {ellipsoid}.")
    height = tr("{low} to {high}").format(low=shown[0], high=shown[1]) if shown[1:] else shown[0]
    return escape(text.format(height=height, ellipsoid=problem.ellipsoid.name))
