"""A batch of features, taken to a map and cut at its edges."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Callable, NamedTuple

import numpy as np

from ..arrays import Array
from ..contours.continuity import Place
from .edge_kinds import EdgeKind, SourcePlane
from .paths import Paths, encloses, points_of
from .rejoining import Polygon, rejoined
from .resampling import Bending, Precision, clear_of_edges, resampled
from .seam import linked_across_seam, seam_of, without_seam

_LONG_CURVE = 5.0  # degrees: a ring of longer geodesics may not turn the way that its vertices do


class Passage(NamedTuple):
    """The way from a layer's plane to a map."""

    plane: SourcePlane
    place: Place
    precision: Precision
    #: The map's outline, which is found only if it is asked for.
    outline: Callable[[], Array]
    #: A few places all over the map, in the layer's plane and on the map.
    probes_in_plane: Array
    probes_on_map: Array
    #: 1 if rings turn the same way in both, and −1 if one is the other's mirror image.
    handedness: float
    bending: Bending | None = None


@dataclass
class CutParts:
    """The parts of one feature on the map, as rows of vertices."""

    points: list[Array] = field(default_factory=list)
    lines: list[Array] = field(default_factory=list)
    polygons: list[Polygon] = field(default_factory=list)
    #: True if the feature reaches an edge of the map, or lies beyond one.
    meets_edge: bool = False


def cut_features(paths: Paths, roles: Array, owners: Array, count: int, passage: Passage) -> list[CutParts]:
    """The parts of `count` features. Each path has its feature in `owners`, and a role as in `Shapes`."""
    return _FeatureBatch(paths, roles, owners, passage).cut(count)


def smeared_features(paths: Paths, roles: Array, owners: Array, count: int, passage: Passage, *, folds: bool) -> Array:
    """A mask of the features that moving their vertices alone would smear, flood or break. Nothing is cut.

    What is wholly off the map does no harm, unless the map `folds`.
    """
    return np.bincount(owners, _FeatureBatch(paths, roles, owners, passage).is_smeared(folds=folds), count) > 0


class _FeatureBatch:
    def __init__(self, paths: Paths, roles: Array, owners: Array, passage: Passage) -> None:
        self._paths, self._roles, self._owners, self._passage = paths, roles, owners, passage
        self._starts = paths.starts(len(roles))
        self._traced = resampled(paths, passage.plane, passage.place, passage.precision, passage.bending)
        self._traced_starts = self._traced.starts(len(roles))
        lost = np.bincount(self._traced.path[np.isnan(self._traced.vertices[:, 0])], minlength=len(roles))
        self._is_broken, self._is_lost = lost > 0, lost == np.diff(self._traced_starts)
        self._sides = self._seam_sides()
        self._is_on_seam = np.bincount(paths.path[self._sides != 0], minlength=len(roles)) > 0

    def cut(self, count: int) -> list[CutParts]:
        features = [CutParts() for _ in range(count)]
        groups = self._groups()
        is_hard = self._is_broken | self._is_on_seam | self._may_be_inside_out()
        is_hard = (np.bincount(groups, is_hard) > 0)[groups] if groups.size else is_hard
        is_gone = (np.bincount(groups, ~self._is_far_off()) == 0)[groups] if groups.size else is_hard
        members: dict[int, list[int]] = {}
        vertices, bounds = self._traced.vertices, self._traced_starts.tolist()
        columns = (array.tolist() for array in (self._owners, self._roles, is_hard, is_gone, groups))
        for number, (owner, role, hard, gone, group) in enumerate(zip(*columns)):
            rows, parts = vertices[bounds[number] : bounds[number + 1]], features[owner]
            if gone:
                parts.meets_edge |= len(rows) > 0
            elif hard:
                members.setdefault(group, []).append(number)
            elif role < 0:
                parts.polygons[-1].append(rows)
            elif role:
                parts.polygons.append([rows])
            elif len(rows):
                (parts.lines if len(rows) > 1 else parts.points).append(rows)
        areas = [numbers for numbers in members.values() if self._roles[numbers[0]]]
        for numbers in (numbers for numbers in members.values() if not self._roles[numbers[0]]):
            self._add_lines(features[self._owners[numbers[0]]], numbers)
        for numbers, pieces in zip(areas, self._ring_pieces(areas)):
            self._add_polygons(features[self._owners[numbers[0]]], numbers, pieces)
        return features

    def is_smeared(self, *, folds: bool) -> Array:
        return self._is_broken & (folds | ~self._is_lost) | self._may_be_inside_out()

    def _rows(self, number: int) -> slice:
        return slice(self._starts[number], self._starts[number + 1])

    @np.errstate(invalid="ignore")
    def _is_far_off(self) -> Array:
        """Flags the paths that are off the map, and too small to surround it."""
        lost = np.flatnonzero(self._is_lost & (np.diff(self._starts) > 0))
        is_far_off, plane = self._is_lost & (self._roles == 0), self._passage.plane
        if lost.size and plane.kind is EdgeKind.STRAIGHT:
            vertices = np.append(self._paths.vertices[:, :2], [[0, 0]], axis=0)
            bounds = np.column_stack([self._starts[lost], self._starts[lost + 1]]).ravel()
            low, high = (pick.reduceat(vertices, bounds)[::2].T for pick in (np.minimum, np.maximum))
            offsets = self._passage.probes_in_plane[:, None] - (low[0] + 1j * low[1])
            x = offsets.real % plane.period if plane.period else offsets.real
            is_within = (x >= 0) & (x <= high[0] - low[0]) & (offsets.imag >= 0) & (offsets.imag <= high[1] - low[1])
            is_far_off[lost] = ~is_within.any(axis=0)
        return is_far_off

    def _seam_sides(self) -> Array:
        x, period = self._paths.vertices[:, 0], self._passage.plane.period
        sides = np.zeros(len(x), int)
        if period and x.size and np.fmax.reduce(x) - np.fmin.reduce(x) > 0.999 * period:
            firsts = np.flatnonzero(np.diff(self._owners[self._paths.path], prepend=-1))
            widths = np.maximum.reduceat(x, firsts) - np.minimum.reduceat(x, firsts)
            for first, last in np.column_stack([firsts, [*firsts[1:], len(x)]])[widths > 0.999 * period].tolist():
                if (seam := seam_of(x[first:last], period)) is not None:
                    sides[first:last] = seam
        return sides

    def _groups(self) -> Array:
        """The paths that are cut together: a polygon's rings, a feature's polygons on a seam, and all its lines."""
        numbers = np.arange(len(self._roles))
        groups = np.maximum.accumulate(np.where(self._roles >= 0, numbers, 0))
        on_seam = np.bincount(groups, self._is_on_seam, len(groups)) > 0
        by_owner = len(groups) + 2 * self._owners + (self._roles == 0)
        return np.where(on_seam[groups] | (self._roles == 0), by_owner, groups)

    @np.errstate(invalid="ignore")
    def _may_be_inside_out(self) -> Array:
        """Flags the rings that turn the other way on the map, as one does that holds an antipode."""
        count, (plane, _, precision, *_) = len(self._roles), self._passage
        if not self._roles.any():
            return np.zeros(count, bool)
        on_map = self._traced.signed_areas(count) * self._passage.handedness
        is_flipped = on_map * np.sign(self._paths.signed_areas(count)) < -(precision.crack**2)
        if plane.kind is not EdgeKind.STRAIGHT:
            segments, points = self._paths.segments, self._paths.points
            long = segments[np.abs(points[segments + 1] - points[segments]) > _LONG_CURVE]
            is_flipped[self._paths.path[long]] = True
        return is_flipped & (self._roles != 0)

    def _add_lines(self, parts: CutParts, numbers: list[int]) -> None:
        on_seam = []
        for number in numbers:
            rows = self._traced.vertices[self._traced_starts[number] : self._traced_starts[number + 1]]
            parts.meets_edge |= bool(self._is_broken[number])
            if len(rows) == 1:
                parts.points += [] if self._is_lost[number] else [rows]
            elif len(rows):
                lines = [piece for _, piece in Paths(rows, np.zeros(len(rows), int)).pieces()]
                # A line that starts or ends on a cut leaves a speck on its other side.
                lines = [line for line in lines if np.ptp(line[:, :2], axis=0).max() > self._speck]
                lines = lines if self._is_broken[number] else [rows]
                parts.lines += lines
                on_seam += [False] * (len(lines) - 1) + [bool(self._sides[self._rows(number)][-1])] * bool(lines)
        parts.lines = linked_across_seam(parts.lines, on_seam, self._speck) if any(on_seam) else parts.lines

    @property
    def _speck(self) -> float:
        return self._passage.precision.tolerance / 100

    def _ring_pieces(self, areas: list[list[int]]) -> list[list[tuple[int, Array]]]:
        """The pieces on the map of each group's rings, less what runs along the seam or along an edge."""
        lines = [(group, line) for group, numbers in enumerate(areas) for line in self._borders(numbers)]
        pieces: list[list[tuple[int, Array]]] = [[] for _ in areas]
        if lines:
            plane, place, precision, *_ = self._passage
            numbers = np.repeat(np.arange(len(lines)), [len(line) for _, line in lines])
            paths = Paths(np.concatenate([line for _, line in lines]), numbers)
            for number, piece in resampled(paths, plane, clear_of_edges(place, plane, precision), precision).pieces():
                pieces[lines[number][0]].append((number, piece))
        return pieces

    def _borders(self, numbers: list[int]) -> list[Array]:
        shown = [self._rows(number) for number in numbers if not self._is_lost[number] or self._is_on_seam[number]]
        rings = [self._paths.vertices[rows] for rows in shown]
        return without_seam(rings, [self._sides[rows] for rows in shown]) if self._is_on_seam[numbers].any() else rings

    def _add_polygons(self, parts: CutParts, numbers: list[int], pieces: list[tuple[int, Array]]) -> None:
        passage, holds = self._passage, np.zeros(len(self._passage.probes_on_map), bool)
        for inside in self._probes_in(numbers):
            holds ^= inside
        polygons: list[Polygon] = []
        reaches_outline = False
        if pieces or holds.any():
            extras = self._paths.vertices[self._starts[numbers[0]], 2:]
            crack = passage.precision.crack
            polygons, reaches_outline = rejoined(pieces, passage.outline, passage.probes_on_map, holds, crack, extras)
        parts.polygons += polygons
        parts.meets_edge |= reaches_outline or bool(self._is_broken[numbers].any())

    def _probes_in(self, numbers: list[int]) -> Iterator[Array]:
        """Yields a mask of the probes that each ring encloses in the layer's plane."""
        plane, probes = self._passage.plane, self._passage.probes_in_plane
        for number in numbers:
            points = points_of(self._paths.vertices[self._rows(number)])
            points = points[np.isfinite(points)]
            if len(points) > 3:
                ring = plane.curves(points[:-1], points[1:]).plane_ring()
                west = ring.real.min()
                turned = (
                    probes - plane.period * np.floor((probes.real - west) / plane.period) if plane.period else probes
                )
                yield encloses(ring, turned)
