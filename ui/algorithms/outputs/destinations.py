"""The check, before any algorithm starts, that no output goes where something is stored that must stay."""

from __future__ import annotations

import os
from pathlib import Path
from typing import NamedTuple

from qgis.core import (
    QgsProcessingDestinationParameter,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterRasterDestination,
)

from ....core.errors import ParameterError, Unwritable
from ....core.gis.layers.storage import Storage, count_tables, storage_of
from ....core.gis.writing.destination import Destination
from ....core.gis.writing.guard import Protected, reason_to_keep
from ....core.text import mark, parameter_name, tr
from ..job.job import Job
from ..job.references import reference_in
from ..job.reloading import LoadedLayer

OVERWRITES_INPUT = mark("that would overwrite the input {name}, or something that it reads")
OVERWRITES_OUTPUT = mark("that would overwrite the output {name}")
BELONGS_TO_LAYER = mark("it belongs to the layer {name} of this project")
LOSES_TABLES = mark("all the tables of that file would be lost, among them the layer {name} of this project")


def destination_of(job: Job, name: str) -> Destination:
    return Destination(reference_in(job.parameters.get(name), job.context))


def label_of(job: Job, name: str, path: str = "") -> str:
    """The name that errors give an output: its label, its id, and its file or table.

    A database's address is left out, since it may hold a password. Give `path` if QGIS has chosen or completed the
    name of the file.
    """
    destination = destination_of(job, name)
    output, place = parameter_name(name), path or destination.path or destination.table
    return tr("{output} at {place}").format(output=output, place=place) if place else output


def check_destinations(job: Job) -> list[str]:
    """Refuses any destination that must not be written.

    Returns the ids of the project's layers that show what will be replaced.
    """
    protected = [
        Protected(tr(OVERWRITES_INPUT).format(name=parameter_name(name)), sources)
        for name, sources in job.inputs.sources.items()
    ]
    outputs: list[_Output] = []
    for definition in job.algorithm.destinationParameterDefinitions():
        output = _Output.of(job, definition)
        _check_folder(label_of(job, output.name), output.destination.path)
        if reason := reason_to_keep(output.replaced, [*protected, *job.inputs.unsaved]):
            raise output.refusal(reason)
        for earlier in outputs:
            if output.replaced.would_overwrite(earlier.written):
                raise output.refusal(tr(OVERWRITES_OUTPUT).format(name=parameter_name(earlier.name)))
        outputs.append(output)
    existing = [output for output in outputs if output.replaced.may_exist]
    return [layer.id for layer in job.inputs.loaded if existing and _is_replaced(layer, existing, outputs)]


class _Output(NamedTuple):
    name: str
    destination: Destination
    is_layer: bool
    #: The storage that is lost, and the storage that is written. They differ if one table replaces a file of many.
    replaced: Storage
    written: Storage

    @classmethod
    def of(cls, job: Job, definition: QgsProcessingDestinationParameter) -> _Output:
        name, destination = definition.name(), destination_of(job, definition.name())
        if isinstance(definition, QgsProcessingParameterFeatureSink):
            return cls(name, destination, True, destination.storage(), destination.written())
        storage = destination.storage(is_vector=False)
        if destination.path:  # newer releases of QGIS complete these names too
            storage = Storage((*storage.files, Path(f"{destination.path}.{definition.defaultFileExtension()}")))
        return cls(name, destination, isinstance(definition, QgsProcessingParameterRasterDestination), storage, storage)

    def refusal(self, reason: str) -> ParameterError:
        shown = " ▸ ".join(filter(None, (self.destination.path, self.destination.table)))
        return ParameterError(self.name, shown, tr("{reason}; choose another file or table").format(reason=reason))


def _is_replaced(layer: LoadedLayer, existing: list[_Output], outputs: list[_Output]) -> bool:
    """True if an output is a new version of the layer. An output that would only destroy or spoil it is refused."""
    stored = storage_of(layer.source)
    replacing = [output for output in existing if any(map(output.replaced.would_overwrite, stored))]
    is_written_again = any(writer.written.would_overwrite(part) for writer in outputs for part in stored)
    for output in replacing:
        if not output.is_layer:
            raise output.refusal(tr(BELONGS_TO_LAYER).format(name=layer.name))
        if not is_written_again and count_tables(output.replaced.files) > 1:
            raise output.refusal(tr(LOSES_TABLES).format(name=layer.name))
    return bool(replacing)


def _check_folder(label: str, path: str) -> None:
    """Refuses a path whose folder does not exist, before any work is done."""
    folder = os.path.dirname(path.split("|")[0]) or "."
    if path and not path.startswith("/vsi") and not os.path.isdir(folder):
        raise Unwritable(label, tr("its folder does not exist"))
