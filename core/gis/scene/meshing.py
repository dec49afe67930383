"""The meshes of triangles over a scene, and over the part of it that has heights."""

from __future__ import annotations

import math
from typing import Callable

import numpy as np

from ...arrays import Array
from ...contours.continuity import Place, sag
from ...contours.fitting import fit_to_map, parted_at
from ...contours.mesh import Mesh, split_edges
from ...errors import OffTheMap
from ..projectors.antipode_rim import AntipodeRim
from .area import Area
from .height_field import HeightField
from .height_lattice import Window
from .scene import Scene

_BISECTIONS, _RIM_GRADINGS = 6, 3
_FOR_WEIGHTS = 1e-3  # the relative error that a weight may have


def mesh_over(scene: Scene, cells: int, rim_halvings: int = 0) -> Mesh:
    """A mesh of about `cells` to a side in the area's plane, fitted to the map's edges and cuts."""
    flat = scene.area.rectangle
    if flat:
        mesh = Mesh.over_rectangle(scene.place, complex(flat.left, flat.bottom), complex(flat.right, flat.top), cells)
    else:
        mesh = Mesh.over_box(scene.place_inside, scene.area.frame_box, cells)
    if scene.area.rim:
        mesh = _graded_to(scene.area.rim, mesh, scene.place)
    if not scene.is_flat:
        mesh = fit_to_map(mesh, scene.place_inside, rim_halvings)
    if not len(mesh.triangles):
        raise OffTheMap(scene.study.name)
    return mesh


def _graded_to(rim: AntipodeRim, mesh: Mesh, place: Place) -> Mesh:
    """The mesh, finer along a rim. The measures soar there, and a summary must tell the last 1% of the area."""
    for _ in range(_RIM_GRADINGS):
        start, end = mesh.points[mesh.edges].T
        from_rim = np.abs(np.abs((start + end) / 2 - rim.centre) - (rim.inner + rim.outer) / 2)
        edges = np.flatnonzero((from_rim < np.abs(end - start)) & (np.abs(end - start) > rim.outer - rim.inner))
        mesh = split_edges(mesh, edges, mesh.halfway(edges), place(mesh.halfway(edges)))
    return mesh


@np.errstate(invalid="ignore")
def mesh_on_terrain(scene: Scene, terrain: HeightField, whole: Mesh, cells: int) -> Mesh:
    """A mesh over the part of the mesh `whole` that has heights, with two of the terrain's nodes to a cell."""
    mesh, window = whole, terrain.lattice.window
    if window != Window.of(scene.area):
        mesh = Mesh.over_rectangle(scene.place_inside, *window, cells)
        mesh = mesh if scene.is_flat else fit_to_map(mesh, scene.place_inside)
    for _ in range(round(math.log2(terrain.lattice.density))):
        mesh, _ = mesh.keeping(terrain.has_heights_among(mesh.points[mesh.triangles]))
        edges = np.arange(len(mesh.edges))
        (first, second), middles = mesh.images[mesh.edges].T, scene.place(mesh.halfway(edges))
        # A point on the rim may be just over a cut.
        middles = np.where(sag(first, middles, second) < np.abs(second - first), middles, (first + second) / 2)
        mesh = split_edges(mesh, edges, mesh.halfway(edges), middles)
    return _clipped(mesh, terrain.has_height, scene.place)


def _clipped(mesh: Mesh, is_inside: Callable[[Array], Array], place: Place) -> Mesh:
    """The part of the mesh that is inside some region, whose edge is found by bisection."""
    inside = is_inside(mesh.points)
    edges = np.flatnonzero(inside[mesh.edges].sum(axis=1) == 1)
    ends = mesh.edges[edges]
    if edges.size:
        start, end = ends.T
        start, end = np.where(inside[start], [start, end], [end, start])
        reached = np.zeros(edges.size)
        for step in 0.5 ** np.arange(1, _BISECTIONS + 1):
            reached += step * is_inside(mesh.points[start] + (reached + step) * mesh.span(start, end))
        mesh = parted_at(mesh, place, edges, reached * [start < end, start > end])
    # Each edge has gained a node on the region's edge, and another on top of its outer end.
    is_kept = np.append(inside, inside[ends].ravel()) & np.isfinite(mesh.images)
    return mesh.keeping(is_kept[mesh.triangles].all(axis=1))[0]


def ground_areas(area: Area, mesh: Mesh) -> Array:
    """The weight of each node in a statistic."""
    if area.rim:  # towards which the map is enlarged without bound
        scales = area.rim.projector.measure(*area.rim.locate(mesh.points), _FOR_WEIGHTS)["scale_area"]
        return np.nan_to_num(mesh.node_areas() / scales)
    return mesh.node_areas() * (1 if area.rectangle else np.cos(np.radians(mesh.points.imag)))
