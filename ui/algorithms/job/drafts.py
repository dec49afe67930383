"""The drafts to which a run's outputs are written until it has succeeded."""

from __future__ import annotations

import os
import re
from typing import Callable

from qgis.core import (
    QgsDataSourceUri,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
)

from ....core.gis.compat.qgis_versions import Variant
from ....core.gis.layers.storage import is_same_file
from ....core.gis.writing.destination import Destination
from ....core.gis.writing.files import FileReplacement, VirtualFileReplacement
from ....core.gis.writing.postgis import PostgisTableReplacement
from ....core.gis.writing.sqlite import GeoPackageTableReplacement, SpatialiteTableReplacement, SqliteTableReplacement
from ....core.gis.writing.transaction import Replacement, Transaction, writing
from .references import reference_in


class Drafts(Transaction):
    """The drafts of one run.

    The algorithm writes to the names given here, and its results get their real names once they are swapped in.
    """

    def __init__(self, context: QgsProcessingContext, check_cancelled: Callable[[], None]) -> None:
        super().__init__()
        self._context, self._check_cancelled = context, check_cancelled

    def file(self, path: str, label: str, *, is_shared: bool = False) -> str:
        """The draft of a file. If it `is_shared`, other tables of the old file or of this run are in it too."""
        if path.startswith("/vsi"):
            return self.add(VirtualFileReplacement(path, label, QgsProcessingUtils.tempFolder())).draft
        for earlier in self.replacements:
            if is_shared and isinstance(earlier, FileReplacement) and is_same_file(earlier.path, path):
                return earlier.draft
        replacement = self.add(FileReplacement(path, label))
        if is_shared:
            replacement.start_from_a_copy()
        return replacement.draft

    def layer(self, value: Variant, label: str) -> Variant:
        """A layer's destination, redirected to its draft. It is None if only the provider can write it, in place."""
        destination = Destination(reference_in(value, self._context))
        if destination.is_temporary:
            return value
        with writing(label):
            draft = "" if is_appended(value) else self._draft_of(destination, label)
        if not draft or not isinstance(value, QgsProcessingOutputLayerDefinition):
            return draft or None
        redirected = QgsProcessingOutputLayerDefinition(value)
        redirected.sink = QgsProperty.fromValue(draft)
        return redirected

    def replacement_of(self, drafted: object) -> Replacement | None:
        """The replacement whose draft is named in `drafted`, if there is one."""
        return next((draft for draft in self.replacements if isinstance(drafted, str) and draft.token in drafted), None)

    def final_name(self, drafted: Variant) -> Variant:
        """The value of an output once its draft is swapped in. A value that names no draft stays as it is."""
        replacement = self.replacement_of(drafted)
        return replacement.final_name(drafted) if replacement else drafted

    def undrafted(self, message: str) -> str:
        """The message, with the paths of drafts changed to those of their destinations."""
        for replacement in self.replacements:
            message = re.sub(rf"\.{replacement.token}[/\\]", "", message)
        return message

    def close_layers(self) -> None:
        """Closes the layers that a model's later steps have opened on drafts. Windows does not move an open file."""
        store = self._context.temporaryLayerStore()
        store.removeMapLayersById(
            [key for key, layer in store.mapLayers().items() if self.replacement_of(layer.source())]
        )

    def _draft_of(self, destination: Destination, label: str) -> str:
        path, provider, uri = destination.path, destination.provider, QgsDataSourceUri(destination.uri)
        if provider in ("postgres", "postgis"):
            return destination.prefix + str(self.add(PostgisTableReplacement(uri, label)).draft.uri(False))
        if not path or (destination.table and path.startswith("/vsi")):
            return ""
        if not destination.table:
            return self.file(path, label)
        ending = os.path.splitext(path)[1].lower()
        if provider == "spatialite":
            draft = self.add(SpatialiteTableReplacement(path, label, self._check_cancelled, destination.text)).draft
        elif ending in (".gpkg", ".sqlite", ".db"):
            kind = GeoPackageTableReplacement if ending == ".gpkg" else SqliteTableReplacement
            draft = self.add(kind(path, label, self._check_cancelled)).draft
        else:
            draft = self.file(path, label, is_shared=destination.holds_tables)
        uri.setDatabase(draft)
        return f"ogr:{uri.uri(False)}"


def is_appended(value: object) -> bool:
    """True if an output's value asks for the features to be appended to an existing layer."""
    return isinstance(value, QgsProcessingOutputLayerDefinition) and bool(value.useRemapping())
