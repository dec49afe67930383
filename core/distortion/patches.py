"""The Jacobian over a rectangle as a Chebyshev series. Places in it run from −1 − i to 1 + i.

The derivatives are analytic away from cuts and edges, where a, b and ω have kinks even so.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from ..arrays import Array

_NEGLIGIBLE = 0.02  # of the tolerance
_MOST_PRODUCTS = 250_000  # in one call: for more, BLAS wakes its threads, which costs more than they save


@lru_cache(maxsize=8)
def sample_places(nodes: int) -> Array:
    """The places where a patch needs computed values: the Chebyshev–Lobatto nodes, then check points between them."""
    between = np.array([0, nodes // 3, 2 * nodes // 3, nodes - 2]) + 0.5
    sides = (-np.cos(np.pi * steps / (nodes - 1)) for steps in (np.arange(nodes), between))
    return np.concatenate([(side + 1j * side[:, None]).ravel() for side in sides])


class ChebyshevPatch:
    """A two-dimensional Chebyshev series for several functions, usually the four derivatives and then any others."""

    def __init__(self, series: Array) -> None:
        self._series, self._nodes = series, series.shape[1]

    @classmethod
    def fitted(cls, samples: Array, nodes: int, tolerance: float) -> ChebyshevPatch | None:
        """The patch through a Jacobian at `sample_places`, or None if it errs by more than `tolerance` of a scale."""
        return cls.within(samples, nodes, np.array([tolerance * least_scale(samples[:, nodes**2 :]).min()]))

    @classmethod
    def within(cls, samples: Array, nodes: int, allowed: Array) -> ChebyshevPatch | None:
        """The patch through any functions at `sample_places`, or None if one errs by more than its `allowed` error."""
        checks, fitting = samples[:, nodes**2 :], fitting_matrix(nodes)
        if not np.isfinite(samples).all():
            return None
        series = fitting @ samples[:, : nodes**2].reshape(-1, nodes, nodes) @ fitting.T
        # Terms that are only noise are dropped, which saves time and does no harm.
        orders = np.maximum(*np.nonzero((np.abs(series) > _NEGLIGIBLE * allowed[:, None, None]).any(axis=0)))
        kept = max(int(orders.max(initial=0)) + 1, 2)
        patch = cls(np.ascontiguousarray(series[:, :kept, :kept]))
        misses = np.abs(patch.at(sample_places(nodes)[nodes**2 :]) - checks).max(axis=1)
        return patch if (misses <= allowed).all() else None

    def at(self, places: Array) -> Array:
        """The values at complex `places`, in one row per function."""
        values, terms = np.empty((len(self._series), places.size)), self._series.reshape(-1, self._nodes)
        both = polynomials(np.concatenate([places.real.ravel(), places.imag.ravel()]), self._nodes)
        across, up, step = both[:, : places.size], both[:, places.size :], _MOST_PRODUCTS // terms.size
        for part in (slice(start, start + step) for start in range(0, places.size, step)):
            rows = (terms @ across[:, part]).reshape(len(values), self._nodes, -1)
            np.einsum("dnp,np->dp", rows, up[:, part], out=values[:, part])
        return values.reshape(-1, *places.shape) if places.size else values

    def on_grid(self, columns: int, rows: int, strip: int) -> Iterator[list[Array]]:
        """The values on a regular grid from corner to corner, `strip` rows at a time."""
        along_rows, down = self._series @ _evenly(self._nodes, columns), _evenly(self._nodes, rows).T
        for start in range(0, rows, strip):
            yield [down[start : start + strip] @ function for function in along_rows]


def least_scale(derivatives: Array) -> Array:
    """The lesser of the scales along the meridian and the parallel."""
    return np.hypot(derivatives[0:4:2], derivatives[1:4:2]).min(axis=0)


def polynomials(places: Array, count: int) -> Array:
    """The first `count` Chebyshev polynomials at `places`, in one row each."""
    table, twice = np.ones((count, places.size)), 2 * places
    table[1] = places
    for order in range(2, count):
        np.subtract(twice * table[order - 1], table[order - 2], out=table[order])
    return table


@lru_cache(maxsize=8)
def fitting_matrix(nodes: int) -> Array:
    """The matrix that takes values at the Chebyshev–Lobatto nodes to Chebyshev coefficients."""
    return np.linalg.inv(polynomials(sample_places(nodes)[:nodes].real, nodes).T)


@lru_cache(maxsize=64)
def _evenly(nodes: int, count: int) -> Array:
    return polynomials(np.linspace(-1, 1, count), nodes)
