"""The dock's settings in a project. docs/formats.md describes the format."""

from __future__ import annotations

import json
from dataclasses import asdict, fields

from qgis.core import QgsProject

from ...core.design.problem import CRITERIA, PURPOSES
from ...core.distortion.units import UNITS
from ...core.errors import LabError
from ...core.ground.heights import KINDS, LENGTH_UNITS
from ...core.text import tr
from .picture_layers import keeping_clean
from .settings import BY_SIZE, Settings

FORMAT = 1
_SCOPE, _KEY = "ProjectionLab", "dock"


class ProjectStorage:
    def __init__(self, project: QgsProject) -> None:
        self._project = project
        self._is_unreadable = False

    def read(self) -> tuple[Settings, str]:
        """The project's settings, or else the defaults and perhaps the reason why."""
        text, _ = self._project.readEntry(_SCOPE, _KEY, "")
        try:
            settings, notice = parsed(text) if text else Settings(), ""
        except LabError as error:
            settings, notice = Settings(), str(error)
        self._is_unreadable = bool(notice)
        return settings, notice

    def write(self, settings: Settings, *, is_edited: bool = False) -> None:
        """Only the user's own edit marks the project as changed, or replaces settings that could not be read."""
        if is_edited:
            self._is_unreadable = False
            self._project.setDirty(True)
        if not self._is_unreadable:
            with keeping_clean(self._project):
                self._project.writeEntry(_SCOPE, _KEY, stored(settings))


def stored(settings: Settings) -> str:
    return json.dumps({"format": FORMAT, **asdict(settings)}, sort_keys=True)


def parsed(text: str) -> Settings:
    """A value of the wrong kind gives way to its default."""
    try:
        values = dict(json.loads(text))
        is_newer = values["format"] > FORMAT
    except (ValueError, TypeError, KeyError):
        raise LabError(tr("The dock's settings in this project are damaged, so the defaults are used.")) from None
    if is_newer:
        raise LabError(tr("This project's dock settings are from a newer Projection Lab, so the defaults are used."))
    settings = Settings()
    for name in (each.name for each in fields(Settings)):
        if type(values.get(name)) is type(getattr(settings, name)):
            setattr(settings, name, values[name])
    counts = {
        "unit": len(UNITS),
        "height_kind": len(KINDS),
        "height_unit": len(LENGTH_UNITS) + 1,
        "purpose": len(PURPOSES),
    }
    for name, count in counts.items():
        if not 0 <= getattr(settings, name) < count:
            setattr(settings, name, 0)
    if not 0 <= settings.criterion < len(CRITERIA):
        settings.criterion = BY_SIZE
    return settings
