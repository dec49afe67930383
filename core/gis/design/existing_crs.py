"""A CRS that exists already, as a candidate for a territory."""

from __future__ import annotations

import math
import re
import textwrap
from dataclasses import dataclass

from qgis.core import QgsCoordinateReferenceSystem

from ...errors import LabError
from ...text import mark, tr
from ..assessment.assessor import Assessor
from ..compat.qgis_versions import wkt_of
from ..crs.proj_string import ProjString
from ..cutting.cut_crossing import is_split_by_cut
from ..projector import projector_of
from .candidate import Candidate, Failure
from .proj_methods import is_interrupted

UNKNOWN_CRS = mark("QGIS does not know this CRS.")
INTERRUPTED = mark("It is interrupted, and no figure here counts the tears.")
SPLIT_BY_CUT = mark("Its cut runs through the territory, whose parts land on opposite edges of the map.")
FOR_ANOTHER_COUNTRY = mark("It is meant for another country, so use it only to match data from there: {area}")
FOR_A_PART = mark("It is meant for only a part: its area of use holds {share} of the territory.")
FOR_ANOTHER_PLACE = mark("It is meant for another place: its area of use holds {share} of the territory.")
_NO_NAME = re.compile(r"(unknown|unnamed|unknown crs)?", re.IGNORECASE)
_LONGEST_UNKNOWN, _LONGEST_AREA = 80, 120  # characters
_LEAST_HELD = 0.5  # the share of the territory in an area of use


@dataclass(frozen=True, eq=False)
class ExistingCrs(Candidate):
    """A registered CRS, or one that the user gave."""

    given: QgsCoordinateReferenceSystem
    is_split: bool
    is_for_elsewhere: bool
    foreign_note: str

    exists = True

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return self.given

    @property
    def tie_breakers(self) -> tuple[bool, bool]:
        return not self.projector.is_upright, self.proj.has_own_prime_meridian


def assess_existing(
    assessor: Assessor, crs: QgsCoordinateReferenceSystem, identifier: str = ""
) -> ExistingCrs | Failure:
    """A CRS with its figures and notes, or the reason why it has none. `identifier` is the text that named it."""
    if not crs.isValid():
        return Failure(_name_of_unknown(identifier), "", "", tr(UNKNOWN_CRS))
    proj = ProjString.of(crs)
    name, code, wkt = _name_of(crs, identifier, proj), crs.authid(), wkt_of(crs)
    try:
        projector = projector_of(crs)
        assessment = assessor.assess(projector)
    except LabError as error:
        return Failure(name, code, wkt, str(error))
    area, box = projector.area_of_use, assessor.territory.box
    is_well_inside = bool(area and not area.is_ring and area.holds(box))  # so far from any cut
    is_split = not (is_well_inside or is_interrupted(proj)) and is_split_by_cut(projector, box)
    note, foreign_note = tr(INTERRUPTED) if is_interrupted(proj) else tr(SPLIT_BY_CUT) if is_split else "", ""
    held = assessor.share_within(projector.area_of_use) if projector.area_of_use else 1.0
    if held < _LEAST_HELD:
        note = tr(FOR_A_PART if held >= 0.01 else FOR_ANOTHER_PLACE).format(share=f"{math.floor(100 * held)}%")
    elif foreign := textwrap.shorten(assessor.countries.foreign_area(wkt), _LONGEST_AREA, placeholder="…"):
        foreign_note = tr(FOR_ANOTHER_COUNTRY).format(area=foreign)
    return ExistingCrs(name, code, wkt, projector, assessment, note, crs, is_split, held < _LEAST_HELD, foreign_note)


def _name_of(crs: QgsCoordinateReferenceSystem, identifier: str, proj: ProjString) -> str:
    """The name, or else the whole PROJ string, since two may differ only in their last digit."""
    if identifier.startswith("+") and not crs.authid():
        return identifier
    name = crs.description()
    return str((proj.text or tr("unnamed CRS")) if _NO_NAME.fullmatch(name) else name)


def _name_of_unknown(identifier: str) -> str:
    text = " ".join(identifier.split())
    return text if len(text) <= _LONGEST_UNKNOWN or text.startswith("+") else f"{text[:_LONGEST_UNKNOWN]}…"
