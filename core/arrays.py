"""The array types that pass between modules, and small helpers for arrays of points."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Callable, Union

import numpy as np

if TYPE_CHECKING:
    from typing import TypeAlias

#: An array of any dtype. numpy's stubs lose the dtype in most arithmetic, so docstrings state it where it matters.
Array: TypeAlias = np.ndarray
#: A number or an array of numbers.
Values = Union[float, Array]
#: A number, a list or an array, as the public functions accept coordinates.
Numbers = Union[float, Array, Sequence[float]]
Pair = tuple[Array, Array]

#: A function from two coordinate arrays to two others, with NaN wherever a point cannot be mapped.
PointMap = Callable[[Array, Array], Pair]

#: A point that does not exist, among points that are held as complex numbers.
NOWHERE = complex(np.nan, np.nan)


def as_pair(first: Numbers, second: Numbers) -> Pair:
    """Two float arrays of one shape, from numbers, lists or arrays."""
    first_array, second_array = np.broadcast_arrays(np.asarray(first, float), np.asarray(second, float))
    return first_array, second_array


def only_where(keep: Array | np.bool_ | bool, first: Array, second: Array) -> Pair:
    """The pair with NaN wherever `keep` is false or either number is not finite."""
    kept = keep & np.isfinite(first) & np.isfinite(second)
    if kept.all() and np.shape(first) == np.shape(second):
        return np.asarray(first), np.asarray(second)
    return np.where(kept, first, np.nan), np.where(kept, second, np.nan)


def as_complex(x: Array, y: Array) -> Array:
    """The points x + i·y, with no NaN in one part spreading to the other."""
    points = np.empty(np.shape(x), complex)
    points.real, points.imag = x, y
    return points


def counted(counts: Array) -> Pair:
    """The group and the rank within it of every item, given the sizes of the groups.

    For counts 2, 0, 3, the groups are 0, 0, 2, 2, 2 and the ranks are 0, 1, 0, 1, 2.
    """
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts, dtype=np.int64) - counts)[owners]


def identity(x: Array, y: Array) -> Pair:
    return x, y


def then(first: PointMap, second: PointMap) -> PointMap:
    """The composition that applies `first` and then `second`."""
    return lambda x, y: second(*first(x, y))


class Subsample:
    """An evenly spread sample of a few hundred rows, from columns that arrive in batches."""

    def __init__(self, columns: int, size: int = 256) -> None:
        self.columns = np.empty((columns, 0))
        self._size, self._stride = size, 1

    def add(self, *columns: Array) -> None:
        while self.columns.shape[1] + columns[0].size // self._stride > self._size:
            self.columns, self._stride = self.columns[:, ::2], 2 * self._stride
        self.columns = np.hstack([self.columns, [column.ravel()[:: self._stride] for column in columns]])


def in_chunks(function: PointMap, x: Numbers, y: Numbers, size: int = 8192) -> Pair:
    """Apply `function` in pieces that stay in the processor's cache, which makes a long formula 1.5 times as fast."""
    x, y = as_pair(x, y)
    if x.size <= size:
        return function(x, y)
    flat_x, flat_y, result = x.ravel(), y.ravel(), np.empty((2, x.size))
    for start in range(0, x.size, size):
        result[:, start : start + size] = function(flat_x[start : start + size], flat_y[start : start + size])
    return result[0].reshape(x.shape), result[1].reshape(x.shape)
