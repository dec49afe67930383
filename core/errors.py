"""The errors that are meant for users. Anything else that escapes is a bug."""

from __future__ import annotations

from .text import parameter_name, tr

_KEPT_END = 250  # characters at each end of a long reason


class LabError(ValueError):
    """An error in the input, whose message tells the user why the work cannot be done."""


class ParameterError(LabError):
    """A parameter has a bad value. The message names both, and says what is allowed.

    `name` is the parameter's id, or several ids separated by commas.
    """

    def __init__(self, name: str, value: object, allowed: str) -> None:
        shown = f"{value:.15g}" if isinstance(value, float) else str(value)
        text = tr("{name} cannot be “{value}”: {allowed}.")
        named = ", ".join(map(parameter_name, name.split(", ")))
        super().__init__(text.format(name=named, value=shown, allowed=allowed))
        self.name = name


class OffTheMap(LabError):
    """No point of the area can be projected in the CRS."""

    def __init__(self, crs: str) -> None:
        super().__init__(tr("The area is off the map of {crs}.").format(crs=crs))
        self.crs = crs


class NoHeights(LabError):
    """The elevation model has no data anywhere in the area."""

    def __init__(self, name: str) -> None:
        super().__init__(tr("{name} has no heights in this area.").format(name=name))


class Unwritable(LabError):
    """An output file could not be written."""

    def __init__(self, path: object, reason: object) -> None:
        # QGIS gives a line for every feature that it could not write, and GDAL the cause after a page of SQL.
        text = " ".join(str(reason).split())
        brief = text if len(text) <= 2 * _KEPT_END else f"{text[:_KEPT_END]} … {text[-_KEPT_END:]}"
        super().__init__(tr("{path} cannot be written: {reason}").format(path=path, reason=brief))
        self.path = path


class Cancelled(Exception):
    """The user stopped the work."""
