"""The transverse Mercator projection by Krüger's series in the third flattening n, to n⁶. In radians.

The series is the one that PROJ uses, so the formula and the CRS agree.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Pair, as_complex, only_where
from ..ellipsoid import Ellipsoid, sine_series

# Row j holds the factors of n^j, n^(j + 1), … in the j-th coefficient.
_FORWARD = (
    (1 / 2, -2 / 3, 5 / 16, 41 / 180, -127 / 288, 7891 / 37800),
    (13 / 48, -3 / 5, 557 / 1440, 281 / 630, -1983433 / 1935360),
    (61 / 240, -103 / 140, 15061 / 26880, 167603 / 181440),
    (49561 / 161280, -179 / 168, 6601661 / 7257600),
    (34729 / 80640, -3418889 / 1995840),
    (212378941 / 319334400,),
)
_INVERSE = (
    (1 / 2, -2 / 3, 37 / 96, -1 / 360, -81 / 512, 96199 / 604800),
    (1 / 48, 1 / 15, -437 / 1440, 46 / 105, -1118711 / 3870720),
    (17 / 480, -37 / 840, -209 / 4480, 5569 / 90720),
    (4397 / 161280, -11 / 504, -830251 / 7257600),
    (4583 / 161280, -108847 / 3991680),
    (20648693 / 638668800,),
)
_WIDEST = 1.5  # x / a, 65° from the meridian on the equator: beyond it the series loses millimetres fast


class Kruger:
    """Krüger's series for one ellipsoid, with a scale of 1 on the central meridian."""

    def __init__(self, ellipsoid: Ellipsoid) -> None:
        self._ellipsoid = ellipsoid
        n = ellipsoid.f / (2 - ellipsoid.f)
        self._radius = float(ellipsoid.meridian_arc(np.pi / 2)) / (np.pi / 2)
        self._alphas, self._betas = (
            [sum(factor * n**power for power, factor in enumerate(row, j)) for j, row in enumerate(table, 1)]
            for table in (_FORWARD, _INVERSE)
        )

    def forward(self, lam: Array, phi: Array) -> Pair:
        on_sphere, sine, cosine, _ = _on_sphere(lam, np.sinh(self._ellipsoid.isometric_latitude(phi)))
        image = self._radius * (on_sphere + sine_series(self._alphas, sine, cosine))
        return only_where(np.abs(on_sphere.imag) <= _WIDEST, image.imag, image.real)

    def inverse(self, x: Array, y: Array) -> Pair:
        image = as_complex(y, x) / self._radius
        on_sphere = image - sine_series(self._betas, np.sin(image), np.cos(image))
        across, along = np.sinh(on_sphere.imag), np.cos(on_sphere.real)
        q = np.arcsinh(np.sin(on_sphere.real) / np.sqrt(across**2 + along**2))
        on_map = (
            (np.abs(on_sphere.imag) <= _WIDEST + 1e-9)
            & (np.abs(image.imag) < 2)
            & (np.abs(image.real) <= np.pi + 1e-12)
        )
        return only_where(on_map, np.arctan2(across, along), self._ellipsoid.latitude_of_isometric(q))

    def scale(self, lam: Array, tan_conformal: Array, parallel_radius: Array) -> Array:
        """The point scale factor, from the tangent of the conformal latitude. It is infinite outside the domain."""
        on_sphere, sine, _, reach = _on_sphere(lam, tan_conformal)
        twice_cosine = 2 - 4 * sine**2
        current = previous = np.zeros_like(on_sphere)
        for j, alpha in reversed(list(enumerate(self._alphas, 1))):  # Clenshaw's sum of 2j α cos 2jζ
            current, previous = 2 * j * alpha + twice_cosine * current - previous, current
        scale = self._radius * np.abs(1 + current * twice_cosine / 2 - previous) / (parallel_radius * reach)
        return np.where(np.abs(on_sphere.imag) <= _WIDEST, scale, np.inf)


def _on_sphere(lam: Array, tangent: Array) -> tuple[Array, Array, Array, Array]:
    """The sphere's transverse Mercator ζ = north + i·east, for the tangent of the conformal latitude.

    The other results are sin ζ and cos ζ, which need no complex function this way, and the length that they share.
    """
    cosine, sine, secant = np.cos(lam), np.sin(lam), np.sqrt(1 + tangent**2)
    square = tangent**2 + cosine**2
    zeta = as_complex(np.arctan2(tangent, cosine), np.arcsinh(sine / np.sqrt(square)))
    sin_zeta = as_complex(tangent * secant / square, cosine * sine / square)
    return zeta, sin_zeta, as_complex(cosine * secant / square, -tangent * sine / square), np.sqrt(square)
