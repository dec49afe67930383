"""The algorithm `graticule`."""

from __future__ import annotations

from ....core.angles import format_angle, parse_spacing
from ....core.gis.cutting.map_outline import outline_table
from ....core.gis.drawing.graticule import Graticule
from ....core.gis.scene.scene import Scene
from ....core.gis.scene.scene_outline import scene_outline
from ....core.text import mark, tr
from ...styling.base_map_styles import style_graticule, style_outline
from ..framework.algorithm import LINES, POLYGONS, Results
from ..job.job import Job
from ..outputs.sinks import is_wanted, write_table
from .area_algorithm import AREA_HELP, AreaAlgorithm


class GraticuleAlgorithm(AreaAlgorithm):
    """Draws meridians and parallels, and the outline of the map."""

    algorithm_id = "graticule"
    title = mark("Graticule")
    keywords = "meridians parallels grid outline ocean neatline"
    explanation = (
        mark("Draws meridians and parallels as smooth lines that stop at the map's edges and cuts."),
        mark(
            "They are those of the CRS under study, with longitudes from Greenwich. The outline is the part of "
            "the map that they cover."
        ),
        AREA_HELP,
    )

    def declare_own(self) -> None:
        self.add_spacing()
        self.add_sink("OUTPUT", tr("Graticule"), LINES)
        self.add_sink("OUTLINE", tr("Outline of the map"), POLYGONS, optional=True)

    def draw(self, job: Job, scene: Scene) -> Results:
        graticule = Graticule(scene, job.optional("SPACING", parse_spacing))
        scene.require_map()
        sink = write_table(job, "OUTPUT", graticule.table(job.progress), scene.canvas.crs)
        title, share = f"{tr('Graticule')} {format_angle(graticule.spacing)}: {scene.study.name}", graticule.label_share
        results = {"OUTPUT": sink.close(title, lambda layer: style_graticule(layer, share))}
        if is_wanted(job, "OUTLINE"):
            sink = write_table(job, "OUTLINE", outline_table(scene_outline(scene)), scene.canvas.crs)
            results["OUTLINE"] = sink.close(f"{tr('Outline of the map')}: {scene.study.name}", style_outline)
        return results
