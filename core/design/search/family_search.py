"""The search for the best member of a family of projections."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import ClassVar, NamedTuple

import numpy as np

from ...arrays import Array
from ...errors import LabError
from ...optimisation.pattern_search import global_minimum
from ...optimisation.trust_region import Norm
from ...projections import Projection
from ...territory.points import Points
from ...text import tr
from ..criteria.criterion import Criterion
from ..criteria.least_squares import LEAST_SQUARES
from ..criteria.minimax import MINIMAX
from .problem import DesignProblem, FitPoints
from .rounding import NOISE, DefiningNumbers, Rounding, in_whole_minutes, whole_minutes, with_false_origin

_MAX_USABLE_ERROR = 0.9
_EXCHANGES = 5
_ADDED = 200  # points that join the sample in each exchange
_CLOSE_ENOUGH = 1.001
_ROUGH_POINTS = 1000
_STEEPEST_TILT = 0.35  # that an axis leaves the territory for, by as many radians
_FEW_POINTS_TILT = 4  # times the mean slope: a steeper one would follow a line's bends, and be wrong just beside it


class Unsuitable(LabError):
    """A family has no member that could serve the territory. The message is the reason alone."""


class Fit(NamedTuple):
    """A member of a family: its defining numbers, and the parameters of the search that stand for them."""

    numbers: DefiningNumbers
    x: Array


class FamilySearch(ABC):
    """A search over parameters `x` of about unit size, the last of which is the scale factor if that is free.

    A family gives the four abstract methods. The search, for any criterion, and the rounding are done here.
    """

    has_free_scale: ClassVar[bool] = True
    #: The iterations from each start, before the best start is followed to the end.
    steps_per_start: ClassVar[int] = 5
    #: The names of numbers that are all rounded to the same decimals.
    rounded_together: ClassVar[Sequence[str]] = ()
    #: The distance beyond the territory, in metres, to which a map of limited domain is sure to work.
    margin: float | None = None
    #: The distance in metres that the apex and the cut keep from the territory, if a cone's apex is near it.
    clearance: float | None = None

    def __init__(self, problem: DesignProblem) -> None:
        self.problem, self.area, self.criterion = problem, problem.area, problem.criterion
        self.territory, self.ellipsoid, self.box = self.area.territory, self.area.ellipsoid, self.area.territory.box
        self.is_minimax = self.criterion.norm is Norm.MAXIMUM
        self.lon, self.lat, self.radius = self.territory.cap
        #: The size of the errors to expect.
        self.error_size = self.radius**2 / 4 + self.area.relief / 4
        #: The distance in radians by which the ground's tilt may move the axis: a slope s cancels at s·R.
        self.tilt = min(self.area.relief / (2 * self.radius), _STEEPEST_TILT)

    @abstractmethod
    def starts(self, sample: FitPoints) -> list[Array]:
        """Parameters to search from, without the scale."""

    @abstractmethod
    def numbers(self, x: Array) -> DefiningNumbers:
        """The numbers that these parameters stand for, without the scale."""

    @abstractmethod
    def scales(self, numbers: DefiningNumbers, sample: FitPoints) -> Array:
        """The principal scales before the scale factor: one row for a conformal projection, and otherwise two."""

    @abstractmethod
    def build(self, numbers: DefiningNumbers) -> Projection:
        """The projection that these numbers define, without a false origin."""

    def residuals(self, numbers: DefiningNumbers, sample: FitPoints) -> Array:
        scales = self.scales(numbers, sample) * (numbers["scale"] * sample.ground)
        return (scales if self.has_free_scale else self.criterion.as_judged(scales, sample.points)) - 1

    def cost(self, numbers: DefiningNumbers, sample: FitPoints) -> float:
        return self.criterion.cost(self.residuals(numbers, sample), sample.points, self.area)

    def within_reach(self, arc: float) -> float:
        """An axis's distance from the territory in radians, limited to what the terrain can call for."""
        if not self.area.is_on_terrain:
            return arc
        steepest = _STEEPEST_TILT if self.territory.has_area else _FEW_POINTS_TILT * self.tilt
        farthest = 2 * self.radius + min(steepest, _STEEPEST_TILT)
        return min(max(arc, -farthest), farthest)

    def search_ranges(self, x: Array) -> Array:
        """The distances from the least-squares parameters within which a global search looks."""
        return np.full(len(x), 2.0)

    def round_shapes(self, numbers: DefiningNumbers) -> Iterable[Sequence[DefiningNumbers]]:
        """Groups of round numbers near these, without the scale."""
        return [list(in_whole_minutes(numbers))]

    @np.errstate(all="ignore")
    def fit(self, sample: FitPoints, previous: Fit | None = None) -> Fit:
        """The best member for `sample` by a local search from each start, or the best near `previous`."""

        def decode(x: Array) -> DefiningNumbers:
            numbers = self.numbers(x)
            scale = (
                self._usual_scale(numbers) * (1 + x[-1] * self.error_size) if self.has_free_scale else self.height_scale
            )
            return {**numbers, "scale": scale}

        def search(start: Array, **steps: int) -> tuple[Array, float]:
            return self.criterion.local_minimum(
                lambda x: self.residuals(decode(x), sample), start, sample.weights, **steps
            )

        if self.radius > self.criterion.widest_radius:
            raise self.refusal()
        starts = [previous.x] if previous else [self._with_scale(x, sample) for x in self.starts(sample)]
        if len(starts) > 1:
            starts = [
                min((search(start, steps=self.steps_per_start) for start in starts), key=lambda minimum: minimum[1])[0]
            ]
        x, cost = search(starts[0]) if starts else (None, math.inf)
        if x is None or not cost < _MAX_USABLE_ERROR:
            raise self.refusal()
        return Fit(decode(x), x)

    def refusal(self) -> Unsuitable:
        return Unsuitable(tr("it is too large, so that part of it would be off the map or many times its size"))

    @np.errstate(all="ignore")
    def design(self) -> tuple[Projection, float]:
        """The best member, rounded and with a false origin, and its cost."""
        dense = FitPoints(self.territory.dense, self.area)
        fit, check = self.search(dense)
        numbers = self._rounded(fit.numbers, check)
        cost = self.cost(numbers, FitPoints(self._everywhere(numbers, dense), self.area))
        return with_false_origin(self.build(numbers), self.problem), cost

    def search(self, dense: FitPoints) -> tuple[Fit, FitPoints]:
        """The best member, and the points on which its rounding is to be judged."""
        if not self.criterion.is_smooth:
            return self._by_global_search(dense), dense
        return self._by_exchange(dense) if self.is_minimax else (self.fit(dense), dense)

    def for_criterion(self, criterion: Criterion) -> FamilySearch:
        return type(self)(replace(self.problem, criterion=criterion))

    def best_scale(self, numbers: DefiningNumbers, sample: FitPoints) -> float:
        if not self.has_free_scale:
            return self.height_scale
        return self.criterion.best_scale(self.scales(numbers, sample) * sample.ground, sample.points, self.area)

    def rescaled(self, fit: Fit, dense: FitPoints) -> tuple[Fit, FitPoints]:
        """The result of `search`, for a member that was found in some other way and lacks only its best scale."""
        numbers = fit.numbers
        check = FitPoints(self._everywhere({**numbers, "scale": self.best_scale(numbers, dense)}, dense), self.area)
        return Fit({**numbers, "scale": self.best_scale(numbers, check)}, fit.x), check

    def round_freely(self, angle: float) -> float:
        """The round value of an angle that costs nothing to round, such as a cone's central meridian."""
        rounded = round(angle, max(0, -math.floor(math.log10(math.degrees(self.radius) / 10)))) + 0.0
        return whole_minutes(rounded) if self.problem.has_round_minutes else rounded

    def _by_exchange(self, dense: FitPoints) -> tuple[Fit, FitPoints]:
        """The exchange method: the points that the fit did worst on join its sample, until it has overlooked none."""
        sample = FitPoints(self.territory.coarse, self.area)
        fit = self.fit(sample)
        for _ in range(_EXCHANGES):
            numbers = fit.numbers
            points = self._everywhere(numbers, dense)
            errors, fitted_cost = self._errors(numbers, FitPoints(points, self.area)), self.cost(numbers, sample)
            overlooked = np.flatnonzero(~(errors <= fitted_cost))
            added = np.union1d(overlooked[:: 1 + overlooked.size // _ADDED], np.argsort(-errors)[: _ADDED // 4])
            sample = FitPoints(sample.points + points.take(added), self.area)
            if errors.max() <= _CLOSE_ENOUGH * fitted_cost + NOISE:
                break
            fit = self.fit(sample, fit)
        # Rounding could make a new maximum error at these.
        worst = np.argsort(-self._errors(fit.numbers, dense))[: 5 * _ADDED]
        return fit, FitPoints(sample.points + dense.points.take(worst), self.area)

    def _by_global_search(self, dense: FitPoints) -> Fit:
        """A pattern search that starts from least squares and from minimax, so that it is never worse than they are."""
        inside = self.criterion.global_sample(self.area)
        rough, exact = (FitPoints(points, self.area) for points in (inside.resampled(_ROUGH_POINTS), inside))

        def cost(sample: FitPoints, x: Array) -> float:
            scales = self.scales(self.numbers(x), sample) * sample.ground
            if not np.isfinite(scales).all():
                return math.inf
            free = self.has_free_scale
            scale = self.criterion.best_scale(scales, sample.points, self.area) if free else self.height_scale
            return self.criterion.cost(scales * scale - 1, sample.points, self.area)

        shape = slice(-1 if self.has_free_scale else None)
        starts = [self.for_criterion(smooth).search(dense)[0].x[shape] for smooth in (LEAST_SQUARES, MINIMAX)]
        x = global_minimum(partial(cost, rough), partial(cost, exact), starts, self.search_ranges(starts[0]))
        return Fit({**self.numbers(x), "scale": self.best_scale(self.numbers(x), exact)}, x)

    def _rounded(self, numbers: DefiningNumbers, sample: FitPoints) -> DefiningNumbers:
        rounding = Rounding(
            partial(self.cost, sample=sample),
            partial(self.best_scale, sample=sample),
            self.criterion,
            self.rounded_together,
        )
        if not self.problem.has_round_minutes:
            return rounding.to_fewest_decimals(numbers)
        shape = {name: value for name, value in numbers.items() if name != "scale"}
        return rounding.as_a_zone(numbers, self.round_shapes(shape))

    @cached_property
    def height_scale(self) -> float:
        """The scale factor that makes the ellipsoid as large as the ground."""
        return 1 / float(self.ellipsoid.elevation_factor(math.radians(self.lat), self.area.height))

    def _errors(self, numbers: DefiningNumbers, sample: FitPoints) -> Array:
        return np.nan_to_num(np.abs(self.residuals(numbers, sample)).max(axis=0), nan=np.inf)

    def _everywhere(self, numbers: DefiningNumbers, dense: FitPoints) -> Points:
        return dense.points + self.territory.near_worst(self._errors(numbers, dense))

    def _usual_scale(self, numbers: DefiningNumbers) -> float:
        """The scale factor that the search counts from.

        On terrain it is true at the centre, or the search would creep as the axis moves far away.
        """
        if not self.area.is_on_terrain:
            return self.height_scale
        at_centre = float(self.scales(numbers, self._at_centre).mean())
        return self.height_scale / (at_centre if 0 < at_centre < math.inf else 1)

    @cached_property
    def _at_centre(self) -> FitPoints:
        return FitPoints(Points(np.array([self.lon]), np.array([self.lat]), np.ones(1)), self.area)

    def _with_scale(self, x: Array, sample: FitPoints) -> Array:
        if not self.has_free_scale:
            return x
        numbers = self.numbers(x)
        return np.append(x, (self.best_scale(numbers, sample) / self._usual_scale(numbers) - 1) / self.error_size)
