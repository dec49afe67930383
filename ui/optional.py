"""Parts that the plugin can do without, since a newer QGIS may have removed what they rely on."""

from __future__ import annotations

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import TYPE_CHECKING, Callable

from qgis.core import Qgis, QgsMessageLog

from ..core.errors import LabError
from ..core.text import tr

if TYPE_CHECKING:
    from qgis.gui import QgsMessageBar

Removal = Callable[[], object]


@contextmanager
def optional_part(name: str, message_bar: QgsMessageBar | None = None) -> Iterator[None]:
    """Logs any failure of the block, and goes on. Give a `message_bar` where the user is waiting for the part."""
    try:
        yield
    except Exception as error:
        failure = tr("“{part}” does not work in this QGIS: {error}").format(part=name, error=error)
        text = str(error) if isinstance(error, LabError) else failure
        QgsMessageLog.logMessage(f"{text}\n{traceback.format_exc()}", "Projection Lab", Qgis.MessageLevel.Warning)
        if message_bar is not None:
            message_bar.pushWarning("Projection Lab", escape(text))


class Hooks:
    """The optional parts that were added to QGIS, with the steps that take them away again."""

    def __init__(self) -> None:
        self._removals: list[tuple[str, Removal]] = []

    @contextmanager
    def optional(self, name: str, message_bar: QgsMessageBar | None = None) -> Iterator[Callable[[Removal], None]]:
        """An `optional_part` that yields a function, to be called with the removal of each thing that was added."""
        with optional_part(name, message_bar):
            yield lambda removal: self._removals.append((name, removal))

    def remove(self) -> None:
        """Takes every step, the latest first, even if one fails."""
        while self._removals:
            name, removal = self._removals.pop()
            with optional_part(name):
                removal()
