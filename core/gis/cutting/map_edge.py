"""Where the map of a CRS ends. Everything that cuts a shape, or asks whether one needs it, starts here."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import ClassVar

import numpy as np

from ...arrays import Array, as_complex
from ...cutting.outline import find_outline
from ...cutting.paths import as_rows, points_of, ring_area
from ...cutting.region import END_SCALE, MapRegion
from ...cutting.resampling import SKETCH, Precision
from ...errors import OffTheMap
from ...geobox import WORLD
from ..geometry.shapes import area_within
from ..projectors.antipode_rim import antipode_rim
from ..projectors.base_projector import Projector
from ..projectors.extents import Extent
from ..projectors.projector_cache import per_projector

#: The usual tolerance, as a share of the diagonal of what is drawn.
USUAL_TOLERANCE = 1e-5
_FINEST_OUTLINE = 3e-8  # of the map's size, a metre on a world map
_SCALE_IN_EXTENT = 1e4  # an endless map that is kept to an extent goes on so far, Mercator's to 89.994°
_FINER_RIM = 8  # times the tolerance of shapes: round an antipode, a thin rim of the map is much land
_DOMAIN_MARGIN = 0.05
_REACHES = (180.0, 70.0, 45.0, 25.0)  # degrees from the centre, to which a map that overlaps itself is kept in turn
_OVERLAP = 0.01  # of the area. Gauss's sphere overlaps itself by less, along its far meridian
_SETTLED = 0.02  # of the tolerance
_MOST_OUTLINES = 4
_FILLED = 0.02  # of the square on the map's diagonal: a ring of less area is not its outline


class MapEdge:
    """The part of the globe that a CRS shows, and the outline of its map.

    Places are longitude + i·latitude on the CRS's datum, and points on the map are x + iy.
    """

    #: The rough outline that was found last, of any map. The next frame of a drag mostly has the same.
    _last_sketch: ClassVar[Array | None] = None

    def __init__(self, projector: Projector, end_scale: float = END_SCALE, known_reach: float | None = None) -> None:
        self.projector, domain, home = projector, projector.domain, projector.default_extent()
        box = domain.widened(_DOMAIN_MARGIN * domain.width, _DOMAIN_MARGIN * domain.height) if domain else WORLD
        centre = complex(*home.centre) if home and not home.spans_world else None
        self._outlines: dict[Precision, Array] = {}
        for reach in _REACHES if known_reach is None else (known_reach,):
            self.reach = reach
            self.region = MapRegion(
                lambda places: as_complex(*projector.place(places.real, places.imag)),
                lambda places: projector.is_hidden(places.real, places.imag),
                projector.ellipsoid.a / projector.unit,
                box,
                centre,
                end_scale,
                runs_wild=projector.runs_wild,
                reach=reach,
            )
            if not self.region.probes[0].size:
                raise OffTheMap(projector.name)
            if known_reach or not (self.region.turns_over and self._overlaps()):
                break

    def precision(self, tolerance: float | None = None, extent: Extent | None = None) -> Precision:
        """The precision for a tolerance in metres on the map, within an extent of it. None suits the whole map."""
        size, projector = self.region.size, self.projector
        window = (complex(extent.left, extent.bottom), complex(extent.right, extent.top)) if extent else None
        degree = math.radians(projector.ellipsoid.a / projector.unit * self.region.scale)
        return Precision.on_map(
            tolerance / projector.unit if tolerance else USUAL_TOLERANCE * size, size, degree, window
        )

    def outline(self, precision: Precision | None = None) -> Array:
        """The closed ring round the map."""
        usual = self.precision()
        wanted = max((precision or usual).tolerance, _FINEST_OUTLINE * usual.size)
        # Tolerances are rounded down by powers of 4, so that the layers of a map share one outline.
        tolerance = usual.tolerance * 4 ** math.floor(math.log(wanted / usual.tolerance, 4) + 0.25)
        key = self.precision(tolerance * self.projector.unit)
        key = replace(key, window=precision.window) if precision and wanted < usual.tolerance else key
        ring = self._outlines.get(key)
        if ring is None:
            ring = self._found(key)
            self._outlines = dict([*self._outlines.items(), (key, ring)][-_MOST_OUTLINES:])
        return ring

    def settle(self, vertices: Array, precision: Precision) -> None:
        """Moves the vertices that a search left just short of a geographic map's sides exactly onto them."""
        limits = np.abs(self.projector.from_metres(*np.array([np.pi, np.pi / 2]) * self.projector.ellipsoid.a)).round(9)
        is_near = np.abs(np.abs(vertices[:, :2]) - limits) < _SETTLED * precision.tolerance
        vertices[:, :2] = np.where(is_near, np.copysign(limits, vertices[:, :2]), vertices[:, :2])

    def _overlaps(self) -> bool:
        """True if the map lies over itself without a fold between, as a series does far from its meridian."""
        sketch = self.precision(2 * SKETCH * self.region.size * self.projector.unit)
        ring = find_outline(self.region.place, self.region.box, sketch)
        area = area_within([ring])
        return area.isEmpty() or abs(abs(ring_area(ring)) / area.area() - 1) > _OVERLAP

    def _found(self, precision: Precision) -> Array:
        def is_outline(ring: Array) -> bool:
            return len(ring) > 3 and abs(ring_area(ring)) > _FILLED * precision.size**2

        rim = antipode_rim(self.projector) if not self.region.is_limited and self.region.roughness.is_seamless else None
        if rim:
            return rim.ring(precision.tolerance / _FINER_RIM)
        is_sketch = precision.tolerance > SKETCH * precision.size
        ring = find_outline(self.region.place, self.region.box, precision, MapEdge._last_sketch if is_sketch else None)
        if not is_outline(ring):
            raise OffTheMap(self.projector.name)
        if is_sketch:
            MapEdge._last_sketch = ring
        if self.projector.is_geographic:
            ring = as_rows(ring)
            self.settle(ring, precision)
            ring = points_of(ring)
        return ring[np.append(True, np.diff(ring) != 0)]


@per_projector
def map_edge(projector: Projector) -> MapEdge:
    """The edge of a CRS's whole map. One that runs to infinity ends where its scale passes 12."""
    return MapEdge(projector)


@per_projector
def extended_map_edge(projector: Projector) -> MapEdge:
    """The edge of a map that an extent will end, and which therefore goes on towards any infinity."""
    whole = map_edge(projector)
    return MapEdge(projector, _SCALE_IN_EXTENT, whole.reach) if whole.region.is_limited else whole
