"""The Jacobian over a rectangle as a Chebyshev series. Places in it run from −1 − i to 1 + i.

The derivatives are analytic away from cuts and edges, where a, b and ω have kinks even so.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from ..arrays import Array
from .jacobian import Jacobian


@lru_cache(maxsize=8)
def sample_places(nodes: int) -> Array:
    """Where a patch needs true values: at Lobatto's nodes, and then between them, where it errs most."""
    between = np.array([0, nodes // 3, 2 * nodes // 3, nodes - 2]) + 0.5
    sides = (-np.cos(np.pi * steps / (nodes - 1)) for steps in (np.arange(nodes), between))
    return np.concatenate([(side + 1j * side[:, None]).ravel() for side in sides])


class ChebyshevPatch:
    def __init__(self, series: Array) -> None:
        self._series, self._nodes = series, series.shape[1]

    @classmethod
    def fitted(cls, samples: Array, nodes: int, tolerance: float) -> ChebyshevPatch | None:
        """From the four derivatives at `sample_places`. None if it misses by more than `tolerance` of a scale."""
        fitting = _fitting(nodes)
        patch = cls(fitting @ samples[:, : nodes**2].reshape(4, nodes, nodes) @ fitting.T)
        checks = samples[:, nodes**2 :]
        error = np.abs(patch.at(sample_places(nodes)[nodes**2 :]) - checks).max()
        return patch if error <= tolerance * np.hypot(checks[::2], checks[1::2]).min() else None

    def at(self, places: Array) -> Jacobian:
        across, up = (_polynomials(part.ravel(), self._nodes) for part in (places.real, places.imag))
        rows = (self._series.reshape(-1, self._nodes) @ across).reshape(4, self._nodes, -1)
        return Jacobian(*np.einsum("dnp,np->dp", rows, up).reshape(4, *places.shape))

    def on_grid(self, columns: int, rows: int, strip: int) -> Iterator[Jacobian]:
        """At even steps from corner to corner, `strip` rows at a time."""
        along_rows, down = self._series @ _evenly(self._nodes, columns), _evenly(self._nodes, rows).T
        for start in range(0, rows, strip):
            yield Jacobian(*(down[start : start + strip] @ each for each in along_rows))


def _polynomials(places: Array, count: int) -> Array:
    """Chebyshev's first `count`, a row for each."""
    table, twice = np.ones((count, places.size)), 2 * places
    table[1] = places
    for order in range(2, count):
        np.subtract(twice * table[order - 1], table[order - 2], out=table[order])
    return table


@lru_cache(maxsize=8)
def _fitting(nodes: int) -> Array:
    return np.linalg.inv(_polynomials(sample_places(nodes)[:nodes].real, nodes).T)


@lru_cache(maxsize=64)
def _evenly(nodes: int, count: int) -> Array:
    return _polynomials(np.linspace(-1, 1, count), nodes)
