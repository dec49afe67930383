"""Geometries as arrays, and arrays as geometries, by way of WKB."""

from __future__ import annotations

import struct
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes
from qgis.PyQt.QtCore import QByteArray

from ...arrays import Array, Pair, as_complex

_POINT, _LINE, _POLYGON, _MULTI_LINE, _MULTI_POLYGON, _TRIANGLE = 1, 2, 3, 5, 6, 17
_CURVES = range(8, 15)
_HAS_Z = 0x80000000  # the flag of the old "2.5D" types
_NAN_TAILS = (b"\xf8\x7f", b"\xf8\xff")  # how the x of an empty point ends
_HEADER = struct.Struct("<BII")
_COUNT = struct.Struct("<I")


class Shapes:
    """The vertices of a batch of geometries as two arrays. Z, M and the structure ride along untouched."""

    def __init__(self, geometries: Sequence[QgsGeometry]) -> None:
        blobs = [geometry.asWkb().data() for geometry in geometries]
        runs: list[int] = []
        for number, blob in enumerate(blobs):
            if blob and not _walk(blob, number, runs):
                blobs[number] = QgsGeometry(geometries[number].constGet().segmentize()).asWkb().data()
                _walk(blobs[number], number, runs)
        self._bytes = bytearray().join(blobs)
        # Offsets in bytes need 64 bits, which is more than `int` means to numpy 1 on Windows.
        self._sizes = np.fromiter(map(len, blobs), np.int64, len(blobs))
        self._starts = np.cumsum(self._sizes) - self._sizes
        #: `roles` has, for each run, 1 for an outer ring, −1 for a hole, and 0 for a line or a point.
        self._owners, first, self._counts, strides, self.roles = np.array(runs, np.int64).reshape(-1, 5).T
        first = first + self._starts[self._owners] - strides * (np.cumsum(self._counts) - self._counts)
        self._offsets = np.repeat(strides, self._counts)
        self._offsets *= np.arange(len(self._offsets))
        self._offsets += np.repeat(first, self._counts)
        # Every byte is taken for the start of a point, so that those at any offset can be picked at once.
        self._points: Array = np.ndarray((max(len(self._bytes) - 15, 0),), "<c16", self._bytes, 0, (1,))
        points = self._points[self._offsets]
        self.x, self.y = points.real, points.imag

    @property
    def z(self) -> Array:
        """The Z of each vertex, or NaN where its geometry has none."""
        return self._ordinate(self._has_z, 16)

    @property
    def m(self) -> Array:
        """The M of each vertex, or NaN where its geometry has none."""
        return self._ordinate((self._codes & _HAS_Z == 0) & (self._codes >= 2000), 16 + 8 * self._has_z)

    @cached_property
    def _codes(self) -> Array:
        """The WKB type of each vertex's geometry."""
        size = len(self._bytes)
        codes: Array = np.ndarray((max(size - 4, 0),), "<u4", self._bytes, min(size, 1), (1,))
        return codes[self._starts[self.owner]]

    @property
    def _has_z(self) -> Array:
        return (self._codes & _HAS_Z > 0) | (self._codes // 1000 % 2 == 1)

    def _ordinate(self, is_there: Array, offset: Array | int) -> Array:
        numbers: Array = np.ndarray((max(len(self._bytes) - 7, 0),), "<f8", self._bytes, 0, (1,))
        values = np.full(is_there.shape, np.nan)
        values[is_there] = numbers[(self._offsets + offset)[is_there]]
        return values

    @property
    def run_owners(self) -> Array:
        """The number of the geometry that each point, line or ring belongs to."""
        return self._owners

    @cached_property
    def run(self) -> Array:
        """The number of the point, line or ring that each vertex belongs to."""
        return np.repeat(np.arange(len(self._counts)), self._counts)

    @property
    def owner(self) -> Array:
        """The number of the geometry that each vertex belongs to."""
        return np.repeat(self._owners, self._counts)

    @property
    def joined(self) -> Array:
        """Whether an edge runs from each vertex to the next."""
        return self.run[1:] == self.run[:-1]

    def moved(self, x: Array, y: Array) -> tuple[Iterator[QgsGeometry], int]:
        """The geometries with new x and y, and how many are left empty because a vertex could not be projected."""
        self._points[self._offsets] = as_complex(x, y)
        lost = np.bincount(self.owner[np.isnan(x)], minlength=len(self._sizes)) > 0
        whole = QByteArray(self._bytes)
        pieces = zip(self._starts.tolist(), np.where(lost, 0, self._sizes).tolist())
        return (from_wkb(whole.mid(at, size)) if size else QgsGeometry() for at, size in pieces), int(lost.sum())


def _walk(blob: bytes, owner: int, runs: list[int]) -> bool:
    """Adds the owner, first byte, vertex count, stride and role of each run. False, adding none, at a curve."""
    at, end, before = 0, len(blob), len(runs)
    while at < end:  # the members of a collection simply follow its header
        _, code, count = _HEADER.unpack_from(blob, at)
        extras, kind = (1, code - _HAS_Z) if code & _HAS_Z else ((code // 1000 + 1) // 2, code % 1000)
        stride, at = 16 + 8 * extras, at + _HEADER.size
        if kind in (_POLYGON, _TRIANGLE):
            for ring in range(count):
                (vertices,) = _COUNT.unpack_from(blob, at)
                runs += owner, at + 4, vertices, stride, -1 if ring else 1
                at += 4 + vertices * stride
        elif kind == _LINE:
            runs += owner, at, count, stride, 0
            at += count * stride
        elif kind == _POINT:
            runs += owner, at - 4, blob[at + 2 : at + 4] not in _NAN_TAILS, stride, 0
            at += stride - 4
        elif kind in _CURVES:
            del runs[before:]
            return False
    return True


def points_on(geometries: Sequence[QgsGeometry]) -> Pair:
    """A point on each geometry, or NaN for one that is empty."""
    blobs = [geometry.asWkb().data() for geometry in geometries]
    if set(map(len, blobs)) == {21}:  # nothing but plain points has this length
        points = np.frombuffer(b"".join(blobs), [("header", "V5"), ("x", "<f8"), ("y", "<f8")])
        return points["x"].astype(float), points["y"].astype(float)
    shapes = Shapes([_inner_point(geometry) for geometry in geometries])
    x, y = np.full((2, len(geometries)), np.nan)
    x[shapes.owner[::-1]], y[shapes.owner[::-1]] = shapes.x[::-1], shapes.y[::-1]
    return x, y


def point_on(geometry: QgsGeometry) -> tuple[float, float]:
    """The x and y that `points_on` gives for one geometry, without numpy's overhead for a point."""
    try:
        point = geometry.asPoint()
        if not point.isEmpty():
            return point.x(), point.y()
    except (TypeError, ValueError):  # it is not a single point
        pass
    x, y = points_on([geometry])
    return float(x[0]), float(y[0])


def _inner_point(geometry: QgsGeometry) -> QgsGeometry:
    if geometry.type() == QgsWkbTypes.GeometryType.PointGeometry:
        return geometry
    point = geometry.pointOnSurface()
    return geometry if point.isEmpty() else point  # GEOS refuses some invalid shapes: a vertex then serves


def from_wkb(wkb: bytes | QByteArray) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(wkb)
    return geometry


def line(vertices: Array) -> QgsGeometry:
    """A line through complex vertices, x + iy."""
    return from_wkb(_line_wkb(vertices))


def multi_line(pieces: Sequence[Array]) -> QgsGeometry:
    return from_wkb(_HEADER.pack(1, _MULTI_LINE, len(pieces)) + b"".join(map(_line_wkb, pieces)))


def polygon(ring: Array) -> QgsGeometry:
    return from_wkb(_polygon_wkb(ring))


def polygons(rings: Array) -> Iterator[QgsGeometry]:
    """A polygon for each row of complex vertices, x + iy."""
    header = np.frombuffer(_HEADER.pack(1, _POLYGON, 1) + _COUNT.pack(rings.shape[1]), np.uint8)
    rows = np.hstack([np.tile(header, (len(rings), 1)), np.ascontiguousarray(rings).view(np.uint8)])
    whole, size = QByteArray(rows.tobytes()), rows.shape[1]
    return (from_wkb(whole.mid(start, size)) for start in range(0, rows.size, size))


def area_within(rings: Sequence[Array]) -> QgsGeometry:
    """The valid multipolygon of the points that are inside an odd number of `rings`."""
    parts = [_polygon_wkb(ring) for ring in rings if len(ring) > 3]
    area = from_wkb(_HEADER.pack(1, _MULTI_POLYGON, len(parts)) + b"".join(parts))
    if not area.isGeosValid():
        area = area.makeValid()
        if QgsWkbTypes.flatType(area.wkbType()) == QgsWkbTypes.Type.GeometryCollection:
            is_area = QgsWkbTypes.GeometryType.PolygonGeometry
            area = QgsGeometry.collectGeometry([p for p in area.asGeometryCollection() if p.type() == is_area])
    if area.type() != QgsWkbTypes.GeometryType.PolygonGeometry:
        return QgsGeometry()
    area.convertToMultiType()
    return area


def _line_wkb(vertices: Array) -> bytes:
    return _HEADER.pack(1, _LINE, len(vertices)) + vertices.tobytes()


def _polygon_wkb(ring: Array) -> bytes:
    return _HEADER.pack(1, _POLYGON, 1) + _COUNT.pack(len(ring)) + ring.tobytes()
