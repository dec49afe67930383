"""Designing a projection for a territory."""

from __future__ import annotations

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
)

from ...core.design.designer import FAMILIES
from ...core.design.families.oblique import ObliqueFamily
from ...core.distortion.units import Unit, error_unit
from ...core.gis.design.candidates import Candidate, Comparison
from ...core.gis.layers.placement import CutCrossing
from ...core.gis.layers.reader import Reader
from ...core.gis.projector import projector_of
from ...core.progress import stage
from ...core.text import mark, tr
from .framework.base import Results
from .framework.heights import HEIGHTS_HELP
from .framework.job import Job
from .framework.loading import keep_from_hiding
from .framework.moving import write_moved
from .framework.outputs import is_wanted
from .framework.territory import ERROR_HELP, TerritoryAlgorithm


class DesignAlgorithm(TerritoryAlgorithm):
    algorithm_id = "design"
    title = mark("Design a projection")
    keywords = "best optimal low distortion ldp chebyshev territory custom crs"
    explanation = (
        mark("Finds the projection of a family that distorts lengths least over a territory, as a CRS ready for use."),
        mark(
            "The oblique cone is Křovák's construction with a free pole, and suits most territories. The optimal "
            "conformal projection also follows the shape of the boundary, but exists only near the territory. "
            "The conformal conic and the transverse Mercator are standard methods that any software reads."
        ),
        ERROR_HELP,
        HEIGHTS_HELP,
    )

    def declare(self) -> None:
        self.add_layer("INPUT", tr("Territory"))
        self.add_choice("FAMILY", tr("Family"), [family.title for family in FAMILIES], FAMILIES.index(ObliqueFamily))
        self.add_criteria(advanced=False)
        self.add_sink("OUTPUT", tr("Territory in the designed CRS"), optional=True, usual=True)
        self.add_report()
        self.addOutput(QgsProcessingOutputString("CRS", tr("CRS of the projection")))
        self.addOutput(QgsProcessingOutputNumber("MAX_ERROR", tr("Greatest error")))
        self.addOutput(QgsProcessingOutputNumber("RMS_ERROR", tr("RMS error")))

    def perform(self, job: Job) -> Results:
        family = FAMILIES[job.choice("FAMILY")]
        comparison, reader = self.comparison(job)
        best = comparison.design(family)
        job.progress(0.4)
        _describe(job, comparison, best, self.unit)
        results: Results = {"CRS": best.wkt}
        if best.assessment:
            results.update(MAX_ERROR=best.assessment.max_error, RMS_ERROR=best.assessment.rms_error)
        if is_wanted(job, "OUTPUT"):
            reader = Reader(reader.source, reader.own, reader.target, job.transforms)  # so that no doubt counts twice
            target, progress = projector_of(best.crs), stage(job.progress, 0.4, 0.5)
            results["OUTPUT"] = write_moved(
                job, reader, lambda batch: target.place(batch.lon, batch.lat), best.crs, tr(family.title), progress
            )
            keep_from_hiding(job, results["OUTPUT"])
        else:
            job.report(reader)
        if is_wanted(job, "REPORT"):
            rivals = comparison.ranking((), stage(job.progress, 0.5, 0.9), designs=False)
            results.update(self.write_report(job, comparison, comparison.sorted([best, *rivals])))
        return results


def _describe(job: Job, comparison: Comparison, best: Candidate, wanted: Unit) -> None:
    if best.design and best.assessment:
        projection, unit = best.design.projection, error_unit(best.assessment.max_error, wanted)
        errors = {
            "worst": unit.size_label(best.assessment.max_error),
            "rms": unit.size_label(best.assessment.rms_error),
        }
        job.log(
            tr("{crs}: the greatest error is {worst}, and the RMS error {rms}.").format(crs=best.crs_name, **errors)
        )
        for label, value in ((tr("Geographic CRS"), comparison.globe.name), *projection.labelled()):
            job.log(f"{label}: {value}")
        if best.note:
            job.log(best.note)
        territory, cut = comparison.problem.territory, CutCrossing(projection)
        cut.add(territory.dense.lon, territory.dense.lat, False)
        job.warn(cut.warning)
        job.warn(projection.caveat())
