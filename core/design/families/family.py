"""What all families of projections share: the search for the best member."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import ClassVar

import numpy as np

from ...arrays import Array
from ...errors import LabError
from ...projections import Projection
from ...territory.territory import Points
from ...text import tr
from ..optimise import AIRY, LEAST_SQUARES, MINIMAX, SHARE, geometric_mean, trust_region_minimum
from ..problem import DesignProblem, FitPoints
from ..rounding import NOISE, Numbers, Rounding, in_whole_minutes, whole_minutes, with_false_origin
from ..share import global_minimum

_GREATEST_USABLE_ERROR = 0.9
_WIDEST = 2.1  # radians: Airy's index, being of logarithms, would forgive a rim that is many times its size
_EXCHANGES = 5
_ADDED = 200  # points that join the sample in each exchange
_CLOSE_ENOUGH = 1.001
_ROUGH_POINTS = 1000
_STEEPEST_TILT = 0.35  # that an axis leaves the territory for, by as many radians
_FEW_POINTS_TILT = 4  # times the mean slope: a steeper one would follow a line's bends, and be wrong just beside it


class Unsuitable(LabError):
    """A family has no member that could serve the territory. The message is the reason alone."""


class Family(ABC):
    """A search runs over parameters of about unit size, the last of which is the scale if that is free."""

    title: ClassVar[str]
    has_free_scale: ClassVar[bool] = True
    #: From each start, before the best is followed to the end.
    steps_per_start: ClassVar[int] = 5
    #: For a map that ends: how far beyond the territory it is sure to work, in metres on the ground.
    margin: float | None = None
    #: For a cone whose apex is near the territory: how far that and the cut keep from it, in metres.
    clearance: float | None = None

    def __init__(self, problem: DesignProblem) -> None:
        self.problem, self.ellipsoid, self.box = problem, problem.ellipsoid, problem.territory.box
        self.lon, self.lat, self.radius = problem.territory.cap
        #: The size of the errors to expect.
        self.unit = self.radius**2 / 4 + problem.relief / 4
        #: In radians, about how far the ground's tilt may move the axis: a slope s cancels at a distance of s·R.
        self.tilt = min(problem.relief / (2 * self.radius), _STEEPEST_TILT)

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
        scales = self.scales(numbers, sample) * (numbers["scale"] * sample.ground)
        if self.problem.criterion == AIRY and not self.has_free_scale:  # the index is blind to the overall scale
            scales = scales / geometric_mean(scales, sample.weights)
        return scales - 1

    def cost(self, numbers: Numbers, sample: FitPoints) -> float:
        return self.problem.cost(self.residuals(numbers, sample), sample.weights)

    def within_reach(self, arc: float) -> float:
        """An axis's distance from the territory in radians, limited to what the terrain can call for."""
        if not self.problem.is_on_terrain:
            return arc
        steepest = _STEEPEST_TILT if self.problem.territory.has_area else _FEW_POINTS_TILT * self.tilt
        farthest = 2 * self.radius + min(steepest, _STEEPEST_TILT)
        return min(max(arc, -farthest), farthest)

    def search_ranges(self, x: Array) -> Array:
        """How far from the least squares' parameters the greatest share is looked for."""
        return np.full(len(x), 2.0)

    def round_shapes(self, numbers: Numbers) -> Iterable[Sequence[Numbers]]:
        """Groups of round numbers near these, without the scale."""
        return [list(in_whole_minutes(numbers))]

    @np.errstate(all="ignore")
    def fit(self, sample: FitPoints, previous: Numbers | None = None) -> Numbers:
        """The best numbers for `sample`, or the best near `previous`. Under "x" they keep their parameters."""

        def decode(x: Array) -> Numbers:
            numbers = self.numbers(x)
            scale = self._usual_scale(numbers) * (1 + x[-1] * self.unit) if self.has_free_scale else self.height_scale
            return {**numbers, "scale": scale, "x": x}

        def search(start: Array, **steps: int) -> tuple[Array, float]:
            return trust_region_minimum(
                lambda x: self.residuals(decode(x), sample), start, sample.weights, self.problem.criterion, **steps
            )

        if self.problem.criterion == AIRY and self.radius > _WIDEST:
            raise self.refusal()
        starts = [previous["x"]] if previous else [self._with_scale(x, sample) for x in self.starts(sample)]
        if len(starts) > 1:
            starts = [
                min((search(start, steps=self.steps_per_start) for start in starts), key=lambda found: found[1])[0]
            ]
        x, cost = search(starts[0]) if starts else (None, math.inf)
        if x is None or not cost < _GREATEST_USABLE_ERROR:
            raise self.refusal()
        return decode(x)

    def refusal(self) -> Unsuitable:
        return Unsuitable(tr("it is too large, so that part of it would be off the map or many times its size"))

    @np.errstate(all="ignore")
    def design(self) -> tuple[Projection, float]:
        """The best member, rounded and with a false origin, and its objective."""
        dense = FitPoints(self.problem.territory.dense, self.problem)
        numbers, check = self.search(dense)
        numbers = self._rounded({name: value for name, value in numbers.items() if name != "x"}, check)
        cost = self.cost(numbers, FitPoints(self._everywhere(numbers, dense), self.problem))
        return with_false_origin(self.build(numbers), self.problem), cost

    def search(self, dense: FitPoints) -> tuple[Numbers, FitPoints]:
        """The best numbers, and the points on which their rounding is to be judged."""
        if self.problem.criterion == MINIMAX:
            return self._by_exchange(dense)
        return self._for_share(dense) if self.problem.criterion == SHARE else self.fit(dense), dense

    def for_criterion(self, criterion: int) -> Family:
        return type(self)(replace(self.problem, criterion=criterion))

    def best_scale(self, numbers: Numbers, sample: FitPoints) -> float:
        if not self.has_free_scale:
            return self.height_scale
        return self.problem.best_scale(self.scales(numbers, sample) * sample.ground, sample.weights)

    def rescaled(self, numbers: Numbers, dense: FitPoints) -> tuple[Numbers, FitPoints]:
        """As `search` gives them, for numbers that were found in some other way and lack only their best scale."""
        check = FitPoints(self._everywhere({**numbers, "scale": self.best_scale(numbers, dense)}, dense), self.problem)
        return {**numbers, "scale": self.best_scale(numbers, check)}, check

    def round_freely(self, angle: float) -> float:
        """An angle that costs nothing to round, such as a cone's central meridian."""
        rounded = round(angle, max(0, -math.floor(math.log10(math.degrees(self.radius) / 10)))) + 0.0
        return whole_minutes(rounded) if self.problem.has_round_minutes else rounded

    def _by_exchange(self, dense: FitPoints) -> tuple[Numbers, FitPoints]:
        """The exchange method: the points that the fit did worst on join its sample, until it has overlooked none."""
        sample = FitPoints(self.problem.territory.coarse, self.problem)
        numbers = self.fit(sample)
        for _ in range(_EXCHANGES):
            points = self._everywhere(numbers, dense)
            errors, fitted_cost = self._errors(numbers, FitPoints(points, self.problem)), self.cost(numbers, sample)
            overlooked = np.flatnonzero(~(errors <= fitted_cost))
            added = np.union1d(overlooked[:: 1 + overlooked.size // _ADDED], np.argsort(-errors)[: _ADDED // 4])
            sample = FitPoints(sample.points + points.take(added), self.problem)
            if errors.max() <= _CLOSE_ENOUGH * fitted_cost + NOISE:
                break
            numbers = self.fit(sample, numbers)
        worst = np.argsort(-self._errors(numbers, dense))[: 5 * _ADDED]  # where rounding could make a new worst error
        return numbers, FitPoints(sample.points + dense.points.take(worst), self.problem)

    def _for_share(self, dense: FitPoints) -> Numbers:
        """It starts from the best by the other two criteria, so it is never worse than they are."""
        inside = self.problem.territory.inside
        rough, exact = (FitPoints(each, self.problem) for each in (inside.resampled(_ROUGH_POINTS), inside))

        def cost(sample: FitPoints, x: Array) -> float:
            scales = self.scales(self.numbers(x), sample) * sample.ground
            if not np.isfinite(scales).all():
                return math.inf
            scale = self.problem.best_scale(scales, sample.weights) if self.has_free_scale else self.height_scale
            return self.problem.cost(scales * scale - 1, sample.weights)

        shape = slice(-1 if self.has_free_scale else None)
        starts = [self.for_criterion(each).search(dense)[0]["x"][shape] for each in (LEAST_SQUARES, MINIMAX)]
        x = global_minimum(partial(cost, rough), partial(cost, exact), starts, self.search_ranges(starts[0]))
        return {**self.numbers(x), "scale": self.best_scale(self.numbers(x), exact)}

    def _rounded(self, numbers: Numbers, sample: FitPoints) -> Numbers:
        rounding = Rounding(
            partial(self.cost, sample=sample), partial(self.best_scale, sample=sample), self.problem.criterion
        )
        if not self.problem.has_round_minutes:
            return rounding.to_fewest_decimals(numbers)
        shape = {name: value for name, value in numbers.items() if name != "scale"}
        return rounding.as_a_zone(numbers, self.round_shapes(shape))

    @cached_property
    def height_scale(self) -> float:
        """The scale factor that makes the ellipsoid as large as the ground."""
        return 1 / float(self.ellipsoid.ground_factor(math.radians(self.lat), self.problem.height))

    def _errors(self, numbers: Numbers, sample: FitPoints) -> Array:
        return np.nan_to_num(np.abs(self.residuals(numbers, sample)).max(axis=0), nan=np.inf)

    def _everywhere(self, numbers: Numbers, dense: FitPoints) -> Points:
        return dense.points + self.problem.territory.near_worst(self._errors(numbers, dense))

    def _usual_scale(self, numbers: Numbers) -> float:
        """On terrain it is true at the centre. Otherwise the search would creep, as the axis moves far away."""
        if not self.problem.is_on_terrain:
            return self.height_scale
        at_centre = float(self.scales(numbers, self._at_centre).mean())
        return self.height_scale / (at_centre if 0 < at_centre < math.inf else 1)

    @cached_property
    def _at_centre(self) -> FitPoints:
        return FitPoints(Points(np.array([self.lon]), np.array([self.lat]), np.ones(1)), self.problem)

    def _with_scale(self, x: Array, sample: FitPoints) -> Array:
        if not self.has_free_scale:
            return x
        numbers = self.numbers(x)
        return np.append(x, (self.best_scale(numbers, sample) / self._usual_scale(numbers) - 1) / self.unit)
