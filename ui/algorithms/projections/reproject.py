"""The algorithm `reproject`."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterCrs, QgsProcessingParameterExtent

from ....core.cutting.edge_kinds import EdgeKind
from ....core.errors import ParameterError
from ....core.gis.crs.parsing import invalid_crs
from ....core.gis.cutting.map_outline import extent_on_map, map_outline, outline_table
from ....core.gis.cutting.result_size import LEAST_TOLERANCE
from ....core.gis.layers.placement import NOT_TRANSFORMABLE
from ....core.gis.layers.reader import Reader
from ....core.numbers import parse_positive
from ....core.text import mark, tr
from ...styling.base_map_styles import style_outline
from ..framework.algorithm import POLYGONS, LabAlgorithm, Results
from ..job.job import Job
from ..outputs.cut_layer import CutOptions, write_cut
from ..outputs.sinks import is_wanted, write_table

TOO_FINE = mark("it must be at least {least} m")
EXTENT_OFF_MAP = mark("none of it is on the map of {crs}")


class ReprojectAlgorithm(LabAlgorithm):
    """The algorithm that takes any layer to any CRS, and cuts it at the edges of the map."""

    algorithm_id, group_id, page = "reproject", "projections", "cutting"
    title = mark("Reproject and cut at the map's edges")
    keywords = (
        "transform antimeridian dateline pacific smear split clip horizon globe world ocean neatline outline "
        "great circle geodesic rhumb loxodrome densify"
    )
    explanation = (
        mark("Reprojects a layer to any CRS, and cuts it where the map ends, so that no shape is smeared across it."),
        mark(
            "Shapes are cut at the antimeridian wherever the projection puts it, at interruptions and at a globe's "
            "horizon. Parts that were split at 180° are joined where the map is whole, as on a map of the Pacific. "
            "Long edges get the vertices that they need to bend. All else gets the coordinates of Reproject layer."
        ),
        mark(
            "For flight routes, take the edges as geodesics (great circles). The outline is the whole map as a "
            "polygon, for the ocean and the neatline. A map that runs to infinity ends where its scale passes 12, "
            "as Mercator's does at 85.2°, or else at the extent."
        ),
    )

    def declare(self) -> None:
        self.add_layer("INPUT", tr("Input layer"))
        self.add(QgsProcessingParameterCrs("CRS", tr("Target CRS"), "ProjectCrs"))
        self.add_choice("EDGES", tr("Edges between vertices"), EdgeKind.titles(), EdgeKind.STRAIGHT)
        tip = tr("How far a line may be from the true curve. Empty is 1/100,000 of the result's diagonal.")
        self.add_number("TOLERANCE", tr("Tolerance (metres on the map)"), tip, advanced=True)
        extent = QgsProcessingParameterExtent("EXTENT", tr("Extent to keep"), optional=True)
        self.add(extent, tr("A rectangle of the map. One in another CRS is replaced by the rectangle round it."))
        self.add_sink("OUTPUT", tr("Reprojected"))
        self.add_sink("OUTLINE", tr("Outline of the map"), POLYGONS, optional=True)

    def perform(self, job: Job) -> Results:
        (source, own), target = job.source("INPUT"), job.crs("CRS")
        if target is None:
            raise invalid_crs("CRS", "")
        edges, tolerance = job.option("EDGES", EdgeKind), job.optional("TOLERANCE", parse_positive)
        if tolerance and tolerance < LEAST_TOLERANCE:
            raise ParameterError("TOLERANCE", tolerance, tr(TOO_FINE).format(least=f"{LEAST_TOLERANCE:g}"))
        given = job.extent("EXTENT", target)
        extent = extent_on_map(given, target, job.transforms) if given else None
        if given and not extent:
            raise ParameterError("EXTENT", job.given("EXTENT"), tr(EXTENT_OFF_MAP).format(crs=target.name))
        reader, options = Reader(source, own, target, job.transforms), CutOptions(edges, tolerance, extent)
        results: Results = {"OUTPUT": write_cut(job, reader, options, target.name, job.progress)}
        job.warn("" if target.is_transformable else tr(NOT_TRANSFORMABLE))
        if is_wanted(job, "OUTLINE"):
            sink = write_table(job, "OUTLINE", outline_table(map_outline(target, tolerance, extent)), target.crs)
            results["OUTLINE"] = sink.close(f"{tr('Outline of the map')}: {target.name}", style_outline)
        return results
