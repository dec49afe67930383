"""Parameters that suit a projection to the part of the earth in view."""

from __future__ import annotations

from ...angles import round_angle
from ...geobox import GeoBox
from ...projections.parameters import Parametrised

_WHOLE_WORLD = 120.0  # degrees of latitude
_MIDDLE_LATITUDES = GeoBox(-30, 30, 30, 60)


def suggested_parameters(kind: Parametrised, view: GeoBox | None, given: dict[str, float]) -> dict[str, float]:
    """Returns round angles in degrees, by field. A view of the whole world, or of nothing, gets middle latitudes."""
    box = view if view and view.height < _WHOLE_WORLD else _MIDDLE_LATITUDES
    step = round_angle(box.height / 20)
    return {name: step * round(value / step) for name, value in kind.suggest(box, given).items()}
