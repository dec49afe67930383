"""The way from the coordinates of one CRS to longitudes and latitudes on the datum of another."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...arrays import Array, Pair, PointMap, Subsample, identity, only_where, then
from ..crs.lifetime import at_epoch, epoch_of
from ..projector import projector_of
from ..projectors.base_projector import Projector
from ..projectors.transforms import ArrayTransform, FallbackTransform, forced


class DatumTransform:
    """The transform from the coordinates of `start` to those of `end`, as Reproject layer gives them."""

    def __init__(self, start: Projector, end: Projector, context: QgsCoordinateTransformContext) -> None:
        self.start, self.end, self.context = start, end, context
        dynamic = [crs for crs in (start.crs, end.crs) if crs.isDynamic()]
        #: The time at which an operation that changes with time is applied.
        self.epoch = next((epoch for epoch in map(epoch_of, dynamic) if epoch is not None), None)
        # QGIS passes it to PROJ only if one frame is static, and PROJ 9.6 counts the European ones as dynamic.
        self._needs_time = self.epoch is not None and len(dynamic) == 2
        self.usual = ArrayTransform(start.crs, end.crs, context)
        if self._needs_time and self.usual.qgis.isValid():
            usual = self.usual.qgis
            operation = usual.coordinateOperation() or usual.instantiatedCoordinateOperationDetails().proj
            if "+t_epoch" in operation:
                self.usual = self.by(operation, is_reversed=context.mustReverseCoordinateOperation(start.crs, end.crs))
        #: A sample of the points that QGIS's operation failed on, such as those outside its grid.
        self.fallen_back = Subsample(2)

    def __call__(self, x: Array, y: Array) -> Pair:
        if not self.usual.qgis.isValid():  # as between the Earth and a sphere of radius 1
            return self.end.place(*self.start.locate(x, y))
        new_x, new_y = self.usual(x, y)
        failed = np.isnan(new_x) & np.isfinite(x + y)
        if failed.any():
            self.fallen_back.add(x[failed], y[failed])
            new_x[failed], new_y[failed] = self._fallback(x[failed], y[failed])
        return new_x, new_y

    def by(self, operation: str, *, is_reversed: bool = False) -> ArrayTransform:
        """The same transform by this PROJ pipeline."""
        if self._needs_time and "+t_epoch" in operation:
            timing = f"+step +proj=set +v_4={self.epoch!r}"
            operation = f"{operation.replace('+step', f'{timing} +step', 1)} {timing}"
        return forced(self.start.crs, self.end.crs, operation, is_reversed=is_reversed)

    @cached_property
    def _fallback(self) -> PointMap:
        return FallbackTransform(self.start.crs, self.end.crs, self.context)


def datum_shift(source: Projector, target: Projector, context: QgsCoordinateTransformContext) -> PointMap:
    """The function from longitudes and latitudes on the datum of `source` to those on the datum of `target`."""
    if source.datum == target.datum:
        return identity
    start, end = projector_of(source.base), projector_of(target.base)
    return then(then(start.place, DatumTransform(start, end, context)), end.locate)


class TwoWayShift(NamedTuple):
    """A datum shift and its reverse, on longitudes and latitudes in degrees."""

    there: PointMap
    back: PointMap

    @classmethod
    def between(cls, source: Projector, target: Projector, context: QgsCoordinateTransformContext) -> TwoWayShift:
        return cls(datum_shift(source, target, context), datum_shift(target, source, context))


def at_epoch_of(source: Projector, target: Projector) -> Projector:
    """`target` as the CRS of coordinates that come from `source`. QGIS never moves a point to another epoch."""
    epoch = epoch_of(source.crs)
    return projector_of(at_epoch(target.crs, epoch)) if epoch is not None and target.crs.isDynamic() else target


class Route:
    """A function from x and y of `source` to longitudes and latitudes of `target`, as Reproject layer would go."""

    def __init__(self, source: Projector, target: Projector, context: QgsCoordinateTransformContext) -> None:
        self.source, self.target = source, target
        #: The datum shift, or None where the two CRSs share their datum.
        self.transform: DatumTransform | None = None
        #: A sample of the points that were transformed, in the coordinates that the transform starts from.
        self.sample = Subsample(2)
        #: The outermost transformed points, since a stray one would slip through that sample.
        self.outermost = np.empty((2, 0))
        if source.datum != target.datum:
            start = source if source.is_transformable else projector_of(source.base)
            ends = [target.crs, target.base] if target.is_transformable else [target.base]
            # QGIS keeps a user's choice for each exact pair of CRSs, so one made for the projected CRS comes first.
            exact = (crs for end in ends for crs in (end, at_epoch(end, None)))
            chosen = next((end for end in exact if context.hasTransform(start.crs, end)), target.base)
            self.transform = DatumTransform(start, projector_of(chosen), context)

    def __call__(self, x: Array, y: Array) -> Pair:
        lon, lat = self.source.locate(x, y)
        if self.transform is None:
            return lon, lat
        start = self.transform.start
        x, y = only_where(np.isfinite(lon), x, y) if start is self.source else start.place(lon, lat)
        self.sample.add(x, y)
        points = np.hstack([self.outermost, [x.ravel(), y.ravel()]])
        if not np.isnan(points).all(axis=1).any():
            self.outermost = points[:, np.append(np.nanargmin(points, axis=1), np.nanargmax(points, axis=1))]
        return self.transform.end.locate(*self.transform(x, y))
