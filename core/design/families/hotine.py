"""The best oblique Mercator. Its axis may have any direction, and on tilted land lies well outside the territory."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...angles import wrap
from ...arrays import Array, Pair
from ...assessment.purpose import Purpose
from ...projections import Hotine, Projection
from ...projections.gauss_sphere import GaussSphere, unit_vectors
from ...projections.hotine import axis_frame, usable_azimuth
from ...text import tr
from ...thinning import extremes_per_cell
from ..search.family_search import FamilySearch, Unsuitable
from ..search.problem import FitPoints
from ..search.rounding import DefiningNumbers, in_whole_minutes
from .family import FAMILIES, Family

_DIRECTIONS = np.pi * (np.arange(72) + 0.5) / 72  # of the axis's normal, anticlockwise from east
_STARTS = 5
_GRID_POINTS = 800
_BISECTIONS = 11
_WIDEST = 1.45  # radians
_STEEPEST = 89.9  # the latitude of the centre
_SLIDES = np.radians(np.linspace(-2, 2, 4001))  # of the centre along the axis, in search of round numbers
_SLID = 6


class HotineSearch(FamilySearch):
    """The parameters are the direction of the axis's normal and the axis's distance, from the territory's centre."""

    steps_per_start = 8

    def starts(self, sample: FitPoints) -> list[Array]:
        """The best few axes, from the rule that near an axis ln k is half the square of the distance."""
        if self.radius > _WIDEST:
            return []
        _, east, north = _frame(self.lon, self.lat) @ unit_vectors(np.radians(sample.lon), sample.phi)
        ground = np.log(sample.ground) + 0 * east
        kept = _outermost(east, north, ground) if self.is_minimax else np.flatnonzero(sample.weights)
        across = np.outer(np.cos(_DIRECTIONS), east[kept]) + np.outer(np.sin(_DIRECTIONS), north[kept])
        errors, farthest = across**2 / 2 + ground[kept], self.within_reach(2 * self.radius + 1)
        distances, costs = (
            _minimax_axes(across, errors, min(farthest, 2 * self.radius + 8 * self.tilt))
            if self.is_minimax
            else _least_squares_axes(across, errors, sample.weights[kept], farthest)
        )
        minima = np.flatnonzero(
            (costs <= np.minimum(np.roll(costs, 1), np.roll(costs, -1))) & (costs <= 1.3 * costs.min())
        )
        best = minima[np.argsort(costs[minima], kind="stable")[:_STARTS]]
        return [np.array([_DIRECTIONS[at], distances[at] / (self.radius + self.tilt)]) for at in best]

    def design(self) -> tuple[Projection, float]:
        projection, cost = super().design()
        if self.box.is_ring or (isinstance(projection, Hotine) and projection.is_cut_within(self.box)):
            raise Unsuitable(tr("it spans so many degrees of longitude that the map would be cut open within it"))
        return projection, cost

    def search_ranges(self, x: Array) -> Array:
        return np.array([math.pi, 1.5 + abs(x[1]) / 2])

    def numbers(self, x: Array) -> DefiningNumbers:
        distance, (cosine, sine) = self.within_reach(x[1] * (self.radius + self.tilt)), (math.cos(x[0]), math.sin(x[0]))
        local = [[math.cos(distance), math.sin(distance) * cosine, math.sin(distance) * sine], [0, -sine, cosine]]
        lon, lat, azimuth = map(float, _placed(*(np.array(local) @ _frame(self.lon, self.lat))))
        return {"lat_0": lat, "lon_0": lon, "azimuth": azimuth}

    def scales(self, numbers: DefiningNumbers, sample: FitPoints) -> Array:
        usable = _usable(numbers)
        sphere = GaussSphere(self.ellipsoid, math.radians(usable["lat_0"]))
        isometric, v = (
            sphere.alpha * sample.q + sphere.offset,
            math.radians(sphere.alpha) * wrap(sample.lon - usable["lon_0"]),
        )
        ahead, aside, up = axis_frame(sphere, usable["azimuth"])[2]
        tangent = np.sinh(isometric)
        across = ahead * np.cos(v) + aside * np.sin(v) + up * tangent
        return (sphere.alpha * sphere.radius / (sample.r * np.sqrt(1 + tangent * tangent - across * across)))[None]

    def round_shapes(self, numbers: DefiningNumbers) -> Iterator[Sequence[DefiningNumbers]]:
        """Axes with a skew in whole degrees. An axis has another azimuth further along, so the centre may slide."""
        centre = {"lat_0": numbers["lat_0"], "lon_0": numbers["lon_0"]}
        whole = {float(_whole_skew(way(numbers["azimuth"]))) for way in (math.floor, math.ceil)}
        yield [{**place, "azimuth": skew} for place in in_whole_minutes(centre) for skew in sorted(whole)]
        up, east, north = _frame(numbers["lon_0"], numbers["lat_0"])
        along = math.sin(math.radians(numbers["azimuth"])) * east + math.cos(math.radians(numbers["azimuth"])) * north
        cosine, sine = np.cos(_SLIDES), np.sin(_SLIDES)
        lon, lat, azimuth = _placed(
            np.outer(up, cosine) + np.outer(along, sine), np.outer(along, cosine) - np.outer(up, sine)
        )
        minutes, skew = np.round(np.array([lon, lat]) * 60) / 60 + 0.0, _whole_skew(np.round(azimuth))
        # How far each round axis is from the true one, at the ends of the territory.
        aside = np.cross(up, along) @ unit_vectors(*np.radians(minutes))
        turn = np.radians(skew - azimuth)
        misses = np.abs(aside + turn * _SLIDES) + np.abs(turn) * self.radius
        distinct = np.unique(minutes[0] + 1j * minutes[1], return_index=True)[1]
        for reach in _SLIDES[-1] / np.array([8, 4, 2, 1]):  # the nearest that will do, since north is up only there
            near = distinct[np.abs(_SLIDES[distinct]) <= reach]
            best = near[np.argsort(misses[near])[:_SLID]]
            yield [
                {"lat_0": float(minutes[1, i]), "lon_0": float(minutes[0, i]), "azimuth": float(skew[i])} for i in best
            ]
        for decimals in (1, 2):
            yield [{**place, "azimuth": round(numbers["azimuth"], decimals)} for place in in_whole_minutes(centre)]

    def build(self, numbers: DefiningNumbers) -> Projection:
        usable = _usable(numbers)
        return Hotine(
            self.ellipsoid,
            lat_0=usable["lat_0"],
            lon_0=usable["lon_0"],
            azimuth=usable["azimuth"],
            scale=usable["scale"],
        )


def _usable(numbers: DefiningNumbers) -> DefiningNumbers:
    azimuth = usable_azimuth(numbers["azimuth"])
    return {**numbers, "azimuth": azimuth, "lat_0": min(max(numbers["lat_0"], -_STEEPEST), _STEEPEST)}


def _whole_skew(degrees: Array | int) -> Array:
    return np.copysign(np.clip(np.abs(degrees), 1, 89), degrees)


def _frame(lon: float, lat: float) -> Array:
    """Rows of unit vectors: up, east and north."""
    lam, phi = math.radians(lon), math.radians(lat)
    cosine, sine, level, up = math.cos(lam), math.sin(lam), math.cos(phi), math.sin(phi)
    return np.array([[level * cosine, level * sine, up], [-sine, cosine, 0], [-up * cosine, -up * sine, level]])


def _placed(centre: Array, along: Array) -> tuple[Array, Array, Array]:
    """The longitude and the latitude of a unit vector, and the azimuth there of another, from −90° to 90°."""
    azimuth = np.degrees(np.arctan2(centre[0] * along[1] - centre[1] * along[0], along[2]))
    return np.degrees(np.arctan2(centre[1], centre[0])), np.degrees(np.arcsin(centre[2])), (azimuth + 90) % 180 - 90


def _outermost(east: Array, north: Array, ground: Array) -> Array:
    """The highest and the lowest point in each cell of a grid, since only such can be the worst."""
    side = math.sqrt(_GRID_POINTS / 2) / (max(np.ptp(east), np.ptp(north)) or 1)
    cells = np.floor((east - east.min()) * side) * _GRID_POINTS + np.floor((north - north.min()) * side)
    return extremes_per_cell(cells, ground)


def _least_squares_axes(across: Array, errors: Array, weights: Array, farthest: float) -> Pair:
    """The best distance d and its cost in each direction, by regression: the axis takes d·across off the errors."""
    shares = weights / weights.sum()
    across, errors = (values - (values @ shares)[:, None] for values in (across, errors))
    distances = np.clip((across * errors) @ shares / (across**2 @ shares + 1e-30), -farthest, farthest)
    return distances, np.sqrt((errors - distances[:, None] * across) ** 2 @ shares)


def _minimax_axes(across: Array, errors: Array, farthest: float) -> Pair:
    """The best distance d and its cost in each direction, by bisection: the errors' range is convex in d."""
    rows, distances = np.arange(len(across)), np.zeros(len(across))
    for halving in range(1, _BISECTIONS + 1):
        left = errors - distances[:, None] * across
        distances += (
            np.sign(across[rows, left.argmax(axis=1)] - across[rows, left.argmin(axis=1)]) * farthest / 2**halving
        )
    return distances, np.ptp(errors - distances[:, None] * across, axis=1)


HOTINE = FAMILIES.add(
    Family(7, Hotine.title, [HotineSearch], [Purpose.CONFORMAL, Purpose.SURVEYING], is_keyed_in=True, is_simple=False)
)
