"""Translation of messages, and numbers as text for people."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Callable

#: How a message refers to a parameter: by its id, as in “Leave [[PRJ]] empty.”
PARAMETER_MARK = re.compile(r"\[\[(\w+)\]\]")

_translate: Callable[[str], str] = str
_labels: ContextVar[Mapping[str, str]] = ContextVar("labels")


def set_translator(translate: Callable[[str], str]) -> None:
    """Route `tr` through `translate`. The plugin passes Qt's, so that `core` need not import it."""
    global _translate
    _translate = translate


def tr(text: str) -> str:
    """The text in the user's language, with each [[ID]] replaced by that parameter's name."""
    translated = _translate(text)
    if "[[" not in translated:
        return translated
    return PARAMETER_MARK.sub(lambda found: parameter_name(found[1]), translated)


def mark(text: str) -> str:
    """Mark a constant for translation. It goes through `tr` where it is shown."""
    return text


@contextmanager
def naming_parameters(labels: Mapping[str, str]) -> Iterator[None]:
    """Makes the messages of the block name parameters by these labels, which are given by id."""
    token = _labels.set(labels)
    try:
        yield
    finally:
        _labels.reset(token)


def parameter_name(name: str) -> str:
    """A parameter as messages name it: its dialog's label and then its id, or the id alone outside an algorithm."""
    label = _labels.get({}).get(name)
    return tr("“{label}” ({name})").format(label=label, name=name) if label else name


def format_number(value: float, digits: int = 10, *, signed: bool = False) -> str:
    """`value` to `digits` significant digits, with a true minus sign and no exponent unless it is tiny."""
    rounded = float(f"{value:.{digits}g}")
    text = f"{abs(rounded):.15g}" if abs(rounded) >= 1e-4 or abs(rounded) < 1e-12 else f"{abs(rounded):.18f}"
    if abs(rounded) < 1e-4 and "e" not in text and "." in text:
        text = text.rstrip("0")
    return ("−" if rounded < 0 else "+" if signed and rounded > 0 else "") + text
