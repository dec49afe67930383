"""The algorithm `equideformates`."""

from __future__ import annotations

from ....core.contours.levels import LevelRequest
from ....core.distortion.measures import DEFAULT_MEASURE, MEASURES
from ....core.distortion.units import AUTOMATIC, UNITS
from ....core.gis.drawing.equideformates import Equideformates
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.scene.sampled import SampledDistortion
from ....core.gis.scene.scene import Scene
from ....core.numbers import parse_numbers, parse_positive
from ....core.progress import stage
from ....core.text import mark, tr
from ...styling.equideformate_styles import style_bands, style_lines
from ..framework.algorithm import LINES, POLYGONS, Results
from ..heights.height_parameters import HEIGHTS_HELP, Heights, add_heights
from ..job.job import Job
from ..outputs.sinks import is_wanted, write_table
from .area_algorithm import AREA_HELP, AreaAlgorithm, heights_for, report_ground


class EquideformatesAlgorithm(AreaAlgorithm):
    """Draws lines of equal distortion, and the bands between them."""

    algorithm_id = "equideformates"
    title = mark("Equideformates")
    keywords = "isolines isocols contours equal distortion scale factor bands"
    explanation = (
        mark("Draws lines of equal distortion, like the contours of a hill, and if asked the bands between them."),
        mark(
            "The interval and the levels are in the chosen unit. %, m/km, cm/km and ppm count the departure from 1, "
            "so a scale of 0.9999 is −10 cm/km. With the automatic unit they are plain ratios or degrees. "
            "Leave both empty for round levels that suit the map. The field named level is always a ratio or degrees."
        ),
        AREA_HELP,
        mark(
            "The combined factor needs heights. Rough terrain is generalised until the lines can be read at the size "
            "of the extent, and the log says by how much."
        ),
        HEIGHTS_HELP,
    )

    def declare_own(self) -> None:
        titles = [measure.title for measure in MEASURES]
        self.add_choice("MEASURE", tr("Measure"), titles, MEASURES.index(DEFAULT_MEASURE))
        self.add_choice("UNIT", tr("Unit"), [unit.title for unit in UNITS], UNITS.index(AUTOMATIC))
        self.add_number("INTERVAL", tr("Interval"), tr("In the chosen unit. Empty chooses a round one."))
        self.add_text("LEVELS", tr("Levels"), tr("Separated by semicolons or spaces. They override the interval."))
        add_heights(self)
        self.add_sink("OUTPUT", tr("Equideformates"), LINES)
        self.add_sink("BANDS", tr("Bands"), POLYGONS, optional=True)

    def heights_of(self, job: Job, study: Projector) -> Heights | None:
        return heights_for(job, study, [MEASURES[job.choice("MEASURE")]])

    def draw(self, job: Job, scene: Scene) -> Results:
        typed = job.given("LEVELS")
        listed = ";".join(map(str, typed)) if isinstance(typed, (list, tuple)) else "" if typed is None else str(typed)
        measure, unit = MEASURES[job.choice("MEASURE")], UNITS[job.choice("UNIT")]
        request = LevelRequest(measure, unit, job.optional("INTERVAL", parse_positive), parse_numbers(listed, "LEVELS"))
        job.progress(0)
        sampled = SampledDistortion(scene)
        job.progress(0.4)
        traced = Equideformates(sampled, request, stage(job.progress, 0.4, 0.9))
        job.log(sampled.summary.text(AUTOMATIC, dem=scene.ground.name if scene.ground else ""))
        if sampled.terrain and sampled.terrain.generalisation:
            job.log(sampled.terrain.generalisation)
        report_ground(job, sampled)
        if traced.remark:
            job.warn(traced.remark)
        title, crs = f"{tr(measure.title)}: {scene.study.name}", scene.canvas.crs
        sink = write_table(job, "OUTPUT", traced.lines, crs)
        levels, drawn = traced.levels, traced.drawn_levels
        results = {"OUTPUT": sink.close(title, lambda layer: style_lines(layer, measure, levels, drawn))}
        if is_wanted(job, "BANDS"):
            sink, bands = write_table(job, "BANDS", traced.bands, crs), traced.drawn_bands
            results["BANDS"] = sink.close(f"{title} ({tr('bands')})", lambda layer: style_bands(layer, measure, bands))
        return results
