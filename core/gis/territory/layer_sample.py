"""Places all over a layer that is read in batches, in constant memory."""

from __future__ import annotations

from contextlib import suppress

import numpy as np
from qgis.core import QgsGeometry

from ...angles import wrap
from ...arrays import Array, Pair, PointMap
from ...errors import LabError
from ...geobox import GeoBox
from ...thinning import grid_cells, one_per_cell
from ..layers.reader import Batch
from ..projectors.base_projector import Projector
from .territory_reader import territory_of

_CELLS = 160  # to a side of the grid in which one vertex stands for all
_MOST_WAITING = 50_000  # vertices that are thinned together
_LARGEST = 12  # features whose edges and insides count too. Smaller ones lie near their own vertices


class LayerSample:
    """An even sample of a layer in the CRS `own`. The datum shift `shift` leads from there to the batches' datum."""

    def __init__(self, own: Projector, shift: PointMap) -> None:
        self._own, self._shift = own, shift
        self._vertices: list[Pair] = [(np.empty(0), np.empty(0))]
        self._waiting = 0
        self._largest: list[tuple[float, QgsGeometry]] = []

    def add(self, batch: Batch) -> None:
        self._vertices.append((batch.lon, batch.lat))
        self._waiting += batch.lon.size
        if self._waiting > _MOST_WAITING:
            self._vertices, self._waiting = [_thinned(self._vertices)], 0
        if batch.shapes.roles.size < batch.lon.size:  # not only points
            self._keep_largest(batch)

    def places(self) -> Pair:
        """Longitudes and latitudes, spread about evenly."""
        if self._largest:
            with suppress(LabError):  # part of them is off the layer's own map, so the vertices must do
                territory = territory_of([[geometry for _, geometry in self._largest]], self._own)
                filled = territory.edge + territory.inside
                self._vertices.insert(0, self._shift(*_thinned([(filled.lon, filled.lat)])))
        return _thinned(self._vertices)

    def _keep_largest(self, batch: Batch) -> None:
        owner = batch.shapes.owner
        starts = np.flatnonzero(np.diff(owner, prepend=-1))
        sizes = _spans(batch.lon, starts) + _spans(batch.lat, starts)
        least = self._largest[-1][0] if len(self._largest) == _LARGEST else 0
        larger = (at for at in np.argsort(-sizes)[:_LARGEST] if sizes[at] > least)
        self._largest += [(sizes[at], batch.features[owner[starts[at]]].geometry()) for at in larger]
        self._largest = sorted(self._largest, key=lambda sized: -sized[0])[:_LARGEST]


def _thinned(parts: list[Pair]) -> Pair:
    lon, lat = map(np.concatenate, zip(*parts))
    known = np.isfinite(lon + lat)
    lon, lat = lon[known], lat[known]
    if lon.size < _CELLS**2 // 10:
        return lon, lat
    east = wrap(lon - lon[0])  # so that a layer on the antimeridian keeps its fine grid
    chosen = one_per_cell(grid_cells(east, lat, GeoBox(east.min(), lat.min(), east.max(), lat.max()), _CELLS))
    return lon[chosen], lat[chosen]


def _spans(values: Array, starts: Array) -> Array:
    return np.maximum.reduceat(values, starts) - np.minimum.reduceat(values, starts)
