"""Weighted points on the ellipsoid."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array

#: Points that are measured at one time, so that memory does not grow with their number.
BATCH = 16_384


@dataclass(frozen=True, eq=False)
class Points:
    """Longitudes and latitudes in degrees, with each point's share of the territory, which is 0 on the edge."""

    lon: Array
    lat: Array
    weights: Array
    #: Ellipsoidal heights in metres, or None where the ground is level.
    heights: Array | None = None

    def take(self, index: Array | slice) -> Points:
        heights = None if self.heights is None else self.heights[index]
        return Points(self.lon[index], self.lat[index], self.weights[index], heights)

    def batches(self, indices: Array | None = None) -> Iterator[Points]:
        """Yields the points, or only the ones at `indices`, in batches of bounded size."""
        for start in range(0, len(self.lon if indices is None else indices), BATCH):
            part = slice(start, start + BATCH)
            yield self.take(part if indices is None else indices[part])

    def __add__(self, other: Points) -> Points:
        pairs = zip((self.lon, self.lat, self.weights), (other.lon, other.lat, other.weights))
        heights = None if self.heights is None or other.heights is None else np.append(self.heights, other.heights)
        lon, lat, weights = map(np.concatenate, pairs)
        return Points(lon, lat, weights, heights)

    def weighted(self, total: float) -> Points:
        """The points with their weights scaled to add up to `total`."""
        return replace(self, weights=self.weights * (total / (self.weights.sum() or 1)))

    def resampled(self, count: int) -> Points:
        """A sample of `count` points or fewer, by systematic resampling, which keeps every heavy point."""
        if len(self.lon) <= count:
            return self.take(self.weights > 0)
        ends = np.cumsum(self.weights)
        chosen, times = np.unique(
            np.searchsorted(ends, (np.arange(count) + 0.5) / count * ends[-1]), return_counts=True
        )
        return replace(self.take(chosen), weights=times * ends[-1] / count)
