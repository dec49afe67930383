"""Writing a layer again with its vertices moved, which every projection and change of ellipsoid does."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

from qgis.core import QgsCoordinateReferenceSystem, QgsFields, QgsWkbTypes

from ....core.arrays import Array
from ....core.gis.layers.reader import Batch, Reader
from ....core.gis.layers.tables import append_columns
from ....core.gis.reduction.long_edges import has_long_edge
from ....core.progress import Progress
from ....core.text import mark, tr
from ..job.job import Job
from .loading import like_input
from .sinks import Sink, with_fields

#: A function that gives a batch's new x and y, and then a column for each new field.
Move = Callable[[Batch], Sequence[Array]]
NOT_PROJECTED = mark(
    "Features that could not be projected, in whole or in part: {count}. They keep their attributes and have an "
    "empty geometry."
)


def write_moved(
    job: Job,
    reader: Reader,
    move: Move,
    crs: QgsCoordinateReferenceSystem,
    title: str,
    progress: Progress,
    new_fields: QgsFields | None = None,
) -> str:
    """Writes OUTPUT as the reader's layer, with its vertices moved into `crs`. Returns the output's value."""
    source = reader.source
    fields = with_fields(job, source.fields(), new_fields or QgsFields())
    sink = Sink(job, "OUTPUT", fields, QgsWkbTypes.linearType(source.wkbType()), crs)
    lost, is_too_coarse = 0, False
    for batch in reader.batches(progress):
        x, y, *columns = move(batch)
        geometries, count = batch.shapes.moved(x, y)
        lost += count
        is_too_coarse = is_too_coarse or has_long_edge(batch, reader.own)
        for feature, geometry in zip(batch.features, geometries):
            feature.setGeometry(geometry)
        if columns:
            append_columns(batch.features, columns)
        sink.add(batch.features)
    job.log_findings(reader)
    if is_too_coarse:
        job.warn(
            tr(
                "Some edges span a quarter of the globe or more. Only their ends are moved, so the output loses its "
                "shape. “Reproject and cut at the map's edges” bends them, or run Densify by interval first."
            )
        )
    if lost:
        job.warn(tr(NOT_PROJECTED).format(count=lost))
    return sink.close(f"{source.sourceName()} ({title})", like_input(job))
