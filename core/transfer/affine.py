"""Affine maps of the plane, whose points are complex."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array


@dataclass(frozen=True)
class Affine:
    """shift + direct · z + reversing · z̄. A similarity has no reversing part."""

    shift: complex
    direct: complex
    reversing: complex = 0j

    @classmethod
    def of(cls, source: Array, target: Array) -> Affine:
        """By least squares."""
        one, other = source - source.mean(), target - target.mean()
        direct, reversing = np.linalg.lstsq(np.transpose([one, one.conj()]), other, rcond=None)[0].tolist()
        return cls(complex(target.mean() - cls(0j, direct, reversing)(source.mean())), direct, reversing)

    def __call__(self, points: Any) -> Any:
        return self.shift + self.direct * points + self.reversing * np.conj(points)

    def __neg__(self) -> Affine:
        return Affine(-self.shift, -self.direct, -self.reversing)

    @property
    def determinant(self) -> float:
        return abs(self.direct) ** 2 - abs(self.reversing) ** 2

    @property
    def inverse(self) -> Affine:
        linear = Affine(0j, self.direct.conjugate() / self.determinant, -self.reversing / self.determinant)
        return Affine(-complex(linear(self.shift)), linear.direct, linear.reversing)

    @property
    def scale(self) -> float:
        """The geometric mean of its greatest and its least."""
        return math.sqrt(abs(self.determinant))

    @property
    def turn(self) -> float:
        """The degrees that it adds to a bearing, on the average over all directions."""
        return -math.degrees(cmath.phase(self.direct)) + 0.0

    @property
    def matrix(self) -> tuple[float, float, float, float]:
        """By rows, from x and y to x and y."""
        of_x, of_y = self.direct + self.reversing, 1j * (self.direct - self.reversing)
        return of_x.real, of_y.real, of_x.imag, of_y.imag
