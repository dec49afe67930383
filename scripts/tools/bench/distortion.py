"""`factors` and `raster`."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
import pyproj
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsMemoryProviderUtils,
    QgsPoint,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorLayer,
)

from projection_lab.core.arrays import Array
from projection_lab.core.distortion.measures import FIELDS
from projection_lab.core.gis.compat import make_fields

from ..peer import Peer
from ..session import run
from .timing import Row, faster, least_time, random_points


def rows() -> Iterator[Row]:
    points = random_points(100_000)
    yield faster(
        "`factors`, 100,000 points, EPSG:5514",
        least_time(lambda: run("factors", INPUT=points), lambda: _loop(points)),
        5,
    )
    for work, crs, extent, width, goal in (
        ("`raster`, 1400 × 1000, EPSG:5514", "EPSG:5514", "-9e5,-2e5,-14e5,-9e5 [EPSG:5514]", 1400, 30),
        ("`raster`, the world in Equal Earth, 1400 wide", "EPSG:8857", None, 1400, 1),
    ):
        yield _raster(work, goal, CRS=crs, EXTENT=extent, WIDTH=width)


def _loop(points: QgsVectorLayer) -> QgsVectorLayer:
    crs, fields = (
        points.crs(),
        QgsProcessingUtils.combineFields(points.fields(), make_fields(**dict.fromkeys(FIELDS, float))),
    )
    to_globe = QgsCoordinateTransform(crs, QgsCoordinateReferenceSystem("EPSG:4156"), QgsProject.instance())
    output, features = QgsMemoryProviderUtils.createMemoryLayer("loop", fields, points.wkbType(), crs), []
    for feature in points.getFeatures():
        found = crs.factors(QgsPoint(to_globe.transform(feature.geometry().asPoint())))
        scales = (
            found.meridionalScale(),
            found.parallelScale(),
            found.tissotSemimajor(),
            found.tissotSemiminor(),
            found.arealScale(),
        )
        angles = (math.degrees(found.angularDistortion()), found.meridianParallelAngle(), found.meridianConvergence())
        feature.setAttributes([*feature.attributes(), *scales, *angles, None])
        features.append(feature)
    output.dataProvider().addFeatures(features)
    return output


def _raster(work: str, goal: float, **parameters: object) -> Row:
    dataset = gdal.Open(run("raster", **parameters)["OUTPUT"])
    left, across, _, top, _, down = dataset.GetGeoTransform()
    x, y = np.meshgrid(
        left + (np.arange(dataset.RasterXSize) + 0.5) * across, top + (np.arange(dataset.RasterYSize) + 0.5) * down
    )
    projection, peer = pyproj.Proj(parameters["CRS"]), Peer(str(parameters["CRS"]))

    def by_pyproj() -> Array:
        return projection.get_factors(*projection(x, y, inverse=True)).parallel_scale

    row = faster(work, least_time(lambda: run("raster", **parameters), by_pyproj), goal)
    values = np.frombuffer(dataset.ReadRaster(), float)
    some = np.flatnonzero((values > 0) & (values < 3))[::211]
    near, far = (
        peer.measure(*peer.locate(x.ravel()[some], y.ravel()[some]), step)["scale_par"] for step in (1000, 2000)
    )
    error = np.abs(values[some] - near)[np.abs(near - far) < 1e-9].max()
    return row._replace(work=f"{work}, good to {error:.0e}", is_met=row.is_met and error < 1e-8)
