"""The part of the map that a scene covers, as a polygon."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle

from ...errors import OffTheMap
from ...geobox import WORLD, GeoBox
from ..cutting.cutter import Cutter
from ..cutting.map_edge import USUAL_TOLERANCE
from ..cutting.map_outline import extent_shape, map_outline
from ..projector import projector_of
from ..projectors.base_projector import Projector
from .scene import Scene


def scene_outline(scene: Scene) -> QgsGeometry:
    """The scene's extent, less what is off the map under study or off the map that it is drawn on."""
    study, extent, box = scene.study, scene.area.extent, scene.area.frame_box
    if extent and not extent.projector.is_geographic:
        shape, source = extent_shape(extent), extent.projector
    elif box == WORLD:
        shape, source = map_outline(study), study
    else:
        source = projector_of((extent.projector if extent else study).base)
        shape = _box_in(source, box)
    for target in (study, scene.canvas):
        if target is not source:
            shape, source = _cut(scene, shape, source, target), target
    if shape.isEmpty():
        raise OffTheMap(study.name)
    shape.convertToMultiType()
    return shape


def _box_in(globe: Projector, box: GeoBox) -> QgsGeometry:
    """A box in a geographic CRS, which may count grads, or from another meridian."""
    x, y = globe.place(np.array([box.west, box.west]), np.array([box.south, box.north]))
    east, _ = globe.from_metres(np.radians([box.width]) * globe.ellipsoid.a, np.zeros(1))
    return QgsGeometry.fromRect(QgsRectangle(float(x[0]), float(y[0]), float(x[0] + east[0]), float(y[1])))


def _cut(scene: Scene, shape: QgsGeometry, source: Projector, target: Projector) -> QgsGeometry:
    across = math.radians(math.hypot(scene.area.box.width, scene.area.box.height)) * target.ellipsoid.a
    cutter = Cutter(source, target, scene.context, USUAL_TOLERANCE * across / 2, is_endless=bool(scene.area.extent))
    return cutter.cut([shape])[0].geometry
