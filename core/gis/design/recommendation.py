"""Which of the ranked CRSs to use for a map that shows more than the territory."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ..crs.extents import Extent
from ..crs.routes import datum_shift
from .candidates import Candidate
from .far_side import FarSide


def recommended(
    ranking: Sequence[Candidate],
    view: Extent,
    layers: Extent | None,
    context: QgsCoordinateTransformContext,
    far_sides: Sequence[FarSide] = (),
) -> Candidate | None:
    """The best that has a place for all of the view and draws nothing else over it, or else the best that does not end.

    One that ends must hold all of the `layers` too, since a shape that crosses its edge breaks up within the view.
    """
    usable = [each for each in ranking if each.assessment and not each.is_for_elsewhere]
    usable = [each for each in usable if not (each.is_recentred or each.is_split)] or usable  # for their cuts' sake
    lasting = [
        each for each in usable if not each.ends or (layers and layers.is_on_map and _holds(each, layers, context))
    ]
    whole = (each for each in lasting if _holds(each, view, context))
    clear = (each for each in whole if not any(side.covers_view(each.crs) for side in far_sides))
    return next(clear, next(iter(lasting), None))


def _holds(candidate: Candidate, extent: Extent, context: QgsCoordinateTransformContext) -> bool:
    projector, (lon, lat) = candidate.projector, extent.samples
    if projector is None:
        return False
    lon, lat = datum_shift(extent.projector, projector, context)(lon[np.isfinite(lon)], lat[np.isfinite(lon)])
    return bool(np.isfinite(projector.place(lon, lat)).all() and not projector.is_hidden(lon, lat).any())
