"""Lines of equal distortion, and the bands between them."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

from qgis.core import QgsWkbTypes

from ...contours.levels import LevelRequest, choose_levels, continued, single_class, with_neutral
from ...contours.tracing import Contours
from ...distortion.ranges import ValueRange
from ...distortion.summary import describe_constant
from ...distortion.units import rough_range
from ...progress import Progress, unwatched
from ...text import mark, tr
from ..compat.qgis_versions import make_fields
from ..geometry.shapes import area_within, line
from ..layers.tables import Table
from ..scene.sampled import SampledDistortion

UNBOUNDED = mark("The distortion grows without bound here, so the lines stop at {last}.")


class Equideformates:
    """The levels, lines and bands of one measure over a sampled scene."""

    def __init__(
        self,
        sampled: SampledDistortion,
        request: LevelRequest,
        progress: Progress = unwatched,
        usual_step: float = 0.0,
        focus: ValueRange | None = None,
        *,
        goes_on: bool = False,
    ) -> None:
        """Automatic levels suit `focus`, the measure's range over a territory, if it is given.

        With `goes_on`, there are wider levels beyond that range.
        """
        self._sampled, self._progress = sampled, progress
        self.measure = request.measure
        self.value_range = sampled.value_range(self.measure)
        self.is_constant = self.value_range.is_constant(self.measure)
        is_automatic = not request.interval and not request.levels
        #: True if there are no lines because no instrument could tell them apart.
        self.is_uniform = request.perceptible and is_automatic and self.value_range.is_uniform(self.measure)
        if not focus or request.interval or focus.is_constant(self.measure) or focus.is_uniform(self.measure):
            focus = self.value_range
        self.levels = (
            single_class(self.measure, self.value_range, request.unit)
            if self.is_constant or self.is_uniform
            else choose_levels(request, focus, usual_step)
        )
        if goes_on:
            self.levels = continued(self.levels, request, self.value_range)
        self.levels = with_neutral(self.levels, request, self.value_range)
        if self.measure.field == "theta":  # it only nears 0° and 180°, at singular points, where a search is costly
            kept = (self.levels.values > 0) & (self.levels.values < 180)
            self.levels = replace(self.levels, values=self.levels.values[kept], intervals=self.levels.intervals[kept])

    @property
    def remark(self) -> str:
        """A sentence on why lines are missing, or else an empty text."""
        if self.is_constant:
            return describe_constant(self.measure, self._sampled.measured, self._sampled.weights)
        if self.levels.cut_short:
            last = self.levels.label(self.levels.values[-1])
            return tr(UNBOUNDED).format(last=last)
        if not self.drawn_levels and not self.is_uniform:
            text = tr("No level falls within the range of the measure here, which is {range}. Check the unit.")
            return text.format(range=rough_range(self.measure, self.value_range.least, self.value_range.greatest))
        return ""

    @cached_property
    def _contours(self) -> Contours:
        function = self._sampled.function(self.measure, interval=min(self.levels.intervals.tolist(), default=0.0))
        return Contours(function, self.levels.values, self.levels.intervals, self.measure.noise, self._progress)

    @cached_property
    def lines(self) -> Table:
        rows = [(line(vertices), (level, self.levels.label(level))) for level, vertices in self._contours.lines()]
        return Table(make_fields(level=float, label=str), QgsWkbTypes.Type.LineString, rows)

    @cached_property
    def bands(self) -> Table:
        dividers, rows = self.levels.values[self._contours.crossed].tolist(), []
        for number, rings in () if self.is_constant or self.is_uniform else self._contours.bands():
            self._progress(1)
            area = area_within(rings)
            if not area.isEmpty():
                rows.append((area, self.levels.band(dividers, number, self.value_range)))
        return Table(make_fields(level_min=float, level_max=float, label=str), QgsWkbTypes.Type.MultiPolygon, rows)

    @property
    def drawn_levels(self) -> list[float]:
        return [attributes[0] for _, attributes in self.lines.rows]

    @property
    def drawn_bands(self) -> list[tuple[float, float, str]]:
        return [(low, high, label) for _, (low, high, label) in self.bands.rows]
