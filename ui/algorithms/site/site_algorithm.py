"""What the two algorithms that make a site grid share: its base, its CRS and its files."""

from __future__ import annotations

import threading
from collections.abc import Sequence

from qgis import utils
from qgis.core import QgsProcessingContext, QgsProcessingFeedback, QgsProcessingOutputString

from ....core.errors import LabError, ParameterError
from ....core.fitting.residuals import Residuals
from ....core.gis.crs.names import name_warning, usable_name
from ....core.gis.export.prj import lost_in_prj
from ....core.gis.ground.ground import Ground
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.site.datum_shift_check import shift_warning
from ....core.gis.site.definition import SiteCrs, site_crs
from ....core.gis.site.grid import SiteGrid, can_be_base
from ....core.gis.site.ground_scale import site_assessor
from ....core.gis.site.site_export import crs_findings, site_prj, why_no_prj
from ....core.ground.heights import LENGTH_UNITS
from ....core.text import mark, parameter_name, tr
from ...report.site import site_report
from ..framework.algorithm import LabAlgorithm, Results
from ..heights.height_parameters import Heights
from ..job.job import Job
from ..outputs.destinations import destination_of
from ..outputs.sinks import is_wanted, write_file

NOT_PROJECTED = mark("it must be a projected CRS, such as a zone of UTM, and not a geographic one")


class SiteAlgorithm(LabAlgorithm):
    """The base of the algorithms that deliver a site grid as a CRS, a .prj and a report."""

    group_id, page = "site", "site"
    _made: SiteCrs | None = None
    #: The name of the CRS as the user spells it.
    _title = ""
    _cautions: Sequence[str] = ()
    _results: Results = {}  # noqa: RUF012

    def add_naming(self) -> None:
        self.add_text("NAME", tr("Name of the CRS"), tr("Such as the site's."))

    def add_delivery(self) -> None:
        self.add_report()
        self.add_prj()
        self.addOutput(QgsProcessingOutputString("CRS", tr("CRS of the site grid")))

    def crs_of(self, job: Job, grid: SiteGrid, usual_name: str) -> tuple[SiteCrs, str]:
        """The CRS of a grid, and the text of its .prj. Nothing is written yet, so a refusal loses nothing."""
        self._title = name = usual_name if job.given("NAME") is None else str(job.given("NAME"))
        site = site_crs(grid, usable_name(name, usual_name))
        prj = site_prj(site)
        if prj is None and is_wanted(job, "PRJ"):
            raise ParameterError("PRJ", destination_of(job, "PRJ").path, why_no_prj(site))
        job.warn(name_warning(name, site.name))
        job.tell(crs_findings(site, has_prj=prj is not None))
        job.warn(shift_warning(site, job.project_crs, job.transforms))
        job.warn(lost_in_prj(site.wkt) if is_wanted(job, "PRJ") else "")
        self._made = site
        return site, prj or ""

    def files(
        self,
        job: Job,
        site: SiteCrs,
        prj: str,
        grounds: Sequence[Ground],
        heights: Heights | None,
        residuals: Residuals | None = None,
        cautions: Sequence[str] = (),
    ) -> Results:
        """Write the .prj and the report, where they are wanted, and return them with the CRS.

        The report is on the first of the `grounds` that covers the site, and repeats the warnings. `cautions` are what
        its parameter sheet must say of a fit, beside the size of the `residuals`.
        """
        self._cautions = cautions
        results: Results = {"CRS": site.wkt, **(write_file(job, "PRJ", prj) if is_wanted(job, "PRJ") else {})}
        if not is_wanted(job, "REPORT"):
            return results
        text = tr("With no heights, the map and the histogram below show the distortion on the ellipsoid.")
        remarks = [] if grounds else [text]
        for ground in (*grounds, None):
            try:
                assessor = site_assessor(site, ground, job.transforms)
            except LabError as error:
                fallback = tr("The report takes the heights that the grid was made with.")
                job.warn(f"{parameter_name('REPORT')}: {error} {fallback}")
                continue
            job.warn(assessor.height_warning)
            assessor = assessor.with_height_doubts(heights.doubts if heights else ())
            page = site_report(site, self._title, assessor, [*job.warnings, *remarks], residuals, cautions)
            return {**results, **write_file(job, "REPORT", page)}
        return results

    def processAlgorithm(
        self, parameters: dict[str, object], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Results:
        self._results = super().processAlgorithm(parameters, context, feedback)
        return self._results

    def postProcessAlgorithm(self, _context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Results:
        # A step of a model ends on the model's thread.
        if self._made and self._results and utils.iface and threading.current_thread() is threading.main_thread():
            from ...user_crs import name_caution, offer_crs

            for caution in name_caution(self._made.projector.crs) if feedback else ():
                feedback.pushWarning(caution)
            offer_crs(utils.iface, self._made.projector.crs, self._cautions)
        return self._results


def base_crs(job: Job) -> Projector | None:
    """The CRS that BASE_CRS gives, or None if it is empty."""
    base = job.crs("BASE_CRS", "EPSG:25833")
    if base and not can_be_base(base):
        allowed = tr(NOT_PROJECTED) if base.is_transformable else tr("it must be a CRS that QGIS can transform")
        raise ParameterError("BASE_CRS", base.name, allowed)
    return base


def chosen_unit(job: Job) -> float | None:
    """The size in metres of the unit that UNITS gives, or None if it is empty."""
    return None if job.raw("UNITS") is None else LENGTH_UNITS[job.choice("UNITS")].metres
