"""What no output may replace."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from qgis.core import QgsProject

from ...text import tr
from ..layers.storage import PROJECT, Source, Storage, storage_of


class Protected(NamedTuple):
    reason: str
    sources: Sequence[Source]


def unsaved_work(project: QgsProject) -> list[Protected]:
    """The project's own file, and the layers that are being edited. Call it on the interface thread."""
    text = tr("the layer {name} is being edited there, and its edits would be lost")
    found = [
        Protected(text.format(name=layer.name()), [Source(layer.providerType(), layer.source())])
        for layer in project.mapLayers().values()
        if layer.isEditable()
    ]
    storage = project.projectStorage()
    if path := storage.filePath(project.fileName()) if storage else project.absoluteFilePath():
        found.append(Protected(tr("the open project is stored there"), [Source(PROJECT, path)]))
    return found


def reason_to_keep(replaced: Storage, protected: Iterable[Protected]) -> str:
    """Why `replaced` must not be written, or nothing."""
    for reason, sources in protected if replaced.may_exist else ():
        if any(replaced.would_overwrite(each) for source in sources for each in storage_of(source)):
            return reason
    return ""
