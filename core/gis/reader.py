"""A layer read in batches as longitudes and latitudes, with an eye on whether its CRS is plausible."""

from __future__ import annotations

from collections.abc import Iterator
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

from ..arrays import Array, Pair, Sample
from ..geobox import BoxFinder, GeoBox
from ..progress import Progress
from ..text import tr
from .projector import Projector
from .routes import Route
from .shapes import Shapes
from .tables import read_batches

_MARGIN = 0.1  # degrees: areas of use are rounded, and on another datum


class Batch(NamedTuple):
    features: list[QgsFeature]
    shapes: Shapes
    lon: Array
    lat: Array


class Reader:
    """Reads `source`, which is in `own`, onto the datum of `target`."""

    def __init__(
        self, source: QgsFeatureSource, own: Projector, target: Projector, context: QgsCoordinateTransformContext
    ) -> None:
        self.source, self.own, self.target = source, own, target
        self.route = Route(own, target, context)
        #: x, y, longitude and latitude of some of the points read.
        self.sample = Sample(4)
        self._unvisited = {each.name: each for each in (own, target) if each.area_of_use}

    def features(
        self, progress: Progress, *, attributes: bool = True
    ) -> Iterator[tuple[list[QgsFeature], list[QgsGeometry]]]:
        request = QgsFeatureRequest() if attributes else QgsFeatureRequest().setNoAttributes()
        if isinstance(self.source, QgsProcessingFeatureSource):
            # An invalid shape has coordinates like any other, and must be neither skipped nor refused.
            found = self.source.getFeatures(request, QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks)
        else:
            found = self.source.getFeatures(request)
        are_points = QgsWkbTypes.flatType(self.source.wkbType()) == QgsWkbTypes.Type.Point
        return read_batches(found, self.source.featureCount(), progress, are_points=are_points)

    def batches(self, progress: Progress, *, attributes: bool = True) -> Iterator[Batch]:
        for features, geometries in self.features(progress, attributes=attributes):
            shapes = Shapes(geometries)
            yield Batch(features, shapes, *self.locate(shapes.x, shapes.y))

    def locate(self, x: Array, y: Array) -> Pair:
        lon, lat = self.route(x, y)
        self.sample.add(x, y, lon, lat)
        for name, projector in list(self._unvisited.items()):
            if projector.area_of_use and projector.area_of_use.widened(_MARGIN, _MARGIN).contains(lon, lat).any():
                del self._unvisited[name]
        return lon, lat

    def box(self, progress: Progress) -> GeoBox | None:
        finder = BoxFinder()
        for batch in self.batches(progress, attributes=False):
            finder.add(batch.lon, batch.lat, batch.shapes.joined)
        return finder.box()

    def warnings(self) -> list[str]:
        """Doubts about what has been read."""
        x, y = self.sample.columns[:2, np.isfinite(self.sample.columns[0])]
        found = []
        for name in self._unvisited if x.size else ():
            text = tr("The layer lies wholly outside the area of use of {crs}.").format(crs=name)
            found.append(f"{text} {self._likely_cause(x, y)}" if name == self.own.name else text)
        if self.route.shifts:
            found += [
                tr(
                    "No datum shift is known here, so none was applied ({name}). Places may be off by 100 m or more."
                ).format(name=each.name)
                for each in self.route.operations
                if each.is_ballpark
            ]
        return found

    def remarks(self) -> list[str]:
        """The datum shifts that were applied."""
        return [
            tr("Datum shift: {name}; accuracy: {accuracy}.").format(
                name=each.name, accuracy=f"{each.accuracy:g} m" if each.accuracy >= 0 else tr("unknown")
            )
            for each in (self.route.operations if self.route.shifts else ())
        ]

    def _likely_cause(self, x: Array, y: Array) -> str:
        area = self.own.area_of_use
        for first, second, cause in (
            (-x, -y, tr("The signs are probably wrong: the coordinates fit when both are negated.")),
            (
                -y,
                -x,
                tr(
                    "The signs and the axis order are probably wrong: it fits with x and y swapped and negated, "
                    "as between EPSG:5513 and EPSG:5514."
                ),
            ),
            (y, x, tr("The axis order is probably wrong: it fits with x and y swapped.")),
        ):
            if area and area.contains(*self.own.locate(first, second)).mean() > 0.5:
                return cause
        return tr("Check that this is the layer's true CRS, and check the signs and the axis order.")
