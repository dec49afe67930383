"""The layers that an algorithm's parameters refer to."""

from __future__ import annotations

import os
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
)

from ...core.gis.lifetime import is_lasting_thread, on_lasting_thread
from ...core.gis.storage import Source, sources_of

_MAY_NAME_A_LAYER = ("source", "vector", "raster", "layer", "extent", "crs")


def reference_in(value: Any, context: QgsProcessingContext) -> str:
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


def input_sources(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> dict[str, list[Source]]:
    """What each parameter reads, be it only for its extent or its CRS."""
    names = (each.name() for each in algorithm.parameterDefinitions() if each.type() in _MAY_NAME_A_LAYER)
    layers = {name: _layer(parameters.get(name), context) for name in names}
    return {name: sources_of(layer, context.project()) for name, layer in layers.items() if layer is not None}


def _layer(value: Any, context: QgsProcessingContext) -> QgsMapLayer | None:
    if isinstance(value, QgsMapLayer):
        return value
    reference = reference_in(value, context)
    layer = QgsProcessingUtils.mapLayerFromString(reference, context, False)
    if layer is not None or not reference:
        return layer
    if not is_lasting_thread() and os.path.exists(reference.split("|")[0]):
        # A model prepares its steps on a worker, which must not be the first to read the file's CRS.
        on_lasting_thread(lambda: _open(reference))
    return QgsProcessingUtils.mapLayerFromString(reference, context)


def _open(reference: str) -> None:
    context = QgsProcessingContext()
    QgsProcessingUtils.mapLayerFromString(reference, context)
