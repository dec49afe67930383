"""Opening a raster of heights with GDAL, and refusing one that cannot hold any."""

from __future__ import annotations

import math

from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem

from ...errors import ParameterError
from ...ground.height_reference import Declared
from ...text import mark, tr
from ..compat.gdal_errors import attempt_gdal, quiet_gdal
from ..projector import projector_named, projector_of
from ..projectors.base_projector import Projector
from .datums import declared_heights
from .encoding import unit_named

_COLOURS = (gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand, gdal.GCI_AlphaBand, gdal.GCI_PaletteIndex)

IS_A_PICTURE = mark("it is a picture, whose cells are colours and not heights")
HAS_NO_CRS = mark("the layer has no CRS; assign the CRS that its coordinates are in")


class RasterFile:
    """An open band of a raster, with its georeferencing and what it declares about its heights."""

    def __init__(self, name: str, uri: str, band: int, crs: QgsCoordinateReferenceSystem, parameter: str) -> None:
        """Opens the band. Errors refer to the layer by its `name`, and to the input that gave it as `parameter`."""
        self.name, self._parameter = name, parameter
        self.dataset = self._open(uri, band)
        self.band = self.dataset.GetRasterBand(band)
        self._refuse_picture()
        self.geotransform = attempt_gdal(self.dataset.GetGeoTransform, can_return_null=True)
        if self.geotransform is None or attempt_gdal(gdal.InvGeoTransform, self.geotransform) is None:
            raise self.refusal(tr("it is not georeferenced"))
        self.projector = self._projector(crs)
        self.declared = self._declared()

    def _open(self, uri: str, band: int) -> gdal.Dataset:
        path, *parts = uri.split("|")
        options = [part.removeprefix("option:") for part in parts if part.startswith("option:")]
        with quiet_gdal():
            dataset = attempt_gdal(gdal.OpenEx, path, gdal.OF_RASTER, open_options=options)
        if dataset is None or not dataset.RasterCount:
            raise self.refusal(tr("it must be a raster that can be opened"))
        if not 0 < band <= dataset.RasterCount:
            allowed = tr("the last band of {name} is {last}").format(name=self.name, last=dataset.RasterCount)
            raise ParameterError(f"{self._parameter}_BAND", band, allowed)
        return dataset

    def _refuse_picture(self) -> None:
        kind, is_tinted = self.band.DataType, self.band.GetColorInterpretation() == gdal.GCI_PaletteIndex
        is_colour = self.band.GetColorInterpretation() in _COLOURS and (kind == gdal.GDT_Byte or not is_tinted)
        if is_colour or (kind == gdal.GDT_Byte and self.dataset.RasterCount >= 3) or gdal.DataTypeIsComplex(kind):
            raise self.refusal(tr(IS_A_PICTURE))

    def _projector(self, crs: QgsCoordinateReferenceSystem) -> Projector:
        if crs.isValid():
            return projector_of(crs, self._parameter)
        ends = [gdal.ApplyGeoTransform(self.geotransform, *at) for at in ((0.5, 0.5), self._last_centre)]
        if all(-181 <= x <= 361 and abs(y) <= 90.01 for x, y in ends):
            return projector_named("EPSG:4326")
        raise self.refusal(tr(HAS_NO_CRS))

    @property
    def _last_centre(self) -> tuple[float, float]:
        return self.band.XSize - 0.5, self.band.YSize - 0.5

    def _declared(self) -> Declared:
        """The height datum and unit that the raster declares. The band's unit wins over that of the CRS."""
        with quiet_gdal():
            datum, unit = declared_heights(self.projector, attempt_gdal(self.dataset.GetSpatialRef))
        size = unit_named(self.band.GetUnitType())
        return Declared(datum, math.copysign(size, unit or 1) if size else unit)

    def refusal(self, reason: str) -> ParameterError:
        """The error that refuses this raster for a reason."""
        return ParameterError(self._parameter, self.name, reason)
