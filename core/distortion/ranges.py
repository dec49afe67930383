"""The range of a measure over an area."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .measures import Measure


@dataclass(frozen=True)
class ValueRange:
    """The range of a measure over an area: its extremes, and its bulk between two area-weighted quantiles."""

    least: float
    low: float
    high: float
    greatest: float

    @classmethod
    def of(cls, values: Array, weights: Array, tail: float = 0.01) -> ValueRange:
        """The range of weighted values, whose bulk leaves out the share `tail` at each end. NaN does not count."""
        order = np.argsort(values)[: np.count_nonzero(~np.isnan(values))]
        shares = np.cumsum(weights[order]) / (weights[order].sum() or 1)
        low, high = values[order[np.minimum(np.searchsorted(shares, [tail, 1 - tail]), len(order) - 1)]]
        return cls(float(values[order[0]]), float(low), float(high), float(values[order[-1]]))

    @property
    def has_extreme_tails(self) -> bool:
        """True if the extremes lie far outside the bulk, as they do near a singularity."""
        return self.greatest - self.least > 3 * (self.high - self.low)

    def readable(self, neutral: float) -> tuple[float, float]:
        """The range that is worth drawing: the bulk, a little more, and the place of no distortion."""
        margin = (self.high - self.low) / 10
        if not self.least <= neutral <= self.greatest:  # no such place, so a runaway end is not followed towards it
            neutral = min(max(neutral, self.low - 10 * margin), self.high + 10 * margin)
        return max(self.least, min(self.low - margin, neutral)), min(self.greatest, max(self.high + margin, neutral))

    def is_uniform(self, measure: Measure) -> bool:
        """True if no instrument could tell the values apart."""
        return self.greatest - self.least < measure.perceptible

    def is_constant(self, measure: Measure) -> bool:
        """True if the bulk of the values differs only by rounding noise."""
        return self.high - self.low <= measure.noise * max(1, 0 if measure.is_angle else self.high)
