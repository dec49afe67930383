"""Edges as straight lines on a grid, beside the images of their geodesics."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..angles import wrap
from ..arrays import Array, PointMap, as_complex
from ..distortion.jacobian import Jacobian
from ..distortion.measures import Distortion
from .geodesics import GeodesicLines
from .whole_turns import EdgeLines

_SHORT, _PROLONGED = 1.0, 20.0  # metres
_ROUNDING = 1e-6  # metres: more than a longitude and a latitude can lose
_BENT = 0.02  # of a chord, by which its middle may miss the geodesic's without a search for a cut
_BOWED = 0.005  # of a chord, which a line in a zone of UTM reaches at about 5000 km
_PIECES, _ROUNDS = 16, 6  # they narrow a cut down to 10⁻⁷ of the edge
_GAP, _STRAIGHT = 1e-3, 1e-7  # of a chord


class MapGrid(NamedTuple):
    """A projection, in metres east and north."""

    forward: PointMap
    inverse: PointMap
    measure: Callable[[Array, Array], Distortion]


class Directions(NamedTuple):
    """The grid bearing t, the azimuths, the convergence and t − T of each edge, in radians. NaN means none."""

    bearing: Array
    azimuth: Array
    back_azimuth: Array
    convergence: Array
    arc_to_chord: Array
    back_arc_to_chord: Array


class Chords:
    """The straight lines on a grid between complex `starts` and `ends`, with their lengths and directions.

    An edge that crosses the map's cut has no chord, nor has a curved whole turn.
    """

    @np.errstate(invalid="ignore", divide="ignore")
    def __init__(self, grid: MapGrid, lines: EdgeLines, starts: Array, ends: Array) -> None:
        self._grid, self._lines = grid, lines
        misses = _middle_misses(grid, lines, starts, ends)
        self.is_cut = _crosses_cut(grid, lines, starts, ends, misses)
        turns = np.flatnonzero(lines.is_turn & np.isfinite(starts + ends))
        self.is_cut[turns] |= _leaves_chord(grid, lines, turns, starts[turns], ends[turns])
        #: Whether the geodesic's image is far from straight.
        self.is_bowed = (np.abs(misses.imag) > _BOWED) & ~self.is_cut & ~lines.is_turn
        self._chords = np.where(self.is_cut, np.nan, ends - starts)
        self.length = np.abs(self._chords)
        # Longitudes are rounded to nanometres, which would show in the scale and the azimuth of a very short edge.
        # So it takes them from a longer one, on the same straight line and with the same middle.
        short = np.flatnonzero((self.length > 0) & (self.length < _SHORT))
        middle, reach = (starts + ends)[short] / 2, self._chords[short] / self.length[short] * _PROLONGED / 2
        first, last = (grid.inverse(point.real, point.imag) for point in (middle - reach, middle + reach))
        self._prolonged, self._short = GeodesicLines(lines.ellipsoid, *first, *last), short
        lengths = self._prolonged.length * self.length[short] / _PROLONGED
        self._is_mended = np.abs(lengths - lines.length[short]) < _ROUNDING
        #: The length of the geodesic.
        self.geodesic = lines.length.copy()
        self.geodesic[short[self._is_mended]] = lengths[self._is_mended]

    @np.errstate(invalid="ignore")
    def directions(self, at_starts: Distortion, at_ends: Distortion) -> Directions:
        """The directions of the edges, given the distortion at their two ends."""
        bearing = np.where(self.length > 0, np.arctan2(self._chords.real, self._chords.imag), np.nan)
        azimuths, jacobians = (
            [azimuth.copy() for azimuth in self._lines.azimuths],
            (at_starts.jacobian, at_ends.jacobian),
        )
        turns = [_turn(bearing, *at_end) for at_end in zip(jacobians, azimuths)]
        longer, mended = self._prolonged, self._short[self._is_mended]
        if mended.size:
            places = (longer.lon1, longer.lat1), (longer.lon2, longer.lat2)
            for end, (place, azimuth) in enumerate(zip(places, longer.azimuths)):
                turn = _turn(bearing[self._short], self._grid.measure(*place).jacobian, azimuth)[self._is_mended]
                turns[end][mended] = turn * self.length[mended] / _PROLONGED
                azimuths[end][mended] = _azimuth(jacobians[end], bearing - turns[end])[mended]
        return Directions(bearing, azimuths[0], azimuths[1] + np.pi, np.radians(at_starts["converg"]), *turns)


def _turn(bearing: Array, jacobian: Jacobian, azimuth: Array) -> Array:
    """The arc-to-chord correction t − T in radians, where T is the grid bearing of the projected `azimuth`."""
    (xe, ye, xn, yn), east, north = jacobian, np.sin(azimuth), np.cos(azimuth)
    return (bearing - np.arctan2(xe * east + xn * north, ye * east + yn * north) + np.pi) % (2 * np.pi) - np.pi


def _azimuth(jacobian: Jacobian, bearing: Array) -> Array:
    """The azimuth of the direction that has this grid bearing once it is projected."""
    (xe, ye, xn, yn), x, y = jacobian, np.sin(bearing), np.cos(bearing)
    sense = np.sign(xe * yn - xn * ye)
    return np.arctan2(sense * (yn * x - xn * y), sense * (xe * y - ye * x))


def _leaves_chord(grid: MapGrid, lines: EdgeLines, which: Array, starts: Array, ends: Array) -> Array:
    """Whether the image of each whole turn does not run from one end of its chord to the other, as on a polar map."""
    if not which.size:
        return np.zeros(0, bool)
    images = _images(grid, lines, np.repeat(which, _PIECES), np.tile((np.arange(_PIECES) + 0.5) / _PIECES, which.size))
    shares = (images.reshape(-1, _PIECES) - starts[:, None]) / (ends - starts)[:, None]
    is_level = lines.lat1[which] == lines.lat2[which]
    is_on_chord = (np.abs(shares - 0.5) < 0.5) & ((np.abs(shares.imag) < _STRAIGHT) | ~is_level[:, None])
    return ~is_on_chord.all(axis=1)


def _images(grid: MapGrid, lines: GeodesicLines, which: Array, shares: Array) -> Array:
    points = lines.at(which, shares)
    return as_complex(*grid.forward(wrap(lines.lon1[which] + points.east), points.lat))


def _middle_misses(grid: MapGrid, lines: GeodesicLines, starts: Array, ends: Array) -> Array:
    """The offset from the middle of each chord to its projected geodesic's: along it and across it, in chords."""
    misses, which = np.zeros(starts.size, complex), np.flatnonzero((np.abs(ends - starts) > _SHORT) & ~lines.is_on_pole)
    middles = _images(grid, lines, which, np.full(which.size, 0.5))
    misses[which] = (middles - (starts + ends)[which] / 2) / (ends - starts)[which]
    return misses


def _crosses_cut(grid: MapGrid, lines: GeodesicLines, starts: Array, ends: Array, misses: Array) -> Array:
    """Whether the geodesic's image has a gap that stays, however closely it is looked at."""
    span, is_cut = np.abs(ends - starts), np.zeros(starts.size, bool)
    which = np.flatnonzero(~(np.abs(misses) <= _BENT))
    rows, low, width, first, last = np.arange(which.size), np.zeros(which.size), 1.0, starts[which], ends[which]
    for _ in range(_ROUNDS if which.size else 0):
        width /= _PIECES
        shares = low[:, None] + np.arange(1, _PIECES) * width
        inner = _images(grid, lines, np.repeat(which, _PIECES - 1), shares.ravel()).reshape(shares.shape)
        points = np.column_stack([first, inner, last])
        widest = np.nan_to_num(np.abs(np.diff(points))).argmax(axis=1)
        low, first, last = low + widest * width, points[rows, widest], points[rows, widest + 1]
    is_cut[which] = np.abs(last - first) > _GAP * span[which]
    return is_cut
