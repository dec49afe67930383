"""The geoid height N above GRS 80, from the built-in EGM96 or from the user's raster."""

from __future__ import annotations

import math
from functools import cache
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...arrays import Array, as_pair
from ...ground.surfaces import Surface, in_grid
from ...text import mark, tr
from ..datum_shifts.routes import datum_shift
from ..projectors.base_projector import Projector
from .rasters import HeightRaster

EGM96_FILE = Path(__file__).absolute().parents[3] / "resources" / "egm96.npz"
EGM96_STEP = 0.1  # metres
_FARTHEST = 130.0  # metres: no geoid strays farther from GRS 80

NOT_A_GEOID = mark("its values cannot be geoid heights, which are within 130 m of 0")


@cache
def _egm96() -> Array:
    """The EGM96 grid in metres, from the north pole and from 180° W, with its first column again at the end."""
    with np.load(EGM96_FILE) as stored:
        steps = stored["differences"].cumsum(axis=0, dtype=np.int32).cumsum(axis=1, dtype=np.int32)
    return (np.column_stack([steps, steps[:, 0]]) * EGM96_STEP).astype(np.float32)


def egm96(lon: Array, lat: Array) -> Array:
    """The EGM96 geoid height in metres. Any datum will do, since a kilometre changes it by a few centimetres."""
    grid, (lon, lat) = _egm96(), as_pair(lon, lat)
    height, width = grid.shape
    turns = lon.ravel() / 360 + 0.5
    columns, rows = (turns - np.floor(turns)) * (width - 1), (90 - lat.ravel()) * ((height - 1) / 180)
    return in_grid(grid, columns, rows).reshape(lon.shape)


def egm96_at(lon: float, lat: float) -> float:
    """The value of `egm96` at one point, in plain Python, which is twenty times as fast there."""
    grid = _egm96()
    height, width = grid.shape
    turns = lon / 360 + 0.5
    column, row = (turns - math.floor(turns)) * (width - 1), (90 - lat) * ((height - 1) / 180)
    left, top = int(column), int(row)
    left, top, node = left - (left == width - 1), top - (top == height - 1), grid.item
    at, across = top * width + left, column - left
    upper = node(at) * (1 - across) + node(at + 1) * across
    lower = node(at + width) * (1 - across) + node(at + width + 1) * across
    return float(upper + (lower - upper) * (row - top))


def geoid_on(study: Projector, raster: HeightRaster | None, context: QgsCoordinateTransformContext) -> Surface:
    """The geoid height as a function of places on the datum of `study`: from `raster`, or else from EGM96."""
    if raster is None:
        return egm96
    shift = datum_shift(study, raster.projector, context)

    def undulation(lon: Array, lat: Array) -> Array:
        heights = raster.at(*raster.projector.place(*shift(lon, lat)))
        if raster.has_sea_floor or np.fmax.reduce(np.abs(heights), axis=None, initial=0) > _FARTHEST:
            raise raster.file.refusal(tr(NOT_A_GEOID))
        return heights

    return undulation
