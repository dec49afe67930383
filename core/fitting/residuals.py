"""The residuals of a fit at its identical points."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Array


class Residuals(NamedTuple):
    """The residual of each point, and the indices of the outliers."""

    ids: Sequence[str]
    #: The longitudes and latitudes of the targets, in degrees.
    lon: Array
    lat: Array
    #: The targets minus the fitted points, as east + i·north in metres on the ellipsoid.
    vectors: Array
    outliers: Collection[int]

    @property
    def longest(self) -> float:
        return float(np.abs(self.vectors).max())

    @property
    def rms(self) -> float:
        return float(np.sqrt(np.mean(np.abs(self.vectors) ** 2)))
