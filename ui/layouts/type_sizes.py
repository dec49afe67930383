"""Type sizes in a layout, which QGIS takes as a font before 3.24 or 3.30, and as a text format since."""

from __future__ import annotations

from qgis.core import QgsLayoutItemLabel, QgsLegendStyle, QgsTextFormat
from qgis.PyQt.QtGui import QFont

from ..styling.palette import INK


def font(size: float, *, is_bold: bool = False) -> QFont:
    sized = QFont()
    sized.setPointSizeF(size)
    sized.setBold(is_bold)
    return sized


def text_format(of: QFont) -> QgsTextFormat:
    inked = QgsTextFormat.fromQFont(of)
    inked.setColor(INK)
    return inked


def set_font(target: QgsLayoutItemLabel | QgsLegendStyle, to: QFont) -> None:
    """Sets the font of a label or of a legend's style, in the way that this version of QGIS takes it."""
    if hasattr(target, "setTextFormat"):
        target.setTextFormat(text_format(to))
    else:
        target.setFont(to)
