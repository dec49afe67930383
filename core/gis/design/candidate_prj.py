"""The .prj of a candidate, checked over its territory."""

from __future__ import annotations

from ..assessment.assessed_crs import AssessedCrs
from ..assessment.assessor import Assessor
from ..datum_shifts.routes import datum_shift
from ..export.prj import prj_of

_STRIDE = 10


def checked_prj(assessor: Assessor, crs: AssessedCrs) -> str | None:
    """The text of the .prj, or None if that format would give other coordinates over the territory."""
    points = assessor.territory.coarse.take(slice(None, None, _STRIDE))
    lon, lat = datum_shift(assessor.globe, crs.projector, assessor.context)(points.lon, points.lat)
    return prj_of(crs.wkt, crs.projector, lon, lat)
