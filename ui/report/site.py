"""The report on a site grid."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...core.distortion.units import PPM
from ...core.errors import LabError
from ...core.fitting.residuals import Residuals
from ...core.gis.advice.report_sentences import accuracy_statement
from ...core.gis.assessment.assessed_crs import AssessedCrs
from ...core.gis.assessment.assessor import Assessor
from ...core.gis.export.sheet_contents import standard_listing
from ...core.gis.site.definition import SiteCrs
from ...core.gis.site.explanations import relation_to_base, sheet_of_site, true_heights_sentence, whole_zone_sentence
from ...core.gis.site.grid import SiteGrid
from ...core.site.lengths import length_text
from ...core.text import mark, tr
from .details import DetailsView, details_view
from .fit_residuals import ResidualsView, fit_summary, residuals_view
from .parameter_sheet import MethodView, Paragraph, SheetView, method_view, sheet_view
from .plain_table import TableView
from .rendering.document import render_report

NO_HEIGHTS_GIVEN = mark("No heights were given, so the distortion on the ground is not known.")


class SiteReportView(NamedTuple):
    """The view of site_report.html."""

    sheet: SheetView
    relation_to_base: TableView
    remarks: Sequence[str]
    nearest_method: MethodView | None
    residuals: ResidualsView | None
    details: DetailsView | None
    why_no_details: str
    wkt: str


def site_report(
    site: SiteCrs,
    title: str,
    assessor: Assessor,
    remarks: Sequence[str],
    residuals: Residuals | None = None,
    fit_cautions: Sequence[str] = (),
) -> str:
    """The HTML of the report on a site grid. The territory of `assessor` is the site."""
    try:
        assessment = assessor.assess(site.projector)
        crs = AssessedCrs(title, site.projector.crs.authid(), site.wkt, site.projector, assessment)
        details, why_no_details = details_view(assessor, crs, PPM), ""
    except LabError as error:
        crs, details, why_no_details = None, None, str(error)
    fit = [fit_summary(residuals, fit_cautions)] if residuals else []
    view = SiteReportView(
        sheet=sheet_view(sheet_of_site(site, title), assessor, [*fit, *_verdict(site.grid, assessor, crs)]),
        relation_to_base=TableView((), relation_to_base(site.grid), "facts"),
        remarks=remarks,
        nearest_method=_nearest_method(site, assessor),
        residuals=residuals_view(residuals, site.grid.ellipsoid) if residuals else None,
        details=details,
        why_no_details=why_no_details,
        wkt=site.wkt,
    )
    return render_report("site_report.html", title, view)


def _verdict(grid: SiteGrid, assessor: Assessor, crs: AssessedCrs | None) -> Iterator[Paragraph]:
    """The paragraphs on accuracy. A ground grid is meant to be off on the ellipsoid, so a verdict needs heights."""
    if not assessor.ground:
        yield Paragraph(f"{tr(NO_HEIGHTS_GIVEN)} {true_heights_sentence(grid)}")
    elif crs:
        yield Paragraph(accuracy_statement(assessor, crs, PPM, is_zone=False))
    if reminder := whole_zone_sentence(grid):
        yield Paragraph(reminder)


def _nearest_method(site: SiteCrs, assessor: Assessor) -> MethodView | None:
    if not site.nearest or site.is_standard:
        return None
    misfit = tr("Misfit over the site"), length_text(site.nearest.misfit)
    return method_view(standard_listing(site.standard_wkt, assessor.territory, [misfit]))
