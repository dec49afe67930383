"""The charts of a CRS's errors: cumulative shares, a histogram, and profiles along the chainage."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ....core.arrays import Array
from ....core.assessment.assessment import Assessment
from ....core.assessment.figure_labels import in_ppm
from ....core.assessment.totals import signed_errors
from ....core.distortion.units import Unit
from ....core.gis.assessment.assessed_crs import AssessedCrs
from ....core.gis.assessment.assessor import Assessor
from ....core.numbers import round_up
from ....core.territory.chainage import route_of
from ....core.text import format_number, tr
from ....core.thinning import extremes_per_cell
from ..rendering.markup import Markup
from .error_classes import ErrorClasses
from .svg import HALO, box, path, picture, text

_WIDTH, _LEFT, _RIGHT, _TOP, _BELOW = 900, 56, 20, 24, 45
_SERIES = (("#1b64ab", ""), ("#c8501a", "7 3"), ("#23272e", "2 3"), ("#3f93cf", "10 3 2 3"))
_LEAST_ERROR = 2e-9
_BARS_IN_A_CLASS = 5
_MOST_BARS = 160
_COLUMNS = 800  # of a profile, in each of which its minimum and its maximum value are kept
_TOLERANCE = 'fill="#3a9d5d" fill-opacity=".13"'


class _Axes:
    """The axes of a chart, with each range widened to round numbers. A call gives the place of a value on the page."""

    def __init__(self, across: tuple[float, float], up: tuple[float, float], height: float) -> None:
        self._xs, self._ys, self.height = _ticks(*across, 10), _ticks(*up, 5), height

    def __call__(self, x: Array | float, y: Array | float) -> Array:
        right, up = (
            (np.clip(value, ticks[0], ticks[-1]) - ticks[0]) / np.ptp(ticks)
            for value, ticks in ((x, self._xs), (y, self._ys))
        )
        return _LEFT + right * (_WIDTH - _LEFT - _RIGHT) + 1j * (_TOP + (1 - up) * (self.height - _BELOW - _TOP))

    @property
    def right(self) -> float:
        return float(self._xs[-1])

    def drawn(self, across: str, up: str) -> list[str]:
        parts = [text(complex(_WIDTH / 2, self.height - 8), across), text(complex(_LEFT, 12), up, "start")]
        for y in self._ys.tolist():
            line = self(self._xs[[0, -1]], y)
            parts += [f'<path d="{path(line)}" stroke="#dde1e6"/>', text(line[0] - 6 + 4j, format_number(y, 9), "end")]
        return parts + [text(complex(self(x, self._ys[0])) + 16j, format_number(x, 9)) for x in self._xs.tolist()]


def _ticks(low: float, high: float, most: int) -> Array:
    step = round_up(max(high - low, 1e-6) / most)
    first = math.floor(low / step + 1e-9)
    return np.round(np.arange(first, max(math.ceil(high / step - 1e-9), first + 1) + 1) * step, 12) + 0.0


def _errors_in(unit: Unit) -> str:
    return f"{tr('Error of lengths')} ({tr(unit.title)})"


def share_chart(candidates: Sequence[AssessedCrs], unit: Unit) -> Markup:
    """A chart of the share of the territory within each error, with one curve for each of up to four CRSs."""
    assessments = [candidate.assessment for candidate in candidates]
    # A far worse candidate runs off the chart, so that the good ones can be told apart.
    max_errors = [assessment.max_error for assessment in assessments]
    greatest = max(min(max(max_errors), 6 * max_errors[0]), _LEAST_ERROR)
    axes = _Axes((0, greatest / unit.size), (0, 100), 300)
    parts, limits = axes.drawn(_errors_in(unit), "%"), np.linspace(0, axes.right, 200)
    for row, (candidate, assessment, (colour, dashes)) in enumerate(zip(candidates, assessments, _SERIES)):
        pen, key = (
            f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes or "none"}"',
            axes.height + 12 + 18 * row,
        )
        curve = axes(limits, 100 * assessment.spread.share_within(limits * unit.size))
        parts += [
            f'<path d="{path(curve)}M{_LEFT} {key}h34" {pen}/>',
            text(complex(_LEFT + 42, key + 4), candidate.name, "start"),
        ]
    return picture(_WIDTH, axes.height + 18 * len(candidates) + 8, parts)


def histogram(assessment: Assessment, classes: ErrorClasses, tolerance: float, title: str) -> Markup:
    """A histogram of the errors, in the colours of the map. Far tails are left off."""
    width, size = classes.step / _BARS_IN_A_CLASS, classes.unit.size
    middle = round(float(classes.dividers.mean()) / width)
    bars = np.floor(classes.errors / width)
    kept = (assessment.weights > 0) & (np.abs(bars - middle) <= _MOST_BARS / 2)
    numbers, inverse = np.unique(bars[kept], return_inverse=True)
    shares = 100 * np.bincount(inverse, assessment.weights[kept]) / assessment.weights.sum()
    axes = _Axes((numbers[0] * width / size, (numbers[-1] + 1) * width / size), (0, shares.max()), 240)
    corners = complex(axes(-tolerance / size, math.inf)), complex(axes(tolerance / size, 0))
    parts = [box(*corners, _TOLERANCE), *axes.drawn(_errors_in(classes.unit), title)]
    for left, share in zip((numbers * width).tolist(), shares.tolist()):
        style = f'fill="{classes.colours[classes.of(np.array(left + width / 2))]}" stroke="#555c66" stroke-width=".5"'
        parts.append(box(complex(axes(left / size, share)), complex(axes((left + width) / size, 0)), style))
    return picture(_WIDTH, axes.height, parts + _tolerance_key(tolerance))


def chainage_charts(assessor: Assessor, assessment: Assessment, unit: Unit, length_unit: float) -> list[Markup]:
    """The profiles of the errors and of any heights along a territory of lines. `length_unit` is in metres."""
    area = assessor.area
    route, metres, after_gap = route_of(area.territory, area.ellipsoid)
    errors = np.concatenate([signed_errors(assessment.at(batch)) for batch in route.batches()]) / unit.size
    limit = area.tolerance / unit.size
    in_feet = length_unit != 1
    title = tr("Chainage (miles)") if in_feet else tr("Chainage (km)")
    along, reach = metres / (5280 * length_unit if in_feet else 1000), min(limit, 3 * float(np.abs(errors).max()))
    axes = _Axes((0, along[-1]), (min(errors.min(), -reach), max(errors.max(), reach)), 260)
    corners = complex(axes(0, limit)), complex(axes(math.inf, -limit))
    parts = [
        box(*corners, _TOLERANCE),
        *axes.drawn(title, _errors_in(unit)),
        _profile(axes, along, errors, after_gap, "#1b64ab"),
    ]
    errors_chart = picture(_WIDTH, axes.height, parts + _tolerance_key(area.tolerance))
    if route.heights is None:
        return [errors_chart]
    heights = route.heights / length_unit
    axes = _Axes((0, along[-1]), (heights.min(), heights.max()), 190)
    parts = axes.drawn(title, tr("Height above the ellipsoid ({unit})").format(unit="ft" if in_feet else "m"))
    return [errors_chart, picture(_WIDTH, axes.height, [*parts, _profile(axes, along, heights, after_gap, "#8d887a")])]


def _profile(axes: _Axes, along: Array, values: Array, after_gap: Array, colour: str) -> str:
    piece = np.cumsum(after_gap, dtype=np.int64)
    column = piece * (_COLUMNS + 1) + np.floor(along / (along[-1] or 1) * _COLUMNS)
    kept = np.sort(extremes_per_cell(column, values))
    lines = np.split(axes(along[kept], values[kept]), np.flatnonzero(np.diff(piece[kept])) + 1)
    pen = f'fill="none" stroke="{colour}" stroke-width="1.6" stroke-linejoin="round"'
    return f'<path d="{"".join(map(path, lines))}" {pen}/>'


def _tolerance_key(tolerance: float) -> list[str]:
    at = complex(_WIDTH - _RIGHT - 14, 1)
    return [box(at, at + 14 + 14j, _TOLERANCE), text(at - 6 + 11j, in_ppm(tolerance), "end", HALO)]
