"""The settings of a live picture."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any, Callable

from qgis.core import QgsSettings

from ...core.angles import parse_spacing
from ...core.design.problem import PPM
from ...core.distortion.measures import BY_FIELD
from ...core.distortion.units import AUTOMATIC, UNITS, Unit
from ...core.gis.drawing.picture import DrawingOptions
from ...core.gis.drawing.tissot import IndicatrixSizes
from ...core.numbers import parse_numbers, parse_positive
from ...core.text import tr

MAP_CRS, OTHER_CRS = "map", "crs"
#: The criterion that is chosen by the size of the territory.
BY_SIZE = -1
_UNIT_KEY = "ProjectionLab/unit"


def remembered_unit() -> int:
    """The number of the unit of lengths that the user chose last, in any project."""
    known = (number for number, unit in enumerate(UNITS) if not unit.is_angle)
    stored = str(QgsSettings().value(_UNIT_KEY, 0))
    return next((number for number in known if str(number) == stored), 0)


def remember_unit(number: int) -> None:
    QgsSettings().setValue(_UNIT_KEY, number)


@dataclass
class Settings:
    """Numbers are kept as they were typed, and an empty one is automatic."""

    is_open: bool = False
    #: MAP_CRS, OTHER_CRS or the id of one of the plugin's projections.
    study: str = MAP_CRS
    #: For OTHER_CRS: an authority's code, or WKT.
    crs: str = ""
    #: For each projection that has been edited, its parameters by field.
    parameters: dict[str, dict[str, str]] = field(default_factory=dict)
    roles: list[str] = field(default_factory=lambda: ["ellipses", "lines", "references"])
    measure: str = ""
    unit: int = field(default_factory=remembered_unit)
    interval: str = ""
    levels: str = ""
    spacing: str = ""
    radius: str = ""
    exaggeration: str = ""
    #: The id of the layer that the summary is for. Empty means the view.
    territory: str = ""
    selected_only: bool = False
    #: Which features those are, since QGIS does not save a selection.
    selection: dict[str, Any] = field(default_factory=dict)
    on_ground: bool = False
    #: The id of a raster layer. Empty means `height`.
    dem: str = ""
    height: str = ""
    #: As HEIGHT_KIND and HEIGHT_UNIT, except that a typed height too is above sea level unless they say otherwise.
    height_kind: int = 0
    height_unit: int = 0
    #: The id of a raster layer. Empty means EGM96.
    geoid: str = ""
    #: Of the search: a CRITERION number or BY_SIZE, the tolerance in ppm, and a PURPOSE number.
    criterion: int = BY_SIZE
    tolerance: str = ""
    purpose: int = 0
    #: The automatic values of the last picture, so that the project reopens with the same ones.
    chosen: dict[str, float] = field(default_factory=dict)

    @property
    def length_unit(self) -> Unit:
        """While an angle is drawn, `unit` is for that."""
        unit, measure = UNITS[self.unit], BY_FIELD.get(self.measure)
        is_for_angles = unit.is_angle or (unit is AUTOMATIC and measure and measure.is_angle)
        return UNITS[remembered_unit()] if is_for_angles else unit

    @property
    def typed_tolerance(self) -> float | None:
        number = re.sub(r"^\s*±|\s*ppm\s*$", "", self.tolerance, flags=re.IGNORECASE)
        return parse_positive(number, tr("Tolerance")) * PPM if self.tolerance.strip() else None

    def options(self) -> DrawingOptions:
        def typed(text: str, name: str, parse: Callable[[str, str], float] = parse_positive) -> float | None:
            return parse(text, name) if text.strip() else None

        sizes = IndicatrixSizes(
            typed(self.spacing, tr("Spacing"), parse_spacing),
            typed(self.radius, tr("Radius")),
            typed(self.exaggeration, tr("Exaggeration")),
        )
        levels = tuple(parse_numbers(self.levels, tr("Levels")))
        return DrawingOptions(
            frozenset(self.roles),
            BY_FIELD.get(self.measure),
            UNITS[self.unit],
            typed(self.interval, tr("Interval")),
            levels,
            sizes,
            self.length_unit,
            tolerance=self.typed_tolerance,
        )
