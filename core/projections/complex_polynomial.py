"""The optimal conformal projection, a polynomial that reaches Chebyshev's bound. `design` makes it."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import polynomial

from ..arrays import Array, Pair, as_complex, only_where
from ..ellipsoid import Ellipsoid
from ..geobox import GeoBox
from ..text import format_number, mark, tr
from .projection import Pipeline, extent_around, known
from .stereographic import Stereographic

_NEWTON_STEPS = 7  # the slope is within 36% of 1, and the error squares
_INVERSE_TOLERANCE = 1e-7  # metres, for PROJ's iteration


@known
@dataclass(frozen=True)
class Polynomial(Stereographic):
    """A conformal projection that is a complex polynomial of the stereographic one.

    The map is scale · f(z), where z = north + i·east is the unscaled stereographic projection, and f′ = 1 + Σ terms[k −
    1] · (z / reach)^k. It exists only in the square of half-width `reach`, outside which a polynomial would scramble
    the map.
    """

    id = "optimal"
    title = mark("Optimal conformal")

    reach: float = 500_000.0
    terms: tuple[complex, ...] = ()

    def values(self) -> dict[str, float]:
        values = {name: value for name, value in super().values().items() if name != "terms"}
        for power, term in enumerate(self.terms, 1):
            values.update({f"real_{power}": term.real, f"imag_{power}": term.imag})
        return values

    def labelled(self) -> list[tuple[str, str]]:
        label = tr("Coefficient {power} of the derivative")
        terms = ((label.format(power=power), _complex_text(term)) for power, term in enumerate(self.terms, 1))
        return [*super().labelled(), (tr("Half-width of the square domain (m)"), format_number(self.reach, 12)), *terms]

    @classmethod
    def restored(cls, ellipsoid: Ellipsoid, values: Mapping[str, float]) -> Polynomial:
        plain = {name: value for name, value in values.items() if not name.startswith(("real_", "imag_"))}
        powers = range(1, (len(values) - len(plain)) // 2 + 1)
        return cls(ellipsoid, **plain, terms=tuple(complex(values[f"real_{k}"], values[f"imag_{k}"]) for k in powers))

    @property
    def detail(self) -> float:
        return self.reach

    @cached_property
    def _slope(self) -> Array:
        return np.array([1, *self.terms], complex)

    @cached_property
    def _function(self) -> Array:
        return polynomial.polyint(self._slope)

    def _forward(self, lam: Array, phi: Array) -> Pair:
        east, north = super()._forward(lam, phi)
        z = as_complex(north, east) / (self.scale * self.reach)
        image = self.scale * self.reach * polynomial.polyval(z, self._function)
        return only_where(_in_square(z), image.imag, image.real)

    def _inverse(self, x: Array, y: Array) -> Pair:
        size = self.scale * self.reach
        z = target = as_complex(y, x) / size
        for _ in range(_NEWTON_STEPS):
            miss = polynomial.polyval(z, self._function) - target
            z = z - miss / polynomial.polyval(z, self._slope)
        return only_where(_in_square(z) & (np.abs(miss) < 1e-9), *super()._inverse(size * z.imag, size * z.real))

    def domain(self) -> GeoBox:
        to_corners = math.degrees(math.sqrt(2) * self.reach / self.ellipsoid.b)
        return extent_around(self.lon_0, self.lat_0, to_corners)

    def label(self) -> str:
        return f"Optimal conformal, degree {len(self.terms) + 1}"

    def definition(self) -> Pipeline:
        in_metres = [
            self.scale * complex(term) / self.reach ** (power - 1) for power, term in enumerate(self._function)
        ]
        listed = ",".join(f"{term.real!r},{term.imag!r}" for term in in_metres)
        return Pipeline(
            (
                f"+proj=stere +lat_0={self.lat_0!r} +lon_0={self.lon_0!r} {self.ellipsoid.proj}",
                f"+proj=horner +deg={len(in_metres) - 1} +range={self.reach!r} +fwd_origin=0,0 "
                f"+inv_tolerance={_INVERSE_TOLERANCE!r} +fwd_c={listed}",
            )
        )


def _in_square(z: Array) -> Array:
    return np.maximum(np.abs(z.real), np.abs(z.imag)) <= 1


def _complex_text(number: complex) -> str:
    return f"{format_number(number.real, 13)} {'−' if number.imag < 0 else '+'} {format_number(abs(number.imag), 13)} i"
