"""What a file format keeps of a CRS, found by writing a trial file and reading it back."""

from __future__ import annotations

import tempfile
from enum import Enum, auto
from functools import lru_cache
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from ...arrays import Pair, as_pair
from ...errors import LabError
from ...geobox import GeoBox
from ..compat.gdal_errors import quiet_gdal
from ..compat.qgis_versions import crs_text
from ..crs.lifetime import at_epoch, epoch_of, is_lasting_thread, lasting_crs, on_lasting_thread
from ..datum_shifts.routes import Route
from ..projector import projector_named, projector_of
from ..projectors.base_projector import Projector
from .formats import TRIAL, write_point

_SAFE = ("gpkg", "fgb")
_SAME_PLACE = 1e-8  # degrees, a millimetre
_SAME_ROUGHLY = 1e-3  # degrees: writing may take another datum shift than ours
_UNMOVED = 1e-5  # in the units of the CRS: text formats round
_ANYWHERE = GeoBox(-40, -40, 40, 40)


class Keeping(Enum):
    """What becomes of a CRS in a file."""

    WHOLE = auto()
    WITHOUT_EPOCH = auto()
    #: The format is always in WGS 84, and QGIS transforms the layer to that.
    TRANSFORMED = auto()
    LOST = auto()


def keeping(extension: str, crs: QgsCoordinateReferenceSystem) -> Keeping:
    """What a file format keeps of a CRS, found by writing a point and reading it back.

    The trial also leaves QGIS with a lasting copy of the CRS as the file spells it.
    """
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
    crs, place_read = on_lasting_thread(lambda: _round_trip(extension, written.crs, place))
    if extension in _SAFE and epoch is None:
        return Keeping.WHOLE
    try:
        read = projector_of(crs)
    except LabError:
        return Keeping.LOST
    if place_read and not np.allclose(place_read, place, rtol=0, atol=_UNMOVED):
        is_right = read.is_geographic and _agree(
            written, as_pair([place[0]], [place[1]]), read, as_pair([place_read[0]], [place_read[1]]), _SAME_ROUGHLY
        )
        return Keeping.TRANSFORMED if is_right else Keeping.LOST
    same_shape = np.allclose([written.ellipsoid.a, written.ellipsoid.b], [read.ellipsoid.a, read.ellipsoid.b], 0, 1e-3)
    if extension in _SAFE or crs == written.crs or (same_shape and _agree(written, (x, y), read, (x, y), _SAME_PLACE)):
        return Keeping.WHOLE if epoch_of(crs) == epoch else Keeping.WITHOUT_EPOCH
    return Keeping.LOST


def _round_trip(
    extension: str, crs: QgsCoordinateReferenceSystem, place: tuple[float, float]
) -> tuple[QgsCoordinateReferenceSystem, tuple[float, float] | None]:
    """The CRS that is read back from a trial file, and the point's coordinates too if that CRS is geographic."""
    reading = QgsVectorLayer.LayerOptions(False)
    reading.skipCrsValidation = True
    with tempfile.TemporaryDirectory() as folder, quiet_gdal():
        layer = QgsVectorLayer(write_point(Path(folder) / f"{TRIAL}.{extension}", crs, place), TRIAL, "ogr", reading)
        may_have_moved = layer.crs().isGeographic()
        points = (
            [feature.geometry().vertexAt(0) for feature in layer.getFeatures() if feature.hasGeometry()]
            if may_have_moved
            else []
        )
        read = at_epoch(layer.crs(), epoch_of(layer.crs())), (points[0].x(), points[0].y()) if points else None
        sip.delete(layer)  # on Windows, the folder cannot go while a file in it is open
    return read


def _agree(first: Projector, first_points: Pair, second: Projector, second_points: Pair, tolerance: float) -> bool:
    """True if two sets of points, each in its own CRS, are the same places to `tolerance` degrees."""
    world, context = projector_named("EPSG:4326"), QgsCoordinateTransformContext()
    places = Route(first, world, context)(*first_points), Route(second, world, context)(*second_points)
    return bool(np.allclose(*places, rtol=0, atol=tolerance, equal_nan=True))
