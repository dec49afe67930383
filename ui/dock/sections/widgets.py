"""Small pieces that the dock's sections are made of."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Callable, TypeVar

from qgis.core import QgsApplication
from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsScrollArea
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from .narrow_controls import ChoiceFitter, PageArea

Combo = TypeVar("Combo", bound=QComboBox)


def text_label(name: str) -> QLabel:
    """A label of plain text that wraps, so that a name is never taken for markup."""
    label = QLabel(objectName=name)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setMinimumWidth(1)  # or one long word would widen the dock
    return label


def scrolled(content: QWidget) -> QgsScrollArea:
    """A frameless area that scrolls its content when there is too little room."""
    area = PageArea()
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidget(content)
    return area


def column(*widgets: QWidget, margin: int = 0) -> QWidget:
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(*[margin] * 4)
    layout.setSpacing(4)
    for widget in widgets:
        layout.addWidget(widget)
    return holder


def lines_of_text(count: int, *widgets: QWidget) -> QWidget:
    """An area that keeps room for `count` lines, so that nothing below it moves unless its text needs more."""
    area = column(*widgets)
    area.layout().addStretch()
    area.setMinimumHeight(count * (area.fontMetrics().height() + 1) + area.layout().spacing() * len(widgets))
    area.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
    return area


def narrow(box: Combo, *, drops_gloss: bool = False) -> Combo:
    """Lets a combo box be narrower than its longest entry, which it then wraps."""
    ChoiceFitter(box, drops_gloss=drops_gloss)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(6)
    box.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    return box


def combo(name: str, entries: Iterable[tuple[str, object]]) -> QComboBox:
    box = narrow(QComboBox(objectName=name), drops_gloss=True)
    for text, value in entries:
        box.addItem(text, value)
    widen_list(box)
    return box


def widen_list(box: QComboBox) -> None:
    """Widens the drop-down list until it shows each entry whole."""
    box.view().setMinimumWidth(max(box.view().sizeHintForColumn(0), 0) + 2 * box.fontMetrics().height())


def choose(box: QComboBox, value: object) -> None:
    box.setCurrentIndex(max(box.findData(value), 0))


def button(name: str, text: str, tip: str, action: Callable[[], object], icon: str = "") -> QPushButton:
    """A push button that calls `action`. `icon` names one of QGIS's own, so that it follows the theme."""
    widget = QPushButton(text, objectName=name, toolTip=tip)
    if icon:
        widget.setIcon(QgsApplication.getThemeIcon(icon))
    widget.setMinimumWidth(1)
    widget.clicked.connect(lambda: action())
    return widget


def tool_button(name: str, text: str, tip: str, action: Callable[[], object], icon: str) -> QToolButton:
    widget = QToolButton(objectName=name, text=text, toolTip=f"{text}. {tip}", autoRaise=True)
    widget.setIcon(QgsApplication.getThemeIcon(icon))
    widget.clicked.connect(lambda: action())
    return widget


def row(*widgets: QWidget) -> QHBoxLayout:
    layout = QHBoxLayout()
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def form() -> QFormLayout:
    layout = QFormLayout()
    layout.setVerticalSpacing(2)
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
    box.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
    for arrow in box.findChildren(QWidget, "collapseButton"):
        arrow.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # QGIS leaves it out of the keyboard's reach
        arrow.setAccessibleName(title)
    return box


def follow_in_tab_order(before: QWidget, holder: QWidget) -> None:
    """Puts the controls of `holder` after `before` in the tab order. Being added late, they would be reached last."""
    chain, widget = [], holder.nextInFocusChain()
    while widget is not holder:
        if holder.isAncestorOf(widget) and widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
            chain.append(widget)
        widget = widget.nextInFocusChain()
    for first, second in zip([before, *chain], chain):
        QWidget.setTabOrder(first, second)
