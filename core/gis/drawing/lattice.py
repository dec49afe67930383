"""The choice of round meridians and parallels over a scene."""

from __future__ import annotations

import math

import numpy as np

from ...angles import round_angle
from ...arrays import Array
from ...errors import ParameterError
from ...text import format_number, tr
from ..scene.scene import Scene

_INTERSECTIONS = 75  # at most about this many, when the spacing is automatic
_LEAST_ACROSS = 2.4  # steps across a narrow area
_MOST_ALONG = 45
_CROWDED = 0.48  # meridians are thinned out where they come closer than this share of the step between parallels


def automatic_spacing(scene: Scene) -> float:
    """The spacing that would suit the scene, in degrees, before rounding."""
    box = scene.area.box
    narrow, long = sorted((box.width * box.widest_cosine, box.height))
    ideal = math.sqrt(max(scene.ground_area, narrow * long / 20) / _INTERSECTIONS)
    return max(min(ideal, narrow / _LEAST_ACROSS / 2), min(long, 360) / _MOST_ALONG / 2)


def thinned_spacing(spacing: float, lat: float) -> float:
    """A round multiple of `spacing` that keeps meridians apart at this latitude."""
    step = max(spacing, round_angle(_CROWDED * spacing / max(math.cos(math.radians(lat)), 1e-12)))
    while step < 360 and abs(step / spacing - round(step / spacing)) > 1e-6:
        step = round_angle(step * 1.01)
    return step


def multiples(step: float, low: float, high: float) -> Array:
    counts = np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return np.round(counts * step, 12) + 0.0


def meridians(step: float, scene: Scene) -> Array:
    """The multiples of `step` within ±180° that are in the scene's box. 180° comes with both signs."""
    box = scene.area.box
    turns = (-360, 0, 360, -720)
    by_turn = [multiples(step, max(box.west + turn, -180), min(box.east + turn, 180)) for turn in turns]
    if not box.is_ring and (box.west == -180 or box.east == 180):
        return by_turn[1]
    return np.unique(np.concatenate(by_turn))


def check_count(count: float, limit: int, spacing: float, dimensions: int) -> None:
    """Refuses a spacing that makes more than `limit` lines (one dimension) or points (two)."""
    if count > limit:
        better = round_angle(spacing * (count / limit) ** (1 / dimensions) * 1.05)
        allowed = tr("that makes about {count} features, and the limit is {limit}; a spacing of {better}° would work")
        raise ParameterError(
            "SPACING",
            spacing,
            allowed.format(count=f"{count:,.0f}", limit=f"{limit:,}", better=format_number(better * 1.0001, 3)),
        )
