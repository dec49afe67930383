"""What all families of projections share: fitting, rounding, and the false origin."""

from __future__ import annotations

import dataclasses
import math
from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from ...arrays import Array
from ...errors import LabError
from ...numbers import round_up
from ...projections import Projection
from ...text import tr
from ..optimise import MINIMAX, objective, trust_region_minimum
from ..problem import DesignProblem, FitPoints
from ..territory import Points

#: A projection's defining numbers, by the names of its fields.
Numbers = dict[str, Any]

_ROUNDING_COST = 0.004
_GREATEST_USABLE_ERROR = 0.9
_NOISE = 1e-11
_EXCHANGES = 5
_ADDED = 200  # points that join the sample in each exchange
_CLOSE_ENOUGH = 1.001
_STEPS_PER_START = 5  # steps from each start, before the best is followed to the end


class Unsuitable(LabError):
    """A family has no member that could serve the territory. The message is the reason alone."""


class Family(ABC):
    """A search runs over parameters of about unit size, the last of which is the scale if that is free."""

    title: ClassVar[str]
    has_free_scale: ClassVar[bool] = True
    #: For a map that ends: how far beyond the territory it is sure to work, in metres on the ground.
    margin: float | None = None

    def __init__(self, problem: DesignProblem) -> None:
        self.problem, self.ellipsoid, self.box = problem, problem.ellipsoid, problem.territory.box
        self.lon, self.lat, self.radius = problem.territory.cap
        #: The size of the errors to expect.
        self.unit = self.radius**2 / 4

    @abstractmethod
    def starts(self, sample: FitPoints) -> list[Array]:
        """Parameters to search from, without the scale."""

    @abstractmethod
    def numbers(self, x: Array) -> Numbers:
        """The numbers that these parameters stand for, without the scale."""

    @abstractmethod
    def scales(self, numbers: Numbers, sample: FitPoints) -> Array:
        """One row for a conformal projection and otherwise two, before the scale factor."""

    @abstractmethod
    def build(self, numbers: Numbers) -> Projection: ...

    def residuals(self, numbers: Numbers, sample: FitPoints) -> Array:
        return self.scales(numbers, sample) * (numbers["scale"] * sample.ground) - 1

    def cost(self, numbers: Numbers, sample: FitPoints) -> float:
        return objective(self.residuals(numbers, sample), sample.weights, self.problem.criterion)

    @np.errstate(all="ignore")
    def fit(self, sample: FitPoints, previous: Numbers | None = None) -> Numbers:
        """The best numbers for `sample`, or the best near `previous`. Under "x" they keep their parameters."""

        def decode(x: Array) -> Numbers:
            free = self.has_free_scale
            return {**self.numbers(x), "scale": self.height_scale * (1 + x[-1] * self.unit if free else 1), "x": x}

        def search(start: Array, **steps: int) -> tuple[Array, float]:
            return trust_region_minimum(
                lambda x: self.residuals(decode(x), sample), start, sample.weights, self.problem.criterion, **steps
            )

        starts = [previous["x"]] if previous else [self._with_scale(x, sample) for x in self.starts(sample)]
        if len(starts) > 1:
            starts = [min((search(start, steps=_STEPS_PER_START) for start in starts), key=lambda found: found[1])[0]]
        x, cost = search(starts[0]) if starts else (None, math.inf)
        if x is None or not cost < _GREATEST_USABLE_ERROR:
            raise self.refusal()
        return decode(x)

    def refusal(self) -> Unsuitable:
        return Unsuitable(tr("it is too large, so that part of it would be off the map or many times its size"))

    @np.errstate(all="ignore")
    def design(self) -> tuple[Projection, float]:
        """The best member, rounded and with a false origin, and its objective. Minimax uses the exchange method."""
        territory = self.problem.territory
        dense = FitPoints(territory.dense, self.problem)
        sample = FitPoints(territory.coarse, self.problem) if self.problem.criterion == MINIMAX else dense
        numbers = self.fit(sample)
        for _ in range(_EXCHANGES if self.problem.criterion == MINIMAX else 0):
            # The points that the fit did worst on join its sample, until it has overlooked none.
            points = self._everywhere(numbers, dense)
            errors, fitted_cost = self._errors(numbers, FitPoints(points, self.problem)), self.cost(numbers, sample)
            overlooked = np.flatnonzero(~(errors <= fitted_cost))
            added = np.union1d(overlooked[:: 1 + overlooked.size // _ADDED], np.argsort(-errors)[: _ADDED // 4])
            sample = FitPoints(sample.points + points.take(added), self.problem)
            if errors.max() <= _CLOSE_ENOUGH * fitted_cost + _NOISE:
                break
            numbers = self.fit(sample, numbers)
        check = FitPoints(sample.points + territory.dense.take(self._worst(numbers, dense)), self.problem)
        numbers = self.rounded({name: value for name, value in numbers.items() if name != "x"}, check)
        cost = self.cost(numbers, FitPoints(self._everywhere(numbers, dense), self.problem))
        return _with_false_origin(self.build(numbers), territory.dense), cost

    def rounded(self, numbers: Numbers, sample: FitPoints) -> Numbers:
        """Each number with as few decimals as the budget allows. The scale makes up for the others."""
        budget = self.cost(numbers, sample) * (1 + _ROUNDING_COST) + _NOISE
        for name in numbers:
            for decimals in range(13):
                trial = {**numbers, name: self.round_number(numbers[name], decimals)}
                if name != "scale" and self.has_free_scale:
                    trial["scale"] = self._best_scale(trial, sample)
                # Half the budget is kept for the scale, which comes last.
                if self.cost(trial, sample) <= budget - (name != "scale") * budget * _ROUNDING_COST / 2:
                    numbers = trial
                    break
        return numbers

    def round_number(self, value: Any, decimals: int) -> Any:
        return round(float(value), decimals) + 0.0

    def round_freely(self, angle: float) -> float:
        """An angle that costs nothing to round, such as a cone's central meridian."""
        return round(angle, max(0, -math.floor(math.log10(math.degrees(self.radius) / 10)))) + 0.0

    @cached_property
    def height_scale(self) -> float:
        """The scale factor that makes the ellipsoid as large as the ground."""
        return 1 / float(self.ellipsoid.ground_factor(math.radians(self.lat), self.problem.height))

    def _errors(self, numbers: Numbers, sample: FitPoints) -> Array:
        return np.nan_to_num(np.abs(self.residuals(numbers, sample)).max(axis=0), nan=np.inf)

    def _everywhere(self, numbers: Numbers, dense: FitPoints) -> Points:
        return dense.points + self.problem.territory.near_worst(self._errors(numbers, dense))

    def _worst(self, numbers: Numbers, dense: FitPoints) -> Array:
        """The points on which rounding could make a new worst error."""
        return np.argsort(-self._errors(numbers, dense))[: 5 * _ADDED if self.problem.criterion == MINIMAX else 0]

    def _best_scale(self, numbers: Numbers, sample: FitPoints) -> float:
        scales = self.scales(numbers, sample) * sample.ground
        if self.problem.criterion == MINIMAX:
            return float(2 / (scales.max() + scales.min()))
        return float((scales @ sample.weights).sum() / (scales**2 @ sample.weights).sum())

    def _with_scale(self, x: Array, sample: FitPoints) -> Array:
        if not self.has_free_scale:
            return x
        return np.append(x, (self._best_scale(self.numbers(x), sample) / self.height_scale - 1) / self.unit)


def _with_false_origin(projection: Projection, points: Points) -> Projection:
    """Round offsets that keep the territory, and a margin round it, positive."""
    images = np.array(projection.forward(points.lon, points.lat))
    low = np.nanmin(images, axis=1)
    step = round_up(max((np.nanmax(images, axis=1) - low).max() / 8, 1000))
    easting, northing = (np.ceil(1 - low / step) * step + 0.0).tolist()
    return dataclasses.replace(projection, false_easting=easting, false_northing=northing)
