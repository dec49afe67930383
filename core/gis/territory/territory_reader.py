"""A layer or a view as a territory."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Callable

import numpy as np
from qgis.core import QgsGeometry

from ...arrays import Array
from ...errors import LabError
from ...progress import Progress
from ...territory.outlines import Outlines
from ...territory.territory import INSIDE_POINTS, Territory
from ...text import tr
from ..geometry.shapes import Shapes
from ..layers.reader import Reader
from ..projectors.base_projector import Projector
from .territory_sampler import TerritorySampler
from .weights import Weights

_FURTHER_POINTS = 17_711  # with the others, they find the RMS of even white noise to half a per cent
_COLUMN_TYPES = np.float64, np.float64, np.int32, np.int8, np.int32, np.float64  # of the fields of Outlines

#: A function from a layer's Z to metres, which gives NaN for a value that is no height.
ZReader = Callable[[Array], Array]


def read_territory(
    reader: Reader,
    progress: Progress,
    weights: Weights | None = None,
    z: ZReader | None = None,
    *,
    is_rough: bool = False,
) -> Territory:
    """The territory of a layer's features, as `territory_of` makes it."""

    def batches() -> Iterator[Sequence[QgsGeometry]]:
        for features, geometries in reader.features(progress, attributes=weights is not None):
            if weights:
                weights.add(features)
            yield geometries

    return territory_of(batches(), reader.own, reader, weights, z, is_rough=is_rough)


def territory_of(
    batches: Iterable[Sequence[QgsGeometry]],
    own: Projector,
    reader: Reader | None = None,
    weights: Weights | None = None,
    z: ZReader | None = None,
    *,
    is_rough: bool = False,
) -> Territory:
    """The territory of some shapes. Polygons count by area; failing those, lines by length, or else points alike.

    The territory is on the datum of `own`, unless a `reader` shifts it. With `z`, its heights are the layer's,
    unconverted, and NaN inside polygons. If it `is_rough`, it gets further points for a DEM.
    """
    sampler = TerritorySampler(_outlines(batches, z), own, reader)
    sample = sampler.evenly if weights is None else lambda count: sampler.by_weight(count, weights)
    inside, further = sample(INSIDE_POINTS), None
    if is_rough and sampler.outlines.joined.any():
        further = sample(_FURTHER_POINTS).weighted(inside.weights.sum() * _FURTHER_POINTS / INSIDE_POINTS)
    edge, outlines = sampler.edge, sampler.densified
    in_degrees = replace(outlines, x=edge.lon, y=edge.lat, z=None)
    even = sampler.evenly(INSIDE_POINTS) if weights else None
    return Territory(
        edge, inside, in_degrees, even, further, point_weights=sampler.point_weights(weights), warning=sampler.warning
    )


def _outlines(batches: Iterable[Sequence[QgsGeometry]], z: ZReader | None) -> Outlines:
    # The columns grow in place, since joining pieces at the end would take twice the memory.
    columns, runs, features = [bytearray() for _ in _COLUMN_TYPES], 0, 0
    for geometries in batches:
        shapes = Shapes(geometries)
        owners = np.zeros(len(shapes.roles), np.int64)
        owners[shapes.run] = shapes.owner + features
        parts = shapes.x, shapes.y, shapes.run + runs, shapes.roles, owners, z(shapes.z) if z else np.empty(0)
        for column, part, kind in zip(columns, parts, _COLUMN_TYPES):
            column.extend(part.astype(kind).tobytes())
        runs, features = runs + len(owners), features + len(geometries)
    if not columns[0]:
        raise LabError(tr("The territory is empty: the layer has no geometry."))
    x, y, run, roles, owners, heights = map(np.frombuffer, columns, _COLUMN_TYPES)
    return Outlines(x, y, run, roles, owners, heights if z else None)
