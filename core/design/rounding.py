"""Round numbers for a design, at little cost."""

from __future__ import annotations

import dataclasses
import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Callable

import numpy as np

from ..numbers import round_up
from ..projections import Projection
from .optimise import SHARE
from .problem import DesignProblem

#: A projection's defining numbers, by the names of its fields.
Numbers = dict[str, Any]

NOISE = 1e-11
_COST = 0.004
_ZONE_COST, _ZONE_ERROR = 0.009, 0.27e-6  # just under 1% and 0.3 ppm, since they are judged on a sample
_SCALE_DECIMALS = 6, 7, 8


@dataclasses.dataclass(frozen=True)
class Rounding:
    cost: Callable[[Numbers], float]
    #: The best scale for the other numbers.
    scale_for: Callable[[Numbers], float]
    criterion: int

    def to_fewest_decimals(self, numbers: Numbers) -> Numbers:
        """Each number with as few as the budget allows. The scale makes up for the others."""
        budget = self.cost(numbers) * (1 + _COST) + NOISE
        for name in numbers:
            for decimals in range(13):
                trial = {**numbers, name: _rounded(numbers[name], decimals)}
                if name != "scale":
                    trial["scale"] = self.scale_for(trial)
                # Half the budget is kept for the scale, which comes last.
                if self.cost(trial) <= budget - (name != "scale") * budget * _COST / 2:
                    numbers = trial
                    break
        return numbers

    def as_a_zone(self, numbers: Numbers, shapes: Iterable[Sequence[Numbers]]) -> Numbers:
        """As NGS has it, where that costs little. `shapes` are groups of round numbers, with the most wanted first."""
        exact = self.cost(numbers)
        is_share = self.criterion == SHARE
        budget = exact + (_ZONE_COST * (1 - exact) if is_share else max(_ZONE_COST * exact, _ZONE_ERROR))
        affordable: list[Numbers] = []
        for group in shapes:
            scaled = ({**each, "scale": self.scale_for(each)} for each in group)
            cheap = [each for each in scaled if self.cost(each) <= budget]
            affordable += cheap
            if found := self._with_round_scale(cheap, _SCALE_DECIMALS[:1], budget):
                return found
        return self._with_round_scale(affordable[:8], _SCALE_DECIMALS[1:], budget) or self._in_decimals(numbers, budget)

    def _in_decimals(self, numbers: Numbers, budget: float) -> Numbers:
        """The other numbers are too costly in minutes, but the scale may still have six decimals."""
        plain = self.to_fewest_decimals(numbers)
        return self._with_round_scale([plain], _SCALE_DECIMALS[:1], budget) or plain

    def _with_round_scale(self, shapes: Sequence[Numbers], decimals: Sequence[int], budget: float) -> Numbers | None:
        for parts in (10**each for each in decimals if shapes):
            ways = itertools.product(shapes, (math.floor, math.ceil))
            best = min(({**each, "scale": way(each["scale"] * parts) / parts} for each, way in ways), key=self.cost)
            if self.cost(best) <= budget:
                return best
        return None


def whole_minutes(degrees: float) -> float:
    return round(degrees * 60) / 60 + 0.0


def in_whole_minutes(angles: Numbers) -> Iterator[Numbers]:
    """Every way of rounding them up and down."""
    sides = ({math.floor(each * 60) / 60 + 0.0, math.ceil(each * 60) / 60 + 0.0} for each in angles.values())
    return (dict(zip(angles, each)) for each in itertools.product(*map(sorted, sides)))


def with_false_origin(projection: Projection, problem: DesignProblem) -> Projection:
    """Offsets that are round in the problem's unit, and keep the territory and a margin round it positive."""
    points, unit = problem.territory.dense, problem.unit
    images = np.array(projection.forward(points.lon, points.lat)) / unit
    low = np.nanmin(images, axis=1)
    step = round_up(max((np.nanmax(images, axis=1) - low).max() / 8, 1000))
    least = 0 if problem.has_round_minutes else -np.inf  # a zone's axis may lie far to the west or the south
    easting, northing = (np.maximum(np.ceil(1 - low / step), least) * step * unit + 0.0).tolist()
    return dataclasses.replace(projection, false_easting=easting, false_northing=northing)


def _rounded(value: Any, decimals: int) -> Any:
    if isinstance(value, np.ndarray):  # a polynomial's terms
        return np.trim_zeros(np.round(value, decimals), "b")
    return round(float(value), decimals) + 0.0
