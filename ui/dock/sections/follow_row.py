"""The tick “The map follows”, and the button that goes back."""

from __future__ import annotations

from html import escape

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QToolButton, QWidget

from ....core.text import tr
from .widgets import row


class FollowRow(QWidget):
    """A row that asks for the map to follow, or to go back. Two pages have one, and both show the same state."""

    #: The user wants the map to follow the CRS under study, or to go back.
    wanted = pyqtSignal(bool)

    def __init__(self, page: str = "") -> None:
        """`page` ends the names of the widgets."""
        super().__init__()
        tip = tr("Draw the map in the CRS under study. The project keeps its own CRS until you use this one for it.")
        self._tick = QCheckBox(tr("The map follows"), objectName=f"mapFollows{page}", toolTip=tip, minimumWidth=1)
        self._back = QToolButton(objectName=f"goBack{page}", text=tr("Back"), enabled=False)
        self._tick.clicked.connect(self.wanted)
        self._back.clicked.connect(lambda: self.wanted.emit(False))
        layout = row(self._tick, self._back)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.setStretch(0, 1)
        self.setLayout(layout)

    def show_state(self, is_following: bool, home: str) -> None:
        """`home` is the name of the project's CRS."""
        self._tick.setChecked(is_following)
        self._back.setEnabled(is_following)
        tip = tr("Go back to the project's CRS, {crs} (Esc).").format(crs=home)
        self._back.setToolTip(f"<p>{escape(tip)}</p>" if is_following else "")
