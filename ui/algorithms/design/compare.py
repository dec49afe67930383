"""Ranking the CRSs for a territory."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsWkbTypes,
)

from ....core.assessment.purpose import Purpose
from ....core.distortion.units import AUTOMATIC
from ....core.gis.advice.ranking_log import ranking_findings
from ....core.gis.advice.recommendation import recommend
from ....core.gis.compat.qgis_versions import make_fields
from ....core.gis.crs.crs_list import crs_definitions
from ....core.gis.crs.lifetime import lasting_crs
from ....core.gis.design.candidate import Candidate, Failure
from ....core.gis.design.competitors import rank
from ....core.gis.layers.tables import Table
from ....core.progress import stage
from ....core.text import mark, tr
from ...report.page import report_html
from ..framework.algorithm import Results
from ..heights.height_parameters import HEIGHTS_HELP
from ..job.job import Job
from ..outputs.destinations import destination_of
from ..outputs.sinks import is_wanted, write_file, write_table
from .territory_algorithm import ERROR_HELP, TerritoryAlgorithm


class CompareAlgorithm(TerritoryAlgorithm):
    """The algorithm that ranks existing CRSs beside the best design of each family."""

    algorithm_id = "compare"
    title = mark("Compare CRSs for a territory")
    keywords = "rank best choose suitable epsg esri distortion report world equal-area conformal airy minimax"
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
        purposes = list(map(tr, Purpose.titles()))
        self.add(QgsProcessingParameterEnum("PURPOSE", tr("Purpose"), purposes, False, int(Purpose.ANY), True))
        self.add_criterion()
        self.add_design_area(advanced=True)
        group = QgsProcessingParameterBoolean("GROUP", tr("One row for CRSs that are the same projection"), False, True)
        self.add(group, tr("The others are listed in the field named same_as."))
        self.add_sink("OUTPUT", tr("Ranking"), QgsProcessing.SourceType.TypeVector)
        self.add_report()

    def perform(self, job: Job) -> Results:
        comparison, reader = self.comparison(job, purpose=job.option("PURPOSE", Purpose))
        job.log_findings(reader)
        ranking = rank(
            comparison,
            crs_definitions(job.given("CANDIDATES") or ""),
            stage(job.progress, 0.1, 0.9),
            designs=job.flag("DESIGNS"),
        )
        choice, is_grouped = recommend(ranking), job.flag("GROUP")
        rows = ranking.leaders if is_grouped else ranking.candidates
        job.tell(ranking_findings(ranking, choice, rows))
        numbers = dict.fromkeys(("max_error", "rms_error", "omega_max", "area_min", "area_max"), float)
        shares = dict.fromkeys(("share", "share_town", "share_pop", "mean_error", "airy"), float)
        fields = make_fields(name=str, authid=str, wkt=str, **numbers, note=str, **shares, same_as=str)
        kind, place, crs = QgsWkbTypes.Type.NoGeometry, QgsGeometry(), QgsCoordinateReferenceSystem()
        extension = destination_of(job, "OUTPUT").extension
        if extension in ("shp", "fgb"):  # these hold no bare table, so each row gets the territory's centre
            kind, crs = QgsWkbTypes.Type.Point, lasting_crs("EPSG:4326")
            place = QgsGeometry.fromPointXY(QgsPointXY(*comparison.assessor.territory.box.centre))
        if extension in ("shp", "dbf"):
            job.warn(tr("A Shapefile cuts the field named wkt short. GeoPackage or CSV keeps it whole."))
        attributes = [_row(row, ranking.equivalent_names(row) if is_grouped else "") for row in rows]
        attributes += map(_failed_row, ranking.failures)
        sink = write_table(job, "OUTPUT", Table(fields, kind, [(place, row) for row in attributes]), crs)
        results: Results = {"OUTPUT": sink.close(f"{tr('Ranking')}: {comparison.assessor.name}")}
        if is_wanted(job, "REPORT"):
            progress = stage(job.progress, 0.9, 1)
            page = report_html(ranking, choice, job.project_crs, AUTOMATIC, progress)
            results.update(write_file(job, "REPORT", page))
        return results


def _row(candidate: Candidate, equivalents: str) -> list[str | float | None]:
    figures = candidate.assessment
    errors = figures.max_error if figures.is_complete else None, figures.rms_error
    return [
        *(candidate.name, candidate.code or None, candidate.wkt),
        *(*errors, figures.max_omega, *figures.extremes("scale_area"), candidate.full_note or None),
        *(figures.share, *figures.town_shares, figures.mean_error, figures.airy, equivalents or None),
    ]


def _failed_row(failure: Failure) -> list[str | float | None]:
    return [failure.name, failure.code or None, failure.wkt or None, *[None] * 5, failure.reason, *[None] * 6]
