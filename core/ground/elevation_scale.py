"""The scale and offset on a layer's Elevation tab, and the unit that heights are in after them."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..text import format_number, mark, tr
from .heights import FOOT

_TYPED_ROUGHLY = 2e-3  # which takes 3.28 and 0.305 for conversions of feet

SCALE_APPLIED = mark("The values of {name} are multiplied by {scale} and {offset} is added, as its Elevation tab says.")
SCALE_NOT_APPLIED = mark(
    "The scale {scale} and the offset {offset} on the Elevation tab of {name} are not applied, since that tab is "
    "switched off, in another mode or for another band."
)
SCALE_EXAGGERATES = mark(
    "The scale {scale} on the Elevation tab of {name} is applied, but converts no unit. If it only exaggerates the "
    "relief, set it to 1."
)


@dataclass(frozen=True)
class ElevationScale:
    """The scale and offset of a layer's Elevation tab. An elevation is the layer's value × `scale` + `offset`."""

    scale: float = 1.0
    offset: float = 0.0
    #: False if QGIS itself does not apply the scale and offset, as when the tab is switched off.
    is_active: bool = True

    @property
    def is_applied(self) -> bool:
        return self.is_active and (self.scale, self.offset) != (1, 0)

    def converted_unit(self, stated: float | None) -> float | None:
        """The unit of the elevations in metres, if the scale converts the `stated` unit, feet or metres to another."""
        size = abs(self.scale)
        if not self.is_applied or math.isclose(size, 1, rel_tol=_TYPED_ROUGHLY):
            return None
        for before in (abs(stated or 1.0), FOOT.metres, 1.0):
            if math.isclose(size, before, rel_tol=_TYPED_ROUGHLY):
                return 1.0
            if math.isclose(size * FOOT.metres, before, rel_tol=_TYPED_ROUGHLY):
                return before / size
        return None

    def unit(self, chosen: float | None, declared: float | None) -> float:
        """The size in metres of one unit of elevation. Both it and `declared` are negative for depths.

        A scale that converts the unit, or turns depths into heights, is not followed by a second such conversion.
        """
        size = self.converted_unit(declared) or chosen or abs(declared or 1.0)
        is_depth = (declared or 1.0) < 0 and not (self.is_applied and self.scale < 0)
        return -size if is_depth else size

    def to_metres(self, unit: float) -> tuple[float, float]:
        """The factor and the addend that turn the layer's values into metres, if elevations are in `unit`."""
        return (self.scale * unit, self.offset * unit) if self.is_applied else (unit, 0.0)

    def remark(self, name: str, declared: float | None) -> str:
        """The log's note of the scale and offset that were applied to the layer `name`, or an empty string."""
        if not self.is_applied:
            return ""
        text = tr(SCALE_APPLIED)
        once = tr("That converts their unit, so no other unit of height is applied.")
        return f"{self._filled(text, name)} {once if self.converted_unit(declared) else ''}".strip()

    def doubt(self, name: str, declared: float | None) -> str:
        """A warning if the scale and offset are left unused, or look like a vertical exaggeration."""
        if not self.is_active and (self.scale, self.offset) != (1, 0):
            text = tr(SCALE_NOT_APPLIED)
        elif self.is_applied and not (self.converted_unit(declared) or self._is_decimal_fraction):
            text = tr(SCALE_EXAGGERATES)
        else:
            return ""
        return self._filled(text, name)

    @property
    def _is_decimal_fraction(self) -> bool:
        return any(math.isclose(abs(self.scale), 10.0**-power) for power in range(4))

    def _filled(self, text: str, name: str) -> str:
        return text.format(name=name, scale=format_number(self.scale, 10), offset=format_number(self.offset, 10))
