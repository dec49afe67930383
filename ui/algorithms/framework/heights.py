"""A height for each feature, from a number, a field or an expression."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy as np
from qgis.core import QgsExpression, QgsFeature, QgsFeatureRequest, QgsProcessingFeatureSource, QgsProperty

from ....core.arrays import Array
from ....core.errors import ParameterError
from ....core.gis.compat import is_null
from ....core.numbers import read_number
from ....core.text import tr
from .job import Job

_LOWEST, _HIGHEST = -12_000.0, 1e6  # metres: below the deepest trench, a value such as −99999 means "unknown"


def parse_height(value: object, name: str) -> float:
    height = _metres(value)
    if math.isnan(height):
        raise ParameterError(name, value, tr("it must be a height in metres, from -12000 to 1000000"))
    return height


class Heights:
    def __init__(self, value_of: Callable[[QgsFeature], Any]) -> None:
        self._value_of = value_of
        self._unreadable: list[Any] = []
        self._unreadable_count = 0

    @classmethod
    def of(cls, job: Job, name: str, source: QgsProcessingFeatureSource) -> Heights | None:
        value = job.parameters.get(name)
        value = value.asExpression() if isinstance(value, QgsProperty) else job.given(name)
        if value is None:
            return None
        text = str(value).strip()
        index = source.fields().lookupField(text)
        if index >= 0:
            return cls(lambda feature: feature.attribute(index))
        if read_number(text) is not None:
            height = parse_height(value, name)
            return cls(lambda _feature: height)
        expression, context = (
            QgsExpression(text),
            job.algorithm.createExpressionContext(job.parameters, job.context, source),
        )
        context.setFields(source.fields())
        unknown = [each for each in expression.referencedColumns() if source.fields().lookupField(each) < 0]
        unknown = [each for each in unknown if each != QgsFeatureRequest.ALL_ATTRIBUTES]
        if expression.hasParserError() or unknown:
            allowed = tr("it must be a number, an expression, or one of the fields {names}")
            raise ParameterError(name, value, allowed.format(names=", ".join(source.fields().names())))
        expression.prepare(context)

        def evaluate(feature: QgsFeature) -> Any:
            context.setFeature(feature)
            result = expression.evaluate(context)
            return expression.evalErrorString() if expression.hasEvalError() else result

        return cls(evaluate)

    def at(self, features: list[QgsFeature]) -> Array:
        values = list(map(self._value_of, features))
        heights = np.array(list(map(_metres, values)), float)
        unreadable = [
            values[i] for i in np.flatnonzero(np.isnan(heights)) if not is_null(values[i]) and str(values[i]).strip()
        ]
        self._unreadable = (self._unreadable + unreadable)[:1]
        self._unreadable_count += len(unreadable)
        return heights

    @property
    def warning(self) -> str:
        text = tr(
            "Heights that are not a plausible number of metres: {count}, such as “{example}”. Their scale_grnd is NULL."
        )
        return text.format(count=self._unreadable_count, example=self._unreadable[0]) if self._unreadable else ""


def _metres(value: object) -> float:
    number = value if isinstance(value, float) else read_number(str(value).strip().removesuffix("m"))
    return number if number is not None and _LOWEST <= number <= _HIGHEST else math.nan
