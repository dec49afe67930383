"""DEMs made from formulas, for the tests and the benchmarks."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any, Callable

import numpy as np
from osgeo import gdal, osr

#: From Debian's ferret-datasets.
ETOPO5 = Path("/usr/share/ferret-vis/data/etopo5.cdf")
_TYPES = {"float32": gdal.GDT_Float32, "int16": gdal.GDT_Int16, "uint16": gdal.GDT_UInt16, "uint8": gdal.GDT_Byte}
_ROWS = 256


def write_dem(
    path: Path,
    height: Callable[[Any, Any], Any],
    crs: str = "EPSG:4326",
    bounds: Sequence[float] = (11, 47, 20, 52),
    size: tuple[int, int] = (360, 200),
    kind: str = "float32",
    options: Sequence[str] = (),
    **band: Any,
) -> str:
    """`height` takes x and y of the cells' centres. `band` calls its setters, as in NoDataValue=-1."""
    (left, bottom, right, top), (columns, rows) = bounds, size
    across, down = (right - left) / columns, (bottom - top) / rows
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), columns, rows, 1, _TYPES[kind], list(options))
    dataset.SetGeoTransform((left, across, 0, top, 0, down))
    if crs:
        reference = osr.SpatialReference()
        reference.SetFromUserInput(crs)
        dataset.SetSpatialRef(reference)
    for name, value in band.items():
        getattr(dataset.GetRasterBand(1), f"Set{name}")(value)
    x, y = left + (np.arange(columns) + 0.5) * across, top + (np.arange(rows)[:, None] + 0.5) * down
    for start in range(0, rows, _ROWS):
        part = y[start : start + _ROWS]
        cells = np.broadcast_to(height(x, part), (len(part), columns)).astype(kind)
        dataset.WriteRaster(0, start, columns, len(part), cells.tobytes())
        dataset.FlushCache()
    return str(path)


def hills(x: Any, y: Any, wavelength: float = 1.0) -> Any:
    """Rough ground, from 50 to 1450 m. Its widest hills are about `wavelength` apart."""
    waves = (
        np.sin(2 * np.pi * x / wavelength * 2.1**n + n) * np.cos(2 * np.pi * y / wavelength * 2.3**n + 2 * n) * 0.7**n
        for n in range(5)
    )
    return 750 + 250 * sum(waves)
