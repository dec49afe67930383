"""`factors`, `distortion()` and `raster`."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Callable, NamedTuple

import numpy as np
import pyproj
from osgeo import gdal
from qgis.core import QgsExpression

from projection_lab.core.arrays import Array
from projection_lab.core.ellipsoid import BESSEL
from projection_lab.core.gis.compat.qgis_versions import crs_text
from projection_lab.core.gis.definitions import crs_of
from projection_lab.core.gis.projector import projector_named
from projection_lab.core.projections import Smahel

from ..peer import Peer
from ..session import points, run
from .timing import Row, compared, least_time, random_points


def rows() -> Iterator[Row]:
    layer = random_points(100_000)
    works = partial(run, "factors", INPUT=layer), partial(run, "native:addxyfields", INPUT=layer, CRS="EPSG:4156")
    yield compared("`factors`, 100,000 points, EPSG:5514", least_time(*works, runs=5))
    for case in expression_cases():
        yield compared(f"`distortion()`, 20,000 points, {case.title}", least_time(*case.works(), runs=5))
    for work, crs, extent in (
        ("`raster`, 1400 × 1000, EPSG:5514", "EPSG:5514", "-9e5,-2e5,-14e5,-9e5 [EPSG:5514]"),
        ("`raster`, the world in Equal Earth, 1400 wide", "EPSG:8857", None),
    ):
        yield _raster(work, CRS=crs, EXTENT=extent, WIDTH=1400)


class ExpressionCase(NamedTuple):
    """Points in random order over a box of degrees, and the CRS under study if it is not the layer's."""

    title: str
    layer_crs: str
    box: tuple[float, float, float, float]
    study: str = ""
    field: str = "scale_par"

    def works(self, count: int = 20_000) -> tuple[Callable[[], object], Callable[[], object]]:
        """The Field calculator with `distortion()`, and with a transform between the layer and the CRS under study."""
        west, south, east, north = self.box
        low, high = (west, np.sin(np.radians(south))), (east, np.sin(np.radians(north)))
        lon, sine = np.random.default_rng(0).uniform(low, high, (count, 2)).T  # evenly by area
        heights = np.random.default_rng(1).uniform(100, 1600, (count, 1)).tolist()
        own, study = projector_named(self.layer_crs), projector_named(self.study or self.layer_crs)
        layer = points(*own.place(lon, np.degrees(np.arcsin(sine))), self.layer_crs, "h:double", heights)
        calculate = partial(run, "native:fieldcalculator", INPUT=layer, FIELD_NAME="value")
        arguments = [f"'{self.field}'", "$geometry", *([QgsExpression.quotedString(self.study)] if self.study else [])]
        arguments += ['height := "h"'] if self.field == "scale_grnd" else []
        source, target = (
            QgsExpression.quotedString(crs_text(crs))
            for crs in (own.crs, study.crs if own.is_geographic else study.base)
        )

        def from_a_cold_start() -> object:
            QgsExpression.Functions()[QgsExpression.functionIndex("distortion")].forget()
            return calculate(FORMULA=f"distortion({', '.join(arguments)})")

        return from_a_cold_start, partial(calculate, FORMULA=f"x(transform($geometry, {source}, {target}))")


def expression_cases() -> list[ExpressionCase]:
    czechia, germany, world = (12.1, 48.5, 18.9, 51.1), (5.9, 47.3, 15.0, 55.0), (-180.0, -90.0, 180.0, 90.0)
    smahel = crs_text(crs_of(Smahel(BESSEL, lat_0=49, lon_0=15), projector_named("EPSG:4156").crs))
    return [
        ExpressionCase("EPSG:5514", "EPSG:5514", czechia, "EPSG:5514"),
        ExpressionCase("Germany in UTM", "EPSG:25832", germany),
        ExpressionCase("Germany in UTM, with heights", "EPSG:25832", germany, field="scale_grnd"),
        ExpressionCase("the USA in Albers, ω", "EPSG:5070", (-125.0, 24.0, -66.0, 49.0), field="omega"),
        ExpressionCase("Šmahel's projection", smahel, czechia),
        ExpressionCase("EPSG:5514 from WGS 84", "EPSG:4326", czechia, "EPSG:5514"),
        ExpressionCase("EPSG:5514 from UTM", "EPSG:32633", czechia, "EPSG:5514"),
        ExpressionCase("the world in Equal Earth, from WGS 84", "EPSG:4326", world, "EPSG:8857"),
        ExpressionCase("the world in Equal Earth", "EPSG:8857", world),
        ExpressionCase("the world in Robinson's, from WGS 84", "EPSG:4326", world, "ESRI:54030"),
        ExpressionCase("the world in an azimuthal equidistant, from WGS 84", "EPSG:4326", world, "ESRI:54032"),
    ]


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
