"""A CRS as Esri's .prj, which is what CAD programs and controllers import."""

from __future__ import annotations

import json

import numpy as np
from osgeo import osr

from ...arrays import Array
from ...text import tr
from ..compat import quiet_gdal
from ..crs.description import is_pipeline
from ..crs.projectors import Projector
from ..crs.structure import CrsStructure, projjson, spatial_reference
from ..definitions import without_territory

_SAME = 1e-4  # metres


def prj_of(wkt: str, projector: Projector, lon: Array, lat: Array) -> str | None:
    """It is read back, and is None unless it gives these places the coordinates that `projector` does."""
    described = without_territory(CrsStructure.described(projjson(wkt)).horizontal)
    with quiet_gdal():
        text = spatial_reference(json.dumps(described)).ExportToWkt(["FORMAT=WKT1_ESRI"])
        for name, esris in (("US survey foot", "Foot_US"), ("foot", "Foot")):  # some programs go by the name alone
            text = (text or "").replace(f'UNIT["{name}"', f'UNIT["{esris}"')
        again = _read_back(text, lon, lat) if text and not is_pipeline(wkt) else None
    if again is None or not (np.abs(again - np.array(projector.place(lon, lat))) * projector.unit <= _SAME).all():
        return None
    return str(text)


def lost_in_prj(wkt: str) -> str:
    """A warning, or nothing."""
    is_bound = CrsStructure.described(projjson(wkt)).binding is not None
    return tr("A .prj has no place for this datum's shift to WGS 84. Set that again where you import it.") * is_bound


def _read_back(text: str, lon: Array, lat: Array) -> Array | None:
    plane = osr.SpatialReference()
    if plane.ImportFromESRI([text]) or not plane.IsProjected():
        return None
    globe = plane.CloneGeogCS()
    for each in (plane, globe):
        each.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    meridian = CrsStructure.described(projjson(plane.ExportToWkt(["FORMAT=WKT2_2019"]))).prime_meridian
    places = np.radians([lon - meridian, lat]).T / globe.GetAngularUnits()
    transform = osr.CreateCoordinateTransformation(globe, plane)
    return np.array(transform.TransformPoints(places.tolist())).T[:2] if transform else None
