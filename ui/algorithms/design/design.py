"""Designing a projection for a territory."""

from __future__ import annotations

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
)

from ....core.design.designer import FAMILIES, StandardFamily
from ....core.design.families.oblique_conic_search import ObliqueFamily
from ....core.distortion.units import Unit
from ....core.errors import LabError, ParameterError
from ....core.gis.design.candidates import Candidate
from ....core.gis.design.comparison import Comparison
from ....core.gis.design.ranking import rank
from ....core.gis.design.recommendation import recommend
from ....core.gis.design.twins import grouped
from ....core.gis.export.prj import lost_in_prj
from ....core.gis.layers.placement import CutCrossing
from ....core.gis.layers.reader import Reader
from ....core.gis.projector import projector_of
from ....core.ground.heights import LENGTH_UNITS
from ....core.progress import stage
from ....core.projections import Projection
from ....core.text import mark, tr
from ...report.advice import angles_sentence
from ...report.keying import parameter_lines, parameters_of
from ...report.page import report_html
from ...report.tolerance import tolerance_sentences, unit_for
from ..framework.algorithm import Results
from ..heights.height_parameters import HEIGHTS_HELP
from ..job.job import Job
from ..outputs.loading import keep_from_hiding
from ..outputs.moving import write_moved
from ..outputs.sinks import is_wanted, write_file
from .territory_algorithm import ERROR_HELP, TerritoryAlgorithm

_FIGURES = {
    "MAX_ERROR": mark("Greatest error"),
    "RMS_ERROR": mark("RMS error"),
    "SHARE": mark("Share within the tolerance"),
    "SHARE_TOWN": mark("Share of the towns within the tolerance"),
    "SHARE_POP": mark("Share of their people within the tolerance"),
    "MEAN_ERROR": mark("Mean error"),
    "AIRY": mark("Airy–Kavrayskiy index"),
}


class DesignAlgorithm(TerritoryAlgorithm):
    algorithm_id = "design"
    title = mark("Design a projection")
    keywords = "best optimal low distortion ldp chebyshev territory custom crs zone county railway hotine prj"
    explanation = (
        mark("Finds the projection of a family that distorts lengths least over a territory, as a CRS ready for use."),
        mark(
            "The oblique cone is Křovák's construction with a free pole, and suits most territories. The optimal "
            "conformal projection also follows the shape of the boundary, but exists only near the territory. "
            "For a surveyor's low-distortion projection, choose the best standard method and give a DEM: any "
            "controller or CAD program reads the result, from the .prj or from the report's parameter sheet."
        ),
        ERROR_HELP,
        HEIGHTS_HELP,
    )

    def declare(self) -> None:
        self.add_layer("INPUT", tr("Territory"))
        self.add_choice("FAMILY", tr("Family"), [family.title for family in FAMILIES], FAMILIES.index(ObliqueFamily))
        self.add_criteria(advanced=False)
        self.add_text("NAME", tr("Name of the CRS"), tr("Empty names it after the territory."))
        self.add_units(tr("Unit of the coordinates"), 0)
        self.add_sink("OUTPUT", tr("Territory in the designed CRS"), optional=True, usual=True)
        self.add_report()
        self.add_prj()
        self.addOutput(QgsProcessingOutputString("CRS", tr("CRS of the projection")))
        for name, title in _FIGURES.items():
            self.addOutput(QgsProcessingOutputNumber(name, tr(title)))

    def perform(self, job: Job) -> Results:
        family = FAMILIES[job.choice("FAMILY")]
        comparison, reader = self.comparison(job, LENGTH_UNITS[job.choice("UNITS")].metres)
        crs_name = "" if job.given("NAME") is None else str(job.given("NAME"))
        best = comparison.design(family, crs_name)
        prj = _prj(job, comparison, best) if is_wanted(job, "PRJ") else ""  # before anything is written
        job.progress(0.4)
        _describe(job, comparison, best, self.unit)
        results: Results = {"CRS": best.wkt}
        if found := best.assessment:
            errors = found.max_error, found.rms_error
            results.update(zip(_FIGURES, (*errors, *comparison.shares(found), found.mean_error, found.airy)))
        if is_wanted(job, "OUTPUT"):
            reader = Reader(reader.source, reader.own, reader.target, job.transforms)  # so that no doubt counts twice
            target, progress = projector_of(best.crs), stage(job.progress, 0.4, 0.5)
            title = crs_name or tr((best.design.family if best.design and family is StandardFamily else family).title)
            results["OUTPUT"] = write_moved(
                job, reader, lambda batch: target.place(batch.lon, batch.lat), best.crs, title, progress
            )
            keep_from_hiding(job, results["OUTPUT"])
        else:
            job.report(reader)
        if prj:
            results.update(write_file(job, "PRJ", prj))
        if is_wanted(job, "REPORT"):
            rivals = rank(comparison, (), stage(job.progress, 0.5, 0.9), designs=False).candidates
            rows = grouped(comparison, [best, *rivals])
            page = report_html(
                comparison,
                rows,
                recommend(comparison, rows),
                job.project_crs,
                self.unit,
                stage(job.progress, 0.9, 1),
                best,
            )
            results.update(write_file(job, "REPORT", page))
        return results


def _prj(job: Job, comparison: Comparison, best: Candidate) -> str:
    try:
        text = comparison.prj(best)
    except LabError as error:
        text = tr("{reason}; leave it empty to get the other outputs without it").format(reason=error)
        raise ParameterError("PRJ", best.crs_name, text) from None
    job.warn(lost_in_prj(best.wkt))
    return text


def _describe(job: Job, comparison: Comparison, best: Candidate, wanted: Unit) -> None:
    if best.design and best.assessment:
        projection, unit = best.design.projection, unit_for(comparison, [best], wanted)
        errors = {
            "worst": unit.size_label(best.assessment.max_error),
            "rms": unit.size_label(best.assessment.rms_error),
        }
        job.log(
            tr("{crs}: the greatest error is {worst}, and the RMS error {rms}.").format(crs=best.crs_name, **errors)
        )
        job.log(" ".join(tolerance_sentences(comparison, best.assessment)))
        if best.is_equal_area:
            job.log(angles_sentence(best))
        job.log(f"{tr('Geographic CRS')}: {comparison.globe.name}")
        for line in parameter_lines(best.wkt) or _own_parameters(projection, comparison.problem.unit):
            job.log(line)
        if best.full_note:
            job.log(best.full_note)
        territory, cut = comparison.problem.territory, CutCrossing(projection)
        if not best.design.clearance:  # whose cut is known to pass between the parts
            cut.add(territory.dense.lon, territory.dense.lat, False)
        job.warn(cut.warning)
        job.warn(projection.caveat())
        job.warn(best.warning)


def _own_parameters(projection: Projection, unit: float) -> list[str]:
    """The log's lines for a design that is no standard method."""
    if unit == 1:
        return [f"{label}: {value}" for label, value in projection.labelled()]
    return [f"{each.label}: {each.sexagesimal or each.decimal}" for each in parameters_of(projection, unit)]
