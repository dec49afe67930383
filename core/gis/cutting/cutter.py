"""Reprojecting any geometries, and cutting them where the map ends."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsWkbTypes

from ...cutting.edge_kinds import EdgeKind
from ...cutting.feature_batch import CutParts
from ...cutting.window import clipped_line
from ..geometry.shapes import Shapes
from ..projectors.base_projector import Projector
from ..projectors.extents import Extent
from .map_edge import extended_map_edge, map_edge
from .parts_wkb import geometry_of, plane_polygons
from .repair import clipped_polygons, repaired
from .shortcuts import jumping, means_short_way
from .source_passage import SourceToMap

_ARC_STEP = math.radians(0.25)  # the chords of a circle then stray by a millionth of its diagonal


class CutGeometry(NamedTuple):
    """A geometry on the map, as a multi type. It is empty if none of it is on the map."""

    geometry: QgsGeometry
    #: True if it reaches an edge of the map, or lies beyond one.
    meets_edge: bool = False
    #: True if it was invalid before it was cut.
    was_repaired: bool = False
    #: True if it jumps across the antimeridian between two vertices.
    jumps: bool = False


class Cutter:
    """Takes geometries from the CRS of `source` to the map of `target`. It may be used on any one thread."""

    def __init__(
        self,
        source: Projector,
        target: Projector,
        context: QgsCoordinateTransformContext,
        tolerance: float | None = None,
        extent: Extent | None = None,
        edges: EdgeKind = EdgeKind.STRAIGHT,
        *,
        is_validated: bool = True,
        is_endless: bool = False,
        takes_shortcuts: bool = False,
    ) -> None:
        """`tolerance` is in metres on the map, and None suits the whole map. `extent` is a rectangle of that map.

        Polygons that are only to be drawn need not be `is_validated`, which saves nearly half of the time.
        A map that `is_endless` goes on towards its infinity, as it does within an extent. If it
        `takes_shortcuts`, straight edges that jump across the antimeridian go the short way, as rhumb lines.
        """
        edge = extended_map_edge(target) if extent or is_endless else map_edge(target)
        self._source, self._edge, self._is_validated = source, edge, is_validated or bool(extent)
        self._precision, self._is_straight = edge.precision(tolerance, extent), edges is EdgeKind.STRAIGHT
        self._way = SourceToMap(source, edge, context, edges, self._precision)
        self._short_way = self._way.along(EdgeKind.RHUMB) if takes_shortcuts else None

    def cut(self, geometries: Sequence[QgsGeometry]) -> list[CutGeometry]:
        """The geometries on the map, in their order. Batches of some thousand vertices are the fastest."""
        alike = groupby(map(_without_arcs, geometries), _dimensions)
        return [cut for (has_z, has_m), batch in alike for cut in self._cut_alike(list(batch), has_z, has_m)]

    def _cut_alike(self, geometries: list[QgsGeometry], has_z: bool, has_m: bool) -> list[CutGeometry]:
        shapes = Shapes(geometries)
        features = self._way.cut(shapes, len(geometries), has_z=has_z, has_m=has_m)
        jumps = (jumping(shapes, len(geometries), self._source) & self._is_straight).tolist()
        for number, geometry in enumerate(geometries):
            if jumps[number] and self._short_way and means_short_way(geometry):
                (features[number],) = self._short_way.cut(Shapes([geometry]), 1, has_z=has_z, has_m=has_m)
        finished = (self._finished(parts, source, has_z, has_m) for parts, source in zip(features, geometries))
        return [cut._replace(jumps=True) if jump else cut for cut, jump in zip(finished, jumps)]

    def _finished(self, parts: CutParts, source: QgsGeometry, has_z: bool, has_m: bool) -> CutGeometry:
        if parts.meets_edge and self._edge.projector.is_geographic:
            for rows in (*parts.lines, *(ring for rings in parts.polygons for ring in rings)):
                self._edge.settle(rows, self._precision)
        geometry, window = geometry_of(parts, has_z=has_z, has_m=has_m), self._precision.window
        is_invalid = was_invalid = False
        if parts.polygons and self._is_validated:
            is_invalid = not (plane_polygons(parts.polygons) if parts.lines or parts.points else geometry).isGeosValid()
            was_invalid = (is_invalid or (parts.meets_edge and self._is_straight)) and not source.isGeosValid()
            parts.polygons = repaired(parts.polygons) if is_invalid else parts.polygons
        if window:
            _keep_within(parts, *window)
        if is_invalid or window:
            geometry = geometry_of(parts, has_z=has_z, has_m=has_m)
        return CutGeometry(geometry, parts.meets_edge, was_invalid)


def _keep_within(parts: CutParts, low: complex, high: complex) -> None:
    parts.points = [
        point for point in parts.points if low.real <= point[0, 0] <= high.real and low.imag <= point[0, 1] <= high.imag
    ]
    parts.lines = [part for line in parts.lines for part in clipped_line(line, low, high)]
    parts.polygons = clipped_polygons(parts.polygons, low, high) if parts.polygons else []


def _dimensions(geometry: QgsGeometry) -> tuple[bool, bool]:
    return QgsWkbTypes.hasZ(geometry.wkbType()), QgsWkbTypes.hasM(geometry.wkbType())


def _without_arcs(geometry: QgsGeometry) -> QgsGeometry:
    is_curved = QgsWkbTypes.isCurvedType(geometry.wkbType()) and not geometry.isNull()
    return QgsGeometry(geometry.constGet().segmentize(_ARC_STEP)) if is_curved else geometry
