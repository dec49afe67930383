"""`factors`, `distortion()` and `raster`."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np
import pyproj
from osgeo import gdal

from projection_lab.core.arrays import Array

from ..peer import Peer
from ..session import run
from .timing import Row, compared, least_time, random_points


def rows() -> Iterator[Row]:
    points = random_points(100_000)
    works = partial(run, "factors", INPUT=points), partial(run, "native:addxyfields", INPUT=points, CRS="EPSG:4156")
    yield compared("`factors`, 100,000 points, EPSG:5514", least_time(*works, runs=5))
    calculate = partial(run, "native:fieldcalculator", INPUT=random_points(20_000), FIELD_NAME="value")
    formulas = "distortion('scale_par', $geometry, 'EPSG:5514')", "x(transform($geometry, 'EPSG:5514', 'EPSG:4156'))"
    times = least_time(*(partial(calculate, FORMULA=each) for each in formulas), runs=5)
    yield compared("`distortion()`, 20,000 points, EPSG:5514", times)
    for work, crs, extent in (
        ("`raster`, 1400 × 1000, EPSG:5514", "EPSG:5514", "-9e5,-2e5,-14e5,-9e5 [EPSG:5514]"),
        ("`raster`, the world in Equal Earth, 1400 wide", "EPSG:8857", None),
    ):
        yield _raster(work, CRS=crs, EXTENT=extent, WIDTH=1400)


def _raster(work: str, **parameters: object) -> Row:
    dataset = gdal.Open(run("raster", **parameters)["OUTPUT"])
    left, across, _, top, _, down = dataset.GetGeoTransform()
    x, y = np.meshgrid(
        left + (np.arange(dataset.RasterXSize) + 0.5) * across, top + (np.arange(dataset.RasterYSize) + 0.5) * down
    )
    projection, peer = pyproj.Proj(parameters["CRS"]), Peer(str(parameters["CRS"]))

    def by_pyproj() -> Array:
        return projection.get_factors(*projection(x, y, inverse=True)).parallel_scale

    row = compared(work, least_time(lambda: run("raster", **parameters), by_pyproj))
    values = np.frombuffer(dataset.ReadRaster(), float)
    some = np.flatnonzero((values > 0) & (values < 3))[::211]
    lon, lat = peer.locate(x.ravel()[some], y.ravel()[some])
    near, far = (peer.measure(lon, lat, step)["scale_par"] for step in (1000, 2000))
    error = np.abs(values[some] - near)[np.abs(near - far) < 1e-9].max()
    return row._replace(work=f"{work}, good to {error:.0e}")
