"""A function over a mesh: its values at the nodes, and the means to evaluate it in between."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ..arrays import NOWHERE, Array
from .continuity import Place
from .mesh import Mesh, split_edges

_NUDGES = (1e-3, 0.1, 0.9)  # of the way from a singular node to the middle of a triangle


@dataclass(frozen=True, eq=False)
class MeshFunction:
    """A measure over a mesh, known at its nodes and computable anywhere between them."""

    mesh: Mesh
    #: The measure at each node.
    values: Array
    #: The measure at any points of the mesh's plane.
    evaluate: Callable[[Array], Array]
    place: Place
    #: The length on the map to which lines must be right.
    pixel: float
    #: The value above which the function is smooth.
    highest_kink: float = -np.inf

    @property
    def has_kinks(self) -> bool:
        """True if the function may turn sharply, as the maximum scale does where the indicatrix is a circle."""
        return self.highest_kink > -np.inf

    @classmethod
    def over(
        cls, mesh: Mesh, values: Array, evaluate: Callable[[Array], Array], place: Place, pixel: float
    ) -> MeshFunction:
        """The function with these values at the nodes.

        A node with no value, such as a pole, takes one from just beside it, so that bands reach it.
        """
        values = values.copy()
        for nudge in _NUDGES:
            triangle, corner = np.nonzero(np.isnan(values)[mesh.triangles])
            if not triangle.size:
                break
            nodes, first = np.unique(mesh.triangles[triangle, corner], return_index=True)
            inward = mesh.span(nodes[:, None], mesh.triangles[triangle[first]]).mean(axis=1)
            values[nodes] = evaluate(mesh.points[nodes] + nudge * inward)
        if np.isnan(values).any():
            mesh, kept = mesh.keeping(np.isfinite(values)[mesh.triangles].all(axis=1))
            values = values[kept]
        return cls(mesh, values, evaluate, place, pixel)

    def split(self, edges: Array, shares: Array, values: Array) -> MeshFunction:
        """The same function with a new node on each of `edges`, where it has `values`."""
        if not edges.size:
            return self
        images = self.images_on(edges, shares)
        images = np.where(np.isfinite(images), images, self.chords_on(edges, shares))
        mesh = split_edges(self.mesh, edges, self.points_on(edges, shares), images)
        return replace(self, mesh=mesh, values=np.append(self.values, values))

    def ends(self, edges: Array) -> Array:
        """The nodes at which edges start, and in a second row those at which they end."""
        return self.mesh.edges.take(edges, axis=0).T  # several times faster than indexing

    def lengths(self, edges: Array) -> Array:
        """The lengths of edges on the map, in pixels."""
        first, second = self.mesh.images[self.ends(edges)]
        return np.abs(second - first) / self.pixel

    def areas(self, triangles: Array) -> Array:
        """The areas of triangles on the map, in square pixels."""
        a, b, c = self.mesh.images[self.mesh.triangles.take(triangles, axis=0).T]
        return np.abs(((b - a).conj() * (c - a)).imag) / (2 * self.pixel**2)

    def points_on(self, edges: Array, shares: Array) -> Array:
        start, end = self.ends(edges)
        return self.mesh.points[start] + shares * self.mesh.span(start, end)

    def chords_on(self, edges: Array, shares: Array) -> Array:
        first, second = self.mesh.images[self.ends(edges)]
        return first + shares * (second - first)

    def images_on(self, edges: Array, shares: Array) -> Array:
        """The images of points along edges. NaN for one that has strayed over a curved cut."""
        images = self.place(self.points_on(edges, shares))
        with np.errstate(invalid="ignore"):
            near = np.abs(images - self.chords_on(edges, shares)) <= 2 * self.pixel * self.lengths(edges)
        return np.where(near, images, NOWHERE)
