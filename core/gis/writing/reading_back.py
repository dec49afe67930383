"""Checks that a file which has just been written is whole. They raise `OSError` if it is not."""

from __future__ import annotations

import math
import os
from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import QgsSqliteUtils, QgsVectorFileWriter

from ...text import tr
from ..compat.gdal_errors import attempt_gdal, checked_gdal
from ..layers.storage import vector_tables

_DATABASES = ("GPKG", "SQLite")
_WRITE_ONLY = ("sql", "pdf", "000")
_COUNTED_IN_HEADER = ("shp", "dbf", "fgb", "tab", "gdb", "parquet", "arrow", "feather")
_BY_LINES = ("csv", "geojsonl", "geojsons")

#: The function that quotes a name for SQL. PostgreSQL quotes as SQLite does.
quoted = QgsSqliteUtils.quotedIdentifier


def not_whole() -> str:
    return tr("what was written cannot be read back whole; check that the disk is not full")


def count_features(source: str) -> int | None:
    """The number of features that can really be read, whatever the header says.

    It is None for a format that GDAL cannot read. `source` is a path, with `|layername=` if only one table counts.
    """
    path, _, table = source.partition("|layername=")
    extension = Path(path).suffix[1:].lower()
    if extension in _WRITE_ONLY:
        return None
    if not (os.path.exists(path) or path.startswith("/vsi")):  # GDAL writes marks.shp when it is asked for marks.SHP
        path = f"{os.path.splitext(path)[0]}.{extension}"
    # Left to guess, GDAL takes a CSV with one column for no CSV.
    name = f"CSV:{path}" if QgsVectorFileWriter.driverForExtension(extension) == "CSV" else path
    dataset = attempt_gdal(gdal.OpenEx, name, gdal.OF_VECTOR)
    if dataset is None or (extension in _BY_LINES and not _ends_a_line(path)):
        raise OSError(not_whole())
    tables = vector_tables(dataset)
    tables = [layer for layer in tables if layer.GetName().casefold() == table.casefold()] or tables
    try:
        if extension == "shp" and not (tables and tables[0].schema):  # GDAL passes over a damaged .dbf
            raise OSError(not_whole())
        if extension in _COUNTED_IN_HEADER:
            return sum(map(_count_by_reading, tables))
        if dataset.GetDriver().ShortName not in _DATABASES:
            # Not by reading features, at which GDAL would take a column named wkt for a damaged geometry.
            return int(sum(checked_gdal(layer.GetFeatureCount) for layer in tables))
        if query(dataset, "PRAGMA quick_check") != ["ok"]:
            raise OSError(not_whole())
        return sum(count_rows(dataset, layer.GetName()) for layer in tables)
    except RuntimeError:
        raise OSError(not_whole()) from None


def check_tiles(path: str) -> None:
    """Checks that every tile of a GeoTIFF lies within the file, and that the last can be read."""
    dataset, size = attempt_gdal(gdal.OpenEx, path, gdal.OF_RASTER), os.path.getsize(path)
    if dataset is None or dataset.GetSpatialRef() is None:
        raise OSError(not_whole())
    for band in map(dataset.GetRasterBand, range(1, dataset.RasterCount + 1)):
        columns, rows = (math.ceil(whole / part) for whole, part in zip((band.XSize, band.YSize), band.GetBlockSize()))
        for tile in (f"{column}_{row}" for row in range(rows) for column in range(columns)):
            start, length = (band.GetMetadataItem(f"BLOCK_{key}_{tile}", "TIFF") for key in ("OFFSET", "SIZE"))
            if not (start and length and int(start) + int(length) <= size):
                raise OSError(not_whole())
        if attempt_gdal(band.ReadRaster, band.XSize - 1, band.YSize - 1, 1, 1) is None:
            raise OSError(not_whole())


def query(dataset: gdal.Dataset, sql: str) -> list[str]:
    """The first column of what a statement gives."""
    rows = checked_gdal(dataset.ExecuteSQL, sql)
    if rows is None:
        return []
    try:
        return [row.GetFieldAsString(0) for row in rows]
    finally:
        dataset.ReleaseResultSet(rows)


def count_rows(dataset: gdal.Dataset, table: str) -> int:
    return int(query(dataset, f"SELECT COUNT(*) AS counted FROM {quoted(table)}")[0])  # nosec B608


def _count_by_reading(table: ogr.Layer) -> int:
    count = 0
    while checked_gdal(table.GetNextFeature) is not None:
        count += 1
    return count


def _ends_a_line(path: str) -> bool:
    with open(path, "rb") as file:
        file.seek(max(os.path.getsize(path) - 2, 0))
        return b"\n" in file.read()
