"""Where a CRS's map is cut open, for the methods whose cut is the meridian behind their central one."""

from __future__ import annotations

import re

from ...angles import wrap
from ...geobox import GeoBox

#: PROJ's methods whose meridian moves the cut and leaves the distortion as it is: the normal cones and cylinders.
ABOUT_THE_AXIS = frozenset(
    {"lcc", "aea", "eqdc", "merc", "webmerc", "eqc", "cea", "mill", "comill", "gall", "patterson"}
)
#: Those that are cut elsewhere, or nowhere.
_CUT_ELSEWHERE = re.compile(
    r"pipeline|aeqd|laea|sterea?|ortho|nsper|geos|gnom|tpeqd|s?omerc|e?tmerc|cass|(mod_)?krovak|igh\w*|imoll\w*|peirce_q"
)
_TOUCHING = 1e-3  # degrees


def central_meridian(options: dict[str, str]) -> float | None:
    """From the options of a PROJ string. None unless the cut is opposite it."""
    if "lon_0" not in options or "pm" in options or _CUT_ELSEWHERE.fullmatch(options.get("proj", "pipeline")):
        return None
    return float(options["lon_0"])


def splits(meridian: float | None, box: GeoBox) -> bool:
    """Whether the cut runs through a territory that another would leave whole."""
    if meridian is None or box.is_ring:
        return False
    return bool(_TOUCHING < wrap(meridian - box.west) + 180 < box.width - _TOUCHING)
