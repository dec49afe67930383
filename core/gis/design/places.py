"""A layer of towns, on which a design is judged."""

from __future__ import annotations

import numpy as np

from ...design.ngs_rule import Places
from ...design.territory import Points, Territory
from ...errors import LabError
from ...progress import Progress
from ...text import tr
from ..ground.ground import Ground
from ..layers.reader import Reader
from ..layers.shapes import points_on
from .weights import Weights


def read_places(
    reader: Reader, weights: Weights | None, territory: Territory, ground: Ground | None, progress: Progress
) -> tuple[Places, list[str]]:
    """Each feature is one town. With them come the warnings, of which some are empty."""
    parts = [np.empty((2, 0))]
    for features, geometries in reader.features(progress, attributes=weights is not None):
        parts.append(np.array(reader.locate(*points_on(geometries))))
        if weights:
            weights.add(features)
    lon, lat = np.hstack(parts)
    heights = ground.heights(lon, lat) if ground else None
    known = np.isfinite(lon if heights is None else heights)
    if not known.any():
        raise LabError("PLACES: " + tr("No town has both a place and a height."))
    points = Points(lon, lat, weights.values if weights else np.ones(len(lon)), heights).take(known)
    if weights and not points.weights.any():
        raise weights.all_zero()
    outside = np.count_nonzero(~territory.contains(points.lon, points.lat)) if territory.has_area else 0
    counts = {
        tr("Towns with no place or no height: {count}. They are left out."): np.count_nonzero(~known),
        tr("Towns outside the territory: {count}. They count too; select the others if they should not."): outside,
    }
    warnings = [text.format(count=count) for text, count in counts.items() if count]
    return Places(points, weights is not None, outside), [*warnings, weights.warning if weights else ""]
