"""The way of a layer's vertices to a map, with the datum shift that Reproject layer would apply."""

from __future__ import annotations

import math
from functools import cached_property, partial

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...arrays import NOWHERE, Array, PointMap, as_complex, then
from ...cutting.edge_kinds import EdgeKind, SourcePlane
from ...cutting.feature_batch import CutParts, Passage, cut_features, smeared_features
from ...cutting.paths import Paths
from ...cutting.resampling import Precision
from ..datum_shifts.routes import DatumTransform, Route, datum_shift
from ..geometry.shapes import Shapes
from ..projectors.base_projector import Projector
from ..projectors.geographic_projector import GeographicProjector
from ..projectors.qgis_projector import QgisProjector
from .map_edge import MapEdge
from .parts_wkb import vertex_rows

_SAME_WIDTH = 1e-9  # relative


class SourceToMap:
    """The coordinates of `source` as points of a plane in which its edges can be followed, and those on the map."""

    def __init__(
        self,
        source: Projector,
        edge: MapEdge,
        context: QgsCoordinateTransformContext,
        kind: EdgeKind,
        precision: Precision,
    ) -> None:
        self._context, self._precision = context, precision
        self._source, self._edge, self._kind, target = source, edge, kind, edge.projector
        self._shift = datum_shift(source, target, context)
        self._forward: PointMap = then(Route(source, target, context), target.place)
        if source.is_transformable and isinstance(target, QgisProjector) and source is not target:
            self._forward = DatumTransform(source, target, context)
        elif source is target and not source.is_geographic:
            self._forward = lambda x, y: (x, y)

    def along(self, kind: EdgeKind) -> SourceToMap:
        """The same way, for another kind of edges."""
        return SourceToMap(self._source, self._edge, self._context, kind, self._precision)

    def cut(self, shapes: Shapes, count: int, *, has_z: bool, has_m: bool) -> list[CutParts]:
        """The parts on the map of the `count` geometries that the shapes hold."""
        return cut_features(self._paths(shapes, has_z, has_m), shapes.roles, shapes.run_owners, count, self._passage)

    def smears(self, shapes: Shapes, count: int) -> Array:
        """A mask of the geometries that moving their vertices alone would ruin."""
        paths, folds = self._paths(shapes, False, False), self._edge.region.folds
        return smeared_features(paths, shapes.roles, shapes.run_owners, count, self._passage, folds=folds)

    def _paths(self, shapes: Shapes, has_z: bool, has_m: bool) -> Paths:
        rows = vertex_rows(shapes, has_z=has_z, has_m=has_m)
        rows[:, 0], rows[:, 1] = self._in_plane(shapes.x, shapes.y)
        return Paths(rows, shapes.run)

    @cached_property
    def _passage(self) -> Passage:
        precision = self._precision
        source, target, (places, images) = self._source, self._edge.projector, self._edge.region.probes
        plane, handedness = SourcePlane(self._kind, source.ellipsoid), _handedness(target)
        if self._kind is EdgeKind.STRAIGHT:
            degrees = math.degrees(source.unit / source.ellipsoid.a)
            plane, handedness = (
                plane._replace(degrees=degrees, period=_period(source)),
                handedness * _handedness(source),
            )
            is_hidden = source.is_hidden(places.real, places.imag)
            places = np.where(is_hidden, NOWHERE, as_complex(*source.place(places.real, places.imag)))
        place = self._place if self._kind is EdgeKind.STRAIGHT else self._place_from_globe
        is_in_degrees = isinstance(source, GeographicProjector) and source.is_plain and self._kind is EdgeKind.STRAIGHT
        outline, bending = (
            partial(self._edge.outline, precision),
            self._edge.region.roughness.bending if is_in_degrees else None,
        )
        return Passage(plane, place, precision, outline, places, images, handedness, bending)

    def _in_plane(self, x: Array, y: Array) -> tuple[Array, Array]:
        """The source's own coordinates if its edges are straight, and otherwise degrees, which may run to 360°."""
        source = self._source
        if self._kind is EdgeKind.STRAIGHT:
            return x, y
        if isinstance(source, GeographicProjector):
            lon, lat = source.to_degrees(x, y)
            return lon + source.prime_meridian, np.where(np.abs(lat) <= 90 + 1e-9, np.clip(lat, -90, 90), np.nan)
        return source.locate(x, y)

    def _place(self, points: Array) -> Array:
        images, region = as_complex(*self._forward(points.real, points.imag)), self._edge.region
        if not region.is_limited:
            return images
        places = as_complex(*self._shift(*self._source.locate(points.real, points.imag)))
        return np.where(region.may_show(places), images, NOWHERE)

    def _place_from_globe(self, places: Array) -> Array:
        # By way of the layer's own CRS, for which the user may have chosen a datum shift.
        points = as_complex(*self._source.place(places.real, places.imag))
        images, beyond = self._place(points), np.isnan(points) & np.isfinite(places)
        if beyond.any():
            images[beyond] = self._edge.region.place(as_complex(*self._shift(places.real[beyond], places.imag[beyond])))
        return images


def _handedness(projector: Projector) -> float:
    """−1 for a CRS whose x and y draw a mirror image, and otherwise 1."""
    return float(np.sign((complex(projector.axes[0]).conjugate() * projector.axes[1]).imag))


def _period(source: Projector) -> float:
    """The width of the globe in a geographic or a cylindrical CRS, or else 0."""
    if source.is_geographic:
        return 2 * math.pi * source.ellipsoid.a / source.unit if source.is_upright else 0.0
    x, _ = source.place(
        np.array([[-179.0], [-89.0], [1.0], [91.0]]) + np.zeros(2), np.array([5.0, 55.0]) + np.zeros((4, 1))
    )
    quarters = np.diff(x, axis=0)
    quarter = float(np.median(quarters))
    is_cylindrical = np.count_nonzero(np.abs(quarters - quarter) <= _SAME_WIDTH * abs(quarter)) >= 4
    return (
        4 * abs(quarter) if is_cylindrical and (np.abs(x[:, 0] - x[:, 1]) <= _SAME_WIDTH * abs(quarter)).all() else 0.0
    )
