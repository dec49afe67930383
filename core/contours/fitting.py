"""Fits a mesh to a map: it stops at the map's edge, parts along its cuts and is finer where the map bends."""

from __future__ import annotations

import numpy as np

from ..arrays import NOWHERE, Array, Pair
from .continuity import Place, intact_share, intact_shares, is_bent, map_size, may_be_torn, sag
from .mesh import Mesh, split_edges

_AT_POLE, _POLAR_CAP = 0.5, 3.0  # degrees
_SMOOTHINGS = 5
_GRADINGS = 8  # leave 0.4% of the radius round an equidistant map's antipode, on the coarsest mesh
_MOST_GRADED = 30_000  # nodes: along a singular line, their number doubles with each round
_SHARP = 0.08  # of an edge's length: with more sag than this, one halving will not do
_THIN = 3e-5  # of the map's size. The hole round an antipode is some ten such edges in radius
_STRETCHED = 0.25  # of the map's size: beside an edge that would be so long on the map, a part of it may have no node
_WEDGE_ROUNDS, _MOST_IN_WEDGES = 10, 3000
_ACROSS_SPIKE = np.array([4, 2, 6, 3, 5, 1, 7]) / 8  # of an edge: the first of these that is on the map
_DIFFERENCE = 1e-3  # of an edge, for derivatives
#: Where on an edge of the rim a corner is sought from: the first that is on the map, off which the edge may bow.
_ALONG_RIM = np.array([0.5, 0.15, 0.85, 0.03, 0.97])
_CORNER_REACH = 6  # times the length of the rim's edge. A right angle on the map may be a spike in the plane
_CORNER_ROUNDS = 5  # each leaves half or less of what is missing from a corner
_CORNER_SEARCH = 3  # rounds, which find the edge to a tenth of a pixel
_SMOOTHNESS = 1e-3  # the sag allowed to an edge, as a share of the map's size
_SINGULAR = 8e-3  # of the map's size: only beside a singular point is so much sag left after all halvings


@np.errstate(invalid="ignore")
def fit_to_map(mesh: Mesh, place: Place, rim_halvings: int = 0) -> Mesh:
    """The mesh less what is off the map, parted along the cuts, and finer where the map bends, by edge bisection.

    Halving the edges that leave the map, `rim_halvings` times, sharpens the corners of its outline.
    """
    size, whole = map_size(mesh.images), mesh
    for _ in range(rim_halvings):
        leaving = np.flatnonzero(np.isfinite(mesh.images[mesh.edges]).sum(axis=1) == 1)
        mesh = split_edges(mesh, leaving, mesh.halfway(leaving), place(mesh.halfway(leaving)))
    mesh = _across_spikes(_into_wedges(mesh, place, size), place)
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
    smooth, bent = _smoothed(mesh, place, unsettled, size)
    # A map whose pole is at infinity, as Mercator's is, is ended well short of it.
    singular = smooth.halfway(bent)
    poles = [pole for pole in (-90, 90) if (np.abs(singular.imag - pole) < _AT_POLE).any() and _lacks_row(whole, pole)]
    if poles:
        is_clear = np.abs(mesh.points.imag - np.array(poles)[:, None]).min(axis=0) > _POLAR_CAP
        mesh, kept = mesh.keeping(is_clear[mesh.triangles].all(axis=1))
        unsettled = unsettled[kept]
        smooth, bent = _smoothed(mesh, place, unsettled, size)
    return _graded(mesh, place, unsettled, size) if bent.size else smooth


def _into_wedges(mesh: Mesh, place: Place, size: float) -> Mesh:
    """The mesh, made finer where the map is about to slip between its nodes.

    A view of a part of an azimuthal map's rim is a wedge in the plane, which narrows to the antipode.
    """
    most_nodes = len(mesh.points) + _MOST_IN_WEDGES
    for _ in range(_WEDGE_ROUNDS):
        is_on_map = np.isfinite(mesh.images[mesh.edges])
        leaving = is_on_map[:, 0] != is_on_map[:, 1]
        start, end = np.where(is_on_map[leaving, 0], mesh.edges[leaving].T, mesh.edges[leaving].T[::-1])
        if not start.size or len(mesh.points) > most_nodes:
            break
        least, greatest = _extreme_lengths(mesh, place, start, end)
        stretched = start[(greatest > _STRETCHED * size) & (least > _SMOOTHNESS * size)]
        if not stretched.size:
            break
        halved = np.unique(mesh.sides[np.isin(mesh.triangles, stretched).any(axis=1)])
        mesh = split_edges(mesh, halved, mesh.halfway(halved), place(mesh.halfway(halved)))
    return mesh


def _across_spikes(mesh: Mesh, place: Place) -> Mesh:
    """The mesh with a node wherever a spike of the map runs through an edge, whose ends are both off the map."""
    is_on_map = np.isfinite(mesh.images)[mesh.triangles]
    triangle, corner = np.nonzero(is_on_map & (is_on_map.sum(axis=1, keepdims=True) == 1))
    edges = np.unique(mesh.sides[triangle, (corner + 1) % 3])
    if not edges.size:
        return mesh
    start, end = mesh.edges[edges].T
    points = mesh.points[start] + _ACROSS_SPIKE[:, None] * mesh.span(start, end)
    images = place(points.ravel()).reshape(points.shape)
    crossed = np.flatnonzero(np.isfinite(images).any(axis=0))
    chosen = np.isfinite(images[:, crossed]).argmax(axis=0)
    return split_edges(mesh, edges[crossed], points[chosen, crossed], images[chosen, crossed])


def _lacks_row(grid: Mesh, y: float) -> bool:
    """True if `grid` has a row of nodes at `y`, none of which is on the map."""
    images = grid.images[grid.points.imag == y]
    return bool(images.size) and not np.isfinite(images).any()


def _with_corners(mesh: Mesh, place: Place, is_cut_end: Array, whole: Mesh, size: float) -> Mesh:
    """The mesh with triangles added where its rim cuts a corner of the map short, all within the `whole` grid."""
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
        start, end, span, lengths = (array[lengths > 2 * least] for array in (start, end, span, lengths))
        if not start.size:
            break
        tried = place_within((mesh.points[start] + _ALONG_RIM[:, None] * span).ravel()).reshape(len(_ALONG_RIM), -1)
        chosen = np.isfinite(tried).argmax(axis=0)
        along, on_rim = _ALONG_RIM[chosen], tried[chosen, np.arange(start.size)]
        origins, chords = mesh.points[start] + along * span, mesh.images[end] - mesh.images[start]
        # The search goes at right angles to the rim on the map, and in steps that are measured there.
        across = (place_within(origins - 1j * _DIFFERENCE * span) - on_rim) / (_DIFFERENCE * chords)
        outward = np.nan_to_num(span * (-1j - across.real) / np.maximum(np.abs(across.imag), _DIFFERENCE))
        beyond = place_within(origins + outward * least / lengths)
        is_short = np.isfinite(across) & (np.abs(beyond - on_rim) < lengths / 2)
        is_short &= np.abs(on_rim - mesh.images[start] - along * chords) < lengths / 2
        start, end, origins, outward = (array[is_short] for array in (start, end, origins, _CORNER_REACH * outward))
        shares = intact_share(place_within, origins, outward, size, _CORNER_SEARCH)
        tips = origins + shares * outward
        first, halfway, images = place_within(np.concatenate([origins, (origins + tips) / 2, tips])).reshape(3, -1)
        # So short a search may step over a cut.
        has_corner = (shares > 0) & (shares < 1) & (sag(first, halfway, images) < np.abs(images - first) / 4)
        # Beyond a crack, or a cut that is all but closed, there is more of the mesh and no corner.
        on_the_way = origins[has_corner] + (tips - origins)[has_corner] * np.array([[0.1], [0.5], [0.9]])
        has_corner[has_corner] = ~mesh.covers(on_the_way.ravel()).reshape(3, -1).any(axis=0)
        if not has_corner.any():
            break
        start, end, new = start[has_corner], end[has_corner], len(mesh.points) + np.arange(has_corner.sum())
        triangles = np.concatenate([mesh.triangles, np.column_stack([start, new, end])])
        mesh = mesh.with_nodes(tips[has_corner], images[has_corner], triangles)
        start, end = np.append(start, new), np.append(new, end)
    return mesh


def _parted(mesh: Mesh, place: Place, suspects: Array, size: float) -> Mesh:
    start, end = mesh.edges[suspects].T
    return parted_at(mesh, place, suspects, intact_shares(place, mesh.points[start], mesh.span(start, end), size))


def parted_at(mesh: Mesh, place: Place, suspects: Array, shares: Array) -> Mesh:
    """The mesh less the middle of the edges `suspects`.

    `shares` say how much of each is left, from its start and from its end.
    """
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
    """The mesh with its bent edges halved, and the edges that are bent even so, beside a singular point."""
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
    return mesh, edges[bent]


def _graded(mesh: Mesh, place: Place, unsettled: Array, size: float) -> Mesh:
    """The mesh, ever finer towards its singular points, less a hole round each that is too thin to see on the map.

    Triangles are quartered there, since halving their bent edges alone leaves slivers that are as bent as before.
    """
    edges, most_nodes = np.flatnonzero(unsettled[mesh.edges].any(axis=1)), len(mesh.points) + _MOST_GRADED
    for step in range(_GRADINGS + 1):
        (first, second), middles = mesh.images[mesh.edges[edges]].T, place(mesh.halfway(edges))
        is_halved = is_bent(first, middles, second, _SMOOTHNESS * size)
        bent, sharp = edges[is_halved], edges[is_halved & (sag(first, middles, second) > _SHARP * abs(second - first))]
        if not bent.size or step == _GRADINGS or len(mesh.points) > most_nodes:
            break
        # Where a cut ends, its two sides are close together. Round an antipode, the map may be squeezed flat.
        is_narrow = not is_bent(first, middles, second, _SINGULAR * size).any()
        if step >= _SMOOTHINGS:
            least, _ = _extreme_lengths(mesh, place, *mesh.edges[bent].T)
            if is_narrow or np.mean(least < _THIN * size) > 0.5:
                break
        halved = np.union1d(bent, mesh.sides[np.isin(mesh.sides, sharp).any(axis=1)])
        middles, coarse = place(mesh.halfway(halved)), len(mesh.points)
        halved, middles = halved[np.isfinite(middles)], middles[np.isfinite(middles)]
        mesh = split_edges(mesh, halved, mesh.halfway(halved), middles)
        edges = np.flatnonzero(mesh.edges[:, 1] >= coarse)
    return mesh.keeping(~np.isin(mesh.sides, bent).any(axis=1))[0]


def _extreme_lengths(mesh: Mesh, place: Place, start: Array, end: Array) -> Pair:
    """The lengths that edges would have on the map in the directions of minimum and maximum scale at their `start`."""
    steps = _DIFFERENCE * mesh.span(start, end) * np.array([[1], [1j]])
    along, across = place((mesh.points[start] + steps).ravel()).reshape(2, -1) - mesh.images[start]
    turning, mirroring = np.abs([along - 1j * across, along + 1j * across]) / (2 * _DIFFERENCE)
    return np.abs(turning - mirroring), turning + mirroring
