"""What the two algorithms that make a site grid share: its base, its CRS and its files."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from typing import Any

from qgis import utils
from qgis.core import QgsProcessingContext, QgsProcessingOutputString

from ....core.errors import LabError, ParameterError
from ....core.gis.crs.names import name_warning, usable_name
from ....core.gis.export.method_parameters import parameter_lines
from ....core.gis.export.prj import lost_in_prj, prj_of
from ....core.gis.ground.ground import Ground
from ....core.gis.projector import projector_named, projector_of
from ....core.gis.projectors.kinds import Projector
from ....core.gis.site.definition import ALLOWED, SiteCrs, site_crs
from ....core.gis.site.explanations import axes_sentence, form_sentence, unit_of
from ....core.gis.site.grid import SiteGrid
from ....core.gis.site.ground_scale import site_assessor
from ....core.gis.site.shifts import shift_warning
from ....core.ground.heights import LENGTH_UNITS
from ....core.site.lengths import length_text
from ....core.text import tr
from ....core.transfer.residuals import Residuals
from ...report.site import site_report
from ..framework.algorithm import LabAlgorithm, Results
from ..job.job import Job
from ..outputs.sinks import is_wanted, write_file


class SiteAlgorithm(LabAlgorithm):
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
        """With the text of its .prj, if that is wanted. Nothing is written yet, so a refusal loses nothing."""
        self._title = name = usual_name if job.given("NAME") is None else str(job.given("NAME"))
        site = site_crs(grid, usable_name(name, usual_name))
        prj = prj_of(site.wkt, site.projector, *grid.samples(3))
        if prj is None and is_wanted(job, "PRJ"):
            raise ParameterError("PRJ", site.name, _why_no_prj(site))
        job.warn(name_warning(name, site.name))
        job.log(f"{site.name}: {form_sentence(site)} {axes_sentence(site)}".strip())
        job.log(f"{tr('Unit')}: {tr(unit_of(grid, grid.unit).title)}")
        if site.is_standard:
            for line in parameter_lines(site.standard_wkt):
                job.log(line)
            if prj is None:
                job.warn(tr("A Shapefile or a .prj cannot hold this CRS. Keep its layers in GeoPackage."))
        job.warn(shift_warning(site, _map_crs(job, grid), job.transforms))
        job.warn(lost_in_prj(site.wkt) if is_wanted(job, "PRJ") else "")
        self._made = site
        return site, prj or ""

    def files(
        self,
        job: Job,
        site: SiteCrs,
        prj: str,
        grounds: Sequence[Ground],
        residuals: Residuals | None = None,
        cautions: Sequence[str] = (),
    ) -> Results:
        """The report is on the first of the `grounds` that covers the site, and repeats the warnings.

        `cautions` are what its parameter sheet must say of a fit, beside the size of the `residuals`.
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
                job.warn(f"REPORT: {error} " + tr("The report takes the heights that the grid was made with."))
                continue
            job.warn(assessor.height_warning)
            page = site_report(site, self._title, assessor, [*job.warnings, *remarks], residuals, cautions)
            return {**results, **write_file(job, "REPORT", page)}
        return results

    def processAlgorithm(self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any) -> Results:
        self._results = super().processAlgorithm(parameters, context, feedback)
        return self._results

    def postProcessAlgorithm(self, _context: QgsProcessingContext, _feedback: Any) -> Results:
        # A step of a model ends on the model's thread.
        if self._made and self._results and utils.iface and threading.current_thread() is threading.main_thread():
            from ...user_crs import offer_crs

            offer_crs(utils.iface, self._made.projector.crs, self._cautions)
        return self._results


def base_crs(job: Job) -> Projector | None:
    base = job.crs("BASE_CRS", "EPSG:25833")
    if base and not is_base(base):
        allowed = (
            tr("it must be a projected CRS, such as a zone of UTM, and not a geographic one")
            if base.is_transformable
            else tr("it must be a CRS that QGIS can transform")
        )
        raise ParameterError("BASE_CRS", base.name, allowed)
    return base


def is_base(projector: Projector) -> bool:
    return projector.is_transformable and not projector.is_geographic


def chosen_unit(job: Job) -> float | None:
    """In metres."""
    return None if job.raw("UNITS") is None else LENGTH_UNITS[job.choice("UNITS")].metres


def _map_crs(job: Job, grid: SiteGrid) -> Projector:
    """The project's, if that is on another datum, or else that of most maps from the web."""
    try:
        project = projector_of(job.project_crs)
    except LabError:
        return projector_named("EPSG:4326")
    return projector_named("EPSG:4326") if project.datum == grid.datum else project


def _why_no_prj(site: SiteCrs) -> str:
    first, second = site.grid.axes
    if not (site.is_standard or site.nearest is None or site.nearest.misfit <= ALLOWED):
        text = tr("a .prj holds only a standard method, and the nearest is off by {misfit} over the site")
        reason = text.format(misfit=length_text(site.nearest.misfit))
    elif second / first != 1j:
        reason = tr("a .prj cannot hold a mirrored grid")
    else:
        reason = tr("a .prj cannot hold this CRS's method or the directions of its axes")
    way_out = tr(
        "Leave “Projection file” (PRJ) empty and run it again: the CRS and every other output can be had without it, "
        "and “Report” (REPORT) gives what to key in"
    )
    return f"{reason}. {way_out}"
