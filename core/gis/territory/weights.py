"""A field of weights, such as population."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable

import numpy as np
from qgis.core import QgsFeature, QgsFeatureSource

from ...arrays import Array
from ...errors import ParameterError
from ...numbers import read_number
from ...text import tr
from ..compat.qgis_versions import is_null

_GROUPED = re.compile(r"[1-9]\d{0,2}(,\d{3})+")
_NEGLIGIBLE = 1e-30  # of the greatest weight: less changes no figure, and its products could underflow


class Weights:
    """The values of a weight field, gathered as the features are read. An empty value counts as 0."""

    def __init__(self, source: QgsFeatureSource, field: str, parameter: str) -> None:
        self._index, self._field, self._parameter = source.fields().lookupField(field), field, parameter
        if self._index < 0:
            text = tr("it must be a field of {layer}: {fields}")
            fields = ", ".join(source.fields().names())
            raise ParameterError(parameter, field, text.format(layer=source.sourceName(), fields=fields))
        self._values = array("d")
        self._empty, self._grouped = 0, ""

    def add(self, features: Iterable[QgsFeature]) -> None:
        for value in (feature[self._index] for feature in features):
            is_empty = is_null(value) or not str(value).strip()
            if isinstance(value, str) and _GROUPED.fullmatch(value.strip()):  # people come in whole numbers
                self._grouped = self._grouped or value.strip()
                number = read_number(value.replace(",", ""))
            else:
                number = 0.0 if is_empty else read_number(value)
            if number is None or number < 0:
                text = tr("a weight must be a finite number that is not negative, and one feature has “{value}”")
                raise ParameterError(self._parameter, self._field, text.format(value=str(value)[:40]))
            self._values.append(number)
            self._empty += is_empty

    @property
    def count(self) -> int:
        return len(self._values)

    def relative(self, counts: Array) -> Array:
        """The weights as shares of the greatest, so that their sums cannot overflow. 0 where `counts` is false."""
        weights = np.where(counts, self._values, 0)
        if not weights.any():
            raise ParameterError(self._parameter, self._field, tr("no feature has a weight above 0"))
        with np.errstate(under="ignore"):
            weights /= weights.max()
        return np.where(weights < _NEGLIGIBLE, 0, weights)

    @property
    def warning(self) -> str:
        said = {
            tr("Features with no {field}: {count}. They have no weight."): self._empty,
            tr("In values of {field} such as “{example}”, the comma was taken to mark thousands."): self._grouped,
        }
        details = {"field": self._field, "count": self._empty, "example": self._grouped}
        return " ".join(text.format(**details) for text, is_so in said.items() if is_so)
