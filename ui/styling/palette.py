"""Colours for distortion: blue where the map shrinks, orange to red where it stretches.

The two hues stay apart under every common kind of colour blindness, and each darkens steadily.
"""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtGui import QColor

INK, WHITE = QColor("#23272e"), QColor("white")
_Ramp = tuple[str, ...]
# From the least distortion to the most: for shrinking, and for stretching.
_LINES = (("#3f93cf", "#1b64ab", "#0a3470"), ("#e08a1e", "#c8501a", "#801a10"))
_FILLS = (("#dcebf5", "#7db8dc", "#2a6cb0"), ("#fdf0d5", "#f6a95c", "#c23f1c"))
_FEW = 3  # so few steps do not use the whole ramp


def line_colours(levels: Sequence[float], neutral: float) -> list[QColor]:
    return _diverging(levels, neutral, _LINES)


def fill_colours(middles: Sequence[float], neutral: float) -> list[QColor]:
    return _diverging(middles, neutral, _FILLS)


def _diverging(values: Sequence[float], neutral: float, ramps: tuple[_Ramp, _Ramp]) -> list[QColor]:
    """A colour for each value, by its rank from the neutral one, so that uneven levels are as distinct as even ones."""
    sides = [sorted({abs(value - neutral) for value in values if (value - neutral) * sign > 0}) for sign in (-1, 1)]
    steps = max(len(sides[0]) - 1, len(sides[1]) - 1, _FEW)
    colours = []
    for value in values:
        side = int(value > neutral)
        rank = sides[side].index(abs(value - neutral)) if value != neutral else None
        colours.append(QColor(INK) if rank is None else _along(ramps[side], rank / steps))
    return colours


def _along(ramp: _Ramp, share: float) -> QColor:
    place = share * (len(ramp) - 1)
    before = min(int(place), len(ramp) - 2)
    ends = zip(*(QColor(name).getRgb()[:3] for name in ramp[before : before + 2]))
    return QColor(*(round(low + (high - low) * (place - before)) for low, high in ends))


def translucent(colour: QColor, opacity: float) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), round(255 * opacity))
