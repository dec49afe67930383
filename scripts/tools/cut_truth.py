"""The truth that cut maps are held to: PROJ's inverse of each pixel, checked by a round trip."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pyproj
from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsPoint, QgsRectangle

from projection_lab.core.arrays import Array
from projection_lab.core.gis.compat.gdal_errors import quiet_gdal

_ROUND_TRIP = 0.01  # pixels


class Comparison(NamedTuple):
    """Counts of a picture's pixels."""

    #: Those on which a cut layer and the truth disagree, and those that are truly land.
    wrong: int
    land: int
    #: Those outside the outline that PROJ's inverse puts on the map, and the reverse.
    beyond_outline: int
    not_on_map: int
    #: Those within the outline.
    on_map: int


class PreparedShapes:
    """Shapes that GEOS tests points against."""

    def __init__(self, shapes: Iterable[QgsGeometry]) -> None:
        self._shapes = [shape for shape in shapes if not shape.isEmpty()]
        self._engines = [QgsGeometry.createGeometryEngine(shape.constGet()) for shape in self._shapes]
        for engine in self._engines:
            engine.prepareGeometry()
        boxes = (shape.boundingBox() for shape in self._shapes)
        self._boxes = np.array([(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()) for box in boxes])

    def hold(self, x: Array, y: Array) -> Array:
        """A mask of the points that are in any of the shapes."""
        inside = np.zeros(len(x), bool)
        for engine, (left, bottom, right, top) in zip(self._engines, self._boxes.tolist()):
            for index in np.flatnonzero(~inside & (left <= x) & (x <= right) & (bottom <= y) & (y <= top)):
                inside[index] = engine.intersects(QgsPoint(x[index], y[index]))
        return inside


class Truth:
    """Whether places are within some shapes in longitude and latitude, by GDAL's rasteriser and then exactly."""

    def __init__(self, shapes: Iterable[QgsGeometry], cells: int = 3600) -> None:
        self._shapes = list(shapes)
        self._frame, self._cells = QgsRectangle(-180, -90, 180, 90), cells
        self._inside = rasterised(self._shapes, self._frame, cells)
        borders = [QgsGeometry(shape.constGet().boundary()) for shape in self._shapes]
        self._on_border = rasterised(borders, self._frame, cells, touched=True)
        self._exact = PreparedShapes(self._shapes)

    def holds(self, lon: Array, lat: Array) -> Array:
        lon = (lon + 180) % 360 - 180
        columns = np.minimum(((lon + 180) / 360 * self._cells).astype(int), self._cells - 1)
        rows = np.minimum(((90 - lat) / 360 * self._cells).astype(int), self._cells // 2 - 1)
        inside = self._inside[rows, columns]
        doubtful = self._on_border[rows, columns]
        inside[doubtful] = self._exact.hold(lon[doubtful], lat[doubtful])
        return inside

    @np.errstate(all="ignore")
    def compared(
        self, definition: str, cut: Iterable[QgsGeometry], outline: QgsGeometry, width: int = 400
    ) -> Comparison:
        """The cut shapes against the truth, over the box of the outline and a margin. `definition` is for PROJ."""
        box = outline.boundingBox().buffered(outline.boundingBox().width() / 47)
        drawn, within = rasterised(cut, box, width), rasterised([outline], box, width)
        pixel, projection = box.width() / width, pyproj.Proj(definition)
        rows, columns = np.indices(drawn.shape) + 0.5
        x, y = box.xMinimum() + columns * pixel, box.yMaximum() - rows * pixel
        lon, lat = projection(x, y, inverse=True)
        on_map = np.hypot(*np.subtract(projection(lon, lat), [x, y])) < _ROUND_TRIP * pixel
        on_map &= np.abs(lat) <= 90
        land = np.zeros(drawn.shape, bool)
        land[on_map] = self.holds(lon[on_map], lat[on_map])
        # Where the inverse fails, or the map is ended short of an infinity, there is no truth to compare with.
        wrong = (drawn != land) & on_map & within | (drawn & ~within)
        masks = wrong, land & within, on_map & ~within, within & ~on_map, within
        return Comparison(*(int(np.count_nonzero(mask)) for mask in masks))


def rasterised(shapes: Iterable[QgsGeometry], frame: QgsRectangle, width: int, *, touched: bool = False) -> Array:
    """A mask of the square pixels whose centres the shapes cover, or of all that they have `touched`."""
    pixel = frame.width() / width
    height = max(round(frame.height() / pixel), 1)
    raster = gdal.GetDriverByName("MEM").Create("", width, height, 1, gdal.GDT_Byte)
    raster.SetGeoTransform((frame.xMinimum(), pixel, 0, frame.yMaximum(), 0, -pixel))
    source = (ogr.GetDriverByName("MEM") or ogr.GetDriverByName("Memory")).CreateDataSource("")
    layer = source.CreateLayer("shapes")
    for shape in (shape for shape in shapes if not shape.isEmpty()):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes(shape.asWkb())))
        layer.CreateFeature(feature)
    with quiet_gdal():  # it misses a CRS
        gdal.RasterizeLayer(raster, [1], layer, burn_values=[1], options=["ALL_TOUCHED=TRUE"] if touched else [])
    return np.frombuffer(raster.ReadRaster(), np.uint8).reshape(height, width) > 0
