"""A range of longitudes and latitudes that may lie across the antimeridian."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .angles import wrap
from .arrays import Array, Pair

_SLACK = 1e-9  # degrees, so that a point on the edge is inside
_RING = 300.0  # degrees of longitude past which a territory is taken to surround a pole
_WORLDWIDE = 150.0  # degrees of latitude in the area of use of a world projection
_SHORTCUT = 270.0  # an edge that spans more degrees than this is taken to cross the antimeridian


@dataclass(frozen=True)
class GeoBox:
    """A geographic bounding box, in degrees from Greenwich. `east` is never less than `west`, so it may exceed 180."""

    west: float
    south: float
    east: float
    north: float

    @classmethod
    def of_bounds(cls, west: float, south: float, east: float, north: float) -> GeoBox:
        """An area of use as the EPSG writes it, where `east` is less than `west` across the antimeridian."""
        east += 360 * (east < west)
        # A world that starts at 30° W is written as ending at 30.01° W.
        return cls(west, south, west + 360 if east - west > 359.9 else east, north)

    @property
    def width(self) -> float:
        return self.east - self.west

    @property
    def height(self) -> float:
        return self.north - self.south

    @property
    def is_ring(self) -> bool:
        """True if the box spans all 360° of longitude."""
        return self.width >= 360 - 1e-9

    @property
    def spans_world(self) -> bool:
        """True if the box has all longitudes and most latitudes, as the area of use of a world projection does."""
        return self.is_ring and self.height > _WORLDWIDE

    @property
    def widest_cosine(self) -> float:
        """The cosine of the latitude nearest the equator."""
        return float(np.cos(np.radians(np.clip(0, self.south, self.north))))

    @property
    def middle(self) -> tuple[float, float]:
        """The mean longitude and the mean latitude of the edges."""
        return float(wrap((self.west + self.east) / 2)), (self.south + self.north) / 2

    @property
    def centre(self) -> tuple[float, float]:
        """The middle, or the pole where the box goes round one."""
        lon, lat = self.middle
        around_pole = self.width > _RING and self.south * self.north > 0
        return lon, float(np.copysign(90, lat)) if around_pole else lat

    def widened(self, lon: float, lat: float) -> GeoBox:
        """The box with a margin of `lon` and `lat` degrees on each side, limited to the globe."""
        lon = min(lon, (360 - self.width) / 2)
        return GeoBox(self.west - lon, max(self.south - lat, -90), self.east + lon, min(self.north + lat, 90))

    @np.errstate(invalid="ignore")
    def contains(self, lon: Array, lat: Array) -> Array:
        in_longitude = (lon - self.west + _SLACK) % 360 <= self.width + 2 * _SLACK
        return in_longitude & (lat >= self.south - _SLACK) & (lat <= self.north + _SLACK)

    def holds(self, other: GeoBox) -> bool:
        """True if all of another box is within this one."""
        in_longitude = self.is_ring or (other.west - self.west + _SLACK) % 360 + other.width <= self.width + 2 * _SLACK
        return in_longitude and self.south <= other.south and other.north <= self.north

    def distance(self, lon: Array, lat: Array) -> Array:
        """The approximate distance of each point outside the box, in degrees of arc."""
        across = np.maximum(np.abs(wrap(lon - self.middle[0])) - self.width / 2, 0) * np.cos(np.radians(lat))
        return np.hypot(across, lat - np.clip(lat, self.south, self.north))

    def overlaps(self, other: GeoBox) -> bool:
        in_longitude = (other.west - self.west) % 360 <= self.width or (self.west - other.west) % 360 <= other.width
        return in_longitude and self.south <= other.north and other.south <= self.north

    def lattice(self, count: int) -> Pair:
        """The longitudes and latitudes of a `count` × `count` grid over the box, edges included, as flat arrays."""
        lon, lat = np.meshgrid(np.linspace(self.west, self.east, count), np.linspace(self.south, self.north, count))
        return lon.ravel(), lat.ravel()


WORLD = GeoBox(-180.0, -90.0, 180.0, 90.0)


class BoxFinder:
    """An accumulator of the smallest bounding box of points that arrive in batches, in constant memory."""

    def __init__(self) -> None:
        # The extreme longitudes met in each whole degree from 180° W.
        self._least = np.full(360, np.inf)
        self._greatest = np.full(360, -np.inf)
        self._south, self._north = np.inf, -np.inf

    def add(self, lon: Array, lat: Array, joined: Array | None = None) -> BoxFinder:
        """Take in a batch of points. `joined[i]` says that an edge runs from point i to point i + 1."""
        known = np.isfinite(lon) & np.isfinite(lat)
        if not known.any():
            return self
        self._south = min(self._south, lat[known].min())
        self._north = max(self._north, lat[known].max())
        self._cover(lon[known])
        if joined is not None:
            span = np.diff(lon)
            for edge in np.flatnonzero(joined & (np.abs(span) > 1)):
                length = span[edge] if not _SHORTCUT < abs(span[edge]) < 360 else float(wrap(span[edge]))
                self._cover(lon[edge] + np.linspace(0, length, int(abs(length)) + 2))
        return self

    def box(self) -> GeoBox | None:
        """The box that leaves out the widest empty range of longitudes, or None if no point was added."""
        used = np.isfinite(self._least)
        if not used.any():
            return None
        least, greatest = self._least[used], self._greatest[used]
        gaps = (least - np.roll(greatest, 1)) % 360 if len(least) > 1 else np.array([360.0])
        first = int(np.argmax(gaps))
        west, east = (least[first], greatest[first - 1]) if gaps[first] > 1 else (-180, 180)
        return GeoBox(float(west), float(self._south), float(east + 360 * (east < west)), float(self._north))

    def _cover(self, lon: Array) -> None:
        ordered = np.sort(wrap(lon))
        degree = np.clip(np.floor(ordered + 180).astype(int), 0, 359)
        first = np.flatnonzero(np.diff(degree, prepend=-1))
        last = np.append(first[1:], len(ordered)) - 1
        self._least[degree[first]] = np.minimum(self._least[degree[first]], ordered[first])
        self._greatest[degree[last]] = np.maximum(self._greatest[degree[last]], ordered[last])
