"""A rectangle in some CRS, and the longitudes and latitudes that it takes in."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Array, Pair
from ...geobox import WORLD, BoxFinder, GeoBox
from .base_projector import Projector
from .geographic_projector import GeographicProjector

_SLACK = 1e-9  # of the rectangle's size, so that a point on its edge is inside
_BORDER = 100  # samples on each side: a gap in a map always reaches the border
_LATTICE = 11
_POLES = np.array([-90.0, 90.0])
_GROWTHS = 10


@dataclass(frozen=True)
class Extent:
    """A rectangle in the coordinates of a CRS."""

    projector: Projector
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @np.errstate(invalid="ignore")
    def contains(self, x: Array, y: Array) -> Array:
        slack = _SLACK * min(self.width, self.height, 1e9)
        return (
            (x >= self.left - slack) & (x <= self.right + slack) & (y >= self.bottom - slack) & (y <= self.top + slack)
        )

    def holds(self, lon: Array, lat: Array) -> Array:
        """A mask of the places that are projected into the rectangle, and not hidden there by a fold."""
        held = self.contains(*self.projector.place(lon, lat))
        if held.any():
            held[held] = ~self.projector.is_hidden(lon[held], lat[held])
        return held

    @cached_property
    def samples(self) -> Pair:
        """The longitudes and latitudes of points all round the border, and then of a lattice inside."""
        side = np.linspace(0, 1, _BORDER)
        inner = np.linspace(0, 1, _LATTICE)
        shares = np.concatenate(
            [side, 1 + 1j * side, 1j + side[::-1], 1j * side[::-1], (inner + 1j * inner[:, None]).ravel()]
        )
        return self.projector.locate(self.left + shares.real * self.width, self.bottom + shares.imag * self.height)

    @property
    def is_on_map(self) -> bool:
        return bool(np.isfinite(self.samples[0]).all())

    @cached_property
    def box(self) -> GeoBox | None:
        """A box that holds the rectangle, exactly so if it is in degrees. None if it is off the map."""
        if isinstance(self.projector, GeographicProjector):
            return self._own_box(self.projector)
        lon, lat = self.samples
        finder = BoxFinder().add(lon, lat)
        poles = _POLES[self.holds(np.zeros(2), _POLES)].tolist()
        if self.is_on_map:
            box = finder.box()
            if box and poles:
                box = GeoBox(-180, min(box.south, *poles), 180, max(box.north, *poles))
            return box and box.widened(box.width / 100, box.height / 100)
        # The whole map may be a speck in the rectangle, which its own samples would miss.
        lon, lat = WORLD.lattice(37)
        inside = self.holds(lon, lat)
        box = finder.add(lon[inside], lat[inside]).box()
        return box and self._grown(box)

    def _own_box(self, projector: GeographicProjector) -> GeoBox | None:
        corners = projector.to_degrees(np.array([self.left, self.right]), np.array([self.bottom, self.top]))
        (west, east), (south, north) = np.sort(corners).tolist()
        if east - west >= 360:
            west, east = -180, 180
        south, north = max(south, -90), min(north, 90)
        if south >= north or abs(west) > 540:
            return None
        return GeoBox(west + projector.prime_meridian, south, east + projector.prime_meridian, north)

    def _grown(self, box: GeoBox) -> GeoBox:
        """`box`, widened until none of its border is in the rectangle."""
        metres = float(np.hypot(*self.projector.to_metres(np.array(self.width), np.array(self.height))))
        least = min(np.degrees(metres / self.projector.ellipsoid.a), 360) / 100
        for _ in range(_GROWTHS):
            box = box.widened(box.width / 16 + least, box.height / 16 + least)
            side = np.linspace(0, 1, _BORDER)
            borders = [(box.west + box.width * side, lat + 0 * side) for lat in (box.south, box.north) if abs(lat) < 90]
            if not box.is_ring:
                borders += [(lon + 0 * side, box.south + box.height * side) for lon in (box.west, box.east)]
            if not borders or not self.holds(*np.concatenate(borders, axis=1)).any():
                break
            least *= 2
        return box


def bounding_extent(projector: Projector, lon: Array, lat: Array) -> Extent | None:
    """The rectangle that holds those of these places that are on the map."""
    x, y = projector.place(lon, lat)
    shown = np.isfinite(x) & np.isfinite(y) & ~projector.is_hidden(lon, lat)
    if not shown.any():
        return None
    return Extent(
        projector, *(float(side) for side in (x[shown].min(), y[shown].min(), x[shown].max(), y[shown].max()))
    )
