"""What the algorithms that judge CRSs over a territory share."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingParameterFileDestination

from ....core.design.family import DesignProblem
from ....core.distortion.units import AUTOMATIC
from ....core.errors import LabError, Unwritable
from ....core.gis.crs.routes import at_epoch_of
from ....core.gis.design.candidates import Candidate, Comparison
from ....core.gis.design.territories import read_territory
from ....core.gis.layers.reader import Reader
from ....core.ground.typed import parse_height
from ....core.progress import stage
from ....core.text import mark, tr
from ...picture.settings import Settings
from ...picture.storage import ProjectStorage
from ...report.page import report_html
from .base import LabAlgorithm, Results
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
            Path(path).write_text(
                report_html(comparison, ranking, self.unit, stage(job.progress, 0.9, 1)), encoding="utf-8"
            )
        except OSError as error:
            raise Unwritable(f"REPORT ({path})", error.strerror) from None
        return {"REPORT": path}
