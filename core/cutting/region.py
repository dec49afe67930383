"""The part of the globe that a map shows: the one-to-one part about its centre, short of any infinity."""

from __future__ import annotations

from functools import cached_property
from typing import Callable

import numpy as np

from ..arrays import NOWHERE, Array, Pair
from ..contours.continuity import Place
from ..geobox import GeoBox
from .globe_lattice import GlobeLattice, directions
from .roughness import Roughness

#: The scale at which a map that runs to infinity ends, as Mercator's does at 85.2°.
END_SCALE = 12.0
_STEP, _NEAR_POLE = 1e-5, 90 - 1e-3  # degrees
_INFINITE = 12.0  # radii of the globe from the map's middle. August's, the widest finite map, reaches 6
_CLIMBS = 22
_AROUND = (np.arange(-2, 3) + 1j * np.arange(-2, 3)[:, None]).ravel() / 2
_PROBES, _GOLDEN = 15, 0.618034
_VANISHING, _SHORT_OF_BRANCH = 0.4, 0.9  # a maximum scale, and a share of the way to where it is so small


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
        reach: float = 180.0,
    ) -> None:
        """`is_hidden` flags the places that are known to land on others. `centre` is one that the map is for.

        A formula that `runs_wild` diverges beside the places that it refuses, in spots that may hold no node.
        Nothing is shown beyond `reach` degrees from the centre.
        """
        self.box, self._project, self._is_hidden = box, project, is_hidden
        self._radius, self._end_scale = radius, end_scale
        self._lattice = lattice = GlobeLattice(box)
        nodes = lattice.nodes
        self._images, (scales, turns) = project(nodes), self._stretch(nodes)
        is_known = np.isfinite(self._images) & np.isfinite(scales)
        is_upper = is_known & ~is_hidden(nodes)
        home = _home(nodes, is_upper, scales, turns, centre)
        #: The scale of the map as a whole, which is 1 unless it was drawn at another size on purpose.
        self.scale = float(np.sqrt(np.abs(turns.flat[home])))
        self.scale = self.scale if 0 < self.scale < np.inf and not 0.3 < self.scale < 3 else 1.0
        self._handedness = np.sign(turns.flat[home])
        #: True if the formula mirrors some of the places that it does not hide.
        self.turns_over = bool((is_upper & (turns * self._handedness < 0)).any())
        is_upper &= turns * self._handedness > 0
        runaway = self._runaway(is_upper & (scales > END_SCALE * self.scale), self._images.flat[home])
        is_upper &= self._within_branch_points(nodes.flat[home] if centre is None else centre, is_upper, scales, reach)
        groups = lattice.components(is_upper & ~runaway)
        self._is_main = (groups == groups.flat[home]) & (groups > 0)
        self._folded, self._runs_away = lattice.widened(~is_upper & (is_known | runs_wild)), lattice.widened(runaway)
        near_main = lattice.widened(self._is_main)
        self._stray = lattice.widened((groups > 0) & ~self._is_main) & ~near_main
        self._stray |= lattice.widened(self._folded) & ~lattice.widened(near_main | self._runs_away)
        #: True if the formula draws some places on top of others.
        self.folds = bool(self._folded.any())
        #: True if some places that the formula takes are left off the map.
        self.is_limited = bool((self._folded | self._runs_away | self._stray).any())
        shown = self._images[self._is_main]
        #: The map's diagonal, roughly.
        self.size = float(np.hypot(np.ptp(shown.real), np.ptp(shown.imag))) if shown.size > 1 else radius

    @cached_property
    def roughness(self) -> Roughness:
        return Roughness(self._lattice, self._images, self._is_main)

    @cached_property
    def probes(self) -> Pair:
        """A few places all over the map, and their images."""
        inner = np.flatnonzero(~self._lattice.widened(~self._is_main))
        inner = inner if inner.size >= _PROBES else np.flatnonzero(self._is_main)
        chosen = inner[(np.arange(_PROBES) * _GOLDEN % 1 * inner.size).astype(int)] if inner.size else inner
        return self._lattice.nodes.ravel()[chosen], self._images.ravel()[chosen]

    def place(self, places: Array) -> Array:
        """The images of places, with NaN for those off the map."""
        images = self._project(places)
        return np.where(self.may_show(places), images, NOWHERE) if self.is_limited else images

    @np.errstate(all="ignore")
    def may_show(self, places: Array, *, is_endless: bool = False) -> Array:
        """A mask that is false for the places that the formula takes, but the map leaves off.

        A map that `is_endless` leaves off only what is folded, however great its scale.
        """
        nodes = self._lattice.nearest(places)
        shown, is_folded, runs_away = (flags.ravel()[nodes] for flags in (~self._stray, self._folded, self._runs_away))
        runs_away &= not is_endless
        if self._cap is not None:
            shown &= np.tensordot(self._cap, directions(places), 1) > 1
        doubtful = shown & (is_folded | runs_away)
        if doubtful.any():
            scales, turns = self._stretch(places[doubtful])
            is_under = is_folded[doubtful] & ~(turns * self._handedness > 0)
            asked = is_folded[doubtful] & ~is_under
            is_under[asked] = self._is_hidden(places[doubtful][asked])
            shown[doubtful] = ~is_under & ~(runs_away[doubtful] & ~(scales <= self._end_scale * self.scale))
        return shown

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

    def _within_branch_points(self, centre: complex, is_upper: Array, scales: Array, reach: float) -> Array:
        """Flags the nodes of a cap about the centre that is short of any place where the scale vanishes.

        Round such a branch point, a polynomial like New Zealand's covers its own map again without turning it over.
        """
        towards, around = directions(np.array(centre)), directions(self._lattice.nodes)
        cosines = np.tensordot(towards, around, 1)
        is_branch = is_upper & (scales < _VANISHING * self.scale) & (cosines > 0)
        #: The vector whose product with the direction of a place in that cap is over 1.
        self._cap: Array | None = None
        if reach >= 180 and not is_branch.any():
            return is_upper
        least = np.cos(min(_SHORT_OF_BRANCH * np.arccos(cosines[is_branch].max(initial=0)), np.radians(reach)))
        self._cap = towards / least
        return cosines > least

    def _runaway(self, is_steep: Array, middle: complex) -> Array:
        """The steep nodes round an infinity, which a pattern search finds. Those round an apex or a pole line stay."""
        groups, nodes = self._lattice.components(is_steep), self._lattice.nodes
        labels = np.unique(groups[is_steep])
        if not labels.size:
            return is_steep
        distances = np.nan_to_num(np.abs(self._images - middle))
        tops = nodes.ravel()[[np.argmax(distances * (groups == label)) for label in labels]]
        reached = np.zeros(labels.size)
        for step in abs(self._lattice.cell) * 0.5 ** np.arange(_CLIMBS):
            tried = tops[:, None] + step * _AROUND
            distances = np.nan_to_num(np.abs(self._project(tried) - middle)) * (np.abs(tried.imag) < 90)
            tops, reached = tried[np.arange(labels.size), distances.argmax(axis=1)], distances.max(axis=1)
        return np.isin(groups, labels[reached > _INFINITE * self._radius * self.scale])


def _home(nodes: Array, is_usable: Array, scales: Array, turns: Array, centre: complex | None) -> int:
    """The node that is surely on the map: the nearest to its centre, or else the least distorted."""
    if centre is not None:
        apart = np.hypot((nodes.real - centre.real + 180) % 360 - 180, 3 * (nodes.imag - centre.imag))
        return int(np.argmin(np.where(is_usable, apart, np.inf)))
    is_usual = is_usable & (turns * np.sign(np.sign(turns[is_usable]).sum() + 0.5) > 0)
    return int(np.argmin(np.where(is_usual, np.abs(np.log(np.abs(turns))) + np.abs(np.log(scales)), np.inf)))
