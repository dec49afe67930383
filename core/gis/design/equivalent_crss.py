"""CRSs that distort a territory alike, being one projection on other datums or in other units."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable, Sequence
from functools import partial

from ...angles import wrap
from ...ellipsoid import WGS84
from ...grouping import Group, grouped
from ..assessment.assessor import Assessor
from ..crs.proj_string import ProjString
from ..crs.structure import CrsStructure
from .candidate import Candidate
from .designed_crs import DesignedCrs
from .proj_methods import ABOUT_THE_AXIS

#: PROJ's options for the grid's origin, rotation and unit, and for the datum. They leave the distortion as it is.
_OF_GRID = {
    "x_0",
    "y_0",
    "units",
    "to_meter",
    "axis",
    "gamma",
    "no_uoff",
    "czech",
    "no_defs",
    "wktext",
    "type",
}
_OF_DATUM = {"datum", "ellps", "a", "b", "rf", "f", "R", "pm", "towgs84", "nadgrids", "geoidgrids", "vunits"}
_FREE_ORIGIN = {"tmerc", "lcc", "aea", "eqdc", "eqc", "cass", "poly"}  # whose latitude of origin is a false northing
_NEAR_MERIDIAN = 5.0  # degrees, within which one rotates the map no worse than another
_GEOCENTRIC = 1.0  # metres of the semi-major axis
_ALIKE, _ALIKE_ERROR = 0.1, 5e-6  # a share of the RMS error, and what a datum shift can do to it


def group_equivalents(assessor: Assessor, candidates: Sequence[Candidate]) -> list[Group[Candidate]]:
    """Groups of equivalent CRSs, each led by the one on the territory's datum, or else by the most current."""
    return grouped(candidates, _key, _distort_alike, partial(_precedence, assessor))


def _key(candidate: Candidate) -> Hashable:
    return _projection_of(candidate), candidate.is_conformal, candidate.is_for_elsewhere, candidate.is_split


def _distort_alike(first: Candidate, second: Candidate) -> bool:
    """False for one formula on ellipsoids that differ enough to matter, such as one that is enlarged to the ground."""
    return math.isclose(first.assessment.rms_error, second.assessment.rms_error, rel_tol=_ALIKE, abs_tol=_ALIKE_ERROR)


def _projection_of(candidate: Candidate) -> Hashable:
    """A value that is equal for CRSs whose parameters give the same distortion."""
    if isinstance(candidate, DesignedCrs):
        return candidate.design.projection
    if not candidate.exists or candidate.proj.method == "pipeline":
        return candidate
    options = candidate.proj.with_utm_spelled_out()
    if candidate.proj.has_own_prime_meridian:
        key = "lonc" if "lonc" in options else "lon_0"
        options[key] = str(float(options.get(key, 0)) + CrsStructure.of(candidate.crs).prime_meridian)
    ignored = _OF_GRID | _OF_DATUM
    ignored |= {"lat_0"} if options["proj"] in _FREE_ORIGIN else set()
    ignored |= {"lon_0"} if _meridian_only_rotates(candidate.proj) else set()
    return frozenset(filter(None, (_plain(key, value) for key, value in options.items() if key not in ignored)))


def _meridian_only_rotates(proj: ProjString) -> bool:
    """True if the central meridian does not affect the distortion."""
    is_polar = abs(proj.number("lat_0")) == 90 and proj.method not in _FREE_ORIGIN
    return is_polar or proj.method in ABOUT_THE_AXIS


def _plain(key: str, value: str) -> tuple[str, str | float] | None:
    """The one spelling of an option, or None for a default."""
    key = {"k_0": "k", "lat_2": "lat_1"}.get(key, key)
    try:
        number = round(float(value), 4 if key == "lat_1" else 7)
    except ValueError:
        return key, value
    return None if number == (key == "k") else (key, number)


def _precedence(assessor: Assessor, candidate: Candidate) -> tuple[float, ...]:
    """A sort key that puts the leader of a group first."""
    projector = candidate.projector
    if not candidate.exists:
        return (bool(candidate.note),)  # a design that is another family's special case says so
    is_geocentric = abs(projector.ellipsoid.a - WGS84.a) < _GEOCENTRIC and projector.ellipsoid.f > 0
    proj, middle = candidate.proj, assessor.territory.box.middle[0]
    aside = abs(float(wrap(proj.number("lon_0") - middle))) if _meridian_only_rotates(proj) else 0
    return (
        bool(candidate.foreign_note),
        projector.datum != assessor.globe.datum,
        not candidate.code.startswith("EPSG:"),
        not is_geocentric,
        -_year_of(projector.base.description()),
        *candidate.tie_breakers,
        -int(re.sub(r"\D", "", projector.base.authid()) or 0),  # the EPSG numbers datums as they come
        projector.unit != 1,
        aside // _NEAR_MERIDIAN,
        -max(map(int, re.findall(r"\b(?:19|20)\d\d$", candidate.name)), default=0),
        len(candidate.name),
    )


def _year_of(datum: str) -> int:
    """The latest year in a name such as ETRS89 or NAD83(2011). PROJ does not give out the dates of datums."""
    numbers = map(int, re.findall(r"(?<!\d)(?:(?:18|19|20)\d\d|\d\d)(?!\d)", datum))
    return max((year if year > 99 else year + (1900 if year > 26 else 2000) for year in numbers), default=0)
