"""An area as it lies on the map that it is drawn on, which may be in another CRS than the one under study."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...arrays import NOWHERE, Array, as_complex, as_pair
from ...contours.continuity import map_size
from ...errors import OffTheMap
from ...territory.surroundings import Surroundings
from ..cutting.map_edge import map_edge
from ..datum_shifts.routes import TwoWayShift
from ..ground.ground import Ground
from ..projectors.base_projector import Projector
from ..projectors.extents import Extent
from .area import Area

_FAR = 1.5e8  # metres: only a point at infinity lands farther out, such as the pole of PROJ's Mercator
_SHORT_OF_RIM = 2e-4  # of the picture, under a pixel: at an antipode itself, no measure has a value


class Scene:
    """An area on the map of `canvas`, over which the distortion of `study` is drawn.

    Longitudes and latitudes are on the datum of `study`. Points on the map are complex, x + iy, in `canvas`.
    """

    def __init__(
        self,
        study: Projector,
        canvas: Projector,
        extent: Extent | None,
        context: QgsCoordinateTransformContext,
        limit: Surroundings | None = None,
        ground: Ground | None = None,
        *,
        is_ended: bool = False,
    ) -> None:
        """`limit` is the region outside which nothing is drawn, if there is one.

        An endless map goes on to the extent, unless it `is_ended` where a whole one is.
        """
        self._is_endless = {study: bool(extent), canvas: bool(extent) and not is_ended}
        self.study, self.canvas, self._limit, self.ground = study, canvas, limit, ground
        self.area = Area(study, canvas, extent, context, limit.box if limit else study.domain)
        self.context = context
        #: The distortion at longitudes and latitudes, with the elevation factor if there is a ground.
        self.measure = ground.measure if ground else study.measure
        #: The datum shift from the datum of `study` to that of `canvas`.
        self.shift = TwoWayShift.between(study, canvas, context)

    @np.errstate(invalid="ignore")
    def draw(self, lon: Array, lat: Array) -> Array:
        """The places on the map of longitudes and latitudes, with NaN where either CRS cannot project them."""
        on_canvas = self.shift.there(lon, lat)
        x, y = self.canvas.place(*on_canvas)
        east, north = self.canvas.to_metres(x, y)
        shown = np.abs(east) + np.abs(north) < max(_FAR, 25 * self.canvas.ellipsoid.a)
        shown &= self._shows(self.canvas, *on_canvas)
        if self.study is not self.canvas:
            shown &= np.isfinite(self.study.place(lon, lat)[0]) & self._shows(self.study, lon, lat)
        if self._limit:
            shown &= self._limit.holds(lon, lat)
        return np.where(shown, as_complex(x, y), NOWHERE)

    def _shows(self, projector: Projector, lon: Array, lat: Array) -> Array | bool:
        """A mask that is false for places beyond a fold of a CRS's map, or beyond where an endless one is ended."""
        if projector.is_geographic or projector.domain or self._is_at_home(projector):
            return True
        region = map_edge(projector).region
        if not (region.folds if self._is_endless[projector] else region.is_limited):
            return True
        return region.may_show(as_complex(*as_pair(lon, lat)), is_endless=self._is_endless[projector])

    def _is_at_home(self, projector: Projector) -> bool:
        """True if the area lies within the region that a CRS is meant for, and so far from any end of its map."""
        home = projector.default_extent()
        return bool(home and not home.spans_world and home.holds(self.area.box))

    def draw_inside(self, lon: Array, lat: Array) -> Array:
        """The places on the map of longitudes and latitudes, with NaN also for those outside the area."""
        images, flat = self.draw(lon, lat), self.area.rectangle
        # Where the extent is the map's own, the images tell at no cost.
        is_own = flat and flat.projector is self.canvas
        return np.where(
            flat.contains(images.real, images.imag) if flat and is_own else self.area.covers(lon, lat), images, NOWHERE
        )

    def place(self, points: Array) -> Array:
        """The places on the map of points in the area's plane."""
        rim, flat = self.area.rim, self.area.rectangle
        if rim and flat:
            points = np.where(rim.encloses(points, _SHORT_OF_RIM * max(flat.width, flat.height)), points, NOWHERE)
        return points if self.is_flat or (rim and self.study is self.canvas) else self.draw(*self.area.locate(points))

    def place_inside(self, points: Array) -> Array:
        """The places on the map of points in the area's plane, with NaN for those outside the area."""
        images, mask = self.place(points), self.area.mask
        if self.area.rectangle or not mask:
            return images
        if mask.projector is self.canvas:
            return np.where(mask.contains(images.real, images.imag), images, NOWHERE)
        return np.where(mask.holds(points.real, points.imag), images, NOWHERE)

    @cached_property
    def is_flat(self) -> bool:
        """True if the area's plane is the map itself, with nothing missing from it."""
        rectangle = self.area.rectangle
        if not rectangle or rectangle.projector is not self.canvas or self.area.rim:
            return False
        if (
            self.study is self.canvas
            and not self._limit
            and (self._is_endless[self.canvas] or self._is_at_home(self.canvas))
        ):
            return True
        return bool(np.isfinite(self.draw(*self.area.shift.there(*rectangle.samples))).all())

    def require_map(self) -> None:
        if not np.isfinite(self._lattice[2]).any():
            raise OffTheMap(self.study.name)

    @cached_property
    def size(self) -> float:
        """The size of the drawing, in the map's units."""
        return map_size(self._lattice[2])

    @property
    def ground_area(self) -> float:
        """The rough area of the drawing on the ground, in square degrees of arc."""
        (_, lat, images), box = self._lattice, self.area.box
        return float(np.mean(np.isfinite(images) * np.cos(np.radians(lat)))) * box.width * box.height

    @cached_property
    def _lattice(self) -> tuple[Array, Array, Array]:
        lon, lat = self.area.box.lattice(20)
        return lon, lat, self.draw_inside(lon, lat)
