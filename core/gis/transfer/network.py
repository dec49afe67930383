"""Moving one network onto another by Helmert's four constants, through geodesic polar coordinates."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...angles import wrap
from ...arrays import Array, Pair, as_complex
from ...ellipsoid import Ellipsoid
from ...errors import LabError
from ...fitting.degeneracy import THIN, refuse_coincident, refuse_too_few, width_over_length
from ...fitting.diagnosis import Diagnosis, diagnose
from ...fitting.fit_warnings import fit_warnings
from ...fitting.helmert import Similarity, similarity
from ...fitting.residuals import Residuals
from ...fitting.triangles import PiecewiseAffine
from ...geobox import BoxFinder
from ...options import Option
from ...text import mark, tr
from ..geometry.shapes import Shapes, line
from ..projectors.transforms import Geodesics

NO_TRIANGLES = mark(
    "The identical points are collinear, so they make no triangles. Add a point off their line, or "
    "fit the four constants alone."
)
_SETTLED = 1e-3  # metres: PROJ takes a point this near the centre for the centre, so the last step is made by hand
_STEPS = 20
_SEARCHES = 4

Place = tuple[float, float]  # longitude and latitude


class NetworkMethod(Option):
    """The METHOD of `fitnetwork`."""

    HELMERT = 0, mark("Helmert's four constants")
    PIECEWISE_AFFINE = 1, mark("Helmert, then affine within each triangle")


@dataclass(frozen=True, eq=False)
class Network:
    """The identical points on one ellipsoid, in degrees."""

    ellipsoid: Ellipsoid
    lon: Array
    lat: Array

    def part(self, numbers: Array) -> Network:
        return Network(self.ellipsoid, self.lon[numbers], self.lat[numbers])

    def on_plane(self, centre: Place) -> Array:
        """The points' geodesic polar coordinates about `centre`, as east + i·north in metres."""
        return as_complex(*Geodesics(self.ellipsoid, *centre).to_plane(self.lon, self.lat))

    def median(self) -> Place:
        """A place among most of the points, however far off the others are."""
        normals = np.cos(np.radians(self.lat)) * np.exp(1j * np.radians(self.lon))
        x, y, z = np.median([normals.real, normals.imag, np.sin(np.radians(self.lat))], axis=1)
        return math.degrees(math.atan2(y, x)), math.degrees(math.atan2(z, math.hypot(x, y)))


class NetworkFit:
    """The least squares fit of one network to another, called with longitudes and latitudes in degrees.

    Distances and azimuths from the centre are carried over, which is also the exact change of ellipsoid.
    """

    def __init__(
        self,
        ids: Sequence[str],
        source: Network,
        target: Network,
        centre: Place,
        method: NetworkMethod,
        *,
        centre_given: bool = True,
    ) -> None:
        """`centre_given` is false if the centre is the middle of the source points, which a blunder would move."""
        affine = method is NetworkMethod.PIECEWISE_AFFINE
        refuse_too_few(len(ids), 3 if affine else 2)
        self._to_plane = Geodesics(source.ellipsoid, *centre).to_plane
        start = as_complex(*self._to_plane(source.lon, source.lat))
        refuse_coincident(ids, start)
        refuse_coincident(ids, as_complex(*self._to_plane(target.lon, target.lat)))
        (lon_0, lat_0), end, self._factor = _settled(start, target, centre)
        self._to_globe = Geodesics(target.ellipsoid, lon_0, lat_0).to_globe

        #: The four constants: arc seconds, arc seconds, arc seconds clockwise, and a ratio less 1.
        self.d_lon, self.d_lat = 3600 * float(wrap(lon_0 - centre[0])), 3600 * (lat_0 - centre[1])
        self.d_azimuth, self.d_scale = -3600 * math.degrees(cmath.phase(self._factor)), abs(self._factor) - 1

        self._residual_field: PiecewiseAffine | None = None
        lon, lat = self(source.lon, source.lat)
        phi = np.radians(target.lat)
        east = np.radians(wrap(target.lon - lon)) * target.ellipsoid.parallel_radius(phi)
        vectors = as_complex(east, np.radians(target.lat - lat) * target.ellipsoid.meridian_radius(phi))
        diagnosis, rotation = _diagnosed(source, target, centre, centre_given)
        #: The residuals of the four constants, before any affine step.
        self.residuals = Residuals(ids, target.lon, target.lat, vectors, set(diagnosis.outliers))
        figures = replace(Similarity.of(start, end), rms=self.residuals.rms)
        self.warnings = list(fit_warnings(ids, figures, diagnosis, rotation=rotation))
        if affine:
            _refuse_collinear(start, start[diagnosis.pairs[0]])
            self._residual_field = PiecewiseAffine(start, _delaunay(start), end - self._factor * start)

    def __call__(self, lon: Array, lat: Array) -> Pair:
        start = as_complex(*self._to_plane(lon, lat))
        end = self._factor * start + (self._residual_field(start) if self._residual_field else 0)
        return self._to_globe(end.real, end.imag)


def _settled(start: Array, target: Network, centre: Place) -> tuple[Place, Array, complex]:
    """The new centre, about which the fit needs no translation; the targets on the plane about it; and the factor."""
    for _ in range(_STEPS):
        end = target.on_plane(centre)
        translation, factor = similarity(start, end)
        if abs(translation) < 1e-7:
            break
        centre = _stepped(target.ellipsoid, *centre, translation)
    return centre, end, factor


def _diagnosed(source: Network, target: Network, centre: Place, centre_given: bool) -> tuple[Diagnosis, float]:
    """What is wrong with the points, and the rotation of the good ones in degrees clockwise.

    The search is on the planes of the good points' own fit. A far blunder drags those of all the points out of shape.
    """
    old, new = source.median(), target.median()
    diagnosis = diagnose(source.on_plane(old), target.on_plane(new))
    for _ in range(_SEARCHES):
        if diagnosis.mirrored:
            break
        sources, targets = source.part(diagnosis.pairs[0]), target.part(diagnosis.pairs[1])
        box = BoxFinder().add(sources.lon, sources.lat).box()
        old = box.centre if box and diagnosis.outliers and not centre_given else centre
        new = _settled(sources.on_plane(old), targets, old)[0]
        before, diagnosis = diagnosis, diagnose(source.on_plane(old), target.on_plane(new))
        if np.array_equal(before.pairs, diagnosis.pairs):
            break
    rotation = -math.degrees(cmath.phase(diagnosis.reference.factor))
    # Near a pole a small translation changes every azimuth, by the convergence of the meridians.
    convergence = float(wrap(new[0] - old[0])) * math.sin(math.radians(old[1]))
    return diagnosis, min(rotation, float(wrap(rotation - convergence)), key=abs)


def _stepped(ellipsoid: Ellipsoid, lon: float, lat: float, step: complex) -> tuple[float, float]:
    if abs(step) > _SETTLED:
        lons, lats = Geodesics(ellipsoid, lon, lat).to_globe(np.array([step.real]), np.array([step.imag]))
        return float(lons[0]), float(lats[0])
    phi = math.radians(lat)
    east, north = (
        step.real / max(float(ellipsoid.parallel_radius(phi)), 1),
        step.imag / ellipsoid.meridian_radius(phi),
    )
    return lon + math.degrees(east), min(max(lat + math.degrees(north), -90), 90)


def _refuse_collinear(points: Array, good: Array) -> None:
    # One far blunder makes any network look thin, and is better named than refused.
    if max(width_over_length(points), width_over_length(good)) < THIN:
        raise LabError(tr(NO_TRIANGLES))


def _delaunay(points: Array) -> Array:
    """The Delaunay triangles by GEOS, as rows of three indices."""
    rings = Shapes([line(points).delaunayTriangulation()])
    number_of = {point: number for number, point in enumerate(points.tolist())}
    return np.array([number_of[point] for point in as_complex(rings.x, rings.y).tolist()]).reshape(-1, 4)[:, :3]
