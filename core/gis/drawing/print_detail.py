"""Dropping the vertices that a printed map cannot show."""

from __future__ import annotations

import math

from qgis.core import QgsMapToPixelSimplifier, QgsVectorLayer, QgsWkbTypes

_FINEST = 0.12  # millimetres on paper, of which the tolerance is between a half and the whole
_MANY = 20_000  # vertices: a layer with fewer is left as it is


def print_tolerance(units_per_millimetre: float) -> float:
    """The tolerance in map units. It is a power of two, so that a slight change of scale needs no new copy."""
    return float(2.0 ** math.floor(math.log2(_FINEST * units_per_millimetre))) if units_per_millimetre > 0 else 0.0


def generalise(copy: QgsVectorLayer, tolerance: float) -> None:
    """Simplifies the polygons of a detailed memory layer in place, by radial distance. No feature or part is lost."""
    if copy.geometryType() != QgsWkbTypes.GeometryType.PolygonGeometry:
        return
    shapes = {feature.id(): feature.geometry() for feature in copy.getFeatures() if feature.hasGeometry()}
    if sum(shape.constGet().nCoordinates() for shape in shapes.values()) >= _MANY:
        simplifier = QgsMapToPixelSimplifier(QgsMapToPixelSimplifier.SimplifyFlag.SimplifyGeometry, tolerance)
        copy.dataProvider().changeGeometryValues({key: simplifier.simplify(shape) for key, shape in shapes.items()})
