"""Reading a parameter that is an extent."""

from __future__ import annotations

import re

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsRectangle,
    QgsReferencedRectangle,
)

from ....core.errors import ParameterError
from ....core.gis.crs.parsing import parse_crs
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.projectors.extents import Extent
from ....core.numbers import read_number
from ....core.text import mark, tr

UNKNOWN_CRS_IN_BRACKETS = mark("the CRS in its brackets is not known")
EMPTY_EXTENT = mark("it must have a width and a height")
_EXTENT = re.compile(r"([^,\[]+),([^,\[]+),([^,\[]+),([^,\[]+?)\s*(?:\[(.*)\])?\s*", re.DOTALL)


def read_rectangle(
    algorithm: QgsProcessingAlgorithm, context: QgsProcessingContext, name: str, value: object
) -> tuple[list[float], QgsCoordinateReferenceSystem]:
    """The left, right, bottom and top of an extent as they were given, and its CRS, which may be invalid.

    Text is read here because QGIS would sort the sides, and take an unknown CRS for the project's.
    """
    parts = _EXTENT.fullmatch(value) if isinstance(value, str) else None
    sides = [side for side in map(read_number, parts.groups()[:4]) if side is not None] if parts else []
    if parts and len(sides) == 4:
        crs = parse_crs(parts[5] or "")
        if parts[5] and not crs.isValid():
            raise ParameterError(name, value, tr(UNKNOWN_CRS_IN_BRACKETS))
        return sides, crs
    box = algorithm.parameterAsExtent({name: value}, name, context)
    if box.isNull() or not box.isFinite():
        raise ParameterError(name, value, tr("it must be a layer, or xmin,xmax,ymin,ymax [EPSG:4326]"))
    crs = algorithm.parameterAsExtentCrs({name: value}, name, context)
    if isinstance(value, QgsRectangle):
        crs = value.crs() if isinstance(value, QgsReferencedRectangle) else QgsCoordinateReferenceSystem()
    return [box.xMinimum(), box.xMaximum(), box.yMinimum(), box.yMaximum()], crs


def extent_between(name: str, sides: list[float], projector: Projector) -> Extent:
    """The extent with this left, right, bottom and top, in the units of the projector's CRS."""
    left, right, bottom, top = sides
    if projector.is_geographic and left > 0 > right:  # from 170 to −170 goes across the antimeridian
        right += 360
    if left == right or bottom == top:
        raise ParameterError(name, f"{left:g},{right:g},{bottom:g},{top:g}", tr(EMPTY_EXTENT))
    return Extent(projector, min(left, right), min(bottom, top), max(left, right), max(bottom, top))
