"""A CRS as Esri's .prj, which is what CAD programs and controllers import."""

from __future__ import annotations

import json

import numpy as np
from osgeo import osr

from ...arrays import Array
from ...errors import LabError
from ...text import tr
from ..compat.gdal_errors import attempt_gdal, quiet_gdal
from ..crs.conversion import POLAR_STEREOGRAPHIC
from ..crs.description import is_pipeline
from ..crs.own_projections import without_territory
from ..crs.structure import CrsStructure, projjson, spatial_reference
from ..projectors.base_projector import Projector

_SAME = 1e-4  # metres


def prj_of(wkt: str, projector: Projector, lon: Array, lat: Array) -> str | None:
    """The .prj of a CRS. It is read back, and is None unless it gives these places the coordinates of `projector`."""
    text = _esri_wkt(wkt)
    again = _projected(text, lon, lat)
    if again is None or not (np.abs(again[0] - np.array(projector.place(lon, lat))) * projector.unit <= _SAME).all():
        return None
    return text


def esri_form(wkt: str, lon: Array, lat: Array) -> str | None:
    """A CRS in Esri's WKT, if that projects these places alike. Unlike a .prj, it may lose the axes' directions."""
    text = _esri_wkt(wkt)
    again, meant = _projected(text, lon, lat), _projected(wkt, lon, lat)
    return text if again and meant and (np.abs(again[1] - meant[1]) <= _SAME).all() else None


def lost_in_prj(wkt: str) -> str:
    """A warning if the CRS has a datum shift to WGS 84, which a .prj loses, or else an empty string."""
    is_bound = CrsStructure.described(projjson(wkt)).binding is not None
    return tr("A .prj has no place for this datum's shift to WGS 84. Set that again where you import it.") * is_bound


@quiet_gdal()
def _esri_wkt(wkt: str) -> str:
    """The CRS in Esri's WKT, or an empty string if that format cannot express it."""
    if is_pipeline(wkt):
        return ""
    described = without_territory(CrsStructure.described(projjson(wkt)).horizontal)
    if described.get("conversion", {}).get("method", {}).get("id", {}).get("code") == POLAR_STEREOGRAPHIC:
        described["conversion"]["method"] = {"name": "Stereographic"}  # PROJ 9.1 would write a name that is not Esri's
    text = str(
        attempt_gdal(spatial_reference(json.dumps(described)).ExportToWkt, ["FORMAT=WKT1_ESRI"], failed="") or ""
    )
    for name, esris in (("US survey foot", "Foot_US"), ("foot", "Foot")):  # some programs go by the name alone
        text = text.replace(f'UNIT["{name}"', f'UNIT["{esris}"')
    return text


@quiet_gdal()
def _projected(wkt: str, lon: Array, lat: Array) -> tuple[Array, Array] | None:
    """Greenwich longitudes and latitudes, projected: as rows of x and y, and as east + i·north in metres."""
    try:
        structure = CrsStructure.described(projjson(wkt))
    except LabError:
        return None
    if structure.is_geographic:
        return None
    plane = spatial_reference(json.dumps(structure.horizontal))
    globe = plane.CloneGeogCS()
    for reference in (plane, globe):
        reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    places = np.radians([lon - structure.prime_meridian, lat]).T / globe.GetAngularUnits()
    transform = attempt_gdal(osr.CreateCoordinateTransformation, globe, plane, failed=None)
    points = attempt_gdal(transform.TransformPoints, places.tolist(), failed=None) if transform else None
    if points is None:
        return None
    coordinates = np.array(points).T[:2]
    coordinates[~np.isfinite(coordinates)] = np.nan
    return coordinates, structure.unit * (np.array(structure.axes) @ coordinates)
