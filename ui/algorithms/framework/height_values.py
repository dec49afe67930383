"""Heights as users give them: typed, in a field or an expression, or as Z."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy as np
from qgis.core import QgsExpression, QgsFeature, QgsFeatureRequest, QgsProcessingFeatureSource

from ....core.arrays import Array
from ....core.errors import ParameterError
from ....core.gis.compat import is_null
from ....core.ground.heights import HIGHEST_GROUND, LOWEST_GROUND, in_metres
from ....core.ground.placeholders import Placeholders
from ....core.ground.typed import ambiguity_warning, is_ambiguous, read_height
from ....core.text import format_number, tr
from .job import Job

ValueOf = Callable[[QgsFeature], Any]


def feature_values(job: Job, name: str, text: str, source: QgsProcessingFeatureSource, layer: str) -> ValueOf:
    """`text` is the name of a field, or an expression. `layer` is the parameter that gave `source`."""
    index = source.fields().lookupField(text)
    if index >= 0:
        return lambda feature: feature.attribute(index)
    expression = QgsExpression(text)
    context = job.expression_context(layer)
    context.setFields(source.fields())
    unknown = [each for each in expression.referencedColumns() if source.fields().lookupField(each) < 0]
    unknown = [each for each in unknown if each != QgsFeatureRequest.ALL_ATTRIBUTES]
    if expression.hasParserError() or unknown:
        allowed = tr("it must be a number, an expression, or one of the fields {names}")
        raise ParameterError(name, text, allowed.format(names=", ".join(source.fields().names())))
    expression.prepare(context)

    def evaluate(feature: QgsFeature) -> Any:
        context.setFeature(feature)
        result = expression.evaluate(context)
        return expression.evalErrorString() if expression.hasEvalError() else result

    return evaluate


class Screening:
    """Turns values into metres, and keeps count of those that are no heights, or no ground's."""

    def __init__(self, unit: float, offset: float = 0.0) -> None:
        """Both are in metres. Only Z has an `offset`."""
        self._unit, self._offset = unit, offset
        self.unreadable, self._lofty, self._ambiguous = _Tally(), _Tally(), _Tally()
        self._placeholders = Placeholders()

    @property
    def are_all_zero(self) -> bool:
        """Whether there were heights, and every one was 0."""
        return self._placeholders.zeros > 0 and not self._placeholders.others

    def of_values(self, values: list[Any]) -> Array:
        plain = [each if isinstance(each, (float, int)) else math.nan for each in values]
        metres = in_metres(np.array(plain, float), self._unit)
        others = [at for at in np.flatnonzero(np.isnan(metres)).tolist() if not is_null(values[at])]
        metres[others] = [read_height(values[at], self._unit) for at in others]
        self.unreadable.add([values[at] for at in others if math.isnan(metres[at]) and str(values[at]).strip()])
        self._ambiguous.add([values[at] for at in others if is_ambiguous(values[at], self._unit)])
        return self._noted(metres / self._unit, metres)

    def of_numbers(self, numbers: Array) -> Array:
        metres = in_metres(numbers, self._unit, self._offset)
        self.unreadable.add(numbers[np.isnan(metres) & ~np.isnan(numbers)].tolist())
        return self._noted(numbers, metres)

    @np.errstate(invalid="ignore")
    def _noted(self, numbers: Array, metres: Array) -> Array:
        self._lofty.add(metres[(metres < LOWEST_GROUND) | (metres > HIGHEST_GROUND)].tolist())
        self._placeholders.add(numbers, metres)
        return metres

    @property
    def warnings(self) -> list[str]:
        lofty = tr(
            "Heights that no ground has, below −500 m or above 9000 m: {count}, such as {example} m. They count."
        )
        return [
            lofty.format(count=self._lofty.count, example=self._lofty.example) if self._lofty.count else "",
            ambiguity_warning(self._ambiguous.example) if self._ambiguous.count else "",
            self._placeholders.zero_warning,
            self._placeholders.code_warning,
        ]


class _Tally:
    count, example = 0, ""

    def add(self, values: list[Any]) -> None:
        if values and not self.count:
            self.example = format_number(values[0], 9) if isinstance(values[0], float) else str(values[0])
        self.count += len(values)
