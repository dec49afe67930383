"""The check, before any algorithm starts, that no output goes where an input or another output is stored."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import QgsProcessingParameterFeatureSink

from ....core.errors import ParameterError, Unwritable
from ....core.gis.layers.storage import Destination, Storage, storage_of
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
    for definition in job.algorithm.destinationParameterDefinitions():
        name, is_vector = definition.name(), isinstance(definition, QgsProcessingParameterFeatureSink)
        destination = destination_of(job, name)
        storage = destination.storage(is_vector=is_vector)
        if destination.path and not is_vector:  # newer releases of QGIS complete these names too
            storage = Storage((*storage.files, Path(f"{destination.path}.{definition.defaultFileExtension()}")))
        shown = destination.path or reference_in(job.parameters.get(name), job.context).split(":")[0]
        _check_folder(name, destination.path)
        for other, sources in job.inputs.sources.items() if storage.may_exist else ():
            if any(storage.would_overwrite(each) for source in sources for each in storage_of(source)):
                allowed = tr("that would overwrite the input {name}; choose another file or table")
                raise ParameterError(name, shown, allowed.format(name=other))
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
