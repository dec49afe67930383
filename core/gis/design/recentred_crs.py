"""World projections about a central meridian that suits the territory better, with a cut that spares its land."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...angles import wrap
from ...arrays import Array, Pair, counted
from ...assessment.totals import airy_index
from ...errors import LabError
from ...territory.territory import Points, Territory
from ...text import mark, tr
from ..assessment.assessor import Assessor, is_for_world
from ..crs.names import plain_name
from ..crs.parsing import crs_from, wkt_from
from ..crs.structure import CrsStructure, Json, projjson, without_id
from ..cutting.cut_crossing import HOW_TO_CUT, is_split_by_cut
from ..projectors.base_projector import Projector
from .candidate import Candidate
from .proj_methods import ABOUT_THE_AXIS, central_meridian

RECENTRED = mark(
    "It is {crs} about another meridian. Its cut, at {cut}, spares the territory's main land north of 60°S."
)
SMEARS = mark("By itself, QGIS smears any shape that crosses the cut.")
CENTRED_ON = mark("{name}, centred on {meridian}")
_MERIDIAN = "Longitude of natural origin"
_IN_THE_SEA, _ISLAND = 1.0, 2.0  # degrees of latitude: all that a cut may cross, and the size of each island
_ANTARCTIC = -60.0  # every cut crosses what lies south of it
_OFFERED = 3
_FIRST_POINTS, _FINER_POINTS = 180, 420
_TRIED = 15  # meridians
_GAIN = 0.997  # of the index


class RecentredProjector(Projector):
    """Another projector, with its meridian moved east by `shift`. Making its CRS is slow, so that waits."""

    def __init__(self, parent: Projector, described: Json, shift: float) -> None:
        self._parent, self._described, self._shift = parent, described, shift
        self.base, self.ellipsoid, self.area_of_use = parent.base, parent.ellipsoid, parent.area_of_use
        self.name, self.axes, self.unit = described["name"], parent.axes, parent.unit

    @cached_property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return crs_from(self._described)

    def place(self, lon: Array, lat: Array) -> Pair:
        return self._parent.place(lon - self._shift, lat)

    def locate(self, x: Array, y: Array) -> Pair:
        lon, lat = self._parent.locate(x, y)
        return wrap(lon + self._shift), lat


@dataclass(frozen=True, eq=False)
class RecentredCrs(Candidate):
    """A world projection about a meridian that was chosen for the territory."""

    is_split: bool
    warning: str


def recentred(assessor: Assessor, candidates: Sequence[Candidate]) -> list[RecentredCrs]:
    """The best few world projections that gain by another meridian, which is a whole degree."""
    territory = assessor.territory
    movable = [
        candidate
        for candidate in sorted(candidates, key=lambda candidate: -candidate.assessment.airy)
        if _is_movable(candidate)
    ]
    crossed = land_on_meridians(territory) if movable and territory.has_area else np.full(360, np.inf)
    meridians = np.flatnonzero(crossed <= _IN_THE_SEA) - 180.0
    if not meridians.size:
        return []
    # The shear of a world projection grows with the distance from its meridian, and towards the poles.
    rough, finer = (_spread(territory.inside, count) for count in (_FIRST_POINTS, _FINER_POINTS))
    shears = (wrap(finer.lon - meridians[:, None]) * np.sin(np.radians(finer.lat))) ** 2 @ finer.weights
    meridians = meridians[np.argsort(shears, kind="stable")[: 2 * _TRIED : 1 + (meridians.size > _TRIED)]]
    # Of those that differ only in their meridian, the last is the one to beat.
    distinct = {re.sub(r"\+lon_0=\S+", "", candidate.proj.text): candidate for candidate in movable}
    promising = sorted(distinct.values(), key=lambda candidate: _indices(candidate, rough, meridians[:1])[0])
    offers = (
        _about_meridian(assessor, candidate, float(meridians[np.argmin(_indices(candidate, finer, meridians))]))
        for candidate in promising[:_OFFERED]
    )
    return list(filter(None, offers))


def land_on_meridians(territory: Territory) -> Array:
    """The degrees of latitude of islands that each whole meridian crosses, from 0° to 359° east.

    The length is infinite for a meridian that crosses larger land.
    """
    edge, outlines = territory.edge, territory.outlines
    start, span = edge.lon[:-1], wrap(np.diff(edge.lon)) * territory.joined
    first = np.floor(np.minimum(start, start + span))
    edges, rank = counted((np.floor(np.maximum(start, start + span)) - first).astype(np.intp))
    lon = first[edges] + rank + 1
    lat = edge.lat[edges] + (lon - start[edges]) / span[edges] * (edge.lat[edges + 1] - edge.lat[edges])
    # A ring goes east over one side of its land, and west over the other.
    pairs, pair = np.unique(
        outlines.run[edges].astype(np.int64) * 360 + lon.astype(np.int64) % 360, return_inverse=True
    )
    lengths = np.abs(np.bincount(pair, np.sign(span[edges]) * np.maximum(lat - _ANTARCTIC, 0), len(pairs)))
    starts = np.flatnonzero(np.append(True, ~territory.joined))
    heights = np.zeros(len(outlines.roles))
    heights[outlines.run[starts]] = np.maximum.reduceat(edge.lat, starts) - np.minimum.reduceat(edge.lat, starts)
    lengths = np.where((lengths > 0) & (heights[pairs // 360] > _ISLAND), np.inf, lengths)
    return np.bincount(pairs % 360, np.where(outlines.roles[pairs // 360] > 0, lengths, 0), 360)


def _is_movable(candidate: Candidate) -> bool:
    """True for a world projection whose distortion depends on its central meridian."""
    if not is_for_world(candidate.projector):
        return False
    proj, has_meridian = candidate.proj, f'PARAMETER["{_MERIDIAN}"' in candidate.wkt
    return has_meridian and central_meridian(proj) is not None and proj.method not in ABOUT_THE_AXIS


def _spread(points: Points, count: int) -> Points:
    return points.take(slice(None, None, 1 + len(points.lon) // count))


def _indices(candidate: Candidate, points: Points, meridians: Array) -> list[float]:
    """The Airy–Kavrayskiy index of the projection about each of these meridians."""
    lon = wrap(points.lon - meridians[:, None] + candidate.proj.number("lon_0"))
    measured = candidate.projector.measure(lon, points.lat + 0 * lon)
    return [airy_index(measured.take(row), points.weights) for row in range(len(meridians))]


def _about_meridian(assessor: Assessor, candidate: Candidate, meridian: float) -> RecentredCrs | None:
    """The candidate about another central meridian, or None if that gains too little."""
    structure = CrsStructure.described(projjson(candidate.wkt))
    plain = re.sub(r"^World |^WGS 84 / | (NGS|Greenwich|Americas|Asia-Pacific)$", "", candidate.plain_name)
    conversion = {**without_id(structure.horizontal["conversion"]), "name": "unnamed"}
    conversion["parameters"] = [
        {**parameter, "value": meridian, "unit": "degree"} if parameter["name"] == _MERIDIAN else parameter
        for parameter in conversion["parameters"]
    ]
    name = plain_name(f"{plain}, centred on {_longitude_label(meridian, ' ')}")
    described = {**without_id(structure.horizontal), "name": name, "conversion": conversion}
    projector = RecentredProjector(candidate.projector, described, meridian - candidate.proj.number("lon_0"))
    try:
        assessment = assessor.assess(projector)
    except LabError:  # a point of the territory has fallen on the new cut or on a pole
        return None
    if not assessment.airy < _GAIN * candidate.assessment.airy:
        return None
    return RecentredCrs(
        name=tr(CENTRED_ON).format(name=plain, meridian=_longitude_label(meridian)),
        code="",
        wkt=wkt_from(described),
        projector=projector,
        assessment=assessment,
        note=tr(RECENTRED).format(
            crs=candidate.code or candidate.name, cut=_longitude_label(float(wrap(meridian + 180)))
        ),
        is_split=is_split_by_cut(projector, assessor.territory.box),
        warning=f"{tr(SMEARS)} {tr(HOW_TO_CUT)}",
    )


def _longitude_label(lon: float, sign: str = "°") -> str:
    return f"{abs(lon):g}{sign}{'W' if lon < 0 else 'E'}"
