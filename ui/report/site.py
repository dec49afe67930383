"""The report of a site grid. Every name that comes from a user or a CRS is escaped."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from html import escape

from ...core.distortion.units import PPM
from ...core.gis.design.candidates import Candidate
from ...core.gis.design.comparison import Comparison
from ...core.gis.export.sheet_contents import standard_listing
from ...core.gis.site.definition import SiteCrs
from ...core.gis.site.explanations import relation_to_base, sheet_of_site, true_heights_sentence, whole_zone_sentence
from ...core.gis.site.grid import SiteGrid
from ...core.site.lengths import length_text
from ...core.text import tr
from ...core.transfer.residuals import Residuals
from .details import accuracy_of, details_of
from .html import document, table
from .parameter_sheet import method_parts, sheet_html
from .residual_plot import fit_summary, residual_parts


def site_report(
    site: SiteCrs,
    title: str,
    comparison: Comparison,
    remarks: Sequence[str],
    residuals: Residuals | None = None,
    fit_cautions: Sequence[str] = (),
) -> str:
    """The territory of `comparison` is the site. `title`, `remarks` and `fit_cautions` are plain text."""
    grid, nearest = site.grid, site.nearest
    candidate = replace(comparison.existing(site.projector.crs, site.name), name=title)
    fit = fit_summary(residuals, fit_cautions) if residuals else ""
    parts = [sheet_html(sheet_of_site(site, title), comparison, fit + _headline(grid, comparison, candidate))]
    parts += [f"<h2>{tr('From the base CRS')}</h2>", table((), relation_to_base(grid), "facts")]
    if remarks:
        parts += [f"<h2>{tr('Remarks')}</h2><ul>", *(f"<li>{escape(each)}</li>" for each in remarks), "</ul>"]
    if nearest and not site.is_standard:
        misfit = tr("Misfit over the site"), length_text(nearest.misfit)
        parts += [f"<h2>{tr('The nearest standard method')}</h2>"]
        parts += method_parts(standard_listing(site.standard_wkt, comparison.problem.territory, [misfit]))
    parts += residual_parts(residuals, grid.ellipsoid) if residuals else []
    parts += details_of(comparison, candidate, PPM, with_accuracy=False) or [f"<p>{escape(candidate.note)}</p>"]
    parts += [
        f"<h2>{tr('Definition')}</h2>",
        f"<p>{tr('In QGIS, paste it into Settings ▸ Custom Projections, in the WKT format.')}</p>",
        f"<pre>{escape(site.wkt)}</pre>",
    ]
    return document(escape(title), parts)


def _headline(grid: SiteGrid, comparison: Comparison, candidate: Candidate) -> str:
    """A grid that is scaled to the ground is meant to be off on the ellipsoid, so only heights allow a verdict."""
    if comparison.ground:
        verdict = accuracy_of(comparison, candidate, PPM, is_zone=False)
    else:
        text = tr("No heights were given, so the distortion on the ground is not known.")
        verdict = f"<p>{escape(text)} {escape(true_heights_sentence(grid))}</p>"
    reminder = whole_zone_sentence(grid)
    return f"{verdict}<p>{escape(reminder)}</p>" if reminder else verdict
