"""Ranking the CRSs for a territory."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsWkbTypes,
)

from ...core.distortion.units import Unit, error_unit
from ...core.gis.compat import make_fields
from ...core.gis.crs.lifetime import lasting_crs
from ...core.gis.design.candidates import Candidate, Comparison
from ...core.gis.layers.tables import Table
from ...core.progress import stage
from ...core.text import mark, tr
from ..report.page import report_html
from ..report.tolerance import tolerance_sentences, unit_for
from .framework.base import Results
from .framework.destinations import destination_of
from .framework.heights import HEIGHTS_HELP
from .framework.job import Job
from .framework.outputs import is_wanted, write_file, write_table
from .framework.territory import ERROR_HELP, TerritoryAlgorithm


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
        ERROR_HELP,
        HEIGHTS_HELP,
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
        _announce(job, ranking, unit_for(comparison, ranking, self.unit) if comparison.ground else self.unit)
        if ranking and ranking[0].assessment:
            job.log(f"{ranking[0].name}: {' '.join(tolerance_sentences(comparison, ranking[0].assessment))}")
        failed = [each.name for each in ranking if not each.assessment]
        if failed:
            job.warn(tr("These fail, and the field named note says why: {names}.").format(names="; ".join(failed)))
        elsewhere = [each.name for each in ranking if each.assessment and each.is_for_elsewhere]
        if elsewhere:
            text = tr("These rank after the others, since most of the territory is outside their area of use: {names}.")
            job.warn(text.format(names="; ".join(elsewhere)))
        numbers = dict.fromkeys(("max_error", "rms_error", "omega_max", "area_min", "area_max"), float)
        shares = dict.fromkeys(("share", "share_town", "share_pop", "mean_error"), float)
        fields = make_fields(name=str, authid=str, wkt=str, **numbers, note=str, **shares)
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
            page = report_html(comparison, ranking, self.unit, stage(job.progress, 0.9, 1))
            results.update(write_file(job, "REPORT", page))
        return results


def _announce(job: Job, ranking: Sequence[Candidate], wanted: Unit) -> None:
    """Names the winner. A design nearly always wins, so the best CRS that exists is named too."""
    measured = [(each, each.assessment) for each in ranking if each.assessment]
    existing = [(each, found) for each, found in measured if not each.design and not each.is_for_elsewhere]
    wordings = (
        tr("The best is {crs}: the greatest error is {worst}, and the RMS error {rms}."),
        tr("The best existing CRS is {crs}: the greatest error is {worst}, and the RMS error {rms}."),
    )
    for text, (candidate, found) in zip(wordings, dict(measured[:1] + existing[:1]).items()):
        name = f"{candidate.name} ({candidate.code})" if candidate.code else candidate.name
        unit = error_unit(found.max_error, wanted)
        job.log(text.format(crs=name, worst=unit.size_label(found.max_error), rms=unit.size_label(found.rms_error)))


def _row(comparison: Comparison, candidate: Candidate) -> list[Any]:
    found = candidate.assessment
    numbers: list[float | None] = [None] * 5
    if found:
        omega, area = found.measured["omega"], found.measured["scale_area"]
        numbers = list(map(float, (found.max_error, found.rms_error, omega.max(), area.min(), area.max())))
    shares = [*comparison.shares(found), found.mean_error] if found else [None] * 4
    return [candidate.name, candidate.code or None, candidate.wkt or None, *numbers, candidate.note or None, *shares]
