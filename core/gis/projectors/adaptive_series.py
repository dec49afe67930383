"""The Jacobian at points that arrive one at a time, from Chebyshev series that are fitted where the points fall.

The plane is a k-d tree of cells. Once enough points of a cell have been computed directly, a series is fitted round
them and checked. A cell whose series fails the check, as one does at a cut, an edge or a pole, is split in two.
"""

from __future__ import annotations

from math import acos, inf
from typing import Callable

import numpy as np

from ...arrays import Array
from ...distortion.patches import ChebyshevPatch, fitting_matrix, sample_places

_NODES = 18
_TOLERANCE = 2e-11  # of a scale, and in radians: about ten times the noise of a derivative
_SIDE = np.linspace(-1, 1, 40, endpoint=False) + 1j
_BORDER = np.concatenate([_SIDE * 1j**quarter for quarter in range(4)])  # a cut or a gap always reaches the border
_WORTH_FITTING = 48  # points: a fit costs about as much as computing 100 ordinary ones directly
_FEWEST_TO_FIT = 12  # points that outline a box well enough, where each costs a fifth of a fit
_FIRST_MARGIN, _LATER_MARGIN = 0.15, 1.0  # of the size of a box: points that have left one go on, as a traverse does
# Where nothing fits, as on Robinson's map, trying must cost little. So a failed fit is paid for from a credit.
_CREDIT_PER_SUCCESS, _CREDIT_PER_POINT = 3.0, 2e-4


class _BoxSeries(ChebyshevPatch):
    """A patch whose terms are also laid out for the fewest calls of numpy at a single point."""

    def __init__(self, series: Array) -> None:
        super().__init__(series)
        self.rows, self.count = series.shape[:2]
        self.terms = series.reshape(-1, self.count)
        #: The matrix that takes two angles to all the multiples of the first, and then of the second.
        self.orders = np.kron(np.eye(2), np.arange(self.count)[:, None])


class _Cell:
    """A rectangle of the plane, which either has two halves or may have a series over a box inside it."""

    def __init__(self, low: Array, high: Array) -> None:
        self.low, self.high = low, high
        #: Whether it is cut across x, the coordinate of the cut, and the cells below and above the cut.
        self.halves: tuple[bool, float, _Cell, _Cell] | None = None
        #: The series, and the middle and the half size of its box in x and y.
        self.fit: tuple[_BoxSeries, float, float, float, float] | None = None
        self.missed: list[tuple[float, float]] = []


class AdaptiveSeries:
    """An interpolant of `function`, which gives rows of the four derivatives and then of any angles in radians.

    Nothing is fitted past ±`reach` in x and y, and no box has a side shorter than `least_size`.
    It gives up after about `tries` failed fits in a row, until thousands more points have come.
    Threads may share it, since a cell's series or halves are replaced in one assignment.
    """

    def __init__(
        self,
        function: Callable[[Array, Array], Array],
        least_size: float,
        tries: int,
        reach: tuple[float, float] = (inf, inf),
    ) -> None:
        self._function, self._least_size, self._reach = function, least_size, reach
        self._root = _Cell(-np.array(reach), np.array(reach))
        self._credit = float(tries)

    def at(self, x: float, y: float) -> list[float] | None:
        """The function's values at a point, or None if no series covers it."""
        cell = self._root
        while cell.halves:  # as in `_cell_of`, whose call would take a tenth of the time
            is_across_x, cut, below, above = cell.halves
            cell = below if (x if is_across_x else y) < cut else above
        if cell.fit is None:
            return None
        series, middle_x, middle_y, half_x, half_y = cell.fit
        u, v, count = (x - middle_x) / half_x, (y - middle_y) / half_y, series.count
        if not (-1 <= u <= 1 and -1 <= v <= 1):
            return None
        polynomials = np.cos(series.orders.dot((acos(u), acos(v))))  # Tₙ(u) = cos(n arccos u)
        rows = series.terms.dot(polynomials[:count]).reshape(series.rows, count)
        values: list[float] = rows.dot(polynomials[count:]).tolist()
        return values

    def covers(self, x: float, y: float) -> bool:
        """True if `at` has values for the point."""
        fit = self._cell_of(x, y).fit
        return fit is not None and abs(x - fit[1]) <= fit[3] and abs(y - fit[2]) <= fit[4]

    def notice(self, x: float, y: float, *, was_costly: bool = False) -> None:
        """Count a point of the map that no series covered, and fit one if its cell has had enough of them."""
        self._credit += _CREDIT_PER_POINT
        if self._credit < 1 or not (abs(x) < self._reach[0] and abs(y) < self._reach[1]):
            return
        cell = self._cell_of(x, y)
        missed = cell.missed
        missed.append((x, y))
        if len(missed) >= (_FEWEST_TO_FIT if was_costly else _WORTH_FITTING):
            cell.missed = []
            self._credit += _CREDIT_PER_SUCCESS if self._fit_or_split(cell, missed[:]) else -1

    def _cell_of(self, x: float, y: float) -> _Cell:
        cell = self._root
        while cell.halves:
            is_across_x, cut, below, above = cell.halves
            cell = below if (x if is_across_x else y) < cut else above
        return cell

    @np.errstate(all="ignore")
    def _fit_or_split(self, cell: _Cell, missed: list[tuple[float, float]]) -> bool:
        """Fit a series round the missed points and the cell's old box. True if it passes the check."""
        middle, half = self._box(cell, missed)
        places = np.concatenate([sample_places(_NODES), _BORDER])
        samples = self._function(middle[0] + places.real * half[0], middle[1] + places.imag * half[1])
        inside, border = np.split(samples, [-len(_BORDER)], axis=1)
        is_on_map = np.isfinite(samples).all()
        allowed = _allowed_errors(samples)
        series = _BoxSeries.within(inside, _NODES, allowed) if is_on_map else None
        if isinstance(series, _BoxSeries) and (np.abs(series.at(_BORDER) - border).max(axis=1) <= allowed).all():
            cell.fit = series, float(middle[0]), float(middle[1]), float(half[0]), float(half[1])
            return True
        axis = _rougher_axis(inside) if is_on_map else int(half.argmax())
        if half[axis] > self._least_size:
            _split(cell, axis, float(middle[axis]), missed)
        return False

    def _box(self, cell: _Cell, missed: list[tuple[float, float]]) -> tuple[Array, Array]:
        """The middle and the half size of the box to fit."""
        low, high = np.min(missed, axis=0), np.max(missed, axis=0)
        below = above = _FIRST_MARGIN * (high - low)
        if cell.fit:  # the old box grows only on the sides by which points have left it
            middle, half = np.reshape(cell.fit[1:], (2, 2))
            old_low, old_high = np.clip([middle - half, middle + half], cell.low, cell.high)
            low, high = np.minimum(low, old_low), np.maximum(high, old_high)
            below, above = _LATER_MARGIN * (high - low) * [low < old_low, high > old_high]
        widening = np.maximum(self._least_size - (high - low), 0) / 2
        low, high = np.maximum(low - below - widening, cell.low), np.minimum(high + above + widening, cell.high)
        return (low + high) / 2, (high - low) / 2


def _allowed_errors(samples: Array) -> Array:
    """The tolerance of each row. Rounding does not shrink with a scale that is far below the other one."""
    east, north = np.hypot(samples[0:4:2], samples[1:4:2])
    per_east, per_north = (np.maximum(scale, np.sqrt(east * north)).min() for scale in (east, north))
    return _TOLERANCE * np.array([per_east, per_east, per_north, per_north, *np.ones(len(samples) - 4)])


def _rougher_axis(samples: Array) -> int:
    """The axis, 0 for x or 1 for y, along which the last terms of the series are the larger."""
    last, at_nodes = fitting_matrix(_NODES)[-2:], samples[:, : _NODES**2].reshape(-1, _NODES, _NODES)
    return int(np.abs(last @ at_nodes).max() > np.abs(at_nodes @ last.T).max())


def _split(cell: _Cell, axis: int, cut: float, missed: list[tuple[float, float]]) -> None:
    """Give a cell two halves, which inherit its series and its missed points."""
    is_cut = np.arange(2) == axis
    below, above = _Cell(cell.low, np.where(is_cut, cut, cell.high)), _Cell(np.where(is_cut, cut, cell.low), cell.high)
    below.fit = above.fit = cell.fit
    for point in missed:
        (below if point[axis] < cut else above).missed.append(point)
    cell.halves = axis == 0, cut, below, above
