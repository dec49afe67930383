"""Where a CRS with no area of use is likely to be meant for, judged by its method."""

from __future__ import annotations

from ..geobox import GeoBox
from ..projections.base import home_around, home_of_zone
from ..projections.conic import home_of_cone
from .anatomy import Anatomy

_CONES = ("Lambert Conic Conformal", "Albers Equal Area", "Equidistant Conic")
_ZONES = ("Transverse Mercator", "Cassini")
_REGIONS = ("Krovak", "Oblique Stereographic", "Hotine", "Laborde")
_KROVAK_REACH = 7.5  # degrees of longitude from the pole's meridian to the middle of the territory


def home_of_method(anatomy: Anatomy) -> GeoBox | None:
    """None for a method that is made for the world or a hemisphere."""
    method, parameters = anatomy.method, anatomy.parameters

    def angles(kind: str) -> list[float]:
        return [value for name, value in parameters.items() if name.startswith("L") and kind in name]

    if not angles("Longitude") or not angles("Latitude"):
        return None
    lon, lat = angles("Longitude")[0] + anatomy.prime_meridian, angles("Latitude")[0]
    if method.startswith(_CONES):
        parallels = angles("standard parallel") or [lat]
        return home_of_cone(lon, min(parallels), max(parallels))
    if method.startswith(_ZONES):
        return home_around(lon, lat) if lat else home_of_zone(lon)
    if method.startswith(_REGIONS):
        return home_around(lon - _KROVAK_REACH * method.startswith("Krovak"), lat)
    return None
