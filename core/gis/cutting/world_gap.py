"""QGIS's own world map stops at ±179.9° and at 89.9° S. The plugin closes that gap wherever it draws that map."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import QgsGeometry

from ..geometry.shapes import Shapes

_EAST, _SOUTH = 179.9 - 2e-5, -89.9 + 2e-5  # its vertices are rounded to either side


def is_world_map(source: str) -> bool:
    """True for the source of a layer of the world map that ships with QGIS."""
    return Path(source.partition("|")[0]).parts[-3:] == ("resources", "data", "world_map.gpkg")


def with_gap_closed(geometry: QgsGeometry) -> QgsGeometry:
    """A shape of that map, carried on to the antimeridian and to the pole if it stops short of them."""
    box = geometry.boundingBox()
    if max(-box.xMinimum(), box.xMaximum()) < _EAST:
        return geometry
    shapes = Shapes([geometry])
    x = np.where(np.abs(shapes.x) >= _EAST, np.copysign(180, shapes.x), shapes.x)
    return next(shapes.moved(x, np.where(shapes.y <= _SOUTH, -90, shapes.y))[0])
