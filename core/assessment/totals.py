"""The figures of a projection over a territory, gathered from one batch of points after another."""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Array
from ..distortion.measures import Distortion

_RANGED = "omega", "scale_area"


class RunningMean:
    """The weighted mean and variance of the finite values, merged by the pairwise update of Chan, Golub and LeVeque."""

    def __init__(self) -> None:
        self._weight = self._mean = self._squares = 0.0

    def add(self, values: Array, weights: Array) -> None:
        known = np.isfinite(values)
        if not known.all():
            values, weights = values[known], weights[known]
        weight = float(weights.sum())
        if weight > 0:
            mean = float((values * weights).sum()) / weight
            step, share = mean - self._mean, weight / (self._weight + weight)
            self._squares += float(((values - mean) ** 2 * weights).sum()) + step * step * self._weight * share
            self._mean += step * share
            self._weight += weight

    @property
    def mean(self) -> float:
        """The weighted mean, which is infinite if there were no values."""
        return self._mean if self._weight else math.inf

    @property
    def deviation(self) -> float:
        """The standard deviation, which is infinite if there were no values."""
        return math.sqrt(self._squares / self._weight) if self._weight else math.inf


class Totals:
    """Running figures. A point with no weight counts only for the extremes; one off the map has an infinite error."""

    def __init__(self, tolerance: float) -> None:
        self._tolerance = tolerance
        self.max_error = 0.0
        self.error, self.signed_error, self.omega, self.log_scale = (RunningMean() for _ in range(4))
        self.ranges = dict.fromkeys(_RANGED, (math.nan, math.nan))
        #: The weight of all the points, of those within the tolerance, and of those that are off the map.
        self.weight = self.weight_within = self.weight_missing = 0.0

    @np.errstate(divide="ignore", invalid="ignore")
    def add(self, measured: Distortion, weights: Array) -> None:
        errors = measured["error"]
        is_missing = ~np.isfinite(errors)
        self.max_error = math.inf if is_missing.any() else float(errors.max(initial=self.max_error))
        for field, (least, greatest) in self.ranges.items():
            values = measured[field]
            self.ranges[field] = np.fmin.reduce(values, initial=least), np.fmax.reduce(values, initial=greatest)
        if not weights.any():
            return
        self.weight += float(weights.sum())
        self.weight_within += float((weights * (errors <= self._tolerance)).sum())
        self.weight_missing += float(weights[is_missing].sum())
        self.error.add(errors, weights)
        self.signed_error.add(signed_errors(measured), weights)
        self.omega.add(measured["omega"], weights)
        _add_log_scales(self.log_scale, measured, weights)


def signed_errors(measured: Distortion) -> Array:
    """The errors of lengths, positive where the grid is longer, from the geometric mean of the principal scales."""
    return np.sqrt(measured["scale_area"]) - 1


def airy_index(measured: Distortion, weights: Array) -> float:
    """The Airy–Kavrayskiy index: the standard deviation of the logarithms of the two principal scales."""
    logarithms = RunningMean()
    _add_log_scales(logarithms, measured, weights)
    return logarithms.deviation


@np.errstate(divide="ignore", invalid="ignore")
def _add_log_scales(logarithms: RunningMean, measured: Distortion, weights: Array) -> None:
    for field in ("scale_max", "scale_min"):
        logarithms.add(np.log(measured[field]), weights)
