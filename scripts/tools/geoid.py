"""Thins NGA's EGM96, as PROJ has it, to the copy that ships with the plugin.

Every node of the 15′ grid is kept, to a decimetre. Dropping every other node instead would cost metres in mountains.
"""

from __future__ import annotations

import sys

import numpy as np
from osgeo import gdal

from projection_lab.core.gis.ground.geoid import EGM96_FILE, EGM96_STEP

EGM96_GRID = "/usr/share/proj/egm96_15.gtx"


def main() -> None:
    dataset = gdal.Open(sys.argv[1] if sys.argv[1:] else EGM96_GRID)
    if dataset.GetGeoTransform() != (-180.125, 0.25, 0, 90.125, 0, -0.25):
        sys.exit("That is not the 15′ grid that starts at 180° W.")
    metres = np.frombuffer(dataset.ReadRaster(), np.float32).reshape(dataset.RasterYSize, -1)
    steps = np.round(metres / EGM96_STEP).astype(np.int16)
    # Differences of a smooth surface are small, and so compress well.
    differences = np.diff(np.diff(steps, axis=0, prepend=0), axis=1, prepend=0).astype(np.int16)
    np.savez_compressed(EGM96_FILE, differences=differences)
    print(f"{EGM96_FILE}: {EGM96_FILE.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()
