"""A site grid as what it is meant to be: an affine image of a projected CRS."""

from __future__ import annotations

import cmath
import math
from dataclasses import astuple

import numpy as np

from ...arrays import Array, Pair, as_complex
from ...fitting.affine import Affine
from ...geobox import WORLD, BoxFinder, GeoBox
from ...projections import TransverseMercator
from ...projections.gauss_sphere import unit_vectors
from ...projections.projection import extent_around
from ..crs.description import Axes
from ..crs.own_projections import crs_of
from ..projector import projector_of
from ..projectors.base_projector import Projector

#: The distance in metres that a site is taken to reach from its origin.
REACH = 5000.0
_STRAY = 20
_MARGIN = 1e-5  # degrees, so that a box of two points has some width


class SiteGrid(Projector):
    """An affine image of the base CRS, `parent`. Its area of use is the site.

    `to_local` takes the base's metres east and north to the grid's.
    """

    area_of_use: GeoBox

    def __init__(self, parent: Projector, to_local: Affine, axes: Axes, unit: float, site: GeoBox) -> None:
        self.parent, self.to_local, self.axes, self.unit = parent, to_local, axes, unit
        self.base, self.ellipsoid = parent.base, parent.ellipsoid
        self.area_of_use = GeoBox(*(round(side, 6) for side in astuple(site)))

    def forward(self, lon: Array, lat: Array) -> Pair:
        local = self.to_local(as_complex(*self.parent.forward(lon, lat)))
        return local.real, local.imag

    def place(self, lon: Array, lat: Array) -> Pair:
        return self.from_metres(*self.forward(lon, lat))

    def locate(self, x: Array, y: Array) -> Pair:
        there = self.to_local.inverse(as_complex(*self.to_metres(x, y)))
        return self.parent.locate(*self.parent.from_metres(there.real, there.imag))

    @property
    def covers_base(self) -> bool:
        """True if the site is all of the base's area of use, as for a published factor."""
        area = self.parent.default_extent()
        return area is not None and bool(np.allclose(astuple(area), astuple(self.area_of_use), rtol=0, atol=_MARGIN))

    def samples(self, count: int, box: GeoBox | None = None) -> Pair:
        """The places of a lattice over the site, or over `box`, that can be projected."""
        lon, lat = (box or self.area_of_use).lattice(count)
        known = np.isfinite(self.forward(lon, lat)[0])
        return lon[known], lat[known]


def ground_grid(
    parent: Projector,
    site: GeoBox,
    origin: complex,
    new_origin: complex,
    factor: float,
    rotation: float,
    unit: float,
) -> SiteGrid:
    """The base scaled by `factor` and rotated about `origin`, which gets the coordinates `new_origin`.

    Each origin is x + iy: the first in the unit of `parent`, and the second in `unit`. The axes stay those of `parent`.
    """
    old, new = (complex(*parent.to_metres(*np.array([point.real, point.imag]))) for point in (origin, new_origin))
    direct = cmath.rect(factor, -math.radians(rotation))
    return SiteGrid(parent, Affine(new * (unit / parent.unit) - direct * old, direct), parent.axes, unit, site)


def site_around(parent: Projector, lon: float, lat: float) -> GeoBox:
    """The box that reaches `REACH` metres from a place."""
    return extent_around(lon, lat, math.degrees(REACH / float(parent.ellipsoid.meridian_radius(math.radians(lat)))))


def site_of_points(lon: Array, lat: Array) -> GeoBox:
    return (BoxFinder().add(lon, lat).box() or WORLD).widened(_MARGIN, _MARGIN)


def central_place(lon: Array, lat: Array) -> Pair:
    """The mean of the points within a few times their usual distance from their median, as arrays of one."""
    vectors = unit_vectors(*np.radians([lon, lat]))
    distances = np.linalg.norm(vectors - np.median(vectors, axis=1, keepdims=True), axis=0)
    x, y, z = vectors[:, distances <= _STRAY * np.median(distances)].mean(axis=1, keepdims=True)
    return np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(z, np.hypot(x, y)))


def can_be_base(projector: Projector) -> bool:
    """True for a projected CRS that QGIS can transform."""
    return projector.is_transformable and not projector.is_geographic


def centred_base(own: Projector, lon: Array, lat: Array) -> Projector:
    """A transverse Mercator on the datum of `own`, whose origin is the whole minute nearest to this place."""
    lon_0, lat_0 = (round(float(angle[0]) * 60) / 60 for angle in (lon, lat))
    return projector_of(crs_of(TransverseMercator(own.ellipsoid, lon_0=lon_0, lat_0=lat_0), own.base))
