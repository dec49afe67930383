"""A run of an algorithm: its parameters as checked values, its log and its progress."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Callable, TypeVar

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsProperty,
    QgsRectangle,
    QgsWkbTypes,
)

from ....core.errors import Cancelled, ParameterError
from ....core.gis.compat.qgis_versions import Variant, is_null
from ....core.gis.crs.parsing import invalid_crs, parse_crs
from ....core.gis.ground.rasters import RasterSource
from ....core.gis.layers.reader import Reader
from ....core.gis.layers.snapshot import LayerOrigin
from ....core.gis.projector import crs_name, projector_of
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.projectors.extents import Extent
from ....core.numbers import parse_option
from ....core.options import Option
from ....core.site.findings import Finding
from ....core.text import mark, tr
from .drafts import Drafts
from .extent_parameter import extent_between, read_rectangle
from .inputs import Inputs, VectorInput, no_vector_layer
from .references import reference_in

NO_CRS = mark("the layer has no CRS; assign the CRS that its coordinates are in")

_Option = TypeVar("_Option", bound=Option)


class Job:
    """A run of an algorithm, as its `perform` sees it. The methods that read a parameter raise `ParameterError`."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Variant],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
        inputs: Inputs,
    ) -> None:
        self.algorithm, self.parameters, self.context = algorithm, {**parameters, **inputs.lent}, context
        self.transforms = context.transformContext()
        self.feedback, self.inputs, self.project_crs = feedback, inputs, inputs.project_crs
        self.warnings: list[str] = []
        self.drafts = Drafts(context, lambda: _check_cancelled(feedback))

    def log(self, message: str) -> None:
        self.feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        """Logs a warning, unless it is empty, and keeps it for the report."""
        if message:
            self.warnings.append(message)
            self.feedback.pushWarning(message)

    def tell(self, findings: Iterable[Finding]) -> None:
        """Puts each finding in the log, as a warning or as a remark."""
        for finding in findings:
            (self.warn if finding.is_warning else self.log)(finding.text)

    def check_cancelled(self) -> None:
        _check_cancelled(self.feedback)

    def progress(self, fraction: float) -> None:
        """Reports progress from 0 to 1, and raises `Cancelled` if the user has cancelled."""
        self.check_cancelled()
        self.feedback.setProgress(100 * fraction)

    def log_findings(self, reader: Reader) -> None:
        """Logs what a reader has noticed about its layer."""
        remarks, warnings = reader.findings()
        for remark in remarks:
            self.log(remark)
        for warning in warnings:
            self.warn(warning)

    def given(self, name: str) -> Variant:
        """The value as it was passed, or None if it was left empty."""
        value = self.parameters.get(name)
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        return None if is_null(value) or (isinstance(value, str) and not value.strip()) else value

    def raw(self, name: str) -> Variant:
        """The value that was passed, or else the default, or else None."""
        value = self.given(name)
        if value is None:
            value = self.algorithm.parameterDefinition(name).defaultValue()
        return None if is_null(value) else value

    def optional(self, name: str, parse: Callable[[object, str], float]) -> float | None:
        """The number that `parse` reads from a parameter, or None if it is empty and has no default."""
        value = self.raw(name)
        return None if value is None else parse(value, name)

    def choice(self, name: str) -> int:
        """The number of the chosen option."""
        return parse_option(self.raw(name), name, self.algorithm.parameterDefinition(name).options())

    def option(self, name: str, options: type[_Option]) -> _Option:
        """The chosen option, as a member of its enum."""
        return options(self.choice(name))

    def flag(self, name: str) -> bool:
        return bool(self.algorithm.parameterAsBoolean({name: self.parameters.get(name)}, name, self.context))

    def source(self, name: str) -> tuple[QgsProcessingFeatureSource, Projector]:
        """An input layer, and the projector of its CRS."""
        source, crs = self.any_source(name)
        if not crs.isValid():
            raise ParameterError(name, source.sourceName(), tr(NO_CRS))
        return source, projector_of(crs, name)

    def any_source(self, name: str) -> tuple[QgsProcessingFeatureSource, QgsCoordinateReferenceSystem]:
        """An input layer and its CRS, which may be invalid."""
        source, origin, *_ = self._vector(name)
        kind, crs = QgsWkbTypes.geometryType(source.wkbType()), source.sourceCrs()
        if not crs.isValid() and kind == QgsWkbTypes.GeometryType.UnknownGeometry:
            # QGIS gives a layer of mixed geometries no CRS, though its provider has one.
            crs = origin.provider_crs
        is_void = kind == QgsWkbTypes.GeometryType.UnknownGeometry and not source.featureCount()
        if kind == QgsWkbTypes.GeometryType.NullGeometry or (is_void and not crs.isValid()):
            allowed = tr(
                "the layer has no geometry, or no row of it could be read; for a CSV, check the delimiter, the decimal "
                "separator and the X and Y fields"
            )
            raise ParameterError(name, source.sourceName(), allowed)
        return source, crs

    def origin(self, name: str) -> LayerOrigin:
        """The data source of an input layer. The layer itself may be gone by now."""
        return self._vector(name).origin

    def expression_context(self, name: str) -> QgsExpressionContext:
        """A context for expressions on the features of an input layer."""
        return QgsExpressionContext(self._vector(name).expressions)

    def raster(self, name: str) -> RasterSource:
        """An input raster, with the band that the parameter `name`_BAND gives."""
        raster = self.inputs.raster(name)
        if raster is None:
            raise ParameterError(name, self.given(name), tr("it must be a raster that can be opened"))
        return raster

    def _vector(self, name: str) -> VectorInput:
        vector = self.inputs.vector(name)
        if vector is None:
            raise no_vector_layer(name, reference_in(self.given(name), self.context))
        return vector

    def crs(self, name: str, example: str = "EPSG:5514") -> Projector | None:
        """The projector of a CRS parameter, or None if it is empty. A refusal suggests `example`."""
        value = self.raw(name)
        if value is None or (isinstance(value, QgsCoordinateReferenceSystem) and not value.isValid()):
            return None
        crs = self.project_crs if value == "ProjectCrs" else parse_crs(value) if isinstance(value, str) else None
        if crs is None or not (crs.isValid() or value == "ProjectCrs"):  # a CRS itself, or a layer that has one
            crs = self.algorithm.parameterAsCrs({name: value}, name, self.context)
        if not crs.isValid():
            raise invalid_crs(name, value, example)
        return projector_of(crs, name)

    def geographic_crs(self, name: str, otherwise: QgsCoordinateReferenceSystem) -> Projector:
        """The projector of a parameter that must be a geographic CRS, or of `otherwise` if it is empty."""
        chosen = self.crs(name, "EPSG:4326") or projector_of(otherwise, name)
        if not chosen.is_geographic:
            allowed = tr("it must be a geographic CRS, such as {base}").format(base=crs_name(chosen.base))
            raise ParameterError(name, chosen.name, allowed)
        return chosen

    def extent(self, name: str, last_resort: Projector) -> Extent | None:
        """An extent, or None if it is empty. One with no CRS is in the project's, or else in `last_resort`."""
        value = self.given(name)
        if value is None or (isinstance(value, QgsRectangle) and value.isNull()):
            return None
        sides, crs = read_rectangle(self.algorithm, self.context, name, value)
        if crs.isValid():
            projector = projector_of(crs, name)
        else:
            in_project = self.project_crs.isValid()
            projector = projector_of(self.project_crs, name) if in_project else last_resort
            text = (
                tr("The extent has no CRS, so it is taken to be in the project's: {crs}.")
                if in_project
                else tr("The extent has no CRS, so it is taken to be in the CRS under study: {crs}.")
            )
            self.log(text.format(crs=projector.name))
        return extent_between(name, sides, projector)


def _check_cancelled(feedback: QgsProcessingFeedback) -> None:
    if feedback.isCanceled():
        raise Cancelled
