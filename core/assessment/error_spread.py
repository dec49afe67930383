"""The cumulative distribution of errors."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Values


class ErrorSpread:
    """Weighted errors in order of size. An error that is NaN, being off the map, is outside any limit."""

    def __init__(self, errors: Array, weights: Array) -> None:
        order = np.argsort(errors)
        self._errors, self._shares = np.nan_to_num(errors[order], nan=np.inf, posinf=np.inf), np.cumsum(weights[order])
        self._shares /= self._shares[-1]

    def share_within(self, limits: Values) -> Array:
        """The share of the weight whose error is at most each of the limits."""
        return np.append(0, self._shares)[np.searchsorted(self._errors, limits, "right")]

    def limit_for(self, share: float) -> float:
        """The smallest limit within which this share of the weight lies."""
        return float(self._errors[np.searchsorted(self._shares, share - 1e-12)])
