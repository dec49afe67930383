"""The geometries of a layer, or of a sketch, reduced between a CRS's grid, its ellipsoid and the ground."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import repeat

import numpy as np
from qgis.core import QgsCurve, QgsCurvePolygon, QgsGeometry, QgsWkbTypes

from ...angles import wrap
from ...arrays import NOWHERE, Array, Pair, as_complex
from ...progress import Progress, unwatched
from ...reduction.chords import MapGrid
from ...reduction.features import Reduction, Vertices
from ...reduction.ground_lengths import EllipsoidalHeights
from ...reduction.stroked_arcs import area_beyond_chords
from ...solvers import newton_inverse
from ..geometry.shapes import Shapes, from_wkb
from ..projectors.base_projector import Projector
from .drawn_edges import DrawnEdges
from .dxf_arcs import FINE_STEP

_EXACT = 5e-8  # metres by which a round trip misses through rounding alone
_POLISH_STEPS = 2
_ROUNDING = 1e-14  # of a coordinate


def has_grid(crs: Projector) -> bool:
    """True if a CRS is projected, and so has grid lengths and bearings."""
    return not (crs.is_geographic or crs.crs.isGeographic())


def reduce_shapes(
    shapes: Shapes,
    count: int,
    places: Pair,
    own: Projector,
    study: Projector,
    terrain: EllipsoidalHeights | None = None,
    progress: Progress = unwatched,
) -> Reduction:
    """The reduction of `count` geometries in `own`, whose vertices have these `places` on the datum of `study`."""
    (lon, lat), drawn = places, DrawnEdges.of(shapes, count, own, places[0])
    if own.datum == study.datum:
        x, y = drawn.points.real, drawn.points.imag
        lon, lat = _polished(own, x, y, places if np.array_equal(x, shapes.x) else own.locate(x, y))
    grid, points = None, np.full(lon.shape, NOWHERE)
    if has_grid(study):
        grid = MapGrid(study.forward, lambda east, north: _inverse(study, east, north), study.measure)
        if own is study:
            points = np.where(np.isnan(lon), NOWHERE, as_complex(*own.to_metres(shapes.x, shapes.y)))
        else:
            points = np.where(study.is_hidden(lon, lat), NOWHERE, as_complex(*study.forward(lon, lat)))
    vertices, spans = Vertices(lon, lat, points), drawn.spans_as_read()[0]
    return Reduction(study.ellipsoid, drawn.edges, vertices, grid, terrain, progress, spans)


def arc_factors(geometries: Sequence[QgsGeometry], true_shapes: Iterable[QgsGeometry | None] | None = None) -> Array:
    """The true length and area of each geometry over those of its chords, as two rows.

    `true_shapes` has, for each geometry that arrived as chords, the one with its arcs, and otherwise None.
    """
    factors = np.ones((2, len(geometries)))
    for number, (geometry, true_shape) in enumerate(zip(geometries, true_shapes or repeat(None))):
        if true_shape is not None or has_arcs(geometry):
            centre, straight = geometry.boundingBox().center(), QgsGeometry(geometry.constGet().segmentize())
            curved = QgsGeometry(geometry if true_shape is None else true_shape)
            for shape in (curved, straight):
                shape.translate(-centre.x(), -centre.y())  # older QGIS loses a small area among large coordinates
            true, short = (np.array(_sizes(shape)) for shape in (curved, straight))
            if true_shape is not None and true[1]:
                true[1] += _area_beyond_chords(curved)
            factors[short > 0, number] = true[short > 0] / short[short > 0]
    return factors


def has_arcs(geometry: QgsGeometry) -> bool:
    return not geometry.isEmpty() and bool(geometry.constGet().hasCurvedSegments())


def is_invalid_polygon(geometry: QgsGeometry) -> bool:
    is_polygon = geometry.type() == QgsWkbTypes.GeometryType.PolygonGeometry
    if not is_polygon or geometry.isEmpty() or geometry.isGeosValid():
        return False
    # GDAL ends a DXF's arc a rounding error past its vertex, which makes a spike of no consequence.
    tidied, box = from_wkb(geometry.asWkb()), geometry.boundingBox()  # a copy would remember that it was invalid
    tidied.removeDuplicateNodes(_ROUNDING * max(abs(box.center().x()), abs(box.center().y()), box.width()))
    return not tidied.isGeosValid()


def _sizes(geometry: QgsGeometry) -> tuple[float, float]:
    length = area = 0.0
    for part in geometry.constParts():
        if part.dimension() == 2:
            holes = map(part.interiorRing, range(part.numInteriorRings()))
            length, area = length + part.perimeter(), area + _enclosed(part.exteriorRing()) - sum(map(_enclosed, holes))
        else:
            length += part.length()
    return length, area


def _area_beyond_chords(polygon: QgsGeometry) -> float:
    shapes = Shapes([polygon])
    rings = np.split(as_complex(shapes.x, shapes.y), np.flatnonzero(~shapes.joined) + 1)
    roles = shapes.roles[np.unique(shapes.run)]
    return float(sum(role * area_beyond_chords(ring, np.radians(FINE_STEP)) for role, ring in zip(roles, rings)))


def _enclosed(ring: QgsCurve | None) -> float:
    if ring is None:
        return 0.0
    if ring.numPoints() == 3 and ring.hasCurvedSegments():  # a whole circle, to which QGIS gives no area
        return float(ring.length() ** 2 / (4 * np.pi))
    inside = QgsCurvePolygon()
    inside.setExteriorRing(ring.clone())
    return float(inside.area())


def _inverse(crs: Projector, east: Array, north: Array) -> Pair:
    x, y = crs.from_metres(east, north)
    return _polished(crs, x, y, crs.locate(x, y)) if x.size else (x, y)


@np.errstate(invalid="ignore")
def _polished(crs: Projector, x: Array, y: Array, places: Pair) -> Pair:
    """The `places` of points, refined by Newton's method.

    Some of PROJ's inverses miss by a millimetre, which on a short edge is many ppm.
    """
    if crs.is_geographic or not x.size:
        return places

    def miss(which: Array, lon: Array, lat: Array) -> Array:
        return np.abs(as_complex(*crs.place(lon, lat)) - as_complex(x[which], y[which])) * crs.unit

    lon, lat = (np.array(degrees) for degrees in places)
    before = miss(np.arange(x.size), lon, lat)
    rough = np.flatnonzero(before > _EXACT)
    if rough.size:
        new_lon, new_lat = newton_inverse(crs.place, x[rough], y[rough], (lon[rough], lat[rough]), _POLISH_STEPS)
        is_better = miss(rough, new_lon, new_lat) < before[rough]
        lon[rough[is_better]], lat[rough[is_better]] = wrap(new_lon[is_better]), new_lat[is_better]
    return lon, lat
