"""The check that two sets of identical points are not one and the same."""

from __future__ import annotations

import numpy as np

from ....core.errors import LabError
from ....core.gis.layers.storage import Source, storage_of
from ....core.text import mark, parameter_name, tr
from ..job.job import Job
from .reading import PointSet

SAME_TABLE = mark(
    "{one} and {other} are the same points of the same layer or file, so there is nothing to fit. Give each "
    "its own coordinates: another layer, another selection, or other X and Y fields of a CSV."
)
SAME_COORDINATES = mark(
    "{one} and {other} have exactly the same coordinates, so the fit changes nothing. Is one a copy?"
)


def check_distinct(job: Job, first: PointSet, second: PointSet, *, may_be_one_table: bool = False) -> None:
    """Warn if paired points have the same coordinates. Unless `may_be_one_table`, a table read twice is refused.

    The coordinates decide, so two selections, two filters or two pairs of columns of one table pass.
    """
    if not first.ids or not np.array_equal(first.places[:2], second.places[:2]):
        return
    origins = (job.origin(points.name) for points in (first, second))
    is_one_table = _is_same_table(*(Source(origin.provider, origin.uri) for origin in origins))
    text = tr(SAME_TABLE if is_one_table else SAME_COORDINATES)
    text = text.format(one=parameter_name(first.name), other=parameter_name(second.name))
    if is_one_table and not may_be_one_table:
        raise LabError(text)
    job.warn(text)


def _is_same_table(first: Source, second: Source) -> bool:
    if first == second:
        return True
    return any(mine.would_overwrite(theirs) for mine in storage_of(first)[:1] for theirs in storage_of(second)[:1])
