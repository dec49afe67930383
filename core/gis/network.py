"""Moving one network onto another by Helmert's four constants, through geodesic polar coordinates."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..angles import wrap
from ..arrays import Array, Pair, as_complex
from ..ellipsoid import Ellipsoid
from ..errors import LabError
from ..text import tr
from ..transfer.helmert import outliers, similarity
from ..transfer.triangles import Spreader
from .shapes import Shapes, line
from .transforms import Geodesics

_COINCIDENT = 1e-3  # metres
_THIN = 0.01  # a network's width over its length, below which its triangles are slivers
_SETTLED = 1e-3  # metres: PROJ takes a point this near the centre for the centre, so the last step is made by hand
_STEPS = 20


@dataclass(frozen=True, eq=False)
class Network:
    """The identical points on one ellipsoid, in degrees."""

    ellipsoid: Ellipsoid
    lon: Array
    lat: Array


class NetworkFit:
    """Distances and azimuths from the centre are carried over, which is also the exact change of ellipsoid."""

    def __init__(
        self, ids: Sequence[str], source: Network, target: Network, centre: tuple[float, float], *, affine: bool
    ) -> None:
        least = 3 if affine else 2
        if len(ids) < least:
            text = tr("Too few identical points: this method needs at least {least}, and the layers share {count}.")
            raise LabError(text.format(least=least, count=len(ids)))
        self._to_plane = Geodesics(source.ellipsoid, *centre).to_plane
        start = as_complex(*self._to_plane(source.lon, source.lat))
        _refuse_coincident(ids, start)
        _refuse_coincident(ids, as_complex(*self._to_plane(target.lon, target.lat)))
        lon_0, lat_0 = centre
        for _ in range(_STEPS):
            end = as_complex(*Geodesics(target.ellipsoid, lon_0, lat_0).to_plane(target.lon, target.lat))
            shift, self._factor = similarity(start, end)
            if abs(shift) < 1e-7:
                break
            lon_0, lat_0 = _stepped(target.ellipsoid, lon_0, lat_0, shift)
        self._to_globe = Geodesics(target.ellipsoid, lon_0, lat_0).to_globe

        #: The four constants: arc seconds, arc seconds, arc seconds clockwise, and a ratio less 1.
        self.d_lon, self.d_lat = 3600 * float(wrap(lon_0 - centre[0])), 3600 * (lat_0 - centre[1])
        self.d_azimuth, self.d_scale = -3600 * math.degrees(cmath.phase(self._factor)), abs(self._factor) - 1

        self._spread: Spreader | None = None
        lon, lat = self(source.lon, source.lat)
        phi = np.radians(target.lat)
        east = np.radians(wrap(target.lon - lon)) * target.ellipsoid.parallel_radius(phi)
        #: Target less fitted after the four constants, as east + i·north in metres.
        self.residuals = as_complex(east, np.radians(target.lat - lat) * target.ellipsoid.meridian_radius(phi))
        self.rms = float(np.sqrt(np.mean(np.abs(self.residuals) ** 2)))
        self.outliers = outliers(start, end)
        if affine:
            self._spread = Spreader(start, _delaunay(start), end - self._factor * start)

    def __call__(self, lon: Array, lat: Array) -> Pair:
        start = as_complex(*self._to_plane(lon, lat))
        end = self._factor * start + (self._spread(start) if self._spread else 0)
        return self._to_globe(end.real, end.imag)


def _stepped(ellipsoid: Ellipsoid, lon: float, lat: float, step: complex) -> tuple[float, float]:
    if abs(step) > _SETTLED:
        lons, lats = Geodesics(ellipsoid, lon, lat).to_globe(np.array([step.real]), np.array([step.imag]))
        return float(lons[0]), float(lats[0])
    phi = math.radians(lat)
    east, north = (step.real / max(ellipsoid.parallel_radius(phi), 1), step.imag / ellipsoid.meridian_radius(phi))
    return lon + math.degrees(east), min(max(lat + math.degrees(north), -90), 90)


def _refuse_coincident(ids: Sequence[str], points: Array) -> None:
    # Along a slanting line, two points at one place are neighbours and others hardly ever come between.
    order = np.argsort((points * cmath.rect(1, 0.7)).real)
    close = np.flatnonzero(np.abs(np.diff(points[order])) < _COINCIDENT)
    if close.size:
        first, second = sorted(ids[number] for number in order[close[0] : close[0] + 2])
        text = tr("The identical points “{first}” and “{second}” are coincident. Remove one of them.")
        raise LabError(text.format(first=first, second=second))


def _delaunay(points: Array) -> Array:
    centred = points - points.mean()
    length, width = np.linalg.svd([centred.real, centred.imag], compute_uv=False)
    if width < _THIN * length:
        raise LabError(
            tr(
                "The identical points are collinear, so they make no triangles. Add a point off their line, or "
                "fit the four constants alone."
            )
        )
    rings = Shapes([line(points).delaunayTriangulation()])
    number_of = {point: number for number, point in enumerate(points.tolist())}
    return np.array([number_of[point] for point in as_complex(rings.x, rings.y).tolist()]).reshape(-1, 4)[:, :3]
