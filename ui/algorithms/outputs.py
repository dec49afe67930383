"""Writing an algorithm's layers safely."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsMemoryProviderUtils,
    QgsProcessingException,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.errors import LabError, ParameterError, Unwritable
from ...core.gis.compat import quiet_gdal
from ...core.gis.formats import Keeping, keeping, layer_options
from ...core.gis.lifetime import epoch_of, is_lasting_thread, on_lasting_thread
from ...core.gis.spool import Spool
from ...core.gis.tables import Table
from ...core.text import tr
from .destinations import destination_of
from .job import Job
from .loading import Styler, dress


class Sink:
    """An output layer. Check `is_wanted` first for an optional one.

    A destination that holds something already is not touched until `close`, when every input has been read. So a
    run that fails or is cancelled leaves it whole, and no input is emptied while it is read, whatever leads to it.
    """

    def __init__(
        self, job: Job, name: str, fields: QgsFields, wkb_type: Any, crs: QgsCoordinateReferenceSystem
    ) -> None:
        self._job, self._name, self._count = job, name, 0
        self._fields, self._wkb_type, self._crs = fields, wkb_type, crs
        self._sink: Any = None
        self._id = ""
        destination = destination_of(job, name)
        self._path, self._extension = destination.path, destination.extension
        self._spool = Spool(fields) if destination.storage().may_exist else None
        if self._extension and wkb_type != QgsWkbTypes.Type.NoGeometry:
            _report_format(job, name, self._extension, crs)
        elif not is_lasting_thread():  # a memory layer reads its CRS anew, from text
            on_lasting_thread(
                lambda: QgsMemoryProviderUtils.createMemoryLayer("", QgsFields(), wkb_type, crs).isValid()
            )
        if self._spool is None:
            self._open()

    def add(self, features: list[QgsFeature]) -> None:
        self._count += len(features)
        (self._write if self._spool is None else self._spool.add)(features)

    def close(self, title: str, styler: Styler | None = None) -> str:
        """Finishes the layer, and gives the value of the output."""
        if self._spool is not None:
            self._job.check_cancelled()  # for the last time: from here, stopping would lose the old and the new
            self._open()
            for features in self._spool.batches():
                self._write(features)
        if not self._sink.flushBuffer():
            raise self._unwritable(self._sink.lastError())
        with quiet_gdal():
            self._sink = None
        self._warn_of_lost_features()
        dress(self._job, self._name, self._id, title, styler)
        return str(self._id)

    def _open(self) -> None:
        job, options = self._job, layer_options(self._extension, self._fields, self._crs)
        try:
            with quiet_gdal():
                self._sink, self._id = job.algorithm.parameterAsSink(
                    job.parameters,
                    self._name,
                    job.context,
                    self._fields,
                    self._wkb_type,
                    self._crs,
                    layerOptions=options,
                )
        except QgsProcessingException as error:
            raise self._unwritable(str(error)) from None
        if self._sink is None:
            raise ParameterError(self._name, "", tr("it must be a file or a temporary layer"))
        layer = job.context.temporaryLayerStore().mapLayer(self._id)
        if layer is not None and layer.providerType() == "memory" and epoch_of(self._crs) is not None:
            layer.setCrs(self._crs)  # that text has no epoch

    def _write(self, features: list[QgsFeature]) -> None:
        try:
            written = self._sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert)
        except QgsProcessingException as error:
            raise self._unwritable(str(error)) from None
        if not written:
            raise self._unwritable(self._sink.lastError())

    def _warn_of_lost_features(self) -> None:
        """Older releases of GDAL leave a feature with no geometry out of a FlatGeobuf, and say nothing."""
        lost = self._count - QgsVectorLayer(self._path).featureCount() if self._extension == "fgb" else 0
        if lost > 0:
            text = tr("{name}: this format left out features that have no geometry: {count}. GeoPackage keeps them.")
            self._job.warn(text.format(name=self._name, count=lost))

    def _unwritable(self, reason: str) -> LabError:
        return Unwritable(f"{self._name} ({self._path})", reason or tr("the format refuses it; try GeoPackage"))


def is_wanted(job: Job, name: str) -> bool:
    return job.given(name) is not None


def write_table(job: Job, name: str, table: Table, crs: QgsCoordinateReferenceSystem) -> Sink:
    sink = Sink(job, name, table.fields, table.wkb_type, crs)
    for batch in table.batches():
        job.check_cancelled()
        sink.add(batch)
    return sink


def _report_format(job: Job, name: str, extension: str, crs: QgsCoordinateReferenceSystem) -> None:
    is_table = extension in ("csv", "xlsx", "ods")
    kept = Keeping.LOST if is_table else keeping(extension, crs)
    if is_table:
        text = tr("{name}: a .{extension} file holds no geometry and no CRS. GeoPackage or FlatGeobuf keeps both.")
    elif kept is Keeping.LOST:
        text = tr(
            "{name}: a .{extension} file cannot hold this CRS, so the layer will be misplaced when it is opened. "
            "Save it as GeoPackage or FlatGeobuf."
        )
    elif kept is Keeping.WITHOUT_EPOCH:
        text = tr("{name}: this .{extension} file does not keep the coordinate epoch. Set it again when you open it.")
    elif kept is Keeping.TRANSFORMED:
        text = tr("{name}: a .{extension} file is always in WGS 84, so QGIS has transformed the layer to that.")
    else:
        return
    (job.log if kept is Keeping.TRANSFORMED else job.warn)(text.format(name=name, extension=extension))
