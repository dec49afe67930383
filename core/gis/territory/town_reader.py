"""A layer of towns, on which a design is judged."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry

from ...arrays import Array
from ...progress import Progress
from ...territory.points import Points
from ...territory.territory import Territory
from ...territory.towns import Towns
from ...text import tr
from ..geometry.shapes import Shapes, points_on
from ..ground.ground import Ground
from ..layers.reader import Reader
from .territory_reader import ZReader
from .weights import Weights


def read_towns(
    reader: Reader,
    weights: Weights | None,
    territory: Territory,
    ground: Ground | None,
    z: ZReader | None,
    progress: Progress,
) -> tuple[Towns | None, list[str]]:
    """The towns, one to a feature, and the warnings about them, of which some are empty.

    With `z`, the ground is only the territory's own, so a town's Z comes first.
    """
    parts = [np.empty((3, 0))]
    for features, geometries in reader.features(progress, attributes=weights is not None):
        own = _mean_z(geometries, z) if z else np.full(len(features), np.nan)
        parts.append(np.array([*reader.locate(*points_on(geometries)), own]))
        if weights:
            weights.add(features)
    lon, lat, own = np.hstack(parts)
    heights = None
    if ground and lon.size:
        heights = np.where(np.isnan(own), ground.given(lon, lat), own) + ground.conversion.rise(lon, lat)
    known = np.isfinite(lon if heights is None else heights)
    if not known.any():
        return None, [tr("There is no town with both a place and a height, so none is reported on.")]
    points = Points(lon, lat, weights.relative(known) if weights else np.ones(len(lon)), heights).take(known)
    outside = np.count_nonzero(~territory.contains(points.lon, points.lat)) if territory.has_area else 0
    counts = {
        tr("Towns with no Z: {count}. They take the heights of the territory near them, which may be far off."): (
            np.count_nonzero(np.isnan(own[known])) if z else 0
        ),
        tr("Towns with no place or no height: {count}. They are left out."): np.count_nonzero(~known),
        tr("Towns outside the territory: {count}. They count too; select the others if they should not."): outside,
    }
    warnings = [text.format(count=count) for text, count in counts.items() if count]
    return Towns(points, weights is not None, outside), [*warnings, weights.warning if weights else ""]


@np.errstate(invalid="ignore")
def _mean_z(geometries: Sequence[QgsGeometry], z: ZReader) -> Array:
    """The geometries' mean Z in metres. A Z of 0 gives NaN, since a layer without real heights has that."""
    shapes = Shapes(geometries)
    heights, count = z(np.where(shapes.z == 0, np.nan, shapes.z)), len(geometries)
    return np.bincount(shapes.owner, heights, count) / np.bincount(shapes.owner, minlength=count)
