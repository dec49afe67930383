"""Shapes outside a view, which a projection may turn inside out or smear across its cut.

Such a shape then covers the sea whenever QGIS draws the whole layer, as it does near a cone's apex.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import Callable

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
    QgsMapLayer,
    QgsRectangle,
    QgsVector,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QPointF, Qt

from ...geobox import GeoBox
from ...text import tr
from ..crs.lifetime import lasting_crs
from ..projectors.transforms import ArrayTransform
from ..scene.view import View
from ..territory.countries import country_shapes

_MOST_FEATURES = 10_000  # more are hardly the countries or the oceans of the world
_SIMPLIFICATION, _LONGEST_EDGE = 0.2, 5.0  # degrees
_PLACES = 9  # on each side of the view


#: A polygon, and what to call it in a sentence.
_Named = tuple[str, QgsGeometry]


class FarSide:
    """The polygons of one source that lie outside a view, which can be tried in any CRS."""

    def __init__(
        self,
        read_rings: Callable[[], Iterable[_Named]],
        crs: QgsCoordinateReferenceSystem,
        view: View,
        context: QgsCoordinateTransformContext,
    ) -> None:
        """`read_rings` gives simplified polygons in `crs`. It is called once, and may be in another thread."""
        self._read_rings, self._crs, self._view, self._context = read_rings, crs, view, context

    @classmethod
    def of_countries(cls, box: GeoBox, context: QgsCoordinateTransformContext) -> FarSide:
        """The countries outside this box, which any map of the world would hold."""
        crs, box = lasting_crs("EPSG:4326"), box.widened(_SIMPLIFICATION, _SIMPLIFICATION)
        view = View.of_rectangle(crs, QgsRectangle(box.west, box.south, box.west + box.width, box.north))

        def read_rings() -> list[_Named]:
            text = tr("{name}, if a layer holds it,")
            return [(text.format(name=name), ring) for name, ring in _country_rings()]

        return cls(read_rings, crs, view, context)

    @classmethod
    def of_layers(
        cls, layers: Sequence[QgsMapLayer], view: View, context: QgsCoordinateTransformContext
    ) -> list[FarSide]:
        """A far side for each small polygon layer in geographic coordinates."""
        return [
            cls(_reader_of(layer), layer.crs(), view, context)
            for layer in layers
            if isinstance(layer, QgsVectorLayer)
            and layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
            and layer.crs().isGeographic()
            and layer.featureCount() <= _MOST_FEATURES
        ]

    def covering_shape(self, crs: QgsCoordinateReferenceSystem) -> str:
        """The name of a shape that would cover this view, were the map in `crs`. Empty if none would."""
        to_map = ArrayTransform(self._crs, crs, self._context).qgis
        try:
            seen = self._places_in(crs)
            return next((name for name, ring in self._rings if _covers(QgsGeometry(ring), to_map, seen)), "")
        except QgsCsException:
            return ""

    def _places_in(self, crs: QgsCoordinateReferenceSystem) -> list[QPointF]:
        extent, shares = self._view.extent, np.linspace(0.05, 0.95, _PLACES)
        lattice = np.meshgrid(extent.left + shares * extent.width, extent.bottom + shares * extent.height)
        x, y = ArrayTransform(self._view.crs, crs, self._context)(*lattice)
        return [QPointF(*place) for place in zip(x[np.isfinite(x)].tolist(), y[np.isfinite(x)].tolist())]

    def _seen_in(self, crs: QgsCoordinateReferenceSystem) -> QgsRectangle:
        extent, transform = self._view.extent, ArrayTransform(self._view.crs, crs, self._context).qgis
        return transform.transformBoundingBox(QgsRectangle(extent.left, extent.bottom, extent.right, extent.top))

    @cached_property
    def _rings(self) -> list[_Named]:
        seen = self._seen_in(self._crs)
        # A view may reach past the antimeridian.
        turns = [seen + QgsVector(turn, 0) for turn in (-360, 0, 360)]
        return [(name, ring) for name, ring in self._read_rings() if not any(map(ring.boundingBox().intersects, turns))]


def _reader_of(layer: QgsVectorLayer) -> Callable[[], Iterator[_Named]]:
    source, title, field = QgsVectorLayerFeatureSource(layer), layer.name(), layer.displayField()
    request = QgsFeatureRequest().setSubsetOfAttributes([field] if field else [], layer.fields())

    def read_rings() -> Iterator[_Named]:
        for feature in source.getFeatures(request):
            name = feature[field] if field else None
            is_named = isinstance(name, str) and name
            text = tr("{name}, of the layer “{layer}”,") if is_named else tr("a shape of the layer “{layer}”")
            yield from ((text.format(name=name, layer=title), ring) for ring in _simplified(feature.geometry()))

    return read_rings


@cache
def _country_rings() -> list[_Named]:
    return [(name, ring) for name, shape in country_shapes() for ring in _simplified(shape, _SIMPLIFICATION)]


def _simplified(shape: QgsGeometry, least_size: float = 0.0) -> list[QgsGeometry]:
    """The simplified parts of a shape that are at least `least_size` degrees wide."""
    parts = (part for part in shape.asGeometryCollection() if part.boundingBox().width() >= least_size)
    # A long edge would be bent by the projection, as is Antarctica's along the pole.
    rings = (part.simplify(_SIMPLIFICATION).densifyByDistance(_LONGEST_EDGE) for part in parts)
    return [ring for ring in rings if not ring.isEmpty()]


def _covers(ring: QgsGeometry, to_map: QgsCoordinateTransform, places: Sequence[QPointF]) -> bool:
    try:
        ring.transform(to_map)
    except QgsCsException:
        return False
    shape = ring.asQPolygonF()
    bounds = shape.boundingRect()
    return any(bounds.contains(place) and shape.containsPoint(place, Qt.FillRule.OddEvenFill) for place in places)
