"""Spherical trigonometry for placing a territory: the direct problem, and the smallest enclosing circle."""

from __future__ import annotations

import math

import numpy as np

from ..angles import wrap
from ..arrays import Array, Pair
from ..geobox import GeoBox
from ..projections.gauss_sphere import turn, unit_vectors
from .points import Points

_LEAST_RADIUS = 2e-5  # radians, 130 m: a single point still gets a projection of some size


def offset(lon: float, lat: float, arcs: Array) -> Pair:
    """The longitudes and latitudes in degrees that lie east + i·north radians of arc from a point of a sphere."""
    lam, phi = turn(np.angle(1j * arcs), np.pi / 2 - np.abs(arcs), math.pi - math.radians(lat))
    return wrap(lon + np.degrees(lam)), np.degrees(phi)


def smallest_cap(points: Points, box: GeoBox) -> tuple[float, float, float]:
    """The smallest circle round points in `box`, by pattern search: its centre in degrees, and radius in radians."""
    vectors = unit_vectors(*np.radians([points.lon, points.lat]))
    lon, lat = box.centre
    step = math.radians(max(box.width * box.widest_cosine, box.height)) / 4
    ring = np.append(0, np.exp(2j * np.pi * np.arange(12) / 12))
    for _ in range(16):
        lons, lats = offset(lon, lat, step * ring)
        nearness = (unit_vectors(*np.radians([lons, lats])).T @ vectors).min(axis=1)
        best = int(nearness.argmax())
        lon, lat, step = float(lons[best]), float(lats[best]), step * (0.8 if best else 0.5)
    return lon, lat, max(math.acos(min(nearness[best], 1)), _LEAST_RADIUS)
