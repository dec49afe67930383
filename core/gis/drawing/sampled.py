"""The distortion at the nodes of a mesh over a scene."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from qgis.core import QgsWkbTypes

from ...contours.mesh import outline
from ...contours.mesh_function import MeshFunction
from ...distortion.measures import Measure
from ...distortion.ranges import ValueRange
from ...distortion.summary import Summary
from ...errors import OffTheMap
from ..compat import make_fields
from ..layers.shapes import area_within
from ..layers.tables import Table
from .interpolation import distortion_over
from .meshing import ground_areas, mesh_over
from .scene import Scene

FINE = 160  # cells to a side, for output that is kept
_CROWDED = 0.04  # the share of the map, at each end of the range, where automatic levels stop


class SampledDistortion:
    def __init__(self, scene: Scene, cells: int = FINE) -> None:
        self.scene = scene
        self.mesh = mesh_over(scene, cells, rim_halvings=3 if cells >= FINE else 0)
        self._measure = distortion_over(scene.area)
        self.measured = self._measure(self.mesh.points)
        self.weights = ground_areas(scene.area, self.mesh)
        if not np.isfinite(self.measured["scale_area"]).any():
            raise OffTheMap(scene.study.name)

    @cached_property
    def summary(self) -> Summary:
        return Summary(self.measured, self.weights)

    def value_range(self, measure: Measure) -> ValueRange:
        """Weighed by area on the map, since it is there that lines would crowd."""
        return ValueRange.of(self.measured[measure.field], self.mesh.node_areas(on_map=True), _CROWDED)

    def function(self, measure: Measure) -> MeshFunction:
        scene, field = self.scene, measure.field
        return MeshFunction.over(
            self.mesh, self.measured[field], lambda points: self._measure(points)[field], scene.place
        )

    def outline(self) -> Table:
        """The part of the map that the scene covers."""
        return Table(make_fields(), QgsWkbTypes.Type.MultiPolygon, [(area_within(outline(self.mesh)), [])])
