"""Measures of distortion as a GeoTIFF."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from osgeo import gdal

from ..arrays import Array, Pair
from ..distortion.jacobian import Jacobian
from ..distortion.measures import Distortion, Measure
from ..distortion.tiles import Tile, jacobian_tiles
from ..errors import ParameterError, Unwritable
from ..progress import Progress, unwatched
from ..text import tr
from .compat import quiet_gdal, wkt_of
from .extents import Extent
from .scene import Scene

MAX_PIXELS = 400_000_000
NO_DATA = -9999.0
_BLOCK_WIDTH, _BLOCK_HEIGHT = 1536, 1024  # whole tiles of the file, and at most 100 MB for all eight bands
_OUTLINE_CELLS = 40


@dataclass(frozen=True)
class Grid:
    extent: Extent
    width: int
    height: int

    @classmethod
    def over(cls, scene: Scene, width: int) -> Grid:
        """Pixels that are as near square as the extent allows."""
        extent = scene.extent
        if extent is None or extent.projector is not scene.canvas:
            images = scene.mesh(_OUTLINE_CELLS).images
            extent = Extent(scene.canvas, images.real.min(), images.imag.min(), images.real.max(), images.imag.max())
        aspect = extent.height / extent.width
        height = max(1, round(width * aspect))
        if width * height > MAX_PIXELS:
            allowed = tr("that makes {count} pixels, and the limit is {limit}; a width of {better} would work")
            better = int(min(math.sqrt(MAX_PIXELS / aspect), MAX_PIXELS) * 0.999)
            raise ParameterError(
                "WIDTH", width, allowed.format(count=f"{width * height:,}", limit=f"{MAX_PIXELS:,}", better=better)
            )
        return cls(extent, width, height)

    @property
    def geotransform(self) -> tuple[float, ...]:
        extent = self.extent
        return extent.left, extent.width / self.width, 0.0, extent.top, 0.0, -extent.height / self.height

    def blocks(self) -> list[Tile]:
        return [
            Tile(column, row, min(_BLOCK_WIDTH, self.width - column), min(_BLOCK_HEIGHT, self.height - row))
            for row in range(0, self.height, _BLOCK_HEIGHT)
            for column in range(0, self.width, _BLOCK_WIDTH)
        ]


def write_raster(
    path: str, scene: Scene, grid: Grid, measures: Sequence[Measure], progress: Progress = unwatched
) -> int:
    """Writes a band for each measure, and gives the number of pixels that have a value."""
    left, across, _, top, _, down = grid.geotransform

    def locate(columns: Array, rows: Array) -> Pair:
        return scene.from_canvas(*scene.canvas.locate(left + (columns + 0.5) * across, top + (rows + 0.5) * down))

    def differentiate(lon: Array, lat: Array) -> Jacobian:
        return scene.study.measure(lon, lat).jacobian

    done = valued = 0
    with quiet_gdal():
        dataset = _create(path, scene, grid, measures)
        for block in grid.blocks():
            values = np.empty((len(measures), block.height, block.width))
            for tile, derivatives in jacobian_tiles(block, locate, differentiate):
                measured = Distortion(derivatives)
                row, column = tile.row - block.row, tile.column - block.column
                for band, measure in zip(values, measures):
                    band[row : row + tile.height, column : column + tile.width] = measured[measure.field]
                done += tile.width * tile.height
                progress(done / (grid.width * grid.height))
            missing = ~np.isfinite(values)
            values[missing] = NO_DATA
            valued += missing[0].size - int(np.count_nonzero(missing[0]))
            failed = dataset.WriteRaster(block.column, block.row, block.width, block.height, memoryview(values))
            dataset.FlushCache()  # or GDAL would keep a twentieth of the machine's memory in written tiles
            if failed or gdal.GetLastErrorType() >= gdal.CE_Failure:
                raise Unwritable(path, gdal.GetLastErrorMsg())
    return valued


def _create(path: str, scene: Scene, grid: Grid, measures: Sequence[Measure]) -> gdal.Dataset:
    options = ["TILED=YES", "INTERLEAVE=BAND", "BIGTIFF=IF_SAFER"]
    dataset = gdal.GetDriverByName("GTiff").Create(
        path, grid.width, grid.height, len(measures), gdal.GDT_Float64, options
    )
    if dataset is None:
        raise Unwritable(path, gdal.GetLastErrorMsg())
    dataset.SetGeoTransform(grid.geotransform)
    dataset.SetProjection(wkt_of(scene.canvas.crs))
    for number, measure in enumerate(measures, 1):
        dataset.GetRasterBand(number).SetDescription(measure.field)
        dataset.GetRasterBand(number).SetNoDataValue(NO_DATA)
    dataset.FlushCache()
    gdal.ErrorReset()  # GDAL complains that a pipeline has no WKT1 form, and then stores it in another way
    return dataset
