"""The check that two sets of identical points are not one and the same."""

from __future__ import annotations

import numpy as np

from ....core.errors import LabError
from ....core.gis.layers.storage import Source, storage_of
from ....core.text import tr
from ..job.job import Job
from .reading import PointSet


def check_distinct(job: Job, one: PointSet, other: PointSet, *, may_be_one_table: bool = False) -> None:
    """Warns if paired points have the same coordinates. Unless `may_be_one_table`, a table read twice is refused.

    The coordinates decide, so two selections, two filters or two pairs of columns of one table pass.
    """
    if not one.ids or not np.array_equal(one.places[:2], other.places[:2]):
        return
    names = {
        key: f"“{job.algorithm.parameterDefinition(points.name).description()}” ({points.name})"
        for key, points in (("one", one), ("other", other))
    }
    if _is_same_table(*(Source(each.provider, each.uri) for each in map(job.origin, (one.name, other.name)))):
        text = tr(
            "{one} and {other} are the same points of the same layer or file, so there is nothing to fit. Give each "
            "its own coordinates: another layer, another selection, or other X and Y fields of a CSV."
        )
        if not may_be_one_table:
            raise LabError(text.format(**names))
    else:
        text = tr("{one} and {other} have exactly the same coordinates, so the fit changes nothing. Is one a copy?")
    job.warn(text.format(**names))


def _is_same_table(one: Source, other: Source) -> bool:
    if one == other:
        return True
    return any(mine.would_overwrite(theirs) for mine in storage_of(one)[:1] for theirs in storage_of(other)[:1])
