"""The extent that a map gets when its projection changes, and the centre that a drag of the globe gives it."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsRectangle

from ...angles import round_angle, wrap
from ...geobox import GeoBox
from ...territory.territory import Territory
from ..cutting.map_outline import map_outline
from ..datum_shifts.routes import datum_shift
from ..projectors.base_projector import Projector
from ..projectors.extents import bounding_extent
from ..scene.view import View

_MARGIN = 1.06
_HEMISPHERE = 120.0  # degrees of latitude, or twice as many of longitude
_MOST_OF_MAP = 0.6  # of its width and of its height
_ROUND_TERRITORY = 1.25
_SMALL = 0.3  # of the size of a view, or of a territory
_STEEPEST = 60.0  # degrees: nearer a pole, the least move of the mouse would spin the map


class MapSubject(NamedTuple):
    """A territory that a map is to show, on the datum of `globe`."""

    territory: Territory
    globe: Projector


def next_extent(
    view: View | None, target: Projector, context: QgsCoordinateTransformContext, subject: MapSubject | None = None
) -> QgsRectangle | None:
    """The extent on the map of `target` that takes the place of `view`, or None for the whole map.

    The place and the scale are kept, unless they make a poor view of the `subject`.
    """
    kept = _same_place(view, target, context) if view and not shows_world(view) else None
    if subject is None or subject.territory.is_worldwide:
        return kept
    edge = subject.territory.edge
    sides = bounding_extent(target, *datum_shift(subject.globe, target, context)(edge.lon, edge.lat))
    if sides is None or not max(sides.width, sides.height):
        return kept
    around = QgsRectangle(sides.left, sides.bottom, sides.right, sides.top)
    if kept is not None:
        share = max(sides.width / kept.width(), sides.height / kept.height())
        if (kept.contains(around) and share > _SMALL) or (around.contains(kept.center()) and share > 1 / _SMALL):
            return kept
    around.grow((_ROUND_TERRITORY - 1) / 2 * max(sides.width, sides.height))
    return around


def whole_extent(projector: Projector) -> QgsRectangle:
    """The rectangle round the whole map, with a margin."""
    extent = map_outline(projector).boundingBox()
    extent.scale(_MARGIN)
    return extent


def shows_world(view: View) -> bool:
    """True if the view takes in about a hemisphere or more."""
    box = view.extent.box
    return box is None or is_hemisphere(box)


def is_hemisphere(box: GeoBox) -> bool:
    """True if the box holds about a hemisphere or more."""
    return box.height >= _HEMISPHERE or (box.width >= 2 * _HEMISPHERE and box.south < 0 < box.north)


def shows_whole_map(view: View) -> bool:
    """True if the view is nearly as large as the whole map, so that there is nowhere to pan to."""
    whole, extent = whole_extent(view.extent.projector), view.extent
    return bool(extent.width >= _MOST_OF_MAP * whole.width() and extent.height >= _MOST_OF_MAP * whole.height())


def _same_place(view: View, target: Projector, context: QgsCoordinateTransformContext) -> QgsRectangle | None:
    """The extent on another map with the same centre and the same true scale there, or None if it is off that map."""
    source, middle = view.extent.projector, view.corners.mean(keepdims=True)
    here = source.locate(middle.real, middle.imag)
    there = datum_shift(source, target, context)(*here)
    x, y = (float(each[0]) for each in target.place(*there))
    with np.errstate(all="ignore"):
        ratio = float(np.sqrt(target.measure(*there)["scale_area"] / source.measure(*here)["scale_area"])[0])
    if not math.isfinite(x + y) or target.is_hidden(*there).any():
        return None
    ratio = (ratio if 0 < ratio < math.inf else 1.0) * source.unit / target.unit  # a pole may have no scale
    width, height = (ratio * float(side) for side in np.abs(np.diff(view.corners[:3])))
    return QgsRectangle(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


class Turning:
    """The centre of a projection as the map is dragged, such that the land goes with the mouse."""

    def __init__(self, projector: Projector, lon: float, lat: float | None, grabbed_lat: float, pixel: float) -> None:
        """`lat` is None for a map that turns only about the earth's axis. `pixel` is in the map's units."""
        self._projector, self._lon, self._lat = projector, lon, lat
        self._per_lat = math.radians(projector.ellipsoid.a)
        parallel = float(np.clip(grabbed_lat if lat is None else lat, -_STEEPEST, _STEEPEST))
        x, y = projector.forward(lon + np.array([0.25, 0.75]), np.full(2, parallel))
        per_lon = 2 * math.hypot(x[1] - x[0], y[1] - y[0])
        self._per_lon = per_lon if per_lon > 0 else self._per_lat
        self._step = min(round_angle(4 * pixel * projector.unit / self._per_lat), 1.0)

    def centre_after(self, dx: float, dy: float) -> tuple[float, float | None]:
        """The round longitude and latitude of the centre, after a drag by so many of the map's units."""
        east, north = map(float, self._projector.to_metres(np.array(dx), np.array(dy)))
        lon = float(wrap(self._rounded(self._lon - east / self._per_lon)))
        if self._lat is None:
            return lon, None
        return lon, min(max(self._rounded(self._lat - north / self._per_lat), -90.0), 90.0)

    def _rounded(self, degrees: float) -> float:
        return self._step * round(degrees / self._step)
