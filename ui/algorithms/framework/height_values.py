"""Heights as users give them: typed, in a field or an expression, or as Z."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy as np
from qgis.core import QgsExpression, QgsFeature, QgsFeatureRequest, QgsProcessingFeatureSource

from ....core.arrays import Array
from ....core.errors import ParameterError
from ....core.gis.compat import is_null
from ....core.ground.heights import HIGHEST_GROUND, LOWEST_GROUND, StrayZeros, in_metres
from ....core.ground.typed import ambiguity_warning, is_ambiguous, read_height
from ....core.text import format_number, tr
from .job import Job

ValueOf = Callable[[QgsFeature], Any]


def feature_values(job: Job, name: str, text: str, source: QgsProcessingFeatureSource) -> ValueOf:
    """`text` is the name of a field, or an expression."""
    index = source.fields().lookupField(text)
    if index >= 0:
        return lambda feature: feature.attribute(index)
    expression = QgsExpression(text)
    context = job.algorithm.createExpressionContext(job.parameters, job.context, source)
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

    def __init__(self, unit: float) -> None:
        self._unit = unit
        self.unreadable, self._lofty, self._ambiguous = _Tally(), _Tally(), _Tally()
        self._zeros = StrayZeros()
        #: Whether any height was other than 0.
        self.has_relief = False

    def of_values(self, values: list[Any]) -> Array:
        plain = [each if isinstance(each, (float, int)) else math.nan for each in values]
        metres = in_metres(np.array(plain, float), self._unit)
        others = [at for at in np.flatnonzero(np.isnan(metres)).tolist() if not is_null(values[at])]
        metres[others] = [read_height(values[at], self._unit) for at in others]
        self.unreadable.add([values[at] for at in others if math.isnan(metres[at]) and str(values[at]).strip()])
        self._ambiguous.add([values[at] for at in others if is_ambiguous(values[at], self._unit)])
        return self._noted(metres)

    def of_numbers(self, numbers: Array) -> Array:
        metres = in_metres(numbers, self._unit)
        self.unreadable.add(numbers[np.isnan(metres) & ~np.isnan(numbers)].tolist())
        return self._noted(metres)

    @np.errstate(invalid="ignore")
    def _noted(self, metres: Array) -> Array:
        self._lofty.add(metres[(metres < LOWEST_GROUND) | (metres > HIGHEST_GROUND)].tolist())
        self._zeros.add(metres)
        self.has_relief |= bool((np.abs(metres) > 0).any())
        return metres

    @property
    def warnings(self) -> list[str]:
        lofty = tr(
            "Heights that no ground has, below −500 m or above 9000 m: {count}, such as {example} m. They count."
        )
        zeros = tr(
            "Some heights are exactly 0, and all the others over {least} m. They count, but may be missing ones."
        )
        return [
            lofty.format(count=self._lofty.count, example=self._lofty.example) if self._lofty.count else "",
            ambiguity_warning(self._ambiguous.example) if self._ambiguous.count else "",
            zeros.format(least=math.floor(self._zeros.least_other)) if self._zeros.are_suspect else "",
        ]


class _Tally:
    count, example = 0, ""

    def add(self, values: list[Any]) -> None:
        if values and not self.count:
            self.example = format_number(values[0], 9) if isinstance(values[0], float) else str(values[0])
        self.count += len(values)
