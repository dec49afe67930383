"""Writing a layer again with its vertices moved, which every projection and change of ellipsoid does."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFields, QgsWkbTypes

from ....core.arrays import Array
from ....core.gis.layers.reader import Batch, Reader
from ....core.gis.layers.tables import append_columns
from ....core.gis.projectors.kinds import Projector
from ....core.gis.reduction.drawn_edges import DrawnEdges
from ....core.progress import Progress
from ....core.reduction.whole_turns import is_whole_turn
from ....core.text import mark, tr
from ..job.job import Job
from .loading import like_input
from .sinks import Sink, with_fields

#: A function that gives a batch's new x and y, and then a column for each new field.
Move = Callable[[Batch], Sequence[Array]]
_LONG, _POLAR = 90.0, 89.0  # degrees
_WIDE = 0.5  # radii of the globe: a narrower batch has no such edge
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
    lost, has_long_edge = 0, False
    for batch in reader.batches(progress):
        x, y, *columns = move(batch)
        geometries, count = batch.shapes.moved(x, y)
        lost += count
        has_long_edge = has_long_edge or _has_long_edge(batch, reader.own)
        for feature, geometry in zip(batch.features, geometries):
            feature.setGeometry(geometry)
        if columns:
            append_columns(batch.features, columns)
        sink.add(batch.features)
    job.report(reader)
    if has_long_edge:
        job.warn(
            tr(
                "Some edges span a quarter of the globe or more. Only their ends are moved, so the output loses its "
                "shape: run Densify by interval first."
            )
        )
    if lost:
        job.warn(tr(NOT_PROJECTED).format(count=lost))
    return sink.close(f"{source.sourceName()} ({title})", like_input(job))


@np.errstate(invalid="ignore")
def _has_long_edge(batch: Batch, own: Projector) -> bool:
    """One that takes the short way over the antimeridian is not, nor one along a pole."""
    if not batch.shapes.joined.any() or np.ptp(batch.shapes.x) * own.unit < _WIDE * own.ellipsoid.a:
        return False
    drawn = DrawnEdges.of(batch.shapes, len(batch.features), own, batch.lon)
    spans = drawn.spans_as_read()[0]
    is_long = (np.abs(spans) >= _LONG) & ((np.abs(spans) <= 360 - _LONG) | is_whole_turn(spans))
    return bool((is_long & (np.abs(batch.lat[drawn.edges.start]) < _POLAR)).any())
