"""The areas of rings, on a plane and on the ellipsoid. They are positive for a ring that runs anticlockwise."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..angles import wrap
from ..arrays import Array, as_complex
from ..ellipsoid import Ellipsoid
from .edges import Rings
from .whole_turns import EdgeLines

_SMALL = 200.0  # metres round a ring that is plane to 10⁻¹⁰ of its area


class Enclosure(NamedTuple):
    """The signed area in square metres that each ring encloses, and the pole that it goes round."""

    area: Array
    #: 1 or −1 if it goes round the north or the south pole, and otherwise 0.
    pole: Array


def plane_areas(rings: Rings, points: Array) -> Array:
    """The signed area of each ring of complex `points`, by the shoelace formula."""
    origin = points[rings.origin]  # products of whole coordinates would cancel
    return _shoelace(rings, points[rings.start] - origin, points[rings.end] - origin)


@np.errstate(invalid="ignore")
def enclosures(rings: Rings, lines: EdgeLines) -> Enclosure:
    """The area within each ring of geodesics. The inside is the side that holds no pole, or else the smaller one."""
    ellipsoid, edges = lines.ellipsoid, rings.edges
    nearer = np.where(rings.total(lines.lat1[edges]) < 0, -1.0, 1.0)
    poles = np.ones(lines.length.size)
    poles[edges] = nearer[rings.ring]
    area = nearer * rings.total(lines.sectors(poles)[edges])
    globe, goes_round = 4 * np.pi * ellipsoid.cap_area(0.0), np.abs(rings.total(lines.east[edges])) > 180
    is_larger = goes_round & (np.abs(area) > globe / 2)
    area = np.where(is_larger, area - np.copysign(globe, area), area)
    is_small = (rings.total(lines.length[edges]) < _SMALL) & (np.abs(area) < _SMALL**2)
    is_small &= rings.total(lines.is_turn[edges]) == 0
    if is_small.any():  # its sectors reach to the pole, and would cancel
        origin = edges[rings.first][rings.ring]
        centre = lines.lon1[origin], lines.lat1[origin]
        starts = on_tangent_plane(ellipsoid, lines.lon1[edges], lines.lat1[edges], *centre)
        ends = on_tangent_plane(ellipsoid, lines.lon2[edges], lines.lat2[edges], *centre)
        area = np.where(is_small, _shoelace(rings, starts, ends), area)
    return Enclosure(area, np.where(is_larger, -nearer, nearer) * goes_round)


def _shoelace(rings: Rings, starts: Array, ends: Array) -> Array:
    return rings.total(starts.real * ends.imag - starts.imag * ends.real) / 2


def on_tangent_plane(ellipsoid: Ellipsoid, lon: Array, lat: Array, lon_0: Array, lat_0: Array) -> Array:
    """The places as complex metres east and north of a centre nearby, computed from differences alone."""
    lam, radius = np.radians(wrap(lon - lon_0)), ellipsoid.parallel_radius(np.radians(lat))
    along = ellipsoid.meridian_radius(np.radians(lat + lat_0) / 2) * np.radians(lat - lat_0)
    return as_complex(radius * np.sin(lam), along + 2 * radius * np.sin(np.radians(lat_0)) * np.sin(lam / 2) ** 2)
