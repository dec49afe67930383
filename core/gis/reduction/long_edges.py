"""Features whose length or area depends on whether an edge is a geodesic, or straight in the layer's CRS."""

from __future__ import annotations

import numpy as np

from ...angles import wrap
from ...arrays import Array
from ...ground.heights import LengthUnit
from ...reduction.areas import on_tangent_plane
from ...reduction.geodesics import GeodesicLines
from ...reduction.survey_units import area_text, length_text
from ...reduction.whole_turns import is_whole_turn
from ...text import mark, tr
from ..layers.reader import Batch
from ..projectors.base_projector import Projector
from .drawn_edges import DrawnEdges

_LEAST_GAP = 0.1  # metres between the two readings of an edge
_LEAST_SHARE, _WARNED_SHARE = 1e-6, 1e-5  # of a feature's length or area, for a remark and for a warning
_SHORTEST, _PARABOLIC = 500.0, 500e3  # metres on the map: no shorter edge bends so; and none bends more than once
_PIECES = 32
_LONG, _POLAR = 90.0, 89.0  # degrees
_WIDE = 0.5  # radii of the globe: a narrower batch has no edge of a quarter of the globe

LONG_EDGES = mark(
    "Features with long edges: {count}. Their edges are measured as geodesics, and not along the straight lines that "
    "the layer's CRS draws, such as parallels. If those are meant, run Densify by interval first, with an interval of"
    " 100 m or 0.001°."
)
WHOLE_TURNS = mark("Features with an edge that goes all round the globe: {count}. It is measured along its parallel.")
JUMPS = mark(
    "Features that jump from one side of the map to the other between two vertices: {count}. In a line, or a polygon "
    "that is not valid as it is drawn, the jump is taken to cross the antimeridian. In any other polygon it follows "
    "the parallel all round."
)
WORST_AREA = mark("In the worst case, an area of {size} would change by about {change}.")


class LongEdges:
    """Counts, batch by batch, the features whose size depends on how a long edge is read, for a warning."""

    def __init__(self, unit: LengthUnit) -> None:
        self._count = self._at_seam = self._with_turns = 0
        self._unit, self._worst = unit, 0.0
        #: A sentence about the length or the area that would change by the largest share.
        self._worst_case = ""

    @np.errstate(invalid="ignore", divide="ignore")
    def add(self, drawn: DrawnEdges, lengths: Array, areas: Array) -> None:
        """Takes in the edges of a batch of features, with the features' lengths and areas on the ellipsoid."""
        edges, (spans, at_seam) = drawn.edges, drawn.spans_as_read()
        is_turn = is_whole_turn(spans)
        turns, on_map = np.flatnonzero(is_turn), drawn.lengths
        is_open, is_long = on_map > _SHORTEST, on_map > _PARABOLIC
        lat = drawn.at(turns, np.array([0.0, 0.5, 1.0]))[1]
        self._with_turns += np.unique(edges.feature[turns[np.abs(lat).min(axis=1) < 90]]).size
        self._at_seam += np.unique(edges.feature[at_seam]).size
        is_open[at_seam] = False
        is_open[turns] = (np.ptp(lat, axis=1) > 1e-9) & (not drawn.own.is_geographic)
        is_open &= np.isfinite(lengths)[edges.feature]
        gaps, longer, wider = np.zeros((3, edges.start.size))
        for chosen, differences in ((is_open & ~is_long, _by_parabola), (is_open & is_long, _by_pieces)):
            if chosen.any():
                gaps[chosen], longer[chosen], wider[chosen] = differences(drawn, np.flatnonzero(chosen))
        is_apart = np.bincount(edges.feature, ~(gaps <= _LEAST_GAP), edges.features) > 0
        of_rings = np.abs(np.bincount(edges.run, np.where(edges.role, wider, 0)))
        first_edges = np.flatnonzero(np.diff(edges.run, prepend=-1))
        area_change = np.bincount(edges.feature[first_edges], of_rings[edges.run[first_edges]], edges.features)
        length_change = np.abs(np.bincount(edges.feature, longer, edges.features))
        is_material = ~(length_change <= _LEAST_SHARE * lengths) | (area_change > _LEAST_SHARE * areas)
        affected = np.flatnonzero(is_apart & is_material)
        self._count += affected.size
        if affected.size:
            self._note_worst(lengths[affected], length_change[affected], is_area=False)
            self._note_worst(areas[affected], area_change[affected], is_area=True)

    def _note_worst(self, sizes: Array, changes: Array, *, is_area: bool) -> None:
        # An edge that leaves the map changes its length by an unknown amount. A line has no area to change.
        shares = np.nan_to_num(changes / sizes, nan=0.0 if is_area else 1.0)
        at = int(shares.argmax())
        if shares[at] <= self._worst:
            return
        self._worst, as_text = float(shares[at]), area_text if is_area else length_text
        text = (
            tr(WORST_AREA) if is_area else tr("In the worst case, a length of {size} would change by about {change}.")
        )
        size, change = as_text(sizes[at], self._unit), float(f"{changes[at]:.2g}")
        self._worst_case = text.format(size=size, change=as_text(change, self._unit)) if np.isfinite(change) else ""

    @property
    def remarks(self) -> list[str]:
        text = tr(WHOLE_TURNS)
        turns = [text.format(count=self._with_turns)] if self._with_turns else []
        return turns + ([self._verdict] if self._count and self._worst <= _WARNED_SHARE else [])

    @property
    def _verdict(self) -> str:
        text = tr(LONG_EDGES)
        return f"{text.format(count=self._count)} {self._worst_case}".strip()

    @property
    def warnings(self) -> list[str]:
        seam = tr(JUMPS)
        return [
            self._verdict if self._worst > _WARNED_SHARE else "",
            seam.format(count=self._at_seam) if self._at_seam else "",
        ]


def has_long_edge(batch: Batch, own: Projector) -> bool:
    """True if an edge spans a quarter of the globe or more, and so is too long to be projected by its ends alone.

    An edge that takes the short way over the antimeridian, or runs along a pole, does not count.
    """
    if not batch.shapes.joined.any() or np.ptp(batch.shapes.x) * own.unit < _WIDE * own.ellipsoid.a:
        return False
    drawn = DrawnEdges.of(batch.shapes, len(batch.features), own, batch.lon)
    spans = drawn.spans_as_read()[0]
    is_long = (np.abs(spans) >= _LONG) & ((np.abs(spans) <= 360 - _LONG) | is_whole_turn(spans))
    return bool((is_long & (np.abs(batch.lat[drawn.edges.start]) < _POLAR)).any())


def _by_parabola(drawn: DrawnEdges, which: Array) -> tuple[Array, Array, Array]:
    """The offset of each straight edge from its geodesic, its extra length, and the area between, as for a parabola."""
    lon, lat = drawn.at(which, np.array([0.0, 0.5, 1.0]))
    start, end = on_tangent_plane(drawn.own.ellipsoid, lon[:, ::2].T, lat[:, ::2].T, lon[:, 1], lat[:, 1])
    doubled = (end.conj() * start).imag  # twice the area of the triangle that the middle makes with the ends
    length = np.maximum(np.abs(end - start), _LEAST_GAP)
    return np.abs(doubled) / length, 8 * doubled**2 / (3 * length**3), 2 * doubled / 3


def _by_pieces(drawn: DrawnEdges, which: Array) -> tuple[Array, Array, Array]:
    """The offset, the extra length and the area between, for edges of any length, from short geodesics along them."""
    ellipsoid, (lon, lat) = drawn.own.ellipsoid, drawn.at(which, np.linspace(0, 1, _PIECES + 1))
    whole = GeodesicLines(ellipsoid, lon[:, 0], lat[:, 0], lon[:, -1], lat[:, -1])
    pieces = GeodesicLines(ellipsoid, *(ends.ravel() for ends in (lon[:, :-1], lat[:, :-1], lon[:, 1:], lat[:, 1:])))
    longer = pieces.length.reshape(-1, _PIECES).sum(axis=1) - whole.length
    pole = np.where(lat[:, 0] + lat[:, -1] < 0, -1.0, 1.0)
    sectors = pieces.sectors(np.repeat(pole, _PIECES)).reshape(-1, _PIECES).sum(axis=1)
    is_idle = whole.is_on_pole | (np.abs(wrap(lon - lon[:, :1])).max(axis=1) < 1e-9)  # along a pole or a meridian
    wider = np.where(is_idle, 0, pole * (sectors - whole.sectors(pole)))
    gaps = np.maximum(1.5 * np.abs(wider) / whole.length, np.sqrt(3 * whole.length * np.abs(longer) / 8) - _LEAST_GAP)
    return np.where(is_idle, 0, gaps), np.where(is_idle, 0, longer), wider
