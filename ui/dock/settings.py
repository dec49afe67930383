"""The dock's settings, and how a project stores them. docs/formats.md describes the format."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field, fields
from typing import Callable

from qgis.core import QgsProject

from ...core.angles import parse_spacing
from ...core.distortion.measures import BY_FIELD
from ...core.distortion.units import UNITS
from ...core.errors import LabError
from ...core.gis.drawing.picture import DrawingOptions
from ...core.gis.drawing.tissot import Sizes
from ...core.numbers import parse_numbers, parse_positive
from ...core.text import tr

FORMAT = 1
MAP_CRS, OTHER_CRS = "map", "crs"
_SCOPE, _KEY = "ProjectionLab", "dock"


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

    def store(self, project: QgsProject) -> None:
        project.writeEntry(_SCOPE, _KEY, json.dumps({"format": FORMAT, **asdict(self)}, sort_keys=True))

    @classmethod
    def stored(cls, project: QgsProject) -> Settings | None:
        """None for a project that has none. A value of the wrong kind gives way to its default."""
        text, _ = project.readEntry(_SCOPE, _KEY, "")
        if not text:
            return None
        try:
            values = dict(json.loads(text))
            is_newer = values["format"] > FORMAT
        except (ValueError, TypeError, KeyError):
            raise LabError(tr("The dock's settings in this project are damaged, so the defaults are used.")) from None
        if is_newer:
            raise LabError(
                tr("This project's dock settings are from a newer Projection Lab, so the defaults are used.")
            )
        settings = cls()
        for name in (each.name for each in fields(cls)):
            if type(values.get(name)) is type(getattr(settings, name)):
                setattr(settings, name, values[name])
        settings.unit = settings.unit if 0 <= settings.unit < len(UNITS) else 0
        return settings
