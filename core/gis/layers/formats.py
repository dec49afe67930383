"""The options that file formats need, and the files that they write."""

from __future__ import annotations

import re
import tempfile
from contextlib import suppress
from functools import lru_cache
from itertools import count
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFieldConstraints,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingUtils,
    QgsWkbTypes,
)

from ..compat.gdal_errors import quiet_gdal
from ..compat.qgis_versions import wkt_of
from ..crs.lifetime import lasting_crs, on_lasting_thread

#: The name of a trial file, without its extension.
TRIAL = "trial"


def layer_options(extension: str, fields: QgsFields, crs: QgsCoordinateReferenceSystem) -> list[str]:
    """GDAL's layer creation options that keep a format from refusing or reordering features."""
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
    return [stem + ending for ending in _endings_written(name[len(stem) :])]


@lru_cache(maxsize=64)
def _endings_written(ending: str) -> list[str]:
    def write() -> list[str]:
        with tempfile.TemporaryDirectory() as folder:
            write_point(Path(folder) / f"{TRIAL}{ending}", lasting_crs("EPSG:4326"), (15, 50))
            return [path.name.removeprefix(TRIAL) for path in Path(folder).iterdir()]

    return on_lasting_thread(write) or [ending]


def write_point(path: Path, crs: QgsCoordinateReferenceSystem, place: tuple[float, float]) -> str:
    """Writes a file of one point. Returns its name as QGIS has completed it, or "" if the format refuses."""
    context, feature = QgsProcessingContext(), QgsFeature(QgsFields())
    feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(*place)))
    with quiet_gdal(), suppress(QgsProcessingException):
        sink, name = QgsProcessingUtils.createFeatureSink(str(path), context, QgsFields(), QgsWkbTypes.Type.Point, crs)
        sink.addFeature(feature)
        del sink  # closes the file
        return str(name)
    return ""
