"""Copying to the clipboard, so that a spreadsheet takes a user's text for text and never for a formula."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from qgis.PyQt.QtCore import QEvent, QObject
from qgis.PyQt.QtGui import QKeyEvent, QKeySequence
from qgis.PyQt.QtWidgets import QAbstractItemView, QApplication, QWidget

# These would start another cell or row, and a formula could begin there.
_SEPARATORS = re.compile(r"[\x00-\x1f\x7f\x85\u2028\u2029]+")
# A pasted cell loses its quotes, and East Asian editions of Excel also know the full-width signs.
_FORMULA = re.compile(r'\s*[=+\-@"\uff1d\uff0b\uff0d\uff20]')
_NUMBER = re.compile(r"[+-]?\d+([.,]\d+)?([eE][+-]?\d+)?")


def copy_table(rows: Iterable[Sequence[str]]) -> None:
    """Copies tab-separated values."""
    QApplication.clipboard().setText("".join("\t".join(map(as_cell, row)) + "\n" for row in rows))


def copy_text(text: str) -> None:
    """Copies one value."""
    QApplication.clipboard().setText(as_cell(text))


def as_cell(text: str) -> str:
    """The text on one line, after an apostrophe if it could be read as a formula. A number stays a number."""
    text = _SEPARATORS.sub(" ", text)
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


class CellCopier(QObject):
    """Takes over Ctrl+C in the tables within a widget, where Qt would copy the current cell as it is."""

    def __init__(self, widget: QWidget) -> None:
        super().__init__(widget)
        for view in widget.findChildren(QAbstractItemView):
            view.installEventFilter(self)

    def eventFilter(self, view: QObject, event: QEvent) -> bool:
        if not (isinstance(view, QAbstractItemView) and isinstance(event, QKeyEvent)):
            return False
        if event.type() != QEvent.Type.KeyPress or not event.matches(QKeySequence.StandardKey.Copy):
            return False
        copy_text(str(view.currentIndex().data() or ""))
        return True
