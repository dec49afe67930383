"""A local grid fitted to control points: its unit, its handedness, its constants and its blunders."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..errors import LabError
from ..text import mark, tr
from ..transfer.affine import Affine
from ..transfer.degeneracy import is_thin, refuse_coincident, width_over_length
from ..transfer.diagnosis import Diagnosis, diagnose, diagnose_affine
from ..transfer.helmert import LEAST_CHECKED, NEGLIGIBLE, Similarity, similarity
from ..transfer.plausibility import is_loose
from .fit_quality import find_doubts, poor_rms
from .lengths import DRAWING_UNITS
from .remote_points import explained_by_projection

#: The METHOD enum, and the number of constants that each fits.
SIMILARITY, RIGID, AFFINE = range(3)
METHODS = (
    mark("Similarity: shift, turn and scale"),
    mark("Shift and turn, with the scale true on the ground"),
    mark("Affine: also stretch and shear"),
)
UNKNOWNS = 4, 3, 6
_LIKE_A_UNIT = 0.02  # a ratio
_MOST_COMPARED = 60  # points, of which every pair gives a scale
_ON_A_LINE = 0.01  # metres from it, in root mean square
_MUCH_BETTER = 3  # a ratio of RMS
_LEAST_NOISE = 0.005  # metres, which a few points may beat by luck


class Calibration:
    """`local` is x + iy as it is written, and `control` is east + i·north in the metres of the base.

    There must be enough points for the method.
    """

    def __init__(
        self,
        ids: Sequence[str],
        local: Array,
        control: Array,
        method: int,
        ground_scale: float,
        unit: float,
        *,
        is_unit_given: bool,
        is_base_given: bool = True,
    ) -> None:
        """`ground_scale` is a length on the ground over the same in the base. `unit` is the local one, in metres."""
        refuse_coincident(ids, control)
        size = _size_of_unit(local, control)
        refuse_coincident(ids, local * size)
        self.method, self._ground_scale, self._control = method, ground_scale, control
        sizes = (unit, *(each.metres for each in DRAWING_UNITS))
        #: The unit that the lengths suggest, if any, and the one that is taken.
        self.seeming_unit = next((each for each in sizes if abs(size * ground_scale / each - 1) < _LIKE_A_UNIT), None)
        self.unit, self.is_unit_given = unit if is_unit_given else self.seeming_unit or unit, is_unit_given

        as_written = diagnose(local * size, control)
        self.is_mirrored = as_written.mirrored or _fits_better(_unmirrored(local), local, control, method)
        #: Ids that would explain a mirror image just as well by being swapped, as in a symmetric figure.
        self.other_reading = as_written.cycles if self.is_mirrored else []
        upright = _unmirrored(local) if self.is_mirrored else local
        self._local = upright * self.unit
        found = diagnose(upright * size, control) if self.is_mirrored else as_written
        good = found.pairs[0]
        _refuse_collinear(self._local, good, control, method)
        #: Whether the points show that the grid is not the mirror image of what it is taken for.
        self.is_handedness_sure = method == AFFINE or _fits_better(
            upright[good], upright[good].conj(), control[found.pairs[1]], SIMILARITY, or_loose=True
        )
        found = diagnose_affine(upright * size, control) if method == AFFINE else found
        self._judge(found, is_base_given=is_base_given)

        to_base = self._fit(self._local, control)
        #: Whether a mirrored grid is nearer to x north and y east than to x south and y west.
        self.is_swapped = self.is_mirrored and abs(to_base.turn) > 90
        #: From the base to the local grid, both in metres east and north.
        self.to_local = -to_base.inverse if self.is_swapped else to_base.inverse
        #: Control less fitted, in the base.
        self.misfits = control - to_base(self._local)
        self.figures = self._figures(*[np.arange(len(ids))] * 2)

    @property
    def doubtful(self) -> list[int]:
        """All the points that disagree with the others. The fit uses them nonetheless."""
        return [*self.diagnosis.outliers, *self.suspects, *self.remote]

    @property
    def has_redundancy(self) -> bool:
        return 2 * len(self._control) > UNKNOWNS[self.method]

    def free_scale(self, *, trusted_only: bool) -> tuple[float, float]:
        """The scale that the points give, local over base, whatever the method holds fixed; and its standard error."""
        one, other = self._trusted if trusted_only else [np.arange(len(self._control))] * 2
        fit = Similarity.of(self._local[one], self._control[other])
        noise = max(math.sqrt(fit.variance / 2), _LEAST_NOISE)
        scale = self._figures(one, other).factor if self.method == AFFINE else 1 / fit.factor
        return abs(scale), noise / (math.sqrt(fit.count) * float(self._control[other].std()))

    def gap(self, number: int) -> float:
        """The distance in metres from a point to the nearest of those that agree with each other."""
        return float(np.abs(self._control[self._trusted[1]] - self._control[number]).min())

    def misfit(self, number: int) -> float:
        """The distance in metres from a doubtful point to its place by the fit of those that agree."""
        return float(self._doubts.misfits[number])

    def _judge(self, found: Diagnosis, *, is_base_given: bool) -> None:
        """Sorts the points into outliers, suspects, remote ones that disagree, and the trusted rest."""
        (one, other), is_affine = found.pairs, self.method == AFFINE
        paired = self._control.copy()
        paired[one] = self._control[other]
        self._doubts = doubts = find_doubts(self._local, paired, one, is_affine=is_affine)
        is_trusted = np.isin(one, doubts.trusted)
        self._trusted = one[is_trusted], other[is_trusted]
        swapped = {number for chain in found.cycles for number in chain}
        missing = [*(number for number in found.outliers if number not in swapped), *doubts.missing]
        #: The points whose misfit is no evidence of a blunder: nobody chose the base, and another would explain it.
        self.excused: list[int] = []
        if missing and found.good and not is_base_given:
            self.excused = explained_by_projection(self._local, paired, doubts.trusted, missing, is_affine=is_affine)
        cleared = [number for number in self.excused if number in found.outliers]
        self.diagnosis = self._by_method(found.clearing(cleared))
        #: The points far from the others that miss their fit, but are no outliers; and those that agree with it.
        self.remote = [*cleared, *doubts.missing]
        self.isolated = [number for number in doubts.isolated if number not in doubts.missing]
        #: The point without which a poor fit would be good, where the points are too few to make it an outlier.
        self.suspects = doubts.suspects
        #: The RMS in metres that site control should beat, and whether even the points that are not named miss it.
        self.poor_rms = poor_rms(paired[doubts.trusted])
        self.is_poor = bool(self.suspects) or self._figures(*self._trusted).rms > self.poor_rms

    def _fit(self, local: Array, control: Array) -> Affine:
        if self.method == AFFINE:
            return Affine.of(local, control)
        factor = similarity(local, control)[1]
        if not abs(factor) > 1e-9 * control.std() / local.std():
            raise LabError(tr("The two sets of points have nothing of their shape in common. Check the ids."))
        if self.method == RIGID:
            factor /= abs(factor) * self._ground_scale
        return Affine(complex(control.mean() - factor * local.mean()), factor)

    def _figures(self, one: Array, other: Array) -> Similarity:
        """The RMS and the scale, local over base, that this method gives these pairs."""
        local, control = self._local[one], self._control[other]
        fit = self._fit(local, control)
        rms = float(np.sqrt(np.mean(np.abs(control - fit(local)) ** 2))) * self._ground_scale
        return Similarity(0j, 1 / fit.scale, rms, len(one), float(control.std()))

    def _by_method(self, found: Diagnosis) -> Diagnosis:
        good = found.good and self._figures(*found.pairs)
        return replace(found, good=good, mended=self._figures(*found.mended_pairs), mirrored=False)


def _unmirrored(points: Array) -> Array:
    """From x south and y west to east and north."""
    return -1j * points.conj()


def _size_of_unit(local: Array, control: Array) -> float:
    """In the metres of the base: the median over pairs of points, which a blunder does not move far."""
    chosen = np.unique(np.linspace(0, len(local) - 1, _MOST_COMPARED).astype(np.intp))
    one, other = (chosen[each] for each in np.triu_indices(len(chosen), 1))
    apart = np.abs(local[one] - local[other])
    ratios = np.abs(control[one] - control[other])[apart > 0] / apart[apart > 0]
    return float(np.median(ratios)) if ratios.size else 1.0


def _fits_better(one: Array, other: Array, control: Array, method: int, *, or_loose: bool = False) -> bool:
    """Whether the control points clearly have the handedness of `one`, and not that of `other`."""
    if method == AFFINE:
        return Affine.of(one, control).determinant > 0 and not is_thin(control)
    better, worse = Similarity.of(one, control), Similarity.of(other, control)
    return worse.rms > _MUCH_BETTER * max(better.rms, 2 * NEGLIGIBLE) and (or_loose or not is_loose(better))


def _refuse_collinear(local: Array, good: Array, control: Array, method: int) -> None:
    if method == AFFINE:
        # One far blunder makes any network look thin, and is better named than refused.
        if any(is_thin(each) and is_thin(each[good]) for each in (local, control)):
            raise LabError(
                tr(
                    "The identical points are collinear, so they tell nothing of a stretch across their line. Add a "
                    "point off it, or choose another METHOD."
                )
            )
    elif len(control) >= LEAST_CHECKED and width_over_length(control) * control.std() < _ON_A_LINE:
        raise LabError(
            tr(
                "The identical points are collinear, so they cannot tell the grid from its mirror image. Add a point "
                "off their line, or use only its two ends if you know that x is east and y is north."
            )
        )
