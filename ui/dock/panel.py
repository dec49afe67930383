"""The dock's widgets, laid out. What they do is in `controller`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsApplication
from qgis.gui import QgsMapCanvas, QgsScrollArea
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import QFrame, QLabel, QPushButton, QToolBar, QVBoxLayout, QWidget

from ...core.text import tr
from .sections.drawing import DrawingSection
from .sections.finder import FinderSection
from .sections.probe import Probe
from .sections.study import StudySection
from .sections.territory import TerritorySection
from .sections.widgets import fold, row, text_label
from .settings import Settings


class Panel(QWidget):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        bar = QToolBar(iconSize=QSize(16, 16))
        self.use = _add_action(
            bar, "useCrs", "/mActionSetProjection.svg", tr("Make the CRS under study the project's CRS")
        )
        self.copy = _add_action(
            bar, "copyCrs", "/mActionEditCopy.svg", tr("Copy the definition of the CRS under study")
        )
        self.keep = _add_action(bar, "keep", "/mActionFileSave.svg", tr("Keep: save these layers to a GeoPackage"))
        bar.widgetForAction(self.keep).setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.keep.setIconText(tr("Keep"))
        bar.addSeparator()
        self.help = _add_action(bar, "help", "/mActionHelpContents.svg", tr("Help"))

        self._name, self._summary, self._key = (text_label("crsName"), text_label("summary"), text_label("key"))
        bold = self._name.font()
        bold.setBold(True)
        self._name.setFont(bold)
        self._remarks, self._sign = text_label("remarks"), QLabel(alignment=Qt.AlignmentFlag.AlignTop)
        side = self.fontMetrics().height()
        self._sign.setPixmap(QgsApplication.getThemeIcon("/mIconWarning.svg").pixmap(side, side))
        remarks = row(self._sign, self._remarks)
        remarks.setStretch(1, 1)
        self.world = QPushButton(tr("Add the world map"), objectName="addWorld")

        self.study, self.drawing = StudySection(canvas), DrawingSection()
        self.territory, self.probe = TerritorySection(canvas), Probe(canvas)
        self.finder = FinderSection(self.territory)
        content = QWidget()
        column = QVBoxLayout(content)
        column.setContentsMargins(*[side // 3] * 4)
        for widget in (self._name, self._summary, self._key):
            column.addWidget(widget)
        column.addLayout(remarks)
        column.addWidget(self.world)
        column.addWidget(QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Sunken))
        for widget in (self.study, self.drawing):
            column.addWidget(widget)
        column.addWidget(fold("probeBox", tr("Under the cursor"), _stacked(self.probe), is_open=True))
        column.addWidget(
            fold("territoryBox", tr("For a territory"), _stacked(self.territory, self.finder), is_open=True)
        )
        column.addStretch()
        scroll = QgsScrollArea()
        scroll.setWidgetResizable(True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setWidget(content)
        layout = _stacked(bar, scroll)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        self.setLayout(layout)

    def sizeHint(self) -> QSize:
        return QSize(19 * self.fontMetrics().height(), super().sizeHint().height())

    def load(self, settings: Settings) -> None:
        for section in (self.study, self.drawing, self.territory):
            section.load(settings)

    def say(self, name: str, summary: str, key: str) -> None:
        for label, text in ((self._name, name), (self._summary, summary), (self._key, key)):
            label.setText(text)
            label.setVisible(bool(text))

    def remark(self, remarks: Sequence[str]) -> None:
        self._remarks.setText("\n".join(dict.fromkeys(remarks)))
        for label in (self._sign, self._remarks):
            label.setVisible(bool(remarks))


def _stacked(*widgets: QWidget) -> QVBoxLayout:
    layout = QVBoxLayout()
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def _add_action(bar: QToolBar, name: str, icon: str, text: str) -> Any:
    action = bar.addAction(QgsApplication.getThemeIcon(icon), text)
    action.setObjectName(name)
    bar.widgetForAction(action).setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return action
