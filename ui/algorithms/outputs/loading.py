"""Naming and styling the outputs that are loaded into the project."""

from __future__ import annotations

from collections.abc import Collection
from itertools import count
from typing import Callable

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...styling.base_map_styles import style_outline
from ...styling.copied_style import style_like
from ...styling.kept_styles import may_restyle, record_style
from ..job.job import Job
from ..job.references import reference_in

#: A function that gives a loaded layer its style.
Styler = Callable[[QgsMapLayer], None]
_GIVEN_NAME = "projection_lab/given_name"


def like_input(job: Job, name: str = "INPUT") -> Styler:
    """A styler that gives an output the look of an input, if that is a layer of the project."""
    reference = reference_in(job.parameters.get(name), job.context)

    def copy_style(layer: QgsVectorLayer) -> None:
        layers = QgsProject.instance().mapLayers()
        model = layers.get(reference) or next(
            (loaded for loaded in layers.values() if loaded.source() == reference), None
        )
        style_like(layer, model if isinstance(model, QgsVectorLayer) else None)

    return copy_style


def name_and_style(job: Job, name: str, layer_id: str, title: str, styler: Styler | None) -> None:
    """Has an output named `title` and styled by `styler`, if it is to be loaded into the project."""
    if not job.context.willLoadLayerOnCompletion(layer_id):
        return
    details = job.context.layerToLoadOnCompletionDetails(layer_id)
    processor = _PostProcessor(title, styler, {layer.id: layer.name for layer in job.inputs.loaded})
    details.setPostProcessor(processor)
    if details.name in ("", name, job.algorithm.parameterDefinition(name).description()):  # a model has its own names
        details.name = title
    else:
        processor.chosen_name = details.name


def restore_title(job: Job, name: str, layer_id: str) -> None:
    """Gives an output of an example model the title from its step. The model would name it alike in every run."""
    if processor := _processor_of(job, layer_id):
        processor.chosen_name = getattr(job.parameters.get(name), "destinationName", "")
        job.context.layerToLoadOnCompletionDetails(layer_id).name = processor.chosen_name or processor.title


def keep_from_hiding(job: Job, layer_id: str) -> None:
    """Has an output's polygons drawn as outlines if other layers arrive with it, since it may land on top."""
    if processor := _processor_of(job, layer_id):
        processor.may_hide = False


def load_only(context: QgsProcessingContext, layer_ids: Collection[str]) -> None:
    """Takes all layers but these off the list of those that are loaded into the project at the end."""
    waiting = context.layersToLoadOnCompletion()
    if set(waiting).difference(layer_ids):
        context.setLayersToLoadOnCompletion({key: details for key, details in waiting.items() if key in layer_ids})


def load_as(context: QgsProcessingContext, final_name: Callable[[str], str]) -> None:
    """Has the layers that were to be loaded from their drafts loaded from their destinations instead."""
    waiting = context.layersToLoadOnCompletion()
    moved = {key: _copy_of(details) for key, details in waiting.items() if final_name(key) != key}
    load_only(context, set(waiting).difference(moved))
    for key, details in moved.items():
        context.addLayerToLoadOnCompletion(final_name(key), details)


def _copy_of(details: QgsProcessingContext.LayerDetails) -> QgsProcessingContext.LayerDetails:
    """A copy with a post-processor of its own, since QGIS deletes that of a layer which is taken off the list."""
    copy = QgsProcessingContext.LayerDetails(details.name, details.project, details.outputName, details.layerTypeHint)
    for key in ("forceName", "groupName", "layerSortKey"):  # the last two from QGIS 3.32
        if hasattr(details, key):
            setattr(copy, key, getattr(details, key))
    if isinstance(processor := details.postProcessor(), _PostProcessor):
        copy.setPostProcessor(processor.handed_over())
    return copy


def _processor_of(job: Job, layer_id: str) -> _PostProcessor | None:
    if not job.context.willLoadLayerOnCompletion(layer_id):
        return None
    processor = job.context.layerToLoadOnCompletionDetails(layer_id).postProcessor()
    return processor if isinstance(processor, _PostProcessor) else None


class _PostProcessor(QgsProcessingLayerPostProcessorInterface):
    # QGIS does not keep the Python half of a post-processor alive, so each is held here until it has run.
    _waiting: list[_PostProcessor] = []  # noqa: RUF012

    def __init__(self, title: str, styler: Styler | None, earlier_names: dict[str, str]) -> None:
        """`earlier_names` are those of the project's layers before the run, by id."""
        super().__init__()
        self.title, self._styler, self._earlier_names = title, styler, earlier_names
        #: The name that a user gave to the layer, which is left as it is.
        self.chosen_name = ""
        self.may_hide, self._has_run = True, False
        self._waiting[:] = [*(processor for processor in self._waiting if not processor._has_run), self]

    def handed_over(self) -> _PostProcessor:
        """A new post-processor that runs instead of this one."""
        heir = _PostProcessor(self.title, self._styler, self._earlier_names)
        heir.chosen_name, heir.may_hide = self.chosen_name, self.may_hide
        self._styler, self._has_run = None, True
        return heir

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        # A replaced output is the layer that was loaded before. The name and the style that the user gave it stay.
        earlier_name = self._earlier_names.get(layer.id())
        if not self.chosen_name and earlier_name not in (None, layer.customProperty(_GIVEN_NAME)):
            layer.setName(earlier_name)
        elif layer.name() != self.chosen_name:
            _number_if_taken(layer)
            layer.setCustomProperty(_GIVEN_NAME, layer.name())
        if self._styler and layer.isSpatial() and (earlier_name is None or may_restyle(layer, self.title, feedback)):
            has_company = not self.may_hide and len(context.layersToLoadOnCompletion()) > 1
            is_in_the_way = has_company and layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
            (style_outline if is_in_the_way else self._styler)(layer)
            record_style(layer, self.title)
            layer.triggerRepaint()
        self._styler, self._has_run = None, True


def _number_if_taken(layer: QgsMapLayer) -> None:
    """Adds a number to a layer's name if another has it. Rows of a batch may share a title, or a file name."""
    others = (loaded for loaded in QgsProject.instance().mapLayers().values() if loaded.source() != layer.source())
    taken = {loaded.name() for loaded in others}
    if layer.name() in taken:
        layer.setName(next(name for number in count(2) if (name := f"{layer.name()} ({number})") not in taken))
