"""Measures of distortion as a GeoTIFF."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from osgeo import gdal, osr

from ...arrays import Array, Pair
from ...distortion.jacobian import Jacobian
from ...distortion.measures import Distortion, Measure
from ...distortion.tiles import Tile, jacobian_tiles
from ...errors import ParameterError
from ...progress import Progress, unwatched
from ...text import mark, tr
from ..compat.gdal_errors import attempt_gdal, checked_gdal, quiet_gdal
from ..compat.qgis_versions import wkt_of
from ..crs.lifetime import epoch_of
from ..projectors.extents import Extent
from ..scene.height_lattice import HeightLattice
from ..scene.meshing import mesh_over
from ..scene.scene import Scene

MAX_PIXELS = 400_000_000
NO_DATA = -9999.0
_TILE = 256  # pixels to a side, and a multiple of 16 in any TIFF
_BLOCK_WIDTH, _BLOCK_HEIGHT = 1536, 1024  # whole tiles of the file, and at most 100 MB for eight bands
_OUTLINE_CELLS = 40
_MOST_CELLS = 30_000_000

PIXELS_MISS_HEIGHTS = mark(
    "the heights of {name} all lie between the centres of the pixels; give more pixels, or take the extent from the DEM"
)


@dataclass(frozen=True)
class PixelGrid:
    """The extent of a raster, and its width and height in pixels."""

    extent: Extent
    width: int
    height: int

    @classmethod
    def over(cls, scene: Scene, width: int) -> PixelGrid:
        """A grid of this width over the scene, with pixels as near square as the extent allows."""
        extent = scene.area.extent
        if extent is None or extent.projector is not scene.canvas:
            images = mesh_over(scene, _OUTLINE_CELLS).images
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

    def spacing_in(self, scene: Scene) -> float:
        """The spacing at which the DEM is read, in metres, or 0 for all its cells.

        Overviews serve only where all its cells would be too many.
        """
        dem, pixel = scene.ground and scene.ground.dem, self.extent.width / self.width * scene.canvas.unit
        if not dem or min(self.width * self.height * (pixel / dem.cell) ** 2, dem.cell_count) <= _MOST_CELLS:
            return 0.0
        return pixel / 2

    def blocks(self) -> list[Tile]:
        return [
            Tile(column, row, min(_BLOCK_WIDTH, self.width - column), min(_BLOCK_HEIGHT, self.height - row))
            for row in range(0, self.height, _BLOCK_HEIGHT)
            for column in range(0, self.width, _BLOCK_WIDTH)
        ]


@dataclass
class Coverage:
    """The counts of the pixels on the map with and without a height, and the maximum of a − b in a sample of them."""

    known: int = 0
    missing: int = 0
    spread: float = 0.0

    def add(self, measured: Distortion) -> None:
        on_map, has_height = ~np.isnan(measured["scale_area"]), ~np.isnan(np.asarray(measured.height_factor))
        known = int(np.count_nonzero(on_map & has_height))
        self.known, self.missing = self.known + known, self.missing + int(np.count_nonzero(on_map)) - known
        self.spread = max(self.spread, measured.take((0, slice(None, None, 16))).spread)


def write_raster(
    path: str, scene: Scene, grid: PixelGrid, measures: Sequence[Measure], progress: Progress = unwatched
) -> Coverage:
    """Writes a GeoTIFF with a band for each measure. Raises `OSError` or `RuntimeError` if GDAL cannot write."""
    coverage = Coverage()
    with quiet_gdal():
        dataset = _create(path, scene, grid, measures)
        try:
            for block, values in _blocks(scene, grid, measures, coverage, progress):
                checked_gdal(dataset.WriteRaster, *block, values.data)
                checked_gdal(dataset.FlushCache)  # or GDAL would keep a twentieth of the memory in written tiles
            if scene.ground and coverage.missing and not coverage.known:
                HeightLattice.where_known(scene.area, scene.ground, _OUTLINE_CELLS)  # raises if it has none at all
                allowed = tr(PIXELS_MISS_HEIGHTS).format(name=scene.ground.name)
                raise ParameterError("WIDTH", grid.width, allowed)
        finally:
            del dataset  # a traceback would keep it open, and Windows neither moves nor deletes an open file
    return coverage


def _blocks(
    scene: Scene, grid: PixelGrid, measures: Sequence[Measure], coverage: Coverage, progress: Progress
) -> Iterator[tuple[Tile, Array]]:
    left, across, _, top, _, down = grid.geotransform

    def locate(columns: Array, rows: Array) -> Pair:
        return scene.shift.back(*scene.canvas.locate(left + (columns + 0.5) * across, top + (rows + 0.5) * down))

    def differentiate(lon: Array, lat: Array) -> Jacobian:
        return scene.study.measure(lon, lat).jacobian

    def is_on_map(lon: Array, lat: Array) -> Array:
        return np.isfinite(scene.study.place(lon, lat)[0])

    done, is_own, spacing = 0, scene.study is scene.canvas, grid.spacing_in(scene)
    for block in grid.blocks():
        values = np.empty((len(measures), block.height, block.width))
        factors = scene.ground.factors_on(block, locate, spacing) if scene.ground else None
        for tile, derivatives in jacobian_tiles(block, locate, differentiate, None if is_own else is_on_map):
            measured = Distortion(derivatives, None if factors is None else factors[tile.within(block)])
            for band, measure in zip(values, measures):
                band[tile.within(block)] = measured[measure.field]
            if scene.ground:
                coverage.add(measured)
            done += tile.width * tile.height
            progress(done / (grid.width * grid.height))
        values[~np.isfinite(values)] = NO_DATA
        yield block, values


def _create(path: str, scene: Scene, grid: PixelGrid, measures: Sequence[Measure]) -> gdal.Dataset:
    options = ["TILED=YES", "INTERLEAVE=BAND", "BIGTIFF=IF_SAFER"]
    for axis, pixels in (("X", grid.width), ("Y", grid.height)):  # or a small raster would be mostly padding
        options.append(f"BLOCK{axis}SIZE={min(_TILE, 16 * math.ceil(pixels / 16))}")
    if not scene.canvas.is_upright and not scene.canvas.crs.authid().startswith("EPSG:"):
        options.append("PROFILE=BASELINE")  # GeoTIFF's keys drop the directions of axes, so the CRS goes beside it
    dataset = gdal.GetDriverByName("GTiff").Create(
        path, grid.width, grid.height, len(measures), gdal.GDT_Float64, options
    )
    if dataset is None:
        raise OSError(gdal.GetLastErrorMsg())
    dataset.SetGeoTransform(grid.geotransform)
    reference = osr.SpatialReference(wkt_of(scene.canvas.crs))
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    if epoch_of(scene.canvas.crs) and hasattr(reference, "SetCoordinateEpoch"):  # from GDAL 3.4
        reference.SetCoordinateEpoch(epoch_of(scene.canvas.crs))
    # GDAL complains that a pipeline has no WKT1 form, and then stores it in another way.
    attempt_gdal(dataset.SetSpatialRef, reference)
    for number, measure in enumerate(measures, 1):
        dataset.GetRasterBand(number).SetDescription(measure.field)
        dataset.GetRasterBand(number).SetNoDataValue(NO_DATA)
    attempt_gdal(dataset.FlushCache)
    return dataset
