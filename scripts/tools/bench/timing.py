"""How the benchmarks time their work, and what they report."""

from __future__ import annotations

import gc
import time
from collections.abc import Sequence
from typing import Any, Callable, NamedTuple

import numpy as np
from qgis.core import QgsVectorLayer

from ..session import points


class Row(NamedTuple):
    work: str
    ours: str
    peer: str
    ratio: str


def least_time(*works: Callable[[], Any], runs: int = 3) -> list[float]:
    """The best of several runs of each, taken in turn so that they share whatever else the machine is doing."""
    times = np.empty((runs, len(works)))
    for run, number in np.ndindex(times.shape):
        gc.collect()
        start = time.perf_counter()
        result = works[number]()
        times[run, number] = time.perf_counter() - start
        del result
    return list(times.min(axis=0))


def seconds(value: float) -> str:
    return f"{value:.2f} s" if value >= 1 else f"{1000 * value:.{0 if value > 0.01 else 1}f} ms"


def compared(work: str, times: Sequence[float]) -> Row:
    ours, peer = times
    ratio = f"{peer / ours:.1f}× faster" if peer > ours else f"{ours / peer:.2f}× as long"
    return Row(work, seconds(ours), seconds(peer), ratio)


def random_points(count: int) -> QgsVectorLayer:
    """Over Czechia, in EPSG:5514."""
    x, y = np.random.default_rng(0).uniform((-9e5, -12.3e5), (-4.3e5, -9.4e5), (count, 2)).T
    return points(x, y, "EPSG:5514")
