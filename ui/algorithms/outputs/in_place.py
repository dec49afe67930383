"""A layer that can have no draft: one that is appended to, or a table of a database other than PostgreSQL or SQLite."""

from __future__ import annotations

import shutil
from pathlib import Path

from qgis.core import QgsProcessingContext, QgsProcessingUtils, QgsVectorLayer

from ....core.gis.writing.reading_back import not_whole
from ....core.gis.writing.spool import Spool
from ....core.gis.writing.transaction import Replacement, SwapOrder
from ....core.text import tr
from ..job.drafts import is_appended
from ..job.job import Job
from .destinations import destination_of, label_of
from .loading import Styler, name_and_style
from .writer import Schema, Writer

_GROWTH = 4  # text formats and indexes take more room than the spool


class InPlaceReplacement(Replacement):
    """A replacement whose features wait in a spool, and are written last of all.

    Appended features are taken out again after a failure.
    """

    order = SwapOrder.IN_PLACE

    def __init__(self, job: Job, name: str, schema: Schema) -> None:
        super().__init__(label_of(job, name))
        self._job, self._name, self._schema, self._destination = job, name, schema, destination_of(job, name)
        self.spool = Spool(schema.fields)
        self.look: tuple[str, Styler | None] = "", None
        self._id = ""
        self._old_ids: set[int] | None = None

    def final_name(self, drafted: str) -> str:
        return self._id

    def prepare(self) -> None:
        path = Path(self._destination.path)
        if path.is_file() and shutil.disk_usage(path.parent).free < _GROWTH * self.spool.size:
            raise OSError(tr("the disk is full"))

    def swap(self) -> None:
        value = self._job.parameters.get(self._name)
        self._old_ids = self._ids() if is_appended(value) else None
        writer = Writer(self._job, self._name, self._schema, value)
        for features in self.spool.batches():
            writer.add(features)
        writer.close()
        if self._old_ids is not None and len(self._ids() or ()) < len(self._old_ids) + writer.count:
            raise OSError(not_whole())
        self._id = writer.id
        name_and_style(self._job, self._name, writer.id, *self.look)

    def undo(self) -> None:
        context = QgsProcessingContext()
        if self._old_ids is not None and (layer := self._open(context)) is not None:
            layer.dataProvider().deleteFeatures(list(set(layer.allFeatureIds()) - self._old_ids))

    def _ids(self) -> set[int] | None:
        context = QgsProcessingContext()
        layer = self._open(context)
        return None if layer is None else set(layer.allFeatureIds())

    def _open(self, context: QgsProcessingContext) -> QgsVectorLayer | None:
        """The destination as a layer, which lasts as long as `context`."""
        destination, hint = self._destination, QgsProcessingUtils.LayerHint.Vector
        is_table = destination.provider == "ogr" and destination.table
        source = f"{destination.path}|layername={destination.table}" if is_table else destination.text
        return QgsProcessingUtils.mapLayerFromString(source, context, True, hint)
