"""The options of a parameter that are each declared in a module of their own."""

from __future__ import annotations

import pkgutil
import sys
from collections.abc import Iterator
from typing import Generic, Protocol, TypeVar


class Numbered(Protocol):
    """An option with its released number and its untranslated title."""

    @property
    def number(self) -> int: ...

    @property
    def title(self) -> str: ...


_Entry = TypeVar("_Entry", bound=Numbered)


class Catalogue(Generic[_Entry]):
    """Options by their numbers, which run from 0 without a gap because Processing numbers options by position."""

    def __init__(self) -> None:
        self._entries: dict[int, _Entry] = {}

    def add(self, entry: _Entry) -> _Entry:
        """Registers an option, and returns it."""
        if entry.number in self._entries:
            raise ValueError(f"Number {entry.number} is that of “{self._entries[entry.number].title}” already.")
        self._entries[entry.number] = entry
        return entry

    def titles(self) -> list[str]:
        return [entry.title for entry in self]

    def __getitem__(self, number: int) -> _Entry:
        return self._entries[number]

    def __iter__(self) -> Iterator[_Entry]:
        return (self._entries[number] for number in range(len(self)))

    def __len__(self) -> int:
        return len(self._entries)


def import_modules(package: str) -> None:
    """Imports every module of a package, so that each adds itself to a catalogue and no list is kept by hand."""
    # QGIS unloads only what it has seen pass through `__import__`. Whatever it missed would not register on a reload.
    __import__(package)
    for module in pkgutil.iter_modules(sys.modules[package].__path__):
        __import__(f"{package}.{module.name}")
