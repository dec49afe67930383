"""The layers that an algorithm's parameters refer to."""

from __future__ import annotations

import os

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
)

from ....core.gis.compat.qgis_versions import Variant
from ....core.gis.crs.lifetime import is_lasting_thread, on_lasting_thread


def reference_in(value: object, context: QgsProcessingContext) -> str:
    """A layer's id, or the text that names a source or a destination."""
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    elif isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, QgsProperty):
        value = value.valueAsString(context.expressionContext())[0]
    if isinstance(value, QgsMapLayer):
        return str(value.id())
    return os.fspath(value) if isinstance(value, (str, os.PathLike)) else ""


def layer_in(value: Variant, context: QgsProcessingContext, *, is_layer: bool, is_raster: bool) -> QgsMapLayer | None:
    """The layer that a parameter's value means. Unless it `is_layer`, text is opened only if it names a file."""
    while isinstance(value, (QgsProcessingFeatureSourceDefinition, QgsProperty)):
        is_definition = isinstance(value, QgsProcessingFeatureSourceDefinition)
        value = value.source if is_definition else value.value(context.expressionContext())[0]
    if isinstance(value, QgsMapLayer):
        return value
    reference = reference_in(value, context)
    hints = QgsProcessingUtils.LayerHint
    hint = hints.Raster if is_raster else hints.Vector if is_layer else hints.UnknownType
    layer = QgsProcessingUtils.mapLayerFromString(reference, context, False, hint)
    is_file = os.path.exists(reference.split("|")[0])
    if layer is not None or not (is_file or (is_layer and reference)):
        return layer
    if is_file and not is_lasting_thread():
        # A model prepares its steps on a worker, which must not be the first to read the file's CRS.
        on_lasting_thread(lambda: _open(reference, hint))
    return QgsProcessingUtils.mapLayerFromString(reference, context, True, hint)


def _open(reference: str, hint: QgsProcessingUtils.LayerHint) -> None:
    context = QgsProcessingContext()
    QgsProcessingUtils.mapLayerFromString(reference, context, True, hint)
