"""What is to be drawn: the CRS under study, the area, and the map that it is drawn on."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...angles import wrap
from ...arrays import NOWHERE, Array, Pair, as_complex, identity
from ...contours.continuity import map_size
from ...contours.mesh import Mesh, fit_to_map
from ...distortion.measures import Distortion
from ...distortion.patches import ChebyshevPatch, sample_places
from ...errors import OffTheMap
from ...geobox import WORLD, GeoBox
from ...text import tr
from ..crs.extents import Extent
from ..crs.projectors import Projector
from ..crs.routes import datum_shift

_FAR = 1.5e8  # metres: only a point at infinity lands farther out, such as the pole of PROJ's Mercator
_PATCH_NODES, _PATCH_TOLERANCE = 12, 1e-10
_UNBOUNDED = 1.15  # half-circumferences from its centre, past which a whole map is cropped to one


class Scene:
    """Longitudes and latitudes are those of `study`. Points on the map are complex, x + iy, in `canvas`.

    The area is a plane of its own: the extent's rectangle if all of it is on the map, and otherwise
    longitude + i·latitude, in which the edges and corners of a world map are exact.
    """

    def __init__(
        self, study: Projector, canvas: Projector, extent: Extent | None, context: QgsCoordinateTransformContext
    ) -> None:
        self.study, self.canvas, self.extent = study, canvas, extent
        frame = extent.projector if extent else study
        box = extent.box if extent else study.default_extent() or WORLD
        # So small a map would slip between the samples of a much larger extent.
        is_speck = bool(extent and study.domain and (box is None or box.height > 2 * study.domain.height))
        box = study.domain if is_speck else box
        if box is None:
            raise OffTheMap(frame.name)
        self._frame_box = box
        self._from_frame, self._to_frame = (datum_shift(frame, study, context), datum_shift(study, frame, context))
        self.to_canvas, self.from_canvas = (datum_shift(study, canvas, context), datum_shift(canvas, study, context))
        self._mask = _crop(study, box) if extent is None else extent if is_speck or not frame.is_geographic else None
        self._rectangle = extent if extent and not frame.is_geographic and not is_speck and extent.is_on_map else None

    @cached_property
    def box(self) -> GeoBox:
        """It holds the area, and may be larger."""
        box = self._frame_box
        if self._from_frame is identity:
            return box
        lon, lat = box.lattice(3)
        shifted_lon, shifted_lat = self._from_frame(lon, lat)
        shifts = np.nan_to_num(np.abs([wrap(shifted_lon - lon) * (np.abs(lat) < 90), shifted_lat - lat]))
        return box.widened(*(1.1 * shifts.max(axis=1)).tolist())

    @property
    def warning(self) -> str:
        """Says so if the area is wholly outside the one that the CRS is meant for."""
        meant = self.study.area_of_use
        if meant is None or meant.overlaps(self.box):
            return ""
        return tr("This area is outside the area of use of {crs}.").format(crs=self.study.name)

    def share_within(self, box: GeoBox) -> float:
        """Roughly how much of the area lies in `box`."""
        lon, lat, images = self._lattice
        weights = np.isfinite(images) * np.cos(np.radians(lat))
        return float(weights @ box.contains(lon, lat) / (weights.sum() or 1))

    def require_ground(self) -> None:
        if not np.isfinite(self._lattice[2]).any():
            raise OffTheMap(self.study.name)

    def covers(self, lon: Array, lat: Array) -> Array:
        lon, lat = self._to_frame(lon, lat)
        inside = self._frame_box.contains(lon, lat)
        return inside & self._mask.holds(lon, lat) if self._mask else inside

    @np.errstate(invalid="ignore")
    def draw(self, lon: Array, lat: Array) -> Array:
        """Where points are on the map. NaN for those that either CRS has no place for."""
        on_canvas = self.to_canvas(lon, lat)
        x, y = self.canvas.place(*on_canvas)
        east, north = self.canvas.to_metres(x, y)
        shown = np.abs(east) + np.abs(north) < max(_FAR, 25 * self.canvas.ellipsoid.a)
        shown &= ~self.canvas.is_hidden(*on_canvas)
        if self.study is not self.canvas:
            shown &= np.isfinite(self.study.place(lon, lat)[0]) & ~self.study.is_hidden(lon, lat)
        return np.where(shown, as_complex(x, y), NOWHERE)

    def draw_inside(self, lon: Array, lat: Array) -> Array:
        return np.where(self.covers(lon, lat), self.draw(lon, lat), NOWHERE)

    def locate(self, points: Array) -> Pair:
        """Points of the area's plane as longitudes and latitudes."""
        if self._rectangle:
            return self._from_frame(*self._rectangle.projector.locate(points.real, points.imag))
        return self._from_frame(points.real, np.clip(points.imag, -90, 90))

    def place(self, points: Array) -> Array:
        """Points of the area's plane on the map."""
        return points if self.is_flat else self.draw(*self.locate(points))

    def measure(self, points: Array) -> Distortion:
        flat = self._rectangle
        if flat and self._patch:
            shares = as_complex((points.real - flat.left) / flat.width, (points.imag - flat.bottom) / flat.height)
            return Distortion(self._patch.at(2 * shares - 1 - 1j))
        return self.study.measure(*self.locate(points))

    @cached_property
    def _patch(self) -> ChebyshevPatch | None:
        """On a regional map, two hundred true values give all the others."""
        flat, shares = self._rectangle, (sample_places(_PATCH_NODES) + 1 + 1j) / 2
        if flat is None:
            return None
        points = as_complex(flat.left + shares.real * flat.width, flat.bottom + shares.imag * flat.height)
        return ChebyshevPatch.fitted(
            np.array(self.study.measure(*self.locate(points)).jacobian), _PATCH_NODES, _PATCH_TOLERANCE
        )

    def mesh(self, cells: int, rim_halvings: int = 0) -> Mesh:
        """Triangles over the area, about `cells` to a side."""
        flat = self._rectangle
        if flat:
            mesh = Mesh.over_rectangle(
                self.place, complex(flat.left, flat.bottom), complex(flat.right, flat.top), cells
            )
        else:
            mesh = Mesh.over_box(self._place_inside, self._frame_box, cells)
        if not self.is_flat:
            mesh = fit_to_map(mesh, self._place_inside, rim_halvings)
        if not len(mesh.triangles):
            raise OffTheMap(self.study.name)
        return mesh

    def ground_areas(self, mesh: Mesh) -> Array:
        """The weight of each node in a statistic."""
        return mesh.node_areas() * (1 if self._rectangle else np.cos(np.radians(mesh.points.imag)))

    @cached_property
    def _lattice(self) -> tuple[Array, Array, Array]:
        lon, lat = self.box.lattice(20)
        return lon, lat, self.draw_inside(lon, lat)

    @property
    def size(self) -> float:
        """The size of the drawing, in the map's units."""
        return map_size(self._lattice[2])

    @property
    def ground_area(self) -> float:
        """Roughly, in square degrees of arc."""
        _, lat, images = self._lattice
        return float(np.mean(np.isfinite(images) * np.cos(np.radians(lat)))) * self.box.width * self.box.height

    @cached_property
    def is_flat(self) -> bool:
        """Whether the area's plane is the map itself, with nothing missing from it."""
        if not self._rectangle or self._rectangle.projector is not self.canvas:
            return False
        if self.study is self.canvas:
            return True
        return bool(np.isfinite(self.draw(*self._from_frame(*self._rectangle.samples))).all())

    def _place_inside(self, points: Array) -> Array:
        images = self.place(points)
        if self._rectangle or not self._mask:
            return images
        if self._mask.projector is self.canvas:
            return np.where(self._mask.contains(images.real, images.imag), images, NOWHERE)
        return np.where(self._mask.holds(points.real, points.imag), images, NOWHERE)


def _crop(study: Projector, box: GeoBox) -> Extent | None:
    """The rectangle to which a map that runs off to infinity is cropped, as Mercator's is to a square."""
    lon, lat = box.lattice(37)
    images = np.array(study.place(lon, np.clip(lat, -89.9, 89.9)))
    images = images[:, np.isfinite(images[0])]
    if study.is_geographic or not images.size:
        return None
    reach = float(np.abs(study.from_metres(np.array(np.pi * study.ellipsoid.a), np.array(0.0))).max())
    centre = np.median(images, axis=1)
    endless = np.abs(images - centre[:, None]).max(axis=1) > _UNBOUNDED * reach
    half = np.where(endless, reach, 10 * reach)
    return Extent(study, *(centre - half).tolist(), *(centre + half).tolist()) if endless.any() else None
