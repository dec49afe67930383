"""What the algorithms that judge CRSs over a territory share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProcessingContext, QgsProcessingParameterFileDestination

from ....core.design.problem import DesignProblem
from ....core.distortion.units import AUTOMATIC
from ....core.errors import LabError, Unwritable
from ....core.gis.crs.routes import at_epoch_of
from ....core.gis.design.candidates import Candidate, Comparison
from ....core.gis.design.territories import read_territory
from ....core.gis.ground.ground import Ground
from ....core.gis.layers.reader import Reader
from ....core.ground.surfaces import ScatteredHeights
from ....core.ground.territories import with_heights
from ....core.progress import stage
from ....core.text import mark, tr
from ...picture.settings import Settings
from ...picture.storage import ProjectStorage
from ...report.page import report_html
from .base import LabAlgorithm, Results
from .heights import Heights, Layer, add_heights
from .job import Job

ERROR_HELP = mark(
    "The error at a point is how far a short length there can be from true, in its worst direction. The territory "
    "may be polygons, lines or points. The root mean square is weighted by area, by length, or by point."
)


class TerritoryAlgorithm(LabAlgorithm):
    group_id, page = "design", "design"
    #: Of errors of lengths, as the user chose it in the dock.
    unit = AUTOMATIC

    def prepareAlgorithm(self, parameters: Any, context: QgsProcessingContext, feedback: Any) -> bool:
        project = context.project()
        self.unit = (ProjectStorage(project).read()[0] if project else Settings()).length_unit
        return super().prepareAlgorithm(parameters, context, feedback)

    def add_criteria(self, *, advanced: bool) -> None:
        criteria = mark("Least greatest error"), mark("Least squares")
        self.add_choice("CRITERION", tr("Criterion"), criteria, 0, advanced=advanced)
        self.add_geographic_crs(advanced=advanced)
        add_heights(self, has_input=True, advanced=advanced)

    def add_report(self) -> None:
        self.add(
            QgsProcessingParameterFileDestination(
                "REPORT", tr("Report"), "HTML (*.html)", optional=True, createByDefault=True
            )
        )

    @staticmethod
    def comparison(job: Job) -> tuple[Comparison, Reader]:
        criterion = job.choice("CRITERION")
        source, own = job.source("INPUT")
        globe = at_epoch_of(own, job.geographic_crs("GEO_CRS", own.base))
        reader, heights = Reader(source, own, globe, job.transforms), Heights.of(job, globe, Layer(source, own))
        try:
            territory = read_territory(reader, stage(job.progress, 0, 0.1))
        except LabError as error:
            job.report(reader)
            raise LabError(f"INPUT: {error}") from None
        problem, ground = DesignProblem(territory, globe.ellipsoid, criterion), None
        if heights:
            ground = heights.ground or _ground_of_z(job, heights, Reader(source, own, globe, job.transforms))
            problem = _on_ground(job, problem, ground, ground.name or heights.name)
            heights.report()
        return Comparison(problem, globe, source.sourceName(), job.transforms, ground), reader

    def write_report(self, job: Job, comparison: Comparison, ranking: Sequence[Candidate]) -> Results:
        path = self.parameterAsFileOutput(job.parameters, "REPORT", job.context)
        try:
            Path(path).write_text(
                report_html(comparison, ranking, self.unit, stage(job.progress, 0.9, 1)), encoding="utf-8"
            )
        except OSError as error:
            raise Unwritable(f"REPORT ({path})", error.strerror) from None
        return {"REPORT": path}


def _ground_of_z(job: Job, heights: Heights, reader: Reader) -> Ground:
    batches = reader.batches(lambda _fraction: job.check_cancelled(), attributes=False)
    lon, lat, z = np.hstack([(batch.lon, batch.lat, heights.given_at_vertices(batch)) for batch in batches])
    if np.isnan(z).all():
        raise LabError(tr("No vertex of the territory has a plausible Z."))
    return Ground(ScatteredHeights(lon, lat, z), heights.conversion)


def _on_ground(job: Job, problem: DesignProblem, ground: Ground, name: str) -> DesignProblem:
    territory, void = with_heights(problem.territory, ground.heights, name)
    if void:
        text = tr("{name} leaves {share}% of the territory without a height. That part takes the heights around it.")
        job.warn(text.format(name=name, share=f"{100 * void:.2g}"))
    heights = np.asarray(territory.inside.heights)
    if ground.is_level and not np.ptp(heights):
        return replace(problem, height=float(heights[0]))
    return replace(problem, territory=territory, height=float(np.average(heights, weights=territory.inside.weights)))
