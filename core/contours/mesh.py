"""A mesh of triangles that covers an area, stops at the map's edge and parts along its cuts.

A raster cannot do that, which is why contours are not left to GDAL.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ..arrays import NOWHERE, Array
from ..geobox import GeoBox
from .continuity import Place, intact_share, intact_shares, is_bent, map_size, may_be_torn, sag

_SEAM = 0.3819  # of a cell: keeps the nodes of a ring off the round meridians, where the cuts are
_NEAR_POLE = np.array([0.3, 0.03])  # of a cell: extra rows, so that lines run right into a pole
_AT_POLE, _POLAR_CAP = 0.5, 3.0  # degrees
_SMOOTHINGS = 5
#: Where on an edge of the rim a corner is sought from: the first that is on the map, off which the edge may bow.
_ALONG_RIM = np.array([0.5, 0.15, 0.85, 0.03, 0.97])
_CORNER_REACH = 6  # times the length of the rim's edge. A right angle on the map may be a spike in the plane
_CORNER_ROUNDS = 5  # each leaves half or less of what is missing from a corner
_CORNER_SEARCH = 3  # rounds, which find the edge to a tenth of a pixel
_SMOOTHNESS = 1e-3  # the sag allowed to an edge, as a share of the map's size
_SINGULAR = 8e-3  # of the map's size: only beside a singular point is so much sag left after all halvings


@dataclass(frozen=True, eq=False)
class Mesh:
    """`points` lie in the plane that describes the area, and `images` on the map. Both are complex."""

    points: Array
    images: Array
    #: Three node numbers to a row, anticlockwise among the points.
    triangles: Array
    #: The width after which the plane repeats, as longitude does, or 0.
    period: float = 0.0
    #: Its `edges` and `sides`, if they need not be found.
    known_edges: tuple[Array, Array] | None = None

    @classmethod
    def over_rectangle(cls, place: Place, low: complex, high: complex, cells: int) -> Mesh:
        columns, rows = _divide(cells, (high - low).real, (high - low).imag)
        return cls._grid(place, np.linspace(low.real, high.real, columns), np.linspace(low.imag, high.imag, rows))

    @classmethod
    def over_box(cls, place: Place, box: GeoBox, cells: int) -> Mesh:
        """Its points are longitude + i·latitude."""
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
        """Two node numbers to a row, the lower first."""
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
        """The short way from one node to another."""
        return self._shortest(self.points[end] - self.points[start])

    def _shortest(self, span: Array) -> Array:
        return span - self.period * np.round(span.real / self.period) if self.period else span

    def halfway(self, edges: Array) -> Array:
        start, end = self.edges[edges].T
        return self.points[start] + self.span(start, end) / 2

    def covers(self, points: Array) -> Array:
        """Which of a few `points` of the plane are inside a triangle."""
        a, b, c = self.triangles.T
        origins, one, other = self.points[a], self.span(a, b), self.span(a, c)
        low, high = (origins.imag + pick(pick(one.imag, other.imag), 0) for pick in (np.minimum, np.maximum))
        point, triangle = np.nonzero((low < points.imag[:, None]) & (points.imag[:, None] < high))
        offsets, one, other = self._shortest(points[point] - origins[triangle]), one[triangle], other[triangle]
        turns = np.array([one.conj() * offsets, (other - one).conj() * (offsets - one), offsets.conj() * other]).imag
        return np.bincount(point[(turns > 0).all(axis=0)], minlength=points.size) > 0

    def node_areas(self, *, on_map: bool = False) -> Array:
        """Each node's share of the plane, or of the map."""
        return self._node_areas(on_map) if on_map and self.images is not self.points else self._areas_in_plane

    @cached_property
    def _areas_in_plane(self) -> Array:
        return self._node_areas(False)

    def _node_areas(self, on_map: bool) -> Array:
        a, b, c = self.triangles.T
        one, other = (self.images[end] - self.images[a] if on_map else self.span(a, end) for end in (b, c))
        areas = np.abs((one.conj() * other).imag) / 6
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
    """Columns and rows for about `cells`² nodes. A narrow strip keeps enough of them across it."""
    stretch = float(np.sqrt(np.clip(width / height, 0.25, 4)))
    return round(cells * stretch) + 1, round(cells / stretch) + 1


@np.errstate(invalid="ignore")
def fit_to_map(mesh: Mesh, place: Place, rim_halvings: int = 0) -> Mesh:
    """`mesh` less what is off the map, parted along the cuts, and finer where the map bends, by edge bisection.

    Halving the edges that leave the map sharpens the corners of its outline.
    """
    size, whole = map_size(mesh.images), mesh
    for _ in range(rim_halvings):
        leaving = np.flatnonzero(np.isfinite(mesh.images[mesh.edges]).sum(axis=1) == 1)
        mesh = split_edges(mesh, leaving, mesh.halfway(leaving), place(mesh.halfway(leaving)))
    first, second = mesh.images[mesh.edges].T
    edges = np.flatnonzero(np.isfinite(first) | np.isfinite(second))
    first, middles, second = first[edges], place(mesh.halfway(edges)), second[edges]
    rough = may_be_torn(first, middles, second, size) | is_bent(first, middles, second, _SMOOTHNESS * size)
    unsettled = np.zeros(len(mesh.points), bool)
    unsettled[mesh.edges[edges[rough]]] = True
    if rough.any():
        mesh = _parted(mesh, place, edges[rough], size)
    mesh, kept = mesh.keeping(np.isfinite(mesh.images)[mesh.triangles].all(axis=1))
    mesh = _with_corners(mesh, place, kept >= len(unsettled), whole, size)
    kept = np.append(kept, np.full(len(mesh.points) - len(kept), len(unsettled)))
    unsettled = np.append(unsettled, True)[np.minimum(kept, len(unsettled))]
    smooth, singular = _smoothed(mesh, place, unsettled, size)
    # A map whose pole is at infinity, as Mercator's is, is ended well short of it.
    poles = [pole for pole in (-90, 90) if (np.abs(singular.imag - pole) < _AT_POLE).any() and _lacks_row(whole, pole)]
    if poles:
        is_clear = np.abs(mesh.points.imag - np.array(poles)[:, None]).min(axis=0) > _POLAR_CAP
        mesh, kept = mesh.keeping(is_clear[mesh.triangles].all(axis=1))
        smooth, _ = _smoothed(mesh, place, unsettled[kept], size)
    return smooth


def _lacks_row(grid: Mesh, y: float) -> bool:
    """Whether `grid` has a row of nodes at `y`, none of which is on the map."""
    images = grid.images[grid.points.imag == y]
    return bool(images.size) and not np.isfinite(images).any()


def _with_corners(mesh: Mesh, place: Place, is_cut_end: Array, whole: Mesh, size: float) -> Mesh:
    """`mesh` with triangles added where its rim cuts a corner of the map short. They stay within the `whole` grid."""
    _, start, end = mesh.rim
    start, end = (nodes[is_cut_end[start] & is_cut_end[end]] for nodes in (start, end))
    low, high = (complex(pick(whole.points.real), pick(whole.points.imag)) for pick in (np.min, np.max))

    def place_within(points: Array) -> Array:
        inside = (points.imag >= low.imag) & (points.imag <= high.imag)
        inside &= bool(mesh.period) | ((points.real >= low.real) & (points.real <= high.real))
        return np.where(inside, place(points), NOWHERE)

    least = _SMOOTHNESS * size / 2
    for _ in range(_CORNER_ROUNDS):
        span, lengths = mesh.span(start, end), np.abs(mesh.images[end] - mesh.images[start])
        start, end, span, lengths = (each[lengths > 2 * least] for each in (start, end, span, lengths))
        if not start.size:
            break
        tried = place_within((mesh.points[start] + _ALONG_RIM[:, None] * span).ravel()).reshape(len(_ALONG_RIM), -1)
        chosen = np.isfinite(tried).argmax(axis=0)
        along, on_rim = _ALONG_RIM[chosen], tried[chosen, np.arange(start.size)]
        origins, outward = mesh.points[start] + along * span, -1j * span
        beyond = place_within(origins + outward * least / lengths)
        on_chord = mesh.images[start] + along * (mesh.images[end] - mesh.images[start])
        is_short = (np.abs(beyond - on_rim) < lengths / 2) & (np.abs(on_rim - on_chord) < lengths / 2)
        # The search goes at right angles to the rim on the map, which is not so in the plane.
        outward -= span * ((beyond - on_rim) / (mesh.images[end] - mesh.images[start])).real * lengths / least
        start, end, origins, outward = (each[is_short] for each in (start, end, origins, _CORNER_REACH * outward))
        shares = intact_share(place_within, origins, outward, size, _CORNER_SEARCH)
        tips = origins + shares * outward
        first, halfway, images = place_within(np.concatenate([origins, (origins + tips) / 2, tips])).reshape(3, -1)
        # So short a search may step over a cut.
        found = (shares > 0) & (shares < 1) & (sag(first, halfway, images) < np.abs(images - first) / 4)
        # Beyond a crack, or a cut that is all but closed, there is more of the mesh and no corner.
        on_the_way = origins[found] + (tips - origins)[found] * np.array([[0.1], [0.5], [0.9]])
        found[found] = ~mesh.covers(on_the_way.ravel()).reshape(3, -1).any(axis=0)
        if not found.any():
            break
        start, end, new = start[found], end[found], len(mesh.points) + np.arange(found.sum())
        triangles = np.concatenate([mesh.triangles, np.column_stack([start, new, end])])
        mesh = mesh.with_nodes(tips[found], images[found], triangles)
        start, end = np.append(start, new), np.append(new, end)
    return mesh


def _parted(mesh: Mesh, place: Place, suspects: Array, size: float) -> Mesh:
    start, end = mesh.edges[suspects].T
    return parted_at(mesh, place, suspects, intact_shares(place, mesh.points[start], mesh.span(start, end), size))


def parted_at(mesh: Mesh, place: Place, suspects: Array, shares: Array) -> Mesh:
    """`mesh` less the middle of some edges. `shares` say how much of each is left, from its start and from its end."""
    start, end = mesh.edges[suspects].T
    span = mesh.span(start, end)
    is_torn = shares.min(axis=0) < 1
    ends = (mesh.points[start] + np.array([shares[0], 1 - shares[1]]) * span)[:, is_torn].T.ravel()
    # For each edge, the new nodes that are reached from its lower and from its higher end.
    cut_ends = np.full((len(mesh.edges), 2), -1)
    cut_ends[suspects[is_torn]] = len(mesh.points) + np.arange(ends.size).reshape(-1, 2)

    touched = (cut_ends[mesh.sides, 0] >= 0).any(axis=1)
    corners, sides = mesh.triangles[touched], mesh.sides[touched]
    falling = (corners > np.roll(corners, -1, axis=1)).astype(int)
    ahead, back = cut_ends[sides, falling], cut_ends[sides, 1 - falling]
    pieces = [mesh.triangles[~touched]]
    for turn in range(3):
        (a, b, c), (ab, bc, ca), (ba, _, ac) = (np.roll(part, turn, axis=1).T for part in (corners, ahead, back))
        for case, triangle in (
            ((ab >= 0) & (ca >= 0), (a, ab, ac)),  # a corner cut off
            ((ab < 0) & (bc >= 0) & (ca >= 0), (a, b, bc)),  # what is left, in two halves
            ((ab < 0) & (bc >= 0) & (ca >= 0), (a, bc, ac)),
            ((ab >= 0) & (bc < 0) & (ca < 0), (a, ab, c)),  # a cut that ends inside
            ((ab >= 0) & (bc < 0) & (ca < 0), (ab, ba, c)),
            ((ab >= 0) & (bc < 0) & (ca < 0), (ba, b, c)),
        ):
            pieces.append(np.column_stack(triangle)[case])
    return mesh.with_nodes(ends, place(ends), np.concatenate(pieces))


def _smoothed(mesh: Mesh, place: Place, unsettled: Array, size: float) -> tuple[Mesh, Array]:
    """The mesh with its bent edges halved, and the places where that never ends, such as an antipode.

    A small hole is left at each of those.
    """
    coarse = len(mesh.points)
    for remaining in range(_SMOOTHINGS, -1, -1):
        edges = np.flatnonzero(unsettled[mesh.edges].any(axis=1))
        first, second = mesh.images[mesh.edges[edges]].T
        middles = place(mesh.halfway(edges))
        bent = is_bent(first, middles, second, _SMOOTHNESS * size)
        if not remaining or not bent.any():
            break
        unsettled = np.arange(len(mesh.points) + bent.sum()) >= len(mesh.points)
        mesh = split_edges(mesh, edges[bent], mesh.halfway(edges[bent]), middles[bent])
    if bent.any():
        # An edge that bows off the map cannot be halved, so those that fan out from its ends stay a little bent.
        nearby = np.flatnonzero(np.isin(mesh.edges, mesh.edges[edges[bent]]).any(axis=1))
        held = mesh.edges[nearby[~np.isfinite(place(mesh.halfway(nearby)))]]
        bent &= ~np.isin(mesh.edges[edges], held).any(axis=1) | is_bent(first, middles, second, _SINGULAR * size)
    if not bent.any():
        return mesh, np.empty(0, complex)
    # Round a singular point the next triangles are no better, unless they needed no halving, as where a cut ends.
    is_next = np.isin(mesh.triangles, mesh.edges[edges[bent]]) & (mesh.triangles >= coarse).all(axis=1, keepdims=True)
    is_singular = np.isin(mesh.sides, edges[bent]) | is_next
    return mesh.keeping(~is_singular.any(axis=1))[0], mesh.halfway(edges[bent])


def split_edges(mesh: Mesh, edges: Array, points: Array, images: Array) -> Mesh:
    """`mesh` with a new node on each of `edges`. The new nodes of a triangle are joined to each other.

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
    quarters = [np.column_stack(each) for each in ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))]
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
    """Directed links between numbered vertices, joined into paths. A closed one repeats its first vertex."""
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
    """The rings that bound the mesh on the map."""
    _, start, end = mesh.rim
    return [mesh.images[ring] for ring in chains(start, end)]
