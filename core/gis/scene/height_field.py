"""The elevation factor over an area: as it is, for figures, and generalised, for lines."""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Array
from ...distortion.measures import COMBINED
from ...ground.generalising import extended, generalised
from ...ground.surfaces import in_grid
from ...text import format_number, mark, tr
from ...thinning import extremes_per_block
from ..ground.ground import Ground
from .area import Area
from .distortion_field import AreaInterpolation
from .height_lattice import BLOCK, HeightLattice, Window

_HALF_PEAK = 2.355  # a Gaussian's width at half its height, in standard deviations
_LOCATED = 1e-3  # of the spacing
_FEWEST_CELLS = 20  # across a map: with fewer, the lines show the DEM's grid and not the land

GENERALISED = mark("The lines follow the terrain averaged over {width}, which is up to {height} off.")
TOO_COARSE = mark("{name} is too coarse for this area: its cells are {size} across.")


class HeightField:
    """Elevation factors on a lattice of about `nodes`², over the part of the area's plane that has heights."""

    def __init__(self, area: Area, ground: Ground, nodes: int, interpolation: AreaInterpolation) -> None:
        self._area, self._ground, self._radius = area, ground, area.study.ellipsoid.a
        self._interpolation = interpolation
        self.lattice = HeightLattice.where_known(area, ground, nodes)
        self.spacing, self._true = self.lattice.spacing, self.lattice.factors
        #: True if all of the area has heights.
        self.is_complete = self.lattice.window == Window.of(area) and bool(self.lattice.known.all())
        smooth, self._sigma = generalised(self._true, math.inf if ground.is_level else COMBINED.perceptible)
        self._smooth = extended(smooth)  # so that lines run on from the last node to the edge of the heights

    def true(self, points: Array) -> Array:
        """The elevation factor at the node nearest to each point, since a mean of several would level the ground."""
        columns, rows = (np.round(places) for places in self.lattice.places(points))
        inside = (columns >= 0) & (columns < self._true.shape[1]) & (rows >= 0) & (rows < len(self._true))
        factors = np.full(points.shape, np.nan)
        factors[inside] = self._true[rows[inside].astype(np.intp), columns[inside].astype(np.intp)]
        return factors

    def smooth(self, points: Array) -> Array:
        """The elevation factor of the generalised terrain at points of the area's plane."""
        return in_grid(self._smooth, *self.lattice.places(points))

    def finer(self, points: Array) -> Array:
        """The elevation factor from the DEM itself, which tells better than the lattice where its heights end."""
        lon, lat = self._interpolation.roughly_located(points, math.degrees(_LOCATED * self.spacing / self._radius))
        heights = self._ground.heights(lon, lat, self.spacing / 2)
        return self._area.study.ellipsoid.elevation_factor(np.radians(lat), heights)

    def has_height(self, points: Array) -> Array:
        """Flags the points that have both a true height and a generalised one."""
        return np.isfinite(self.finer(points) + self.smooth(points))

    def has_heights_among(self, corners: Array) -> Array:
        """Flags the rows of points whose bounding rectangle holds a node with a height."""
        counts = np.pad(self.lattice.known.cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))  # a summed-area table
        (left, right), (top, bottom) = (
            np.clip([places.min(axis=1), places.max(axis=1) + 2], 0, last).astype(np.intp)
            for places, last in zip(self.lattice.places(corners), self._true.shape[::-1])
        )
        return counts[bottom, right] - counts[top, right] - counts[bottom, left] + counts[top, left] > 0

    def peaks(self) -> Array:
        """The highest and the lowest point of each part of the lattice."""
        rows, columns = extremes_per_block(self._true, BLOCK)
        return self.lattice.points(columns, rows)[self.lattice.known[rows, columns]]

    @property
    def width(self) -> str:
        """The width over which the terrain was averaged, such as “5 km”, or else an empty text."""
        return _rough_length(_HALF_PEAK * self._sigma * self.spacing) if self._sigma else ""

    @property
    def generalisation(self) -> str:
        """A sentence on how far the terrain was averaged and what error that makes, or else an empty text."""
        if not self._sigma:
            return ""
        height = float(np.fmax.reduce(np.abs(self._true - self._smooth), axis=None)) * self._radius
        return tr(GENERALISED).format(width=self.width, height=_rough_length(height))

    @property
    def coarseness(self) -> str:
        """A warning if the DEM has too few cells for the area, or else an empty text."""
        dem = self._ground.dem
        if dem is None or dem.cell * _FEWEST_CELLS < self.spacing * math.sqrt(self._true.size):
            return ""
        return tr(TOO_COARSE).format(name=dem.name, size=_rough_length(dem.cell))


def _rough_length(metres: float) -> str:
    rounded = float(f"{metres:.2g}")
    return f"{format_number(rounded / 1000)} km" if rounded >= 3000 else f"{format_number(rounded)} m"
