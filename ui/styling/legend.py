"""The classes into which the levels of a measure divide its values, with their labels and colours."""

from __future__ import annotations

import math
from typing import NamedTuple

from qgis.PyQt.QtGui import QColor

from ...core.contours.levels import Levels
from ...core.distortion.measures import Measure
from ...core.distortion.units import rough_range
from .palette import WHITE, fill_colours

#: The bound that stands for infinity in the first and the last class.
OPEN_END = 1e30


class LegendClass(NamedTuple):
    """A row of a legend. The bounds are ratios or degrees."""

    low: float
    high: float
    label: str
    colour: QColor


def class_labels(measure: Measure, levels: Levels) -> list[str]:
    return [row.label for row in legend_classes(measure, levels)]


def legend_classes(measure: Measure, levels: Levels) -> list[LegendClass]:
    """The classes between the levels, in rising order, less those that no value can fall in."""
    dividers = levels.values.tolist()
    if not dividers:
        return [_single_class(measure, levels)]
    bounds = list(zip([-OPEN_END, *dividers], [*dividers, OPEN_END]))
    labels = [
        "< " + levels.label(dividers[0]),
        *(levels.unit.range_label(*pair) for pair in bounds[1:-1]),
        "> " + levels.label(dividers[-1]),
    ]
    nudge = float(levels.intervals.min()) / 2
    middles = [dividers[0] - nudge, *(low + nudge for low in dividers)]
    # A value on a divider, such as 1 on a true parallel, must not take its class from rounding noise.
    bounds = [(low - measure.noise, high - measure.noise) for low, high in bounds]
    least, greatest = max(levels.span[0], measure.least), levels.span[1]
    occurring = [number for number, (low, high) in enumerate(bounds) if high >= least and low <= greatest]
    colours = fill_colours([middles[number] for number in occurring], measure.neutral)
    return [LegendClass(*bounds[number], labels[number], colour) for number, colour in zip(occurring, colours)]


def _single_class(measure: Measure, levels: Levels) -> LegendClass:
    low, high = levels.span
    if not math.isfinite(low):
        return LegendClass(-OPEN_END, OPEN_END, "", fill_colours([2, 3, 4], 1)[1])
    departure = (low + high) / 2 - measure.neutral
    colour = fill_colours([math.copysign(step, departure) for step in (1, 2)], 0)[1]
    label = rough_range(measure, low, high, levels.unit)
    return LegendClass(-OPEN_END, OPEN_END, label, colour if abs(departure) >= measure.perceptible else WHITE)
