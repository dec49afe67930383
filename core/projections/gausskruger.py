"""Gauss–Krüger, exact or as the truncated series in longitude that Hampl shows not to be conformal."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Pair, only_where
from ..geobox import GeoBox
from ..options import Option
from ..solvers import newton_inverse
from ..text import mark
from .kruger import Kruger
from .parameters import SCALE, Kind, Parameter
from .projection import Method, Projection, extent_of_zone, register

_SAME_POINT = 1e-5  # metres
_FARTHEST = np.pi / 2 + 1e-12  # past a quarter turn from the meridian, the series folds over
_GUESS_REACH = 1.4  # x / a, within the exact projection's domain


class SeriesTerms(Option):
    """The number of terms kept in the Gauss–Krüger series in longitude. The exact projection is 0, and so is false."""

    EXACT = 0, mark("Exact")
    ONE = 1, mark("One term")
    TWO = 2, mark("Two terms")
    THREE = 3, mark("Three terms")


@register
@dataclass(frozen=True)
class GaussKruger(Projection):
    """The Gauss–Krüger (transverse Mercator) projection, exact or as a truncated series in longitude."""

    id = "gausskruger"
    title = mark("Gauss–Krüger projection")
    own_parameters = (
        Parameter("LON_0", mark("Central meridian"), Kind.LONGITUDE),
        SCALE,
        Parameter("TERMS", mark("Terms of the series"), Kind.CHOICE, SeriesTerms),
    )

    lon_0: float = 0.0
    scale: float = 1.0
    terms: SeriesTerms | int = SeriesTerms.EXACT

    @classmethod
    def suggest(cls, box: GeoBox, given: Mapping[str, float]) -> dict[str, float]:
        return {"lon_0": box.middle[0]}

    @cached_property
    def _exact(self) -> Kruger:
        return Kruger(self.ellipsoid)

    def _forward(self, lam: Array, phi: Array) -> Pair:
        x, y = self._series(lam, phi) if self.terms else self._exact.forward(lam, phi)
        return only_where(not self.terms or np.abs(lam) <= _FARTHEST, self.scale * x, self.scale * y)

    def _series(self, lam: Array, phi: Array) -> Pair:
        """The easting and the northing by the first `terms` terms of the series in longitude."""
        # With w = Δλ cos φ and u = wt = Δλ sin φ, no tangent is left to blow up at the pole.
        sine, cosine, e2 = np.sin(phi), np.cos(phi), self.ellipsoid.e2
        w, u, eta2 = lam * cosine, lam * sine, e2 / (1 - e2) * cosine**2
        w2, u2 = w * w, u * u
        across, along = 1.0, 1 / 2
        if self.terms >= SeriesTerms.TWO:
            across += (w2 * (1 + eta2) - u2) / 6
            along += (w2 * (5 + eta2 * (9 + 4 * eta2)) - u2) / 24
        if self.terms >= SeriesTerms.THREE:
            across += (w2 * (w2 * (5 + 14 * eta2) - u2 * (18 + 58 * eta2)) + u2 * u2) / 120
            along += (w2 * (w2 * (61 + 270 * eta2) - u2 * (58 + 330 * eta2)) + u2 * u2) / 720
        nw = self.ellipsoid.a / np.sqrt(1 - e2 * sine**2) * w
        return nw * across, self.ellipsoid.meridian_arc(phi, (sine, cosine)) + nw * u * along

    def _inverse(self, x: Array, y: Array) -> Pair:
        x, y = x / self.scale, y / self.scale
        if not self.terms:
            return self._exact.inverse(x, y)
        # The first guess is the sphere's inverse, kept inside the domain.
        a, reach = self.ellipsoid.a, np.clip(x / self.ellipsoid.a, -_GUESS_REACH, _GUESS_REACH)
        foot = y / (float(self.ellipsoid.meridian_arc(np.pi / 2)) / (np.pi / 2))
        lam = np.clip(np.arctan2(np.sinh(reach), np.cos(foot)), -_FARTHEST, _FARTHEST)
        guess = np.degrees(
            np.where(np.abs(x) + np.abs(y) < 5 * a, [lam, np.arcsin(np.sin(foot) / np.cosh(reach))], np.nan)
        )

        def series(lon: Array, lat: Array) -> Pair:
            return self._series(np.radians(lon), np.radians(lat))

        lam, phi = np.radians(newton_inverse(series, x, y, (guess[0], guess[1]), is_smooth=True))
        again_x, again_y = self._series(lam, phi)
        has_converged = np.abs(again_x - x) + np.abs(again_y - y) <= _SAME_POINT
        at_pole = np.abs(np.abs(phi) - np.pi / 2) < 1e-12
        return only_where(has_converged & ((np.abs(lam) <= _FARTHEST + 1e-9) | at_pole), lam, phi)

    def default_extent(self) -> GeoBox:
        return extent_of_zone(self.lon_0)

    def label(self) -> str:
        return f"Gauss-Kruger {self.lon_0:.6g}" + (f", {int(self.terms)}-term series" if self.terms else "")

    def definition(self) -> Method | None:
        return None if self.terms else Method("tmerc", self.lon_0, {"lat_0": 0.0, "k": self.scale})


@dataclass(frozen=True)
class TransverseMercator(GaussKruger):
    """The exact transverse Mercator projection with a latitude of origin, which keeps a zone's northings small."""

    id = "transverse_mercator"
    title = mark("Transverse Mercator")
    own_parameters = (Parameter("LAT_0", mark("Latitude of origin"), Kind.LATITUDE), *GaussKruger.own_parameters[:2])

    lat_0: float = 0.0

    @cached_property
    def _origin(self) -> float:
        return self.scale * float(self.ellipsoid.meridian_arc(np.radians(self.lat_0)))

    def _forward(self, lam: Array, phi: Array) -> Pair:
        x, y = super()._forward(lam, phi)
        return x, y - self._origin

    def _inverse(self, x: Array, y: Array) -> Pair:
        return super()._inverse(x, y + self._origin)

    def label(self) -> str:
        return f"Transverse Mercator {self.lon_0:.6g}"

    def definition(self) -> Method:
        return Method("tmerc", self.lon_0, {"lat_0": self.lat_0, "k": self.scale})
