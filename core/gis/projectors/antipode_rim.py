"""The rim of an azimuthal map of the whole world, which is the image of a single point."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Pair, as_complex
from ...geobox import WORLD
from ...projections.gauss_sphere import unit_vectors
from .base_projector import Projector
from .extents import Extent
from .projector_cache import per_projector

_RAYS, _BISECTIONS = 48, 14
_CLUSTER = 0.1  # of the globe's radius: how near each other the places along a rim are, as found by those bisections
_MARGIN = 0.003  # of the radius, by which a rim may bulge between the rays
#: The metres by which a round trip may miss. Beside an antipode, rounding is enlarged by the square of the scale.
_ROUND_TRIP = 20.0


@dataclass(frozen=True)
class AntipodeRim:
    """A rim about `centre`, which lies between two radii. All three are in the coordinates of `projector`.

    No mesh in longitude and latitude can reach such a rim, so these maps are meshed in their own plane.
    """

    projector: Projector
    centre: complex
    inner: float
    outer: float

    def within(self, extent: Extent | None) -> Extent | None:
        """The part of an extent, or of the whole plane, that the map can reach."""
        x, y, reach = self.centre.real, self.centre.imag, self.outer
        left, bottom, right, top = x - reach, y - reach, x + reach, y + reach
        if extent:
            left, bottom = max(left, extent.left), max(bottom, extent.bottom)
            right, top = min(right, extent.right), min(top, extent.top)
        return Extent(self.projector, left, bottom, right, top) if left < right and bottom < top else None

    def locate(self, points: Array) -> Pair:
        """The longitudes and latitudes of points on the map, right up to its rim."""
        return self.projector.locate_within(points.real, points.imag, _ROUND_TRIP)

    def ring(self, tolerance: float) -> Array:
        """The rim as a closed ring of points, whose chords stray from it by no more than `tolerance`."""
        count = int(np.pi * np.sqrt(self.outer / tolerance / 2)) + _RAYS
        rays, radii = np.exp(2j * np.pi * np.arange(count) / count), np.full(count, self.inner)
        step, allowed = self.outer - self.inner, float(np.clip(tolerance * self.projector.unit / 4, 1, _ROUND_TRIP))
        while (step := step / 2) > tolerance / 4:
            tried = self.centre + (radii + step) * rays
            radii += step * np.isfinite(self.projector.locate_within(tried.real, tried.imag, allowed)[0])
        ring = self.centre + radii * rays
        return np.append(ring, ring[0])

    @np.errstate(invalid="ignore")
    def encloses(self, points: Array, margin: float) -> Array:
        """A mask of the points that are on the map, and at least `margin` from its rim."""
        radii = np.abs(points - self.centre)
        inside, doubtful = radii < self.inner, (radii >= self.inner) & (radii < self.outer)
        farther = self.centre + (points[doubtful] - self.centre) * (1 + margin / radii[doubtful])
        inside[doubtful] = np.isfinite(self.locate(farther)[0])
        return inside


@per_projector
def antipode_rim(projector: Projector) -> AntipodeRim | None:
    """The rim of a map, if rays from its middle all leave it at the same place on the globe."""
    images = as_complex(*projector.place(*WORLD.lattice(25)))
    images = images[np.isfinite(images)]
    if projector.is_geographic or projector.domain or not images.size:
        return None
    middle = complex(images.real.min() + images.real.max(), images.imag.min() + images.imag.max()) / 2
    rays = 2 * np.abs(images - middle).max() * np.exp(2j * np.pi * (np.arange(_RAYS) + 0.3) / _RAYS)
    ends = np.full(_RAYS, middle)
    for step in 0.5 ** np.arange(1, _BISECTIONS + 1):
        tried = ends + step * rays
        ends = np.where(np.isfinite(projector.locate(tried.real, tried.imag)[0]), tried, ends)
    places = unit_vectors(*np.radians(projector.locate(ends.real, ends.imag)))
    if not np.ptp(places, axis=1).max() < _CLUSTER or (ends == middle).any():
        return None
    centre = complex(ends.real.min() + ends.real.max(), ends.imag.min() + ends.imag.max()) / 2
    radii = np.abs(ends - centre)
    is_finite = np.abs(ends - middle).max() < 0.99 * np.abs(rays[0])
    inner, outer = float(radii.min()) * (1 - _MARGIN), float(radii.max()) * (1 + _MARGIN)
    return AntipodeRim(projector, centre, inner, outer) if is_finite else None
