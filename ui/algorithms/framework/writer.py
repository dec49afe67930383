"""One layer being written by Processing, with every failure turned into an error."""

from __future__ import annotations

from typing import Any, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from ....core.errors import LabError, ParameterError, Unwritable
from ....core.gis.compat import quiet_gdal
from ....core.gis.crs.lifetime import epoch_of
from ....core.gis.layers.formats import layer_options
from ....core.text import tr
from .destinations import destination_of
from .job import Job


class Schema(NamedTuple):
    fields: QgsFields
    wkb_type: Any
    crs: QgsCoordinateReferenceSystem


class Writer:
    """For the output `name`, or in its stead for a `trial` destination of the same kind."""

    def __init__(self, job: Job, name: str, schema: Schema, trial: str = "") -> None:
        self._name, self._destination, self._count = name, destination_of(job, name), 0
        value, options = (
            trial or job.parameters.get(name),
            layer_options(self._destination.extension, schema.fields, schema.crs),
        )
        self._is_appended = is_appended(value)
        # A file takes its options from one argument, and a table from another, which a definition overrides.
        for_table = {"layerOptions": options} if options else {}
        if isinstance(value, QgsProcessingOutputLayerDefinition) and options:
            value = QgsProcessingOutputLayerDefinition(value)
            value.createOptions = {**for_table, **value.createOptions}
        try:
            with quiet_gdal():
                self._sink, self.id = job.algorithm.parameterAsSink(
                    {name: value}, name, job.context, *schema, createOptions=for_table, layerOptions=options
                )
        except QgsProcessingException as error:
            raise self._unwritable(str(error)) from None
        if self._sink is None:
            raise ParameterError(name, "", tr("it must be a file or a temporary layer"))
        layer = job.context.temporaryLayerStore().mapLayer(self.id)
        if layer is not None and layer.providerType() == "memory" and epoch_of(schema.crs) is not None:
            layer.setCrs(schema.crs)  # it has read its CRS anew, from text that has no epoch

    def add(self, features: list[QgsFeature]) -> None:
        self._count += len(features)
        try:
            written = self._sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert)
        except QgsProcessingException as error:
            raise self._unwritable(str(error)) from None
        if not written:
            raise self._unwritable(self._sink.lastError())

    def close(self) -> int:
        """Gives the number of features that FlatGeobuf left out: in older GDAL, those with no geometry."""
        if not self._sink.flushBuffer():
            raise self._unwritable(self._sink.lastError())
        self.abandon()
        is_table, is_flatgeobuf = self._destination.provider == "ogr", self._destination.extension == "fgb"
        if not (is_table or is_flatgeobuf) or not self._count or self._is_appended:
            return 0
        # The last features of a table are written as it closes, where QGIS drops any error.
        written = QgsVectorLayer(self.id, "", "ogr", QgsVectorLayer.LayerOptions(False))
        lost = self._count - max(written.featureCount(), 0)
        sip.delete(written)
        if lost > 0 and not is_flatgeobuf:
            reason = tr("features that it refused: {count}; check for a field named fid or geom, or save to a new file")
            raise self._unwritable(reason.format(count=lost))
        return max(lost, 0)

    def abandon(self) -> None:
        with quiet_gdal():
            self._sink = None

    def _unwritable(self, reason: str) -> LabError:
        self.abandon()  # a traceback would keep the file open
        return Unwritable(
            f"{self._name} ({self._destination.path})", reason or tr("the format refuses it; try GeoPackage")
        )


def is_appended(value: object) -> bool:
    return isinstance(value, QgsProcessingOutputLayerDefinition) and bool(value.useRemapping())
