"""The signs, among all of a job's parameters, that its user works in feet."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from qgis.core import QgsCoordinateReferenceSystem

from ....core.errors import LabError
from ....core.gis.crs.parsing import parse_crs
from ....core.gis.ground.datums import first_in_feet
from ....core.gis.projector import projector_of
from ....core.gis.projectors.base_projector import Projector
from ....core.ground.unit_options import LengthUnitOption
from ....core.text import tr
from ..job.job import Job

_IN_BRACKETS = re.compile(r"\[(.*)\]\s*$", re.DOTALL)
_CODE = re.compile(r"\b(?:EPSG|ESRI|USER)\s*:\s*\d+", re.IGNORECASE)
_DEFINED_IN_FEET = re.compile(r'\+units=(us-)?ft\b|\+to_meter=0?\.304|UNIT\["[^"]*f(oo|ee)t', re.IGNORECASE)


def named_in_feet(job: Job, *known: Projector) -> str:
    """The name of the first CRS, of those `known` and those of the job, that counts in feet. Empty if none does."""
    if in_feet := first_in_feet((*known, *_crss(job))):
        return in_feet
    for name in ("UNITS", "LENGTH_UNIT"):
        if _is_set(job, name) and job.option(name, LengthUnitOption) is not LengthUnitOption.METRES:
            return tr("the result")
    if _is_set(job, "CANDIDATES") and _DEFINED_IN_FEET.search(str(job.raw("CANDIDATES"))):
        return tr("a candidate")
    return ""


def _is_set(job: Job, name: str) -> bool:
    return job.algorithm.parameterDefinition(name) is not None and job.raw(name) is not None


def _crss(job: Job) -> Iterator[Projector]:
    for definition in job.algorithm.parameterDefinitions():
        with suppress(LabError):  # a bad parameter is refused where it is needed
            for crs in _crss_of(job, definition.name(), definition.type()):
                if crs.isValid():
                    yield projector_of(crs)


def _crss_of(job: Job, name: str, kind: str) -> list[QgsCoordinateReferenceSystem]:
    if not (kind in ("crs", "source", "extent", "point") or name == "CANDIDATES") or not _is_set(job, name):
        return []
    value = job.raw(name)
    if kind == "crs":
        return [chosen.crs] if (chosen := job.crs(name)) else []
    if kind == "source":
        return [job.any_source(name)[1]]
    if name == "CANDIDATES":
        return [parse_crs("".join(code.split())) for code in _CODE.findall(str(value))]
    if isinstance(value, str):
        return [parse_crs(text) for text in _IN_BRACKETS.findall(value)]
    return [value.crs()] if hasattr(value, "crs") else []
