"""The images of paths on a map, by adaptive bisection: true to a tolerance, and broken right at every edge."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..arrays import NOWHERE, Array, Values
from ..contours.continuity import Place, sag
from ..ellipsoid import WGS84
from ..errors import LabError
from ..text import mark, tr
from .edge_kinds import EdgeKind, SourcePlane, Straights
from .paths import Paths, as_rows, foot_on_segment, points_of

#: The most that a straight edge of 1° from each point can sag on the map. It is infinite near an edge of the map.
Bending = Callable[[Array], Array]

MOST_VERTICES = 5_000_000
TOO_MANY_VERTICES = mark("A feature would need more than {limit} new vertices. Use a larger tolerance.")
_CRACK = 2e-5  # of the map's size. Datum shifts and tabulated projections jump by less, and that is no cut
#: The tolerance, as a share of the map's size, past which a map is only a sketch and is made in fewer steps.
SKETCH = 5e-4
_FINEST, _FINEST_IN_SKETCH = 1e-4, 1e-2  # of the tolerance: the length on the ground to which an edge is closed in on
_OF_A_STEP = 1e-7  # the same for lines that are sampled already: a centimetre on a world map
_STRETCHED, _LEAST_SHARE = 1.5, 0.02  # a scale past which lines are followed more closely, and to what share at most
_MOST_TEARS = 24  # in one edge: no map has so many cuts
_FAR_FROM_WINDOW = 16
#: The direction and the degrees of a step that tells a point on an edge. PROJ's own margins are smaller.
_BESIDE = (0.6 + 0.8j) * 5e-8


@dataclass(frozen=True)
class Precision:
    """How closely shapes are followed on a map. Lengths are in the map's units."""

    tolerance: float
    #: The map's diagonal.
    size: float
    #: The degrees of arc at which an edge is sampled at least, and to which a cut is closed in on.
    longest: float
    shortest: float
    #: The corners of the only part of the map that is wanted, if there is one.
    window: tuple[complex, complex] | None = None
    #: The length of a degree of arc at the map's centre, if areas are to be kept where the map stretches lines.
    degree: float = np.inf

    @classmethod
    def on_map(
        cls, tolerance: float, size: float, degree: float, window: tuple[complex, complex] | None = None
    ) -> Precision:
        """The precision for a map on which a degree of arc is `degree` long, so that no part of it slips through."""
        is_sketch = tolerance > SKETCH * size
        longest, shortest = min(3.0 if is_sketch else 1.0, size / degree / 50), tolerance / degree
        return cls(
            tolerance,
            size,
            longest,
            max(shortest * (_FINEST_IN_SKETCH if is_sketch else _FINEST), 1e-11),
            window,
            np.inf if is_sketch else degree,
        )

    @property
    def crack(self) -> float:
        """The widest jump that is bridged."""
        return max(_CRACK * self.size, 2 * self.tolerance)

    @np.errstate(invalid="ignore", divide="ignore")
    def allowed_sag(self, images: Array, chords: Array, degrees: Array) -> Array:
        """The sag allowed to lines of these lengths on the map and on the ground.

        Round an antipode the map is squeezed as much as lines are stretched, so a thin sliver there is much land.
        """
        return (
            self.allowed_at(images)
            / 2
            * np.clip(np.fmin(_STRETCHED * self.degree * degrees / chords, 1), _LEAST_SHARE, 1)
        )

    def allowed_at(self, images: Array) -> Values:
        """The tolerance at places on the map. It grows outside the window."""
        if self.window is None:
            return self.tolerance
        low, high = self.window
        inside = np.clip(images.real, low.real, high.real) + 1j * np.clip(images.imag, low.imag, high.imag)
        relaxed = np.minimum(np.abs(images - inside) / _FAR_FROM_WINDOW, self.crack / 2)
        return np.fmax(relaxed, self.tolerance)


@np.errstate(invalid="ignore")
def resampled(
    paths: Paths, plane: SourcePlane, place: Place, precision: Precision, bending: Bending | None = None
) -> Paths:
    """The paths on the map, with NaN where they leave it or cross a cut. Z and M are interpolated."""
    images, segments = place(paths.points), paths.segments
    if bending:  # most edges are far too short to sag, and need no sample to show it
        degrees = np.abs(np.diff(paths.points))[segments] * plane.degrees
        is_short = (degrees < precision.longest) & (
            bending(paths.points)[segments] * degrees**2 < precision.tolerance / 2
        )
        segments = segments[~(is_short & np.isfinite(np.diff(images))[segments])]
    curves = plane.curves(paths.points[segments], paths.points[segments + 1])
    edges, shares, added = _bisected(curves, images[segments], images[segments + 1], place, precision)
    after = segments[edges]
    # An edge that is straight on the map needs none of its samples, however unevenly they fall.
    _, misses = foot_on_segment(images[after], images[after + 1] - images[after], added)
    allowed = precision.allowed_sag(added, np.abs(images[after + 1] - images[after]), curves.degrees[edges])
    is_bent = np.bincount(edges, ~(misses <= allowed), len(segments)) > 0
    needed = np.flatnonzero(is_bent[edges])
    needed = needed[np.lexsort((shares[needed], edges[needed]))]
    needed = needed[~_are_crowded(edges[needed], added[needed], precision.tolerance / 8)]
    after, shares, extras = after[needed], shares[needed, None], paths.vertices[:, 2:]
    new_rows = as_rows(added[needed], extras[after] + shares * (extras[after + 1] - extras[after]))
    vertices = as_rows(images, extras)
    if not needed.size:
        return Paths(vertices, paths.path)
    return Paths(np.insert(vertices, after + 1, new_rows, axis=0), np.insert(paths.path, after + 1, paths.path[after]))


def trace_lines(place: Place, lines: Array, size: float, smoothness: float) -> list[tuple[int, Array]]:
    """The images of `lines`, one closely sampled line to a row and in any plane, as (row, unbroken piece).

    Each piece runs right up to the cut or edge that ends it, and sags by at most `smoothness` × `size`.
    """
    step = float(np.fmax.reduce(np.abs(np.diff(lines)), None, initial=0)) or 1.0
    plane = SourcePlane(EdgeKind.STRAIGHT, WGS84, 1 / step, 0.0)
    traced = resampled(Paths.of_lines(lines), plane, place, Precision(2 * smoothness * size, size, np.inf, _OF_A_STEP))
    pieces = ((row, points_of(vertices)) for row, vertices in traced.pieces())
    return [(row, piece[np.append(True, np.diff(piece) != 0)]) for row, piece in pieces]


def clear_of_edges(place: Place, plane: SourcePlane, precision: Precision) -> Place:
    """`place`, with NaN for a point that is exactly on an edge, and so on neither side of it."""
    steps = np.array([[0], [1], [-1]]) * _BESIDE / plane.degrees

    @np.errstate(invalid="ignore")
    def place_clear(points: Array) -> Array:
        here, *beside = place((points + steps).ravel()).reshape(3, -1)
        return np.where((np.abs(np.subtract(beside, here)) <= precision.crack).all(axis=0), here, NOWHERE)

    return place_clear


def _bisected(
    curves: Straights, first: Array, last: Array, place: Place, precision: Precision
) -> tuple[Array, Array, Array]:
    """The edge, the share and the image of every sample that was taken. `first` and `last` are the ends' images."""
    degrees = curves.degrees
    edges = np.flatnonzero(degrees > 0)
    first, last, shares = first[edges], last[edges], np.full(edges.size, 0.5)
    samples, width, count = [(edges[:0], shares[:0], first[:0])], 1.0, 0
    while edges.size:
        middles, lengths = place(curves.at(edges, shares)), degrees[edges] * width
        is_off_map = np.isnan(first) & np.isnan(middles) & np.isnan(last)
        is_true = sag(first, middles, last) <= precision.allowed_sag(middles, np.abs(last - first), lengths)
        unsettled = np.flatnonzero(~(is_true | is_off_map) | (lengths > precision.longest))
        edges, shares, first, middles, last = (array[unsettled] for array in (edges, shares, first, middles, last))
        is_final = lengths[unsettled] < precision.shortest
        is_speckled = _are_speckled(edges, first, middles, last) if width * _MOST_TEARS < 1 else False
        is_final |= is_speckled
        if is_final.any():
            torn = np.flatnonzero(
                is_final & (is_speckled | ~(np.abs(last - first) + 0 * middles.real <= precision.crack))
            )
            samples.append((edges[torn], shares[torn], np.full(torn.size, NOWHERE)))
            edges, shares, first, middles, last = (array[~is_final] for array in (edges, shares, first, middles, last))
        samples.append((edges, shares, middles))
        count, width = count + edges.size, width / 2
        if count > MOST_VERTICES:
            raise LabError(tr(TOO_MANY_VERTICES).format(limit=f"{MOST_VERTICES:,}"))
        edges, shares = np.concatenate([edges, edges]), np.concatenate([shares - width / 2, shares + width / 2])
        first, last = np.concatenate([first, middles]), np.concatenate([middles, last])
    all_edges, all_shares, images = map(np.concatenate, zip(*samples))
    return all_edges, all_shares, images


def _are_speckled(edges: Array, first: Array, middles: Array, last: Array) -> Array | bool:
    """Flags the stretches of an edge that lies right on a cut, where rounding throws each point to either side."""
    if edges.size <= _MOST_TEARS:
        return False
    is_torn = ~(sag(first, middles, last) <= np.abs(last - first) / 3) & (np.isfinite(first) | np.isfinite(last))
    return is_torn & (np.bincount(edges, is_torn)[edges] > _MOST_TEARS)


def _are_crowded(edges: Array, added: Array, allowed: float) -> Array:
    """Flags the samples, which are in order, that bisection has heaped up just short of a cut."""
    is_close = np.pad((np.abs(np.diff(added)) < allowed) & (np.diff(edges) == 0), 1)[: len(added) + 1]
    return is_close[1:] & is_close[:-1]
