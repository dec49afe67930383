"""The distortion at the nodes of a mesh over a scene."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...arrays import Array, Pair
from ...contours.mesh import Mesh
from ...contours.mesh_function import MeshFunction
from ...distortion.measures import COMBINED, Distortion, Measure
from ...distortion.ranges import ValueRange
from ...distortion.summary import Summary
from ...errors import NoHeights, OffTheMap
from .distortion_field import AreaInterpolation
from .height_field import HeightField
from .meshing import ground_areas, mesh_on_terrain, mesh_over
from .scene import Scene

FINE = 160  # cells to a side, for output that is kept
#: The pixels along the longer side of a picture: on a screen, and on A4 at 300 dpi.
SCREEN, PAPER = 1600, 3200
#: The measures that have a kink where the indicatrix is a circle, each with the most that it can be there.
_HIGHEST_KINKS = {"scale_max": math.inf, "scale_min": math.inf, "omega": 0.0}
_PRECISION = 4e-4  # of an interval
_CROWDED = 0.04  # the share of the map, at each end of the range, where automatic levels stop


class SampledDistortion:
    """The distortion over a scene, sampled for statistics and for tracing lines.

    The `points` are the mesh's nodes and then, on terrain, the peaks and hollows between them, which have no weight.
    """

    def __init__(self, scene: Scene, cells: int = FINE, pixels: int = PAPER) -> None:
        """The mesh has about `cells` to a side. Lines will be right for a picture that is `pixels` long."""
        self.scene, self._pixels = scene, pixels
        self.mesh = mesh_over(scene, cells, rim_halvings=3 if cells >= FINE else 0)
        self.interpolation = AreaInterpolation(scene.area)
        self._measure = self.interpolation.distortion
        self.points, self.images, self.weights = self.mesh.points, self.mesh.images, ground_areas(scene.area, self.mesh)
        self.measured = self._at_nodes = self._measure(self.points)
        if not np.isfinite(self.measured["scale_area"]).any():
            raise OffTheMap(scene.study.name)
        self.terrain = HeightField(scene.area, scene.ground, 2 * cells, self.interpolation) if scene.ground else None
        #: The mesh of the part that has heights, and the distortion at its nodes.
        self._ground_mesh, self._on_ground = self.mesh, self._at_nodes
        if self.terrain:
            self._add_heights(self.terrain, cells)

    @cached_property
    def summary(self) -> Summary:
        return Summary(self.measured, self.weights, self.scene.study.kind)

    def value_range(self, measure: Measure) -> ValueRange:
        """The range of a measure as it is drawn, weighted by area on the map, where lines would crowd."""
        mesh, at_nodes = self._nodes(on_ground=measure is COMBINED)
        return ValueRange.of(at_nodes[measure.field], mesh.node_areas(on_map=True), _CROWDED)

    def function(self, measure: Measure, *, on_ground: bool = False, interval: float = 0.0) -> MeshFunction:
        """A measure as a function over the mesh, from which lines can be traced.

        With `on_ground`, any scale is measured against the ground, as the combined factor always is. `interval` is the
        least between the levels that will be drawn, which tells how precise the function need be.
        """
        # The error of an angle is that of the derivatives, in radians. That of a scale grows with the distortion.
        tolerance = _PRECISION * math.radians(interval) if measure.is_angle else 0.0

        def pick(measured: Distortion) -> Array:
            return (measured.on_ground if on_ground else measured)[measure.field]

        def evaluate(points: Array) -> Array:
            measured = self._measure(points, tolerance)
            if self.terrain and (on_ground or measure is COMBINED):
                measured.height_factor = self.terrain.smooth(points)
            return pick(measured)

        mesh, at_nodes = self._nodes(on_ground=on_ground or measure is COMBINED)
        pixel = max(np.ptp(mesh.images.real), np.ptp(mesh.images.imag)) / self._pixels
        function = MeshFunction.over(mesh, pick(at_nodes), evaluate, self.scene.place, float(pixel))
        return replace(function, highest_kink=_HIGHEST_KINKS.get(measure.field, -math.inf))

    def at(self, lon: Array, lat: Array, images: Array) -> Distortion:
        """The distortion at places in the scene, with heights as fine as those of the sampled points."""
        if not self.scene.is_flat:
            return self.scene.measure(lon, lat)
        return Distortion(self._measure(images).jacobian, self.terrain.true(images) if self.terrain else None)

    @property
    def share_with_heights(self) -> float:
        """The share of the scene's map that the mesh of the combined factor covers."""
        return float(self._ground_mesh.node_areas(on_map=True).sum() / self.mesh.node_areas(on_map=True).sum())

    def amid_heights(self) -> Pair | None:
        """The longitude and latitude of a place well within the heights, if those cover only part of the scene."""
        if not self.terrain or self.terrain.is_complete:
            return None
        mesh = self._ground_mesh
        off_centre = np.abs(mesh.images - mesh.images.mean())
        off_centre[mesh.rim[1]] += off_centre.max()
        return self.scene.area.locate(mesh.points[[off_centre.argmin()]])

    def _nodes(self, *, on_ground: bool) -> tuple[Mesh, Distortion]:
        return (self._ground_mesh, self._on_ground) if on_ground else (self.mesh, self._at_nodes)

    def _add_heights(self, terrain: HeightField, cells: int) -> None:
        if not terrain.is_complete:
            self._fit_to_heights(terrain, cells)
        self._on_ground.height_factor = terrain.smooth(self._ground_mesh.points)
        if np.isnan(self._on_ground["scale_grnd"]).all():
            raise NoHeights(self.scene.ground.name if self.scene.ground else "")
        peaks = terrain.peaks()
        images = self.scene.place_inside(peaks)
        peaks, images = peaks[np.isfinite(images)], images[np.isfinite(images)]
        self.measured = Distortion(self.measured.jacobian) + self._measure(peaks)
        self.points, self.images = np.append(self.points, peaks), np.append(self.images, images)
        factors, nodes = terrain.true(self.points), len(self.weights)
        # On the edge of the heights, the nearest node of the lattice may be a void.
        on_edge = (
            nodes - len(self._ground_mesh.points) + np.flatnonzero(np.isnan(terrain.true(self._ground_mesh.points)))
        )
        if on_edge.size:
            factors[on_edge] = terrain.finer(self.points[on_edge])
        self.weights, self.measured.height_factor = np.append(self.weights, 0 * peaks.real), factors

    def _fit_to_heights(self, terrain: HeightField, cells: int) -> None:
        """The part with heights gets a mesh of its own. The first nodes stand for the rest, and share its weight."""
        mesh = mesh_on_terrain(self.scene, terrain, self.mesh, cells)
        if not len(mesh.triangles):
            raise NoHeights(self.scene.ground.name if self.scene.ground else "")
        self._ground_mesh, self._on_ground = mesh, self._measure(mesh.points)
        weights, void = ground_areas(self.scene.area, mesh), np.isnan(terrain.true(self.points))
        rest = max(self.weights.sum() - weights.sum(), 0) / (self.weights[void].sum() or 1)
        self.points, self.images = np.append(self.points[void], mesh.points), np.append(self.images[void], mesh.images)
        self.weights, self.measured = (
            np.append(rest * self.weights[void], weights),
            self.measured.take(void) + self._on_ground,
        )
