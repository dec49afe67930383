"""World projections about a central meridian that suits the territory better, with a cut that spares its land."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...angles import wrap
from ...arrays import Array, Pair, counted
from ...assessment.totals import airy_index
from ...territory.territory import Points, Territory
from ...text import tr
from ..crs.names import plain_name
from ..crs.parsing import crs_from, options_of, wkt_from
from ..crs.structure import CrsStructure, Json, projjson, without_id
from ..projectors.kinds import Projector
from .candidates import Candidate
from .comparison import Comparison, is_for_world
from .cuts import ABOUT_THE_AXIS, central_meridian, splits

_MERIDIAN = "Longitude of natural origin"
_IN_THE_SEA, _ISLAND = 1.0, 2.0  # degrees of latitude: all that a cut may cross, and the size of each island
_ANTARCTIC = -60.0  # every cut crosses what lies south of it
_OFFERED = 3
_FIRST_POINTS, _FINER_POINTS = 180, 420
_TRIED = 15  # meridians
_GAIN = 0.997  # of the index


class Recentred(Projector):
    """Its CRS is made only when it is asked for, since that is slow."""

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


def recentred(comparison: Comparison, candidates: Sequence[Candidate]) -> list[Candidate]:
    """The best few of those that gain by it. The meridian is a whole degree."""
    territory = comparison.problem.territory
    movable = [
        (each, each.projector)
        for each in sorted(candidates, key=lambda each: -each.assessment.airy if each.assessment else 0)
        if each.projector and is_for_world(each.projector) and _is_movable(each)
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
    distinct = {re.sub(r"\+lon_0=\S+", "", each.crs.toProj()): (each, own) for each, own in movable}
    promising = sorted(distinct.values(), key=lambda pair: _indices(pair[0], pair[1], rough, meridians[:1])[0])
    offers = []
    for each, own in promising[:_OFFERED]:
        meridian = float(meridians[np.argmin(_indices(each, own, finer, meridians))])
        offers.append(_about(comparison, each, own, meridian))
    return [each for each in offers if each]


def land_on_meridians(territory: Territory) -> Array:
    """For each whole degree east of Greenwich, from 0 to 359: the degrees of latitude of islands that it crosses.

    It is infinite for one that crosses larger land.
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
    lengths[(lengths > 0) & (heights[pairs // 360] > _ISLAND)] = np.inf
    return np.bincount(pairs % 360, np.where(outlines.roles[pairs // 360] > 0, lengths, 0), 360)


def _is_movable(candidate: Candidate) -> bool:
    options = options_of(candidate.crs.toProj())
    has_meridian = f'PARAMETER["{_MERIDIAN}"' in candidate.wkt
    return central_meridian(options) is not None and options["proj"] not in ABOUT_THE_AXIS and has_meridian


def _meridian_of(candidate: Candidate) -> float:
    return float(options_of(candidate.crs.toProj())["lon_0"])


def _spread(points: Points, count: int) -> Points:
    return points.take(slice(None, None, 1 + len(points.lon) // count))


def _indices(candidate: Candidate, projector: Projector, points: Points, meridians: Array) -> list[float]:
    lon = wrap(points.lon - meridians[:, None] + _meridian_of(candidate))
    measured = projector.measure(lon, points.lat + 0 * lon)
    return [airy_index(measured.take(row), points.weights) for row in range(len(meridians))]


def _about(comparison: Comparison, candidate: Candidate, parent: Projector, meridian: float) -> Candidate | None:
    structure = CrsStructure.described(projjson(candidate.wkt))
    plain = re.sub(r"^World |^WGS 84 / | (NGS|Greenwich|Americas|Asia-Pacific)$", "", candidate.plain_name)
    conversion = {**without_id(structure.horizontal["conversion"]), "name": "unnamed"}
    conversion["parameters"] = [
        {**each, "value": meridian, "unit": "degree"} if each["name"] == _MERIDIAN else each
        for each in conversion["parameters"]
    ]
    name = plain_name(f"{plain}, centred on {_shown(meridian, ' ')}")
    described = {**without_id(structure.horizontal), "name": name, "conversion": conversion}
    projector = Recentred(parent, described, meridian - _meridian_of(candidate))
    found = comparison.measure(projector)
    if not candidate.assessment or not found.airy < _GAIN * candidate.assessment.airy:
        return None
    note = tr("It is {crs} about another meridian. Its cut, at {cut}, spares the territory's main land north of 60°S.")
    warning = tr("QGIS smears any shape that crosses the cut, also outside the territory. Split those there first.")
    return Candidate(
        tr("{name}, centred on {meridian}").format(name=plain, meridian=_shown(meridian)),
        found,
        note.format(crs=candidate.code or candidate.name, cut=_shown(float(wrap(meridian + 180)))),
        wkt_from(described),
        make_crs=lambda: projector.crs,
        projector=projector,
        warning=warning,
        is_split=splits(meridian, comparison.problem.territory.box),
        is_recentred=True,
    )


def _shown(lon: float, mark: str = "°") -> str:
    return f"{abs(lon):g}{mark}{'W' if lon < 0 else 'E'}"
