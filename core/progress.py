"""The callback through which long computations report progress and learn that they were cancelled."""

from __future__ import annotations

from typing import Callable

#: A callback that takes the fraction done. It raises `Cancelled` to stop the work.
Progress = Callable[[float], None]


def unwatched(_fraction: float) -> None:
    """The progress of work that nobody is watching."""


def stage(progress: Progress, start: float, end: float) -> Progress:
    """The progress of a step that takes the whole from `start` to `end`."""
    return lambda fraction: progress(start + (end - start) * fraction)
