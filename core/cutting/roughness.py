"""Where a map is smooth and where it is near an edge, from the second differences of a lattice's images."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .globe_lattice import ROWS, GlobeLattice, directions

_ROUGH = 0.3  # a second difference, as a share of the first
_GATHERED = 0.95  # the length of the mean of unit vectors that lie within some 25° of it


class Roughness:
    """The roughness of a map whose lattice has these `images`, of which it shows those that are flagged."""

    @np.errstate(invalid="ignore")
    def __init__(self, lattice: GlobeLattice, images: Array, is_shown: Array) -> None:
        self._lattice = lattice
        sides = [(np.roll(images, 1, axis), np.roll(images, -1, axis)) for axis in (0, 1)]
        bends = [np.abs(before - 2 * images + after) for before, after in sides]
        down, across = (bend > _ROUGH * np.abs(after - before) for bend, (before, after) in zip(bends, sides))
        down[[0, -1]], across[:, [0, -1]] = False, across[:, [0, -1]] & lattice.box.is_ring
        is_rough, is_at_end = (down | across) & is_shown, lattice.widened(~is_shown)
        rough = directions(lattice.nodes[is_rough & ~is_at_end])
        #: True if a cut surely crosses the lattice. Round an antipode it is rough too, but only in one place.
        self.has_cut = bool(np.linalg.norm(rough.sum(axis=1)) < _GATHERED * rough.shape[1])
        #: True if all but a few nodes are on the map, and no cut parts them.
        self.is_seamless = not self.has_cut and np.count_nonzero(~is_shown) < ROWS / 4
        self._near_edge = lattice.widened(is_rough) | is_at_end
        twists = np.abs(np.roll(images, (1, 1), (0, 1)) - sides[0][0] - sides[1][0] + images)
        # A line sags by an eighth of its second difference, so this is on the safe side by a factor of 8.
        sags = lattice.widened(np.nan_to_num(sum(bends) + twists)) / min(lattice.cell.real, lattice.cell.imag) ** 2
        self._bending = np.where(self._near_edge, np.inf, sags)
        self._bending[[0, 1, -2, -1]] = np.inf

    def is_near_edge(self, places: Array) -> Array:
        """A mask of the places within a few degrees of a cut or a singular point, or of where the map ends."""
        return self._near_edge.ravel()[self._lattice.nearest(places)]

    def bending(self, places: Array) -> Array:
        """The most that a straight line of 1° in longitude and latitude can sag on the map, from each place."""
        return self._bending.ravel()[self._lattice.nearest(places)]
