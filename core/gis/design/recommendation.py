"""Which of the ranked CRSs to use for a territory. The dock, the log and the report all ask here."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ..crs.extents import Extent
from ..crs.routes import datum_shift
from .candidates import Candidate
from .far_side import FarSide


class ShownMap(NamedTuple):
    """What a map shows beside the territory."""

    view: Extent
    #: The extent of all its layers.
    layers: Extent | None
    context: QgsCoordinateTransformContext
    far_sides: Sequence[FarSide] = ()


class Recommendation(NamedTuple):
    best: Candidate
    #: The first in the ranking, if it is not the best because it would not draw all of the map well.
    passed_over: Candidate | None
    #: The best that keeps the territory whole, if the cut of `best` splits it.
    whole: Candidate | None
    #: The best that works far from the territory, if `best` does not.
    unlimited: Candidate | None
    #: The best that was not made for this territory. It may be `best`.
    existing: Candidate | None


def recommend(rows: Sequence[Candidate], shown: ShownMap | None = None) -> Recommendation | None:
    """From the grouped rows of a ranking: the first, or the first that suits the `shown` map. None if all failed."""
    measured = [each for each in rows if each.assessment]
    if not measured:
        return None
    usable = [each for each in measured if not each.is_for_elsewhere]
    best = (_best_for_map(usable, shown) if shown else None) or measured[0]
    return Recommendation(
        best,
        None if best is measured[0] else measured[0],
        next((each for each in measured if not each.is_split), None) if best.is_split else None,
        next((each for each in measured if not each.ends), None) if best.ends else None,
        best if best.exists else next((each for each in usable if each.exists), None),
    )


def _best_for_map(usable: Sequence[Candidate], shown: ShownMap) -> Candidate | None:
    """The best that has a place for all of the view and draws nothing else over it, or else the best that does not end.

    One that ends must hold all of the layers too, since a shape that crosses its edge breaks up within the view.
    """
    view, layers, context, far_sides = shown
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
