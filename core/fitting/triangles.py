"""Values at the corners of a triangulation, spread over the whole plane without a break. Points are complex."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Pair
from ..contours.mesh import Mesh, chains

_SEEDS = 32  # to a side of the grid of first guesses
_ON_EDGE = -1e-12


class PiecewiseAffine:
    """Barycentric interpolation in each triangle. A point outside takes the value at the nearest point of the rim."""

    def __init__(self, corners: Array, triangles: Array, values: Array) -> None:
        self._corners, self._values = corners, values
        a, b, c = corners[triangles].T
        triangles = np.where((_cross(b - a, c - a) < 0)[:, None], triangles[:, ::-1], triangles)
        mesh = _convex(Mesh(corners, corners, triangles))
        self._triangles, self._rim = mesh.triangles, mesh.rim[1:]
        # The triangle across each side is the sum of the two on that edge, less this one. −1 is outside.
        numbers = np.arange(1, len(mesh.triangles) + 1)[:, None]
        self._across = np.bincount(mesh.sides.ravel(), np.repeat(numbers, 3)).astype(int)[mesh.sides] - numbers - 1
        self._low = complex(corners.real.min(), corners.imag.min())
        self._size = complex(corners.real.max(), corners.imag.max()) - self._low
        steps = (np.arange(_SEEDS) + 0.5) / _SEEDS
        seeds = (self._low + steps[:, None] * self._size.real + 1j * steps * self._size.imag).ravel()
        self._seeds = self._walk(seeds, np.zeros(seeds.size, int))[0].reshape(_SEEDS, _SEEDS)

    def __call__(self, points: Array) -> Array:
        values = np.full(points.shape, np.nan, self._values.dtype)
        across, up = (
            (points.real - self._low.real) / self._size.real,
            (points.imag - self._low.imag) / self._size.imag,
        )
        with np.errstate(invalid="ignore"):
            near = np.flatnonzero((np.abs(across - 0.5) <= 0.501) & (np.abs(up - 0.5) <= 0.501))
        cells = tuple((share[near] * _SEEDS).astype(int).clip(0, _SEEDS - 1) for share in (across, up))
        triangle, weights = self._walk(points[near], self._seeds[cells])
        inside = weights.min(axis=1) >= _ON_EDGE
        # The weight that goes with side k belongs to the corner opposite it.
        opposite = np.roll(self._triangles[triangle[inside]], 1, axis=1)
        values[near[inside]] = (weights[inside] * self._values[opposite]).sum(axis=1)
        outside = np.isnan(values) & np.isfinite(points)
        values[outside] = self._from_rim(points[outside])
        return values

    def _walk(self, points: Array, triangle: Array) -> Pair:
        """A visibility walk: across the side that each point is farthest beyond, until it is inside or off the rim."""
        triangle, weights = triangle.copy(), np.empty((len(points), 3))
        todo = np.arange(len(points))
        for _ in range(len(self._triangles) + 1):
            corners = self._corners[self._triangles[triangle[todo]]] - points[todo, None]
            areas = _cross(corners, np.roll(corners, -1, axis=1))
            weights[todo] = areas / areas.sum(axis=1, keepdims=True)
            onward = self._across[triangle[todo], areas.argmin(axis=1)]
            moving = (weights[todo].min(axis=1) < _ON_EDGE) & (onward >= 0)
            todo = todo[moving]
            if not todo.size:
                break
            triangle[todo] = onward[moving]
        return triangle, weights

    def _from_rim(self, points: Array) -> Array:
        x, y = points.real.copy(), points.imag.copy()
        nearest, edge, along = np.full(x.shape, np.inf), np.zeros(x.shape, int), np.zeros(x.shape)
        start, end = self._rim
        for number, (origin, side) in enumerate(zip(self._corners[start], self._corners[end] - self._corners[start])):
            dx, dy = x - origin.real, y - origin.imag
            share = np.clip((dx * side.real + dy * side.imag) / abs(side) ** 2, 0, 1)
            distance = (dx - share * side.real) ** 2 + (dy - share * side.imag) ** 2
            nearer = distance < nearest
            for best, candidate in ((nearest, distance), (edge, number), (along, share)):
                np.copyto(best, candidate, where=nearer)
        return self._values[start[edge]] * (1 - along) + self._values[end[edge]] * along


def _cross(one: Array, other: Array) -> Array:
    return one.real * other.imag - one.imag * other.real


def _convex(mesh: Mesh) -> Mesh:
    """The mesh with the dents in its rim filled. GEOS may leave out thin triangles there, and the walk needs them."""
    while True:
        ring = chains(*mesh.rim[1:])[0][:-1]
        before, here, after = (mesh.points[np.roll(ring, shift)] for shift in (1, 0, -1))
        bends = _cross(here - before, after - here) / np.abs(after - before) ** 2
        dent = int(bends.argmin())
        if bends[dent] > -1e-9:
            return mesh
        filling = [ring[dent - 1], ring[(dent + 1) % len(ring)], ring[dent]]
        mesh = Mesh(mesh.points, mesh.images, np.vstack([mesh.triangles, filling]))
