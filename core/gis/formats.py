"""What file formats do to a layer."""

from __future__ import annotations

import tempfile
from itertools import count
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFieldConstraints,
    QgsFields,
    QgsGeometry,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..errors import LabError
from ..geobox import GeoBox
from .compat import make_fields, quiet_gdal, wkt_of
from .projector import Projector, projector_of
from .routes import Route

_SAFE = ("gpkg", "fgb")
_SAME_PLACE = 1e-8  # degrees, a millimetre
_ANYWHERE = GeoBox(-40, -40, 40, 40)


def layer_options(extension: str, fields: QgsFields, crs: QgsCoordinateReferenceSystem) -> list[str]:
    """What keeps a format from refusing or reordering features."""
    if extension == "gpkg" and fields.lookupField("fid") >= 0:
        # It would become the key, though it often repeats in a layer that was made from a GeoPackage.
        constraints = fields.field(fields.lookupField("fid")).constraints().constraints()
        if not constraints & QgsFieldConstraints.Constraint.ConstraintUnique:
            names = (f"fid_{number}" for number in count(1))
            return [f"FID={next(name for name in names if fields.lookupField(name) < 0)}"]
    # FlatGeobuf's index sorts the features. With three axes and no index, GDAL 3.6 writes an unreadable file.
    needs_index = int(gdal.VersionInfo()) < 3_100_000 and "CS[Cartesian,3]" in wkt_of(crs)
    return ["SPATIAL_INDEX=NO"] if extension == "fgb" and not needs_index else []


def keeps_crs(extension: str, crs: QgsCoordinateReferenceSystem) -> bool:
    """Whether coordinates read back from such a file would still mean the same places. A small one is tried."""
    driver = QgsVectorFileWriter.driverForExtension(extension)
    if extension.lower() in _SAFE or not driver:
        return True
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = driver
    with tempfile.TemporaryDirectory() as folder, quiet_gdal():
        path, fields = str(Path(folder) / f"probe.{extension}"), make_fields(id=int)
        context = QgsCoordinateTransformContext()
        writer = QgsVectorFileWriter.create(path, fields, QgsWkbTypes.Type.Point, crs, context, options)
        feature = QgsFeature(fields)
        feature.setGeometry(QgsGeometry.fromWkt("Point (1 1)"))
        writer.addFeature(feature)
        del writer  # closes the file
        reading = QgsVectorLayer.LayerOptions(False)
        reading.skipCrsValidation = True
        reopened = QgsVectorLayer(path, "probe", "ogr", reading).crs()
    try:
        return bool(reopened == crs) or _agree(projector_of(crs), projector_of(reopened))
    except LabError:
        return False


def _agree(one: Projector, other: Projector) -> bool:
    x, y = one.place(*(one.home() or _ANYWHERE).lattice(4))
    world, context = projector_of(QgsCoordinateReferenceSystem("EPSG:4326")), QgsCoordinateTransformContext()
    places = [Route(each, world, context)(x, y) for each in (one, other)]
    same_shape = np.allclose([one.ellipsoid.a, one.ellipsoid.b], [other.ellipsoid.a, other.ellipsoid.b], 0, 1e-3)
    return same_shape and bool(np.allclose(*places, rtol=0, atol=_SAME_PLACE, equal_nan=True))
