"""Where a CRS with no area of use is likely to be meant for, judged by its method."""

from __future__ import annotations

from ...geobox import GeoBox
from ...projections.conic import extent_of_cone
from ...projections.projection import extent_around, extent_of_zone
from ..crs.structure import CrsStructure

_CONES = ("Lambert Conic Conformal", "Albers Equal Area", "Equidistant Conic")
_ZONES = ("Transverse Mercator", "Cassini")
_REGIONS = ("Krovak", "Oblique Stereographic", "Hotine", "Laborde")
# Methods that are made for one region, and run wild far from it.
_FIXED = {
    "PROJ calcofi": GeoBox(-130, 20, -107, 45),
    "PROJ alsk": GeoBox(-173, 51, -129, 72),
    "PROJ gs48": GeoBox(-125, 24, -66, 50),
    "PROJ gs50": GeoBox(-175, 18, -66, 72),
    "PROJ bipc": GeoBox(-140, -56, -34, 65),
    "PROJ mil_os": GeoBox(-20, -36, 55, 70),
    "New Zealand Map Grid": GeoBox(166, -48, 179, -34),
}
_KROVAK_REACH = 7.5  # degrees of longitude from the pole's meridian to the middle of the territory


def extent_of_method(structure: CrsStructure) -> GeoBox | None:
    """The likely area of use of a CRS, or None for a method that is made for the world or a hemisphere."""
    method, parameters = structure.method, structure.parameters
    fixed = next((box for name, box in _FIXED.items() if f"{method} ".startswith(f"{name} ")), None)
    if fixed:
        return fixed

    def angles(kind: str) -> list[float]:
        return [value for name, value in parameters.items() if name.startswith("L") and kind in name]

    if not angles("Longitude") or not angles("Latitude"):
        return None
    lon, lat = angles("Longitude")[0] + structure.prime_meridian, angles("Latitude")[0]
    if method.startswith(_CONES):
        parallels = angles("standard parallel") or [lat]
        return extent_of_cone(lon, min(parallels), max(parallels))
    if method.startswith(_ZONES):
        return extent_around(lon, lat) if lat else extent_of_zone(lon)
    if method.startswith(_REGIONS):
        return extent_around(lon - _KROVAK_REACH * method.startswith("Krovak"), lat)
    return None
