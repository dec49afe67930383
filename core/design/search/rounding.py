"""The rounding of a design's numbers and its false origin, at little cost in distortion."""

from __future__ import annotations

import dataclasses
import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Callable

import numpy as np

from ...numbers import round_up
from ...projections import Projection
from ..criteria.criterion import Criterion
from .problem import DesignProblem

#: A projection's defining numbers, by the names of its fields.
DefiningNumbers = dict[str, float]

NOISE = 1e-11
_COST = 0.004
_ZONE_COST, _ZONE_ERROR = 0.009, 0.27e-6  # just under 1% and 0.3 ppm, since they are judged on a sample
_SCALE_DECIMALS = 6, 7, 8


@dataclasses.dataclass(frozen=True)
class Rounding:
    """The rounding of a design's numbers within a small budget of cost."""

    cost: Callable[[DefiningNumbers], float]
    #: The best scale for the other numbers.
    scale_for: Callable[[DefiningNumbers], float]
    criterion: Criterion
    #: The names of numbers that all get the same decimals, such as a polynomial's terms.
    together: Sequence[str] = ()

    def to_fewest_decimals(self, numbers: DefiningNumbers) -> DefiningNumbers:
        """The numbers, each with as few decimals as the budget allows. The scale makes up for the others."""
        budget = self.cost(numbers) * (1 + _COST) + NOISE
        for name in (name for name in numbers if name not in self.together[1:]):
            for decimals in range(13):
                trial = {**numbers, **self._rounded(numbers, name, decimals)}
                if name != "scale":
                    trial["scale"] = self.scale_for(trial)
                # Half the budget is kept for the scale, which comes last.
                if self.cost(trial) <= budget - (name != "scale") * budget * _COST / 2:
                    numbers = trial
                    break
        return numbers

    def _rounded(self, numbers: DefiningNumbers, name: str, decimals: int) -> DefiningNumbers:
        if name in self.together:
            return dict(zip(self.together, np.round([numbers[key] for key in self.together], decimals).tolist()))
        return {name: round(float(numbers[name]), decimals) + 0.0}

    def as_a_zone(self, numbers: DefiningNumbers, shapes: Iterable[Sequence[DefiningNumbers]]) -> DefiningNumbers:
        """The numbers as NGS has them, in whole minutes and six decimals of scale, where that costs little.

        `shapes` are groups of round numbers without a scale, with the most wanted group first.
        """
        exact = self.cost(numbers)
        budget = exact + self.criterion.allowance(exact, _ZONE_COST, _ZONE_ERROR)
        affordable: list[DefiningNumbers] = []
        for group in shapes:
            scaled = ({**shape, "scale": self.scale_for(shape)} for shape in group)
            cheap = [trial for trial in scaled if self.cost(trial) <= budget]
            affordable += cheap
            if rounded := self._with_round_scale(cheap, _SCALE_DECIMALS[:1], budget):
                return rounded
        return self._with_round_scale(affordable[:8], _SCALE_DECIMALS[1:], budget) or self._in_decimals(numbers, budget)

    def _in_decimals(self, numbers: DefiningNumbers, budget: float) -> DefiningNumbers:
        """The numbers in decimals, where minutes cost too much. The scale may still have six decimals."""
        plain = self.to_fewest_decimals(numbers)
        return self._with_round_scale([plain], _SCALE_DECIMALS[:1], budget) or plain

    def _with_round_scale(
        self, shapes: Sequence[DefiningNumbers], decimals: Sequence[int], budget: float
    ) -> DefiningNumbers | None:
        for parts in (10**count for count in decimals if shapes):
            ways = itertools.product(shapes, (math.floor, math.ceil))
            best = min(({**shape, "scale": way(shape["scale"] * parts) / parts} for shape, way in ways), key=self.cost)
            if self.cost(best) <= budget:
                return best
        return None


def whole_minutes(degrees: float) -> float:
    return round(degrees * 60) / 60 + 0.0


def in_whole_minutes(angles: DefiningNumbers) -> Iterator[DefiningNumbers]:
    """Every way of rounding these angles up and down to whole minutes."""
    sides = ({math.floor(angle * 60) / 60 + 0.0, math.ceil(angle * 60) / 60 + 0.0} for angle in angles.values())
    return (dict(zip(angles, values)) for values in itertools.product(*map(sorted, sides)))


def with_false_origin(projection: Projection, problem: DesignProblem) -> Projection:
    """The projection with a round false origin, which keeps the territory and a margin round it positive."""
    points, unit = problem.area.territory.dense, problem.unit
    images = np.array(projection.forward(points.lon, points.lat)) / unit
    low = np.nanmin(images, axis=1)
    step = round_up(max((np.nanmax(images, axis=1) - low).max() / 8, 1000))
    least = 0 if problem.has_round_minutes else -np.inf  # a zone's axis may lie far to the west or the south
    easting, northing = (np.maximum(np.ceil(1 - low / step), least) * step * unit + 0.0).tolist()
    return dataclasses.replace(projection, false_easting=easting, false_northing=northing)
