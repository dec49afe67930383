"""The two lines between the points of a sketch, as the map shows them. Points are complex numbers, x + iy."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ...angles import wrap
from ...arrays import NOWHERE, Array, Pair, as_complex
from ...cutting.resampling import trace_lines
from ...reduction.whole_turns import EdgeLines
from ..datum_shifts.routes import Route, datum_shift
from ..geometry.shapes import Shapes
from ..reduction.drawn_edges import DrawnEdges
from ..reduction.reducing import has_grid
from ..scene.view import View
from .measurement import Sketch

#: The places, on the datum of the CRS under study, at shares of the edges with these numbers.
_Path = Callable[[Array, Array], Pair]

_NODES = 33  # on each edge, at first
_PARTS, _ROUNDS = 8, 8  # of the subdivision near the view: enough for a view of metres on the longest edge
_LONGEST_IN_VIEW = 1 / 16  # of the view's diagonal
_SMOOTHNESS = 2e-4  # of that, or of the sketch if it is larger
_WRAPPED = 1.0  # radii of the globe: a point that is drawn this far from its click was clicked past the antimeridian


class SketchLines(NamedTuple):
    """The straight lines and the geodesics of a sketch.

    Each is a list of pieces in the map's CRS, which end at its cuts and edges.
    """

    #: The lines that are straight on the grid of the CRS under study. The list is empty if that has no grid.
    straight: list[Array]
    geodesic: list[Array]


@np.errstate(invalid="ignore")
def lines_of(sketch: Sketch, view: View) -> SketchLines:
    """The lines whose lengths `Sketch.measure` gives, smooth within `view` at any zoom."""
    study, clicked = sketch.study, sketch.vertices
    lon, lat = Route(sketch.canvas, study, sketch.context)(clicked.real, clicked.imag)
    spans = DrawnEdges.of(Shapes([sketch.geometry]), 1, sketch.canvas, lon).spans_as_read()[0]
    geodesics = EdgeLines(study.ellipsoid, lon[:-1], lat[:-1], lon[1:], lat[1:], spans)

    def along_geodesics(edges: Array, shares: Array) -> Pair:
        points = geodesics.at(edges, shares)
        return wrap(lon[edges] + points.east), points.lat

    def along_chords(edges: Array, shares: Array) -> Pair:
        points = on_grid[edges] * (1 - shares) + on_grid[edges + 1] * shares
        return study.locate(points.real, points.imag)

    if not has_grid(study):
        straight = []
    elif study is sketch.canvas:
        straight = [clicked]
    else:
        on_grid = np.where(study.is_hidden(lon, lat), NOWHERE, as_complex(*study.place(lon, lat)))
        straight = _Tracer(sketch, along_chords).pieces(view)
    return SketchLines(straight, _Tracer(sketch, along_geodesics).pieces(view))


class _Tracer:
    """Draws a path on the map. A position on the path is a share of an edge, plus i times the edge's number."""

    def __init__(self, sketch: Sketch, path: _Path) -> None:
        self._canvas, self._path, self._clicked = sketch.canvas, path, sketch.vertices
        self._shift = datum_shift(sketch.study, sketch.canvas, sketch.context)
        self._edges = np.arange(self._clicked.size - 1)
        # For the start and the end of each edge. A datum shift and its reverse do not quite cancel.
        misses = np.array([self._clicked[self._edges + end] - self._image(end + 1j * self._edges) for end in (0, 1)])
        is_wrapped = np.abs(misses) * self._canvas.unit > _WRAPPED * self._canvas.ellipsoid.a
        self._misses = np.where(is_wrapped | np.isnan(misses), 0, misses)
        self._turns = np.where(is_wrapped & self._canvas.is_geographic, misses, 0)

    def pieces(self, view: View) -> list[Array]:
        diagonal = abs(view.corners[2] - view.corners[0])
        positions = self._positions(view.corners.mean(), diagonal)
        size = max(diagonal, np.abs(self._clicked - self._clicked[0]).max())
        moved = []
        # One edge at a time only where an edge must be moved by a turn, to where it was clicked.
        is_moved = self._turns.any(axis=0)
        starts = np.flatnonzero(np.diff(positions.imag)) + 1
        edges = np.split(positions, starts)
        for edge in np.flatnonzero(is_moved):
            traced, (first, last) = self._trace(edges[edge], size), self._turns[:, edge]
            if traced:
                moved += [traced[0] + first, *traced[1:-1]]
                moved += [traced[-1] + last] if len(traced) > 1 or abs(last - first) > 1 else []
        others = np.insert(positions, starts, NOWHERE)
        return moved + _joined(self._trace(others[~np.isin(others.imag, np.flatnonzero(is_moved))], size), size)

    def _trace(self, positions: Array, size: float) -> list[Array]:
        if positions.size < 2:
            return []
        return [piece for _, piece in trace_lines(self._place, positions[None], size, _SMOOTHNESS)]

    def _positions(self, centre: complex, diagonal: float) -> Array:
        """Positions in order along the path, which lie closer together near the view."""
        positions = (np.linspace(0, 1, _NODES) + 1j * self._edges[:, None]).ravel()
        for _ in range(_ROUNDS):
            images, steps = self._place(positions), np.diff(positions)
            lengths, turns = np.abs(np.diff(images)), self._turns[:, positions.imag[:-1].astype(np.intp)]
            is_near = (np.abs(images[:-1] + turns - centre) < diagonal + lengths).any(axis=0)
            coarse = np.flatnonzero(is_near & (lengths > _LONGEST_IN_VIEW * diagonal) & (steps.imag == 0))
            if not coarse.size:
                break
            between = positions[coarse, None] + steps[coarse, None] * np.arange(1, _PARTS) / _PARTS
            positions = np.insert(positions, np.repeat(coarse + 1, _PARTS - 1), between.ravel())
        return positions

    def _place(self, positions: Array) -> Array:
        images, known = np.full(positions.shape, NOWHERE), np.isfinite(positions)
        if known.any():
            shares, (first, last) = positions.real[known], self._misses[:, positions.imag[known].astype(np.intp)]
            images[known] = self._image(positions[known]) + first * (1 - shares) + last * shares
        return images

    def _image(self, positions: Array) -> Array:
        lon, lat = self._shift(*self._path(positions.imag.astype(np.intp), positions.real))
        return np.where(self._canvas.is_hidden(lon, lat), NOWHERE, as_complex(*self._canvas.place(lon, lat)))


def _joined(pieces: list[Array], size: float) -> list[Array]:
    """The pieces, with those that follow on from one another made one."""
    joined = pieces[:1]
    for piece in pieces[1:]:
        if abs(piece[0] - joined[-1][-1]) <= 1e-9 * size:
            joined[-1] = np.append(joined[-1], piece[1:])
        else:
            joined.append(piece)
    return joined
