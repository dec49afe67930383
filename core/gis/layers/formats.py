"""What file formats do to a layer."""

from __future__ import annotations

import re
import tempfile
from contextlib import suppress
from enum import Enum, auto
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFieldConstraints,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingUtils,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt import sip

from ...errors import LabError
from ...geobox import GeoBox
from ..compat.gdal_errors import quiet_gdal
from ..compat.qgis_versions import crs_text, wkt_of
from ..crs.lifetime import at_epoch, epoch_of, is_lasting_thread, lasting_crs, on_lasting_thread
from ..datum_shifts.routes import Route
from ..projector import projector_named, projector_of
from ..projectors.kinds import Projector

_SAFE = ("gpkg", "fgb")
_SAME_PLACE = 1e-8  # degrees, a millimetre
_SAME_ROUGHLY = 1e-3  # degrees: writing may take another datum shift than ours
_UNMOVED = 1e-5  # in the units of the CRS: text formats round
_TRIAL = "trial"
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
    needs_index = int(gdal.VersionInfo()) < 3_100_000 and "CS[Cartesian,3]" in re.sub('"[^"]*"', "", wkt_of(crs))
    return ["SPATIAL_INDEX=NO"] if extension == "fgb" and not needs_index else []


def files_written(name: str) -> list[str]:
    """The files that QGIS makes for a vector destination of this name, found by trying it in an empty folder."""
    stem = re.sub(r"(\.\w+\.zip|\.\w+)$", "", name, flags=re.IGNORECASE)  # so one trial serves every name
    return [stem + each for each in _endings_written(name[len(stem) :])]


@lru_cache(maxsize=64)
def _endings_written(ending: str) -> list[str]:
    def write() -> list[str]:
        with tempfile.TemporaryDirectory() as folder:
            _write_point(Path(folder) / f"{_TRIAL}{ending}", lasting_crs("EPSG:4326"), (15, 50))
            return [each.name.removeprefix(_TRIAL) for each in Path(folder).iterdir()]

    return on_lasting_thread(write) or [ending]


class Keeping(Enum):
    """What becomes of a CRS in a file."""

    WHOLE = auto()
    WITHOUT_EPOCH = auto()
    #: The format is always in WGS 84, and QGIS transforms the layer to that.
    TRANSFORMED = auto()
    LOST = auto()


def keeping(extension: str, crs: QgsCoordinateReferenceSystem) -> Keeping:
    """A point is written and read back. That also leaves QGIS with a lasting copy of the CRS as the file spells it."""
    if extension in _SAFE and epoch_of(crs) is None and is_lasting_thread():
        return Keeping.WHOLE
    return _keeping(extension, crs_text(crs), epoch_of(crs))


@lru_cache(maxsize=64)
def _keeping(extension: str, definition: str, epoch: float | None) -> Keeping:
    written = projector_of(at_epoch(lasting_crs(definition), epoch))
    lon, lat = (written.default_extent() or _ANYWHERE).lattice(4)
    x, y = written.place(lon, lat)
    x, y = x[np.isfinite(x)], y[np.isfinite(x)]
    place = (float(x[len(x) // 2]), float(y[len(y) // 2])) if x.size else (1.0, 1.0)
    crs, found = on_lasting_thread(lambda: _round_trip(extension, written.crs, place))
    if extension in _SAFE and epoch is None:
        return Keeping.WHOLE
    try:
        read = projector_of(crs)
    except LabError:
        return Keeping.LOST
    if found and not np.allclose(found, place, rtol=0, atol=_UNMOVED):
        is_right = read.is_geographic and _agree(
            written, np.array(place)[:, None], read, np.array(found)[:, None], _SAME_ROUGHLY
        )
        return Keeping.TRANSFORMED if is_right else Keeping.LOST
    same_shape = np.allclose([written.ellipsoid.a, written.ellipsoid.b], [read.ellipsoid.a, read.ellipsoid.b], 0, 1e-3)
    if extension in _SAFE or crs == written.crs or (same_shape and _agree(written, (x, y), read, (x, y), _SAME_PLACE)):
        return Keeping.WHOLE if epoch_of(crs) == epoch else Keeping.WITHOUT_EPOCH
    return Keeping.LOST


def _round_trip(
    extension: str, crs: QgsCoordinateReferenceSystem, place: tuple[float, float]
) -> tuple[QgsCoordinateReferenceSystem, tuple[float, float] | None]:
    reading = QgsVectorLayer.LayerOptions(False)
    reading.skipCrsValidation = True
    with tempfile.TemporaryDirectory() as folder, quiet_gdal():
        layer = QgsVectorLayer(_write_point(Path(folder) / f"{_TRIAL}.{extension}", crs, place), _TRIAL, "ogr", reading)
        may_have_moved = layer.crs().isGeographic()
        points = (
            [each.geometry().vertexAt(0) for each in layer.getFeatures() if each.hasGeometry()]
            if may_have_moved
            else []
        )
        found = at_epoch(layer.crs(), epoch_of(layer.crs())), (points[0].x(), points[0].y()) if points else None
        sip.delete(layer)  # on Windows, the folder cannot go while a file in it is open
    return found


def _write_point(path: Path, crs: QgsCoordinateReferenceSystem, place: tuple[float, float]) -> str:
    """Gives the name as QGIS has completed it, or nothing if the format refuses."""
    context, feature = QgsProcessingContext(), QgsFeature(QgsFields())
    feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(*place)))
    with quiet_gdal(), suppress(QgsProcessingException):
        sink, name = QgsProcessingUtils.createFeatureSink(str(path), context, QgsFields(), QgsWkbTypes.Type.Point, crs)
        sink.addFeature(feature)
        del sink  # closes the file
        return str(name)
    return ""


def _agree(one: Projector, points: Any, other: Projector, other_points: Any, tolerance: float) -> bool:
    world, context = projector_named("EPSG:4326"), QgsCoordinateTransformContext()
    places = Route(one, world, context)(*points), Route(other, world, context)(*other_points)
    return bool(np.allclose(*places, rtol=0, atol=tolerance, equal_nan=True))
