"""The user's settings, beside the values that the dock computes and a project keeps."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from .selection import StoredSelection
from .settings import Settings


class DockState(NamedTuple):
    """Everything that a project stores of the dock, and that a layout's map stores of its own picture."""

    settings: Settings
    #: The selected features of the territory's layer, since QGIS does not save a selection.
    selection: StoredSelection = {}  # noqa: RUF012 - never changed in place
    #: The levels and sizes that were chosen for the last picture, so that the project reopens with the same ones.
    automatic_values: Mapping[str, float] = {}
    is_open: bool = False
