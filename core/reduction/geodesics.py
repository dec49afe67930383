"""The shortest lines between pairs of points on an ellipsoid, all at once.

They are great circles on Bessel's auxiliary sphere, as in Karney, "Algorithms for geodesics" (2013), whose symbols
these are. The integrals along them are taken by Gauss–Legendre quadrature, which needs no series in the flattening.
"""

from __future__ import annotations

from functools import cache, cached_property
from typing import Callable, NamedTuple

import numpy as np

from ..angles import wrap
from ..arrays import Array, Pair
from ..ellipsoid import Ellipsoid

_SHORT = 0.02  # radians of arc, over which the few nodes are exact to rounding
_FEW_NODES, _MANY_NODES = 3, 20
_FAR = 2.8  # radians of arc, past which the iteration is slow, or settles on a longer line
_ITERATIONS, _SETTLED = 40, 1e-13  # each gains a factor of f, so the last leaves only rounding
_TIE = 1e-20  # radians by which opposite latitudes are parted, to choose one of two equal lines
_HALVINGS = 60  # of the logarithm of π − ω, from that of _TIE² to rounding
_ZONE_DEGREE = 8  # the terms fall by e² each


class Waypoints(NamedTuple):
    """Points along geodesics, with the direction and the curvature there."""

    #: Degrees east of the line's start, and north.
    east: Array
    lat: Array
    #: The share of the line's length that lies behind.
    along: Array
    #: The radians by which the normal turns along the whole line, at the rate that it has here: ds / R_α.
    turning: Array
    #: The line's direction, as its parts east and north times cos β.
    heading: Pair


class _Ends(NamedTuple):
    """Sines and cosines of the reduced latitudes β, and the sines of β₂ − β₁ and β₂ + β₁."""

    sin1: Array
    cos1: Array
    sin2: Array
    cos2: Array
    difference: Array
    sum: Array

    def take(self, which: Array) -> _Ends:
        return _Ends(*(column[which] for column in self))


class _Arcs:
    """The great circles between `ends` that are ω apart, given by the sine and cosine of ω / 2."""

    def __init__(self, ends: _Ends, half_sin: Array, half_cos: Array) -> None:
        self.ends, self.sin_omega = ends, 2 * half_sin * half_cos
        self.cos_omega = (half_cos - half_sin) * (half_cos + half_sin)
        # Each form is free of cancellation on its own half of the sphere.
        self._is_near = self.cos_omega >= 0
        self._versine = 2 * np.where(self._is_near, half_sin**2, -(half_cos**2))
        east = ends.cos2 * self.sin_omega
        north = np.where(self._is_near, ends.difference, ends.sum) + ends.sin1 * ends.cos2 * self._versine
        sine = np.sqrt(east * east + north * north)
        self.sigma = np.arctan2(sine, ends.sin1 * ends.sin2 + ends.cos1 * ends.cos2 * self.cos_omega)
        is_point = sine == 0
        self.sin_alpha, self.cos_alpha = east / (sine + is_point), (north + is_point) / (sine + is_point)
        self.sin_alpha0 = self.sin_alpha * ends.cos1

    @property
    def azimuths(self) -> Pair:
        ends = self.ends
        north = np.where(self._is_near, ends.difference, -ends.sum) - ends.cos1 * ends.sin2 * self._versine
        return np.arctan2(self.sin_alpha, self.cos_alpha), np.arctan2(ends.cos1 * self.sin_omega, north)

    def integral(self, integrand: Callable[[Array], Array]) -> Array:
        """The integral over σ of a function of sin β along each arc, by Gauss–Legendre quadrature."""
        level, rise = self.ends.sin1, self.ends.cos1 * self.cos_alpha

        def by(count: int, which: Array | slice) -> Array:
            nodes, weights = gauss_legendre(count)
            sigma = nodes[:, None] * self.sigma[which]
            values = integrand(level[which] * np.cos(sigma) + rise[which] * np.sin(sigma))
            return (weights[:, None] * values).sum(axis=0) * self.sigma[which]

        integrals, long = by(_FEW_NODES, slice(None)), np.flatnonzero(self.sigma > _SHORT)
        if long.size:
            integrals[long] = by(_MANY_NODES, long)
        return integrals


class GeodesicLines:
    """The geodesics between pairs of points in degrees: the inverse problem. A line with an unknown end is NaN."""

    @np.errstate(invalid="ignore")
    def __init__(self, ellipsoid: Ellipsoid, lon1: Array, lat1: Array, lon2: Array, lat2: Array) -> None:
        self.ellipsoid, self.lon1, self.lat1, self.lon2, self.lat2 = ellipsoid, lon1, lat1, lon2, lat2
        east = lon2 - lon1
        # Across the antimeridian, each longitude is first counted from there, which is exact.
        across = (lon2 - np.copysign(180, lon2)) - (lon1 - np.copysign(180, lon1))
        self._wrapped = wrap(np.where((np.abs(east) > 180) & (lon1 * lon2 < 0), across, east)).clip(-180, 180)
        self.is_on_pole = (np.abs(lat1) == 90) & (lat1 == lat2)
        #: Degrees from the start to the end. Along a pole, they run as a cylindrical map draws them.
        self.east = np.where(self.is_on_pole, east, self._wrapped)
        self._arcs, self._lag = self._solve(_reduced(ellipsoid, lat1, lat2), np.radians(self._wrapped))
        #: The length of each line in metres.
        self.length = np.where(self.is_on_pole, 0, ellipsoid.a * self._arcs.integral(self._stretch))

    @cached_property
    def azimuths(self) -> Pair:
        """The line's direction at its start and at its end, in radians. NaN if it has no length."""
        first, last = (np.where(self.length > 0, azimuth, np.nan) for azimuth in self._arcs.azimuths)
        return first, last

    def at(self, which: Array, share: Array) -> Waypoints:
        """Points of these lines, at a share of their arcs. They are good to centimetres on the longest."""
        arcs, shape = self._arcs, self.ellipsoid
        level, radius, heading = arcs.ends.sin1[which], arcs.ends.cos1[which], arcs.cos_alpha[which]
        sigma, sin_alpha0 = arcs.sigma[which], arcs.sin_alpha0[which]
        part, rise = share * sigma, radius * heading
        sine, cosine = np.sin(part), np.cos(part)
        x, y, z = radius * cosine - level * heading * sine, arcs.sin_alpha[which] * sine, level * cosine + rise * sine
        # The integrands are so nearly linear in sin² β that its mean, which has a closed form, serves for them.
        swing = ((level * level - rise * rise) * cosine + 2 * level * rise * sine) * sine / np.maximum(part, _TIE)
        stretch = np.sqrt(1 - shape.e2 + shape.e2 * (level * level + rise * rise + swing) / 2)
        east = np.arctan2(y, x) - sin_alpha0 * part * shape.e2 / (1 + stretch)
        lat = np.arctan2(z, (1 - shape.f) * np.sqrt(x * x + y * y))
        along = np.minimum(shape.a * stretch * part / np.maximum(self.length[which], _TIE), 1)
        turning = sigma * (1 - shape.f) * (1 - shape.e2 * sin_alpha0**2) / (1 - shape.e2 + shape.e2 * z * z)
        return Waypoints(np.degrees(east), np.degrees(lat), along, turning, (sin_alpha0, rise * cosine - level * sine))

    @np.errstate(invalid="ignore")
    def sectors(self, pole: Array) -> Array:
        """The area between each line and a pole, 1 for the north and −1 for the south. It is positive eastward."""
        arcs, ends, hemisphere = self._arcs, self._arcs.ends, float(self.ellipsoid.cap_area(0.0))
        tangents = _half_colatitude(pole * ends.sin1, ends.cos1) * _half_colatitude(pole * ends.sin2, ends.cos2)
        excess = 2 * np.arctan2(tangents * arcs.sin_omega, 1 + tangents * arcs.cos_omega)
        if (arcs.sigma > _FAR).any():  # where that is 0 / 0
            first, last = arcs.azimuths
            excess = np.where(arcs.sigma > _FAR, np.radians(self._wrapped) + self._lag - pole * (last - first), excess)
        excess = np.where(self.is_on_pole, np.radians(self.east) * (1 - pole * ends.sin1), excess)
        series = _zone_series(self.ellipsoid)
        rest = arcs.sin_alpha0 * arcs.integral(lambda z: z * np.polyval(series, z * z))
        return hemisphere * (excess - self._lag) - pole * rest

    def _stretch(self, sin_beta: Array) -> Array:
        """The ratio ds / (a dσ), which is also dλ / dω."""
        return np.sqrt(1 - self.ellipsoid.e2 + self.ellipsoid.e2 * sin_beta * sin_beta)

    def _lag_of(self, arcs: _Arcs) -> Array:
        """The longitude on the auxiliary sphere less that on the ellipsoid, ω − λ, in radians."""
        return arcs.sin_alpha0 * self.ellipsoid.e2 * arcs.integral(lambda z: 1 / (1 + self._stretch(z)))

    def _solve(self, ends: _Ends, lam: Array) -> tuple[_Arcs, Array]:
        """The arcs and their ω − λ, by Vincenty's fixed-point iteration on ω, and by bisection near the antipode."""
        lag = np.sin(lam) * (1 / self._stretch((ends.sin1 + ends.sin2) / 2) - 1)
        todo, is_hard = np.arange(lam.size), np.zeros(lam.size, bool)
        for _ in range(_ITERATIONS):
            half = (lam[todo] + lag[todo]) / 2
            arcs = _Arcs(ends.take(todo), np.sin(half), np.cos(half))
            is_hard[todo], before, lag[todo] = arcs.sigma > _FAR, lag[todo], self._lag_of(arcs)
            todo = todo[(np.abs(lag[todo] - before) > _SETTLED * np.abs(half)) & ~is_hard[todo]]
            if not todo.size:
                break
        is_hard[todo] = True
        half_sin, half_cos = np.sin((lam + lag) / 2), np.abs(np.cos((lam + lag) / 2))
        hard = np.flatnonzero(is_hard)
        if hard.size:
            ends.sum[hard] = np.where(np.abs(ends.sum[hard]) < _TIE, _TIE, ends.sum[hard])
            side, short = np.copysign(1, lam[hard]), np.radians(180 - np.abs(self._wrapped[hard]))
            rest = self._bisect(ends.take(hard), short)
            half_sin[hard], half_cos[hard], lag[hard] = side * np.cos(rest / 2), np.sin(rest / 2), side * (short - rest)
        return _Arcs(ends, half_sin, half_cos), lag

    def _bisect(self, ends: _Ends, short: Array) -> Array:
        """The angle π − ω for a given π − λ, by bisection of its logarithm.

        Near the antipode the azimuth depends on all of its digits, however small it is.
        """
        low, high = np.full(short.shape, _TIE**2), np.full(short.shape, np.pi)
        for _ in range(_HALVINGS):
            rest = np.sqrt(low * high)
            is_over = rest + self._lag_of(_Arcs(ends, np.cos(rest / 2), np.sin(rest / 2))) > short
            low, high = np.where(is_over, low, rest), np.where(is_over, rest, high)
        return low


@cache
def gauss_legendre(count: int) -> Pair:
    """The nodes of Gauss–Legendre quadrature between 0 and 1, and their weights."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


def _reduced(ellipsoid: Ellipsoid, lat1: Array, lat2: Array) -> _Ends:
    phi, ratio = np.radians([lat1, lat2]), 1 - ellipsoid.f
    sines, cosines = ratio * np.sin(phi), np.cos(phi)
    norms = np.sqrt(sines * sines + cosines * cosines)
    (sin1, sin2), (cos1, cos2) = sines / norms, cosines / norms
    difference, total = ratio * np.sin(np.radians([lat2 - lat1, lat2 + lat1])) / (norms[0] * norms[1])
    return _Ends(sin1, cos1, sin2, cos2, difference, total)


def _half_colatitude(sine: Array, cosine: Array) -> Array:
    """The tangent of half the colatitude, from the sine and cosine of the latitude."""
    return np.where(sine > 0, cosine / (1 + np.abs(sine)), (1 + np.abs(sine)) / cosine)


@cache
def _zone_series(ellipsoid: Ellipsoid) -> Array:
    """What the ellipsoid adds to the sphere's area under a line, per sin α₀ sin β dσ, as a polynomial in sin² β."""
    hemisphere = ellipsoid.cap_area(0.0)
    squares = (np.polynomial.chebyshev.chebpts1(_ZONE_DEGREE + 1) + 1) / 2
    sine = np.sqrt(squares)
    zone = hemisphere - ellipsoid.cap_area(np.arctan2(sine, (1 - ellipsoid.f) * np.sqrt(1 - squares)))
    stretch = np.sqrt(1 - ellipsoid.e2 * (1 - squares))
    return np.polyfit(squares, (zone * stretch / sine - hemisphere) / (1 - squares), _ZONE_DEGREE)
