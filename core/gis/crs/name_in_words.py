"""A name in words for a CRS that has none, such as "Azimuthal Equidistant, centred on 40°N 20°W"."""

from __future__ import annotations

import re
from contextlib import suppress

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem

from ...angles import parse_angle, wrap
from ...errors import LabError
from ...text import format_number, tr
from .proj_string import ProjString

#: What PROJ, GDAL and QGIS call a CRS that was given no name. Old releases of QGIS put the PROJ string there.
_NO_NAME = re.compile(r"(unknown|unnamed|unknown crs|)$|.*\+proj=", re.IGNORECASE)
_GEOGRAPHIC = ("longlat", "latlong", "lonlat", "latlon")
#: The methods whose latitude of origin is the middle of the map. In the others it only shifts the northings.
_CENTRED = frozenset(
    ["aeqd", "airy", "gnom", "laea", "nsper", "oea", "omerc", "ortho", "somerc", "stere", "sterea", "tpers"]
)
#: The usual names of the methods that PROJ lists under an abbreviated or a technical one.
_TITLES = {
    "bonne": "Bonne",
    "eqc": "Equidistant Cylindrical",
    "etmerc": "Transverse Mercator",
    "gall": "Gall Stereographic",
    "hammer": "Hammer",
    "sinu": "Sinusoidal",
    "somerc": "Swiss Oblique Mercator",
    "sterea": "Oblique Stereographic",
    "vandg": "Van der Grinten",
    "webmerc": "Web Mercator",
}


def is_nameless(crs: QgsCoordinateReferenceSystem) -> bool:
    return bool(_NO_NAME.match(crs.description().strip()))


def name_in_words(crs: QgsCoordinateReferenceSystem) -> str:
    """The projection of a CRS with its centre, its standard parallels and its scale, whatever the CRS is called."""
    proj = ProjString.of(crs)
    if not crs.isValid():
        return tr("unnamed CRS")
    if proj.method in _GEOGRAPHIC:
        return tr("Longitude and latitude")
    if proj.method == "utm":
        return tr("UTM zone {zone}").format(zone=proj.options.get("zone", "") + "NS"["south" in proj.options])
    if proj.method == "ob_tran":
        inner = proj.options.get("o_proj", "")
        title = tr("Longitude and latitude") if inner in _GEOGRAPHIC else _title(inner)
        return tr("{projection}, oblique aspect").format(projection=title)
    if "step" in proj.options or proj.method == "pipeline":
        return tr("Custom projection")
    return ", ".join(filter(None, (_title(proj.method), _centre(proj), _parallels(proj), _scale(proj))))


def _title(method: str) -> str:
    known = QgsApplication.coordinateReferenceSystemRegistry().projOperations()
    listed = known[method].description().strip() if method in known else ""
    return _TITLES.get(method) or listed or tr("Custom projection")


def _centre(proj: ProjString) -> str:
    lon, lat = _angle(proj, "lonc") or _angle(proj, "lon_0") or 0.0, _angle(proj, "lat_0") or 0.0
    if proj.method in _CENTRED and abs(lat) == 90:
        return tr("centred on the North Pole") if lat > 0 else tr("centred on the South Pole")
    if proj.has_own_prime_meridian:  # its longitudes would pass for those from Greenwich
        return ""
    meridian = degrees_label(float(wrap(lon)), "EW")
    if proj.method in _CENTRED:
        return tr("centred on {place}").format(place=f"{degrees_label(lat, 'NS')} {meridian}")
    return tr("centred on {place}").format(place=meridian) if lon else ""


def _parallels(proj: ProjString) -> str:
    if "lon_1" in proj.options or proj.method == "wintri":  # these are points, or a constant of the projection
        return ""
    lats = dict.fromkeys(lat for key in ("lat_1", "lat_2", "lat_ts") if (lat := _angle(proj, key)) is not None)
    names = [degrees_label(lat, "NS") for lat in lats] if any(lats) else []
    if len(names) > 1:
        return tr("standard parallels {first} and {second}").format(first=names[0], second=names[1])
    return tr("standard parallel {latitude}").format(latitude=names[0]) if names else ""


def _scale(proj: ProjString) -> str:
    with suppress(ValueError):
        scale = float(proj.options.get("k_0") or proj.options.get("k") or 1)
        if scale != 1:
            return tr("scale {factor}").format(factor=format_number(round(scale, 7)))
    return ""


def _angle(proj: ProjString, key: str) -> float | None:
    try:
        return parse_angle(proj.options[key])
    except (KeyError, LabError):
        return None


def degrees_label(angle: float, hemispheres: str, places: int = 2) -> str:
    """An angle such as "11°E". `hemispheres` has the letters for a positive and a negative one."""
    size = round(abs(angle), places)
    return f"{size:g}°{'' if size in (0, 180) else hemispheres[angle < 0]}"
