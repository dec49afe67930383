"""Designing a projection for a territory."""

from __future__ import annotations

from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputString

from ....core.assessment.figure_labels import errors_summary, unit_for
from ....core.assessment.tolerance_sentences import tolerance_sentences
from ....core.design.families.best_standard import BEST_STANDARD
from ....core.design.families.family import FAMILIES
from ....core.design.families.oblique_conic import OBLIQUE_CONIC
from ....core.distortion.units import AUTOMATIC
from ....core.errors import ParameterError
from ....core.gis.advice.advice_sentences import angles_sentence
from ....core.gis.advice.recommendation import recommend
from ....core.gis.cutting.cut_crossing import HOW_TO_CUT, CutCrossing
from ....core.gis.design.candidate_prj import checked_prj
from ....core.gis.design.comparison import Comparison
from ....core.gis.design.competitors import rank
from ....core.gis.design.designed_crs import DesignedCrs, design_crs
from ....core.gis.design.ranking import Ranking
from ....core.gis.export.method_parameters import parameter_lines, parameters_of
from ....core.gis.export.prj import lost_in_prj
from ....core.gis.layers.reader import Reader
from ....core.gis.projector import projector_of
from ....core.ground.heights import LENGTH_UNITS
from ....core.progress import stage
from ....core.projections import Projection
from ....core.text import mark, tr
from ...report.page import report_html
from ..framework.algorithm import Results
from ..heights.height_parameters import HEIGHTS_HELP
from ..job.job import Job
from ..outputs.destinations import destination_of
from ..outputs.loading import keep_from_hiding
from ..outputs.moving import write_moved
from ..outputs.sinks import is_wanted, write_file
from .territory_algorithm import ERROR_HELP, TerritoryAlgorithm

NO_PRJ = mark(
    "a .prj cannot hold this design. Set [[FAMILY]] to “{family}”, or leave the file empty to get the other outputs"
)
_FIGURES = {
    "MAX_ERROR": mark("Maximum error"),
    "RMS_ERROR": mark("RMS error"),
    "SHARE": mark("Share within the tolerance"),
    "SHARE_TOWN": mark("Share of the towns within the tolerance"),
    "SHARE_POP": mark("Share of their people within the tolerance"),
    "MEAN_ERROR": mark("Mean error"),
    "AIRY": mark("Airy–Kavrayskiy index"),
}


class DesignAlgorithm(TerritoryAlgorithm):
    """The algorithm that finds the best member of one family."""

    algorithm_id = "design"
    title = mark("Design a projection")
    keywords = "best optimal low distortion ldp minimax chebyshev territory custom crs zone county railway hotine prj"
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
        self.add_choice("FAMILY", tr("Family"), FAMILIES.titles(), OBLIQUE_CONIC.number)
        self.add_criterion()
        self.add_design_area(advanced=False)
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
        best = design_crs(comparison, family, crs_name)
        prj = _prj(job, comparison, best) if is_wanted(job, "PRJ") else ""  # before anything is written
        job.progress(0.4)
        _describe(job, comparison, best)
        results: Results = {"CRS": best.wkt}
        figures = best.assessment
        errors, shares = (figures.max_error, figures.rms_error), (figures.share, *figures.town_shares)
        results.update(zip(_FIGURES, (*errors, *shares, figures.mean_error, figures.airy)))
        if is_wanted(job, "OUTPUT"):
            reader = Reader(reader.source, reader.own, reader.target, job.transforms)  # so that no doubt counts twice
            target, progress = projector_of(best.crs), stage(job.progress, 0.4, 0.5)
            title = crs_name or tr((family if family.searches else best.design.family).title)
            results["OUTPUT"] = write_moved(
                job, reader, lambda batch: target.place(batch.lon, batch.lat), best.crs, title, progress
            )
            keep_from_hiding(job, results["OUTPUT"])
        else:
            job.log_findings(reader)
        if prj:
            results.update(write_file(job, "PRJ", prj))
        if is_wanted(job, "REPORT"):
            rivals = rank(comparison, (), stage(job.progress, 0.5, 0.9), designs=False)
            ranking = Ranking(comparison, [best, *rivals.candidates], rivals.failures)
            progress = stage(job.progress, 0.9, 1)
            page = report_html(ranking, recommend(ranking), job.project_crs, AUTOMATIC, progress, best)
            results.update(write_file(job, "REPORT", page))
        return results


def _prj(job: Job, comparison: Comparison, best: DesignedCrs) -> str:
    text = checked_prj(comparison.assessor, best)
    if text is None:
        raise ParameterError("PRJ", destination_of(job, "PRJ").path, tr(NO_PRJ).format(family=tr(BEST_STANDARD.title)))
    job.warn(lost_in_prj(best.wkt))
    return text


def _describe(job: Job, comparison: Comparison, best: DesignedCrs) -> None:
    assessor, projection, figures = comparison.assessor, best.design.projection, best.assessment
    unit = unit_for(assessor.area, figures.max_error, AUTOMATIC)
    job.log(f"{best.crs_name}: {errors_summary(figures, unit)}.")
    job.log(" ".join(tolerance_sentences(figures, has_heights=bool(assessor.ground))))
    if best.is_equal_area:
        job.log(angles_sentence(best))
    job.log(f"{tr('Geographic CRS')}: {assessor.globe.name}")
    for line in parameter_lines(best.wkt) or _own_parameters(projection, comparison.unit):
        job.log(line)
    if best.full_note:
        job.log(best.full_note)
    if not (best.design.clearance or best.has_limited_domain):  # whose cut is known to pass between the parts
        cut = CutCrossing(best.projector)
        cut.add_places(assessor.territory.dense.lon, assessor.territory.dense.lat)
        job.warn(cut.warning and f"{cut.warning} {tr(HOW_TO_CUT)}")
    job.warn(projection.caveat())
    job.warn(best.warning)


def _own_parameters(projection: Projection, unit: float) -> list[str]:
    """The log's lines for a design that is no standard method."""
    if unit == 1:
        return [f"{label}: {value}" for label, value in projection.labelled()]
    return [f"{entry.label}: {entry.sexagesimal or entry.decimal}" for entry in parameters_of(projection, unit)]
