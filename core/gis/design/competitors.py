"""The CRSs that compete for a territory and a purpose."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from ...assessment.purpose import Purpose
from ...design.families.family import Family, families_for
from ...errors import LabError
from ...progress import Progress
from ...text import mark, tr
from ..assessment.assessor import WIDENING, Assessor
from ..crs.parsing import parse_crs
from ..crs.registry import current_projected_crss, esri_continental_crss
from .candidate import Candidate, Failure
from .comparison import Comparison
from .designed_crs import design_crs, designed_name
from .existing_crs import assess_existing
from .ranking import Ranking
from .recentred_crs import recentred

NUMBERED = mark("{name} (candidate {number})")
_ZONED = "EPSG:32600", "EPSG:32700"  # all of UTM's zones at once, which newer PROJ computes, are no one map
#: The share of the territory that an area of use must hold. Esri's continents leave out much, such as Greenland.
_HELD, _HELD_BY_ESRI = 0.95, 0.75


def rank(comparison: Comparison, identifiers: Sequence[str], progress: Progress, *, designs: bool = True) -> Ranking:
    """The ranking of these CRSs, or else of those meant for the territory, beside the best design of each family."""
    assessor, purpose = comparison.assessor, comparison.purpose
    codes, families = identifiers or _meant_for_territory(assessor), families_for(purpose) if designs else ()
    existing: list[Candidate | Failure] = []
    designed: list[Candidate | Failure] = []
    steps = len(codes) + len(families) + 1
    for code in codes:
        progress(len(existing) / steps)
        existing.append(assess_existing(assessor, parse_crs(code), code))
    for family in families:
        progress((len(existing) + len(designed)) / steps)
        designed.append(_design_or_failure(comparison, family))
    existing = _told_apart(existing)
    serving = [entry for entry in existing + designed if isinstance(entry, Candidate) and entry.serves(purpose)]
    if designs and assessor.territory.is_continental:
        serving += recentred(assessor, serving)
    # A failure is listed if it was asked for by name, and with no purpose also if it is the EPSG's or a design.
    named = existing if identifiers else []
    listed = (named or [entry for entry in existing if entry.code.startswith("EPSG:")]) + designed
    failures = [entry for entry in (listed if purpose is Purpose.ANY else named) if isinstance(entry, Failure)]
    left_out = [entry for entry in named if isinstance(entry, Candidate) and entry not in serving]
    return Ranking(comparison, serving, failures, left_out)


def _design_or_failure(comparison: Comparison, family: Family) -> Candidate | Failure:
    try:
        return design_crs(comparison, family)
    except LabError as error:
        return Failure(designed_name(family), "", "", str(error))


def _told_apart(entries: Sequence[Candidate | Failure]) -> list[Candidate | Failure]:
    """The entries, of which those that share a name and have no code are numbered by their place in the list."""
    counts = Counter(entry.name for entry in entries)
    return [
        replace(entry, name=tr(NUMBERED).format(name=entry.name, number=number))
        if counts[entry.name] > 1 and not entry.code
        else entry
        for number, entry in enumerate(entries, 1)
    ]


def _meant_for_territory(assessor: Assessor) -> list[str]:
    """The codes of the current CRSs whose area of use holds the territory."""
    territory, share = assessor.territory, cache(assessor.share_within)
    box = territory.box.widened(WIDENING, WIDENING)
    # What holds most of the territory spans its middle latitudes, which rules out most without counting.
    order = np.argsort(territory.inside.lat)
    weights = np.cumsum(territory.inside.weights[order])
    south, north = territory.inside.lat[order[np.searchsorted(weights, weights[-1] * np.array([0.3, 0.7]))]].tolist()
    lists = (
        (current_projected_crss(), _HELD),
        (esri_continental_crss() if territory.is_continental else [], _HELD_BY_ESRI),
    )
    codes = (
        code
        for listed, least in lists
        for code, area in listed
        if code not in _ZONED
        and area.south - WIDENING <= south
        and area.north + WIDENING >= north
        and area.overlaps(box)
        and share(area) >= least
    )
    return list(dict.fromkeys(codes))  # the registry lists a CRS once for each of its areas of use
