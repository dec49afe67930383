"""The report as one self-contained file. Every name that comes from a user or a CRS is escaped."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core.arrays import as_complex
from ...core.distortion.units import AUTOMATIC, Unit
from ...core.gis.design.candidates import Candidate
from ...core.gis.design.comparison import Comparison
from ...core.gis.design.recommendation import Recommendation
from ...core.gis.design.twins import foremost
from ...core.progress import Progress, unwatched
from ...core.text import format_number, mark, tr
from .advice import advice, passed_over_sentences, width_warning
from .charts import share_chart
from .details import accuracy_of, details_of, title_of
from .html import document
from .parameter_sheet import design_sheet
from .ranking_tables import left_out_part, ranking_parts
from .regional_maps import small_map
from .tolerance import unit_for
from .world_maps import world_maps

_LEADERS = 4
#: For each criterion.
_RANKED_BY = (
    mark("The ranking is by the greatest error."),
    mark("The ranking is by the root mean square (RMS) error."),
    mark("The ranking is by the share within the tolerance."),
    mark(
        "The ranking is by the Airy–Kavrayskiy index, which is the root mean square of the logarithms of the greatest "
        "and the least scale, at the overall scale that suits the map best."
    ),
)


def report_html(
    comparison: Comparison,
    rows: Sequence[Candidate],
    choice: Recommendation | None,
    project_crs: QgsCoordinateReferenceSystem,
    wanted: Unit = AUTOMATIC,
    progress: Progress = unwatched,
    subject: Candidate | None = None,
    left_out: Sequence[Candidate] = (),
) -> str:
    """`rows` are grouped. Errors of lengths are in the `wanted` unit, or in that which suits the best CRS.

    The `subject` is shown in detail, or else the `choice`. If it is given and a design, its sheet comes first.
    """
    best = choice.best if choice else None
    named = [choice.best, choice.as_good, *choice.passed_over] if choice else []
    unit, shown = unit_for(comparison, rows, wanted), foremost(comparison, rows, [subject, *named])
    present = comparison.existing(project_crs, "") if project_crs.isValid() else None
    title = escape(tr("Map projections for {territory}").format(territory=comparison.name))
    lead = escape(" ".join(advice(comparison, choice, present, unit)), quote=False)
    for name in (escape(each.title, quote=False) for each in ((best, *best.same_as) if best else ())):
        lead = lead.replace(name, f"<b>{name}</b>", 1)
    warning = f'<p class="method">{escape(comparison.warning)}</p>' if comparison.warning else ""
    reasons = passed_over_sentences(comparison, choice, unit) if choice else []
    passed_over = "<ul>" + "".join(f"<li>{escape(each)}</li>" for each in reasons) + "</ul>" if reasons else ""
    overview = [f"<h1>{title}</h1>", f"<p>{lead}</p>", passed_over, warning, f"<h2>{tr('Ranking')}</h2>"]
    overview += ranking_parts(comparison, rows, shown, present, unit)
    overview += [left_out_part(comparison, left_out), _method(comparison)]
    sheet = design_sheet(comparison, subject, accuracy_of(comparison, subject, unit)) if subject else ""
    if best is None:
        return document(title, overview)
    subject, leaders = subject or best, _leaders(shown, [best, subject])
    if comparison.problem.territory.is_worldwide:
        parts = [sheet, *overview, *world_maps(comparison, leaders, progress)]
    else:
        details = details_of(comparison, subject, unit, with_accuracy=not sheet)
        parts = [sheet, *details, *overview] if sheet else [*overview, *details]
        parts += _regional_maps(comparison, leaders, unit, progress)
    if choice and (too_wide := width_warning(comparison, choice)):
        parts.insert(0, f'<p class="warning">{escape(too_wide)}</p>')
    for found in filter(None, (each.assessment for each in leaders)):
        found.release()
    parts += [
        f"<h2>{tr('Definitions')}</h2>",
        f"<p>{tr('In QGIS, paste one into Settings ▸ Custom Projections, in the WKT format.')}</p>",
        *(
            f"<details><summary>{title_of(each)}</summary><pre>{escape(each.wkt)}</pre></details>"
            for each in rows
            if each in shown or (each.assessment and not each.exists)
        ),
    ]
    return document(title, parts)


def _leaders(shown: Sequence[Candidate], subjects: Sequence[Candidate | None]) -> list[Candidate]:
    """Those that get a map: the best few, and among them the subjects and the best that exists already."""
    wanted = *subjects, shown[0], next((each for each in shown if each.exists), None), *shown
    chosen = list(dict.fromkeys(filter(None, wanted)))[:_LEADERS]
    return [each for each in shown if each in chosen]


def _regional_maps(comparison: Comparison, leaders: Sequence[Candidate], unit: Unit, progress: Progress) -> list[str]:
    parts = [f"<h2>{tr('Where lengths are off')}</h2>"]
    for number, each in enumerate(leaders):
        progress(number / len(leaders))
        parts.append(f"<figure>{small_map(comparison, each, unit)}<figcaption>{title_of(each)}</figcaption></figure>")
    return [*parts, f"<h2>{tr('Share of the territory within each error')}</h2>", share_chart(leaders, unit)]


def _method(comparison: Comparison) -> str:
    problem, all_points = comparison.problem, comparison.problem.territory.all_points
    sample = problem.territory.assessed
    count = len(all_points.lon) if all_points else np.unique(as_complex(sample.lon, sample.lat)).size
    sentences = [
        tr(
            "The error at a point is how far a short length there can be from true, in its worst direction. 1 "
            "cm/km is 10 ppm."
        ),
        tr("It was measured at {count} points, on the boundary and inside.").format(count=count),
        tr("World projections were measured at fewer.") * problem.territory.is_continental,
        _compared_with(comparison),
        tr(_RANKED_BY[problem.criterion]),
    ]
    return f'<p class="method">{" ".join(filter(None, sentences))}</p>'


def _compared_with(comparison: Comparison) -> str:
    problem, heights = comparison.problem, comparison.problem.territory.dense.heights
    if comparison.ground is None:
        return tr("Lengths are compared with the ellipsoid of each CRS.")
    span = (problem.height,) if heights is None else (heights.min(), heights.max())
    shown = list(dict.fromkeys(format_number(round(float(each)), 9) for each in span))
    text = tr("Lengths are compared with the ground, at {height} m above {ellipsoid}.")
    height = tr("{low} to {high}").format(low=shown[0], high=shown[1]) if shown[1:] else shown[0]
    return escape(text.format(height=height, ellipsoid=problem.ellipsoid.name))
