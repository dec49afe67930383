"""A raster of heights: a DEM or a geoid."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer, QgsRasterLayer

from ...arrays import Array
from ...errors import ParameterError
from ...ground.elevation_scale import ElevationScale
from ...ground.height_reference import HeightMetadata
from ...ground.heights import HIGHEST_GROUND, LOWEST_GROUND, quoting_unit
from ...ground.no_data import StrayZeros
from ...ground.surfaces import bilinear
from ...text import format_number, mark, tr
from ..crs.lifetime import at_epoch, epoch_of
from ..projectors.geographic_projector import GeographicProjector
from .cells import Cells
from .elevation_tab import raster_elevation_scale
from .encoding import Encoding
from .raster_file import RasterFile

IS_A_SERVICE = mark("it is a web map or another service, and holds no heights to read; choose a raster file")
NO_DATA_OFF = mark("The no-data value of {name}, {value}, is switched off in the layer's properties.")
READ_AS_WGS84 = mark("{name} has no CRS. Its extent fits degrees, so it is read as WGS 84.")
SEA_FLOOR = mark("{name} has cells below {lowest}. They are sea floor, and count as sea level.")
STRAY_ZEROS = mark("{name} has cells of exactly 0 among high ground. They count, but may be undeclared gaps.")


@dataclass(frozen=True)
class RasterSource:
    """What a layer says of its raster, in a form that another thread may use."""

    name: str
    path: str
    band: int = 1
    #: The layer's CRS, which the user may have assigned.
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    #: Ranges of values that the user has declared to be no data.
    voids: tuple[tuple[float, float], ...] = ()
    #: False if the user has switched off the no-data value of the file.
    uses_no_data: bool = True
    elevation: ElevationScale = field(default_factory=ElevationScale)

    @classmethod
    def of_layer(cls, layer: QgsMapLayer, band: int, parameter: str) -> RasterSource:
        if not isinstance(layer, QgsRasterLayer) or not layer.isValid():
            shown = layer.name() if layer.isValid() else f"{layer.name()} ({layer.publicSource()})"
            raise ParameterError(parameter, shown, tr("it must be a raster that can be opened"))
        if layer.providerType() != "gdal":
            allowed = tr(IS_A_SERVICE)
            raise ParameterError(parameter, layer.name(), allowed)
        provider, crs = layer.dataProvider(), at_epoch(layer.crs(), epoch_of(layer.crs()))
        if not 0 < band <= layer.bandCount():  # it is refused when it is opened
            return cls(layer.name(), layer.source(), band, crs)
        voids = tuple((void.min(), void.max()) for void in provider.userNoDataValues(band))
        uses_no_data = provider.useSourceNoDataValue(band) or not provider.sourceHasNoDataValue(band)
        return cls(layer.name(), layer.source(), band, crs, voids, uses_no_data, raster_elevation_scale(layer, band))


class HeightRaster:
    """An open DEM or geoid, which gives heights in metres by bilinear interpolation.

    One thread at a time may use it.
    """

    def __init__(self, source: RasterSource, parameter: str, unit: float | None = None) -> None:
        """Opens the raster. `unit`, in metres, overrides the declared one, unless the layer's scale converts that."""
        self.source, self.name = source, source.name
        self.file = RasterFile(source.name, source.path, source.band, source.crs, parameter)
        self._band, self._geotransform = self.file.band, self.file.geotransform
        self.projector, self.declared = self.file.projector, self.file.declared
        self.metadata = HeightMetadata(self.declared, source.elevation)
        #: The size of the unit in metres, after the layer's elevation scale. It is negative for depths.
        self.unit = source.elevation.unit(unit, self.declared.unit)
        self._levels: dict[tuple[int, int], Cells] = {}
        #: The evidence so far of heights that no land has: sea floor, and the highest that was read.
        self.has_sea_floor, self.highest = False, -math.inf
        self._zeros = StrayZeros()

    def at(self, x: Array, y: Array, spacing: float = 0.0, *, may_skip: bool = False) -> Array:
        """The heights in metres at points in the raster's own CRS, with NaN outside it and in its voids.

        Points that are `spacing` metres apart are read from an overview. If it `may_skip`, then from only some cells.
        """
        columns, rows = self.cells_of(x.ravel(), y.ravel())
        width, height, padded = self._band.XSize, self._band.YSize, None
        is_covered = columns.size and columns.min() >= 0 and columns.max() <= width + self._is_ring
        if not (is_covered and rows.min() >= 0 and rows.max() <= height):
            with np.errstate(invalid="ignore"):
                inside = (np.abs(columns - width / 2) <= width / 2 + self._is_ring + 1e-6) & (
                    np.abs(rows - height / 2) <= height / 2 + 1e-6
                )
            padded, columns, rows = np.full(x.size, np.nan), columns[inside], rows[inside]
        cells, across, down = self._level(spacing, may_skip)
        corners, *place = cells.around(columns * across - 0.5, rows * down - 0.5)
        with np.errstate(invalid="ignore"):
            heights = bilinear(self._on_land(corners), *place)
        self.highest = float(np.fmax.reduce(heights, initial=self.highest))
        if padded is None:
            return heights.reshape(x.shape)
        padded[inside] = heights
        return padded.reshape(x.shape)

    @np.errstate(invalid="ignore")
    def cells_of(self, x: Array, y: Array) -> tuple[Array, Array]:
        """The columns and rows, counted from the raster's corner, of points in its own CRS."""
        column, by_x, by_y, row, down_x, down_y = gdal.InvGeoTransform(self._geotransform)
        if self._turn and x.size:
            first = self._geotransform[0] + min(self._geotransform[1] * self._band.XSize, 0)
            # A raster that goes all round starts at a cell's centre, so that its seam lies between two cells.
            first += abs(self._geotransform[1]) * (0.5 if self._width >= self._turn * (1 - 1e-6) else -1e-7)
            if not first <= x.min() <= x.max() < first + self._turn:
                x = x - self._turn * np.floor((x - first) / self._turn)
        if by_y or down_x:
            return column + by_x * x + by_y * y, row + down_x * x + down_y * y
        return column + by_x * x, row + down_y * y

    def lattice(self, count: int) -> tuple[Array, Array]:
        """The x and y, in the raster's own CRS, of `count` × `count` points from corner to corner."""
        columns, rows = np.meshgrid(np.linspace(0, self._band.XSize, count), np.linspace(0, self._band.YSize, count))
        return self.points_of(columns.ravel(), rows.ravel())

    def points_of(self, columns: Array, rows: Array) -> tuple[Array, Array]:
        """The raster's own coordinates at columns and rows from its corner. It is the inverse of `cells_of`."""
        x, x_by_column, x_by_row, y, y_by_column, y_by_row = self._geotransform
        return x + x_by_column * columns + x_by_row * rows, y + y_by_column * columns + y_by_row * rows

    @property
    def cell_in_units(self) -> float:
        """The side of a cell in its own coordinates."""
        _, a, b, _, c, d = self._geotransform
        return math.sqrt(abs(a * d - b * c))

    @property
    def cell(self) -> float:
        """The approximate side of a cell in metres."""
        return self.cell_in_units * self.projector.unit

    @property
    def cell_count(self) -> int:
        return int(self._band.XSize * self._band.YSize)

    def cell_read(self, spacing: float) -> float:
        """The side in metres of the cells that are read for points `spacing` metres apart."""
        return self.cell / self._level(spacing, False)[1]

    @property
    def remarks(self) -> list[str]:
        """Notes for the log of what the file and the layer do to the stored numbers, in the order that it is done."""
        scale, offset, notes = self._encoding.scale, self._encoding.offset, []
        if not self.source.uses_no_data:
            text = tr(NO_DATA_OFF)
            notes.append(text.format(name=self.name, value=format_number(self._band.GetNoDataValue() or 0.0)))
        if (scale, offset) != (1, 0):
            text = tr("The file of {name} has the scale {scale} and the offset {offset}, which give its values.")
            notes.append(text.format(name=self.name, scale=format_number(scale, 10), offset=format_number(offset, 10)))
        return [*notes, *filter(None, [self.source.elevation.remark(self.name, self.declared.unit)])]

    @property
    def warnings(self) -> list[str]:
        """The doubts about the raster, and about the heights that have been read from it so far."""
        unit = self._band.GetUnitType()
        doubts = {
            tr(READ_AS_WGS84): not self.source.crs.isValid(),
            tr(SEA_FLOOR): self.has_sea_floor,
            tr(STRAY_ZEROS): self._zeros.are_suspect,
            tr("{name} has several bands of whole numbers, as a satellite image does. Check that they are heights."): (
                self.file.dataset.RasterCount >= 3 and self._band.DataType in (gdal.GDT_UInt16, gdal.GDT_Int16)
            ),
            tr("{name} has heights of up to {highest}, which no ground has. Check its unit and no-data value."): (
                self.highest > HIGHEST_GROUND
            ),
            tr("{name} has only whole numbers from 0 to 255, as a shaded relief does. Check that they are heights."): (
                self._band.DataType == gdal.GDT_Byte and self._band.GetScale() in (None, 1)
            ),
            tr("{name} is in “{unit}”, which is no unit of height that is known here."): (
                bool(unit) and self.declared.unit is None and not self.source.elevation.is_applied
            ),
        }
        quoted = quoting_unit(*self.source.elevation.to_metres(self.unit))
        lowest, highest = (
            f"{metres / quoted.metres:.0f} {quoted.suffix}".replace("-", "−")
            for metres in (LOWEST_GROUND, self.highest)
        )
        details = {"name": self.name, "lowest": lowest, "highest": highest, "unit": unit}
        warnings = [text.format(**details) for text, is_so in doubts.items() if is_so]
        return [*warnings, *filter(None, [self.source.elevation.doubt(self.name, self.declared.unit)])]

    @cached_property
    def _encoding(self) -> Encoding:
        source = self.source
        unit, lift = source.elevation.to_metres(self.unit)
        return Encoding.of(self._band, unit, lift, source.voids, uses_no_data=source.uses_no_data)

    def _on_land(self, corners: list[Array]) -> list[Array]:
        for corner in corners:
            self._zeros.add(corner)
        if self._zeros.least_other >= LOWEST_GROUND:
            return corners
        self.has_sea_floor = True
        return [np.where(corner < LOWEST_GROUND, np.float32(0), corner) for corner in corners]

    def _level(self, spacing: float, may_skip: bool) -> tuple[Cells, float, float]:
        """The cells to read, and how many of them there are to one of the raster's, across and down."""
        full, most = self._band, max(spacing / self.cell, 1)
        bands = [full, *(full.GetOverview(number) for number in range(full.GetOverviewCount() if most >= 2 else 0))]
        band = min((level for level in bands if level.XSize * most >= full.XSize), key=lambda level: level.XSize)
        skipped = min(most * band.XSize / full.XSize, band.XSize, band.YSize) if may_skip else 1
        step = max(2 * int((skipped + 1) / 2) - 1, 1)
        if (band.XSize, step) not in self._levels:
            self._levels[band.XSize, step] = Cells(band, step, self._is_ring, self._encoding.metres, self.name)
        return self._levels[band.XSize, step], band.XSize / full.XSize / step, band.YSize / full.YSize / step

    @cached_property
    def _turn(self) -> float:
        """A full turn in the raster's coordinates if they are angles, and otherwise 0."""
        if not isinstance(self.projector, GeographicProjector) or self._geotransform[2]:
            return 0.0
        return 360 / float(np.abs(self.projector.to_degrees(np.ones(1), np.zeros(1))).max())

    @property
    def _width(self) -> float:
        return float(self._geotransform[1] * self._band.XSize)

    @cached_property
    def _is_ring(self) -> bool:
        """True if the raster goes all round the globe, so that its last column is the neighbour of its first."""
        return bool(self._turn) and abs(self._width - self._turn) < self._geotransform[1] / 2
