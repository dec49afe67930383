"""Type sizes in a layout, which QGIS takes as a font before 3.24 or 3.30, and as a text format since."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsTextFormat
from qgis.PyQt.QtGui import QFont

from ..styling.palette import INK


def font(size: float, *, is_bold: bool = False) -> QFont:
    made = QFont()
    made.setPointSizeF(size)
    made.setBold(is_bold)
    return made


def text_format(of: QFont) -> QgsTextFormat:
    made = QgsTextFormat.fromQFont(of)
    made.setColor(INK)
    return made


def set_font(target: Any, to: QFont) -> None:
    """Of a label, or of a legend's style."""
    if hasattr(target, "setTextFormat"):
        target.setTextFormat(text_format(to))
    else:
        target.setFont(to)
