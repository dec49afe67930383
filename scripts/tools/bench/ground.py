"""Terrain: `factors` and `raster` with a DEM, and memory with a very large one."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from osgeo import gdal

from ..session import run
from ..terrain import hills, write_dem
from .dock import redraw_rows
from .growth import alone
from .timing import Row, compared, least_time, random_points, seconds

_COMBINED = 8
_IN_METRES = "-9e5,-4.3e5,-12.3e5,-9.4e5 [EPSG:5514]"
_TILED = ("TILED=YES", "BIGTIFF=YES")


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        dem, points = write_dem(folder / "dem.tif", hills, size=(3240, 1800), options=_TILED), random_points(100_000)
        works = partial(run, "factors", INPUT=points, DEM=dem), partial(run, "factors", INPUT=points)
        yield compared("`factors`, 100,000 points with a DEM, against none", least_time(*works, runs=5))
        yield _raster(folder, dem, "EPSG:5514", _IN_METRES)
        yield _raster(folder, dem, "EPSG:25833", "3e5,7.7e5,53.8e5,56.7e5 [EPSG:25833]")
        yield from redraw_rows(LAB_DEM=dem)
        on_grid = write_dem(
            folder / "grid.tif",
            partial(hills, wavelength=9e4),
            "EPSG:5514",
            (-1e6, -1.4e6, -3e5, -8e5),
            (2800, 2400),
            options=_TILED,
        )
        yield from redraw_rows(LAB_DEM=on_grid)
        yield from _large(
            folder, run("native:savefeatures", INPUT=random_points(20_000), OUTPUT=f"{folder}/in.fgb")["OUTPUT"]
        )


def _raster(folder: Path, dem: str, crs: str, extent: str) -> Row:
    ours = partial(
        run, "raster", CRS=crs, EXTENT=extent, MEASURES=[_COMBINED], DEM=dem, WIDTH=2000, OUTPUT=f"{folder}/k.tif"
    )
    made = gdal.Open(ours()["OUTPUT"])
    (left, across, _, top, _, down), width, height = made.GetGeoTransform(), made.RasterXSize, made.RasterYSize
    grid = {"outputBounds": (left, top + height * down, left + width * across, top), "width": width, "height": height}

    def warp() -> None:
        gdal.Warp(f"{folder}/warped.tif", dem, format="GTiff", dstSRS=crs, resampleAlg="bilinear", **grid)

    return compared(f"`raster`, {width} × {height} in {crs}, against `gdal.Warp`", least_time(ours, warp, runs=5))


def _large(folder: Path, points: str) -> Iterator[Row]:
    dem = write_dem(folder / "large.tif", hills, size=(20_000, 20_000), options=_TILED)
    area = {"CRS": "EPSG:5514", "EXTENT": _IN_METRES, "DEM": dem}
    for algorithm, given in (
        ("factors", {"INPUT": points, "DEM": dem, "OUTPUT": f"{folder}/out.gpkg"}),
        ("raster", {**area, "MEASURES": [_COMBINED], "OUTPUT": f"{folder}/out.tif"}),
        ("equideformates", {**area, "MEASURE": _COMBINED, "OUTPUT": f"{folder}/out.gpkg"}),
    ):
        time, megabytes = alone(algorithm, given)
        yield Row(f"`{algorithm}` with a DEM of 20,000 × 20,000", seconds(time), "", f"{megabytes:.0f} MB over idle")
