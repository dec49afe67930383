"""The report as one self-contained file. Every name that comes from a user or a CRS is escaped."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core.arrays import as_complex
from ...core.distortion.units import AUTOMATIC, Unit
from ...core.gis.advice.advice_sentences import (
    advice,
    passed_over_sentences,
    width_warning,
)
from ...core.gis.advice.recommendation import Recommendation
from ...core.gis.assessment.assessor import Assessor
from ...core.gis.design.candidate import Candidate
from ...core.gis.design.comparison import Comparison
from ...core.gis.design.designed_crs import DesignedCrs
from ...core.gis.design.existing_crs import assess_existing
from ...core.gis.design.ranking import Ranking
from ...core.progress import Progress, unwatched
from ...core.text import format_number, tr
from .charts import share_chart
from .details import accuracy_of, details_of, title_of
from .html import document
from .parameter_sheet import design_sheet
from .ranking_tables import left_out_part, ranking_parts
from .regional_maps import small_map
from .world_maps import world_maps

_LEADERS = 4


def report_html(
    ranking: Ranking,
    choice: Recommendation | None,
    project_crs: QgsCoordinateReferenceSystem,
    wanted: Unit = AUTOMATIC,
    progress: Progress = unwatched,
    subject: Candidate | None = None,
) -> str:
    """The report on a ranking. Errors of lengths are in the `wanted` unit, or in that which suits the best CRS.

    The `subject` is shown in detail, or else the `choice`. If it is given and a design, its sheet comes first.
    """
    best = choice.best if choice else None
    named = [choice.best, choice.as_good, *choice.passed_over] if choice else []
    comparison, assessor, rows = ranking.comparison, ranking.comparison.assessor, ranking.leaders
    unit, shown = ranking.unit(wanted), ranking.foremost([subject, *named])
    present = assess_existing(assessor, project_crs) if project_crs.isValid() else None
    title = escape(tr("Map projections for {territory}").format(territory=assessor.name))
    lead = escape(" ".join(advice(ranking, choice, present, unit)), quote=False)
    for name in (escape(each.title, quote=False) for each in ((best, *ranking.equivalents(best)) if best else ())):
        lead = lead.replace(name, f"<b>{name}</b>", 1)
    warning = f'<p class="method">{escape(assessor.warning)}</p>' if assessor.warning else ""
    reasons = passed_over_sentences(comparison, choice, unit) if choice else []
    passed_over = "<ul>" + "".join(f"<li>{escape(each)}</li>" for each in reasons) + "</ul>" if reasons else ""
    overview = [f"<h1>{title}</h1>", f"<p>{lead}</p>", passed_over, warning, f"<h2>{tr('Ranking')}</h2>"]
    overview += ranking_parts(ranking, shown, present, unit)
    overview += [left_out_part(comparison, ranking.left_out), _method(comparison)]
    sheet = (
        design_sheet(assessor, subject, accuracy_of(assessor, subject, unit))
        if isinstance(subject, DesignedCrs)
        else ""
    )
    if best is None:
        return document(title, overview)
    subject, leaders = subject or best, _leaders(shown, [best, subject])
    if assessor.territory.is_worldwide:
        parts = [sheet, *overview, *world_maps(assessor, leaders, progress)]
    else:
        details = details_of(assessor, subject, unit, with_accuracy=not sheet, length_unit=comparison.unit)
        parts = [sheet, *details, *overview] if sheet else [*overview, *details]
        parts += _regional_maps(assessor, leaders, unit, progress)
    if choice and (too_wide := width_warning(comparison, choice)):
        parts.insert(0, f'<p class="warning">{escape(too_wide)}</p>')
    for found in (each.assessment for each in leaders):
        found.release()
    parts += [
        f"<h2>{tr('Definitions')}</h2>",
        f"<p>{tr('In QGIS, paste one into Settings ▸ Custom Projections, in the WKT format.')}</p>",
        *(
            f"<details><summary>{title_of(each)}</summary><pre>{escape(each.wkt)}</pre></details>"
            for each in rows
            if each in shown or not each.exists
        ),
    ]
    return document(title, parts)


def _leaders(shown: Sequence[Candidate], subjects: Sequence[Candidate | None]) -> list[Candidate]:
    """Those that get a map: the best few, and among them the subjects and the best that exists already."""
    wanted = *subjects, shown[0], next((each for each in shown if each.exists), None), *shown
    chosen = list(dict.fromkeys(filter(None, wanted)))[:_LEADERS]
    return [each for each in shown if each in chosen]


def _regional_maps(assessor: Assessor, leaders: Sequence[Candidate], unit: Unit, progress: Progress) -> list[str]:
    parts = [f"<h2>{tr('Where lengths are off')}</h2>"]
    for number, each in enumerate(leaders):
        progress(number / len(leaders))
        parts.append(f"<figure>{small_map(assessor, each, unit)}<figcaption>{title_of(each)}</figcaption></figure>")
    return [*parts, f"<h2>{tr('Share of the territory within each error')}</h2>", share_chart(leaders, unit)]


def _method(comparison: Comparison) -> str:
    area, all_points = comparison.assessor.area, comparison.assessor.territory.all_points
    sample = area.territory.assessed
    count = len(all_points.lon) if all_points else np.unique(as_complex(sample.lon, sample.lat)).size
    sentences = [
        tr(
            "The error at a point is how far a short length there can be from true, in its worst direction. 1 "
            "cm/km is 10 ppm."
        ),
        tr("It was measured at {count} points, on the boundary and inside.").format(count=count),
        tr("World projections were measured at fewer.") * area.territory.is_continental,
        _compared_with(comparison.assessor),
        tr(comparison.criterion.ranked_by),
    ]
    return f'<p class="method">{" ".join(filter(None, sentences))}</p>'


def _compared_with(assessor: Assessor) -> str:
    area, heights = assessor.area, assessor.territory.dense.heights
    if assessor.ground is None:
        return tr("Lengths are compared with the ellipsoid of each CRS.")
    span = (area.height,) if heights is None else (heights.min(), heights.max())
    shown = list(dict.fromkeys(format_number(round(float(each)), 9) for each in span))
    text = tr("Lengths are compared with the ground, at {height} m above {ellipsoid}.")
    height = tr("{low} to {high}").format(low=shown[0], high=shown[1]) if shown[1:] else shown[0]
    return escape(text.format(height=height, ellipsoid=area.ellipsoid.name))
