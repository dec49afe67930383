"""Geometries as arrays, and arrays as geometries, by way of WKB."""

from __future__ import annotations

import struct
from collections.abc import Iterator, Sequence

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes
from qgis.PyQt.QtCore import QByteArray

from ..arrays import Array, Pair, counted

_POINT, _LINE, _POLYGON, _MULTI_LINE, _MULTI_POLYGON, _TRIANGLE = 1, 2, 3, 5, 6, 17
_CURVES = range(8, 15)
_HAS_Z = 0x80000000  # the flag of the old "2.5D" types
_HEADER = struct.Struct("<BII")
_COUNT = struct.Struct("<I")


class Shapes:
    """The vertices of a batch of geometries as two arrays. Z, M and the structure ride along untouched."""

    def __init__(self, geometries: Sequence[QgsGeometry]) -> None:
        blobs = [geometry.asWkb().data() for geometry in geometries]
        self._runs: list[
            tuple[int, int, int]
        ] = []  # for each point, line or ring: first byte, vertices, stride
        self._roles: list[int] = []
        runs_per_blob, start = [], 0
        for number, blob in enumerate(blobs):
            before = len(self._runs)
            if blob and self._walk(blob, 0, start) < 0:
                del self._runs[before:], self._roles[before:]
                blob = blobs[number] = QgsGeometry(geometries[number].constGet().segmentize()).asWkb().data()
                self._walk(blob, 0, start)
            runs_per_blob.append(len(self._runs) - before)
            start += len(blob)
        self._bytes = b"".join(blobs)
        self._ends = np.cumsum([len(blob) for blob in blobs], dtype=int)
        first, counts, strides = np.array(self._runs, int).reshape(-1, 3).T
        #: For each vertex, the number of its point, line or ring.
        self.run, rank = counted(counts)
        #: For each vertex, the number of its geometry.
        self.owner = counted(np.array(runs_per_blob, int))[0][self.run]
        self._offsets = first[self.run] + strides[self.run] * rank
        doubles = _doubles_at_every_byte(self._bytes)
        self.x, self.y = doubles[self._offsets], doubles[self._offsets + 8]

    @property
    def joined(self) -> Array:
        """Whether an edge runs from each vertex to the next."""
        return np.diff(self.run) == 0

    @property
    def roles(self) -> Array:
        """For each run: 1 for an outer ring, −1 for a hole, and 0 for a line or a point."""
        return np.array(self._roles, int)

    def moved(self, x: Array, y: Array) -> tuple[Iterator[QgsGeometry], int]:
        """The geometries with new x and y, and how many of them are left empty for lack of an image."""
        buffer = bytearray(self._bytes)
        doubles = _doubles_at_every_byte(buffer)
        doubles[self._offsets], doubles[self._offsets + 8] = x, y
        lost = np.bincount(self.owner[np.isnan(x)], minlength=len(self._ends)) > 0
        whole = QByteArray(bytes(buffer))
        sizes = np.diff(self._ends, prepend=0)
        pieces = zip((self._ends - sizes).tolist(), np.where(lost, 0, sizes).tolist())
        return (from_wkb(whole.mid(start, size)) if size else QgsGeometry() for start, size in pieces), int(
            lost.sum()
        )

    def _walk(self, blob: bytes, at: int, base: int) -> int:
        """Notes the runs of the geometry at `at`, and gives where it ends, or −1 if it has a curve."""
        (code,) = _COUNT.unpack_from(blob, at + 1)
        extras, kind = (1, code - _HAS_Z) if code & _HAS_Z else ((code // 1000 + 1) // 2, code % 1000)
        stride = 16 + 8 * extras
        if kind == _POINT:
            is_empty = blob[at + 11 : at + 13] in (b"\xf8\x7f", b"\xf8\xff")  # its x is NaN
            self._runs.append((base + at + 5, 0 if is_empty else 1, stride))
            self._roles.append(0)
            return at + 5 + stride
        if kind in _CURVES:
            return -1
        (count,) = (1,) if kind == _LINE else _COUNT.unpack_from(blob, at + 5)
        at += 5 if kind == _LINE else 9
        for ring in range(count):
            if kind in (_LINE, _POLYGON, _TRIANGLE):
                (vertices,) = _COUNT.unpack_from(blob, at)
                self._runs.append((base + at + 4, vertices, stride))
                self._roles.append(0 if kind == _LINE else -1 if ring else 1)
                at += 4 + vertices * stride
            else:
                at = self._walk(blob, at, base)
                if at < 0:
                    break
        return at


def _doubles_at_every_byte(buffer: bytes | bytearray) -> Array:
    return np.ndarray((max(len(buffer) - 7, 0),), "<f8", buffer, 0, (1,))


def points_on(geometries: Sequence[QgsGeometry]) -> Pair:
    """A point on each geometry, or NaN for one that is empty."""
    blobs = [geometry.asWkb().data() for geometry in geometries]
    if set(map(len, blobs)) == {21}:  # nothing but plain points has this length
        points = np.frombuffer(b"".join(blobs), [("header", "V5"), ("x", "<f8"), ("y", "<f8")])
        return points["x"].astype(float), points["y"].astype(float)
    shapes = Shapes([_point_on(geometry) for geometry in geometries])
    x, y = np.full((2, len(geometries)), np.nan)
    x[shapes.owner[::-1]], y[shapes.owner[::-1]] = shapes.x[::-1], shapes.y[::-1]
    return x, y


def _point_on(geometry: QgsGeometry) -> QgsGeometry:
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


def area_within(rings: Sequence[Array]) -> QgsGeometry:
    """The valid multipolygon of the points that are inside an odd number of `rings`."""
    parts = [_polygon_wkb(ring) for ring in rings if len(ring) > 3]
    area = from_wkb(_HEADER.pack(1, _MULTI_POLYGON, len(parts)) + b"".join(parts))
    if not area.isGeosValid():
        area = area.makeValid()
        if QgsWkbTypes.flatType(area.wkbType()) == QgsWkbTypes.Type.GeometryCollection:
            is_area = QgsWkbTypes.GeometryType.PolygonGeometry
            area = QgsGeometry.collectGeometry(
                [p for p in area.asGeometryCollection() if p.type() == is_area]
            )
    if area.type() != QgsWkbTypes.GeometryType.PolygonGeometry:
        return QgsGeometry()
    area.convertToMultiType()
    return area


def _line_wkb(vertices: Array) -> bytes:
    return _HEADER.pack(1, _LINE, len(vertices)) + vertices.tobytes()


def _polygon_wkb(ring: Array) -> bytes:
    return _HEADER.pack(1, _POLYGON, 1) + _COUNT.pack(len(ring)) + ring.tobytes()
