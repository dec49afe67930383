"""Writing an algorithm's layers safely, and naming and styling the ones that are loaded."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any, Callable

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterFeatureSource,
    QgsProcessingUtils,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.errors import LabError, ParameterError, Unwritable
from ...core.gis.compat import quiet_gdal
from ...core.gis.formats import keeps_crs, layer_options
from ...core.gis.tables import Table
from ...core.text import tr
from ..styles import style_like
from .job import Job

Styler = Callable[[Any], None]

_IN_CONTAINER = re.compile(r"ogr:dbname='(?P<path>.*)'\s+table=\"(?P<table>[^\"]*)\".*")


class Sink:
    """An output layer. Check `is_wanted` first for an optional one."""

    def __init__(
        self, job: Job, name: str, fields: QgsFields, wkb_type: Any, crs: QgsCoordinateReferenceSystem
    ) -> None:
        self._job, self._name = job, name
        self._path = check_destination(job, name)
        extension = Path(self._path).suffix[1:].lower()
        self._count = 0
        try:
            with quiet_gdal():
                self._sink, self.id = job.algorithm.parameterAsSink(
                    job.parameters,
                    name,
                    job.context,
                    fields,
                    wkb_type,
                    crs,
                    layerOptions=layer_options(extension, fields, crs),
                )
        except QgsProcessingException as error:
            raise self._unwritable(str(error)) from None
        if self._sink is None:
            raise ParameterError(name, "", tr("it must be a file or a temporary layer"))
        if extension and wkb_type != QgsWkbTypes.Type.NoGeometry:
            job.warn(_format_warning(name, extension, crs))

    def add(self, features: list[QgsFeature]) -> None:
        try:
            written = self._sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert)
        except QgsProcessingException as error:
            raise self._unwritable(str(error)) from None
        self._count += len(features)
        if not written:
            raise self._unwritable(self._sink.lastError())

    def close(self, title: str, styler: Styler | None = None) -> str:
        """Finishes the layer, and gives the value of the output."""
        if not self._sink.flushBuffer():
            raise self._unwritable(self._sink.lastError())
        with quiet_gdal():
            self._sink = None
        self._warn_of_lost_features()
        dress(self._job, self._name, self.id, title, styler)
        return str(self.id)

    def _warn_of_lost_features(self) -> None:
        """Older releases of GDAL leave a feature with no geometry out of a FlatGeobuf, and say nothing."""
        lost = self._count - QgsVectorLayer(self._path).featureCount() if self._path.lower().endswith(".fgb") else 0
        if lost > 0:
            text = tr("{name}: this format left out features that have no geometry: {count}. GeoPackage keeps them.")
            self._job.warn(text.format(name=self._name, count=lost))

    def _unwritable(self, reason: str) -> LabError:
        return Unwritable(f"{self._name} ({self._path})", reason)


def is_wanted(job: Job, name: str) -> bool:
    return job.given(name) is not None


def write_table(job: Job, name: str, table: Table, crs: QgsCoordinateReferenceSystem) -> Sink:
    sink = Sink(job, name, table.fields, table.wkb_type, crs)
    for batch in table.batches():
        job.check_cancelled()
        sink.add(batch)
    return sink


def like_input(job: Job, name: str = "INPUT") -> Styler:
    """Gives an output the look of an input, if that is a layer of the project."""
    reference = _reference(job, job.parameters.get(name))

    def copy_style(layer: QgsVectorLayer) -> None:
        layers = QgsProject.instance().mapLayers()
        model = layers.get(reference) or next((each for each in layers.values() if each.source() == reference), None)
        if isinstance(model, QgsVectorLayer):
            style_like(layer, model)

    return copy_style


def check_destination(job: Job, name: str) -> str:
    """The file that an output goes to, or nothing. It refuses one that would overwrite an input."""
    target = _reference(job, job.parameters.get(name))
    contained = _IN_CONTAINER.fullmatch(target)
    path = contained["path"] if contained else target.split("|")[0]
    if not Path(path).suffix or re.match(r"\w\w+:", path):
        return ""
    for definition in job.algorithm.parameterDefinitions() if Path(path).is_file() else ():
        if isinstance(definition, QgsProcessingParameterFeatureSource):
            read, table = _file_of(job, definition.name())
            other_table = contained and table and table != contained["table"]
            if Path(read).is_file() and Path(read).samefile(path) and not other_table:
                raise ParameterError(name, path, tr("that would overwrite the input; choose another file"))
    return path


def dress(job: Job, name: str, layer_id: str, title: str, styler: Styler | None) -> None:
    if not job.context.willLoadLayerOnCompletion(layer_id):
        return
    details = job.context.layerToLoadOnCompletionDetails(layer_id)
    if details.name in ("", name, job.algorithm.parameterDefinition(name).description()):  # a model has its own names
        details.name = title
    if styler:
        details.setPostProcessor(_Dresser(styler))


class _Dresser(QgsProcessingLayerPostProcessorInterface):
    # QGIS does not keep the Python half of a post-processor alive, so each is held here until it has run.
    _waiting: list[_Dresser] = []  # noqa: RUF012

    def __init__(self, styler: Styler) -> None:
        super().__init__()
        self._styler: Styler | None = styler
        self._waiting[:] = [*(each for each in self._waiting if each._styler), self]

    def postProcessLayer(self, layer: QgsMapLayer, _context: QgsProcessingContext, _feedback: Any) -> None:
        if self._styler and layer.isSpatial():
            self._styler(layer)
            layer.triggerRepaint()
        self._styler = None


def _reference(job: Job, value: Any) -> str:
    """A layer's id, or the text that names a source or a destination."""
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    elif isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if hasattr(value, "valueAsString"):
        value = value.valueAsString(job.context.expressionContext())[0]
    return str(value.id() if isinstance(value, QgsMapLayer) else value or "")


def _file_of(job: Job, name: str) -> tuple[str, str]:
    """The file that an input is read from, and its table there."""
    value = job.parameters.get(name)
    layer = (
        value
        if isinstance(value, QgsMapLayer)
        else QgsProcessingUtils.mapLayerFromString(_reference(job, value), job.context)
    )
    if layer is None:
        return "", ""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return str(parts.get("path") or ""), str(parts.get("layerName") or "")


def _format_warning(name: str, extension: str, crs: QgsCoordinateReferenceSystem) -> str:
    if extension.lower() in ("csv", "xlsx", "ods"):
        text = tr("{name}: a .{extension} file holds no geometry and no CRS. GeoPackage or FlatGeobuf keeps both.")
    elif keeps_crs(extension, crs):
        return ""
    else:
        text = tr(
            "{name}: a .{extension} file cannot hold this CRS, so the layer will be misplaced when it is opened. "
            "Save it as GeoPackage or FlatGeobuf."
        )
    return text.format(name=name, extension=extension)
