"""Writing a layer through Processing, with every failure turned into an error."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsWkbTypes,
)

from ....core.errors import LabError, ParameterError, Unwritable
from ....core.gis.compat.gdal_errors import quiet_gdal
from ....core.gis.compat.qgis_versions import Variant
from ....core.gis.crs.lifetime import epoch_of
from ....core.gis.writing.reading_back import not_whole
from ....core.text import mark, parameter_name, tr
from ..job.job import Job
from .destinations import destination_of, label_of

LEFT_OUT = mark("{name}: this format left out features that have no geometry: {count}. GeoPackage keeps them.")
REFUSED_FEATURES = mark(
    "features that it refused: {count}; check for a full disk or a field named fid or geom, or save to a new file"
)


class Schema(NamedTuple):
    """The fields, the geometry type and the CRS of a layer."""

    fields: QgsFields
    wkb_type: QgsWkbTypes.Type
    crs: QgsCoordinateReferenceSystem


class Writer:
    """Writes the output `name` to `value`, which is usually its draft."""

    def __init__(self, job: Job, name: str, schema: Schema, value: Variant) -> None:
        self._job, self._name, self._label = job, name, label_of(job, name)
        self.count = self._without_geometry = 0
        options = destination_of(job, name).layer_options(schema.fields, schema.crs)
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
        job.drafts.on_close(self.abandon)
        self._replacement = job.drafts.replacement_of(self.id)
        layer = job.context.temporaryLayerStore().mapLayer(self.id)
        if layer is not None and layer.providerType() == "memory" and epoch_of(schema.crs) is not None:
            layer.setCrs(schema.crs)  # it has read its CRS anew, from text that has no epoch

    def add(self, features: list[QgsFeature]) -> None:
        self.count += len(features)
        if self._replacement:
            self._without_geometry += sum(feature.geometry().isEmpty() for feature in features)
        try:
            written = self._sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert)
        except QgsProcessingException as error:
            raise self._unwritable(str(error)) from None
        if not written:
            raise self._unwritable(self._sink.lastError())

    def close(self) -> None:
        if not self._sink.flushBuffer():
            raise self._unwritable(self._sink.lastError())
        self.abandon()
        if self._replacement and self.count:  # some formats cannot be opened when they are empty
            self._job.drafts.read_back(self._label, self._read_back)

    def abandon(self) -> None:
        with quiet_gdal():
            self._sink = None

    def _read_back(self) -> None:
        """Checks that the draft holds every feature.

        The last are written as a layer closes, where QGIS drops any error.
        """
        readable = self._replacement.count_drafted(self.id) if self._replacement else None
        lost = 0 if readable is None else self.count - readable
        destination = destination_of(self._job, self._name)
        if 0 < lost == self._without_geometry and not destination.table:
            self._job.warn(tr(LEFT_OUT).format(name=parameter_name(self._name), count=lost))
        elif lost > 0:
            raise OSError(tr(REFUSED_FEATURES).format(count=lost) if destination.table else not_whole())

    def _unwritable(self, reason: str) -> LabError:
        self.abandon()  # a traceback would keep the file open
        return Unwritable(self._label, reason or tr("the format refuses it; try GeoPackage"))
