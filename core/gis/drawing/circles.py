"""The images of geodesic circles: what a projection does to a disc of finite size."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...arrays import NOWHERE, Array, as_complex
from ...contours.continuity import may_be_torn
from ...cutting.edge_kinds import EdgeKind
from ...cutting.paths import encloses
from ...distortion.indicatrix import heading, unit_circle
from ...ellipsoid import Ellipsoid
from ...errors import ParameterError
from ...progress import Progress
from ...text import tr
from ..cutting.cutter import Cutter
from ..cutting.parts_wkb import polygons_of
from ..geometry.shapes import area_within, polygon
from ..layers.tables import Table
from ..projector import projector_of
from ..projectors.transforms import Geodesics
from ..scene.scene import Scene
from .tissot import VERTICES, Indicatrices

_TOLERANCE = 2e-3  # of the radius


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
        for index in row:
            progress(index / len(at))
            images = _images(scene, at.lon[index] + ring_lon, ring_lat)
            size = float(np.fmax.reduce(np.abs(images - images[0]), initial=0))
            with np.errstate(invalid="ignore"):
                torn = may_be_torn(images[:-2:2], images[1::2], images[2::2], 10 * size).any()
            whole = (
                np.isfinite(images).all()
                and not torn
                and encloses(images, _images(scene, at.lon[[index]], at.lat[[index]]))[0]
            )
            rings = [images[::2]] if whole else _parted(scene, at.lon[index] + ring_lon, ring_lat, at.radius)
            yield area_within([_moved(scene, at, index, boundary) for boundary in rings])


def _images(scene: Scene, lon: Array, lat: Array) -> Array:
    return np.where(scene.study.is_hidden(lon, lat), NOWHERE, as_complex(*scene.study.forward(lon, lat)))


def _parted(scene: Scene, lon: Array, lat: Array, radius: float) -> list[Array]:
    """The rings, in metres, of a disc that a cut or an edge runs through, or that holds a singular point."""
    study = scene.study
    globe = projector_of(study.base)
    cutter = Cutter(globe, study, scene.context, _TOLERANCE * radius, None, EdgeKind.GEODESIC, is_endless=True)
    (cut,) = cutter.cut([polygon(as_complex(*globe.place(lon, lat)))])
    return [as_complex(*study.to_metres(*ring.T)) for rings in polygons_of(cut.geometry) for ring in rings]


def _moved(scene: Scene, at: Indicatrices, index: int, images: Array) -> Array:
    if scene.study is scene.canvas and at.exaggeration == 1:
        return as_complex(*scene.canvas.from_metres(images.real, images.imag))
    part = slice(index, index + 1)
    measured = at.measured.take(part)
    major = heading(measured.jacobian, measured["principal_azimuth"])
    along_axes = (images - _images(scene, at.lon[part], at.lat[part])) * np.abs(major) / major
    undistorted = along_axes.real / measured["scale_max"] + 1j * along_axes.imag / measured["scale_min"]
    return at.on_map(part, at.ellipses.take(part).stretch(undistorted))[0]
