"""The size that a layer will have on a map, from which the tolerance of its cutting follows."""

from __future__ import annotations

import numpy as np

from ...arrays import as_complex
from ..layers.reader import Batch
from ..projectors.base_projector import Projector
from ..projectors.extents import Extent
from .map_edge import USUAL_TOLERANCE, extended_map_edge, map_edge

#: The least tolerance in metres. Rounding is not far below it.
LEAST_TOLERANCE = 1e-4
_SAMPLED = 200  # vertices of a batch
_LONG = 0.05  # of the globe's radius: a longer edge may bulge well beyond its ends
_ALONG = np.arange(1, 8)[:, None] / 8


class ResultSize:
    """The bounds on the map of `target` of a sample of a layer in `own`. They may fall short, which does no harm."""

    def __init__(self, own: Projector, target: Projector, extent: Extent | None) -> None:
        self._own, self._target, self._extent = own, target, extent
        self._region = (extended_map_edge(target) if extent else map_edge(target)).region
        self._low, self._high = np.full(2, np.inf), np.full(2, -np.inf)

    def add(self, batch: Batch) -> None:
        points, stride = as_complex(batch.shapes.x, batch.shapes.y), 1 + len(batch.lon) // _SAMPLED
        spans = np.diff(points)
        long = np.flatnonzero(batch.shapes.joined & (np.abs(spans) * self._own.unit > _LONG * self._own.ellipsoid.a))
        between = (points[long[:_SAMPLED]] + _ALONG * spans[long[:_SAMPLED]]).ravel()
        places = as_complex(batch.lon[::stride], batch.lat[::stride])
        if between.size:
            places = np.append(places, as_complex(*self._own.locate(between.real, between.imag)))
        images = self._region.place(places)
        known = np.array([images.real, images.imag])[:, np.isfinite(images)]
        self._low = np.minimum(self._low, known.min(axis=1, initial=np.inf))
        self._high = np.maximum(self._high, known.max(axis=1, initial=-np.inf))

    @property
    def tolerance(self) -> float:
        """The usual share of the result's diagonal, in metres."""
        sides, extent = self._high - self._low, self._extent
        diagonal = float(np.hypot(*sides)) if (sides > 0).any() else self._region.size
        diagonal = min(diagonal, float(np.hypot(extent.width, extent.height))) if extent else diagonal
        return max(USUAL_TOLERANCE * diagonal * self._target.unit, LEAST_TOLERANCE)
