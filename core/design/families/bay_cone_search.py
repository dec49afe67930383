"""An oblique cone whose apex lies in a bay of the territory, with its cut running out through the bay's mouth."""

from __future__ import annotations

import math

import numpy as np

from ...angles import wrap
from ...arrays import Array
from ...numbers import round_down
from ...projections import ObliqueCone
from ...projections.gauss_sphere import turn, unit_vectors
from ...territory.spherical import offset
from ...thinning import grid_cells, one_per_cell
from ..search.problem import DesignProblem, FitPoints
from ..search.rounding import DefiningNumbers
from .oblique_conic_search import ObliqueConicSearch

#: How far the apex and the cut keep from the land, as a share of the territory's radius.
_CLEARANCE = 0.05
_REACH = 1.25  # radii from the centre, past which the other search takes over
_WIDEST = 1.0  # radians
_COAST_CELLS = 120
_SIDE = np.linspace(-1, 1, 21)
_LATTICE = (_SIDE[:, None] + 1j * _SIDE).ravel()
_ZOOM = (_SIDE[::5, None] + 1j * _SIDE[::5]).ravel()
_ZOOMS, _STARTS, _GRID_POINTS = 6, 2, 400


class BayConeSearch(ObliqueConicSearch):
    """The parameters are the apex, in radii east and north of the centre, and the parallel's distance from that."""

    def __init__(self, problem: DesignProblem) -> None:
        super().__init__(problem)
        edge = self.territory.edge
        self._coast = self._on_sphere(
            FitPoints(edge.take(one_per_cell(grid_cells(edge.lon, edge.lat, self.box, _COAST_CELLS))), self.area)
        )[0]
        self._coast_angles = np.arctan2(self._coast[1], self._coast[0]), np.arcsin(self._coast[2])
        self.clearance = round_down(_CLEARANCE * self.radius * self.ellipsoid.b)
        # The coast is thinned, so a vertex may lie a cell's diagonal nearer than the one that stands for it.
        cell = math.radians(math.hypot(self.box.width * self.box.widest_cosine, self.box.height)) / (_COAST_CELLS - 1)
        self._kept = 1.02 * self.clearance / self.ellipsoid.b + cell

    def starts(self, sample: FitPoints) -> list[Array]:
        """A lattice of apexes, and finer ones round the best, since those often lie at the limit of the clearance."""
        if self.radius > _WIDEST or not self.territory.has_area:
            return []
        useful = np.flatnonzero((sample.weights == 0) == (self.is_minimax))
        rough = FitPoints(sample.points.take(useful[:: 1 + len(useful) // _GRID_POINTS]), self.area)
        apexes = _REACH * _LATTICE[np.abs(_LATTICE) <= 1]
        starts = []
        for _ in range(_STARTS):
            best = self._best_of(apexes, rough)
            if best is None:
                break
            apexes = apexes[np.abs(apexes - complex(*best[:2])) > _REACH / 3]
            for zoom in range(_ZOOMS):
                nearer = self._best_of(complex(*best[:2]) + _ZOOM * _REACH / 10 / 2**zoom, rough)
                best = best if nearer is None else nearer
            starts.append(best)
        return starts

    def search_ranges(self, x: Array) -> Array:
        return np.full(3, 0.5)

    def numbers(self, x: Array) -> DefiningNumbers:
        lon, lat = offset(*self._centre, np.array(self.radius * complex(*x[:2])))
        parallel = 90 - math.degrees(abs(x[2]) * self.radius)
        return {"pole_lat": float(lat), "pole_lon": float(wrap(self._lon_0 + lon)), "parallel": parallel}

    def scales(self, numbers: DefiningNumbers, sample: FitPoints) -> Array:
        if self._mouth(numbers["pole_lon"] - self._lon_0, numbers["pole_lat"]) is None:
            return np.full((1, len(sample.lat)), np.inf)
        return super().scales(numbers, sample)

    def _facing(self, cone: ObliqueCone) -> float:
        mouth = self._mouth(cone.pole_lon - self._lon_0, cone.pole_lat)
        if mouth is None:
            raise self.refusal()
        return round(float(wrap(mouth + 180)), 3)

    def _best_of(self, apexes: Array, sample: FitPoints) -> Array | None:
        """The parameters of the best that is clear. Given the apex, ln k is linear in the cone's constant n."""
        lon, lat = offset(*self._centre, self.radius * apexes)
        vectors, gauss_scale = self._on_sphere(sample)
        sines = (unit_vectors(*np.radians([lon, lat])).T @ vectors).clip(-1 + 1e-15, 1 - 1e-15)
        slopes, rest = -np.arctanh(sines), np.log(gauss_scale * sample.ground) - np.log1p(-(sines**2)) / 2
        if self.is_minimax:
            rows, near, far = np.arange(len(apexes)), sines.argmax(axis=1), sines.argmin(axis=1)
            n = (rest[rows, far] - rest[rows, near]) / (slopes[rows, near] - slopes[rows, far])
            costs = np.ptp(rest + n[:, None] * slopes, axis=1)
        else:
            shares = sample.weights / sample.weights.sum()
            slopes, rest = (values - (values @ shares)[:, None] for values in (slopes, rest))
            n = -(slopes * rest) @ shares / (slopes**2 @ shares)
            costs = (rest + n[:, None] * slopes) ** 2 @ shares
        has_room = (unit_vectors(*np.radians([lon, lat])).T @ self._coast).max(axis=1) < math.cos(self._kept)
        order = np.argsort(costs)
        clear = (at for at in order[(has_room & (n < 1))[order]] if self._mouth(lon[at], lat[at]) is not None)
        at = next(clear, None)
        return None if at is None else np.array([apexes[at].real, apexes[at].imag, math.acos(n[at]) / self.radius])

    def _mouth(self, lon: float, lat: float) -> float | None:
        """The cartographic longitude of the widest way out from an apex on the sphere that keeps clear of the land."""
        lam, phi = self._coast_angles
        direction, latitude = turn(lam - math.radians(lon), phi, math.radians(lat))
        if not latitude.max() < math.pi / 2 - self._kept:
            return None
        half = np.arcsin(np.minimum(math.sin(self._kept) / np.cos(latitude), 1))
        order = np.argsort(direction - half)
        starts, ends = (direction - half)[order], np.maximum.accumulate((direction + half)[order])
        ends = np.maximum(ends, ends[-1] - 2 * np.pi)
        gaps = np.append(starts[1:], starts[0] + 2 * np.pi) - ends
        widest = int(gaps.argmax())
        return math.degrees(ends[widest] + gaps[widest] / 2) if gaps[widest] > 0 else None
