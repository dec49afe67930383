"""Which of PROJ's methods can be recentred by their central meridian, and which are interrupted."""

from __future__ import annotations

import re

from ..crs.proj_string import ProjString

#: PROJ's methods whose meridian moves the cut and leaves the distortion as it is: the normal cones and cylinders.
ABOUT_THE_AXIS = frozenset(
    {"lcc", "aea", "eqdc", "merc", "webmerc", "eqc", "cea", "mill", "comill", "gall", "patterson"}
)
#: The methods that are cut elsewhere, or nowhere.
_CUT_ELSEWHERE = re.compile(
    r"pipeline|aeqd|laea|sterea?|ortho|nsper|geos|gnom|tpeqd|s?omerc|e?tmerc|cass|(mod_)?krovak|igh\w*|imoll\w*|peirce_q"
)
_INTERRUPTED = re.compile(r"\+proj=(igh|imoll|peirce_q|spilhaus|healpix|isea)")


def central_meridian(proj: ProjString) -> float | None:
    """The central meridian of a map whose cut is opposite it, or None for any other map."""
    if "lon_0" not in proj.options or proj.has_own_prime_meridian or _CUT_ELSEWHERE.fullmatch(proj.method):
        return None
    return proj.number("lon_0")


def is_interrupted(proj: ProjString) -> bool:
    return bool(_INTERRUPTED.search(proj.text))
