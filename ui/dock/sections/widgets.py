"""Small pieces that the dock's sections are made of."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Callable

from qgis.core import QgsApplication
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QHBoxLayout, QLabel, QLayout, QPushButton, QSizePolicy, QWidget


def text_label(name: str) -> QLabel:
    """It wraps, and never takes a name for markup."""
    label = QLabel(objectName=name)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setMinimumWidth(1)  # or one long word would widen the dock
    return label


def narrow(box: QComboBox) -> QComboBox:
    """Lets a combo box be narrower than its longest entry."""
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(6)
    box.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    return box


def combo(name: str, entries: Iterable[tuple[str, Any]]) -> QComboBox:
    box = narrow(QComboBox(objectName=name))
    for text, value in entries:
        box.addItem(text, value)
    return box


def choose(box: QComboBox, value: Any) -> None:
    box.setCurrentIndex(max(box.findData(value), 0))


def button(name: str, text: str, tip: str, action: Callable[[], object], icon: str = "") -> QPushButton:
    """`icon` is one of QGIS's own, so that it follows the theme."""
    made = QPushButton(text, objectName=name, toolTip=tip)
    if icon:
        made.setIcon(QgsApplication.getThemeIcon(icon))
    made.setMinimumWidth(1)
    made.clicked.connect(lambda: action())
    return made


def row(*widgets: QWidget) -> QHBoxLayout:
    layout = QHBoxLayout()
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def form() -> QFormLayout:
    layout = QFormLayout()
    layout.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return layout


def fold(name: str, title: str, layout: QLayout, *, is_open: bool = False) -> QgsCollapsibleGroupBoxBasic:
    box = QgsCollapsibleGroupBoxBasic(title)
    box.setObjectName(name)
    layout.setContentsMargins(*[box.fontMetrics().height() // 4] * 4)
    box.setLayout(layout)
    box.setCollapsed(not is_open)
    box.setScrollOnExpand(False)
    for arrow in box.findChildren(QWidget, "collapseButton"):
        arrow.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # QGIS leaves it out of the keyboard's reach
        arrow.setAccessibleName(title)
    return box
