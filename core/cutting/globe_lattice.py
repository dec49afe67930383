"""A coarse lattice of longitudes and latitudes, and operations on arrays of values at its nodes."""

from __future__ import annotations

import numpy as np

from ..angles import wrap
from ..arrays import Array
from ..geobox import GeoBox
from ..projections.gauss_sphere import unit_vectors

COLUMNS, ROWS = 120, 60  # round an infinity, the scale passes 12 within 4.8° or more
_OFFSET = 0.3819  # of a cell: keeps the nodes off the round meridians, where the cuts are


class GlobeLattice:
    """The nodes over a box, as longitude + i·latitude in degrees. Over the world they are 3° apart."""

    def __init__(self, box: GeoBox) -> None:
        self.box, self.cell = box, complex(box.width / COLUMNS, box.height / ROWS)
        self._first = complex(box.west + _OFFSET * self.cell.real, box.south + self.cell.imag / 2)
        self.nodes = self._first + np.arange(COLUMNS) * self.cell.real + 1j * np.arange(ROWS)[:, None] * self.cell.imag

    @np.errstate(invalid="ignore")
    def nearest(self, places: Array) -> Array:
        """The flat number of the node that is nearest to each place, and of any node for NaN."""
        east, north = places.real - self._first.real, (places.imag - self._first.imag) / self.cell.imag
        if self.box.is_ring:
            columns = np.rint(east / self.cell.real).astype(np.intp) % COLUMNS
        else:
            east = wrap(east - self.box.width / 2) + self.box.width / 2
            columns = np.rint(east / self.cell.real).astype(np.intp).clip(0, COLUMNS - 1)
        return np.rint(north).astype(np.intp).clip(0, ROWS - 1) * COLUMNS + columns

    def widened(self, values: Array) -> Array:
        """The greatest of each node's value and its eight neighbours', which for flags is a dilation."""
        sides = (values[:, -1:], values[:, :1]) if self.box.is_ring else (values[:, :1], values[:, -1:])
        padded = np.concatenate([sides[0], values, sides[1]], axis=1)
        across = np.maximum(np.maximum(padded[:, :-2], padded[:, 2:]), values)
        padded = np.concatenate([across[:1], across, across[-1:]])
        return np.maximum(np.maximum(padded[:-2], padded[2:]), across)

    def components(self, flags: Array) -> Array:
        """A positive label for each connected group of flagged nodes, and 0 elsewhere, by pointer jumping."""
        labels = np.arange(1, flags.size + 1, dtype=np.intp).reshape(flags.shape) * flags
        while True:
            grown = self.widened(labels) * flags
            grown = np.append(np.intp(0), grown)[grown]
            if np.array_equal(grown, labels):
                return labels
            labels = grown


def directions(places: Array) -> Array:
    """The unit vectors of places, along a new first axis."""
    return unit_vectors(np.radians(places.real), np.radians(places.imag))
