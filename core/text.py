"""Translation of messages, and numbers as text for people."""

from __future__ import annotations

from typing import Callable

_translate: Callable[[str], str] = str


def set_translator(translate: Callable[[str], str]) -> None:
    """Route `tr` through `translate`. The plugin passes Qt's, so that `core` need not import it."""
    global _translate
    _translate = translate


def tr(text: str) -> str:
    return _translate(text)


def mark(text: str) -> str:
    """Mark a constant for translation. It goes through `tr` where it is shown."""
    return text


def format_number(value: float, digits: int = 10, *, signed: bool = False) -> str:
    """`value` to `digits` significant digits, with a true minus sign and no exponent unless it is tiny."""
    rounded = float(f"{value:.{digits}g}")
    text = f"{abs(rounded):.15g}" if abs(rounded) >= 1e-4 or abs(rounded) < 1e-12 else f"{abs(rounded):.18f}"
    if abs(rounded) < 1e-4 and "e" not in text and "." in text:
        text = text.rstrip("0")
    return ("−" if rounded < 0 else "+" if signed and rounded > 0 else "") + text
