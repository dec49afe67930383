"""Reading a parameter that is a point."""

from __future__ import annotations

import re

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY, QgsReferencedGeometry, QgsReferencedPointXY

from ....core.errors import ParameterError
from ....core.gis.crs.parsing import parse_crs
from ....core.gis.projector import projector_of
from ....core.gis.projectors.base_projector import Projector
from ....core.numbers import read_number
from ....core.text import tr
from .extent_parameter import UNKNOWN_CRS_IN_BRACKETS
from .job import Job

_POINT = re.compile(r"\s*\(?([^\[\])]+)\)?\s*(?:\[(.*)\])?\s*", re.DOTALL)


def read_point(job: Job, name: str, usual: Projector) -> tuple[complex, Projector] | None:
    """The point as x + iy, with its CRS, or None if it is empty.

    It is read here because QGIS would take an unknown CRS for none.
    """
    value = job.given(name)
    if value is None or (isinstance(value, QgsPointXY) and value.isEmpty()):  # whose coordinates may read as 0, 0
        return None
    crs = value.crs() if isinstance(value, (QgsReferencedPointXY, QgsReferencedGeometry)) else None
    if isinstance(value, QgsGeometry) and not value.isEmpty():
        value = value.centroid().asPoint()
    if isinstance(value, QgsPointXY):
        point = complex(value.x(), value.y())
    else:
        point, crs = _typed(job, name, str(value))
    return point, projector_of(crs, name) if crs and crs.isValid() else usual


def _typed(job: Job, name: str, text: str) -> tuple[complex, QgsCoordinateReferenceSystem | None]:
    parts = _POINT.fullmatch(text)
    # The first separator that leaves two parts, so that either may have a decimal comma.
    splits = (re.split(separator, parts[1].strip()) for separator in (";", r",\s+", r"\s*,", r"\s+")) if parts else ()
    x, y = map(read_number, next((split for split in splits if len(split) == 2), ("", "")))
    if parts is None or x is None or y is None:
        raise ParameterError(name, text, tr("it must be a point, such as 458000,5548000 or 14.42,50.08 [EPSG:4326]"))
    if parts[2] is None:
        return complex(x, y), None
    if not parts[2].strip():  # as from a click on a map whose CRS has no code
        return complex(x, y), None if job.project_crs.authid() else job.project_crs
    crs = parse_crs(parts[2])
    if not crs.isValid():
        raise ParameterError(name, text, tr(UNKNOWN_CRS_IN_BRACKETS))
    return complex(x, y), crs
