"""Triangles over a scene."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...contours.mesh import Mesh, fit_to_map
from ...errors import OffTheMap
from .area import Area
from .scene import Scene


def mesh_over(scene: Scene, cells: int, rim_halvings: int = 0) -> Mesh:
    """About `cells` to a side, in the area's plane."""
    flat = scene.area.rectangle
    if flat:
        mesh = Mesh.over_rectangle(scene.place, complex(flat.left, flat.bottom), complex(flat.right, flat.top), cells)
    else:
        mesh = Mesh.over_box(scene.place_inside, scene.area.frame_box, cells)
    if not scene.is_flat:
        mesh = fit_to_map(mesh, scene.place_inside, rim_halvings)
    if not len(mesh.triangles):
        raise OffTheMap(scene.study.name)
    return mesh


def ground_areas(area: Area, mesh: Mesh) -> Array:
    """The weight of each node in a statistic."""
    return mesh.node_areas() * (1 if area.rectangle else np.cos(np.radians(mesh.points.imag)))
