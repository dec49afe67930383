"""What the user has chosen in the dock, in one frozen part for each of its sections.

Numbers are kept as they were typed, and an empty one is automatic. Values that the dock computes are in `dock_state`.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Callable, TypeVar

from qgis.core import QgsSettings

from ...core.angles import parse_spacing
from ...core.assessment.design_area import PPM
from ...core.distortion.measures import BY_FIELD
from ...core.distortion.units import AUTOMATIC, UNITS, Unit
from ...core.gis.drawing.picture_options import DrawingOptions
from ...core.gis.drawing.tissot import IndicatrixSizes
from ...core.numbers import parse_numbers, parse_positive
from ...core.text import tr

#: The CRS under study is the map's own, or another one that QGIS knows.
MAP_CRS, OTHER_CRS = "map", "crs"
#: The criterion that is chosen by the size of the territory.
BY_SIZE = -1
_UNIT_KEY = "ProjectionLab/unit"
_Part = TypeVar("_Part", "StudyChoices", "DrawingChoices", "TerritoryChoices", "GroundChoices", "AimChoices")


def remembered_unit() -> int:
    """The number of the unit of lengths that the user chose last, in any project."""
    known = (number for number, unit in enumerate(UNITS) if not unit.is_angle)
    stored = str(QgsSettings().value(_UNIT_KEY, 0))
    return next((number for number in known if str(number) == stored), 0)


def remember_unit(number: int) -> None:
    QgsSettings().setValue(_UNIT_KEY, number)


@dataclass(frozen=True)
class StudyChoices:
    """The choice of the CRS whose distortion is drawn."""

    #: MAP_CRS, OTHER_CRS, or the id of one of the plugin's projections or of a well-known one.
    study: str = MAP_CRS
    #: The authority's code or the WKT that OTHER_CRS stands for.
    crs: str = ""
    #: The parameters of each projection that has been chosen, by the projection's id and then by field.
    parameters: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    #: True if a Křovák projection that is not the map's own gets its cartographic graticule.
    cartographic_graticule: bool = False


@dataclass(frozen=True)
class DrawingChoices:
    """The layers to draw, their measure and unit, and the overrides of the automatic levels and sizes."""

    roles: tuple[str, ...] = ("ellipses", "lines", "references")
    #: The field name of a measure. An empty name chooses the measure by the kind of map.
    measure: str = ""
    #: The unit of the measure, as an index into UNITS.
    unit: int = field(default_factory=remembered_unit)
    interval: str = ""
    levels: str = ""
    spacing: str = ""
    radius: str = ""
    exaggeration: str = ""
    #: True to draw the project's layers cut at the map's edges, and to mask rasters beyond them.
    is_cut: bool = False
    #: True to draw the ocean and the neatline.
    has_ocean: bool = False

    @property
    def has_typed_levels(self) -> bool:
        """True if the user has typed an interval or a list of levels."""
        return bool(self.interval or self.levels)

    @property
    def length_unit(self) -> Unit:
        """The unit for errors of length: the chosen unit, or the remembered one while an angle is drawn."""
        unit, measure = UNITS[self.unit], BY_FIELD.get(self.measure)
        is_for_angles = unit.is_angle or (unit is AUTOMATIC and measure and measure.is_angle)
        return UNITS[remembered_unit()] if is_for_angles else unit


@dataclass(frozen=True)
class TerritoryChoices:
    """The territory that the summary and the search are about."""

    #: The id of a vector layer. An empty id stands for the view.
    territory: str = ""
    selected_only: bool = False


@dataclass(frozen=True)
class GroundChoices:
    """The heights that turn the grid factor into a combined factor."""

    on_ground: bool = False
    #: The id of a raster layer. An empty id stands for the typed `height`.
    dem: str = ""
    height: str = ""
    #: The numbers of HEIGHT_KIND and HEIGHT_UNIT. Here an automatic kind makes a typed height orthometric.
    height_kind: int = 0
    height_unit: int = 0
    #: The id of a raster layer. An empty id stands for EGM96.
    geoid: str = ""


@dataclass(frozen=True)
class AimChoices:
    """The criterion, the tolerance and the purpose of the search for a projection."""

    #: A CRITERION number, or BY_SIZE.
    criterion: int = BY_SIZE
    #: The tolerance in ppm.
    tolerance: str = ""
    #: A PURPOSE number.
    purpose: int = 0

    @property
    def typed_tolerance(self) -> float | None:
        """The tolerance as a ratio, or None if the field is empty."""
        number = re.sub(r"^\s*±|\s*ppm\s*$", "", self.tolerance, flags=re.IGNORECASE)
        return parse_positive(number, tr("Tolerance")) * PPM if self.tolerance.strip() else None


@dataclass(frozen=True)
class Settings(StudyChoices, DrawingChoices, TerritoryChoices, GroundChoices, AimChoices):
    """The choices of all the dock's sections together. The field names are the keys that a project stores."""

    @classmethod
    def of_parts(
        cls,
        study: StudyChoices,
        drawing: DrawingChoices,
        territory: TerritoryChoices,
        ground: GroundChoices,
        aims: AimChoices,
    ) -> Settings:
        return cls(**vars(study), **vars(drawing), **vars(territory), **vars(ground), **vars(aims))

    def part(self, kind: type[_Part]) -> _Part:
        """The choices of one section alone."""
        return kind(**{choice.name: getattr(self, choice.name) for choice in fields(kind)})

    def options(self) -> DrawingOptions:
        """The drawing options, with the typed numbers parsed. A bad number raises a LabError."""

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
            ends_with_outline=self.is_cut or self.has_ocean,
            is_cartographic=self.cartographic_graticule and self.study != MAP_CRS,
        )
