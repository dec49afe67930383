"""Heights as users give them: typed, in a field or an expression, or as Z."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Callable

import numpy as np
from qgis.core import QgsExpression, QgsFeature, QgsFeatureRequest, QgsProcessingFeatureSource

from ....core.arrays import Array
from ....core.errors import ParameterError
from ....core.gis.compat.qgis_versions import Variant, is_null
from ....core.ground.heights import HIGHEST_GROUND, LOWEST_GROUND, is_beyond_land, quoting_unit
from ....core.ground.no_data import in_metres
from ....core.ground.placeholders import Placeholders, code_warning, is_possible_code
from ....core.ground.typed_heights import ambiguity_warning, is_ambiguous, read_height
from ....core.text import format_number, mark, tr
from ..job.feature_names import NameAt, NamedFeatures, nameless
from ..job.job import Job

ValueOf = Callable[[QgsFeature], Variant]

BEYOND_LAND = mark(
    "Heights that no ground has (below {least} {unit} or above {greatest} {unit}): {count}, such as {example} {unit}. "
    "They are used as they are. Check them, and their unit."
)


def feature_values(job: Job, name: str, text: str, source: QgsProcessingFeatureSource, layer: str) -> ValueOf:
    """The function that gives a feature's value of the field or expression `text`, which is the parameter `name`.

    `layer` is the parameter that gave `source`.
    """
    index = source.fields().lookupField(text)
    if index >= 0:
        return lambda feature: feature.attribute(index)
    expression = QgsExpression(text)
    context = job.expression_context(layer)
    context.setFields(source.fields())
    unknown = [column for column in expression.referencedColumns() if source.fields().lookupField(column) < 0]
    unknown = [column for column in unknown if column != QgsFeatureRequest.ALL_ATTRIBUTES]
    if expression.hasParserError() or unknown:
        allowed = tr("it must be a number, an expression, or one of the fields {names}")
        raise ParameterError(name, text, allowed.format(names=", ".join(source.fields().names())))
    expression.prepare(context)

    def evaluate(feature: QgsFeature) -> Variant:
        context.setFeature(feature)
        result = expression.evaluate(context)
        return expression.evalErrorString() if expression.hasEvalError() else result

    return evaluate


class Screening:
    """Turns values into metres, and keeps count of those that are no heights, or no ground's."""

    def __init__(self, unit: float, offset: float = 0.0) -> None:
        """Starts with no values. `unit` and `offset` are in metres, and only Z has an offset."""
        self._unit, self._offset = unit, offset
        self.unreadable, self._lofty, self._ambiguous = _Tally(), _Tally(), _Tally()
        self._quoted = quoting_unit(unit, offset)
        self._placeholders, self._at_zero = Placeholders(self._quoted), NamedFeatures()
        self._at_code: dict[float, NamedFeatures] = defaultdict(NamedFeatures)

    @property
    def are_all_zero(self) -> bool:
        """Whether there were heights, and every one was 0."""
        return self._placeholders.zeros > 0 and not self._placeholders.others

    def of_values(self, values: list[Variant], name_at: NameAt = nameless) -> Array:
        """The heights in metres that numbers or texts give, with NaN for NULL and for what is no height."""
        plain = [value if isinstance(value, (float, int)) else math.nan for value in values]
        metres = in_metres(np.array(plain, float), self._unit)
        others = [at for at in np.flatnonzero(np.isnan(metres)).tolist() if not is_null(values[at])]
        metres[others] = [read_height(values[at], self._unit) for at in others]
        unreadable = [at for at in others if math.isnan(metres[at]) and str(values[at]).strip()]
        self.unreadable.add(values, unreadable, name_at)
        self._ambiguous.add(values, [at for at in others if is_ambiguous(values[at], self._unit)], name_at)
        return self._noted(metres / self._unit, metres, name_at)

    def of_numbers(self, numbers: Array, name_at: NameAt = nameless) -> Array:
        """The heights in metres that an array of Z gives, with NaN for what is no height."""
        metres = in_metres(numbers, self._unit, self._offset)
        self.unreadable.add(numbers, np.flatnonzero(np.isnan(metres) & ~np.isnan(numbers)), name_at)
        return self._noted(numbers, metres, name_at)

    @np.errstate(invalid="ignore")
    def _noted(self, numbers: Array, metres: Array, name_at: NameAt) -> Array:
        lofty = np.flatnonzero(is_beyond_land(metres))
        self._lofty.add(metres / self._quoted.metres, lofty, name_at)
        self._placeholders.add(numbers, metres)
        self._at_zero.add(np.flatnonzero(numbers == 0), name_at)
        for at in np.flatnonzero(is_possible_code(numbers)):
            self._at_code[float(numbers[at].round(2))].add([at], name_at)
        return metres

    @property
    def warnings(self) -> list[str]:
        text = tr(BEYOND_LAND)
        least, greatest = (
            format_number(round(limit / self._quoted.metres)) for limit in (LOWEST_GROUND, HIGHEST_GROUND)
        )
        lofty, ambiguous = self._lofty, self._ambiguous
        text = text.format(
            least=least, greatest=greatest, unit=self._quoted.suffix, count=lofty.count, example=lofty.example
        )
        return [
            lofty.features.after(text) if lofty.count else "",
            ambiguous.features.after(ambiguity_warning(ambiguous.example)) if ambiguous.count else "",
            self._at_zero.after(self._placeholders.zero_warning),
            *(self._at_code[code].after(code_warning(code)) for code in self._placeholders.codes_apart),
        ]


class _Tally:
    def __init__(self) -> None:
        self.count, self.example, self.features = 0, "", NamedFeatures()

    def add(self, values: Sequence[object] | Array, positions: Sequence[int] | Array, name_at: NameAt) -> None:
        """Counts the `values` at these `positions`."""
        if len(positions) and not self.count:
            first = values[positions[0]]
            self.example = format_number(first, 9) if isinstance(first, float) else str(first)
        self.count += len(positions)
        self.features.add(positions, name_at)
