"""The report of a site grid. Every name that comes from a user or a CRS is escaped."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from ...core.distortion.units import PPM
from ...core.errors import LabError
from ...core.gis.assessment.assessed_crs import AssessedCrs
from ...core.gis.assessment.assessor import Assessor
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
    assessor: Assessor,
    remarks: Sequence[str],
    residuals: Residuals | None = None,
    fit_cautions: Sequence[str] = (),
) -> str:
    """The territory of `assessor` is the site. `title`, `remarks` and `fit_cautions` are plain text."""
    grid, nearest = site.grid, site.nearest
    try:
        candidate = AssessedCrs(
            title, site.projector.crs.authid(), site.wkt, site.projector, assessor.assess(site.projector)
        )
        details = details_of(assessor, candidate, PPM, with_accuracy=False)
    except LabError as error:
        candidate, details = None, [f"<p>{escape(str(error))}</p>"]
    fit = fit_summary(residuals, fit_cautions) if residuals else ""
    parts = [sheet_html(sheet_of_site(site, title), assessor, fit + _headline(grid, assessor, candidate))]
    parts += [f"<h2>{tr('From the base CRS')}</h2>", table((), relation_to_base(grid), "facts")]
    if remarks:
        parts += [f"<h2>{tr('Remarks')}</h2><ul>", *(f"<li>{escape(each)}</li>" for each in remarks), "</ul>"]
    if nearest and not site.is_standard:
        misfit = tr("Misfit over the site"), length_text(nearest.misfit)
        parts += [f"<h2>{tr('The nearest standard method')}</h2>"]
        parts += method_parts(standard_listing(site.standard_wkt, assessor.territory, [misfit]))
    parts += residual_parts(residuals, grid.ellipsoid) if residuals else []
    parts += details
    parts += [
        f"<h2>{tr('Definition')}</h2>",
        f"<p>{tr('In QGIS, paste it into Settings ▸ Custom Projections, in the WKT format.')}</p>",
        f"<pre>{escape(site.wkt)}</pre>",
    ]
    return document(escape(title), parts)


def _headline(grid: SiteGrid, assessor: Assessor, candidate: AssessedCrs | None) -> str:
    """A grid that is scaled to the ground is meant to be off on the ellipsoid, so only heights allow a verdict."""
    if assessor.ground:
        verdict = accuracy_of(assessor, candidate, PPM, is_zone=False) if candidate else ""
    else:
        text = tr("No heights were given, so the distortion on the ground is not known.")
        verdict = f"<p>{escape(text)} {escape(true_heights_sentence(grid))}</p>"
    reminder = whole_zone_sentence(grid)
    return f"{verdict}<p>{escape(reminder)}</p>" if reminder else verdict
