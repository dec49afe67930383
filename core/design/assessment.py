"""How well a projection does over a territory."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any, Callable

import numpy as np

from ..arrays import Array, PointMap
from ..distortion.interpolation import Interpolation, Measuring
from ..distortion.measures import Distortion
from ..ellipsoid import Ellipsoid
from .sampling import LightSample
from .territory import Points, Territory

_SINGULAR = 0.002  # the share of a territory that its points at a pole or on a cut may stand for


class Assessment:
    """The distortion of a projection over a territory. With heights, lengths are compared with the ground's."""

    def __init__(
        self,
        territory: Territory | LightSample,
        shift: PointMap,
        measure: Measuring,
        ellipsoid: Ellipsoid,
        heights: Callable[[Points, Array, Array], Array | float] | None = None,
    ) -> None:
        """`shift` takes the territory to the datum that `measure` works on.

        `heights` gives those above the ellipsoid, from some points and their longitudes and latitudes on that datum.
        """
        self._interpolation, self._ellipsoid, self._heights = Interpolation(shift, measure), ellipsoid, heights
        places, first = self._measured_at(territory.assessed)
        more = territory.near_worst(first["error"])
        more_places, second = self._measured_at(more)
        #: The longitudes and latitudes at which it is `measured`.
        self.places = np.hstack([places, more_places])
        self.measured = first + second
        self.weights = np.append(territory.assessed.weights, more.weights)
        self.errors = self.measured["error"]

    def at(self, points: Points) -> Distortion:
        """At other points on the territory's datum."""
        return self._measured_at(points)[1]

    def _measured_at(self, points: Points) -> tuple[Array, Distortion]:
        lon, lat, measured = self._interpolation(points.lon, points.lat)
        if self._heights:
            measured.height_factor = self._ellipsoid.ground_factor(np.radians(lat), self._heights(points, lon, lat))
        return np.array([lon, lat]), measured.on_ground

    @property
    def is_complete(self) -> bool:
        """Whether all of the territory is on the map."""
        return bool(np.isfinite(self.errors).all())

    @property
    def holds_inside(self) -> bool:
        """Whether no more is missing than a pole or a cut."""
        return bool(np.average(~np.isfinite(self.errors), weights=self.weights) <= _SINGULAR)

    @cached_property
    def max_error(self) -> float:
        """Infinite where it reaches a singular point."""
        return _without_noise(float(self.errors.max())) if self.is_complete else math.inf

    @cached_property
    def rms_error(self) -> float:
        return _without_noise(math.sqrt(_mean(self.errors**2, self.weights)))

    @cached_property
    def mean_error(self) -> float:
        return round(_mean(signed_errors(self.measured), self.weights), 12) + 0.0

    @cached_property
    def airy(self) -> float:
        return _without_noise(airy_index(self.measured, self.weights))

    @cached_property
    def mean_omega(self) -> float:
        return _mean(self.measured["omega"], self.weights)

    def extremes(self, field: str) -> tuple[float, float]:
        """The least and the greatest of a measure, where it has a value."""
        return float(np.nanmin(self.measured[field])), float(np.nanmax(self.measured[field]))

    @cached_property
    def spread(self) -> ErrorSpread:
        return ErrorSpread(self.errors, self.weights)


class ErrorSpread:
    """The cumulative distribution of errors. One that is NaN, being off the map, is outside any limit."""

    def __init__(self, errors: Array, weights: Array) -> None:
        order = np.argsort(errors)
        self._errors, self._shares = np.nan_to_num(errors[order], nan=np.inf, posinf=np.inf), np.cumsum(weights[order])
        self._shares /= self._shares[-1]

    def share_within(self, limits: Any) -> Array:
        return np.append(0, self._shares)[np.searchsorted(self._errors, limits, "right")]

    def limit_for(self, share: float) -> float:
        """The least that holds so much."""
        return float(self._errors[np.searchsorted(self._shares, share - 1e-12)])


def signed_errors(measured: Distortion) -> Array:
    """Positive where the grid is longer. On a map that is not conformal, it is the mean over all directions."""
    return np.sqrt(measured["scale_area"]) - 1


@np.errstate(divide="ignore", invalid="ignore")
def airy_index(measured: Distortion, weights: Array) -> float:
    """Airy and Kavrayskiy's: the standard deviation of the logarithms of the two principal scales."""
    logarithms = np.log([measured["scale_max"], measured["scale_min"]])
    return math.sqrt(_mean(((logarithms - _mean(logarithms.mean(axis=0), weights)) ** 2).mean(axis=0), weights))


def _mean(values: Array, weights: Array) -> float:
    """Of those that are known."""
    known = np.isfinite(values) & (weights > 0)
    return float(np.average(values[known], weights=weights[known])) if known.any() else math.inf


def _without_noise(error: float) -> float:
    """The noise of a derivative, about 10⁻¹², must not decide between twins. A tiny error keeps its digits."""
    return round(error, 10 if error > 1e-6 else 12)
