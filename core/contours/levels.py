"""The choice of the levels to draw: the user's, or round ones that suit the values."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..angles import round_angle
from ..arrays import Array
from ..distortion.measures import Measure
from ..distortion.ranges import ValueRange
from ..distortion.units import AUTOMATIC, Unit, best_unit, check_unit, range_unit
from ..errors import ParameterError
from ..numbers import round_down, round_up
from ..text import format_number, mark, tr

MAX_LEVELS = 1000
_MOST_AUTOMATIC = 12
_OUTSIDE_SHARE = 0.5
_LEAST_ROOM = 0.1  # any map has room for three or four levels
_REACH = 0.05  # of a step: a level this far beyond the sampled values may still be touched between samples
_LADDER = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 2, 3, 5, 10, 20, 50, 100)

TOO_MANY_LEVELS = mark("that makes {count} levels, and the limit is {limit}; an interval of {better} would work")


@dataclass(frozen=True)
class LevelRequest:
    """The levels that the user asked for. `interval` and `levels` are in `unit`."""

    measure: Measure
    unit: Unit = AUTOMATIC
    interval: float | None = None
    levels: Sequence[float] = ()
    #: True if automatic levels may be closer together around the line of no distortion.
    supplementary: bool = False
    #: True if automatic levels are never closer than an instrument can tell.
    perceptible: bool = False
    #: The share of the map that automatic levels are for. Less of it has room for fewer.
    share: float = 1.0
    #: The area of the whole map, as a share of a main map's.
    room: float = 1.0
    #: True if each level has twice the usual lines, so that there is room for half of the levels.
    is_folded: bool = False

    def __post_init__(self) -> None:
        check_unit(self.unit, self.measure)
        if len(self.levels) > MAX_LEVELS:
            allowed = tr("give at most {limit} levels").format(limit=MAX_LEVELS)
            raise ParameterError("LEVELS", f"{self.levels[0]:g} … {self.levels[-1]:g}", allowed)


@dataclass(frozen=True, eq=False)
class Levels:
    """The chosen levels of a measure, with the unit in which they are labelled."""

    #: The levels in rising order, as ratios or degrees.
    values: Array
    #: The distance from each level to its nearest neighbour.
    intervals: Array
    unit: Unit
    #: The even step between the levels, or 0.
    step: float = 0.0
    #: True if levels were left out where the measure runs off to infinity.
    cut_short: bool = False
    #: The least and the greatest of the values that are classed, as far as they are known.
    span: tuple[float, float] = (-math.inf, math.inf)

    def label(self, level: float) -> str:
        return self.unit.label(level)

    def band(self, dividers: Sequence[float], number: int, value_range: ValueRange) -> tuple[float, float, str]:
        """The bounds and label of the band below the divider with this number. The outer ones are open."""
        if not dividers:
            label = self.unit.range_label(
                value_range.least, value_range.greatest, (value_range.greatest - value_range.least) / 20
            )
            return value_range.least, value_range.greatest, label
        is_first, is_last = number == 0, number == len(dividers)
        low = float(f"{dividers[0] - self.step:.15g}") if is_first else dividers[number - 1]
        high = float(f"{dividers[-1] + self.step:.15g}") if is_last else dividers[number]
        slack, is_even = _REACH * self.step, self._is_even_at(dividers[0] if is_first else dividers[-1])
        if is_first and not (is_even and low - slack <= value_range.least):
            return min(value_range.least, high), high, "< " + self.label(high)
        if is_last and not (is_even and high + slack >= value_range.greatest):
            return low, max(value_range.greatest, low), "> " + self.label(low)
        return low, high, self.unit.range_label(low, high)

    def _is_even_at(self, level: float) -> bool:
        return bool(self.step) and math.isclose(self.intervals[self.values == level][0], self.step, rel_tol=1e-4)


NO_LEVELS = Levels(np.empty(0), np.empty(0), AUTOMATIC)


def choose_levels(request: LevelRequest, value_range: ValueRange, usual_step: float = 0.0) -> Levels:
    """The levels for a request: those that it lists, the multiples of its interval, or round ones for the range.

    `usual_step` is kept if it still suits, so that the lines stay put while a map is panned.
    """
    measure, unit = request.measure, request.unit
    low, high = value_range.readable(measure.neutral)
    step, cut_short, finest = 0.0, False, measure.perceptible if request.perceptible else 5 * measure.noise
    if request.levels:
        values = np.unique([unit.level(number) for number in request.levels])
    elif request.interval:
        step = request.interval * unit.size
        cut_short = (
            value_range.has_extreme_tails and (value_range.greatest - value_range.least) / step > MAX_LEVELS / 10
        )
        if not cut_short:
            low, high = value_range.least, value_range.greatest
        if (high - low) / step > MAX_LEVELS:
            _refuse(request, (high - low) / unit.size)
        values = _multiples(measure, step, low, high)
    elif not measure.is_angle and high > max(2, 2.6 * low) and low < 10:
        values = np.array([level for level in _LADDER if low * 0.99 <= level <= high], float)
    else:
        most = (
            _MOST_AUTOMATIC
            * math.sqrt(max(request.share * request.room, _LEAST_ROOM))
            / (2 if request.is_folded else 1)
        )
        least_step = max((high - low) / most, finest)
        keep = max(0.7 * least_step, finest) <= usual_step <= 3.5 * least_step
        step = usual_step if keep else _round_step(least_step, measure, unit)
        # Scales far from true are round in themselves, as 50 and 100, and not in their errors.
        values = _multiples(replace(measure, neutral=0.0) if step > 1 and low > 2 else measure, step, low, high)
        # On a national grid, all of the shrunken part may fit between two levels that suit the whole view.
        narrow_side = measure.neutral - low if high - measure.neutral > measure.neutral - low else 0
        if request.supplementary and not measure.is_angle and step / 8 < narrow_side < 1.4 * step:
            finer = _round_part(step, max(narrow_side / 1.5, finest))
            if finer >= finest:
                values = np.union1d(values, _multiples(measure, finer, 1 - narrow_side, 1 + narrow_side))
    gaps = np.diff(values, prepend=-np.inf, append=np.inf)
    intervals = np.minimum(np.minimum(gaps[:-1], gaps[1:]), step or max((high - low) / 5, measure.noise))
    if unit is AUTOMATIC:
        unit = best_unit(measure, values.tolist(), step or float(np.min(gaps, initial=1)))
    return Levels(values, intervals, unit, step, cut_short)


def continued(levels: Levels, request: LevelRequest, whole: ValueRange) -> Levels:
    """The automatic `levels` that suit part of a map, extended by those that suit the `whole` of it."""
    if request.interval or request.levels or not len(levels.values):
        return levels
    wider = choose_levels(replace(request, supplementary=False, share=_OUTSIDE_SHARE, is_folded=False), whole)
    # The first of them is left out only if it would be closer to the last of ours than ours are to each other.
    clearance = np.minimum(wider.intervals / 2, levels.intervals.max()) * (1 - 1e-6)
    beyond = (wider.values < levels.values[0] - clearance) | (wider.values > levels.values[-1] + clearance)
    values, intervals = (
        np.append(ours, more[beyond])
        for ours, more in ((levels.values, wider.values), (levels.intervals, wider.intervals))
    )
    order = np.argsort(values)
    return replace(levels, values=values[order], intervals=intervals[order])


def with_neutral(levels: Levels, request: LevelRequest, whole: ValueRange) -> Levels:
    """The automatic `levels` with the level of no distortion added, if the map has it.

    No class then holds values of both signs.
    """
    neutral, values = request.measure.neutral, levels.values
    if request.interval or request.levels or not len(values) or neutral in values:
        return levels
    if not whole.least + request.measure.perceptible < neutral < whole.greatest - request.measure.perceptible:
        return levels
    at, nearest = np.searchsorted(values, neutral), np.abs(values - neutral).min()
    return replace(levels, values=np.insert(values, at, neutral), intervals=np.insert(levels.intervals, at, nearest))


def single_class(measure: Measure, value_range: ValueRange, unit: Unit = AUTOMATIC) -> Levels:
    """An empty set of levels, which puts values that are all alike in one class."""
    span = value_range.least, value_range.greatest
    return replace(NO_LEVELS, unit=range_unit(measure, *span) if unit is AUTOMATIC else unit, span=span)


def automatic_levels(measure: Measure, values: Array, *, are_all: bool = False) -> Levels:
    """The round levels for colouring `values`, or none if those are alike.

    `are_all` says that the layer has no other values, so that classes beyond them can be left out.
    """
    if np.isnan(values).all():
        return NO_LEVELS
    value_range = ValueRange.of(values, np.ones(len(values)))
    if value_range.is_constant(measure) or (not measure.is_angle and value_range.is_uniform(measure)):
        return single_class(measure, value_range)
    levels = choose_levels(LevelRequest(measure, perceptible=not measure.is_angle), value_range)
    return replace(levels, span=(value_range.least, value_range.greatest)) if are_all else levels


def _round_step(least: float, measure: Measure, unit: Unit) -> float:
    if measure.is_angle and unit is AUTOMATIC:
        return round_angle(least)
    return round_up(least / unit.size) * unit.size


def _round_part(step: float, most: float) -> float:
    """The greatest round number up to `most` that goes evenly into `step`, or else half of `step`, if that will do."""
    part = round_down(most)
    if abs(step / part - round(step / part)) < 1e-6:
        return part
    return step / 2 if step / 2 <= most else part / 2


def _multiples(measure: Measure, step: float, low: float, high: float) -> Array:
    first = math.ceil((low - measure.neutral) / step - _REACH)
    last = math.floor((high - measure.neutral) / step + _REACH)
    levels = (measure.neutral + count * step for count in range(first, last + 1))
    # Far below 1, the sum has lost digits.
    return np.array([float(f"{round(level, 14) if measure.neutral == 1 else level:.15g}") for level in levels])


def _refuse(request: LevelRequest, width: float) -> None:
    raise ParameterError(
        "INTERVAL",
        request.interval,
        tr(TOO_MANY_LEVELS).format(
            count=f"{width / (request.interval or 1):.0f}",
            limit=MAX_LEVELS,
            better=format_number(round_up(width / _MOST_AUTOMATIC)),
        ),
    )
