"""Affine transformations of the plane, whose points are complex."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ..arrays import Array

_Points = TypeVar("_Points", complex, Array)


@dataclass(frozen=True)
class Affine:
    """The map z → translation + direct · z + reversing · z̄. A Helmert transformation has no reversing part."""

    translation: complex
    direct: complex
    reversing: complex = 0j

    @classmethod
    def of(cls, source: Array, target: Array) -> Affine:
        """The least squares fit that takes `source` to `target`."""
        start, end = source - source.mean(), target - target.mean()
        direct, reversing = np.linalg.lstsq(np.transpose([start, start.conj()]), end, rcond=None)[0].tolist()
        return cls(complex(target.mean() - cls(0j, direct, reversing)(source.mean())), direct, reversing)

    def __call__(self, points: _Points) -> _Points:
        return self.translation + self.direct * points + self.reversing * points.conjugate()

    def __neg__(self) -> Affine:
        return Affine(-self.translation, -self.direct, -self.reversing)

    @property
    def determinant(self) -> float:
        return abs(self.direct) ** 2 - abs(self.reversing) ** 2

    @property
    def inverse(self) -> Affine:
        linear = Affine(0j, self.direct.conjugate() / self.determinant, -self.reversing / self.determinant)
        return Affine(-complex(linear(self.translation)), linear.direct, linear.reversing)

    @property
    def scale(self) -> float:
        """The geometric mean of the maximum and the minimum scale."""
        return math.sqrt(abs(self.determinant))

    @property
    def rotation(self) -> float:
        """The degrees that the map adds to a bearing, averaged over all directions."""
        return -math.degrees(cmath.phase(self.direct)) + 0.0

    @property
    def matrix(self) -> tuple[float, float, float, float]:
        """The 2 × 2 matrix of the linear part, by rows."""
        of_x, of_y = self.direct + self.reversing, 1j * (self.direct - self.reversing)
        return of_x.real, of_y.real, of_x.imag, of_y.imag
