"""The ground near a territory, which is all that a design made for it has to answer for."""

from __future__ import annotations

from dataclasses import astuple, dataclass

import numpy as np

from ..arrays import Array
from ..geobox import GeoBox
from ..projections.gauss_sphere import unit_vectors
from ..thinning import grid_cells, one_per_cell
from .territory import Territory

_REACH = 0.02  # of the territory's length
_CELLS = 64
_SAME_BOX = 0.02  # of its size


@dataclass(frozen=True, eq=False)
class Surroundings:
    """A territory with a narrow buffer round it, or else its bounding box with such a buffer."""

    box: GeoBox
    #: Unit vectors to points of the territory, and how far from them it reaches, in radians. Without them it is `box`.
    vectors: Array | None = None
    reach: float = 0.0

    @classmethod
    def of(cls, box: GeoBox, territory: Territory | None) -> Surroundings:
        """The surroundings of `territory` if it has the `box` that a designed CRS stores, or else those of the box."""
        size = max(box.width * box.widest_cosine, box.height)
        is_same = territory and np.allclose(astuple(territory.box), astuple(box), 0, _SAME_BOX * size + 2e-4)
        wide = box.widened(_REACH * size / max(np.cos(np.radians(max(box.north, -box.south))), 0.1), _REACH * size)
        if territory is None or not is_same or not territory.joined.any():
            return cls(wide)
        points = territory.dense.take(np.arange(len(territory.dense.lon))[::-1])  # so that a cell keeps an edge point
        points = points.take(one_per_cell(grid_cells(points.lon, points.lat, territory.box, _CELLS)))
        return cls(wide, unit_vectors(*np.radians([points.lon, points.lat])), float(np.radians(_REACH * size)))

    def holds(self, lon: Array, lat: Array) -> Array:
        """Flags the longitudes and latitudes that lie in the surroundings."""
        held = np.array(self.box.contains(lon, lat))
        if self.vectors is not None and held.any():
            nearness = unit_vectors(*np.radians([lon[held], lat[held]])).T @ self.vectors
            held[held] = nearness.max(axis=1) >= np.cos(self.reach)
        return held
