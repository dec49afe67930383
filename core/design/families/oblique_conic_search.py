"""The search for an oblique conformal cone whose apex lies outside the territory's circle."""

from __future__ import annotations

import cmath
import dataclasses
import math
from weakref import WeakKeyDictionary

import numpy as np

from ...angles import wrap
from ...arrays import Array
from ...distortion.measures import distortion
from ...projections import ObliqueCone, Projection
from ...projections.gauss_sphere import GaussSphere, unit_vectors
from ...territory.spherical import offset
from ...text import tr
from ..search.family_search import FamilySearch, Unsuitable
from ..search.problem import DesignProblem, FitPoints
from ..search.rounding import DefiningNumbers
from .hotine import HotineSearch

# The apex is placed by its azimuth and by a curvature: the territory's radius over the cone's, at the centre.
_MOST_CURVED = 0.8  # so that the apex stays outside the territory's circle; `bay_cone_search.py` looks within
_CURVATURES = np.linspace(-_MOST_CURVED, _MOST_CURVED, 18)
_AZIMUTHS = np.pi * np.arange(48) / 48
_STARTS = 3
_GRID_POINTS = 250  # points on which the whole grid of apexes is tried
_FLATTEST, _STEEPEST = 0.2, 89.99  # degrees: a flatter cone's apex is so far off that PROJ loses digits
_WIDEST = 1.45  # radians: a territory that fills a hemisphere has no outside to put the apex in


class ObliqueConicSearch(FamilySearch):
    """The parameters are the azimuth of the apex, a curvature, and the standard parallel's distance from the centre."""

    def __init__(self, problem: DesignProblem) -> None:
        super().__init__(problem)
        # Gauss's sphere has a cut of its own behind each pole, which closes when it touches there.
        self._lat_0 = min(max(self.round_freely(self.box.centre[1]), -_STEEPEST), _STEEPEST)
        self._lon_0 = self.round_freely(self.box.middle[0])
        self._sphere = GaussSphere(self.ellipsoid, math.radians(self._lat_0))
        centre = self._sphere.forward(np.radians(wrap(self.lon - self._lon_0)), np.radians(self.lat))
        self._centre = math.degrees(centre[0]), math.degrees(centre[1])
        self._spherical: WeakKeyDictionary[FitPoints, tuple[Array, Array]] = WeakKeyDictionary()

    def refusal(self) -> Unsuitable:
        return Unsuitable(tr("it is too large to leave room for a cone's apex and cut"))

    def starts(self, sample: FitPoints) -> list[Array]:
        """A grid search for the best few apexes, since the error has several local minima."""
        if self.radius > _WIDEST:
            return []
        useful = np.flatnonzero((sample.weights == 0) == self.is_minimax)
        subset = useful[:: 1 + len(useful) // _GRID_POINTS]
        azimuths, curvatures = np.meshgrid(_AZIMUTHS, _CURVATURES)
        distances = self._distance(curvatures)
        poles = unit_vectors(*np.radians(offset(*self._centre, (distances * np.exp(1j * azimuths)).ravel())))
        # Each point's cartographic latitude. The error grows as the square of its distance from the middle one.
        latitudes = np.arcsin(np.clip(poles.T @ self._on_sphere(sample)[0][:, subset], -1, 1))
        if self.is_minimax:
            low, high = latitudes.min(axis=1), latitudes.max(axis=1)
            middles, costs = (low + high) / 2, high - low
        else:
            shares = sample.weights[subset] / sample.weights[subset].sum()
            middles = latitudes @ shares
            squares = (latitudes - middles[:, None]) ** 2
            costs = squares**2 @ shares - (squares @ shares) ** 2
        costs = costs.reshape(azimuths.shape)
        # Half a turn of the azimuth is the same as the opposite curvature.
        ringed = np.pad(np.hstack([costs[::-1, -1:], costs, costs[::-1, :1]]), ((1, 1), (0, 0)), constant_values=np.inf)
        around = np.lib.stride_tricks.sliding_window_view(ringed, (3, 3)).min(axis=(2, 3))
        minima = np.flatnonzero((costs <= around) & (costs <= costs.min() * (1.15 if self.is_minimax else 1.7)))
        shifts = (middles - (np.pi / 2 - distances.ravel())) / (self.radius + self.tilt)
        best = minima[np.argsort(costs.ravel()[minima], kind="stable")[:_STARTS]]
        starts = [
            np.array([azimuths.flat[i], np.arcsin(curvatures.flat[i] / _MOST_CURVED * 0.98), shifts[i]]) for i in best
        ]
        if self.area.is_on_terrain:  # which that grid knows nothing of, and the limit of a flat cone does
            axes = HotineSearch(self.problem).starts(sample)
            starts += [np.array([direction, bend, distance]) for direction, distance in axes for bend in (-0.3, 0.3)]
        return starts

    def search_ranges(self, x: Array) -> Array:
        return np.array([math.pi, math.pi / 2, 1.5 + abs(x[2]) / 2])

    def numbers(self, x: Array) -> DefiningNumbers:
        distance = float(self._distance(_MOST_CURVED * math.sin(x[1])))
        parallel = math.pi / 2 - distance + self.within_reach(x[2] * (self.radius + self.tilt))
        if parallel < 0:  # the same cone, told from the opposite pole
            distance, parallel = distance - math.pi, -parallel
        lon, lat = offset(*self._centre, np.array(cmath.rect(distance, x[0])))
        pole_lon = float(wrap(self._lon_0 + lon))
        return {"pole_lat": float(lat), "pole_lon": pole_lon, "parallel": _usable(math.degrees(parallel))}

    def scales(self, numbers: DefiningNumbers, sample: FitPoints) -> Array:
        vectors, gauss_scale = self._on_sphere(sample)
        pole_lam = math.radians(numbers["pole_lon"] - self._lon_0)
        s = unit_vectors(np.array(pole_lam), np.radians(numbers["pole_lat"])) @ vectors
        n = math.sin(math.radians(_usable(numbers["parallel"])))
        # Lambert's scale in terms of sines, which keeps its digits as the cone flattens into a plane.
        logarithm = (n - 1) * np.log((1 - s) / (1 - n)) - (n + 1) * np.log((1 + s) / (1 + n))
        return (gauss_scale * np.exp(logarithm / 2))[None]

    def build(self, numbers: DefiningNumbers) -> Projection:
        cone = ObliqueCone(
            self.ellipsoid,
            lat_0=self._lat_0,
            lon_0=self._lon_0,
            pole_lat=numbers["pole_lat"],
            pole_lon=numbers["pole_lon"],
            parallel=_usable(numbers["parallel"]),
            scale=numbers["scale"],
        )
        cone = dataclasses.replace(cone, facing=self._facing(cone))
        lon, lat = self.box.centre
        convergence = float(distortion(cone.forward, self.ellipsoid, lon, lat)["converg"])
        return dataclasses.replace(cone, rotation=round(-convergence, 2))

    def _facing(self, cone: ObliqueCone) -> float:
        """The cartographic longitude that the cut runs away from."""
        return round(float(cone.angle_about_apex(np.array(self.lon), np.array(self.lat))))

    def _distance(self, curvature: Array | float) -> Array:
        return np.arctan2(math.tan(self.radius), curvature)

    def _on_sphere(self, sample: FitPoints) -> tuple[Array, Array]:
        if sample not in self._spherical:
            v, u = self._sphere.forward(np.radians(wrap(sample.lon - self._lon_0)), sample.phi)
            self._spherical[sample] = (
                unit_vectors(v, u),
                self._sphere.alpha * self._sphere.radius * np.cos(u) / sample.r,
            )
        return self._spherical[sample]


def _usable(parallel: float) -> float:
    return min(max(parallel, _FLATTEST), _STEEPEST)
