"""Why QGIS may draw a map badly in a CRS, and what to do about it. The dock, the log and the report share the words."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...ellipsoid import WGS84
from ...text import mark, tr
from ..assessment.assessor import Assessor
from ..datum_shifts.routes import datum_shift
from ..design.candidate import Candidate
from ..design.cuts import central_meridian, splits
from ..design.recentred_crs import RecentredCrs
from ..projectors.extents import Extent
from .far_side import FarSide

SPLITS_TERRITORY = mark("Its cut splits the territory. Use it only if the parts may lie at opposite edges of the map.")
LAYERS_REACH_FARTHER = mark(
    "It works only near the territory, and the map's layers reach farther. Clip them to the territory first."
)
VIEW_OFF_MAP = mark("Part of the present view is off its map, or folded over it. Zoom in to the territory first.")
DRAWN_ACROSS = mark(
    "QGIS may draw {shape} across the map, since this projection turns that distant shape inside out or cuts "
    "through it. Filter the shape out, or clip its layer to the region first."
)
_EARTH_LIKE = 0.01  # of the semi-major axis


class ShownMap(NamedTuple):
    """What a map shows beside the territory."""

    view: Extent
    #: The extent of all its layers.
    layers: Extent | None
    context: QgsCoordinateTransformContext
    far_sides: Sequence[FarSide] = ()


def caution_on_map(candidate: Candidate, shown: ShownMap) -> str:
    """A caution, unless the CRS has a place for all of the view and draws nothing else over it."""
    if candidate.is_split:
        return tr(SPLITS_TERRITORY)
    if isinstance(candidate, RecentredCrs) and _cuts_layers(candidate, shown):
        return candidate.warning
    if ends_within_layers(candidate, shown):
        return tr(LAYERS_REACH_FARTHER)
    if not _can_project(candidate, shown.view, shown.context):
        return tr(VIEW_OFF_MAP)
    return _far_side_caution(candidate, shown.far_sides)


def general_caution(assessor: Assessor, candidate: Candidate) -> str:
    """The caution that holds for any map of the territory that shows the world's countries too."""
    if isinstance(candidate, RecentredCrs):
        return candidate.warning
    territory, is_earth = assessor.territory, abs(assessor.globe.ellipsoid.a / WGS84.a - 1) < _EARTH_LIKE
    if candidate.has_limited_domain or candidate.is_split or territory.is_worldwide or not is_earth:
        return ""
    return _far_side_caution(candidate, [FarSide.of_countries(territory.box, assessor.context)])


def ends_within_layers(candidate: Candidate, shown: ShownMap) -> bool:
    """True if the layers reach past a limited domain. A shape that crosses its edge breaks up even in the view."""
    layers = shown.layers
    return candidate.has_limited_domain and not (
        layers and layers.is_on_map and _can_project(candidate, layers, shown.context)
    )


def _far_side_caution(candidate: Candidate, far_sides: Sequence[FarSide]) -> str:
    """A caution that names a distant shape which QGIS would draw over the view, if there is one."""
    shape = next(filter(None, (side.covering_shape(candidate.crs) for side in far_sides)), "")
    return tr(DRAWN_ACROSS).format(shape=shape) if shape else ""


def _cuts_layers(candidate: Candidate, shown: ShownMap) -> bool:
    """True if the view or the layers may reach across the cut of a recentred world map."""
    meridian = central_meridian(candidate.proj)
    boxes = shown.view.box, shown.layers.box if shown.layers else None
    return any(box is None or box.is_ring or splits(meridian, box) for box in boxes)


def _can_project(candidate: Candidate, extent: Extent, context: QgsCoordinateTransformContext) -> bool:
    """True if every sample of the extent can be projected, and none is folded under another part of the map."""
    projector, (lon, lat) = candidate.projector, extent.samples
    lon, lat = datum_shift(extent.projector, projector, context)(lon[np.isfinite(lon)], lat[np.isfinite(lon)])
    return bool(np.isfinite(projector.place(lon, lat)).all() and not projector.is_hidden(lon, lat).any())
