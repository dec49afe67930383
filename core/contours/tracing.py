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
from .refinement import SHORTEST, NarrowEdges, refined, turning_points
from .tangency import is_plateau, tangency_lines

ACCEPTED = 4e-3  # of the interval: a vertex that misses its level by more is left out of the line
_AIM = 1e-3  # of the interval: the search stops here
_CLOSER = 0.02  # of the miss at the edge's nearer end. On gentle slopes, this is what places a vertex
_PLACED = 0.2  # pixels: a vertex that is so near its place need not come nearer
_TOUCHING = 50  # times the noise, so 0.1 ppm of a scale: an extremum this near a level is taken to be on it
_JUMP = 0.9  # of an edge's rise: so much of it within `_PLACED` is a jump
_SAMPLED = 40  # narrow edges, which tell whether a level is passed between the nodes
_STEPS = 18
_CHUNK = 50_000  # vertices between two chances to cancel


class Contours:
    """`intervals` holds the distance from each level to its neighbours, which sets the precision."""

    def __init__(
        self, function: MeshFunction, levels: Array, intervals: Array, noise: float, progress: Progress = unwatched
    ) -> None:
        self._noise, self._levels, self._intervals = noise, levels, intervals
        self._tolerances = np.minimum(ACCEPTED * intervals, _TOUCHING * noise)
        # A level that the measure only touches, such as 1 on a tangent cone, has no side to cross to.
        margins, least, greatest = self._tolerances / 2, function.values.min(), function.values.max()
        touched = (levels - margins < least) | (levels + margins > greatest)
        for _ in range(2):  # again if a level turns out to be crossed between the first nodes
            tolerance = float(self._tolerances[touched].min(initial=np.inf))
            self._refined, narrow = refined(function, levels[~touched], levels[touched], tolerance, noise, progress)
            least, greatest = _value_range(self._refined, narrow, levels, margins)
            presumed, touched = touched, (levels - margins < least) | (levels + margins > greatest)
            if (touched == presumed).all():
                break
        self._touched, self._side = touched, np.where(np.abs(levels - greatest) <= np.abs(levels - least), -1, 1)
        # The edge of a plateau is traced a little way off it, clear of the noise.
        targets = levels + self._touched * self._side * np.minimum(_AIM * intervals, noise)
        self._touched[self._touched] = [not is_plateau(self._refined, level, noise) for level in levels[self._touched]]

        #: The numbers of the levels that are crossed. Band i lies below the i-th of them.
        self.crossed = np.flatnonzero(~self._touched)
        self._targets = targets[self.crossed]
        self._function = function = self._refined.split(*turning_points(self._refined, narrow, self._targets))
        values = function.values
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
                pieces = tangency_lines(self._refined, level, self._side[number], self._tolerances[number], self._noise)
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
        todo, lengths, rise = np.arange(edges.size), function.lengths(edges), np.abs(at_high - at_low)
        # On a long edge the slope tells how far off a vertex is. A short one may begin on the floor of a valley.
        nearer = np.minimum(np.abs(at_low), np.abs(at_high))
        close = np.maximum(_CLOSER * nearer, np.where(lengths > SHORTEST, _PLACED * rise / lengths, self._noise / 100))
        weights = np.ones((2, edges.size))  # of the values at the bracket's ends
        for step in range(_STEPS):
            from_low, from_high = weights[0, todo] * at_low[todo], weights[1, todo] * at_high[todo]
            # False position creeps where the measure is steep or flat, so every other late step bisects.
            part = 0.5 if step > 2 and step % 2 else from_low / (from_low - from_high)
            share[todo] = low[todo] + (high - low)[todo] * part
            miss[todo] = function.evaluate(function.points_on(edges[todo], share[todo])) - target[todo]
            off, is_placed = np.abs(miss[todo]), (high - low)[todo] * lengths[todo] < _PLACED
            jumps = is_placed & (step > 4) & (np.abs(at_high - at_low)[todo] > _JUMP * rise[todo])
            todo = todo[((off > _AIM * interval[todo]) & ~jumps) | ((off > close[todo]) & ~is_placed)]
            if not todo.size:
                break
            like_low = (miss[todo] > 0) == (at_low[todo] > 0)
            for end, (bound, at_bound, moved) in enumerate(((low, at_low, todo[like_low]), (high, at_high, todo[~like_low]))):
                # Anderson and Björck's rule: the end that stays counts for less, the less the other one has gained.
                gain = 1 - miss[moved] / at_bound[moved]
                weights[end, moved], weights[1 - end, moved] = 1, weights[1 - end, moved] * np.where(gain > 0, gain, 0.5)
                bound[moved], at_bound[moved] = share[moved], miss[moved]
        images = function.images_on(edges, share)
        found = np.isfinite(images)
        exact = found & (np.abs(miss + target - self._levels[self.crossed[numbers]]) <= ACCEPTED * interval)
        return np.where(found, images, function.chords_on(edges, share)), exact


def _value_range(function: MeshFunction, narrow: NarrowEdges, levels: Array, margins: Array) -> tuple[float, float]:
    """The least and greatest value, well enough to tell whether each level is passed by its margin."""
    least, greatest = function.values.min(), function.values.max()
    beyond = np.append((levels - margins)[levels - margins < least], (levels + margins)[levels + margins > greatest])
    _, _, extremes = turning_points(function, narrow.sample(_SAMPLED), np.sort(beyond))
    return float(extremes.min(initial=least)), float(extremes.max(initial=greatest))
