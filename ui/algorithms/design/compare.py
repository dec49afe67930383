"""Ranking the CRSs for a territory."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsWkbTypes,
)

from ....core.design.search.problem import ANY, PURPOSES
from ....core.distortion.units import Unit, error_unit
from ....core.gis.compat.qgis_versions import make_fields
from ....core.gis.crs.crs_list import crs_definitions
from ....core.gis.crs.lifetime import lasting_crs
from ....core.gis.design.candidates import Candidate
from ....core.gis.design.comparison import Comparison
from ....core.gis.design.ranking import rank
from ....core.gis.design.recommendation import Recommendation, recommend
from ....core.gis.design.twins import grouped
from ....core.gis.layers.tables import Table
from ....core.optimisation.trust_region import AIRY
from ....core.progress import stage
from ....core.text import mark, tr
from ...report.advice import angles_sentence, criterion_warning, passed_over_sentences, tie_sentence, width_warning
from ...report.page import report_html
from ...report.ranking_tables import twins_sentence
from ...report.tolerance import airy_label, tolerance_sentences, unit_for
from ..framework.algorithm import Results
from ..heights.height_parameters import HEIGHTS_HELP
from ..job.job import Job
from ..outputs.destinations import destination_of
from ..outputs.sinks import is_wanted, write_file, write_table
from .territory_algorithm import ERROR_HELP, TerritoryAlgorithm


class CompareAlgorithm(TerritoryAlgorithm):
    algorithm_id = "compare"
    title = mark("Compare CRSs for a territory")
    keywords = "rank best choose suitable epsg esri distortion report world equal-area conformal airy"
    explanation = (
        mark("Ranks CRSs by how much they distort a territory, beside the best that could be designed."),
        mark(
            "Say what the map is for: a conformal one keeps shapes, and an equal-area one keeps sizes. For a continent "
            "or the world, choose the Airy–Kavrayskiy criterion, which weighs areas and angles alike."
        ),
        mark(
            "With no candidates, it takes every current EPSG projected CRS whose area of use holds the territory, and "
            "Esri's for a continent or the world. In the table, errors and areas are ratios, and omega_max is in "
            "degrees. A CRS that fails comes last, with the reason in the field named note."
        ),
        ERROR_HELP,
        HEIGHTS_HELP,
    )

    def declare(self) -> None:
        self.add_layer("INPUT", tr("Territory"))
        self.add_text(
            "CANDIDATES",
            tr("Candidates"),
            tr(
                "Such as EPSG:5514, EPSG:32633. Empty finds those meant for the territory. PROJ strings, WKT and the "
                "text of a .prj may be among them."
            ),
        )
        self.add(QgsProcessingParameterBoolean("DESIGNS", tr("Add the best design of each family"), True))
        self.add(QgsProcessingParameterEnum("PURPOSE", tr("Purpose"), list(map(tr, PURPOSES)), False, ANY, True))
        self.add_criteria(advanced=True)
        group = QgsProcessingParameterBoolean("GROUP", tr("One row for CRSs that are the same projection"), False, True)
        self.add(group, tr("The others are listed in the field named same_as."))
        self.add_sink("OUTPUT", tr("Ranking"), QgsProcessing.SourceType.TypeVector)
        self.add_report()

    def perform(self, job: Job) -> Results:
        comparison, reader = self.comparison(job, purpose=job.choice("PURPOSE"))
        job.report(reader)
        ranking, left_out = rank(
            comparison,
            crs_definitions(job.given("CANDIDATES") or ""),
            stage(job.progress, 0.1, 0.9),
            designs=job.flag("DESIGNS"),
        )
        groups = grouped(comparison, ranking)
        ranking, choice = groups if job.flag("GROUP") else ranking, recommend(comparison, groups)
        if choice:
            unit = unit_for(comparison, ranking, self.unit) if comparison.ground else self.unit
            _announce(job, comparison, choice, ranking[0], unit)
        job.warn(criterion_warning(comparison))
        _warn(job, ranking, left_out)
        numbers = dict.fromkeys(("max_error", "rms_error", "omega_max", "area_min", "area_max"), float)
        shares = dict.fromkeys(("share", "share_town", "share_pop", "mean_error", "airy"), float)
        fields = make_fields(name=str, authid=str, wkt=str, **numbers, note=str, **shares, same_as=str)
        kind, place, crs = QgsWkbTypes.Type.NoGeometry, QgsGeometry(), QgsCoordinateReferenceSystem()
        extension = destination_of(job, "OUTPUT").extension
        if extension in ("shp", "fgb"):  # these hold no bare table, so each row gets the territory's centre
            kind, crs = QgsWkbTypes.Type.Point, lasting_crs("EPSG:4326")
            place = QgsGeometry.fromPointXY(QgsPointXY(*comparison.problem.territory.box.centre))
        if extension in ("shp", "dbf"):
            job.warn(tr("A Shapefile cuts the field named wkt short. GeoPackage or CSV keeps it whole."))
        sink = write_table(
            job, "OUTPUT", Table(fields, kind, [(place, _row(comparison, each)) for each in ranking]), crs
        )
        results: Results = {"OUTPUT": sink.close(f"{tr('Ranking')}: {comparison.name}")}
        if is_wanted(job, "REPORT"):
            progress = stage(job.progress, 0.9, 1)
            page = report_html(comparison, groups, choice, job.project_crs, self.unit, progress, left_out=left_out)
            results.update(write_file(job, "REPORT", page))
        return results


def _announce(job: Job, comparison: Comparison, choice: Recommendation, first_row: Candidate, wanted: Unit) -> None:
    """Names the winner. A design nearly always wins, so the best CRS that exists is named too."""
    job.warn(width_warning(comparison, choice))
    named = {each: each.assessment for each in (choice.best, choice.existing) if each and each.assessment}
    by_airy = comparison.problem.criterion == AIRY
    wordings = tr("The best is {crs}: {figures}."), tr("The best existing CRS is {crs}: {figures}.")
    for text, (candidate, found) in zip(wordings, named.items()):
        unit = error_unit(found.max_error, wanted)
        figures = (
            tr("its Airy–Kavrayskiy index is {index}").format(index=airy_label(comparison, found, unit))
            if by_airy
            else tr("the greatest error is {worst}, and the RMS error {rms}").format(
                worst=unit.size_label(found.max_error), rms=unit.size_label(found.rms_error)
            )
        )
        angles = angles_sentence(candidate) if by_airy or candidate.is_equal_area else ""
        twins = twins_sentence(candidate) if first_row in candidate.same_as else ""
        sentences = text.format(crs=candidate.title, figures=figures), candidate.approximation, angles, twins
        job.log(" ".join(filter(None, sentences)))
    best = choice.best
    if not by_airy:
        job.log(
            f"{best.plain_name if best.design else best.name}: {' '.join(tolerance_sentences(comparison, named[best]))}"
        )
    unit = unit_for(comparison, [best], wanted)
    remarks = [tie_sentence(comparison, choice, unit), *passed_over_sentences(comparison, choice, unit)]
    if best.ends:
        remarks.insert(0, f"{best.title}: {best.note}")
    for remark in filter(None, remarks):
        job.log(remark)
    job.warn(choice.caution and f"{best.title}: {choice.caution}")


def _warn(job: Job, ranking: Sequence[Candidate], left_out: Sequence[Candidate]) -> None:
    for text, candidates in (
        (tr("These do not serve the PURPOSE, and are left out: {names}."), left_out),
        (
            tr("These fail, and the field named note says why: {names}."),
            [each for each in ranking if not each.assessment],
        ),
        (
            tr("These rank after the others, since most of the territory is outside their area of use: {names}."),
            [each for each in ranking if each.assessment and each.is_for_elsewhere],
        ),
    ):
        job.warn(text.format(names="; ".join(each.name for each in candidates)) if candidates else "")
    job.warn("" if ranking else tr("No CRS that serves the PURPOSE covers the territory."))


def _row(comparison: Comparison, candidate: Candidate) -> list[Any]:
    found = candidate.assessment
    numbers: list[float | None] = [None] * 5
    if found:
        greatest = found.max_error if found.is_complete else None
        numbers = [greatest, found.rms_error, found.extremes("omega")[1], *found.extremes("scale_area")]
    shares = [*comparison.shares(found), found.mean_error, found.airy] if found else [None] * 5
    texts = candidate.code, candidate.wkt, candidate.full_note, candidate.twin_names
    code, wkt, note, twins = (each or None for each in texts)
    return [candidate.name, code, wkt, *numbers, note, *shares, twins]
