"""Writing an algorithm's layers safely."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFields,
    QgsMemoryProviderUtils,
    QgsProcessingUtils,
    QgsWkbTypes,
)

from ....core.gis.crs.lifetime import is_lasting_thread, on_lasting_thread
from ....core.gis.layers.crs_retention import Keeping, keeping
from ....core.gis.layers.tables import Table
from ....core.gis.writing.files import draft_text
from ....core.text import parameter_name, tr
from ..job.job import Job
from ..job.references import reference_in
from .destinations import destination_of, label_of
from .in_place import InPlaceReplacement
from .loading import Styler, name_and_style
from .writer import Schema, Writer


def with_fields(job: Job, own: QgsFields, added: QgsFields) -> QgsFields:
    """A layer's fields followed by the added ones.

    A new field whose name is taken gets another, and the log says so, since the old one may look like the result.
    """
    fields = QgsProcessingUtils.combineFields(own, added)
    renamed = [f"{old} → {new}" for old, new in zip(added.names(), fields.names()[own.count() :]) if old != new]
    text = tr("The layer has fields of these names already, and they are kept as they were. The new values: {names}.")
    job.warn(text.format(names=", ".join(renamed)) if renamed else "")
    return fields


class Sink:
    """An output layer, written to its draft. Check `is_wanted` first for an optional one."""

    def __init__(
        self, job: Job, name: str, fields: QgsFields, wkb_type: QgsWkbTypes.Type, crs: QgsCoordinateReferenceSystem
    ) -> None:
        self._job, self._name, schema = job, name, Schema(fields, wkb_type, crs)
        destination = destination_of(job, name)
        if destination.extension and wkb_type != QgsWkbTypes.Type.NoGeometry:
            _report_format(job, name, destination.extension, crs)
        elif not is_lasting_thread():  # a memory layer reads its CRS anew, from text
            on_lasting_thread(
                lambda: QgsMemoryProviderUtils.createMemoryLayer("", QgsFields(), wkb_type, crs).isValid()
            )
        draft = job.drafts.layer(job.parameters.get(name), label_of(job, name))
        is_in_place = draft is None and not destination.is_temporary
        self._target: Writer | InPlaceReplacement = (
            job.drafts.add(InPlaceReplacement(job, name, schema)) if is_in_place else Writer(job, name, schema, draft)
        )

    def add(self, features: list[QgsFeature]) -> None:
        (self._target if isinstance(self._target, Writer) else self._target.spool).add(features)

    def close(self, title: str, styler: Styler | None = None) -> str:
        """Finishes the layer, and gives the value of the output. That names the draft until the run has ended."""
        if isinstance(self._target, InPlaceReplacement):
            self._target.look = title, styler
            return self._target.token
        self._target.close()
        name_and_style(self._job, self._name, self._target.id, title, styler)
        return str(self._target.id)


def is_wanted(job: Job, name: str) -> bool:
    """True if an optional output has a destination. The batch dialog gives an empty one as a definition."""
    return job.given(name) is not None and bool(reference_in(job.parameters.get(name), job.context).strip())


def write_table(job: Job, name: str, table: Table, crs: QgsCoordinateReferenceSystem) -> Sink:
    """Writes a table to the output `name`, and returns the sink, which the caller closes."""
    sink = Sink(job, name, table.fields, table.wkb_type, crs)
    for batch in table.batches():
        job.check_cancelled()
        sink.add(batch)
    return sink


def write_file(job: Job, name: str, text: str) -> dict[str, str]:
    """Drafts a text file as the output `name`, and returns that output's entry in the results."""
    path = job.algorithm.parameterAsFileOutput({name: job.parameters.get(name)}, name, job.context)
    label = label_of(job, name, path)
    draft_text(job.drafts, job.drafts.file(path, label), label, text)
    return {name: path}


def _report_format(job: Job, name: str, extension: str, crs: QgsCoordinateReferenceSystem) -> None:
    """Tells the user what the chosen file format will lose of the geometry or the CRS."""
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
    (job.log if kept is Keeping.TRANSFORMED else job.warn)(text.format(name=parameter_name(name), extension=extension))
