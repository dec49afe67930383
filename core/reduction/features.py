"""The lengths, areas and directions of some features, in metres and radians. NaN means unknown."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..angles import wrap
from ..arrays import Array
from ..ellipsoid import Ellipsoid
from ..progress import Progress, unwatched
from .areas import Enclosure, enclosures, plane_areas
from .chords import Chords, Directions, MapGrid
from .edges import Edges, Rings, totals
from .ground_areas import area_gains
from .ground_lengths import EllipsoidalHeights, length_gains
from .whole_turns import EdgeLines


class ReducedSizes(NamedTuple):
    """Lengths or areas on the grid, on the ellipsoid and on the ground."""

    grid: Array
    ellipsoid: Array
    ground: Array

    @property
    def scale(self) -> Array:
        """The size on the grid over that on the ellipsoid, which for a length is the line scale factor."""
        return self.grid / np.where(self.ellipsoid > 0, self.ellipsoid, np.nan)

    def times(self, factor: Array | float) -> ReducedSizes:
        return ReducedSizes(*(size * factor for size in self))


class Vertices(NamedTuple):
    """The vertices of some features, in degrees and on the grid."""

    lon: Array
    lat: Array
    #: The grid coordinates in metres, as east + i north.
    points: Array


class Profile(NamedTuple):
    """The scale in the direction of the edges, at even distances along all of them."""

    distance: Array
    on_ellipsoid: Array
    on_ground: Array


class Reduction:
    """The reduction of some features between the grid, the ellipsoid and the ground.

    `edge_lengths` has an entry for each edge, and `lengths` and `areas` have one for each feature.
    """

    @np.errstate(invalid="ignore")
    def __init__(
        self,
        ellipsoid: Ellipsoid,
        edges: Edges,
        vertices: Vertices,
        grid: MapGrid | None = None,
        terrain: EllipsoidalHeights | None = None,
        progress: Progress = unwatched,
        spans: Array | None = None,
    ) -> None:
        """Measures the features.

        `spans` are the degrees east that the edges run as drawn, which tell a whole turn from none.
        """
        self.edges, self._vertices, self._grid, self._terrain = edges, vertices, grid, terrain
        (lon, lat, points), start, end = vertices, edges.start, edges.end
        self._lines = lines = EdgeLines(ellipsoid, lon[start], lat[start], lon[end], lat[end], spans)
        self._chords = chords = Chords(grid, lines, points[start], points[end]) if grid else None
        unknown = np.full(start.size, np.nan)
        on_grid, on_ellipsoid = (chords.length, chords.geodesic) if chords else (unknown, lines.length)
        gains = unknown
        if terrain:
            heights = terrain.surface(lon, lat) + (0 if terrain.at_vertices is None else terrain.at_vertices) + 0 * lat
            gains = length_gains(edges, lines, terrain, np.isfinite(heights[start] + heights[end]), progress)
        self.edge_lengths = ReducedSizes(on_grid, on_ellipsoid, on_ellipsoid + gains)
        self.lengths = ReducedSizes(*map(edges.total, self.edge_lengths))
        self.areas = ReducedSizes(*np.full((3, edges.features), np.nan))
        if edges.role.any():
            self._measure_areas(Rings(edges), progress)

    @property
    def is_cut(self) -> Array:
        """True for each feature that crosses the map's cut, or goes all round a parallel that the map bends."""
        cut = self.edges.feature[self._chords.is_cut if self._chords else slice(0)]
        return np.bincount(cut, minlength=self.edges.features) > 0

    @property
    def is_bowed(self) -> Array:
        """True for each feature with an edge whose chord on the grid is far from its projected geodesic."""
        bowed = self.edges.feature[self._chords.is_bowed if self._chords else slice(0)]
        return np.bincount(bowed, minlength=self.edges.features) > 0

    @cached_property
    def directions(self) -> Directions:
        """The bearing, the azimuths and the arc-to-chord corrections of each edge."""
        if self._grid and self._chords:
            measured = self._grid.measure(self._vertices.lon, self._vertices.lat)
            return self._chords.directions(measured.take(self.edges.start), measured.take(self.edges.end))
        (first, last), unknown = self._lines.azimuths, np.full(self.edges.start.size, np.nan)
        return Directions(unknown, first, last + np.pi, unknown, unknown, unknown)

    @np.errstate(invalid="ignore")
    def profile(self, count: int) -> Profile | None:
        """The scale at `count` even distances along the edges, or None if there is no grid or no length."""
        lines, lengths = self._lines, self._lines.length
        if not (self._grid and lengths.sum() > 0):
            return None
        ends, shares = np.cumsum(lengths), np.linspace(1e-9, 1 - 1e-9, count)
        which = np.searchsorted(ends, shares * ends[-1])
        before = ends[which] - lengths[which]
        points = lines.at(which, (shares * ends[-1] - before) / lengths[which])
        xe, ye, xn, yn = self._grid.measure(wrap(lines.lon1[which] + points.east), points.lat).jacobian
        east, north = np.array(points.heading) / np.hypot(*points.heading)
        scale = np.hypot(xe * east + xn * north, ye * east + yn * north)
        heights = self._terrain.along(self.edges, lines, which, points) if self._terrain else np.nan
        phi, shape = np.radians(points.lat), lines.ellipsoid
        curvature = north**2 / shape.meridian_radius(phi) + east**2 / shape.normal_radius(phi)
        return Profile(before + points.along * lengths[which], scale, scale / (1 + heights * curvature))

    def _measure_areas(self, rings: Rings, progress: Progress) -> None:
        def of_features(signed: Array) -> Array:
            return totals(rings.feature, np.abs(signed) * rings.role, self.edges.features)

        inside = enclosures(rings, self._lines)
        on_grid = of_features(plane_areas(rings, self._vertices.points))
        on_ellipsoid = of_features(inside.area)
        on_ground = on_ellipsoid + self._area_gains(rings, inside, progress)
        self.areas = ReducedSizes(np.where(np.isnan(self.lengths.grid), np.nan, on_grid), on_ellipsoid, on_ground)
        self.lengths.ground[np.isnan(on_ground) & np.isfinite(on_ellipsoid)] = np.nan  # a void inside

    def _area_gains(self, rings: Rings, inside: Enclosure, progress: Progress) -> Array | float:
        if self._terrain is None:
            return np.nan
        features = rings.feature[rings.outer]
        is_known = np.isfinite(self.lengths.ground[features])
        gains = area_gains(rings, self._lines, inside, self._terrain, is_known, progress)
        return totals(features, gains, self.edges.features)
