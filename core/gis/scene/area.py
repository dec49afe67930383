"""The part of the globe over which distortion is drawn."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...angles import wrap
from ...arrays import Array, Pair, identity
from ...errors import OffTheMap
from ...geobox import WORLD, GeoBox
from ...text import tr
from ..datum_shifts.routes import TwoWayShift
from ..projectors.antipode_rim import antipode_rim
from ..projectors.base_projector import Projector
from ..projectors.extents import Extent


class Area:
    """An extent in any CRS, as a part of the globe. Longitudes and latitudes are on the datum of `study`.

    The area has a plane of its own, whose points are complex: the extent's rectangle if all of it is on the map, or
    if the map ends at an antipode. Otherwise it is longitude + i·latitude, in which a world map's edges are exact.
    """

    def __init__(
        self,
        study: Projector,
        canvas: Projector,
        extent: Extent | None,
        context: QgsCoordinateTransformContext,
        domain: GeoBox | None,
    ) -> None:
        """The area is drawn on the map of `canvas`. `domain` is the box outside which nothing is, if there is one."""
        self.study, self.extent = study, extent
        frame = extent.projector if extent else study
        box = extent.box if extent else study.default_extent() or WORLD
        # So small a map would slip between the samples of a much larger extent.
        is_speck = bool(extent and domain and (box is None or box.height > 2 * domain.height))
        box = domain if is_speck else box
        if box is None:
            raise OffTheMap(frame.name)
        #: The area's bounding box on the extent's datum.
        self.frame_box = box
        #: The datum shift from the extent's datum to that of `study`.
        self.shift = TwoWayShift.between(frame, study, context)
        #: The extent, if its rectangle serves as the area's plane.
        self.rectangle = extent if extent and not frame.is_geographic and not is_speck and extent.is_on_map else None
        #: The rectangle that cuts the area out of `frame_box`.
        self.mask = extent if is_speck or not frame.is_geographic else None
        may_reach_rim = frame is canvas and not (self.rectangle or domain) and (extent or box == WORLD)
        #: The rim of the map, if it is an antipode and crosses the rectangle.
        self.rim = antipode_rim(frame) if may_reach_rim else None
        if self.rim:
            self.rectangle = self.rim.within(extent)
            if self.rectangle is None:
                raise OffTheMap(frame.name)

    @cached_property
    def box(self) -> GeoBox:
        """A box on the datum of `study` that holds the area, and may be larger."""
        box = self.frame_box
        if self.shift.there is identity:
            return box
        lon, lat = box.lattice(3)
        shifted_lon, shifted_lat = self.shift.there(lon, lat)
        shifts = np.nan_to_num(np.abs([wrap(shifted_lon - lon) * (np.abs(lat) < 90), shifted_lat - lat]))
        return box.widened(*(1.1 * shifts.max(axis=1)).tolist())

    @property
    def warning(self) -> str:
        """A warning if the area is wholly outside the CRS's area of use, or else an empty text."""
        meant = self.study.area_of_use
        if meant is None or meant.overlaps(self.box):
            return ""
        return tr("This area is outside the area of use of {crs}.").format(crs=self.study.name)

    def covers(self, lon: Array, lat: Array) -> Array:
        lon, lat = self.shift.back(lon, lat)
        inside = self.frame_box.contains(lon, lat)
        return inside & self.mask.holds(lon, lat) if self.mask else inside

    def locate(self, points: Array) -> Pair:
        """The longitudes and latitudes of points in the area's plane, in degrees."""
        if self.rim:
            return self.shift.there(*self.rim.locate(points))
        if self.rectangle:
            return self.shift.there(*self.rectangle.projector.locate(points.real, points.imag))
        return self.shift.there(points.real, np.clip(points.imag, -90, 90))
