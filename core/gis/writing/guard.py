"""The data that no output may replace."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from qgis.core import QgsProject

from ...text import mark, tr
from ..layers.storage import PROJECT, Source, Storage, storage_of

BEING_EDITED = mark("the layer {name} is being edited there, and its edits would be lost")
HOLDS_PROJECT = mark("the open project is stored there")


@dataclass
class Protected:
    """Data sources that no output may replace, with the reason that a refusal gives."""

    reason: str
    sources: Sequence[Source]

    @cached_property
    def storage(self) -> list[Storage]:
        """The files and tables behind the sources.

        Finding them opens the sources, so it is done once, and only if an output exists.
        """
        return [stored for source in dict.fromkeys(self.sources) for stored in storage_of(source)]


def unsaved_work(project: QgsProject) -> list[Protected]:
    """The project's own file, and the layers that are being edited. Call it on the interface thread."""
    protected = [
        Protected(tr(BEING_EDITED).format(name=layer.name()), [Source(layer.providerType(), layer.source())])
        for layer in project.mapLayers().values()
        if layer.isEditable()
    ]
    storage = project.projectStorage()
    if path := storage.filePath(project.fileName()) if storage else project.absoluteFilePath():
        protected.append(Protected(tr(HOLDS_PROJECT), [Source(PROJECT, path)]))
    return protected


def reason_to_keep(replaced: Storage, protected: Iterable[Protected]) -> str:
    """The reason why `replaced` must not be written, or "" if it may be."""
    for data in protected if replaced.may_exist else ():
        if any(map(replaced.would_overwrite, data.storage)):
            return data.reason
    return ""
