"""The points that do not fit a Helmert transformation. Points are complex, in metres.

The blunders are found by least trimmed squares over pairs of points (Rousseeuw 1984), then by the forward search
(Hadi and Simonoff 1993; Atkinson and Riani 2000), with an F test at each step and Bonferroni's bound. A fit to all the
points spreads two blunders so that each masks the other. This search starts from points that agree, so it does not.

That test assumes independent errors, but real networks differ by smooth distortion, and rounded ones may agree exactly
in most points. So it only names suspects, and a blunder must also stand apart from its good neighbours.
"""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Array
from .helmert import LEAST_CHECKED, NEGLIGIBLE, Similarity

_FALSE_ALARM = 0.007  # for one blunder, and 1/k² of it for k at once. The bound is loose, so the sum is under 1%
_MOST_PAIRS = 500  # enough for all the pairs of 32 points
_MOST_RANKING = 200  # points on which the pairs are ranked
_MOST_STARTS, _MOST_CELLS = 16, 2000  # searches, and searches × points
_BATCH = 16  # a search takes in one in so many of the points left, which is one at a time near its end
_NOISE = 0.02  # metres: so much of a good point's step from its neighbours is not taken for distortion
_LEAST_BLUNDER = 0.025  # metres: over the 2 cm that rounding to centimetres and a little noise can make
_JUMP, _JUMP_OF_FEW = 2, 8  # times the good points' distortion. The second is divided by the spare points
_STRAIN, _UNSEEN = 1e-5, 12  # distortion that the good points do not show: a ratio, and times their largest step
_MOST_STRAINS, _MOST_STEEP = 10, 0.5  # each suspect beyond three allows that ratio once more, up to so many metres
_MOST_REACH = 6  # spacings of the good points. Distortion is bounded, so it is not extrapolated further
_MOST_NEIGHBOURS = 500  # good points with which the suspects are compared


def outliers(source: Array, target: Array) -> list[int]:
    """The points whose misfit neither chance, rounding nor smooth distortion explains, worst first."""
    suspects = np.array(_suspects(source, target), int)
    # Each point that is cleared vouches for its neighbours, so a gradual rise is cleared to its end.
    while suspects.size and not (apart := _stand_apart(source, target, suspects)).all():
        suspects = suspects[apart]
    return [int(number) for number in suspects]


def _stand_apart(source: Array, target: Array, suspects: Array) -> Array:
    """A mask of the suspects whose step from their good neighbours is a jump, against those points' own steps."""
    good = np.delete(np.arange(len(source)), suspects)
    residuals = target - Similarity.of(source[good], target[good])(source)
    good = good[:: math.ceil(len(good) / _MOST_NEIGHBOURS)]
    good_steps, good_gaps = _steps(source, residuals, good, good)
    steps, gaps = _steps(source, residuals, suspects, good)
    # Distortion grows with the gap to the nearest good point, and noise does not.
    good_reach, reach = (np.clip(gap / good_gaps.mean(), 1, _MOST_REACH) for gap in (good_gaps, gaps))
    seen = (np.maximum(good_steps - _NOISE, 0) / good_reach).max() * reach
    # A cluster of good points may agree well within a distorted network, the likelier the more it leaves out.
    steep = np.minimum(_STRAIN * np.clip(len(suspects) - 2, 1, _MOST_STRAINS) * gaps, _MOST_STEEP)
    unseen = np.minimum(np.maximum(_STRAIN * gaps, steep), _UNSEEN * (good_steps / good_reach).max() * reach)
    return steps > _LEAST_BLUNDER + np.maximum((_JUMP + _JUMP_OF_FEW / (len(good) - 2)) * seen, unseen)


def _steps(source: Array, residuals: Array, numbers: Array, good: Array) -> tuple[Array, Array]:
    """How far each point's residual is from those of the other good points near it, and how far off the nearest is."""
    steps, gaps = [], []
    for part in np.array_split(numbers, math.ceil(len(numbers) / _MOST_NEIGHBOURS)):
        distances = np.maximum(np.abs(source[part, None] - source[good]), NEGLIGIBLE)
        distances[part[:, None] == good] = np.inf
        weights = distances**-4  # so steep that the many far points do not outweigh the few near ones
        steps.append(np.abs(residuals[part] - (weights * residuals[good]).sum(axis=1) / weights.sum(axis=1)))
        gaps.append(distances.min(axis=1))
    return np.concatenate(steps), np.concatenate(gaps)


def _suspects(source: Array, target: Array) -> list[int]:
    """The points that miss the fit of the others by more than chance explains, worst first. They are half at most."""
    count = len(source)
    least = max(LEAST_CHECKED, (count + 1) // 2)
    if count <= least:
        return []
    orders = _forward_search(source, target, _best_pairs(source, target, least))
    squares = _sums_of_squares(source[orders], target[orders], least)
    best = squares.argmin(axis=0)
    kept = count
    for size in range(count - 1, least - 1, -1):
        inside, with_next = squares[best[size - least], size - least : size - least + 2]
        left, gain = kept - size, with_next - inside
        if gain < NEGLIGIBLE**2:
            continue
        # Each point left out misses by `gain` or more. Neighbours far from the rest share one miss, hence the total.
        excess = min(left * gain, squares[best[kept - least], kept - least] - inside)
        # The tail of F with 2 and 2·size − 4 degrees of freedom, for every way to choose the points left out.
        log_chance = log_choices(kept, left) - (size - 2) * math.log1p(max(excess, 0) / inside)
        if log_chance < math.log(_FALSE_ALARM / left**2):
            kept = size
    return [int(number) for number in orders[best[kept - least], kept:][::-1]]


def log_choices(count: int, chosen: int) -> float:
    """The logarithm of the binomial coefficient."""
    return math.lgamma(count + 1) - math.lgamma(chosen + 1) - math.lgamma(count - chosen + 1)


def _best_pairs(source: Array, target: Array, least: int) -> Array:
    """The pairs of points whose similarities have the least trimmed squares, as rows."""
    count = len(source)
    # RandomState's stream is frozen, so every numpy draws the same.
    draws = np.random.RandomState(0)
    if math.comb(count, 2) <= _MOST_PAIRS:
        pairs = np.transpose(np.triu_indices(count, 1))
    else:
        pairs = draws.randint(count, size=(_MOST_PAIRS, 2))
    pairs = pairs[source[pairs[:, 0]] != source[pairs[:, 1]]]
    first, second = pairs[:, :1], pairs[:, 1:]
    factors = (target[second] - target[first]) / (source[second] - source[first])
    sample = draws.permutation(count)[:_MOST_RANKING]
    squares = np.abs(target[sample] - target[first] - factors * (source[sample] - source[first])) ** 2
    trimmed = np.sort(squares)[:, : len(sample) * least // count].sum(axis=1)
    return pairs[np.argsort(trimmed, kind="stable")[: np.clip(_MOST_CELLS // count, 2, _MOST_STARTS)]]


def _forward_search(source: Array, target: Array, pairs: Array) -> Array:
    """The order in which the points join each starting pair, as rows. The best predicted point always comes next."""
    orders, rows = pairs, np.arange(len(pairs))[:, None]
    while (size := orders.shape[1]) < len(source):
        start, end = (points - points[orders].mean(axis=1, keepdims=True) for points in (source, target))
        reach = np.abs(start) ** 2
        spread = reach[rows, orders].sum(axis=1, keepdims=True)
        factors = (start.conj() * end)[rows, orders].sum(axis=1, keepdims=True) / spread
        # What each would add to the sum of squares. A remote point is predicted less surely, and is allowed for that.
        gains = np.abs(end - factors * start) ** 2 / (1 + 1 / size + reach / spread)
        gains[rows, orders] = np.inf
        joining = np.argsort(gains, kind="stable")[:, : max((len(source) - size) // _BATCH, 1)]
        orders = np.hstack([orders, joining])
    return orders


def _sums_of_squares(source: Array, target: Array, least: int) -> Array:
    """The residual sums of squares of the fits to each row's first `least` points, to one more, and so on to all."""
    source = source - source[:, :least].mean(axis=1, keepdims=True)
    # Running sums of coordinates would lose the millimetres, so they are taken of residuals.
    rest = np.array([end - Similarity.of(start[:least], end[:least])(start) for start, end in zip(source, target)])
    sizes = np.arange(least, source.shape[1] + 1)

    def products(one: Array, other: Array) -> Array:
        both, first, second = (terms.cumsum(axis=1)[:, least - 1 :] for terms in (one.conj() * other, one, other))
        return both - first.conj() * second / sizes

    squares = products(rest, rest).real - np.abs(products(source, rest)) ** 2 / products(source, source).real
    return np.maximum(squares, np.finfo(float).eps * NEGLIGIBLE**2)
