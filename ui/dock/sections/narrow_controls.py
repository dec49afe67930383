"""Controls that keep their text whole in a narrow dock."""

from __future__ import annotations

import re
from collections.abc import Sequence

from qgis.gui import QgsScrollArea
from qgis.PyQt.QtCore import QEvent, QObject, QRect, QSize, Qt
from qgis.PyQt.QtGui import QFont, QFontMetrics, QPalette, QResizeEvent
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QSizePolicy,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QTabWidget,
    QWidget,
)

_SMALLER = 0.88  # of the font's size, so that two lines are hardly higher than the box
_GAP = 2


def tick_width(tick: QCheckBox) -> int:
    """The width that shows all of a check box's text. Its size hint has some pixels more."""
    metrics = QStyle.PixelMetric.PM_IndicatorWidth, QStyle.PixelMetric.PM_CheckBoxLabelSpacing
    before = sum(tick.style().pixelMetric(metric, None, tick) for metric in metrics)
    return int(before + tick.fontMetrics().horizontalAdvance(tick.text()) + 1)


class PageArea(QgsScrollArea):
    """A scroll area that drops its bar once the page fits without it.

    Qt measures the page beside the bar, where more text wraps, and so keeps a bar that it once needed.
    """

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Resize) and (page := self.widget()):
            fits = max(page.heightForWidth(self.width()), page.minimumSizeHint().height()) <= self.height()
            policies = Qt.ScrollBarPolicy
            self.setVerticalScrollBarPolicy(policies.ScrollBarAlwaysOff if fits else policies.ScrollBarAsNeeded)
        return bool(super().event(event))


class PageTabs(QTabWidget):
    """Tabs that give up their padding before one of them goes out of sight, as it would in QGIS's dark themes."""

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Resize) and self.isVisible():
            bar = self.tabBar()
            if bar.sizeHint().width() > self.width() and not bar.styleSheet():
                bar.setStyleSheet("QTabBar::tab { padding: 3px 5px }")
        return bool(super().event(event))


class TickGrid(QWidget):
    """Check boxes in rows of three, or of fewer if their texts need that."""

    def __init__(self, ticks: Sequence[QCheckBox]) -> None:
        super().__init__()
        self._ticks = ticks
        for tick in ticks:
            tick.setParent(self)
            tick.setStyleSheet("QCheckBox { spacing: 3px }")  # three only just fit across the dock
        policy = QSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def sizeHint(self) -> QSize:
        return QSize(max(map(tick_width, self._ticks)), 2 * self._pitch)

    def heightForWidth(self, width: int) -> int:
        return len(self._rows(width)) * self._pitch

    def resizeEvent(self, _event: QResizeEvent) -> None:
        ticks = iter(self._ticks)
        for line, widths in enumerate(self._rows(self.width())):
            left, spare = 0, (self.width() - sum(widths)) // len(widths)
            for width, tick in zip(widths, ticks):
                tick.setGeometry(left, line * self._pitch, width + spare, self._pitch)
                left += width + spare

    @property
    def _pitch(self) -> int:
        return int(max(self._ticks[0].sizeHint().height(), self.fontMetrics().height() + 2 * _GAP))

    def _rows(self, room: int) -> list[list[int]]:
        """The widths of the boxes in each row. They make columns if there is room for that."""
        widths = [tick_width(tick) + _GAP for tick in self._ticks]
        for count in (3, 2):
            rows = [widths[first : first + count] for first in range(0, len(widths), count)]
            columns = [max(widths[place::count]) for place in range(count)]
            for arranged in ([columns] * len(rows), rows):
                if max(map(sum, arranged)) <= room + _GAP:
                    return arranged
        return [[width] for width in widths]


class ChoiceFitter(QObject):
    """Wraps the text of a closed combo box that is too narrow for it, where Qt would cut it off."""

    def __init__(self, box: QComboBox, *, drops_gloss: bool) -> None:
        """`drops_gloss` leaves a remark in brackets at the end to the open list, before anything wraps."""
        super().__init__(box)
        self.setProperty("dropsGloss", drops_gloss)
        box.installEventFilter(self)

    def eventFilter(self, box: QObject, event: QEvent) -> bool:
        # No signal tells of every change of the text, but each is painted.
        if event.type() != QEvent.Type.Paint or not isinstance(box, QComboBox):
            return False
        option, text, font = _option_of(box), box.currentText(), QFont(box.font())
        room = _room_for_text(box, option)
        if box.fontMetrics().horizontalAdvance(text) <= room.width():
            box.setMinimumHeight(0)
            return False
        text = re.sub(r" \([^()]*\)$", "", text) if self.property("dropsGloss") else text
        if box.fontMetrics().horizontalAdvance(text) > room.width() and font.pointSizeF() > 0:
            font.setPointSizeF(_SMALLER * font.pointSizeF())
        metrics = QFontMetrics(font)
        is_breakable = all(metrics.horizontalAdvance(word) <= room.width() for word in text.split())
        wrap = Qt.TextFlag.TextWordWrap if is_breakable else Qt.TextFlag.TextWrapAnywhere
        flags = Qt.AlignmentFlag.AlignVCenter | wrap
        box.setMinimumHeight(max(metrics.boundingRect(room, flags, text).height() + _GAP, box.sizeHint().height()))
        painter = QStylePainter(box)
        painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
        painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)  # the icon
        painter.setFont(font)
        painter.drawItemText(room, flags, box.palette(), box.isEnabled(), text, QPalette.ColorRole.ButtonText)
        painter.end()
        return True


def _option_of(box: QComboBox) -> QStyleOptionComboBox:
    """The look of a combo box without its text. Qt gives no access to that of a box that QGIS made."""
    option = QStyleOptionComboBox()
    option.initFrom(box)
    option.currentIcon, option.iconSize = box.itemIcon(box.currentIndex()), box.iconSize()
    return option


def _room_for_text(box: QComboBox, option: QStyleOptionComboBox) -> QRect:
    control, part = QStyle.ComplexControl.CC_ComboBox, QStyle.SubControl.SC_ComboBoxEditField
    field = box.style().subControlRect(control, option, part, box)
    icon = 0 if option.currentIcon.isNull() else option.iconSize.width() + 4
    return QRect(field.left() + icon + 1, 0, field.width() - icon - 2, box.height())
