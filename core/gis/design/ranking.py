"""Which CRSs compete for a territory and a purpose, and their order."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ...design.designer import DISTINCT_FAMILIES, STANDARD_FAMILIES
from ...design.families.azimuthal import AzimuthalFamily
from ...design.search.conic_search import EqualAreaConeFamily, EquidistantConeFamily
from ...design.search.family_search import Family
from ...design.search.problem import ANY, CONFORMAL, SURVEYING, DesignProblem
from ...errors import LabError
from ...optimisation.trust_region import AIRY, MINIMAX, SHARE
from ...progress import Progress
from ...text import tr
from ..crs.description import is_pipeline
from ..crs.parsing import parse_crs
from ..crs.registry import current_projected_crss, esri_continental_crss
from .candidates import Candidate, designed_name
from .comparison import WIDENING, Comparison
from .meridians import recentred

_EQUAL_AREA_FAMILIES = EqualAreaConeFamily, AzimuthalFamily
_FAMILIES: tuple[Sequence[type[Family]], ...] = (
    DISTINCT_FAMILIES,
    [each for each in DISTINCT_FAMILIES if each not in (*_EQUAL_AREA_FAMILIES, EquidistantConeFamily)],
    _EQUAL_AREA_FAMILIES,
    STANDARD_FAMILIES,
)
_ZONED = "EPSG:32600", "EPSG:32700"  # all of UTM's zones at once, which newer PROJ computes, are no one map
#: The share of the territory that an area of use must hold. Esri's continents leave out much, such as Greenland.
_HELD, _HELD_BY_ESRI = 0.95, 0.75


class Ranking(NamedTuple):
    #: Best first, and the failures last.
    candidates: list[Candidate]
    #: Those that were asked for, and do not serve the purpose.
    left_out: list[Candidate]


def rank(comparison: Comparison, identifiers: Sequence[str], progress: Progress, *, designs: bool = True) -> Ranking:
    """With no `identifiers`, the CRSs meant for the territory compete."""
    purpose = comparison.purpose
    codes, families = identifiers or _meant_for_territory(comparison), _FAMILIES[purpose] if designs else ()
    existing: list[Candidate] = []
    designed: list[Candidate] = []
    steps = len(codes) + len(families) + 1
    for code in codes:
        progress(len(existing) / steps)
        existing.append(comparison.existing(parse_crs(code), code))
    for family in families:
        progress((len(existing) + len(designed)) / steps)
        try:
            designed.append(comparison.design(family))
        except LabError as error:
            designed.append(Candidate(designed_name(family), note=str(error)))
    existing = _told_apart(existing)
    serving = [each for each in existing + designed if each.assessment and serves(each, purpose)]
    if designs and comparison.problem.territory.is_continental:
        serving += recentred(comparison, serving)
    # A failure is listed if it was asked for by name, and with no purpose also if it is the EPSG's or a design.
    named = existing if identifiers else []
    listed = (named or [each for each in existing if each.code.startswith("EPSG:")]) + designed
    failures = [each for each in (listed if purpose == ANY else named) if not each.assessment]
    left_out = [each for each in named if each.assessment and each not in serving]
    return Ranking(best_first(comparison.problem, serving + failures), left_out)


def best_first(problem: DesignProblem, candidates: Iterable[Candidate]) -> list[Candidate]:
    def merit(candidate: Candidate) -> tuple[float, ...]:
        found = candidate.assessment
        if found is None:
            return (math.inf,)
        share = found.share if problem.criterion == SHARE else 0
        error = {MINIMAX: found.max_error, AIRY: found.airy}.get(problem.criterion, found.rms_error)
        if_unbounded = found.airy if math.isinf(error) else 0
        return (
            candidate.is_for_elsewhere,
            -round(share, 9),
            error,
            if_unbounded,
            candidate.is_split,
            *candidate.oddities,
        )

    return sorted(candidates, key=merit)


def _told_apart(candidates: Sequence[Candidate]) -> list[Candidate]:
    """Those that share a name and have no code get their place in the list."""
    counts = Counter(each.name for each in candidates)
    return [
        replace(each, name=tr("{name} (candidate {number})").format(name=each.name, number=number))
        if counts[each.name] > 1 and not each.code
        else each
        for number, each in enumerate(candidates, 1)
    ]


def serves(candidate: Candidate, purpose: int) -> bool:
    if purpose == SURVEYING:
        is_standard = candidate.projector and candidate.projector.is_transformable and not is_pipeline(candidate.wkt)
        return bool(is_standard and candidate.is_conformal)
    return purpose == ANY or (candidate.is_conformal if purpose == CONFORMAL else candidate.is_equal_area)


def _meant_for_territory(comparison: Comparison) -> list[str]:
    territory, share = comparison.problem.territory, cache(comparison.share_within)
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
