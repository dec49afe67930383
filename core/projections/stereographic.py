"""The stereographic projection, and the polynomials of it that reach Chebyshev's bound. `design` makes these."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.polynomial import polynomial

from ..arrays import Array, Pair, as_complex, only_where
from ..ellipsoid import Ellipsoid
from ..geobox import GeoBox
from ..text import format_number, mark, tr
from .gauss_sphere import turn
from .parameters import LAT_0, LON_0, SCALE
from .projection import Method, Pipeline, Projection, extent_around, known

_NEWTON_STEPS = 7  # the slope is within 36% of 1, and the error squares
_INVERSE_TOLERANCE = 1e-7  # metres, for PROJ's iteration


@dataclass(frozen=True)
class Stereographic(Projection):
    """By way of the conformal latitude, which unlike Gauss's sphere leaves no cut behind a pole."""

    id = "stereographic"
    title = mark("Stereographic projection")
    own_parameters = (LAT_0, LON_0, SCALE)

    lat_0: float = 0.0
    lon_0: float = 0.0
    scale: float = 1.0

    @cached_property
    def _sphere(self) -> tuple[float, float]:
        """The centre's conformal latitude, and the diameter that gives it the chosen scale."""
        phi0 = math.radians(self.lat_0)
        q0 = float(self.ellipsoid.isometric_latitude(phi0))
        return math.atan(math.sinh(q0)), 2 * self.scale * float(self.ellipsoid.parallel_radius(phi0)) * math.cosh(q0)

    def plane_and_scale(self, lam: Array, q: Array, parallel_radius: Array | float) -> Pair:
        """The image as north + i·east, which is PROJ's order, and the scale."""
        chi0, diameter = self._sphere
        sine, cosine = np.tanh(q), 1 / np.cosh(q)
        ahead = cosine * np.cos(lam)
        stretch = diameter / (1 + math.sin(chi0) * sine + math.cos(chi0) * ahead)
        north, east = math.cos(chi0) * sine - math.sin(chi0) * ahead, cosine * np.sin(lam)
        return as_complex(stretch * north, stretch * east), stretch * cosine / parallel_radius

    def _forward(self, lam: Array, phi: Array) -> Pair:
        plane, _ = self.plane_and_scale(lam, self.ellipsoid.isometric_latitude(phi), 1.0)
        return plane.imag, plane.real

    def _inverse(self, x: Array, y: Array) -> Pair:
        chi0, diameter = self._sphere
        lam, chi = turn(np.arctan2(x, -y), np.pi / 2 - 2 * np.arctan(np.hypot(x, y) / diameter), math.pi - chi0)
        return lam, self.ellipsoid.latitude_of_isometric(np.arcsinh(np.tan(chi)))

    def label(self) -> str:
        return f"Stereographic {self.lat_0:.6g}, {self.lon_0:.6g}"

    def definition(self) -> Method | Pipeline:
        return Method("stere", self.lon_0, {"lat_0": self.lat_0, "k": self.scale})


@known
@dataclass(frozen=True)
class Polynomial(Stereographic):
    """scale · f(z) of the unscaled stereographic z = north + i·east, with f′ = 1 + Σ terms[k − 1] · (z / reach)^k.

    It exists only in the square of half-side `reach`, outside which a polynomial would scramble the map.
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
    def restored(cls, ellipsoid: Ellipsoid, values: Mapping[str, Any]) -> Polynomial:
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
