"""The images of geodesic circles: what a projection does to a disc of finite size."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...arrays import NOWHERE, Array, as_complex
from ...contours.continuity import may_be_torn
from ...contours.fitting import fit_to_map
from ...contours.mesh import Mesh, outline
from ...distortion.indicatrix import heading, unit_circle
from ...ellipsoid import Ellipsoid
from ...errors import ParameterError
from ...geobox import GeoBox
from ...progress import Progress
from ...text import tr
from ..geometry.shapes import area_within
from ..layers.tables import Table
from ..projectors.transforms import Geodesics
from ..scene.scene import Scene
from .tissot import VERTICES, Indicatrices

_CELLS = 24


def check_circle_radius(radius: float | None, ellipsoid: Ellipsoid) -> None:
    """Refuses a radius, in metres, of more than about a quarter of a meridian."""
    quarter = np.pi / 2 * ellipsoid.b
    if (radius or 0) > quarter:
        allowed = tr("a geodesic circle can have a radius of at most {limit} m").format(limit=int(quarter))
        raise ParameterError("RADIUS", radius, allowed)


def circle_images(at: Indicatrices, progress: Progress) -> Table:
    """The images of geodesic circles in place of the ellipses. A cut may part one into several polygons."""
    return at.with_measures(_shapes(at.scene, at, unit_circle(VERTICES), progress), QgsWkbTypes.Type.MultiPolygon)


def _shapes(scene: Scene, at: Indicatrices, ring: Array, progress: Progress) -> Iterator[QgsGeometry]:
    """Yields a shape for each centre. On another map, or exaggerated, it is moved and stretched but not reprojected."""
    # Twice the vertices, so that every edge has its midpoint.
    ring = np.append(np.column_stack([ring[:-1], np.sqrt(ring[1]) * ring[:-1]]).ravel(), ring[0])
    for lat, row in groupby(range(len(at)), at.lat.tolist().__getitem__):
        # Circles on one parallel differ only in longitude.
        ground = Geodesics(scene.study.ellipsoid, 0, lat)
        ring_lon, ring_lat = ground.to_globe(at.radius * ring.real, at.radius * ring.imag)
        box = _box_round(ground, ring_lon, ring_lat, at.radius)
        for index in row:
            progress(index / len(at))
            images = _images(scene, at.lon[index] + ring_lon, ring_lat)
            size = float(np.nanmax(np.abs(images - images[0]), initial=0))
            with np.errstate(invalid="ignore"):
                torn = may_be_torn(images[:-2:2], images[1::2], images[2::2], 10 * size).any()
            whole = np.isfinite(images).all() and not torn
            rings = [images[::2]] if whole else _parted(scene, ground, box, at.lon[index], at.radius)
            yield area_within([_moved(scene, at, index, boundary) for boundary in rings])


def _images(scene: Scene, lon: Array, lat: Array) -> Array:
    return np.where(scene.study.is_hidden(lon, lat), NOWHERE, as_complex(*scene.study.forward(lon, lat)))


def _parted(scene: Scene, ground: Geodesics, box: GeoBox, centre_lon: float, radius: float) -> list[Array]:
    """The rings of a disc that a cut or an edge runs through. `ground` and `box` have its centre on meridian 0."""
    to_plane = ground.to_plane

    def place(points: Array) -> Array:
        lon, lat = points.real, np.clip(points.imag, -90, 90)
        with np.errstate(invalid="ignore"):
            return np.where(np.hypot(*to_plane(lon, lat)) <= radius, _images(scene, centre_lon + lon, lat), NOWHERE)

    return outline(fit_to_map(Mesh.over_box(place, box, _CELLS), place, rim_halvings=2))


def _box_round(ground: Geodesics, lon: Array, lat: Array, radius: float) -> GeoBox:
    has_south, has_north = np.hypot(*ground.to_plane(np.zeros(2), np.array([-90.0, 90.0]))) <= radius
    half_width = 180 if has_south or has_north else float(lon.max())
    box = GeoBox(-half_width, -90 if has_south else float(lat.min()), half_width, 90 if has_north else float(lat.max()))
    return box.widened(box.width / 50, box.height / 50)


def _moved(scene: Scene, at: Indicatrices, index: int, images: Array) -> Array:
    if scene.study is scene.canvas and at.exaggeration == 1:
        return as_complex(*scene.canvas.from_metres(images.real, images.imag))
    part = slice(index, index + 1)
    measured = at.measured.take(part)
    major = heading(measured.jacobian, measured["principal_azimuth"])
    along_axes = (images - _images(scene, at.lon[part], at.lat[part])) * np.abs(major) / major
    undistorted = along_axes.real / measured["scale_max"] + 1j * along_axes.imag / measured["scale_min"]
    return at.on_map(part, at.ellipses.take(part).stretch(undistorted))[0]
