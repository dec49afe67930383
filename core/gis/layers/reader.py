"""A layer read in batches as longitudes and latitudes, with an eye on whether its CRS is plausible."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsGeometry,
    QgsProcessingFeatureSource,
    QgsWkbTypes,
)

from ...arrays import Array, Pair, Subsample
from ...distortion.interpolation import Interpolation
from ...distortion.measures import Distortion
from ...geobox import WORLD, BoxFinder, GeoBox
from ...progress import Progress
from ..datum_shifts.operations import AppliedOperations
from ..datum_shifts.routes import Route
from ..geometry.shapes import Shapes
from ..projectors.base_projector import Projector
from .area_of_use import AreaOfUseCheck
from .tables import read_batches

_LOGGED_STRIDE = 64


class Batch(NamedTuple):
    """A batch of features, with their vertices, and the longitude and latitude of each vertex in degrees."""

    features: list[QgsFeature]
    shapes: Shapes
    lon: Array
    lat: Array


def feature_batches(
    source: QgsFeatureSource, progress: Progress, *, attributes: bool = True, vertices: int = 0
) -> Iterator[tuple[list[QgsFeature], Sequence[QgsGeometry]]]:
    """The features of a source and their geometries, valid or not, in batches of about so many `vertices`."""
    request = QgsFeatureRequest() if attributes else QgsFeatureRequest().setNoAttributes()
    if isinstance(source, QgsProcessingFeatureSource):
        # An invalid shape has coordinates like any other, and must be neither skipped nor refused.
        features = source.getFeatures(request, QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks)
    else:
        features = source.getFeatures(request)
    are_points = QgsWkbTypes.flatType(source.wkbType()) == QgsWkbTypes.Type.Point
    return read_batches(features, source.featureCount(), progress, are_points=are_points, vertices=vertices)


class Reader:
    """A reader of `source`, whose CRS is `own`, that gives longitudes and latitudes on the datum of `target`."""

    def __init__(
        self, source: QgsFeatureSource, own: Projector, target: Projector, context: QgsCoordinateTransformContext
    ) -> None:
        self.source, self.own, self.target = source, own, target
        self.route = Route(own, target, context)
        # With a route of its own, so that the log is about the layer's points and not about its nodes.
        self._interpolation = Interpolation(Route(own, target, context), target.measure)
        #: The x, y, longitude and latitude of some of the points read.
        self.sample = Subsample(4)
        areas = {crs.name: crs.area_of_use for crs in (own, target)}
        self._checks = [AreaOfUseCheck(own, name, area) for name, area in areas.items() if area and area != WORLD]

    def features(
        self, progress: Progress, *, attributes: bool = True
    ) -> Iterator[tuple[list[QgsFeature], Sequence[QgsGeometry]]]:
        has_extent = QgsWkbTypes.geometryType(self.source.wkbType()) != QgsWkbTypes.GeometryType.PointGeometry
        for features, geometries in feature_batches(self.source, progress, attributes=attributes):
            for check in self._checks if has_extent else ():
                check.add_shapes(geometries)
            yield features, geometries

    def batches(self, progress: Progress, *, attributes: bool = True) -> Iterator[Batch]:
        for features, geometries in self.features(progress, attributes=attributes):
            shapes = Shapes(geometries)
            yield Batch(features, shapes, *self.locate(shapes.x, shapes.y, shapes.owner))

    def locate(self, x: Array, y: Array, owners: Array | None = None) -> Pair:
        """The longitudes and latitudes of points, in degrees.

        `owners` has the number of each point's feature; without it, each point is a feature.
        """
        lon, lat = self.route(x, y)
        self._note(x, y, lon, lat, owners)
        return lon, lat

    def measure(self, x: Array, y: Array) -> tuple[Array, Array, Distortion]:
        """The longitude, the latitude and the distortion of `target` at one point of each feature."""
        lon, lat, measured = self._interpolation(x, y, self.route)
        if self.route.transform:  # points that were interpolated have not been along it, and its log needs some
            self.route(x[::_LOGGED_STRIDE], y[::_LOGGED_STRIDE])
        self._note(x, y, lon, lat, None)
        return lon, lat, measured

    def _note(self, x: Array, y: Array, lon: Array, lat: Array, owners: Array | None) -> None:
        self.sample.add(x, y, lon, lat)
        for check in self._checks:
            check.add(x, y, lon, lat, np.arange(len(x)) if owners is None else owners)

    def box(self, progress: Progress) -> GeoBox | None:
        """The range of longitudes and latitudes that the layer covers, or None if no point can be located."""
        finder = BoxFinder()
        for _, geometries in self.features(progress, attributes=False):
            shapes = Shapes(geometries)
            finder.add(*self.route(shapes.x, shapes.y), shapes.joined)
        return finder.box()

    def findings(self) -> tuple[list[str], list[str]]:
        """The remarks and the warnings for the log, about the datum shifts and the area of use of what was read."""
        operations = AppliedOperations(self.route)
        # The same features are often far outside both areas, and are then counted once.
        first_count = self._checks[0].far_count if self._checks else 0
        checks = self._checks[:1] + [
            check for check in self._checks[1:] if check.is_missed or check.far_count != first_count
        ]
        doubts = self.own.caveat, *(check.warning for check in checks)
        return operations.remarks, [*filter(None, doubts), *operations.warnings]
