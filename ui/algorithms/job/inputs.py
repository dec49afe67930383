"""The inputs of a run, taken from the project before it starts, since layers may be removed while it works."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProperty,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from ....core.errors import LabError, ParameterError
from ....core.gis.compat.qgis_versions import Variant, is_null
from ....core.gis.crs.parsing import parse_crs
from ....core.gis.ground.elevation_tab import z_elevation_scale
from ....core.gis.ground.rasters import RasterSource
from ....core.gis.layers.dependencies import layers_behind, layers_in_expression, sources_in_expression, sources_of
from ....core.gis.layers.snapshot import LayerOrigin, LayerSnapshot
from ....core.gis.layers.storage import Source
from ....core.gis.writing.guard import unsaved_work
from ....core.ground.elevation_scale import ElevationScale
from ....core.numbers import parse_number
from ....core.text import tr
from .references import layer_in, reference_in
from .reloading import loaded_layers

_LAYERS = ("source", "vector", "raster", "layer")
_LENDERS = ("extent", "crs")  # which may be given as a layer
_BAND_NOT_SET = -1  # as the dialog gives it


class VectorInput(NamedTuple):
    """An input vector layer, detached from the project."""

    source: QgsProcessingFeatureSource
    origin: LayerOrigin
    #: The context for expressions on the layer's features.
    expressions: QgsExpressionContext
    #: The scale and offset that the layer's Elevation tab applies to Z.
    z_scale: ElevationScale
    #: The features, which `source` reads but does not keep alive.
    snapshot: LayerSnapshot


class Inputs:
    """The input layers of a run, in a form that outlives the layers.

    It is made in `prepareAlgorithm`, on the one thread that may touch the project.
    """

    def __init__(
        self, algorithm: QgsProcessingAlgorithm, parameters: dict[str, Variant], context: QgsProcessingContext
    ) -> None:
        project = context.project()
        self.project_crs = project.crs() if project else QgsCoordinateReferenceSystem()
        #: The data sources that each parameter reads, be it only for its extent or its CRS.
        self.sources: dict[str, list[Source]] = {}
        self.unsaved = unsaved_work(project) if project else []
        self.loaded = loaded_layers(project) if project else []
        #: The extent or the CRS itself, for the parameters that were given as a layer.
        self.lent: dict[str, QgsCoordinateReferenceSystem | QgsReferencedRectangle] = {}
        self._taken: dict[str, VectorInput | RasterSource | ParameterError] = {}
        # QGIS looks these up anew while features are read, and gives NULL for one that has gone.
        self._consulted: list[tuple[str, QgsMapLayer]] = []
        for definition in algorithm.parameterDefinitions():
            name, kind, value = definition.name(), definition.type(), parameters.get(definition.name())
            is_layer = kind in _LAYERS
            layer = None
            if is_layer or kind in _LENDERS:
                layer = layer_in(value, context, is_layer=is_layer, is_raster=kind == "raster")
            self._note_reads(name, layer, _expression_in(value, is_text=kind == "expression"), context)
            if is_layer and layer is not None:
                self._take(name, kind, layer, algorithm, parameters, context)
            elif layer is not None and not (kind == "crs" and _spells_a_crs(value, context)):
                self.lent[name] = layer.crs() if kind == "crs" else QgsReferencedRectangle(layer.extent(), layer.crs())

    def vector(self, name: str) -> VectorInput | None:
        taken = self._taken_or_refused(name)
        return taken if isinstance(taken, VectorInput) else None

    def raster(self, name: str) -> RasterSource | None:
        taken = self._taken_or_refused(name)
        return taken if isinstance(taken, RasterSource) else None

    def check_still_there(self) -> None:
        """Raises `LabError` if a layer that a join or an expression needs has been removed."""
        for name, layer in self._consulted:
            if sip.isdeleted(layer):
                text = tr("The layer {layer} was removed during the run, and a join or an expression needs it.")
                raise LabError(text.format(layer=name))

    def release(self) -> None:
        """Closes the inputs' files."""
        self._taken.clear()
        self._consulted.clear()

    def _taken_or_refused(self, name: str) -> VectorInput | RasterSource | None:
        taken = self._taken.get(name)
        if isinstance(taken, ParameterError):
            raise taken
        return taken

    def _note_reads(self, name: str, layer: QgsMapLayer | None, expression: str, context: QgsProcessingContext) -> None:
        project = context.project()
        named = layers_in_expression(expression, project, context.expressionContext(), context.temporaryLayerStore())
        read = layers_behind([*([] if layer is None else [layer]), *named], project)
        self.sources[name] = [*sources_of(read), *sources_in_expression(expression)]
        if layer is None or layer.providerType() != "virtual":  # whose features are copied at once
            self._consulted += [(consulted.name(), consulted) for consulted in read if consulted is not layer]

    def _take(
        self,
        name: str,
        kind: str,
        layer: QgsMapLayer,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Variant],
        context: QgsProcessingContext,
    ) -> None:
        if kind == "raster":
            try:
                self._taken[name] = RasterSource.of_layer(layer, _band(f"{name}_BAND", parameters, context), name)
            except ParameterError as error:
                self._taken[name] = error.with_traceback(None)
        elif isinstance(layer, QgsVectorLayer) and layer.isValid():
            expressions = algorithm.createExpressionContext(parameters, context)
            expressions.appendScope(layer.createExpressionContextScope())
            self._taken[name] = _vector_input(layer, parameters.get(name), expressions, context)
        else:
            self._taken[name] = no_vector_layer(name, layer.name())


def no_vector_layer(name: str, shown: object) -> ParameterError:
    return ParameterError(name, shown, tr("it must be a vector layer that can be opened; check its data source"))


def _vector_input(
    layer: QgsVectorLayer, value: object, expressions: QgsExpressionContext, context: QgsProcessingContext
) -> VectorInput:
    ids, expression, limit = None, "", -1
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        ids = sorted(layer.selectedFeatureIds()) if value.selectedFeaturesOnly else None
        expression, limit = _expression_in(value), value.featureLimit
    snapshot = LayerSnapshot(layer, ids)
    source = QgsProcessingFeatureSource(snapshot, context, False, limit, *([expression] if expression else []))
    return VectorInput(
        source, LayerOrigin.of(layer, ids, expression, limit), expressions, z_elevation_scale(layer), snapshot
    )


def _expression_in(value: object, *, is_text: bool = False) -> str:
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        return str(getattr(value, "filterExpression", ""))  # from QGIS 3.32
    if isinstance(value, QgsProperty):
        return str(value.staticValue() if is_text and value.staticValue() else value.asExpression())
    return value if is_text and isinstance(value, str) else ""


def _spells_a_crs(value: object, context: QgsProcessingContext) -> bool:
    """True if the value spells a CRS. EPSG:5514 means that CRS, even if a layer in another has it as its name."""
    return not isinstance(value, QgsMapLayer) and bool(parse_crs(reference_in(value, context)).isValid())


def _band(name: str, parameters: dict[str, Variant], context: QgsProcessingContext) -> int:
    """The number of the raster band that the parameter `name` gives, or else 1."""
    value = parameters.get(name)
    value = reference_in(value, context) if isinstance(value, QgsProperty) else value
    band = 1 if is_null(value) or not str(value).strip() else parse_number(value, name)
    if band != int(band) or not (band >= 1 or band == _BAND_NOT_SET):
        raise ParameterError(name, band, tr("it must be a whole number, at least 1"))
    return max(int(band), 1)
