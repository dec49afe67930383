"""QGIS's own world map stops at ±179.9° and at 89.9° S. The plugin closes that gap wherever it draws that map."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import QgsGeometry, QgsVectorLayer

from ..geometry.shapes import Shapes

_SHORT, _ROUNDING = 179.9, 2e-5  # its vertices are rounded to either side
_EAST, _SOUTH = _SHORT - _ROUNDING, -89.9 + _ROUNDING


def is_world_map(source: str) -> bool:
    """True for the source of a layer of the world map that ships with QGIS."""
    return Path(source.partition("|")[0]).parts[-3:] == ("resources", "data", "world_map.gpkg")


def has_world_gap(layer: QgsVectorLayer) -> bool:
    """True for that map, and for a copy of it or of a part, which ends at the very same two meridians."""
    if is_world_map(layer.source()):
        return True
    if not layer.crs().isGeographic():
        return False
    extent = layer.extent()
    return all(abs(side - _SHORT) < _ROUNDING for side in (-extent.xMinimum(), extent.xMaximum()))


def with_gap_closed(geometry: QgsGeometry) -> QgsGeometry:
    """A shape of that map, carried on to the antimeridian and to the pole if it stops short of them."""
    box = geometry.boundingBox()
    if max(-box.xMinimum(), box.xMaximum()) < _EAST:
        return geometry
    shapes = Shapes([geometry])
    x = np.where(np.abs(shapes.x) >= _EAST, np.copysign(180, shapes.x), shapes.x)
    return next(shapes.moved(x, np.where(shapes.y <= _SOUTH, -90, shapes.y))[0])
