"""Sorting a site's control points into those that are trusted and those that are in doubt."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..fitting.diagnosis import Diagnosis
from .control_pairs import ControlPairs
from .fit_quality import find_doubts, poor_rms
from .remote_points import explained_by_projection


class ControlReview:
    """The outliers, the suspects, the remote points that disagree, and the trusted rest, by their indices."""

    def __init__(self, pairs: ControlPairs, diagnosis: Diagnosis, *, is_base_given: bool) -> None:
        """`diagnosis` is the general search for blunders, which knows nothing of sites and of projections."""
        (good, targets), is_affine = diagnosis.pairs, pairs.model.is_affine
        paired = pairs.control.copy()
        paired[good] = pairs.control[targets]
        doubts = find_doubts(pairs.local, paired, good, is_affine=is_affine)
        self._control, self._misfits = pairs.control, doubts.misfits
        is_trusted = np.isin(good, doubts.trusted)
        #: The pairs that agree with each other.
        self.trusted = pairs.select(good[is_trusted], targets[is_trusted])

        swapped = {number for chain in diagnosis.cycles for number in chain}
        missing = [*(number for number in diagnosis.outliers if number not in swapped), *doubts.missing]
        #: The points whose misfit is no evidence of a blunder: nobody chose the base, and another would explain it.
        self.excused: list[int] = []
        if missing and diagnosis.good and not is_base_given:
            self.excused = explained_by_projection(pairs.local, paired, doubts.trusted, missing, is_affine=is_affine)
        cleared = [number for number in self.excused if number in diagnosis.outliers]
        #: The outliers that remain, with the figures of the model's own fits.
        self.diagnosis = _refitted(diagnosis.clearing(cleared), pairs)
        #: The points far from the others that miss their fit, but are no outliers.
        self.remote = [*cleared, *doubts.missing]
        #: The points far from the others that agree with their fit.
        self.isolated = [number for number in doubts.isolated if number not in doubts.missing]
        #: The point without which a poor fit would be good, where the points are too few to make it an outlier.
        self.suspects = doubts.suspects
        #: The RMS in metres that site control should beat, and whether even the points that are not named miss it.
        self.poor_rms = poor_rms(paired[doubts.trusted])
        self.is_poor = bool(self.suspects) or self.trusted.figures().rms > self.poor_rms

    @property
    def doubtful(self) -> list[int]:
        """The points that disagree with the others in any way. The fit uses them nonetheless."""
        return [*self.diagnosis.outliers, *self.suspects, *self.remote]

    def gap(self, number: int) -> float:
        """The distance in metres from a point to the nearest trusted point."""
        return float(np.abs(self.trusted.control - self._control[number]).min())

    def misfit(self, number: int) -> float:
        """The distance in metres from a doubtful point to its place by the fit of those that agree."""
        return float(self._misfits[number])


def _refitted(diagnosis: Diagnosis, pairs: ControlPairs) -> Diagnosis:
    good = diagnosis.good and pairs.select(*diagnosis.pairs).figures()
    return replace(diagnosis, good=good, mended=pairs.select(*diagnosis.mended_pairs).figures(), mirrored=False)
