"""Elevation factors on a lattice that covers the part of an area which has heights, however small that is."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...angles import wrap
from ...arrays import Array, Pair, as_complex
from ...distortion.tiles import Tile
from ...errors import NoHeights
from ..datum_shifts.routes import datum_shift
from ..ground.ground import Ground
from .area import Area

BLOCK = 12  # its rows and columns are multiples of this
_SMALLER = 0.6  # of a window's area: a smaller one is worth a lattice of its own
_SPARSE = 0.1  # of the nodes: where fewer have heights, the lattice is made denser
_DENSER, _DENSEST = 4, 8  # times as many nodes to a side. The second only searches
_NARROWINGS = 3
_OUTLINE_POINTS, _MARGIN = 33, 0.005  # to a side of a DEM, and the share by which it may bulge between them
_MOST_OBLONG = 4


class Window(NamedTuple):
    """A rectangle in an area's plane, by two corners."""

    low: complex
    high: complex

    @classmethod
    def of(cls, area: Area) -> Window:
        flat, box = area.rectangle, area.frame_box
        if flat:
            return cls(complex(flat.left, flat.bottom), complex(flat.right, flat.top))
        return cls(complex(box.west, box.south), complex(box.west + box.width, box.north))

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def area(self) -> float:
        return max(self.size.real, 0) * max(self.size.imag, 0)

    def around(self, points: Array, margin: complex) -> Window:
        """The part of the window that holds `points` with a margin, widened if it would be a mere strip."""
        low, high = (complex(pick(points.real), pick(points.imag)) for pick in (np.min, np.max))
        part = self._clipped(low - margin, high + margin)
        width, height = part.size.real, part.size.imag
        extra = complex(max(height / _MOST_OBLONG - width, 0), max(width / _MOST_OBLONG - height, 0)) / 2
        return self._clipped(part.low - extra, part.high + extra) if part.area else part

    def _clipped(self, low: complex, high: complex) -> Window:
        return Window(
            complex(max(low.real, self.low.real), max(low.imag, self.low.imag)),
            complex(min(high.real, self.high.real), min(high.imag, self.high.imag)),
        )


class HeightLattice:
    """A lattice of about (`nodes` × `density`)² elevation factors over `window`, with NaN for voids."""

    def __init__(self, area: Area, ground: Ground, window: Window, nodes: int, density: int = 1) -> None:
        self.window, self.density, size = window, density, window.size
        self._is_in_degrees = not area.rectangle
        cosine = 1 if area.rectangle else math.cos(math.radians(np.clip(0, window.low.imag, window.high.imag)))
        stretch = math.sqrt(np.clip(size.real / size.imag * cosine, 1 / 9, 9))
        columns, rows = (BLOCK * math.ceil(density * count / BLOCK) for count in (nodes * stretch, nodes / stretch))
        self.step = complex(size.real / (columns - 1), size.imag / (rows - 1))

        def locate(at_columns: Array, at_rows: Array) -> Pair:
            return area.locate(self.points(at_columns, at_rows))

        lon, lat = np.radians(locate(np.full(2, columns / 2), rows / 2 + np.array([-0.5, 0.5])))
        arc = np.abs(np.diff(np.exp(1j * lon))) * np.cos(lat[0]) + 1j * np.diff(lat)
        #: The distance between two nodes, in metres on the ground.
        self.spacing = float(np.nan_to_num(np.abs(arc[0]), nan=math.pi / rows)) * area.study.ellipsoid.a
        self.factors = ground.factors_on(Tile(0, 0, columns, rows), locate, self.spacing, may_skip=True)
        self.known = np.isfinite(self.factors)

    @classmethod
    def where_known(cls, area: Area, ground: Ground, nodes: int) -> HeightLattice:
        """A lattice over the whole area, or else over the part that has heights. Raises `NoHeights` if none has."""
        lattice = cls(area, ground, Window.of(area), nodes)
        if lattice.known.all():
            return lattice
        window = _under_dem(area, ground, lattice)
        if not window.area:
            raise NoHeights(ground.name)
        if window.area < (_SMALLER if lattice.known.any() else 1) * lattice.window.area:
            lattice = cls(area, ground, window, nodes)
        for remaining in range(_NARROWINGS, -1, -1):
            if lattice.known.mean() < _SPARSE:
                lattice = cls(area, ground, lattice.window, nodes, _DENSER)
            if not lattice.known.any() and ground.cell < lattice.spacing:
                lattice = cls(area, ground, lattice.window, nodes, _DENSEST)
            if not lattice.known.any():
                raise NoHeights(ground.name)
            window = lattice.window.around(lattice.known_corners(), lattice.step)
            if not remaining or window.area > _SMALLER * lattice.window.area:
                break
            lattice = cls(area, ground, window, nodes)
        return lattice

    def points(self, columns: Array, rows: Array) -> Array:
        """The points of the area's plane at columns and rows."""
        return self.window.low + columns * self.step.real + 1j * rows * self.step.imag

    def places(self, points: Array) -> Pair:
        """The columns and rows of points in the area's plane."""
        east, north = points.real - self.window.low.real, points.imag - self.window.low.imag
        if self._is_in_degrees:
            half = self.window.size.real / 2
            east = wrap(east - half) + half
        return east / self.step.real, north / self.step.imag

    def known_corners(self) -> Array:
        """Two corners of the rectangle that holds the nodes with heights."""
        return self.points(*(np.flatnonzero(self.known.any(axis=axis))[[0, -1]] for axis in (0, 1)))


def _under_dem(area: Area, ground: Ground, whole: HeightLattice) -> Window:
    """The part of the area that the DEM's rectangle may reach. It is all of it if there is any doubt."""
    dem = ground.dem
    if dem is None:
        return whole.window
    to_study = datum_shift(dem.projector, area.study, ground.conversion.context)
    lon, lat = area.shift.back(*to_study(*dem.projector.locate(*dem.lattice(_OUTLINE_POINTS))))
    if area.rectangle:
        points = as_complex(*area.rectangle.projector.place(lon, lat))
    else:
        middle = (whole.window.low + whole.window.high).real / 2
        points = as_complex(middle + wrap(lon - middle), lat)
    if not np.isfinite(points).all():
        return whole.window
    grid = points.reshape(_OUTLINE_POINTS, -1)
    size, steps = (
        complex(np.ptp(points.real), np.ptp(points.imag)),
        [np.abs(np.diff(grid, axis=axis)) for axis in (0, 1)],
    )
    if max(step.max() for step in steps) > abs(size) / 8:  # a cut or a pole of the map is on the DEM
        return whole.window
    return whole.window.around(np.append(points, whole.known_corners() if whole.known.any() else []), _MARGIN * size)
