"""From the coordinates of one CRS to longitudes and latitudes on the datum of another."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsDatumTransform

from ..arrays import Array, Pair, PointMap, Sample, identity, only_where, then
from .projector import Projector, projector_of
from .transforms import ArrayTransform, forced

_SAME = 1e-9  # in the units of the CRS reached: far less than any two shifts differ


class Operation(NamedTuple):
    name: str
    #: In metres, or negative if unknown.
    accuracy: float

    @property
    def is_ballpark(self) -> bool:
        return "ballpark" in self.name.lower()


def datum_shift(source: Projector, target: Projector, context: QgsCoordinateTransformContext) -> PointMap:
    """From longitudes and latitudes of `source` to those of `target`."""
    if source.base == target.base:
        return identity
    start, end = projector_of(source.base), projector_of(target.base)
    return then(then(start.place, ArrayTransform(start.crs, end.crs, context)), end.locate)


class Route:
    """Call it with x and y of `source`. It goes the way that Reproject layer would go to `target`."""

    def __init__(self, source: Projector, target: Projector, context: QgsCoordinateTransformContext) -> None:
        self._source = source
        self._start = source if source.is_transformable else projector_of(source.base)
        self._end = projector_of(target.base)
        self.shifts = source.base != target.base
        # QGIS keeps a user's choice for each exact pair of CRSs, so one made for the projected CRS comes first.
        if self.shifts and target.is_transformable and context.hasTransform(self._start.crs, target.crs):
            self._end = target
        self._transform = ArrayTransform(self._start.crs, self._end.crs, context) if self.shifts else identity
        self._chosen = context.calculateCoordinateOperation(self._start.crs, self._end.crs)
        self._sample = Sample(2)

    def __call__(self, x: Array, y: Array) -> Pair:
        lon, lat = self._source.locate(x, y)
        if not self.shifts:
            return lon, lat
        x, y = only_where(np.isfinite(lon), x, y) if self._start is self._source else self._start.place(lon, lat)
        self._sample.add(x, y)
        return self._end.locate(*self._transform(x, y))

    @cached_property
    def operations(self) -> list[Operation]:
        """The datum shifts that were applied to a sample of the points. PROJ chooses point by point."""
        points = self._sample.columns
        applied = np.array(self._transform(*points))
        unexplained = np.isfinite(applied[0])
        if not unexplained.any():
            return []
        start, end, found = self._start.crs, self._end.crs, []
        for candidate in QgsDatumTransform.operations(start, end):
            if candidate.isAvailable and unexplained.any():
                with np.errstate(invalid="ignore"):
                    same = np.abs(forced(start, end, candidate.proj)(*points) - applied).max(axis=0) <= _SAME
                if (same & unexplained).any():
                    found.append(Operation(candidate.name, candidate.accuracy))
                    unexplained &= ~same
        if unexplained.any():
            # PROJ falls back on leaving the coordinates alone, and does not always list that.
            before, after = (self._start.locate(*points[:, unexplained]), self._end.locate(*applied[:, unexplained]))
            unshifted = np.allclose(before, after, rtol=0, atol=_SAME)
            found.append(Operation("Ballpark geographic offset" if unshifted else self._chosen or "PROJ", -1))
        return found
