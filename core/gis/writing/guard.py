"""What no output may replace."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from qgis.core import QgsProject

from ...text import tr
from ..layers.storage import PROJECT, Source, Storage, storage_of


@dataclass
class Protected:
    reason: str
    sources: Sequence[Source]

    @cached_property
    def storage(self) -> list[Storage]:
        """Finding it opens the sources, so that is done once, and only if an output exists."""
        return [each for source in dict.fromkeys(self.sources) for each in storage_of(source)]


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
    for each in protected if replaced.may_exist else ():
        if any(map(replaced.would_overwrite, each.storage)):
            return each.reason
    return ""
