"""Naming and styling the outputs that are loaded into the project."""

from __future__ import annotations

from typing import Any, Callable

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsVectorLayer,
)

from ...styles import style_like
from .job import Job
from .references import reference_in

Styler = Callable[[Any], None]


def like_input(job: Job, name: str = "INPUT") -> Styler:
    """Gives an output the look of an input, if that is a layer of the project."""
    reference = reference_in(job.parameters.get(name), job.context)

    def copy_style(layer: QgsVectorLayer) -> None:
        layers = QgsProject.instance().mapLayers()
        model = layers.get(reference) or next((each for each in layers.values() if each.source() == reference), None)
        if isinstance(model, QgsVectorLayer):
            style_like(layer, model)

    return copy_style


def name_and_style(job: Job, name: str, layer_id: str, title: str, styler: Styler | None) -> None:
    if not job.context.willLoadLayerOnCompletion(layer_id):
        return
    details = job.context.layerToLoadOnCompletionDetails(layer_id)
    if details.name in ("", name, job.algorithm.parameterDefinition(name).description()):  # a model has its own names
        details.name = title
    if styler:
        details.setPostProcessor(_PostProcessor(styler))


class _PostProcessor(QgsProcessingLayerPostProcessorInterface):
    # QGIS does not keep the Python half of a post-processor alive, so each is held here until it has run.
    _waiting: list[_PostProcessor] = []  # noqa: RUF012

    def __init__(self, styler: Styler) -> None:
        super().__init__()
        self._styler: Styler | None = styler
        self._waiting[:] = [*(each for each in self._waiting if each._styler), self]

    def postProcessLayer(self, layer: QgsMapLayer, _context: QgsProcessingContext, _feedback: Any) -> None:
        if self._styler and layer.isSpatial():
            self._styler(layer)
            layer.triggerRepaint()
        self._styler = None
