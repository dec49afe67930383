"""The height factor over an area: as it is, for figures, and generalised, for lines."""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Array, Pair
from ...distortion.measures import COMBINED
from ...distortion.tiles import Tile
from ...ground.generalising import generalised
from ...ground.surfaces import in_grid
from ...text import format_number, tr
from ...thinning import extremes_per_block
from ..ground.ground import Ground
from .area import Area

_HALF_PEAK = 2.355  # a Gaussian's width at half its height, in standard deviations
_PEAK_BLOCK = 12  # nodes to a side of a block, whose highest and lowest are kept
_FEWEST_CELLS = 20  # across a map: with fewer, the lines show the DEM's grid and not the land


class Terrain:
    """On a lattice of about `nodes`² in the area's plane."""

    def __init__(self, area: Area, ground: Ground, nodes: int) -> None:
        flat, box = area.rectangle, area.frame_box
        self._ground, self._radius, self._is_ring = ground, area.study.ellipsoid.a, not flat and box.is_ring
        self._low = complex(flat.left, flat.bottom) if flat else complex(box.west, box.south)
        size = complex(flat.width, flat.height) if flat else complex(box.width, box.height)
        stretch = math.sqrt(np.clip(size.real / size.imag * (1 if flat else box.widest_cosine), 1 / 9, 9))
        columns, rows = (_PEAK_BLOCK * math.ceil(each / _PEAK_BLOCK) for each in (nodes * stretch, nodes / stretch))
        self._step = complex(size.real / (columns - 1), size.imag / (rows - 1))

        def locate(at_columns: Array, at_rows: Array) -> Pair:
            return area.locate(self._points(at_columns, at_rows))

        lon, lat = np.radians(locate(np.full(2, columns / 2), rows / 2 + np.array([-0.5, 0.5])))
        arc = np.abs(np.diff(np.exp(1j * lon))) * np.cos(lat[0]) + 1j * np.diff(lat)
        #: Between two nodes, in metres on the ground.
        self.spacing = float(np.nan_to_num(np.abs(arc[0]), nan=math.pi / rows)) * self._radius
        self._true = ground.factors_on(Tile(0, 0, columns, rows), locate, self.spacing, may_skip=True)
        self._smooth, self._sigma = generalised(self._true, math.inf if ground.is_level else COMBINED.perceptible)

    def true(self, points: Array) -> Array:
        """At the nearest node, since a mean of several would level the ground."""
        columns, rows = (np.round(each).astype(np.intp) for each in self._place(points))
        return self._true[np.clip(rows, 0, len(self._true) - 1), np.clip(columns, 0, self._true.shape[1] - 1)]

    def smooth(self, points: Array) -> Array:
        return in_grid(self._smooth, *self._place(points))

    def peaks(self) -> Array:
        """The highest and the lowest point of each part of the lattice."""
        rows, columns = extremes_per_block(self._true, _PEAK_BLOCK)
        return self._points(columns, rows).ravel()

    @property
    def width(self) -> str:
        """That over which it was averaged, in words, or nothing."""
        return _rough_length(_HALF_PEAK * self._sigma * self.spacing) if self._sigma else ""

    @property
    def generalisation(self) -> str:
        """The same as a sentence, with what that costs."""
        if not self._sigma:
            return ""
        height = float(np.fmax.reduce(np.abs(self._true - self._smooth), axis=None)) * self._radius
        text = tr("The lines follow the terrain averaged over {width}, which is up to {height} off.")
        return text.format(width=self.width, height=_rough_length(height))

    @property
    def coarseness(self) -> str:
        """A warning if the DEM has too few cells for the area, or nothing."""
        dem = self._ground.dem
        if dem is None or dem.cell * _FEWEST_CELLS < self.spacing * math.sqrt(self._true.size):
            return ""
        text = tr("{name} is too coarse for this area: its cells are {size} across.")
        return text.format(name=dem.name, size=_rough_length(dem.cell))

    def _points(self, columns: Array, rows: Array) -> Array:
        return self._low + columns * self._step.real + 1j * rows * self._step.imag

    def _place(self, points: Array) -> Pair:
        east, north = points.real - self._low.real, points.imag - self._low.imag
        return (east % 360 if self._is_ring else east) / self._step.real, north / self._step.imag


def _rough_length(metres: float) -> str:
    rounded = float(f"{metres:.2g}")
    return f"{format_number(rounded / 1000)} km" if rounded >= 3000 else f"{format_number(rounded)} m"
