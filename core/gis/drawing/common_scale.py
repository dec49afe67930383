"""One measure, one set of levels and one exaggeration for the pictures of several maps."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...contours.levels import LevelRequest, Levels, choose_levels, with_neutral
from ...distortion.measures import BY_FIELD, Measure
from ...distortion.ranges import ValueRange
from ...distortion.units import AUTOMATIC, suits
from .picture_contents import Picture
from .picture_options import DrawingOptions


def common_measure(pictures: Sequence[Picture]) -> Measure:
    """The measure of all the pictures, or else one that varies on each of their maps."""
    fields = {picture.measure.field for picture in pictures}
    return BY_FIELD[fields.pop() if len(fields) == 1 else "scale_max" if "omega" in fields else "scale_area"]


def common_levels(pictures: Sequence[Picture], options: DrawingOptions) -> Levels:
    """The levels that span those of all the pictures, which are of one measure."""
    measure = pictures[0].measure
    ends = [end for picture in pictures for end in picture.levels.values.tolist() or picture.levels.span]
    ends = [end for end in ends if math.isfinite(end)] or [measure.neutral]
    whole = ValueRange(min(ends), min(ends), max(ends), max(ends))
    request = LevelRequest(measure, perceptible=True)
    if suits(options.unit, measure):
        request = replace(request, unit=options.unit, interval=options.interval, levels=options.levels)
    if request.unit is AUTOMATIC and not (measure.is_angle or request.interval or request.levels):
        request = replace(request, unit=options.length_unit)
    levels = with_neutral(choose_levels(request, whole), request, whole)
    if len(levels.values):
        return levels
    step = levels.step or measure.perceptible  # the maps are alike, and the nearest level tells how distorted they are
    nearest = measure.neutral + round((whole.low - measure.neutral) / step) * step
    return replace(levels, values=np.array([nearest]), intervals=np.array([step]))


def common_exaggeration(pictures: Sequence[Picture]) -> float:
    """The least exaggeration of any of the pictures, which bloats no ellipse of the others."""
    return min(picture.sizes.exaggeration or 1.0 for picture in pictures)


def with_every_level(picture: Picture, options: DrawingOptions) -> Picture:
    """The picture with all the levels of `options` in its legend, so that its colours do not depend on its view."""
    if not options.levels or not suits(options.unit, picture.measure):
        return picture
    request = LevelRequest(picture.measure, options.unit, levels=options.levels)
    levels = choose_levels(request, ValueRange(*[picture.measure.neutral] * 4))
    return replace(picture, levels=levels, drawn_levels=levels.values.tolist(), has_line_labels=True)
