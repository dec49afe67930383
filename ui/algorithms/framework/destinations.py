"""The check, before any algorithm starts, that no output goes where something is stored that must stay."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import QgsProcessingParameterFeatureSink

from ....core.errors import ParameterError, Unwritable
from ....core.gis.layers.storage import Storage
from ....core.gis.writing.destination import Destination
from ....core.gis.writing.guard import Protected, reason_to_keep
from ....core.text import tr
from .job import Job
from .references import reference_in


def destination_of(job: Job, name: str) -> Destination:
    return Destination(reference_in(job.parameters.get(name), job.context))


def label_of(job: Job, name: str) -> str:
    """An output as errors name it. A database's address is left out, since it may hold a password."""
    destination = destination_of(job, name)
    return f"{name} ({destination.path or destination.table})"


def check_destinations(job: Job) -> None:
    earlier: dict[str, Storage] = {}
    inputs = job.inputs.sources.items()
    protected = [Protected(tr("that would overwrite the input {name}").format(name=key), each) for key, each in inputs]
    protected += job.inputs.unsaved
    for definition in job.algorithm.destinationParameterDefinitions():
        name, is_vector = definition.name(), isinstance(definition, QgsProcessingParameterFeatureSink)
        destination = destination_of(job, name)
        storage = destination.storage(is_vector=is_vector)
        if destination.path and not is_vector:  # newer releases of QGIS complete these names too
            storage = Storage((*storage.files, Path(f"{destination.path}.{definition.defaultFileExtension()}")))
        shown = destination.path or destination.table
        _check_folder(name, destination.path)
        if reason := reason_to_keep(storage, protected):
            raise ParameterError(name, shown, tr("{reason}; choose another file or table").format(reason=reason))
        for other, written in earlier.items():
            if storage.would_overwrite(written):
                allowed = tr("that would overwrite the output {name}; choose another file or table")
                raise ParameterError(name, shown, allowed.format(name=other))
        earlier[name] = destination.written() if is_vector else storage


def _check_folder(name: str, path: str) -> None:
    """Now, since by its turn an earlier output would have been replaced."""
    folder = os.path.dirname(path.split("|")[0]) or "."
    if path and not path.startswith("/vsi") and not os.path.isdir(folder):
        raise Unwritable(f"{name} ({path})", tr("its folder does not exist"))
