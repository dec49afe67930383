"""A mesh of triangles that covers an area.

Unlike a raster, it can stop at the map's edge and part along its cuts, which is why contours are not left to GDAL.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ..arrays import Array
from ..geobox import GeoBox
from .continuity import Place

_SEAM = 0.3819  # of a cell: keeps the nodes of a ring off the round meridians, where the cuts are
_NEAR_POLE = np.array([0.3, 0.03])  # of a cell: extra rows, so that lines run right into a pole

_POINT = 5e-4  # of the size of the map: a smaller ring is drawn as one point


@dataclass(frozen=True, eq=False)
class Mesh:
    """A triangulation whose nodes have `points` in an area's plane and `images` on the map, both complex."""

    points: Array
    images: Array
    #: The three node numbers of each triangle, as a row, anticlockwise among the points.
    triangles: Array
    #: The width after which the plane repeats, as longitude does, or 0.
    period: float = 0.0
    #: The tables `edges` and `sides`, if they are known in advance.
    known_edges: tuple[Array, Array] | None = None

    @classmethod
    def over_rectangle(cls, place: Place, low: complex, high: complex, cells: int) -> Mesh:
        """A regular mesh of about `cells`² nodes between two opposite corners."""
        columns, rows = _divide(cells, (high - low).real, (high - low).imag)
        return cls._grid(place, np.linspace(low.real, high.real, columns), np.linspace(low.imag, high.imag, rows))

    @classmethod
    def over_box(cls, place: Place, box: GeoBox, cells: int) -> Mesh:
        """A regular mesh of about `cells`² nodes, whose points are longitude + i·latitude in degrees."""
        columns, rows = _divide(cells, box.width * box.widest_cosine, box.height)
        lats = np.linspace(box.south, box.north, rows)
        for pole in (edge for edge in (box.south, box.north) if abs(edge) == 90):
            lats = np.union1d(lats, pole - np.sign(pole) * _NEAR_POLE * box.height / (rows - 1))
        if not box.is_ring:
            return cls._grid(place, np.linspace(box.west, box.east, columns), lats)
        columns = max(columns, cells)
        return cls._grid(place, box.west + (np.arange(columns) + _SEAM) * 360 / columns, lats, 360.0)

    @classmethod
    def _grid(cls, place: Place, xs: Array, ys: Array, period: float = 0.0) -> Mesh:
        points = (xs + 1j * ys[:, None]).ravel()
        triangles, tables = _grid_topology(len(xs), len(ys), bool(period))
        return cls(points, place(points), triangles, period, tables)

    @cached_property
    def _edge_tables(self) -> tuple[Array, Array]:
        return self.known_edges or _edges_and_sides(self.triangles, len(self.points))

    @property
    def edges(self) -> Array:
        """The two node numbers of each edge, as a row, the lower first."""
        return self._edge_tables[0]

    @property
    def sides(self) -> Array:
        """The edges of each triangle. Side k joins corner k to the next."""
        return self._edge_tables[1]

    @cached_property
    def rim(self) -> tuple[Array, Array, Array]:
        """The outline as (edge, from node, to node), with the mesh on its left."""
        triangle, side = np.nonzero(np.bincount(self.sides.ravel())[self.sides] == 1)
        return (self.sides[triangle, side], self.triangles[triangle, side], self.triangles[triangle, (side + 1) % 3])

    def span(self, start: Array, end: Array) -> Array:
        """The vectors from the nodes `start` to the nodes `end`, the short way round a plane that repeats."""
        return self._shortest(self.points[end] - self.points[start])

    def _shortest(self, span: Array) -> Array:
        return span - self.period * np.round(span.real / self.period) if self.period else span

    def halfway(self, edges: Array) -> Array:
        start, end = self.edges[edges].T
        return self.points[start] + self.span(start, end) / 2

    def covers(self, points: Array) -> Array:
        """Flags the `points` of the plane that are inside a triangle.

        The search is exhaustive, and suits few points.
        """
        a, b, c = self.triangles.T
        origins, ab, ac = self.points[a], self.span(a, b), self.span(a, c)
        low, high = (origins.imag + pick(pick(ab.imag, ac.imag), 0) for pick in (np.minimum, np.maximum))
        point, triangle = np.nonzero((low < points.imag[:, None]) & (points.imag[:, None] < high))
        offsets, ab, ac = self._shortest(points[point] - origins[triangle]), ab[triangle], ac[triangle]
        turns = np.array([ab.conj() * offsets, (ac - ab).conj() * (offsets - ab), offsets.conj() * ac]).imag
        return np.bincount(point[(turns > 0).all(axis=0)], minlength=points.size) > 0

    def node_areas(self, *, on_map: bool = False) -> Array:
        """The area that each node stands for, in the plane or on the map: a third of each of its triangles."""
        return self._node_areas(on_map) if on_map and self.images is not self.points else self._areas_in_plane

    @cached_property
    def _areas_in_plane(self) -> Array:
        return self._node_areas(False)

    def _node_areas(self, on_map: bool) -> Array:
        a, b, c = self.triangles.T
        ab, ac = (self.images[end] - self.images[a] if on_map else self.span(a, end) for end in (b, c))
        areas = np.abs((ab.conj() * ac).imag) / 6
        return np.bincount(self.triangles.ravel(), np.repeat(areas, 3), len(self.points))

    def keeping(self, triangles: Array) -> tuple[Mesh, Array]:
        """The mesh of the flagged triangles alone, and the old numbers of its nodes."""
        used = np.bincount(self.triangles[triangles].ravel(), minlength=len(self.points)) > 0
        renumbered = (np.cumsum(used) - 1)[self.triangles[triangles]]
        return Mesh(self.points[used], self.images[used], renumbered, self.period), np.flatnonzero(used)

    def with_nodes(self, points: Array, images: Array, triangles: Array) -> Mesh:
        return Mesh(np.append(self.points, points), np.append(self.images, images), triangles, self.period)


@lru_cache(maxsize=4)
def _grid_topology(columns: int, rows: int, is_ring: bool) -> tuple[Array, tuple[Array, Array]]:
    """The triangles, edges and sides, which stay the same from one redraw to the next."""
    nodes = np.arange(columns * rows).reshape(rows, columns)
    if is_ring:
        nodes = np.column_stack([nodes, nodes[:, 0]])
    a, b, c, d = (part.ravel() for part in (nodes[:-1, :-1], nodes[:-1, 1:], nodes[1:, 1:], nodes[1:, :-1]))
    triangles = np.concatenate([np.column_stack([a, b, c]), np.column_stack([a, c, d])])
    return triangles, _edges_and_sides(triangles, columns * rows)


def _edges_and_sides(triangles: Array, node_count: int) -> tuple[Array, Array]:
    start, end = triangles, np.roll(triangles, -1, axis=1)
    # The keys pass 2³¹ at 46,341 nodes, and numpy 1 on Windows numbers the nodes with 32 bits.
    keys = np.minimum(start, end).astype(np.int64) * node_count + np.maximum(start, end)
    # Asking for the index makes the sort a stable one, which is much faster for keys that are nearly in order.
    unique, _, sides = np.unique(keys.ravel(), return_index=True, return_inverse=True)
    return np.column_stack(np.divmod(unique, max(node_count, 1))), sides.reshape(-1, 3)


def _divide(cells: int, width: float, height: float) -> tuple[int, int]:
    """The numbers of columns and rows for about `cells`² nodes. A narrow strip keeps enough of them across it."""
    stretch = float(np.sqrt(np.clip(width / height, 0.25, 4)))
    return round(cells * stretch) + 1, round(cells / stretch) + 1


def split_edges(mesh: Mesh, edges: Array, points: Array, images: Array) -> Mesh:
    """The mesh with a new node on each of `edges`. The new nodes of a triangle are joined to each other.

    The quarters of the triangles that were split in four come last, in four runs that follow their order.
    """
    if not edges.size:
        return mesh
    new_nodes = np.full(len(mesh.edges), -1)
    new_nodes[edges] = len(mesh.points) + np.arange(edges.size)
    touched = (new_nodes[mesh.sides] >= 0).any(axis=1)
    corners, marks = mesh.triangles[touched], new_nodes[mesh.sides[touched]]
    # Quartering keeps a triangle's shape, where three halvings would leave a long edge.
    whole = (marks >= 0).all(axis=1)
    (a, b, c), (ab, bc, ca) = corners[whole].T, marks[whole].T
    quarters = [np.column_stack(quarter) for quarter in ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))]
    corners, marks = corners[~whole], marks[~whole]
    for _ in range(3):
        split = marks[:, 0] >= 0
        (a, b, c), (m, bc, ca) = corners[split].T, marks[split].T
        none = np.full(m.shape, -1)
        corners = np.concatenate([corners[~split], np.column_stack([a, m, c]), np.column_stack([m, b, c])])
        marks = np.concatenate([marks[~split], np.column_stack([none, none, ca]), np.column_stack([none, bc, none])])
        corners, marks = np.roll(corners, 1, axis=1), np.roll(marks, 1, axis=1)
    return mesh.with_nodes(points, images, np.concatenate([mesh.triangles[~touched], corners, *quarters]))


def chains(start: Array, end: Array) -> list[Array]:
    """The paths that directed links between numbered vertices form. A closed path repeats its first vertex."""
    # Each vertex holds its last unused link, and each link the one before it from the same vertex.
    vertices, numbers = np.unique(np.concatenate([start, end]), return_inverse=True)
    origins, links = numbers[: len(start)], np.argsort(numbers[: len(start)], kind="stable")
    lasts, befores = np.full(len(vertices), -1), np.full(len(start), -1)
    lasts[origins[links]] = links
    befores[links[1:]] = np.where(np.diff(origins[links]) == 0, links[:-1], -1)
    open_ends = np.flatnonzero(np.bincount(numbers[len(start) :], minlength=len(vertices)) == 0)
    last, before, targets, paths = lasts.tolist(), befores.tolist(), numbers[len(start) :].tolist(), []
    for vertex in np.append(open_ends, origins).tolist():
        if last[vertex] < 0:
            continue
        path = [vertex]
        while (link := last[vertex]) >= 0:
            last[vertex], vertex = before[link], targets[link]
            path.append(vertex)
        paths.append(vertices[path])
    return paths


def outline(mesh: Mesh) -> list[Array]:
    """The rings that bound the mesh on the map. A pole that the map shows as a point has none."""
    _, start, end = mesh.rim
    rings = [mesh.images[ring] for ring in chains(start, end)]
    sizes = [np.abs(ring - ring[0]).max() for ring in rings]
    return [ring for ring, size in zip(rings, sizes) if size > _POINT * max(sizes)]
