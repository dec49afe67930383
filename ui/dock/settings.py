"""The dock's settings."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Callable

from ...core.angles import parse_spacing
from ...core.distortion.measures import BY_FIELD
from ...core.distortion.units import UNITS
from ...core.gis.drawing.picture import DrawingOptions
from ...core.gis.drawing.tissot import Sizes
from ...core.numbers import parse_numbers, parse_positive
from ...core.text import tr

MAP_CRS, OTHER_CRS = "map", "crs"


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
    unit: int = 0
    interval: str = ""
    levels: str = ""
    spacing: str = ""
    radius: str = ""
    exaggeration: str = ""
    #: The id of the layer that the summary is for. Empty means the view.
    territory: str = ""
    selected_only: bool = False
    #: The automatic values of the last picture, so that the project reopens with the same ones.
    chosen: dict[str, float] = field(default_factory=dict)

    def options(self) -> DrawingOptions:
        def typed(text: str, name: str, parse: Callable[[str, str], float] = parse_positive) -> float | None:
            return parse(text, name) if text.strip() else None

        sizes = Sizes(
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
        )
