"""Lines of equal value and the bands between them, by marching triangles. Each vertex is solved for."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..arrays import Array, counted
from ..progress import Progress, unwatched
from .continuity import runs
from .mesh import chains
from .mesh_function import MeshFunction
from .tangency import tangency_lines

ACCEPTED = 4e-3  # of the interval: a vertex that misses its level by more is left out of the line
_AIM = 1e-3  # of the interval: the search stops here
_STEPS = 14
_CHUNK = 50_000  # vertices between two chances to cancel


class Contours:
    """`intervals` holds the distance from each level to its neighbours, which sets the precision."""

    def __init__(
        self, function: MeshFunction, levels: Array, intervals: Array, noise: float, progress: Progress = unwatched
    ) -> None:
        self._function, self._noise = function, noise
        self._levels, self._intervals = levels, intervals
        values = function.values
        # A level that the measure only touches, such as 1 on a tangent cone, has no side to cross to.
        from_below = np.abs(levels - values.max()) <= np.abs(levels - values.min())
        self._side = np.where(from_below, -1, 1)
        overshoot = np.where(from_below, values.max() - levels, levels - values.min())
        self._touched = overshoot < ACCEPTED * intervals / 2
        plateau = np.array([self._is_plateau(level) for level in levels[self._touched]], bool)
        targets = levels.copy()
        targets[self._touched] += (self._side * _AIM * intervals)[self._touched]
        self._touched[np.flatnonzero(self._touched)[plateau]] = False

        #: The numbers of the levels that are crossed. Band i lies below the i-th of them.
        self.crossed = np.flatnonzero(~self._touched)
        self._targets = targets[self.crossed]
        self._band = np.searchsorted(self._targets, values)
        ends = self._band[function.mesh.edges]
        counts, lower = np.abs(ends[:, 0] - ends[:, 1]), np.minimum(ends[:, 0], ends[:, 1])
        # The crossing of level i with an edge is vertex number _first[edge] + i.
        self._first = np.cumsum(counts) - counts - lower
        edges, rank = counted(counts)
        self._level_of = lower[edges] + rank
        self._images = np.empty(edges.size, complex)
        self._exact = np.empty(edges.size, bool)
        for start in range(0, edges.size, _CHUNK):
            part = slice(start, start + _CHUNK)
            self._images[part], self._exact[part] = self._solve(edges[part], self._level_of[part])
            progress(min(1, part.stop / edges.size))
        self._start, self._end = self._links()

    def lines(self) -> Iterator[tuple[float, Array]]:
        """(level, vertices on the map) for each unbroken line, lowest level first."""
        traced: dict[int, list[Array]] = defaultdict(list)
        for path in chains(self._start, self._end):
            exact, images = self._exact[path], self._images[path]
            pieces = [images] if exact.all() else [images[run] for run in runs(exact)]
            traced[int(self.crossed[self._level_of[path[0]]])] += pieces
        for number, level in enumerate(self._levels.tolist()):
            pieces = traced[number]
            if self._touched[number]:
                tolerance = ACCEPTED * self._intervals[number]
                pieces = tangency_lines(self._function, level, self._side[number], tolerance, self._noise)
            for piece in pieces:
                moves = piece[1:] != piece[:-1]
                if moves.any():
                    yield level, piece if moves.all() else piece[np.append(True, moves)]

    def bands(self) -> Iterator[tuple[int, list[Array]]]:
        """(band number, rings on the map). A point inside an odd number of the rings is in the band."""
        mesh = self._function.mesh
        images = np.concatenate([self._images, mesh.images])
        edges, start, end = mesh.rim
        first, last = self._band[start], self._band[end]
        # Each edge of the rim is in as many pieces as it has bands.
        owner, rank = counted(np.abs(last - first) + 1)
        rising = (last > first)[owner]
        band = first[owner] + np.where(rising, rank, -rank)
        upper = self._first[edges[owner]] + band
        rim_start = np.where(rank == 0, start[owner] + len(self._images), upper - rising)
        rim_end = np.where(band == last[owner], end[owner] + len(self._images), upper - ~rising)
        level = self._level_of[self._start]
        for number in range(len(self.crossed) + 1):
            floor, ceiling, rim = level == number - 1, level == number, band == number
            rings = chains(
                np.concatenate([self._start[floor], self._end[ceiling], rim_start[rim]]),
                np.concatenate([self._end[floor], self._start[ceiling], rim_end[rim]]),
            )
            if rings:
                yield number, [images[ring] for ring in rings]

    def _is_plateau(self, level: float) -> bool:
        """Whether the measure rests on `level` over an area. Its edge is then the line to draw."""
        flat = (np.abs(self._function.values - level) <= self._noise)[self._function.mesh.triangles].all(axis=1)
        return bool(flat.mean() > 0.03)

    def _links(self) -> tuple[Array, Array]:
        """The segments in all triangles, as two vertex numbers, with the greater values on the left."""
        mesh = self._function.mesh
        bands = self._band[mesh.triangles]
        next_bands = np.roll(bands, -1, axis=1)
        falling, rank = counted(np.maximum(bands - next_bands, 0).ravel())
        triangle, side = np.divmod(falling, 3)
        level = next_bands[triangle, side] + rank
        way_out = np.where(bands[triangle, (side + 2) % 3] > level, side + 1, side + 2) % 3
        return self._first[mesh.sides[triangle, side]] + level, self._first[mesh.sides[triangle, way_out]] + level

    @np.errstate(invalid="ignore", divide="ignore")
    def _solve(self, edges: Array, numbers: Array) -> tuple[Array, Array]:
        """Where each edge meets its level, by false position, and whether it truly does or only jumps past."""
        function, target = self._function, self._targets[numbers]
        interval = self._intervals[self.crossed[numbers]]
        low, high = np.zeros(edges.size), np.ones(edges.size)
        at_low, at_high = function.values[function.mesh.edges[edges]].T - target
        share, miss = np.zeros(edges.size), np.full(edges.size, np.inf)
        todo = np.arange(edges.size)
        for step in range(_STEPS):
            part = at_low[todo] / (at_low[todo] - at_high[todo])
            # False position creeps where the measure is steep, so every other late step bisects.
            share[todo] = low[todo] + (high - low)[todo] * (0.5 if step > 1 and step % 2 == 0 else part)
            miss[todo] = function.evaluate(function.points_on(edges[todo], share[todo])) - target[todo]
            todo = todo[np.abs(miss[todo]) > _AIM * interval[todo]]
            if not todo.size:
                break
            like_low = (miss[todo] > 0) == (at_low[todo] > 0)
            for bound, at_bound, moved in ((low, at_low, todo[like_low]), (high, at_high, todo[~like_low])):
                bound[moved], at_bound[moved] = share[moved], miss[moved]
        images = function.images_on(edges, share)
        found = np.isfinite(images)
        exact = found & (np.abs(miss + target - self._levels[self.crossed[numbers]]) <= ACCEPTED * interval)
        return np.where(found, images, function.chords_on(edges, share)), exact
