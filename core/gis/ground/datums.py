"""What a CRS says about heights."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsCoordinateTransformContext, QgsProviderRegistry

from ...angles import wrap
from ...errors import LabError
from ...geobox import WORLD
from ...ground.height_reference import Declared
from ...ground.heights import FOOT, GNSS, SEA_LEVEL, HeightDatum
from ..compat.gdal_errors import attempt_gdal, quiet_gdal
from ..compat.qgis_versions import wkt_of
from ..crs.structure import Json, projjson
from ..datum_shifts.routes import datum_shift
from ..layers.snapshot import LayerOrigin
from ..projector import projector_named, projector_of
from ..projectors.base_projector import Projector

_NEAR_WGS84 = 30.0  # metres
_ANY_FOOT = 1e-4  # metres
_height_datums: dict[str, HeightDatum] = {}


def height_datum(projector: Projector) -> HeightDatum:
    """The height datum that the ellipsoid of a CRS stands for: sea level, GRS 80, or an enlarged GRS 80."""
    if projector.datum not in _height_datums:
        _height_datums[projector.datum] = HeightDatum.of_ellipsoid(
            projector.ellipsoid, lambda: _is_near_wgs84(projector)
        )
    return _height_datums[projector.datum]


def _is_near_wgs84(projector: Projector) -> bool:
    lon, lat = (projector_of(projector.base).area_of_use or projector.area_of_use or WORLD).lattice(3)
    shifted = datum_shift(projector, projector_named("EPSG:4326"), QgsCoordinateTransformContext())(lon, lat)
    degrees = np.hypot(wrap(shifted[0] - lon) * np.cos(np.radians(lat)), shifted[1] - lat)
    return bool(np.radians(np.median(np.nan_to_num(degrees))) * projector.ellipsoid.a <= _NEAR_WGS84)


def declared_heights(horizontal: Projector, stored: osr.SpatialReference | None) -> Declared:
    """The height datum and unit that a layer's CRS declares, or else the CRS that is `stored` in its file.

    QGIS may drop the vertical part of a CRS and keep its code, so the code is tried first.
    """
    texts = [horizontal.crs.authid()] if horizontal.crs.authid().startswith(("EPSG:", "ESRI:")) else []
    with quiet_gdal():
        in_file = attempt_gdal(stored.ExportToWkt, ["FORMAT=WKT2_2019"]) if stored else None
        texts += [wkt_of(horizontal.crs), *([in_file] if in_file else [])]
    return next(
        (declared for text in texts if (declared := _declared_in(text, height_datum(horizontal))).unit), Declared()
    )


def counts_in_feet(crs: Projector) -> bool:
    """True if a CRS has its coordinates, or the heights of its vertical part, in feet of any kind."""
    return crs.is_in_feet or abs(abs(declared_heights(crs, None).unit or 1.0) - FOOT.metres) < _ANY_FOOT


def first_in_feet(crss: Iterable[Projector]) -> str:
    """The name of the first of the CRSs that counts in feet, or an empty string."""
    return next((crs.name for crs in crss if counts_in_feet(crs)), "")


def stored_crs(origin: LayerOrigin) -> osr.SpatialReference | None:
    """The CRS in a vector layer's file, or None if there is none or the user has assigned another."""
    if origin.provider != "ogr" or origin.crs != origin.provider_crs:
        return None
    parts = QgsProviderRegistry.instance().decodeUri("ogr", origin.uri)
    with quiet_gdal(), suppress(RuntimeError):
        dataset = gdal.OpenEx(origin.uri.split("|")[0], gdal.OF_VECTOR)
        table = None if dataset is None else dataset.GetLayer(parts.get("layerName") or parts.get("layerId") or 0)
        stored = None if table is None else table.GetSpatialRef()
        return stored and stored.Clone()
    return None


@lru_cache(maxsize=32)
def _declared_in(definition: str, ellipsoid: HeightDatum) -> Declared:
    """The height datum and unit of the vertical part of a compound CRS, or of the third axis of any other."""
    try:
        part = _unbound(projjson(definition))
    except LabError:
        return Declared()
    if "components" in part:
        part = _unbound(part["components"][1])
        is_ellipsoidal = "ellipsoid" in f"{part.get('name')} {part.get('datum', {}).get('name')}".lower()
    elif str(part.get("conversion", {}).get("name")).startswith("Projection Lab"):
        return Declared()  # its third axis is there only for GDAL's sake
    else:
        is_ellipsoidal = True
    axis = part.get("coordinate_system", {}).get("axis", [{}])[-1]
    if axis.get("direction") not in ("up", "down"):
        return Declared()
    unit = float(axis["unit"].get("conversion_factor", 1)) if isinstance(axis.get("unit"), dict) else 1.0
    datum = GNSS if is_ellipsoidal and ellipsoid.is_geocentric else SEA_LEVEL
    return Declared(datum, unit if axis["direction"] == "up" else -unit)


def _unbound(part: Json) -> Json:
    return dict(part.get("source_crs", part))
