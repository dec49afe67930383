"""A site as a territory on the ground, and the heights at which its grid is true."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...arrays import Array, as_complex
from ..assessment.assessor import Assessor
from ..geometry.shapes import polygon
from ..ground.ground import Ground
from ..projector import projector_of
from ..projectors.base_projector import Projector
from ..territory.territory_reader import territory_of
from .definition import SiteCrs
from .grid import SiteGrid

_SIDE = np.linspace(0, 1, 8, endpoint=False)
_LATTICE = 21
#: The ratio by which a true scale may be off: 100 m of height, or the scale error of an old network.
USUAL_SCALE_ERROR = 15e-6


def ground_scale(projector: Projector, lon: Array, lat: Array, height: Array | float) -> Array:
    """A length on the ground over the same on the map: the reciprocal of the combined factor."""
    grid_scale = np.sqrt(projector.measure(lon, lat)["scale_area"])
    return 1 / (grid_scale * projector.ellipsoid.elevation_factor(np.radians(lat), height))


def height_of_true_scale(projector: Projector, lon: Array, lat: Array, scale: float) -> Array:
    """The ellipsoidal height in metres at which the map, enlarged by `scale`, is true to the ground."""
    return projector.ellipsoid.mean_radius(np.radians(lat)) * (scale / ground_scale(projector, lon, lat, 0.0) - 1)


def heights_of_true_scale(grid: SiteGrid) -> tuple[float, float]:
    """The minimum and the maximum ellipsoidal height at which the grid is true somewhere in its site."""
    heights = height_of_true_scale(grid.parent, *grid.samples(_LATTICE), grid.to_local.scale)
    return float(np.nanmin(heights)), float(np.nanmax(heights))


def site_assessor(site: SiteCrs, ground: Ground | None, context: QgsCoordinateTransformContext) -> Assessor:
    """An assessor whose territory is the site."""
    box, globe = site.grid.area_of_use, projector_of(site.grid.base)
    ring = np.concatenate([_SIDE, 1 + 1j * _SIDE, 1 + 1j - _SIDE, 1j - 1j * _SIDE, [0]])
    outline = polygon(as_complex(*globe.place(box.west + box.width * ring.real, box.south + box.height * ring.imag)))
    territory = territory_of([[outline]], globe, is_rough=bool(ground and ground.dem))
    return Assessor.over(site.name, territory, globe, context, ground)
