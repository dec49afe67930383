"""Messages with buttons, in the bar above the map."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from qgis.core import Qgis
from qgis.gui import QgsMessageBar, QgsMessageBarItem
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QPushButton

# Nothing else in Python refers to these. Its collector would clear the buttons' slots, and a click would crash QGIS.
_shown: dict[QgsMessageBarItem, Sequence[QPushButton]] = {}


def push_with_buttons(
    bar: QgsMessageBar, text: str, *buttons: QPushButton, is_warning: bool = False
) -> QgsMessageBarItem:
    """Shows a message with buttons, which stays until it is closed."""
    for gone in [shown for shown in _shown if sip.isdeleted(shown)]:
        del _shown[gone]
    message = bar.createMessage("Projection Lab", escape(text))
    for button in buttons:
        message.layout().addWidget(button)
    bar.pushWidget(message, Qgis.MessageLevel.Warning if is_warning else Qgis.MessageLevel.Success, 0)
    _shown[message] = buttons
    return message


def withdraw(bar: QgsMessageBar, name: str | None = None) -> None:
    """Removes the plugin's messages that have this object name, or all of them if no name is given."""
    for message in [shown for shown in _shown if not sip.isdeleted(shown) and name in (None, shown.objectName())]:
        bar.popWidget(message)
