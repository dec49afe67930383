"""Writing a layer again with its vertices moved, which every projection and change of ellipsoid does."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

from qgis.core import QgsCoordinateReferenceSystem, QgsFields, QgsWkbTypes

from ....core.arrays import Array
from ....core.gis.layers.reader import Batch, Reader
from ....core.gis.layers.tables import append_columns
from ....core.progress import Progress
from ....core.text import tr
from .job import Job
from .loading import like_input
from .outputs import Sink, with_fields

#: A batch's new x and y, and then a column for each new field.
Move = Callable[[Batch], Sequence[Array]]


def write_moved(
    job: Job,
    reader: Reader,
    move: Move,
    crs: QgsCoordinateReferenceSystem,
    title: str,
    progress: Progress,
    new_fields: QgsFields | None = None,
) -> str:
    source = reader.source
    fields = with_fields(job, source.fields(), new_fields or QgsFields())
    sink = Sink(job, "OUTPUT", fields, QgsWkbTypes.linearType(source.wkbType()), crs)
    lost = 0
    for batch in reader.batches(progress):
        x, y, *columns = move(batch)
        geometries, count = batch.shapes.moved(x, y)
        lost += count
        for feature, geometry in zip(batch.features, geometries):
            feature.setGeometry(geometry)
        if columns:
            append_columns(batch.features, columns)
        sink.add(batch.features)
    job.report(reader)
    if lost:
        job.warn(
            tr(
                "Features with no image, in whole or in part: {count}. They keep their attributes and have an "
                "empty geometry."
            ).format(count=lost)
        )
    return sink.close(f"{source.sourceName()} ({title})", like_input(job))
