"""Caches of what is derived from a projector, which must all be emptied before QGIS shuts PROJ down."""

from __future__ import annotations

from functools import lru_cache
from typing import Callable, TypeVar

from .base_projector import Projector

_Derived = TypeVar("_Derived")
_MOST_RECENT = 8  # the main map, other views and a layout's maps
_clearers: list[Callable[[], None]] = []


def per_projector(derive: Callable[[Projector], _Derived]) -> Callable[[Projector], _Derived]:
    """A decorator that keeps a function's results for the latest projectors."""
    cached = lru_cache(maxsize=_MOST_RECENT)(derive)
    _clearers.append(cached.cache_clear)
    return cached


def forget_derived() -> None:
    for clear in _clearers:
        clear()
