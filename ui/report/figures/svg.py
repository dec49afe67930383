"""The few parts that the report's pictures are drawn with. Places on a page are complex, with y downwards."""

from __future__ import annotations

import numpy as np

from ....core.arrays import Array
from ....core.numbers import round_down
from ....core.text import format_number
from ..rendering.markup import Markup, escaped

#: The attributes that give a text a white edge, so that it can be read over lines.
HALO = 'stroke="white" stroke-width="3.5" stroke-linejoin="round" paint-order="stroke"'


def picture(width: float, height: float, parts: list[str]) -> Markup:
    """A whole picture of this size in pixels. Any words among its `parts` must come from `text`, which escapes them."""
    return Markup(f'<svg viewBox="0 0 {width:g} {height:g}" role="img" font-size="11">{"".join(parts)}</svg>')


def text(at: complex, words: str, anchor: str = "middle", style: str = "") -> str:
    """A text element, with its words escaped."""
    return f'<text x="{at.real:.0f}" y="{at.imag:.0f}" text-anchor="{anchor}" {style}>{escaped(words)}</text>'


def text_width(words: str) -> float:
    """The width in pixels that figures take in the widest of the usual fonts."""
    return 7.0 * len(words)


def path(points: Array) -> str:
    """The path data of a polyline."""
    return "M" + "L".join(f"{point.real:.1f} {point.imag:.1f}" for point in points.tolist())


def box(low: complex, high: complex, style: str) -> str:
    """A rectangle between its top left and its bottom right corner."""
    size = high - low
    return f'<rect x="{low.real:.1f}" y="{low.imag:.1f}" width="{size.real:.1f}" height="{size.imag:.1f}" {style}/>'


def scale_bar(start: complex, longest: float, metres_in_pixel: float) -> list[str]:
    """A scale bar of a round length, which takes at most `longest` pixels."""
    metres = round_down(longest * metres_in_pixel)
    end = start + metres / metres_in_pixel
    label = f"{format_number(metres / 1000)} km" if metres >= 1000 else f"{format_number(metres)} m"
    return [
        f'<path d="{path(np.array([start - 4j, start, end, end - 4j]))}" fill="none" stroke="#23272e"/>',
        text(start - 9j, label, "start"),
    ]
