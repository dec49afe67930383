"""What heights add to the areas of polygons: ∫ ((R + h) / R)² − 1 dA, over cells of longitude and latitude."""

from __future__ import annotations

import numpy as np

from ..angles import wrap
from ..arrays import Array, counted
from ..progress import Progress
from .areas import Enclosure
from .edges import Rings
from .ground_lengths import EllipsoidalHeights
from .mean_value import MeanValueHeights
from .rasterising import Outline, patches
from .whole_turns import EdgeLines

_ACROSS, _ACROSS_BETWEEN_VERTICES, _ACROSS_ON_DEM = 4, 10, 12  # the fewest cells across a compact polygon
_SLENDER = 64  # times as many round a thin one, at the most
_MOST_INSIDE, _MOST_AROUND = 16e6, 1e5  # cells to a polygon, which bound the time and the memory
_WIDEST = 15.0  # degrees of longitude to a cell, near a pole
_STRAIGHT = 1.0  # degrees of longitude over which a geodesic is taken for straight among those cells
_LEAST_STEP = 1e-6  # metres


def area_gains(
    rings: Rings, lines: EdgeLines, inside: Enclosure, terrain: EllipsoidalHeights, is_known: Array, progress: Progress
) -> Array:
    """The square metres that heights add to each polygon that `is_known` to have heights all round.

    The others get NaN, as does one over a void.
    """
    ellipsoid, count, senses = lines.ellipsoid, rings.outer.size, np.where(inside.area < 0, -1, 1) * rings.role
    area = np.bincount(rings.polygon, np.abs(inside.area) * rings.role)
    around = np.bincount(rings.polygon, rings.total(lines.length[rings.edges]))
    given = terrain.at_vertices
    is_sloping = given is not None and bool((given[rings.start] != given[rings.end]).any())
    longest = terrain.step_within(np.sqrt(np.abs(area)), _ACROSS_ON_DEM)
    step = _steps(np.abs(area), around, _ACROSS_BETWEEN_VERTICES if is_sloping else _ACROSS, longest)
    cells = _Cells(rings, lines, inside.pole, senses, step)
    between = None if given is None else MeanValueHeights(rings, lines, given, senses, cells.unrolled)
    gain, covered, unsigned_gain, unsigned = np.zeros((4, count))
    known = np.flatnonzero(is_known)
    groups = np.cumsum(around[known] / step[known]) // _MOST_AROUND
    for chosen in np.split(known, np.flatnonzero(np.diff(groups)) + 1) if known.size else ():
        for polygon, x, y, share in patches(cells.outline(chosen)):
            progress(0)
            east, lat = x * cells.width[polygon], y * cells.height[polygon]
            lat = np.clip(lat + cells.lat_0[polygon], -90, 90)
            heights = terrain.surface(wrap(cells.lon_0[polygon] + east), lat)
            heights = heights + (between.at(polygon, east, lat, progress) if between else 0)
            cosine = np.cos(np.radians(lat))
            radius = ellipsoid.b / (1 - ellipsoid.e2 + ellipsoid.e2 * cosine * cosine)
            size, rate = share * cosine * radius * radius, heights / radius * (2 + heights / radius)
            gain += np.bincount(polygon, size * rate, count)
            covered += np.bincount(polygon, size, count)
            unsigned_gain += np.bincount(polygon, np.abs(size) * rate, count)
            unsigned += np.bincount(polygon, np.abs(size), count)
    cell = np.radians(cells.width) * np.radians(cells.height)
    # The little by which the cells miss the true area counts at the mean height, so level ground is exact.
    mean = unsigned_gain / np.where(unsigned > 0, unsigned, 1)
    return np.where(is_known, gain * cell + mean * (area - covered * cell), np.nan)


def _steps(area: Array, around: Array, across: int, longest: Array) -> Array:
    """The side of each polygon's cells, in metres."""
    wanted = np.minimum(np.maximum(np.sqrt(area), around / _SLENDER) / across, longest)
    return np.maximum(np.maximum(wanted, _LEAST_STEP), np.maximum(np.sqrt(area / _MOST_INSIDE), around / _MOST_AROUND))


class _Cells:
    """A lattice for each polygon, from its first vertex, of cells whose `width` and `height` are in degrees."""

    def __init__(self, rings: Rings, lines: EdgeLines, poles: Array, senses: Array, step: Array) -> None:
        self._rings, self._lines, self._poles, self._senses, self._step = rings, lines, poles, senses, step
        first, lat = rings.first[rings.outer], lines.lat1[rings.edges]
        self.lon_0, self.lat_0 = lines.lon1[rings.edges[first]], lat[first]
        widest = np.clip(0, np.minimum.reduceat(lat, first), np.maximum.reduceat(lat, first))
        self.height = np.degrees(step / lines.ellipsoid.a)
        self.width = np.minimum(self.height / np.cos(np.radians(widest)), _WIDEST)
        self._starts, self._ends = self.unrolled = self._unrolled()

    def outline(self, polygons: Array) -> Outline:
        """The outlines of these polygons as straight pieces, in units of cells."""
        rings, lines = self._rings, self._lines
        chosen = np.flatnonzero(np.isin(rings.polygon, polygons)[rings.ring])
        edges, ring = rings.edges[chosen], rings.ring[chosen]
        needed = np.maximum(
            lines.length[edges] / self._step[rings.polygon[ring]], np.abs(lines.east[edges]) / _STRAIGHT
        )
        counts = np.where(lines.is_on_pole[edges], 1, np.maximum(np.ceil(needed), 1)).astype(np.int64)
        of, rank = counted(counts)
        lon1, lat1, inner = self._starts[chosen][of], lines.lat1[edges][of], np.flatnonzero(rank)
        points = lines.at(edges[of[inner]], rank[inner] / counts[of[inner]])
        lon1[inner], lat1[inner] = lon1[inner] + points.east, points.lat
        lon2, lat2 = self._ends[chosen][of], lines.lat2[edges][of]
        lon2[inner - 1], lat2[inner - 1] = lon1[inner], lat1[inner]
        pieces = [(ring[of], lon1, lat1, lon2, lat2)]
        # A ring round a pole ends a turn from its start, and is closed by way of the pole.
        is_polar = self._poles[ring] != 0
        opens, closes = (is_polar & (np.diff(ring, **{end: -1}) != 0) for end in ("prepend", "append"))
        west, east, lat = self._starts[chosen[opens]], self._ends[chosen[closes]], lines.lat1[edges[opens]]
        pole = 90 * self._poles[ring[opens]]
        pieces += [(ring[opens], east, lat, east, pole), (ring[opens], west, pole, west, lat)]
        ring, lon1, lat1, lon2, lat2 = map(np.concatenate, zip(*pieces))
        polygon, is_forward = rings.polygon[ring], self._senses[ring] > 0
        x, y = np.array([lon1, lon2]) / self.width[polygon], ([lat1, lat2] - self.lat_0[polygon]) / self.height[polygon]
        x, y = np.where(is_forward, x, x[::-1]), np.where(is_forward, y, y[::-1])
        return Outline(polygon, x[0], y[0], x[1], y[1])

    def _unrolled(self) -> tuple[Array, Array]:
        """Degrees east of `lon_0` at the ends of each edge, with no jump at the antimeridian."""
        rings, lines = self._rings, self._lines
        lon1, lon2, origin = lines.lon1[rings.edges], lines.lon2[rings.edges], self.lon_0[rings.polygon[rings.ring]]
        jumps = np.nan_to_num(np.round((lines.east[rings.edges] - (lon2 - lon1)) / 360))
        turns = np.cumsum(jumps) - jumps
        turns -= turns[rings.first][rings.ring]
        starts = lon1 - origin + 360 * turns
        middle = (np.minimum.reduceat(starts, rings.first) + np.maximum.reduceat(starts, rings.first)) / 2
        turns += np.round((middle[rings.outer][rings.polygon] - middle) / 360)[rings.ring]  # holes join their polygon
        return lon1 - origin + 360 * turns, lon2 - origin + 360 * (turns + jumps)
