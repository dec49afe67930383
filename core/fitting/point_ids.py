"""Pairing two sets of identical points by their ids."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..errors import LabError
from ..numbers import read_number
from ..text import mark, parameter_name, tr

DUPLICATE_IDS = mark("{name} has duplicate ids: {ids}. Each point needs its own.")
UNMATCHED_IDS = mark("Unmatched ids, found only in {name}: {ids}.")
_MOST_LISTED = 50


class PointIds(NamedTuple):
    """The ids of one set of points."""

    #: The id of the parameter that gave the points.
    parameter: str
    ids: Sequence[str]
    #: True if the layer stores them as numbers.
    are_numeric: bool


def id_text(value: object) -> str:
    """An id as text. 7, 7.0 and " 7" are one id, since the two layers may store it differently."""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value).strip()


def pair_by_id(first: PointIds, second: PointIds, warn: Callable[[str], None]) -> tuple[list[int], list[int]]:
    """The indices in each set of the points that are in both, in the order of the first. `warn` hears of the rest."""
    # A CSV's 007 becomes the number 7 wherever QGIS finds no letter in the column.
    as_numbers = first.are_numeric != second.are_numeric
    first_keys, second_keys = ([_as_number(key) if as_numbers else key for key in side.ids] for side in (first, second))
    for side, keys, partners in ((first, first_keys, set(second_keys)), (second, second_keys, set(first_keys))):
        refuse_duplicates(side.parameter, keys)
        if unmatched := [shown for shown, key in zip(side.ids, keys) if key not in partners]:
            warn(tr(UNMATCHED_IDS).format(name=parameter_name(side.parameter), ids=_listed(unmatched)))
    number_of = {key: number for number, key in enumerate(second_keys)}
    shared = [number for number, key in enumerate(first_keys) if key in number_of]
    return shared, [number_of[first_keys[number]] for number in shared]


def refuse_duplicates(parameter: str, ids: Sequence[str]) -> None:
    """Raise an error if an id occurs twice. Empty ids do not count."""
    if repeated := [key for key, count in Counter(ids).items() if key and count > 1]:
        raise LabError(tr(DUPLICATE_IDS).format(name=parameter_name(parameter), ids=_listed(repeated)))


def _as_number(key: str) -> str:
    if key.isdecimal():  # a float would lose the last digits of a long one
        return str(int(key))
    number = None if "e" in key.lower() else read_number(key)
    return key if number is None else id_text(number)


def _listed(ids: Sequence[str]) -> str:
    return ", ".join(ids[:_MOST_LISTED]) + (f" … ({len(ids)})" if len(ids) > _MOST_LISTED else "")
