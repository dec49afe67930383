"""A vector layer's features and facts, detached from the layer so that they outlive it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureIterator,
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsFields,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)


@dataclass(frozen=True)
class LayerOrigin:
    """Where a layer's features come from, and which of them count."""

    provider: str
    uri: str
    #: The layer's CRS, which the user may have assigned, and the CRS that its data declares.
    crs: QgsCoordinateReferenceSystem
    provider_crs: QgsCoordinateReferenceSystem
    #: The provider's filter.
    subset: str = ""
    #: The ids of the selected features, or None if all count.
    ids: frozenset[int] | None = None
    #: Processing's own filter and limit.
    expression: str = ""
    limit: int = -1

    @classmethod
    def of(
        cls, layer: QgsVectorLayer, ids: Sequence[int] | None = None, expression: str = "", limit: int = -1
    ) -> LayerOrigin:
        facts = layer.providerType(), layer.source(), layer.crs(), layer.dataProvider().crs(), layer.subsetString()
        return cls(*facts, None if ids is None else frozenset(ids), expression, limit)


class LayerSnapshot(QgsFeatureSource):
    """The features as they are when it is made, on the layer's thread. Any thread may then read it, many times.

    QGIS's own sources go back to the layer for every `getFeatures`, and crash if it has been removed.
    """

    def __init__(self, layer: QgsVectorLayer, ids: Sequence[int] | None = None) -> None:
        """Takes the snapshot, of only the features with these `ids` if they are given."""
        super().__init__()
        self._name, self._crs, self._fields, self._type = layer.name(), layer.crs(), layer.fields(), layer.wkbType()
        self._ids, self._count = ids, layer.featureCount() if ids is None else len(ids)
        self._loses_order = layer.providerType() == "memory"  # which gives listed features in any order
        if layer.providerType() == "virtual":  # whose query runs on a connection that closes with the layer
            layer, self._ids = layer.materialize(self._restricted(QgsFeatureRequest())), None
        self._features = QgsVectorLayerFeatureSource(layer)

    def getFeatures(self, request: QgsFeatureRequest | None = None) -> QgsFeatureIterator:
        return self._features.getFeatures(self._restricted(request or QgsFeatureRequest()))

    def sourceName(self) -> str:
        return str(self._name)

    def sourceCrs(self) -> QgsCoordinateReferenceSystem:
        return self._crs

    def fields(self) -> QgsFields:
        return QgsFields(self._fields)

    def wkbType(self) -> QgsWkbTypes.Type:
        return self._type

    def featureCount(self) -> int:
        return int(self._count)

    def _restricted(self, request: QgsFeatureRequest) -> QgsFeatureRequest:
        if self._ids is None:
            return request
        restricted, wanted = QgsFeatureRequest(request), request.filterExpression()
        if self._loses_order:
            restricted.addOrderBy("$id")
        if wanted is None:
            return restricted.setFilterFids(list(self._ids))
        # A request has one filter, of ids or of an expression.
        matching = self._features.getFeatures(QgsFeatureRequest(request).setLimit(-1))
        return restricted.setFilterFids(list({feature.id() for feature in matching}.intersection(self._ids)))
