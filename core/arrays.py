"""Names for the array types that pass between modules."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np

Array = np.ndarray
Pair = tuple[Array, Array]

#: Two coordinate arrays in, two out, with NaN wherever a point has no image.
PointMap = Callable[[Array, Array], Pair]


def as_pair(first: Any, second: Any) -> Pair:
    """Two float arrays of one shape, from numbers, lists or arrays."""
    one, other = np.broadcast_arrays(np.asarray(first, float), np.asarray(second, float))
    return one, other


def only_where(keep: Any, first: Array, second: Array) -> Pair:
    """The pair with NaN wherever `keep` is false or either number is not finite."""
    keep = keep & np.isfinite(first) & np.isfinite(second)
    return np.where(keep, first, np.nan), np.where(keep, second, np.nan)
