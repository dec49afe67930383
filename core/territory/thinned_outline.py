"""A territory's outline, thinned for the small maps of a report."""

from __future__ import annotations

import numpy as np

from ..arrays import Pair
from ..geobox import GeoBox
from ..thinning import grid_cells, one_per_cell
from .outlines import Outlines

_SKETCH_CELLS = 260
_MOST_SKETCHED, _SMALL_SHAPE = 100_000, 12  # vertices


def thinned_outline(outlines: Outlines, box: GeoBox) -> Pair:
    """The longitudes and latitudes of about one vertex to each cell of a grid over `box`, with NaN between lines."""
    lon, lat = outlines.x, outlines.y
    cells = grid_cells(lon, lat, box, _SKETCH_CELLS)
    starts, ends = np.append(True, ~outlines.joined), np.append(~outlines.joined, True)
    kept = np.flatnonzero(starts | ends | (np.diff(cells, prepend=-1) != 0))
    if len(kept) > _MOST_SKETCHED:  # of very many small shapes, one is kept from each cell
        is_drawn = np.zeros(len(outlines.roles), bool)
        first_cells = grid_cells(lon[starts], lat[starts], box, _SKETCH_CELLS // 2)
        is_drawn[outlines.run[starts][one_per_cell(first_cells)]] = True
        is_drawn |= np.bincount(outlines.run[kept], minlength=len(is_drawn)) > _SMALL_SHAPE
        kept = kept[is_drawn[outlines.run[kept]]]
    breaks = np.flatnonzero(starts[kept])
    return np.insert(lon[kept], breaks, np.nan), np.insert(lat[kept], breaks, np.nan)
