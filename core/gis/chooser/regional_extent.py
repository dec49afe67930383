"""The extent that a map gets when there is no place to keep, as after a view of the world."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsRectangle

from ...arrays import Pair
from ...geobox import WORLD
from ...projections import Krovak
from ..projectors.base_projector import Projector
from ..projectors.extents import bounding_extent
from .cones import cone_constants, krovak_of
from .framing import is_hemisphere

_MARGIN = 0.08  # of the longer side
_LATTICE = 37
_SECTOR = 50.0  # degrees of cartographic longitude each way, which take in Czechoslovakia
_WIDEST_BAND = 20.0  # degrees beyond the standard parallel
_LARGEST_AREA_SCALE = 6.0


def regional_extent(projector: Projector) -> QgsRectangle | None:
    """The part of a regional map that is worth seeing, or None if the whole map is.

    Most of a conformal cone's whole map is the hugely enlarged far side of the earth.
    """
    places = _places_to_show(projector)
    sides = bounding_extent(projector, *places) if places else None
    if sides is None or not min(sides.width, sides.height):
        return None
    extent = QgsRectangle(sides.left, sides.bottom, sides.right, sides.top)
    extent.grow(_MARGIN * max(sides.width, sides.height))
    return extent


def _places_to_show(projector: Projector) -> Pair | None:
    if projector.domain:
        return None
    if krovak := krovak_of(projector):
        return _sector(krovak)
    if area := projector.area_of_use:
        return None if is_hemisphere(area) else area.lattice(_LATTICE)
    if not (projector.kind.is_conformal and cone_constants(projector)):
        return None
    lon, lat = WORLD.lattice(_LATTICE)
    with np.errstate(invalid="ignore"):
        is_usable = projector.measure(lon, lat)["scale_area"] < _LARGEST_AREA_SCALE
    return lon[is_usable], lat[is_usable]


def _sector(krovak: Krovak) -> Pair:
    """A sector of an oblique cone, from beyond its standard parallel to its apex, unless that is far off."""
    parallel = abs(krovak.parallel)
    band = min((90 - parallel) / 3, _WIDEST_BAND)
    lats = math.copysign(1, krovak.parallel) * np.linspace(parallel - band, parallel + 2.99 * band, _LATTICE)
    lons, lats = np.meshgrid(np.linspace(-_SECTOR, _SECTOR, _LATTICE), lats)
    return krovak.geographic(lons.ravel(), lats.ravel())
