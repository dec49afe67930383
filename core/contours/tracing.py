"""Lines of equal value and the bands between them, by marching triangles. Each vertex is solved for."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..arrays import Array, Pair, counted
from ..progress import Progress, unwatched
from .continuity import runs
from .crossings import crossings
from .mesh import chains
from .mesh_function import MeshFunction
from .refinement import NarrowEdges, Refinement, refined, turning_points
from .tangency import is_plateau, tangency_lines

ACCEPTED = 4e-3  # of the interval: a vertex that misses its level by more is left out of the line
_AIM = 1e-3  # of the interval: the search stops here
_TOUCHING = 50  # times the noise, so 0.1 ppm of a scale: an extremum this near a level is taken to be on it
_SAMPLED = 40  # narrow edges, which tell whether a level is passed between the nodes
_SLIVER = 0.15  # square pixels: refinement makes no triangle so small
_CHUNK = 50_000  # vertices between two chances to cancel


class Contours:
    """The lines and bands of a function at some levels, by marching triangles on an adaptively refined mesh.

    `intervals` holds the distance from each level to its neighbours, which sets the precision.
    """

    def __init__(
        self, function: MeshFunction, levels: Array, intervals: Array, noise: float, progress: Progress = unwatched
    ) -> None:
        self._noise, self._levels, self._intervals = noise, levels, intervals
        self._tolerances = np.minimum(ACCEPTED * intervals, _TOUCHING * noise)
        # A level that the measure only touches, such as 1 on a tangent cone, has no side to cross to.
        margins, least, greatest = self._tolerances / 2, function.values.min(), function.values.max()
        touched = (levels - margins < least) | (levels + margins > greatest)
        for _ in range(2):  # again if a level turns out to be crossed between the first nodes
            tolerance = float(self._tolerances[touched].min(initial=_TOUCHING * noise))
            self._refined = refined(function, levels[~touched], levels[touched], tolerance, noise, progress)
            least, greatest = _value_range(self._refined, levels, margins)
            presumed, touched = touched, (levels - margins < least) | (levels + margins > greatest)
            if (touched == presumed).all():
                break
        self._side = np.where(np.abs(levels - greatest) <= np.abs(levels - least), -1, 1)
        # The edge of a plateau is crossed, a little way off it and clear of the noise.
        targets = np.where(touched, levels + self._side * np.minimum(_AIM * intervals, noise), levels)
        plateaus = [
            number for number in np.flatnonzero(touched) if is_plateau(self._refined.function, levels[number], noise)
        ]
        if plateaus:
            touched[plateaus] = False
            self._refined = refined(function, targets[~touched], levels[touched], tolerance, noise, progress)
        function, narrow, _ = self._refined

        #: The numbers of the levels that are crossed. Band i lies below the i-th of them.
        self.crossed = np.flatnonzero(~touched)
        self._touched, self._targets = touched, targets[self.crossed]
        self._function = function = function.split(*turning_points(function, narrow, self._targets))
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
        """Yields (level, vertices on the map) for each unbroken line, lowest level first."""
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
        """Yields (band number, rings on the map). A point inside an odd number of the rings is in the band."""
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
        images, places = np.unique(images, return_inverse=True)
        for number in range(len(self.crossed) + 1):
            floor, ceiling, rim = level == number - 1, level == number, band == number
            start = places[np.concatenate([self._start[floor], self._end[ceiling], rim_start[rim]])]
            end = places[np.concatenate([self._end[floor], self._start[ceiling], rim_end[rim]])]
            rings = chains(*_not_retraced(start, end))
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

    @np.errstate(invalid="ignore")
    def _solve(self, edges: Array, numbers: Array) -> tuple[Array, Array]:
        """The place on the map where each edge meets its level, and whether it truly does or only jumps past."""
        function, target, interval = self._function, self._targets[numbers], self._intervals[self.crossed[numbers]]
        shares, values = crossings(function, edges, target, _AIM * interval, self._noise)
        images = function.images_on(edges, shares)
        is_on_map = np.isfinite(images)
        exact = is_on_map & (np.abs(values - self._levels[self.crossed[numbers]]) <= ACCEPTED * interval)
        return np.where(is_on_map, images, function.chords_on(edges, shares)), exact


def _not_retraced(start: Array, end: Array) -> Pair:
    """The links less those that cancel each other, as the floor and ceiling of a band do where the measure jumps.

    In repairing a polygon GEOS takes such a pair for one boundary, and fills what lies behind it.
    """
    keys = (np.minimum(start, end).astype(np.int64) << 32) + np.maximum(start, end)
    keys, links = np.unique(keys, return_inverse=True)
    net = np.bincount(links, np.sign(end - start), len(keys)).astype(int)
    keys, is_rising = (np.repeat(array, np.abs(net)) for array in (keys, net > 0))
    low, high = np.divmod(keys, 1 << 32)
    return np.where(is_rising, low, high), np.where(is_rising, high, low)


def _value_range(refinement: Refinement, levels: Array, margins: Array) -> tuple[float, float]:
    """The least and greatest value, well enough to tell whether each level is passed by its margin."""
    function, narrow, _ = refinement
    least, greatest = function.values.min(), function.values.max()
    beyond = np.append((levels - margins)[levels - margins < least], (levels + margins)[levels + margins > greatest])
    if not beyond.size or not narrow.edges.size:
        return float(least), float(greatest)
    # Right beside a pole a derivative may be noisy, and that must not decide for the whole map.
    mesh, is_roomy = function.mesh, np.zeros(len(function.mesh.edges), bool)
    is_roomy[mesh.sides[function.areas(np.arange(len(mesh.triangles))) > _SLIVER]] = True
    narrow = NarrowEdges(*(array[is_roomy[narrow.edges]] for array in narrow))
    _, _, extremes = turning_points(function, narrow.sample(_SAMPLED), np.sort(beyond))
    return float(extremes.min(initial=least)), float(extremes.max(initial=greatest))
