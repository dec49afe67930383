"""The plane Helmert (similarity) transformation of two sets of points. Points are complex, in metres."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array

NEGLIGIBLE = 2e-3  # metres: rounding both sets to millimetres cannot make such a misfit
LEAST_CHECKED = 3  # two points fit any similarity


@dataclass(frozen=True)
class Similarity:
    """The least squares fit of `count` points, which lie `radius` from their centroid in root mean square."""

    translation: complex
    #: The scale times exp(i · anticlockwise rotation).
    factor: complex
    rms: float
    count: int
    radius: float

    @classmethod
    def of(cls, source: Array, target: Array) -> Similarity:
        translation, factor = similarity(source, target)
        rms = float(np.sqrt(np.mean(np.abs(target - translation - factor * source) ** 2)))
        return cls(translation, factor, rms, len(source), float(source.std()))

    def __call__(self, source: Array) -> Array:
        return self.translation + self.factor * source

    @property
    def variance(self) -> float:
        """The unbiased mean square of a point's error. It is 0 for two points, which tell nothing of it."""
        return self.rms**2 * self.count / max(self.count - 2, 1)


def similarity(source: Array, target: Array) -> tuple[complex, complex]:
    """The translation and the factor that bring translation + factor · source nearest to target, by least squares."""
    start, end = source - source.mean(), target - target.mean()
    factor = np.vdot(start, end) / np.vdot(start, start)
    return complex(target.mean() - factor * source.mean()), complex(factor)
