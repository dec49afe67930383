"""The sentences that describe the distortion over an area, and the warnings that go with them."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..numbers import round_down
from ..text import format_number, mark, tr
from .map_kind import MapKind
from .measures import BY_FIELD, COMBINED, Distortion, Measure
from .ranges import ValueRange
from .units import AUTOMATIC, RATIO, Unit, error_unit, range_unit, rough_range

_NOTABLE_AREA = 0.01
_SLIGHT = 1e-7
_FEW_VOIDS = 0.005
_NEAR_THE_BULK = 0.95  # a least value that is this share of the bulk's has not run away
OPENINGS = {
    MapKind.CONFORMAL: mark("Conformal."),
    MapKind.NEARLY_CONFORMAL: mark("Nearly conformal."),
    MapKind.CONFORMAL_ON_SPHERE: mark("Nearly conformal."),
    MapKind.EQUAL_AREA: mark("Equal-area."),
    MapKind.NEARLY_EQUAL_AREA: mark("Nearly equal-area."),
}

LENGTHS_HERE = mark("Lengths are off by {range} here.")
LENGTH_RATIOS_HERE = mark("Lengths are {range} times their true size here.")
LENGTHS = mark("Lengths are off by {range}.")
LENGTH_RATIOS = mark("Lengths are {range} times their true size.")
AREAS = mark("Areas are off by {range}.")
AREA_RATIOS = mark("Areas are {range} times their true size.")
ANGLES = mark("Angles are off by up to {angle}.")
WORST_LEFT_OUT = mark("That leaves out the worst 1% of the area, where the distortion soars.")
ONLY_WITH_HEIGHTS = mark("That covers only where {name} has heights.")
GROUND_LENGTHS = mark("On the ground, lengths are off by {range}.")
GROUND_RATIOS = mark("On the ground, lengths are {range} times their true size.")
GROUND_SHARE = mark("On the ground, lengths are off by {range}; {share}% of the area is within ±{tolerance}.")
CONSTANT_MEASURE = mark("{measure} is constant here, at {value}, so it has no lines.")
TRY_INSTEAD = mark("Look at “{measure}” ({field}) instead.")
VOIDS = mark("{name} has no heights for about {share}% of the area.")


class Summary:
    """A description of the distortion over an area: the projection's kind, and its errors in length, area and angle."""

    def __init__(self, measured: Distortion, weights: Array, kind: MapKind) -> None:
        self._area, self._omega = (ValueRange.of(measured[field], weights) for field in ("scale_area", "omega"))
        self._kind = kind.where_angles_change_by(self._omega.high)
        self.keeps_angles = self._kind.keeps_shapes
        self._area_error = max(self._area.high - 1, 1 - self._area.low)
        has_heights = measured.height_factor is not None and np.isfinite(measured["scale_grnd"]).any()
        ground = measured.on_ground if has_heights else measured
        self._longest, self._shortest = (ValueRange.of(ground[field], weights) for field in ("scale_max", "scale_min"))
        self._heights: _OnGround | None = None
        if has_heights:
            self._area = ValueRange.of(ground["scale_area"], weights)
            worst = max(self._longest.high - 1, 1 - self._shortest.low)
            self._heights = _OnGround(ground["error"], weights, worst, _void_share(measured, weights) > _FEW_VOIDS)
        longest = self._longest
        has_long_tail = longest.has_extreme_tails and longest.greatest - longest.high > longest.high - longest.low
        self._endless = (has_long_tail or longest.greatest > 2 * longest.high) and longest.greatest > 3
        if self._endless:  # where the maximum scale is in the thousands, the minimum is lost in its rounding
            shortest, smallest = (
                float(np.nanmin(np.where(ground["scale_max"] > longest.high, np.nan, ground[field])))
                for field in ("scale_min", "scale_area")
            )
            self._shortest = replace(self._shortest, least=shortest, low=shortest)
            self._area = replace(self._area, least=smallest, low=smallest)

    @classmethod
    def of_points(cls, measured: Distortion, kind: MapKind) -> Summary | None:
        """The summary of equally weighted points, or None if none of them could be measured."""
        known = np.isfinite(measured["omega"])
        return cls(measured.take(known), np.ones(np.count_nonzero(known)), kind) if known.any() else None

    @property
    def suggested_measure(self) -> Measure:
        """The measure that is most informative for this kind of projection."""
        return BY_FIELD["scale_par" if self.keeps_angles else "omega" if self._kind.is_equal_area else "scale_area"]

    @property
    def length_unit(self) -> Unit:
        """The unit in which the scale errors read best."""
        return range_unit(BY_FIELD["scale_max"], *self._ends(self._shortest, self._longest))

    def __str__(self) -> str:
        return self.text(AUTOMATIC)

    def text(self, unit: Unit, tolerance: float | None = None, *, is_named: bool = False, dem: str = "") -> str:
        """The summary as sentences, such as “Conformal. Lengths are off by −10 to +14 cm/km here.”

        A place that `is_named` is not "here". `dem` names the source of the heights, in case it lacks some.
        """
        sentences = [tr(OPENINGS[self._kind])] if self._kind in OPENINGS else []
        wordings = (tr(LENGTHS_HERE), tr(LENGTH_RATIOS_HERE))
        if is_named:
            wordings = tr(LENGTHS), tr(LENGTH_RATIOS)
        ends = self._ends(self._shortest, self._longest)
        sentences.append(
            self._heights.text(ends, unit, tolerance)
            if self._heights
            else _sentence("scale_max", ends, unit, *wordings)
        )
        has_true_areas = self._kind is MapKind.EQUAL_AREA and self._area_error < BY_FIELD["scale_area"].perceptible
        if not has_true_areas and (not self.keeps_angles or self._area_error > _NOTABLE_AREA):
            wordings = tr(AREAS), tr(AREA_RATIOS)
            sentences.append(_sentence("scale_area", self._ends(self._area, self._area), unit, *wordings))
        if self._heights and self._heights.has_voids:
            sentences.append(tr(ONLY_WITH_HEIGHTS).format(name=dem or tr("DEM")))
        if self._kind is not MapKind.CONFORMAL:
            worst = self._omega.high if self._endless else self._omega.greatest
            angle = rough_range(BY_FIELD["omega"], worst, worst)
            sentences.append(tr(ANGLES).format(angle=angle))
        if self._endless:
            sentences.append(tr(WORST_LEFT_OUT))
        return " ".join(sentences)

    def _ends(self, lower: ValueRange, upper: ValueRange) -> tuple[float, float]:
        if not self._endless:
            return lower.least, upper.greatest
        return lower.least if lower.least >= _NEAR_THE_BULK * lower.low else lower.low, upper.high


class _OnGround(NamedTuple):
    """The scale errors against the ground."""

    errors: Array
    weights: Array
    #: The maximum error in the bulk of the area.
    worst: float
    has_voids: bool

    def text(self, ends: tuple[float, float], unit: Unit, wanted: float | None) -> str:
        """The sentence about lengths on the ground, with the share of the area that is within a tolerance.

        Unless a tolerance is `wanted`, it is a quarter of the maximum error, rounded down.
        """
        unit = range_unit(COMBINED, *ends, unit)
        shown = rough_range(COMBINED, *ends, unit)
        if unit is RATIO:
            return tr(GROUND_RATIOS).format(range=shown)
        tolerance, known = wanted or round_down(max(self.worst / 4, COMBINED.perceptible)), np.isfinite(self.errors)
        within = float(self.weights[known] @ (self.errors[known] <= tolerance) / (self.weights[known].sum() or 1))
        if not wanted and not 0.005 <= within < 0.995:
            return tr(GROUND_LENGTHS).format(range=shown)
        text = tr(GROUND_SHARE)
        share = min(round(100 * within), 99) if within < 1 - 1e-9 else 100
        return text.format(range=shown, share=share, tolerance=format_number(tolerance / unit.size))


def _sentence(field: str, ends: tuple[float, float], unit: Unit, as_error: str, as_ratio: str) -> str:
    wording = as_ratio if range_unit(BY_FIELD[field], *ends, unit) is RATIO else as_error
    return wording.format(range=rough_range(BY_FIELD[field], *ends, unit))


def describe_constant(measure: Measure, measured: Distortion, weights: Array) -> str:
    """The message that a measure has no isolines, which suggests another measure that varies."""
    value = ValueRange.of(measured[measure.field], weights).high
    text = tr(CONSTANT_MEASURE).format(
        measure=tr(measure.title), value=f"{round(value, 7) + 0.0:.9g}{'°' if measure.is_angle else ''}"
    )
    for alternative in (BY_FIELD[field] for field in ("omega", "scale_par", "scale_mer", "converg")):
        if not ValueRange.of(measured[alternative.field], weights).is_constant(alternative):
            return f"{text} " + tr(TRY_INSTEAD).format(measure=tr(alternative.title), field=alternative.field)
    return text


def direction_warning(crs: str, spread: float) -> str:
    """A warning that the scale depends on the direction, or empty text if `spread`, the maximum a − b, is slight."""
    text = tr(
        "{crs} is not conformal, so no single factor converts a distance: it differs by up to {spread} with the "
        "direction. The combined factor is then only a mean, between grnd_min and grnd_max."
    )
    return text.format(crs=crs, spread=error_unit(spread).size_label(spread)) if spread > _SLIGHT else ""


def void_warning(name: str, measured: Distortion, weights: Array) -> str:
    """A warning that the raster of this name leaves part of the area without heights, or else empty text."""
    void = _void_share(measured, weights)
    step = 5 if 0.1 < void < 0.9 else 1  # a long edge is sampled no better
    text = tr(VOIDS)
    return text.format(name=name, share=min(step * round(100 * void / step), 99)) if void > _FEW_VOIDS else ""


def _void_share(measured: Distortion, weights: Array) -> float:
    on_map = weights * np.isfinite(measured["scale_area"])
    return float(on_map[np.isnan(measured["scale_grnd"])].sum() / (on_map.sum() or 1))
