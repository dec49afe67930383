"""The base class of the algorithms that draw distortion over an area."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsProcessingParameterCrs, QgsProcessingParameterExtent

from ....core.distortion.measures import COMBINED, Measure
from ....core.distortion.summary import direction_warning, void_warning
from ....core.errors import LabError, OffTheMap, ParameterError
from ....core.gis.crs.parsing import invalid_crs
from ....core.gis.projector import projector_of
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.projectors.extents import Extent
from ....core.gis.scene.sampled import SampledDistortion
from ....core.gis.scene.scene import Scene
from ....core.text import mark, tr
from ..framework.algorithm import LabAlgorithm, Results
from ..heights.height_parameters import Heights
from ..job.job import Job

AREA_HELP = mark(
    "An empty extent means the area that the CRS is meant for. The map CRS is that of the output: choose another "
    "to see one projection's distortion on a map in a different one."
)
HEIGHTS_NEEDED = mark("The combined factor (scale_grnd) needs heights. Give [[HEIGHT]] or [[DEM]].")
HEIGHTS_UNUSED = mark("The heights are not used: only the measure “Combined factor” depends on them.")


class AreaAlgorithm(LabAlgorithm):
    """An algorithm that reads a CRS, an extent and a map CRS, and leaves `draw` to make outputs from their scene."""

    group_id, page = "distortion", "distortion"

    def declare_own(self) -> None:
        raise NotImplementedError

    def draw(self, job: Job, scene: Scene) -> Results:
        raise NotImplementedError

    def declare(self) -> None:
        self.add(QgsProcessingParameterCrs("CRS", tr("CRS under study"), "ProjectCrs"))
        self.add(QgsProcessingParameterExtent("EXTENT", tr("Extent"), optional=True))
        self.add_crs("MAP_CRS", tr("Map CRS"), tr("the CRS under study"), tr("The CRS of the output."), advanced=True)
        self.declare_own()

    def add_spacing(self) -> None:
        self.add_text("SPACING", tr("Spacing (degrees)"), tr("Such as 10, 0.5 or 0°30′. Empty chooses a round one."))

    def heights_of(self, _job: Job, _study: Projector) -> Heights | None:
        return None

    def extent_of(self, job: Job, study: Projector) -> Extent | None:
        return job.extent("EXTENT", study)

    def perform(self, job: Job) -> Results:
        study = job.crs("CRS")
        if study is None:
            raise invalid_crs("CRS", "")
        canvas = job.crs("MAP_CRS") or (study if study.is_transformable else projector_of(study.base))
        extent, heights = self.extent_of(job, study), self.heights_of(job, study)
        try:
            scene = Scene(study, canvas, extent, job.transforms, None, heights.ground if heights else None)
            job.warn(scene.area.warning)
            results = self.draw(job, scene)
        except OffTheMap as error:
            shown = f"{extent.left:.9g},{extent.right:.9g},{extent.bottom:.9g},{extent.top:.9g}" if extent else ""
            allowed = tr("it is off the map of {crs}; check which CRS its numbers are in").format(crs=error.crs)
            raise ParameterError("EXTENT", shown, allowed) from None
        if heights:
            heights.report()
        return results


def heights_for(job: Job, study: Projector, measures: Sequence[Measure]) -> Heights | None:
    """The heights if `measures` include the combined factor, which cannot do without them, and else None."""
    if COMBINED not in measures:
        if any(job.given(name) is not None for name in ("HEIGHT", "DEM")):
            job.warn(tr(HEIGHTS_UNUSED))
        return None
    heights = Heights.of(job, study)
    if heights is None:
        raise LabError(tr(HEIGHTS_NEEDED))
    return heights


def report_ground(job: Job, sampled: SampledDistortion) -> None:
    """Warns of what limits the combined factor over the area."""
    if sampled.terrain and sampled.scene.ground:
        job.warn(sampled.terrain.coarseness)
        job.warn(void_warning(sampled.scene.ground.name, sampled.measured, sampled.weights))
        job.warn(direction_warning(sampled.scene.study.name, sampled.measured.spread))
