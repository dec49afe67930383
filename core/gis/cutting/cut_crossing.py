"""Whether a map's cut runs through a layer or a territory, and the warning that it does."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...angles import wrap
from ...arrays import Array, Subsample, as_complex
from ...cutting.edge_kinds import EdgeKind, SourcePlane
from ...cutting.paths import Paths
from ...cutting.resampling import Precision, resampled
from ...geobox import GeoBox
from ...text import mark, tr
from ..layers.reader import Batch
from ..projectors.base_projector import Projector
from .map_edge import map_edge
from .smear_check import SmearCheck

CUT_CROSSES = mark(
    "The projection's cut crosses the layer. Its parts land on opposite edges of the map, and a feature that spans the "
    "cut is stretched across the gap."
)
EDGE_CROSSES = mark("The edge of the map crosses the layer, and shapes that reach it are lost or turned inside out.")
HOW_TO_CUT = mark("The dock's “Cut at edges” mends that, as does the algorithm “Reproject and cut at the map's edges”.")
_NEIGHBOURS = 20.0  # degrees of arc, within which two places belong on the same side of a map
_TRIED = 20  # pairs
_ROUGH = 1e-3  # of the globe's radius
_TOUCHING = 1e-3  # degrees


class CutCrossing:
    """A check of whether a layer lies across a cut of the map of `target`, or has shapes that an edge would ruin."""

    def __init__(self, target: Projector) -> None:
        self._target, self._near_edge = target, Subsample(2)
        self._check: SmearCheck | None = None
        self._is_smeared = False

    def add_places(self, lon: Array, lat: Array) -> bool:
        """Takes in places on the map's datum, and returns whether any is near an edge."""
        is_near = map_edge(self._target).region.roughness.is_near_edge(as_complex(lon, lat)) & np.isfinite(lon)
        self._near_edge.add(lon[is_near], lat[is_near])
        return bool(is_near.any())

    def add(self, batch: Batch, own: Projector, context: QgsCoordinateTransformContext) -> None:
        """Takes in a batch of a layer in `own`."""
        if self._is_smeared or not batch.lon.size:
            return
        is_wide = np.ptp(batch.shapes.x) * own.unit > 0.05 * own.ellipsoid.a  # so an edge may pass between vertices
        if (self.add_places(batch.lon, batch.lat) or is_wide) and batch.shapes.joined.any():
            self._check = self._check or SmearCheck(own, self._target, context)
            self._is_smeared = bool(self._check.of_shapes(batch.shapes, len(batch.features)).any())

    @property
    def warning(self) -> str:
        """What happens to the layer, without the remedy. It is empty if all is well."""
        has_cut = self._is_parted() or (self._is_smeared and map_edge(self._target).region.roughness.has_cut)
        return tr(CUT_CROSSES) if has_cut else tr(EDGE_CROSSES) if self._is_smeared else ""

    @np.errstate(invalid="ignore", divide="ignore")
    def _is_parted(self) -> bool:
        """True if a cut runs between neighbouring places. Those that the map draws farthest apart are tried."""
        lon, lat = self._near_edge.columns
        images = as_complex(*self._target.place(lon, lat))
        first, second = np.triu_indices(len(lon), 1)
        steps = as_complex(wrap(lon[second] - lon[first]), lat[second] - lat[first])
        arcs = np.hypot(steps.real * np.cos(np.radians(lat[first])), steps.imag)
        apart = np.nan_to_num(np.abs(images[second] - images[first]) / arcs, posinf=0) * (arcs < _NEIGHBOURS)
        tried = np.argsort(-apart)[: min(_TRIED, np.count_nonzero(apart))]
        start = as_complex(lon, lat)[first[tried]]
        return _is_torn(self._target, np.column_stack([start, start + steps[tried]]))


def is_split_by_cut(projector: Projector, box: GeoBox) -> bool:
    """True if a cut of the map runs through a territory in this box, which another cut would leave whole."""
    if box.is_ring or box.width <= 2 * _TOUCHING:
        return False
    lats = box.south + box.height * np.array([[0.1], [0.5], [0.9]])
    return _is_torn(projector, np.array([box.west + _TOUCHING, box.east - _TOUCHING]) + 1j * lats)


def _is_torn(projector: Projector, lines: Array) -> bool:
    """True if any of these lines of longitudes and latitudes is in several pieces on the map."""
    radius = projector.ellipsoid.a / projector.unit
    traced = resampled(
        Paths.of_lines(lines),
        SourcePlane(EdgeKind.STRAIGHT, projector.ellipsoid),
        lambda places: as_complex(*projector.place(places.real, places.imag)),
        Precision.on_map(_ROUGH * radius, 6 * radius, np.radians(radius)),
    )
    numbers = [number for number, _ in traced.pieces()]
    return len(set(numbers)) < len(numbers)
