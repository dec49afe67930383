"""Designing a projection for a territory, and ranking the ones that exist."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFileDestination,
    QgsWkbTypes,
)

from ...core.design.designer import FAMILIES
from ...core.design.family import DesignProblem
from ...core.design.oblique import ObliqueFamily
from ...core.distortion.units import error_unit
from ...core.errors import LabError, Unwritable
from ...core.gis.compat import make_fields, wkt_of
from ...core.gis.crs.lifetime import lasting_crs
from ...core.gis.crs.routes import at_epoch_of
from ...core.gis.design.candidates import Candidate, Comparison
from ...core.gis.design.territories import read_territory
from ...core.gis.layers.placement import CutCrossing
from ...core.gis.layers.reader import Reader
from ...core.gis.layers.tables import Table
from ...core.gis.projector import projector_of
from ...core.progress import stage
from ...core.text import format_number, mark, tr
from ..report.page import report_html
from .framework.base import LabAlgorithm, Results
from .framework.destinations import destination_of
from .framework.heights import parse_height
from .framework.job import Job
from .framework.moving import write_moved
from .framework.outputs import is_wanted, write_table

_ERROR_HELP = mark(
    "The error at a point is how far a short length there can be from true, in its worst direction. The territory "
    "may be polygons, lines or points. The root mean square is weighted by area, by length, or by point."
)


class TerritoryAlgorithm(LabAlgorithm):
    group_id, page = "design", "design"

    def add_criteria(self, *, advanced: bool) -> None:
        criteria = mark("Least greatest error"), mark("Least squares")
        self.add_choice("CRITERION", tr("Criterion"), criteria, 0, advanced=advanced)
        self.add_geographic_crs(advanced=advanced)
        tip = tr("Lengths are then true on the ground at this height above the ellipsoid.")
        self.add_number("HEIGHT", tr("Ellipsoidal height (m)"), tip, advanced=advanced)

    def add_report(self) -> None:
        self.add(
            QgsProcessingParameterFileDestination(
                "REPORT", tr("Report"), "HTML (*.html)", optional=True, createByDefault=True
            )
        )

    @staticmethod
    def comparison(job: Job) -> tuple[Comparison, Reader]:
        criterion, height = job.choice("CRITERION"), job.optional("HEIGHT", parse_height) or 0.0
        source, own = job.source("INPUT")
        globe = at_epoch_of(own, job.geographic_crs("GEO_CRS", own.base))
        reader = Reader(source, own, globe, job.transforms)
        try:
            territory = read_territory(reader, stage(job.progress, 0, 0.1))
        except LabError as error:
            job.report(reader)
            raise LabError(f"INPUT: {error}") from None
        problem = DesignProblem(territory, globe.ellipsoid, criterion, height)
        return Comparison(problem, globe, source.sourceName(), job.transforms), reader

    def write_report(self, job: Job, comparison: Comparison, ranking: Sequence[Candidate]) -> Results:
        path = self.parameterAsFileOutput(job.parameters, "REPORT", job.context)
        try:
            Path(path).write_text(report_html(comparison, ranking, stage(job.progress, 0.9, 1)), encoding="utf-8")
        except OSError as error:
            raise Unwritable(f"REPORT ({path})", error.strerror) from None
        return {"REPORT": path}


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
        _ERROR_HELP,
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
        _describe(job, comparison, best)
        results: Results = {"CRS": wkt_of(best.crs), **dict(zip(("MAX_ERROR", "RMS_ERROR"), _row(best)[3:5]))}
        if is_wanted(job, "OUTPUT"):
            reader = Reader(reader.source, reader.own, reader.target, job.transforms)  # so that no doubt counts twice
            target, progress = projector_of(best.crs), stage(job.progress, 0.4, 0.5)
            results["OUTPUT"] = write_moved(
                job, reader, lambda batch: target.place(batch.lon, batch.lat), best.crs, tr(family.title), progress
            )
        else:
            job.report(reader)
        if is_wanted(job, "REPORT"):
            rivals = comparison.ranking((), stage(job.progress, 0.5, 0.9), designs=False)
            results.update(self.write_report(job, comparison, comparison.sorted([best, *rivals])))
        return results


class CompareAlgorithm(TerritoryAlgorithm):
    algorithm_id = "compare"
    title = mark("Compare CRSs for a territory")
    keywords = "rank best choose suitable epsg distortion report"
    explanation = (
        mark("Ranks CRSs by how much they distort lengths over a territory, beside the best that could be designed."),
        mark(
            "With no candidates, it takes every current EPSG projected CRS whose area of use holds the territory. "
            "In the table, errors and areas are ratios, and omega_max is in degrees. A CRS that fails comes last, "
            "with the reason in the field named note."
        ),
        _ERROR_HELP,
    )

    def declare(self) -> None:
        self.add_layer("INPUT", tr("Territory"))
        self.add_text(
            "CANDIDATES",
            tr("Candidates"),
            tr("Such as EPSG:5514, EPSG:32633. Empty finds those meant for the territory."),
        )
        self.add(QgsProcessingParameterBoolean("DESIGNS", tr("Add the best design of each family"), True))
        self.add_criteria(advanced=True)
        self.add_sink("OUTPUT", tr("Ranking"), QgsProcessing.SourceType.TypeVector)
        self.add_report()

    def perform(self, job: Job) -> Results:
        typed = job.given("CANDIDATES") or ""
        text = re.sub(r"\s*:\s*", ":", " ".join(map(str, typed)) if isinstance(typed, (list, tuple)) else str(typed))
        identifiers = list(dict.fromkeys(word for word in re.split(r"[,;\s]+", text) if word))
        comparison, reader = self.comparison(job)
        job.report(reader)
        ranking = comparison.ranking(identifiers, stage(job.progress, 0.1, 0.9), designs=job.flag("DESIGNS"))
        failed = [each.name for each in ranking if not each.assessment]
        if failed:
            job.warn(tr("These fail, and the field named note says why: {names}.").format(names="; ".join(failed)))
        elsewhere = [each.name for each in ranking if each.assessment and each.is_for_elsewhere]
        if elsewhere:
            text = tr("These rank after the others, since most of the territory is outside their area of use: {names}.")
            job.warn(text.format(names="; ".join(elsewhere)))
        numbers = dict.fromkeys(("max_error", "rms_error", "omega_max", "area_min", "area_max"), float)
        fields = make_fields(name=str, authid=str, wkt=str, **numbers, note=str)
        kind, place, crs = QgsWkbTypes.Type.NoGeometry, QgsGeometry(), QgsCoordinateReferenceSystem()
        extension = destination_of(job, "OUTPUT").extension
        if extension in ("shp", "fgb"):  # these hold no bare table, so each row gets the territory's centre
            kind, crs = QgsWkbTypes.Type.Point, lasting_crs("EPSG:4326")
            place = QgsGeometry.fromPointXY(QgsPointXY(*comparison.problem.territory.box.centre))
        if extension in ("shp", "dbf"):
            job.warn(tr("A Shapefile cuts the field named wkt short. GeoPackage or CSV keeps it whole."))
        sink = write_table(job, "OUTPUT", Table(fields, kind, [(place, _row(each)) for each in ranking]), crs)
        results: Results = {"OUTPUT": sink.close(f"{tr('Ranking')}: {comparison.name}")}
        return {**results, **self.write_report(job, comparison, ranking)} if is_wanted(job, "REPORT") else results


def _row(candidate: Candidate) -> list[Any]:
    found = candidate.assessment
    numbers: list[float | None] = [None] * 5
    if found:
        omega, area = found.measured["omega"], found.measured["scale_area"]
        numbers = list(map(float, (found.max_error, found.rms_error, omega.max(), area.min(), area.max())))
    authid = None if candidate.design else candidate.crs.authid() or None
    return [candidate.name, authid, wkt_of(candidate.crs) or None, *numbers, candidate.note or None]


def _describe(job: Job, comparison: Comparison, best: Candidate) -> None:
    if best.design and best.assessment:
        projection, unit = best.design.projection, error_unit(best.assessment.max_error)
        errors = {
            "worst": unit.size_label(best.assessment.max_error),
            "rms": unit.size_label(best.assessment.rms_error),
        }
        job.log(
            tr("{crs}: the greatest error is {worst}, and the RMS error {rms}.").format(
                crs=best.crs.description(), **errors
            )
        )
        job.log(", ".join(f"{name} = {format_number(value, 13)}" for name, value in projection.values().items()))
        if best.note:
            job.log(best.note)
        territory, cut = comparison.problem.territory, CutCrossing(projection)
        cut.add(territory.dense.lon, territory.dense.lat, False)
        job.warn(cut.warning)
        job.warn(projection.caveat())
