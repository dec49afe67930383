"""The errors that are meant for users. Anything else that escapes is a bug."""

from __future__ import annotations

import textwrap

from .text import tr

_LONGEST_REASON = 600  # characters


class LabError(ValueError):
    """Something cannot be done with the given input. The message says why."""


class ParameterError(LabError):
    """A parameter has a bad value. The message names both, and says what is allowed."""

    def __init__(self, name: str, value: object, allowed: str) -> None:
        shown = f"{value:.15g}" if isinstance(value, float) else str(value)
        super().__init__(tr("{name} cannot be “{value}”: {allowed}.").format(name=name, value=shown, allowed=allowed))
        self.name = name


class OffTheMap(LabError):
    def __init__(self, crs: str) -> None:
        super().__init__(tr("The area is off the map of {crs}.").format(crs=crs))
        self.crs = crs


class NoHeights(LabError):
    def __init__(self, name: str) -> None:
        super().__init__(tr("{name} has no heights in this area.").format(name=name))


class Unwritable(LabError):
    def __init__(self, path: object, reason: object) -> None:
        # QGIS gives a line for every feature that it could not write.
        brief = textwrap.shorten(str(reason)[: 2 * _LONGEST_REASON], _LONGEST_REASON, placeholder=" …")
        super().__init__(tr("{path} cannot be written: {reason}").format(path=path, reason=brief))
        self.path = path


class Cancelled(Exception):
    """The user stopped the work."""
