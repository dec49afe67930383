"""The layers that an algorithm's parameters refer to."""

from __future__ import annotations

import os
import re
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

from ....core.gis.crs.lifetime import is_lasting_thread, on_lasting_thread
from ....core.gis.layers.storage import Source, sources_of

_LAYERS = ("source", "vector", "raster", "layer")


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
    found: dict[str, list[Source]] = {}
    for definition in algorithm.parameterDefinitions():
        name, kind, value = definition.name(), definition.type(), parameters.get(definition.name())
        if kind == "expression":  # such as aggregate('benchmarks', …)
            text = value.asExpression() if isinstance(value, QgsProperty) else str(value)
            layers = [
                QgsProcessingUtils.mapLayerFromString(each, context, False) for each in re.findall("'([^']+)'", text)
            ]
        else:
            layers = [_layer(value, context, is_layer=kind in _LAYERS)] if kind in (*_LAYERS, "extent", "crs") else []
        found[name] = [
            source for layer in layers if layer is not None for source in sources_of(layer, context.project())
        ]
    return found


def _layer(value: Any, context: QgsProcessingContext, *, is_layer: bool) -> QgsMapLayer | None:
    if isinstance(value, QgsMapLayer):
        return value
    reference = reference_in(value, context)
    layer = QgsProcessingUtils.mapLayerFromString(reference, context, False)
    is_file = os.path.exists(reference.split("|")[0])
    if layer is not None or not (is_file or (is_layer and reference)):
        return layer
    if is_file and not is_lasting_thread():
        # A model prepares its steps on a worker, which must not be the first to read the file's CRS.
        on_lasting_thread(lambda: _open(reference))
    return QgsProcessingUtils.mapLayerFromString(reference, context)


def _open(reference: str) -> None:
    context = QgsProcessingContext()
    QgsProcessingUtils.mapLayerFromString(reference, context)
