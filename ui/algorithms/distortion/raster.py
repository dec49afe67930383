"""The algorithm `raster`."""

from __future__ import annotations

import re
from pathlib import Path

from qgis.core import QgsProcessingParameterEnum, QgsProcessingParameterNumber, QgsProcessingParameterRasterDestination

from ....core.contours.levels import automatic_levels
from ....core.distortion.measures import DEFAULT_MEASURE, MEASURES, Measure
from ....core.distortion.summary import direction_warning
from ....core.errors import ParameterError
from ....core.gis.drawing.raster import Coverage, PixelGrid, write_raster
from ....core.gis.ground.ground import Ground
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.scene.sampled import SampledDistortion
from ....core.gis.scene.scene import Scene
from ....core.gis.writing.reading_back import check_tiles
from ....core.gis.writing.transaction import writing
from ....core.numbers import parse_number, parse_option
from ....core.text import mark, tr
from ...styling.measure_styles import style_raster
from ..framework.algorithm import Results
from ..heights.height_parameters import HEIGHTS_HELP, Heights, add_heights
from ..job.job import Job
from ..outputs.destinations import label_of
from ..outputs.loading import name_and_style
from .area_algorithm import AREA_HELP, AreaAlgorithm, heights_for

_STYLE_CELLS = 40

PIXELS_WITHOUT_HEIGHT = mark("Pixels for which {name} has no height: {count}. Their combined factor has no data.")


class RasterAlgorithm(AreaAlgorithm):
    """Writes measures of distortion as the bands of a GeoTIFF."""

    algorithm_id = "raster"
    title = mark("Distortion raster")
    keywords = "geotiff grid surface scale factor"
    explanation = (
        mark("Writes a GeoTIFF with a band for each chosen measure, valued at the centre of each pixel."),
        mark("Scales are ratios and angles are degrees. Pixels off the map have no data."),
        AREA_HELP,
        mark("The combined factor needs heights, and has no data where they are missing."),
        HEIGHTS_HELP,
    )

    def declare_own(self) -> None:
        titles = [tr(measure.title) for measure in MEASURES]
        self.add(
            QgsProcessingParameterEnum("MEASURES", tr("Measures"), titles, True, [MEASURES.index(DEFAULT_MEASURE)])
        )
        self.add(QgsProcessingParameterNumber("WIDTH", tr("Pixels across"), defaultValue=1000, minValue=1))
        add_heights(self)
        self.add(QgsProcessingParameterRasterDestination("OUTPUT", tr("Distortion")))

    def heights_of(self, job: Job, study: Projector) -> Heights | None:
        return heights_for(job, study, _measures(job))

    def draw(self, job: Job, scene: Scene) -> Results:
        measures, width = _measures(job), parse_number(job.raw("WIDTH"), "WIDTH")
        if width < 1 or width != int(width):
            raise ParameterError("WIDTH", width, tr("it must be a whole number of pixels, at least 1"))
        grid = PixelGrid.over(scene, int(width))
        scene.require_map()
        path = self.parameterAsOutputLayer({"OUTPUT": job.parameters.get("OUTPUT")}, "OUTPUT", job.context)
        if Path(path).suffix.lower() not in (".tif", ".tiff"):
            raise ParameterError("OUTPUT", path, tr("it must be a GeoTIFF, ending in .tif"))
        label = label_of(job, "OUTPUT", path)
        draft = job.drafts.file(path, label)
        with writing(label):
            coverage = write_raster(draft, scene, grid, measures, job.progress)
        job.drafts.read_back(label, lambda: check_tiles(draft))
        if scene.ground:
            _report_ground(job, scene, scene.ground, grid, coverage)
        if job.context.willLoadLayerOnCompletion(path):
            first = measures[0]
            levels = automatic_levels(first, SampledDistortion(scene, _STYLE_CELLS).measured[first.field])
            name_and_style(
                job,
                "OUTPUT",
                path,
                f"{tr(first.title)}: {scene.study.name}",
                lambda layer: style_raster(layer, first, levels),
            )
        return {"OUTPUT": path}


def _report_ground(job: Job, scene: Scene, ground: Ground, grid: PixelGrid, coverage: Coverage) -> None:
    if coverage.missing:
        job.warn(tr(PIXELS_WITHOUT_HEIGHT).format(name=ground.name, count=f"{coverage.missing:,}"))
    job.warn(direction_warning(scene.study.name, coverage.spread))
    if ground.dem and (size := ground.dem.cell_read(grid.spacing_in(scene))) > ground.dem.cell:
        job.log(
            tr("{name} is read from an overview with cells of about {size} m.").format(
                name=ground.dem.name, size=f"{size:.0f}"
            )
        )


def _measures(job: Job) -> list[Measure]:
    value = job.raw("MEASURES")
    words = value if isinstance(value, (list, tuple)) else re.split(r"[,;\s]+", str(value).strip())
    titles = job.algorithm.parameterDefinition("MEASURES").options()
    numbers = dict.fromkeys(parse_option(word, "MEASURES", titles) for word in words)
    return [MEASURES[number] for number in numbers] or [DEFAULT_MEASURE]
