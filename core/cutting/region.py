"""The part of the globe that a map shows: the one-to-one part about its centre, short of any infinity."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..arrays import NOWHERE, Array, Pair
from ..contours.continuity import Place
from ..geobox import GeoBox

#: The scale at which a map that runs to infinity ends, as Mercator's does at 85.2°.
END_SCALE = 12.0
_COLUMNS, _ROWS = 120, 60  # round an infinity, the scale passes 12 within 4.8° or more
_OFFSET = 0.3819  # of a cell: keeps the nodes off the round meridians, where the cuts are
_STEP, _NEAR_POLE = 1e-5, 90 - 1e-3  # degrees
_INFINITE = 12.0  # radii of the globe from the map's middle. August's, the widest finite map, reaches 6
_CLIMBS = 22
_AROUND = (np.arange(-2, 3) + 1j * np.arange(-2, 3)[:, None]).ravel() / 2
_PROBES = 15
_LEAP = 0.4  # of the map's size


class MapRegion:
    """The places that have an image on a map, found on a lattice over `box` and made exact along its border.

    Places are longitude + i·latitude in degrees. `radius` is that of the globe, in the map's units.
    """

    @np.errstate(all="ignore")
    def __init__(
        self,
        project: Place,
        is_hidden: Callable[[Array], Array],
        radius: float,
        box: GeoBox,
        centre: complex | None = None,
        end_scale: float = END_SCALE,
        *,
        runs_wild: bool = False,
    ) -> None:
        """`is_hidden` flags the places that are known to land on others. `centre` is one that the map is for.

        A formula that `runs_wild` diverges beside the places that it refuses, in spots that may hold no node.
        """
        self.box, self._project, self._is_hidden = box, project, is_hidden
        self._radius, self._end_scale = radius, end_scale
        self._cell = complex(box.width / _COLUMNS, box.height / _ROWS)
        self._first = complex(box.west + _OFFSET * self._cell.real, box.south + self._cell.imag / 2)
        nodes = self._first + np.arange(_COLUMNS) * self._cell.real + 1j * np.arange(_ROWS)[:, None] * self._cell.imag
        images, (scales, turns) = project(nodes), self._stretch(nodes)
        is_known = np.isfinite(images) & np.isfinite(scales)
        is_upper = is_known & ~is_hidden(nodes)
        #: The scale near the map's centre.
        self.scale = float(np.quantile(np.sqrt(np.abs(turns[is_upper])), 0.1)) if is_upper.any() else 1.0
        self.scale = 1.0 if 0.3 < self.scale < 3 else self.scale  # unless it was drawn at another size on purpose
        home = _home(nodes, is_upper, turns, centre)
        self._handedness = np.sign(turns.flat[home])
        is_upper &= turns * self._handedness > 0
        runaway = self._runaway(nodes, images, is_upper & (scales > END_SCALE * self.scale), images.flat[home])
        groups = _components(is_upper & ~runaway, box.is_ring)
        is_main = (groups == groups.flat[home]) & (groups > 0)
        self._folded = _widened(~is_upper & (is_known | runs_wild), box.is_ring)
        self._runs_away = _widened(runaway, box.is_ring)
        self._stray = _widened((groups > 0) & ~is_main, box.is_ring) & ~_widened(is_main, box.is_ring)
        self._stray |= _widened(self._folded, box.is_ring) & ~_widened(_widened(is_main | runaway, True), True)
        #: True if the formula draws some places on top of others.
        self.folds = bool(self._folded.any())
        #: True if some places that the formula takes are left off the map.
        self.is_limited = bool((self._folded | self._runs_away | self._stray).any())
        shown = images[is_main]
        #: The map's diagonal, roughly.
        self.size = float(np.hypot(np.ptp(shown.real), np.ptp(shown.imag))) if shown.size > 1 else radius
        # Round an antipode, too, neighbours land far apart, but only a few of them.
        leaps = (~(np.abs(images - np.roll(images, 1, axis)) < _LEAP * self.size) for axis in (0, 1))
        #: True if a cut or a horizon surely crosses the lattice.
        self.is_torn = np.count_nonzero(next(leaps)[1:]) + np.count_nonzero(next(leaps)) > _ROWS / 2
        inner = np.flatnonzero(is_main & ~_widened(~is_main, box.is_ring))
        inner = inner if inner.size >= _PROBES else np.flatnonzero(is_main)
        chosen = inner[(np.arange(_PROBES) * 0.618034 % 1 * inner.size).astype(int)] if inner.size else inner
        #: A few places all over the map, and their images.
        self.probes: Pair = nodes.ravel()[chosen], images.ravel()[chosen]

    def place(self, places: Array) -> Array:
        """The images of places, with NaN for those off the map."""
        images = self._project(places)
        return np.where(self.may_show(places), images, NOWHERE) if self.is_limited else images

    @np.errstate(all="ignore")
    def may_show(self, places: Array) -> Array:
        """A mask that is false for the places that the formula takes, but the map leaves off."""
        cells = self._cells_of(places)
        shown, is_folded, runs_away = ~self._stray.flat[cells], self._folded.flat[cells], self._runs_away.flat[cells]
        doubtful = shown & (is_folded | runs_away)
        if doubtful.any():
            scales, turns = self._stretch(places[doubtful])
            is_under = is_folded[doubtful] & ~(turns * self._handedness > 0)
            asked = is_folded[doubtful] & ~is_under
            is_under[asked] = self._is_hidden(places[doubtful][asked])
            shown[doubtful] = ~is_under & ~(runs_away[doubtful] & ~(scales <= self._end_scale * self.scale))
        return shown

    def _cells_of(self, places: Array) -> Array:
        offsets = np.nan_to_num(places - self._first)
        half = self.box.width / 2
        columns = np.rint(((offsets.real - half + 180) % 360 - 180 + half) / self._cell.real)
        columns = columns % _COLUMNS if self.box.is_ring else np.clip(columns, 0, _COLUMNS - 1)
        return (np.clip(np.rint(offsets.imag / self._cell.imag), 0, _ROWS - 1) * _COLUMNS + columns).astype(int)

    def _stretch(self, places: Array) -> Pair:
        """The maximum scale and the signed area scale, by the shorter one-sided difference, which crosses no cut."""
        places = places.real + 1j * np.clip(places.imag, -_NEAR_POLE, _NEAR_POLE)
        cosine = np.cos(np.radians(places.imag))
        steps = _STEP * np.array([0 * cosine, 1 / cosine, 1j + 0 * cosine])
        samples = self._project(np.concatenate([places + steps, places - steps[1:]]))
        ahead, behind = samples[1:3] - samples[0], samples[0] - samples[3:]
        slopes = np.where(np.isnan(behind) | (np.abs(ahead) < np.abs(behind)), ahead, behind)
        east, north = slopes / (np.radians(_STEP) * self._radius)
        return (np.abs(east - 1j * north) + np.abs(east + 1j * north)) / 2, (east.conj() * north).imag

    def _runaway(self, nodes: Array, images: Array, is_steep: Array, middle: complex) -> Array:
        """The steep nodes round an infinity, which a pattern search finds. Those round an apex or a pole line stay."""
        groups = _components(is_steep, self.box.is_ring)
        labels = np.unique(groups[is_steep])
        if not labels.size:
            return is_steep
        distances = np.nan_to_num(np.abs(images - middle))
        tops = nodes.ravel()[[np.argmax(distances * (groups == label)) for label in labels]]
        reached = np.zeros(labels.size)
        for step in abs(self._cell) * 0.5 ** np.arange(_CLIMBS):
            tried = tops[:, None] + step * _AROUND
            distances = np.nan_to_num(np.abs(self._project(tried) - middle)) * (np.abs(tried.imag) < 90)
            tops, reached = tried[np.arange(labels.size), distances.argmax(axis=1)], distances.max(axis=1)
        return np.isin(groups, labels[reached > _INFINITE * self._radius * self.scale])


def _home(nodes: Array, is_usable: Array, turns: Array, centre: complex | None) -> int:
    """The node that is surely on the map: the nearest to its centre, or else the least enlarged of most nodes."""
    if centre is not None:
        apart = np.hypot((nodes.real - centre.real + 180) % 360 - 180, 3 * (nodes.imag - centre.imag))
        return int(np.argmin(np.where(is_usable, apart, np.inf)))
    is_usual = is_usable & (turns * np.sign(np.sign(turns[is_usable]).sum() + 0.5) > 0)
    return int(np.argmin(np.where(is_usual, np.abs(np.log(np.abs(turns))), np.inf)))


def _spread(values: Array, is_ring: bool) -> Array:
    """The greatest of each value of the lattice and its eight neighbours."""
    padded = np.pad(np.pad(values, ((0, 0), (1, 1)), "wrap" if is_ring else "edge"), ((1, 1), (0, 0)), "edge")
    across = np.maximum(np.maximum(padded[:, :-2], padded[:, 2:]), padded[:, 1:-1])
    return np.maximum(np.maximum(across[:-2], across[2:]), across[1:-1])


def _widened(flags: Array, is_ring: bool) -> Array:
    return _spread(flags, is_ring) if flags.any() else flags


def _components(flags: Array, is_ring: bool) -> Array:
    """A positive label for each connected group of flagged nodes, and 0 elsewhere, by pointer jumping."""
    labels = np.where(flags, np.arange(1, flags.size + 1).reshape(flags.shape), 0)
    while True:
        grown = _spread(labels, is_ring) * flags
        grown = np.append(0, grown)[grown]
        if np.array_equal(grown, labels):
            return labels
        labels = grown
