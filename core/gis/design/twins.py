"""A ranking for people to read: one row for CRSs that are one projection, and the few rows that matter."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from ...angles import wrap
from ...ellipsoid import WGS84
from ..crs.parsing import options_of, utm_spelled_out
from ..crs.structure import CrsStructure
from .candidates import Candidate
from .comparison import Comparison
from .cuts import ABOUT_THE_AXIS
from .ranking import best_first

#: PROJ's options that move, turn or rescale the coordinates, or name the datum, and leave the distortion as it is.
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
_NEAR_MERIDIAN = 5.0  # degrees, within which one turns the map no worse than another
_GEOCENTRIC = 1.0  # metres of the semi-major axis
_ALIKE, _ALIKE_ERROR = 0.1, 5e-6  # a share of the RMS error, and what a datum shift can do to it
_SHOWN = 3  # of the designs, and of those that exist


def grouped(comparison: Comparison, ranking: Sequence[Candidate]) -> list[Candidate]:
    """Each row is led by the CRS on the territory's datum, or else by the most current."""
    groups: dict[Hashable, list[list[Candidate]]] = {}
    for each in ranking:
        alike = groups.setdefault((_projection_of(each), each.is_conformal, each.is_for_elsewhere, each.is_split), [])
        twins = next((group for group in alike if _distort_alike(group[0], each)), None)
        if twins is None:
            alike.append([each])
        else:
            twins.append(each)
    ordered = (sorted(group, key=partial(_precedence, comparison)) for alike in groups.values() for group in alike)
    return best_first(
        comparison.problem, (replace(first, same_as=tuple(rest)) if rest else first for first, *rest in ordered)
    )


def foremost(
    comparison: Comparison, rows: Sequence[Candidate], also: Iterable[Candidate | None] = ()
) -> list[Candidate]:
    """In their order: the best that exist, the best that were made and beat those, and any of `also`."""
    usable = [each for each in rows if each.assessment and not (each.is_for_elsewhere or each.foreign_note)]
    usable = usable or [each for each in rows if each.assessment]
    count = 2 * _SHOWN if comparison.problem.territory.is_worldwide else _SHOWN  # where designs give out
    existing = [each for each in usable if each.exists][:count]
    better = usable[: usable.index(existing[-1])] if len(existing) == count else usable
    designs, recentred = [each for each in better if each.design], [each for each in better if each.is_recentred]
    shown = {*existing, *designs[:_SHOWN], *recentred[:1], *also}
    return [each for each in rows if each in shown]


def _distort_alike(one: Candidate, other: Candidate) -> bool:
    """False for one formula on ellipsoids that differ enough to matter, such as one that is enlarged to the ground."""
    errors = [each.assessment.rms_error if each.assessment else 0.0 for each in (one, other)]
    return math.isclose(errors[0], errors[1], rel_tol=_ALIKE, abs_tol=_ALIKE_ERROR)


def _projection_of(candidate: Candidate) -> Hashable:
    if candidate.design:
        return candidate.design.projection
    if not candidate.assessment or candidate.is_recentred:
        return candidate
    options = utm_spelled_out(options_of(candidate.crs.toProj()))
    if options.get("proj", "pipeline") == "pipeline":
        return candidate
    if "pm" in options:
        key = "lonc" if "lonc" in options else "lon_0"
        options[key] = str(float(options.get(key, 0)) + CrsStructure.of(candidate.crs).prime_meridian)
    ignored = _OF_GRID | _OF_DATUM
    ignored |= {"lat_0"} if options["proj"] in _FREE_ORIGIN else set()
    ignored |= {"lon_0"} if _turns_with_meridian(options) else set()
    return frozenset(filter(None, (_plain(key, value) for key, value in options.items() if key not in ignored)))


def _turns_with_meridian(options: dict[str, str]) -> bool:
    """And keeps its distortion."""
    is_polar = abs(float(options.get("lat_0", 0))) == 90 and options.get("proj") not in _FREE_ORIGIN
    return is_polar or options.get("proj") in ABOUT_THE_AXIS


def _plain(key: str, value: str) -> tuple[str, str | float] | None:
    """One spelling for each option, and none for a default."""
    key = {"k_0": "k", "lat_2": "lat_1"}.get(key, key)
    try:
        number = round(float(value), 4 if key == "lat_1" else 7)
    except ValueError:
        return key, value
    return None if number == (key == "k") else (key, number)


def _precedence(comparison: Comparison, candidate: Candidate) -> tuple[float, ...]:
    projector = candidate.projector
    if projector is None or not candidate.exists:
        return (bool(candidate.note),)  # a design that is another family's special case says so
    is_geocentric = abs(projector.ellipsoid.a - WGS84.a) < _GEOCENTRIC and projector.ellipsoid.f > 0
    options, middle = options_of(candidate.crs.toProj()), comparison.problem.territory.box.middle[0]
    aside = abs(float(wrap(float(options.get("lon_0", 0)) - middle))) if _turns_with_meridian(options) else 0
    return (
        bool(candidate.foreign_note),
        projector.datum != comparison.globe.datum,
        not candidate.code.startswith("EPSG:"),
        not is_geocentric,
        -_year_of(projector.base.description()),
        *candidate.oddities,
        -int(re.sub(r"\D", "", projector.base.authid()) or 0),  # the EPSG numbers datums as they come
        projector.unit != 1,
        aside // _NEAR_MERIDIAN,
        -max(map(int, re.findall(r"\b(?:19|20)\d\d$", candidate.name)), default=0),
        len(candidate.name),
    )


def _year_of(datum: str) -> int:
    """The latest in a name such as ETRS89 or NAD83(2011). PROJ has the dates of datums, but does not give them out."""
    numbers = map(int, re.findall(r"(?<!\d)(?:(?:18|19|20)\d\d|\d\d)(?!\d)", datum))
    return max((each if each > 99 else each + (1900 if each > 26 else 2000) for each in numbers), default=0)
