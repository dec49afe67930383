"""Derivatives of any vectorised forward function, per metre on the ellipsoid.

The derivatives are fourth-order central differences. Where those are rough, the smoothest stencil is chosen, as in
essentially non-oscillatory (ENO) schemes. Projected points are handled as complex numbers, east + i·north.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Callable, NamedTuple, TypeVar

import numpy as np

from ..arrays import NOWHERE, Array, Numbers, Pair, PointMap, as_complex, as_pair
from ..ellipsoid import Ellipsoid

_STEP = 5e-4  # radians: truncation and rounding are both near 10⁻¹²
_STEPS_PER_DETAIL = 300
_SMOOTH = 1e-6  # roughness at which a fourth-order difference is still good to 10⁻¹⁰
_POLAR = 86.0  # nearer to a pole than this, steps follow great circles instead of parallels
_POLE_LINE = 1000.0  # metres: far more than rounding makes of a pole that is a point
_CHUNK = 2048  # points whose stencils stay in the processor's cache

# Rough places are tried again with each of these steps in turn. The long one is for noisy functions.
_LADDER = (*(_STEP / 5**rung for rung in range(8)), 8 * _STEP)
_GOOD = 2e-10  # an estimated error that ends the search
_USABLE = 1e-5  # past this estimate the point is singular, and has no derivative

_CENTRAL = np.array([-2.0, -1.0, 1.0, 2.0])
_WIDE = np.arange(-6.0, 7.0)
_SIXTH_DIFFERENCE = np.array([1.0, -6.0, 15.0, -20.0, 15.0, -6.0, 1.0])
_FIFTH_DIFFERENCE = np.array([-0.5, 2.0, -2.5, 0.0, 2.5, -2.0, 0.5])


def _window_matrices() -> tuple[Array, Array, Array]:
    """The weights of each run of 7 among the 13 wide samples: for the slope at 0, and for its two top differences."""
    slope, sixth, fifth = np.zeros((3, 7, 13))
    for first in range(7):
        window = slice(first, first + 7)
        slope[first, window] = np.linalg.inv(np.vander(_WIDE[window], increasing=True))[1]
        sixth[first, window], fifth[first, window] = _SIXTH_DIFFERENCE, _FIFTH_DIFFERENCE
    return slope, sixth, fifth


_SLOPE, _SIXTH, _FIFTH = _window_matrices()
_MIDDLE_WINDOW = 3
_ROUNDING = np.abs(_SLOPE).sum(axis=1, keepdims=True) * np.finfo(float).eps / 8

# (lon, lat, offsets in radians of arc with one row for each sample) → the samples' lon and lat
_Walk = Callable[[Array, Array, Array], Pair]
_Points = TypeVar("_Points", complex, Array)


class Jacobian(NamedTuple):
    """The change of x (east) and y (north) on the map, per metre east (e) and north (n) on the ground."""

    xe: Array
    ye: Array
    xn: Array
    yn: Array


@np.errstate(all="ignore")
def jacobian(
    forward: PointMap,
    ellipsoid: Ellipsoid,
    lon: Numbers,
    lat: Numbers,
    detail: float = math.inf,
    tolerance: float = 0.0,
) -> Jacobian:
    """Differentiate `forward`, which maps degrees to metres east and north. NaN where it has no derivative.

    `detail` is the distance in metres over which it changes, if that is much less than the ellipsoid's size.
    `tolerance` is a relative error that is allowed where it is rough. Round an antipode that saves most of the work.
    """
    step = min(_STEP, detail / ellipsoid.a / _STEPS_PER_DETAIL)
    lon, lat = as_pair(lon, lat)
    flat_lon, flat_lat = lon.ravel(), lat.ravel()
    east, north = np.full((2, lon.size), NOWHERE)
    for start in range(0, lon.size, _CHUNK):
        part = slice(start, start + _CHUNK)
        east[part], north[part] = _per_radian(forward, flat_lon[part], flat_lat[part], step, tolerance)
    phi = np.radians(lat)
    east = east.reshape(lon.shape) / ellipsoid.normal_radius(phi)
    north = north.reshape(lon.shape) / ellipsoid.meridian_radius(phi)
    return Jacobian(east.real, east.imag, north.real, north.imag)


def _image(forward: PointMap, lon: Array, lat: Array) -> Array:
    return as_complex(*forward(lon.ravel(), lat.ravel())).reshape(lon.shape)


def _per_radian(forward: PointMap, lon: Array, lat: Array, north_step: float, tolerance: float) -> Pair:
    """The derivatives to the east and to the north, per radian of arc."""
    # Along a parallel the step shortens with it, since the map curves as fast as the longitude turns.
    east_step = north_step * np.where(np.abs(lat) > _POLAR, 1, np.minimum(1, 2 * np.cos(np.radians(lat))))
    walks = ((_walk_east, east_step), (_walk_north, np.full(lat.shape, north_step)))
    stencils = [(lon[None], lat[None])] + [walk(lon, lat, _CENTRAL[:, None] * step) for walk, step in walks]
    images = _image(forward, *(np.concatenate(part) for part in zip(*stencils)))
    centre = images[0]
    slopes, known = [], np.isfinite(centre)
    for (walk, step), samples in zip(walks, (images[1:5], images[5:9])):
        change, is_smooth = _central(centre, *samples, smooth=max(_SMOOTH, tolerance))
        slope, rough = change / step, np.flatnonzero(np.logical_not(is_smooth) & known)
        if rough.size:
            good = max(_GOOD, tolerance * _GOOD / _SMOOTH)
            slope[rough] = _careful_slope(forward, walk, lon[rough], lat[rough], step[rough] / _STEP, good)
        slopes.append(slope)
        known &= np.isfinite(slope)
    east, north = (np.where(known, slope, NOWHERE) for slope in slopes)
    return east, north


def _longest_steps(forward: PointMap, lon: Array, lat: Array) -> Array:
    """The longest step worth trying at each point, in radians: it must not reach a pole that is shown as a line."""
    to_pole, longest = np.radians(90 - np.abs(lat)), np.full(lat.shape, np.inf)
    near = np.flatnonzero(to_pole < max(_LADDER))
    if near.size:
        here, quarter_round = _image(forward, *as_pair(lon[near] + np.array([[0], [90]]), np.copysign(90, lat[near])))
        longest[near] = np.where(np.abs(here - quarter_round) > _POLE_LINE, to_pole[near], np.inf)
    return longest


def _careful_slope(forward: PointMap, walk: _Walk, lon: Array, lat: Array, shrink: Array, good: float) -> Array:
    """The slope from the smoothest run of 7 samples, on either side of the point and at any step."""
    best = np.full(lon.shape, NOWHERE)
    least_error = np.full(lon.shape, _USABLE)
    rounding = np.zeros(lon.shape)  # the error that rounding alone makes, times the step
    longest = _longest_steps(forward, lon, lat)
    for rung in _LADDER:
        # A step is not tried if it is so short that it cannot do better.
        steps = rung * shrink
        todo = np.flatnonzero((least_error > good) & (rounding < least_error * steps) & (steps < longest))
        if not todo.size:
            continue
        step = steps[todo]
        samples = _image(forward, *walk(lon[todo], lat[todo], _WIDE[:, None] * step))
        size = np.abs(samples[6])
        samples = samples - samples[6]
        missing = ~np.isfinite(samples)
        samples[missing] = 0
        slopes = _weigh(_SLOPE, samples)
        doubt = np.abs(_weigh(_SIXTH, samples)) / 4 + np.abs(_weigh(_FIFTH, samples)) / 30 + _ROUNDING * size
        errors = doubt / np.abs(slopes)
        errors[_weigh(np.abs(_SIXTH), missing.astype(float)) > 0] = np.inf
        # From a pole each direction is another meridian, so one side alone says nothing about the derivative.
        at_pole = np.radians(90 - np.abs(lat[todo])) < 6 * step
        errors[np.ix_(np.arange(7) != _MIDDLE_WINDOW, at_pole)] = np.inf
        errors[np.isnan(errors)] = np.inf
        chosen = errors.argmin(axis=0), np.arange(todo.size)
        better = errors[chosen] < least_error[todo]
        best[todo[better]] = (slopes[chosen] / step)[better]
        least_error[todo[better]] = errors[chosen][better]
        rounding[todo[better]] = 0.99 * _ROUNDING.min() * size[better] / np.abs(best[todo[better]])
    return best


def _weigh(weights: Array, samples: Array) -> Array:
    # einsum keeps so small a product away from BLAS, whose threads would cost more than they save.
    return np.einsum("ws,sp->wp", weights, samples.view(float)).view(samples.dtype)


def _walk_east(lon: Array, lat: Array, arcs: Array) -> Pair:
    cosine = np.cos(np.radians(lat))
    new_lon, new_lat = lon + np.degrees(arcs) / cosine, lat + np.zeros_like(arcs)
    polar = np.abs(lat) > _POLAR
    if polar.any():
        ahead, aside = cosine[polar] * np.cos(arcs[:, polar]), np.sin(arcs[:, polar])
        up = np.sin(np.radians(lat[polar])) * np.cos(arcs[:, polar])
        new_lon[:, polar] = lon[polar] + np.degrees(np.arctan2(aside, ahead))
        new_lat[:, polar] = np.degrees(np.arctan2(up, np.hypot(ahead, aside)))
    return new_lon, new_lat


def _walk_north(lon: Array, lat: Array, arcs: Array) -> Pair:
    new_lat = lat + np.degrees(arcs)
    over = np.abs(new_lat) > 90
    return np.where(over, lon + 180, lon), np.where(over, np.copysign(180, new_lat) - new_lat, new_lat)


def jacobian_at(
    images_of: Callable[[list[float], list[float]], Sequence[complex]],
    ellipsoid: Ellipsoid,
    lon: float,
    lat: float,
    step: float = _STEP,
) -> Jacobian | None:
    """The Jacobian at one point by central differences, without numpy's overhead.

    It is None where they are rough, even with a shorter step.
    """
    if not abs(lat) < _POLAR:
        return None
    cosine = math.cos(math.radians(lat))
    east_step = step * min(1, 2 * cosine)
    d_lon, d_lat = math.degrees(east_step) / cosine, math.degrees(step)
    centre, *images = images_of(
        [lon, lon - 2 * d_lon, lon - d_lon, lon + d_lon, lon + 2 * d_lon, lon, lon, lon, lon],
        [lat, lat, lat, lat, lat, lat - 2 * d_lat, lat - d_lat, lat + d_lat, lat + 2 * d_lat],
    )
    (east, east_is_smooth), (north, north_is_smooth) = _central(centre, *images[:4]), _central(centre, *images[4:])
    if not (east_is_smooth and north_is_smooth):
        return jacobian_at(images_of, ellipsoid, lon, lat, _LADDER[1]) if step == _STEP else None
    w2 = 1 - ellipsoid.e2 * (1 - cosine * cosine)
    normal = ellipsoid.a / math.sqrt(w2)
    east, north = east / (east_step * normal), north / (step * normal * (1 - ellipsoid.e2) / w2)
    # The parts stay plain floats, which the measures take like arrays of no dimension, and faster.
    return Jacobian._make((east.real, east.imag, north.real, north.imag))


def _central(
    centre: _Points, far_back: _Points, back: _Points, ahead: _Points, far_ahead: _Points, *, smooth: float = _SMOOTH
) -> tuple[_Points, Array | bool]:
    """The fourth-order central difference per step, and whether it can be trusted, for numbers or for arrays."""
    near, far = ahead - back, far_ahead - far_back
    # The third and fourth differences: a cut, an edge, a kink or a singularity shows in one of them.
    roughness = abs(far - 2 * near) + abs(
        (far_ahead - centre) + (far_back - centre) - 4 * ((ahead - centre) + (back - centre))
    )
    return (8 * near - far) / 12, roughness <= 2 * smooth * abs(near)
