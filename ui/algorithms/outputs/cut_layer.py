"""Writing a layer again, reprojected and cut at the edges of the map."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np
from qgis.core import QgsWkbTypes

from ....core.cutting.edge_kinds import EdgeKind
from ....core.gis.cutting.cutter import Cutter
from ....core.gis.cutting.result_size import ResultSize
from ....core.gis.layers.reader import Batch, Reader, feature_batches
from ....core.gis.projectors.extents import Extent
from ....core.progress import Progress, stage
from ....core.text import format_number, mark, tr
from ..job.job import Job
from .loading import like_input
from .sinks import Sink

TOLERANCE_TAKEN = mark("Lines are within {metres} m of the true curves, on the map.")
CUT_COUNT = mark("Features that were cut at an edge of the map: {count}.")
OFF_THE_MAP_COUNT = mark(
    "Features that lie wholly off the map, or could not be projected: {count}. They keep their attributes and have an "
    "empty geometry."
)
OUTSIDE_EXTENT_COUNT = mark(
    "Features outside the extent: {count}. They keep their attributes and have an empty geometry."
)
ASTRAY_COUNT = mark(
    "Features with vertices that are no place on the globe in the layer's own CRS: {count}. Those vertices are left "
    "out, so check the shapes, and the layer's CRS."
)
REPAIRED_COUNT = mark("Features that were not valid, and were repaired: {count}.")
JUMPING_COUNT = mark(
    "Features that jump across the antimeridian between two vertices: {count}. As straight lines, those edges go the "
    "long way round the globe. For the short way, run “Reproject and cut at the map's edges” with geodesics or "
    "rhumb lines."
)
_SURVEY = 0.2  # of the time
_LEAST_VERTICES = 20_000  # of a batch: each round of bisection has a fixed cost


class CutOptions(NamedTuple):
    """How a layer is cut. With no tolerance, it is a share of the result's size."""

    edges: EdgeKind = EdgeKind.STRAIGHT
    tolerance: float | None = None
    extent: Extent | None = None


def write_cut(
    job: Job,
    reader: Reader,
    options: CutOptions,
    title: str,
    progress: Progress,
    notice: Callable[[Batch], None] | None = None,
) -> str:
    """Writes OUTPUT as the reader's layer on the map of its target, and returns the output's value.

    The layer is read twice, and `notice` is given each batch of the first reading.
    """
    source, target, size = reader.source, reader.target, ResultSize(reader.own, reader.target, options.extent)
    astray = 0
    for batch in reader.batches(stage(progress, 0, _SURVEY), attributes=False):
        size.add(batch)
        astray += np.unique(batch.shapes.owner[np.isnan(batch.lon)]).size
        if notice:
            notice(batch)
    job.log_findings(reader)
    tolerance, kind = options.tolerance or size.tolerance, QgsWkbTypes.linearType(source.wkbType())
    if QgsWkbTypes.geometryType(kind) != QgsWkbTypes.GeometryType.PointGeometry:
        job.log(tr(TOLERANCE_TAKEN).format(metres=format_number(tolerance, 2)))
    cutter = Cutter(reader.own, target, job.transforms, tolerance, options.extent, options.edges)
    sink = Sink(job, "OUTPUT", source.fields(), QgsWkbTypes.multiType(kind), target.crs)
    cut = lost = repaired = jumping = 0
    for features, geometries in feature_batches(source, stage(progress, _SURVEY, 1), vertices=_LEAST_VERTICES):
        given = list(geometries)
        for feature, before, after in zip(features, given, cutter.cut(given)):
            feature.setGeometry(after.geometry)
            is_lost = after.geometry.isNull()
            cut, lost = cut + (after.meets_edge and not is_lost), lost + (is_lost and not before.isEmpty())
            repaired, jumping = repaired + after.was_repaired, jumping + after.jumps
        sink.add(features)
    for tell, text, count in (
        (job.log, CUT_COUNT, cut),
        (job.log, OUTSIDE_EXTENT_COUNT, lost) if options.extent else (job.warn, OFF_THE_MAP_COUNT, lost),
        (job.warn, ASTRAY_COUNT, astray),
        (job.warn, REPAIRED_COUNT, repaired),
        (job.warn, JUMPING_COUNT, jumping),
    ):
        if count:
            tell(tr(text).format(count=count))
    return sink.close(f"{source.sourceName()} ({title})", like_input(job))
