"""The dock's settings in a project. docs/formats.md describes the format."""

from __future__ import annotations

import json
from dataclasses import asdict, fields

from qgis.core import QgsProject

from ...core.assessment.purpose import Purpose
from ...core.design.criteria.criterion import CRITERIA
from ...core.distortion.units import UNITS
from ...core.errors import LabError
from ...core.ground.unit_options import HeightKind, HeightUnit
from ...core.text import mark, tr
from .dock_state import DockState
from .picture_layers import keeping_clean
from .settings import BY_SIZE, Settings

FORMAT = 1
DAMAGED = mark("The dock's settings in this project are damaged, so the defaults are used.")
TOO_NEW = mark("This project's dock settings are from a newer Projection Lab, so the defaults are used.")
_SCOPE, _KEY = "ProjectionLab", "dock"
#: The ticks that came after release 1.1. They are stored only when they are on, so that older entries stay as they are.
_LATER_TICKS = "is_cut", "has_ocean", "cartographic_graticule"


class ProjectStorage:
    """Reads the dock's state from a project, and writes it back."""

    def __init__(self, project: QgsProject) -> None:
        self._project = project
        #: The reason why the project's entry could not be read, for as long as that entry is left in place.
        self.complaint = ""

    def read(self) -> DockState:
        """The state that the project holds, or the defaults if it holds none that can be read."""
        text, _ = self._project.readEntry(_SCOPE, _KEY, "")
        self.complaint = ""
        try:
            return state_from_json(text) if text else DockState(Settings())
        except LabError as error:
            self.complaint = str(error)
            return DockState(Settings())

    def write(self, state: DockState, *, is_edited: bool = False) -> None:
        """Stores the state. Only the user's own edit marks the project as changed, or replaces an unreadable entry."""
        if is_edited:
            self.complaint = ""
            self._project.setDirty(True)
        if not self.complaint:
            with keeping_clean(self._project):
                self._project.writeEntry(_SCOPE, _KEY, state_as_json(state))


def state_as_json(state: DockState) -> str:
    """The state as one flat JSON object."""
    stored = {key: value for key, value in _entries(state).items() if value or key not in _LATER_TICKS}
    return json.dumps(stored, sort_keys=True)


def _entries(state: DockState) -> dict[str, object]:
    computed = {"selection": state.selection, "chosen": state.automatic_values, "is_open": state.is_open}
    return {"format": FORMAT, **asdict(state.settings), **computed}


def state_from_json(text: str) -> DockState:
    """The state that `state_as_json` wrote. A value of the wrong type, or out of range, gives way to its default."""
    try:
        values = dict(json.loads(text))
        is_newer = values["format"] > FORMAT
    except (ValueError, TypeError, KeyError):
        raise LabError(tr(DAMAGED)) from None
    if is_newer:
        raise LabError(tr(TOO_NEW))
    defaults = json.loads(json.dumps(_entries(DockState(Settings()))))
    values = {key: values[key] if type(values.get(key)) is type(usual) else usual for key, usual in defaults.items()}
    counts = {
        "unit": len(UNITS),
        "height_kind": len(HeightKind),
        "height_unit": len(HeightUnit),
        "purpose": len(Purpose),
    }
    for name, count in counts.items():
        if not 0 <= values[name] < count:
            values[name] = 0
    if not 0 <= values["criterion"] < len(CRITERIA):
        values["criterion"] = BY_SIZE
    values["roles"] = tuple(values["roles"])
    settings = Settings(**{choice.name: values[choice.name] for choice in fields(Settings)})
    return DockState(settings, values["selection"], values["chosen"], values["is_open"])
