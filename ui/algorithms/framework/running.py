"""The course of every run: check the destinations, draft the outputs, and put all of them in place or none."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Callable

from qgis.core import QgsProcessingException

from ....core.errors import Cancelled, LabError
from ....core.gis.compat.qgis_versions import Variant
from ....core.text import mark, tr
from ..job.job import Job
from ..job.reloading import reopen_layers
from ..outputs.destinations import check_destinations
from ..outputs.loading import load_as, load_only

CANCELLED = mark("Cancelled. Nothing was written, and nothing was replaced.")
CANCELLED_TOO_LATE = mark("Cancel came too late. All the outputs were written.")

#: The values of an algorithm's outputs, by id.
Results = dict[str, Variant]


def run_all_or_nothing(job: Job, perform: Callable[[Job], Results]) -> Results:
    """Runs `perform` and returns its results, which are empty after Cancel. A `LabError` becomes Processing's error."""
    earlier = set(job.context.layersToLoadOnCompletion())
    try:
        with job.drafts, ExitStack() as unless_written:
            unless_written.callback(load_only, job.context, earlier)
            results = _write(job, perform)
            unless_written.pop_all()
            return results
    except LabError as error:
        failure = job.drafts.undrafted(str(error))
    except Cancelled:
        job.warn(tr(CANCELLED))
        return {}
    raise QgsProcessingException(failure)


def _write(job: Job, perform: Callable[[Job], Results]) -> Results:
    """Drafts all the outputs, and then puts them in place."""
    try:
        outdated = check_destinations(job)
        results = perform(job)
        job.inputs.check_still_there()
    finally:
        job.inputs.release()
        job.drafts.close_layers()
    job.drafts.commit(job.check_cancelled)
    if outdated:
        reopen_layers(job.context.project(), outdated)
    if job.drafts.replacements and job.feedback.isCanceled():
        job.warn(tr(CANCELLED_TOO_LATE))
    load_as(job.context, job.drafts.final_name)
    return {name: job.drafts.final_name(value) for name, value in results.items()}
