"""Parsing of typed numbers, and rounding to 1, 2 or 5 times a power of ten."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from .errors import ParameterError
from .options import Option
from .text import mark, tr

_DASHES = str.maketrans("−–—‑", "----")
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
# Digits in threes. A comma or a point groups only where the other one follows as the decimal mark.
_GROUPED = re.compile(
    r"[+-]?\d{1,3}(?:(?P<space>[\s'’]\d{3})+([.,]\d+)?|(?P<comma>,\d{3})+\.\d+|(?P<point>\.\d{3})+,\d+)"
)

NOT_AN_OPTION = mark("it must be the number of one of these options: {options}")


def tidy(text: str) -> str:
    """The text without surrounding space, and with every kind of dash as a hyphen."""
    return text.translate(_DASHES).strip().strip("\ufeff")


def read_number(value: object) -> float | None:
    """The finite number that `value` is or spells, or else None."""
    text = tidy(str(value))
    grouped = _GROUPED.fullmatch(text)
    if grouped:
        text = re.sub("," if grouped["comma"] else r"\." if grouped["point"] else r"[\s'’]", "", text)
    if not _PLAIN.fullmatch(text):
        return None
    number = float(text.replace(",", "."))
    return number if math.isfinite(number) else None


def parse_number(value: object, name: str) -> float:
    number = read_number(value)
    if number is None:
        raise ParameterError(name, value, tr("it must be a number, such as 0.9999 or 0,9999"))
    return number


def parse_positive(value: object, name: str) -> float:
    number = parse_number(value, name)
    if number <= 0:
        raise ParameterError(name, value, tr("it must be greater than 0"))
    return number


def parse_option(value: object, name: str, titles: Sequence[str]) -> int:
    """The number of one of the options, whose titles are given as the dialog shows them."""
    number = read_number(int(value) if isinstance(value, Option) else value)  # before Python 3.11, its text is its name
    if number is None or number != int(number) or not 0 <= number < len(titles):
        listed = ", ".join(f"{index} “{title}”" for index, title in enumerate(titles))
        raise ParameterError(name, value, tr(NOT_AN_OPTION).format(options=listed))
    return int(number)


def parse_numbers(text: str, name: str) -> list[float]:
    """The numbers in a list separated by semicolons or spaces. A comma before a space is not a decimal mark."""
    words = [word.rstrip(",") for word in re.split(r"[;\s]+", text)]
    numbers = [read_number(word) for word in words if word]
    if None in numbers:
        raise ParameterError(name, text, tr("it must be numbers separated by semicolons or spaces"))
    return [number for number in numbers if number is not None]


def round_up(value: float) -> float:
    """The smallest of 1, 2, 5, 10, 20, … (at any power of ten) that is not below `value`."""
    exponent = math.floor(math.log10(value))
    steps = (float(f"{digit}e{exponent}") for digit in (1, 2, 5, 10))
    return next(step for step in steps if step >= value * (1 - 1e-9))


def round_down(value: float) -> float:
    """The largest of 1, 2, 5, 10, 20, … that is not above `value`."""
    return 1 / round_up(1 / value)
