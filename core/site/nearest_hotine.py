"""The oblique Mercator that is most like a given conformal map over a small area.

Its scale, rotation and translation are free, so only its axis is sought. That fixes the slope and the curvature of
its scale.
"""

from __future__ import annotations

import cmath
import math

import numpy as np

from ..angles import wrap
from ..arrays import Array, as_complex
from ..ellipsoid import Ellipsoid
from ..fitting.affine import Affine
from ..optimisation.trust_region import Norm, trust_region_minimum
from ..projections import Hotine, Stereographic
from ..projections.hotine import usable_azimuth
from ..territory.spherical import offset

_FARTHEST = 1.2  # radians from the site to the axis
_DISTANCE = 0.1  # radians, as a large change of the optimiser's parameter
_STEEPEST = 89.9  # the latitude of the centre
_STEPS = 12


def nearest_hotine(
    ellipsoid: Ellipsoid, centre: tuple[float, float], lon: Array, lat: Array, images: Array
) -> Hotine | None:
    """The minimax fit to a map, by a trust region search, with its parameters rounded for keying in.

    `images` are the map's east + i·north of the places `lon`, `lat` around `centre`.
    """

    def with_axis(x: Array) -> Hotine:
        return _with_axis(ellipsoid, centre, float(x[0]), float(np.clip(x[1] * _DISTANCE, -_FARTHEST, _FARTHEST)))

    def residuals(x: Array) -> Array:
        trial = as_complex(*with_axis(x).forward(lon, lat))
        rest = images - Affine.of(trial, images)(trial) if np.isfinite(trial).all() else trial
        return np.array([rest.real, rest.imag])

    plane = as_complex(*Stereographic(ellipsoid, lon_0=centre[0], lat_0=centre[1]).forward(lon, lat)) / ellipsoid.a
    if not np.isfinite(plane).all():
        return None
    fits = [trust_region_minimum(residuals, x, np.ones(lon.size), Norm.MAXIMUM, _STEPS) for x in _starts(plane, images)]
    best = with_axis(min(fits, key=lambda fit: fit[1])[0])
    azimuth = usable_azimuth(round(best.azimuth, 2))
    return Hotine(ellipsoid, lat_0=round(best.lat_0, 4), lon_0=round(best.lon_0, 4), azimuth=azimuth)


def _starts(plane: Array, images: Array) -> list[Array]:
    """Starting values, from the map as a series in the stereographic z, in radians: z + b₂z² + b₃z³.

    An axis at the distance d, whose normal has the direction ψ, gives b₂ = d·exp(−iψ) / 2 and b₃ = exp(−2iψ) / 12.
    """
    reach = float(np.abs(plane).max())
    z = plane / reach
    terms = np.transpose([z**0, z, z**2, z**3, z.conj()])
    _, first, second, third, _ = np.linalg.lstsq(terms, images - images.mean(), rcond=None)[0].tolist()
    slope = 2 * second / first / reach
    normals = -cmath.phase(slope), -cmath.phase(third / first) / 2
    return [np.array([normal, math.atan((slope * cmath.rect(1, normal)).real) / _DISTANCE]) for normal in normals]


def _with_axis(ellipsoid: Ellipsoid, centre: tuple[float, float], normal: float, distance: float) -> Hotine:
    """The projection whose axis lies `distance` radians from the site, centred on the axis's nearest point."""
    arcs = cmath.rect(1, normal) * np.array([-distance, np.pi / 2 - distance])
    (lon, pole_lon), (lat, pole_lat) = np.radians(offset(*centre, arcs)).tolist()
    east = math.sin(pole_lon - lon) * math.cos(pole_lat)
    north = math.cos(lat) * math.sin(pole_lat) - math.sin(lat) * math.cos(pole_lat) * math.cos(pole_lon - lon)
    azimuth = math.degrees(math.atan2(east, north)) % 180 - 90
    lat_0 = min(max(math.degrees(lat), -_STEEPEST), _STEEPEST)
    return Hotine(ellipsoid, lat_0=lat_0, lon_0=float(wrap(math.degrees(lon))), azimuth=azimuth)
