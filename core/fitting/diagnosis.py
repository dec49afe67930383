"""What is wrong with two sets of identical points: blunders, ids mixed up, or a mirror image. Points are complex."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from .affine import Affine
from .degeneracy import distances_from_median
from .helmert import LEAST_CHECKED, NEGLIGIBLE, Similarity
from .outliers import log_choices, outliers
from .pairing import by_fit, by_shape, cycles
from .plausibility import is_loose

_ODDS = 1000  # by which other ids or a mirror image must beat the points as they are given
_MUCH_BETTER = 5  # a ratio of RMS
_LEAST_AFFINE = 4  # points that check an affine fit
_FALSE_ALARM = 0.01
_NEAR = 4  # standard errors, within which a target is at a fitted place


@dataclass(frozen=True, eq=False)
class Diagnosis:
    """The outliers, the wrong ids and the handedness of a set of pairs. Points are given by their indices."""

    #: The blunders, those with wrong ids among them, worst first, and how far each point is from the `reference` fit.
    outliers: list[int]
    misfits: Array
    #: Chains of points, each of whose targets bears the id of the next.
    cycles: list[list[int]]
    #: The fit of the good points, if they are enough to check each other, and the fit with the `cycles` put right too.
    good: Similarity | None
    mended: Similarity
    #: The source points and the targets of the `reference` fit.
    pairs: tuple[Array, Array]
    #: True for a mirror image. No point is then an outlier, since no similarity fits the others.
    mirrored: bool = False

    @property
    def reference(self) -> Similarity:
        """The fit that the misfits are measured from."""
        return self.good or self.mended

    @property
    def mended_pairs(self) -> tuple[Array, Array]:
        """The source points and the targets of the `mended` fit."""
        return _mended_pairs(np.delete(np.arange(len(self.misfits)), self.outliers), self.cycles)

    def clearing(self, numbers: list[int]) -> Diagnosis:
        """A copy with these outliers among the good pairs. The fits and the misfits stay those without them."""
        sources, targets = (np.append(side, np.array(numbers, int)) for side in self.pairs)
        remaining = [number for number in self.outliers if number not in numbers]
        return replace(self, outliers=remaining, pairs=(sources, targets))


def diagnose(source: Array, target: Array) -> Diagnosis:
    """Takes the points as given, unless other ids or a mirror image explain them far better. Lengths are in metres."""
    given = np.arange(len(source))
    diagnosis = _with_pairing(source, target, given)
    if len(source) < LEAST_CHECKED:
        return diagnosis
    radius = float(np.median(distances_from_median(target)))

    def log_agreement(variance: float, spare_points: int) -> float:
        return spare_points * math.log(max(variance, NEGLIGIBLE**2) / max(radius, NEGLIGIBLE) ** 2)

    def log_chance(trial: Diagnosis) -> float:
        """The log of the chance that points strewn at random would agree as well, as in an a contrario test."""
        fit = trial.mended
        choices = log_choices(len(source), fit.count) + _renumbered(trial) * math.log(len(source))
        return choices + log_agreement(fit.variance, fit.count - 2)

    to_beat = log_chance(diagnosis) - math.log(_ODDS)
    pairing = by_shape(source, target)
    if (pairing != given).any():
        paired = _with_pairing(source, target, pairing)
        diagnosis = paired if log_chance(paired) < to_beat else diagnosis
    mirror = _with_pairing(source.conj(), target, given)
    sources, targets = mirror.pairs
    # Points on a line are their own mirror image.
    differs = Similarity.of(source[sources], target[targets]).rms > _MUCH_BETTER * mirror.reference.rms
    # So is a symmetric figure with other ids. One swap that needs little rotation is then likelier than a mirror.
    one_swap = _renumbered(diagnosis) == 2 and abs(float(np.angle(diagnosis.mended.factor))) < math.pi / 4
    to_beat = min(to_beat, log_chance(diagnosis) - one_swap * math.log(_ODDS * len(source) ** 2))
    stretched = _stretched_mirror_variance(source, target)
    # Points in a row stay similar under any affine map, so a few may pass for good ones.
    is_stretched = stretched is not None and (
        is_loose(diagnosis.reference) or log_agreement(stretched, len(source) - 3) < to_beat
    )
    if is_stretched or (differs and log_chance(mirror) < to_beat):
        return replace(_summary(source, target, np.ones(len(source), bool), []), mirrored=True)
    return diagnosis


def diagnose_affine(source: Array, target: Array) -> Diagnosis:
    """The result of `diagnose` with the affine stretch taken out. An outlier must also fail an affine fit's F test."""
    count = len(source)
    kept = np.arange(count)
    # The stretch is that of the best three quarters, so that a blunder does not bend it.
    while len(kept) > max(_LEAST_AFFINE, 0.75 * count):
        kept = np.delete(kept, _affine_gains(source[kept], target[kept]).argmax())
    diagnosis = diagnose(Affine.of(source[kept], target[kept])(source), target)
    good = np.delete(np.arange(count), diagnosis.outliers)

    def stands_out(number: int) -> bool:
        squares = max(_affine_squares(source[good], target[good]), NEGLIGIBLE**2)
        with_it = _affine_squares(source[np.append(good, number)], target[np.append(good, number)])
        return bool((len(good) - 3) * math.log(max(with_it / squares, 1)) > math.log(count / _FALSE_ALARM))

    is_good = np.ones(count, bool)
    is_good[[number for number in diagnosis.outliers if len(good) >= _LEAST_AFFINE and stands_out(number)]] = False
    chains = [chain for chain in diagnosis.cycles if not is_good[chain].any()]
    return _summary(Affine.of(source[is_good], target[is_good])(source), target, is_good, chains)


def _affine_squares(source: Array, target: Array) -> float:
    return float((np.abs(target - Affine.of(source, target)(source)) ** 2).sum())


def _affine_gains(source: Array, target: Array) -> Array:
    """The fall in the residual sum of squares if each point were left out."""
    centred = source - source.mean()
    leverage = 1 / len(source) + (np.linalg.qr(np.transpose([centred.real, centred.imag]))[0] ** 2).sum(axis=1)
    return np.abs(target - Affine.of(source, target)(source)) ** 2 / np.maximum(1 - leverage, 1e-9)


def _renumbered(diagnosis: Diagnosis) -> int:
    return sum(map(len, diagnosis.cycles))


def _with_pairing(source: Array, target: Array, pairing: Array) -> Diagnosis:
    """Searches for blunders with each point given the target `pairing` says, and for wrong ids among the blunders."""
    agree = np.ones(len(source), bool)
    agree[outliers(source, target[pairing])] = False
    changed = np.flatnonzero(pairing != np.arange(len(source)))
    if changed.size:
        agree[changed] = False
        return _summary(source, target, agree, cycles(dict(zip(changed.tolist(), pairing[changed].tolist()))))
    fit = Similarity.of(source[agree], target[agree])
    fitted, spread = fit(source), fit.count * fit.radius**2
    leverage = 1 / fit.count + np.abs(source - source[agree].mean()) ** 2 / spread
    # A few good points may agree by luck far better than their errors, hence the last factor.
    variance = (1 + leverage) * max(fit.variance, NEGLIGIBLE**2) * _ODDS ** (1 / max(fit.count - 2, 1))
    allowed = _NEAR * np.sqrt(variance)
    partners = by_fit(fitted, target, np.flatnonzero(~agree))
    near = {point: mate for point, mate in partners.items() if abs(target[mate] - fitted[point]) < allowed[point]}
    return _summary(source, target, agree, cycles(near))


def _mended_pairs(kept: Array, chains: list[list[int]]) -> tuple[Array, Array]:
    return np.concatenate([kept, *chains]), np.concatenate([kept, *(np.roll(chain, -1) for chain in chains)])


def _summary(source: Array, target: Array, is_good: Array, chains: list[list[int]]) -> Diagnosis:
    kept = np.flatnonzero(is_good)
    sources, targets = _mended_pairs(kept, chains)
    mended = Similarity.of(source[sources], target[targets])
    good = Similarity.of(source[kept], target[kept]) if len(kept) >= LEAST_CHECKED else None
    misfits = np.abs(target - (good or mended)(source))
    bad = sorted(np.flatnonzero(~is_good).tolist(), key=lambda number: -misfits[number])
    return Diagnosis(bad, misfits, chains, good, mended, (kept, kept) if good else (sources, targets))


def _stretched_mirror_variance(source: Array, target: Array) -> float | None:
    """The affine fit's variance, if that fit is reversed and beats the similarity, as with latitude for longitude."""
    affine = Affine.of(source, target)
    rms, spare = float((target - affine(source)).std()), len(source) - 3
    ratio = max(rms, NEGLIGIBLE) / max(Similarity.of(source, target).rms, NEGLIGIBLE)
    significant = ratio < 1 / _MUCH_BETTER and ratio ** (2 * spare) < 1 / _ODDS
    return rms**2 * len(source) / spare if significant and affine.determinant < 0 else None
