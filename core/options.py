"""The base class of the enums that users choose from."""

from __future__ import annotations

from enum import IntEnum
from typing import TypeVar

_Member = TypeVar("_Member", bound="Option")


class Option(IntEnum):
    """An option, declared as `NAME = number, mark("Title")`. Scripts and projects store the number, so it is fixed."""

    title: str

    def __new__(cls: type[_Member], number: int, title: str = "") -> _Member:
        member = int.__new__(cls, number)
        member._value_, member.title = number, title
        return member

    @classmethod
    def titles(cls) -> list[str]:
        """The untranslated titles, in the order of their numbers."""
        return [option.title for option in cls]
