"""Matching targets to source points where ids are mixed up. Points are complex, in metres."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .helmert import NEGLIGIBLE, Similarity

_MOST_ALIGNED = 30  # points: the work grows as their fourth power
_AS_GOOD = 10  # a ratio of RMS, within which two pairings of a symmetric figure are not told apart
_NEAR = 0.25  # of a point's misfit: another target so near its fitted place is taken for its own


def by_shape(source: Array, target: Array) -> Array:
    """The index of each point's target, found by the figure alone, so that no majority of right ids is needed.

    This is matching by alignment: two distant points are laid on every pair of
    targets, and each other point takes the target nearest to it.
    """
    given = np.arange(len(source))
    if len(source) > _MOST_ALIGNED:
        return given
    anchor = np.abs(source - source.mean()).argmax()
    opposite = np.abs(source - source[anchor]).argmax()
    first, second = (target[ends, None] for ends in np.nonzero(given[:, None] != given))
    laid = first + (second - first) * (source - source[anchor]) / (source[opposite] - source[anchor])
    pairings = np.abs(laid[..., None] - target).argmin(axis=2)
    pairings = pairings[(np.sort(pairings) == given).all(axis=1)]
    if not len(pairings):
        return given
    fits = [Similarity.of(source, target[pairing]) for pairing in pairings]
    rms = np.array([fit.rms for fit in fits])
    # A square fits in four ways. The likeliest changes the fewest ids, and then rotates least.
    rotations = np.abs(np.angle([fit.factor for fit in fits]))
    return pairings[
        np.lexsort((rotations, (pairings != given).sum(axis=1), rms > _AS_GOOD * rms.min() + NEGLIGIBLE))[0]
    ]


def by_fit(fitted: Array, target: Array, suspects: Array) -> dict[int, int]:
    """The suspects whose fitted places are at the targets of other suspects, and those others."""
    partners, places = {}, target[suspects]
    for number in suspects.tolist():
        distances = np.abs(places - fitted[number])
        if distances.min() < _NEAR * abs(target[number] - fitted[number]):
            partners[number] = int(suspects[distances.argmin()])
    return partners


def cycles(partners: dict[int, int]) -> list[list[int]]:
    """The closed chains in which each point's target bears the next one's id. A chain of two is a swapped pair."""
    chains, unseen = [], dict(partners)
    for first in sorted(partners):
        chain, number = [], first
        while number in unseen:
            chain.append(number)
            number = unseen.pop(number)
        if number in chain[:-1]:
            chains.append(chain[chain.index(number) :])
    return chains
