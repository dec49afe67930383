"""A copy of a vector layer in memory, cut for a map, with the original's fields, style and labels."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsFeatureRequest,
    QgsField,
    QgsFields,
    QgsMapLayer,
    QgsMemoryProviderUtils,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.gis.cutting.world_gap import has_world_gap
from ...core.gis.drawing.cut_features import CutFeatures, cut_features, cut_type
from ...core.gis.drawing.layer_features import ExtraColumns, LayerFeatures, LayerReading
from ...core.gis.drawing.plain_rendering import PlainRendering
from ...core.gis.layers.snapshot import LayerSnapshot
from ...core.gis.projector import projector_of
from ...core.progress import unwatched
from .cut_style import CutStyle

_SHAPELESS = QgsWkbTypes.GeometryType.NullGeometry, QgsWkbTypes.GeometryType.UnknownGeometry


def can_be_cut(layer: QgsMapLayer, crs: QgsCoordinateReferenceSystem) -> bool:
    """True for a vector layer with geometries that QGIS reprojects to `crs`."""
    is_spatial = isinstance(layer, QgsVectorLayer) and layer.isValid() and layer.geometryType() not in _SHAPELESS
    return bool(is_spatial and crs.isValid() and layer.crs().isValid() and layer.crs() != crs)


def reading_of(layer: QgsVectorLayer, columns: ExtraColumns) -> LayerReading:
    """The layer as it now is, with its filter, joins, virtual fields and unsaved edits, for any thread to read."""
    request = QgsFeatureRequest()
    if layer.renderer() and layer.renderer().usesEmbeddedSymbols():
        request.setFlags(QgsFeatureRequest.Flag.EmbeddedSymbols)
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
    return LayerReading(LayerSnapshot(layer), layer.extent(), columns, context, request, has_world_gap(layer))


class CutCopy:
    """A read-only memory layer that holds the cut features of another layer. It is not added to the project."""

    def __init__(self, original: QgsVectorLayer, into: QgsVectorLayer | None = None) -> None:
        """`into` is a memory layer to use in place of a new one."""
        if into is None:
            kind = cut_type(original.wkbType())
            into = QgsMemoryProviderUtils.createMemoryLayer(original.name(), QgsFields(), kind, original.crs())
            into.setCustomProperty("skipMemoryLayersCheck", 1)
            into.setReadOnly(True)
        self.layer = into
        self._cut: CutFeatures | None = None

    def empty(self, crs: QgsCoordinateReferenceSystem) -> None:
        self._cut = None
        self.layer.dataProvider().truncate()
        self.layer.setCrs(crs)
        self.layer.updateExtents()

    def fill(self, cut: CutFeatures, crs: QgsCoordinateReferenceSystem) -> None:
        self.empty(crs)
        self._cut, provider, features = cut, self.layer.dataProvider(), cut.features()
        fields = [_unbounded(field) for field in cut.source.fields]
        if [_signature(field) for field in provider.fields()] != [_signature(field) for field in fields]:
            provider.deleteAttributes(provider.attributeIndexes())
            provider.addAttributes(fields)
            self.layer.updateFields()
        if provider.fields().count() < len(fields):  # memory layers of older releases skip some types, such as JSON
            kept = [cut.source.fields.indexOf(name) for name in provider.fields().names()]
            for feature in features:
                feature.setAttributes([feature.attribute(index) for index in kept])
        provider.addFeatures(features)
        self.layer.updateExtents()

    def select_like(self, original: QgsVectorLayer) -> None:
        """Selects the copies of the original's selected features."""
        selected, ids = set(original.selectedFeatureIds()), []
        if selected and self._cut:
            pairs = zip(sorted(self.layer.allFeatureIds()), self._cut.source.features)
            ids = [own for own, feature in pairs if feature.id() in selected]
        if ids or self.layer.selectedFeatureCount():
            self.layer.selectByIds(ids)


def cut_copy(
    layer: QgsVectorLayer,
    crs: QgsCoordinateReferenceSystem,
    project: QgsProject,
    *,
    into: QgsVectorLayer | None = None,
    always: bool = False,
    view: QgsRectangle | None = None,
) -> CutCopy | None:
    """Makes a styled copy at once. Returns None if QGIS draws the layer well by itself, unless `always` is set.

    With a `view`, a layer is also copied if QGIS would leave out some of its features there.
    A layer that is too large, or a CRS that cannot be cut, raises a LabError.
    """
    always = always or has_world_gap(layer)  # whose gap is to be closed
    plain = PlainRendering(layer.crs(), layer.extent(), projector_of(crs), view, project.transformContext())
    if not (always or plain.reaches_edge() or plain.may_lose_features()):
        return None
    style = CutStyle(layer)
    features = LayerFeatures(reading_of(layer, style.columns), unwatched)
    cut = cut_features(features, plain.target, plain.context, unwatched)
    if not (always or cut.meets_edge or plain.loses_features(cut)):
        return None
    copy = CutCopy(layer, into)
    copy.fill(cut, crs)
    style.apply(copy.layer, layer)
    return copy


def _unbounded(field: QgsField) -> QgsField:
    """The field without its length and constraints, for which a memory layer would refuse a feature."""
    return QgsField(field.name(), field.type(), field.typeName(), 0, field.precision(), "", field.subType())


def _signature(field: QgsField) -> tuple[object, ...]:
    return field.name(), field.type(), field.precision()
