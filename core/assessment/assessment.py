"""How well a projection does over a territory."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Callable, NamedTuple

import numpy as np

from ..arrays import Array, PointMap, Values
from ..distortion.interpolation import Interpolation, Measuring
from ..distortion.measures import Distortion
from ..distortion.ranges import ValueRange
from ..ellipsoid import Ellipsoid
from ..errors import LabError
from ..territory.blocks import PointBlocks
from ..territory.points import Points
from ..territory.sampling import LightSample
from .design_area import DesignArea
from .error_spread import ErrorSpread
from .totals import Totals

_SINGULAR = 0.002  # the share of a territory that its points at a pole or on a cut may stand for
_AREA_TAIL = 0.05


class _Sample(NamedTuple):
    places: Array
    measured: Distortion
    weights: Array


class Assessment:
    """The distortion of a projection over a territory. With heights, lengths are compared with the ground's.

    Its figures are gathered from batches of points, and are kept. Its arrays are those of a sample of bounded size,
    for maps and charts, and are measured again if they are wanted after `release`.
    """

    def __init__(
        self,
        area: DesignArea,
        shift: PointMap,
        measure: Measuring,
        ellipsoid: Ellipsoid,
        heights: Callable[[Points, Array, Array], Values] | None = None,
        light_sample: LightSample | None = None,
    ) -> None:
        """`shift` takes the territory to the datum that `measure` works on, whose ellipsoid is given.

        `heights` gives ellipsoidal heights, from some points and their longitudes and latitudes on that datum.
        """
        self.area, self._territory = area, light_sample or area.territory
        self._interpolation, self._ellipsoid, self._heights = Interpolation(shift, measure), ellipsoid, heights

    def release(self) -> None:
        """Frees the sample, once the figures have been taken from it."""
        for figures in ("_totals", "area_bulk"):
            getattr(self, figures)
        vars(self).pop("_sample", None)

    @property
    def places(self) -> Array:
        """The longitudes and latitudes of the sample that is `measured`."""
        return self._sample.places

    @property
    def measured(self) -> Distortion:
        return self._sample.measured

    @property
    def weights(self) -> Array:
        return self._sample.weights

    @property
    def errors(self) -> Array:
        return self.measured["error"]

    @property
    def spread(self) -> ErrorSpread:
        return ErrorSpread(self.errors, self.weights)

    def errors_at(self, points: Points) -> Array:
        """The errors at any number of other points on the territory's datum."""
        return np.concatenate([self.at(batch)["error"] for batch in points.batches()])

    def at(self, points: Points) -> Distortion:
        """The distortion at other points on the territory's datum."""
        return self._measured_at(points)[1]

    def _measured_at(self, points: Points) -> tuple[Array, Distortion]:
        lon, lat, measured = self._interpolation(points.lon, points.lat)
        if self._heights:
            measured.height_factor = self._ellipsoid.elevation_factor(np.radians(lat), self._heights(points, lon, lat))
        return np.array([lon, lat]), measured.on_ground

    @cached_property
    def _sample(self) -> _Sample:
        assessed = self._territory.assessed
        places, first = self._measured_at(assessed)
        more = self._territory.near_worst(first["error"])
        more_places, second = self._measured_at(more)
        return _Sample(np.hstack([places, more_places]), first + second, np.append(assessed.weights, more.weights))

    @cached_property
    def _totals(self) -> Totals:
        totals, all_points = Totals(self.area.tolerance), self._territory.all_points
        if all_points:
            for batch in all_points.batches():
                totals.add(self.at(batch), batch.weights)
            return totals
        totals.add(self.measured, self.weights)
        for blocks in self._territory.blocks:
            for batch in blocks.points.batches(self._may_exceed(blocks, totals.max_error)):
                totals.add(self.at(batch), batch.weights)
        return totals

    def _may_exceed(self, blocks: PointBlocks, limit: float) -> Array | None:
        """The indices of the points whose error may be above `limit`. None means all."""
        if math.isinf(limit):
            return np.empty(0, np.intp)
        if len(blocks.points.lon) <= len(blocks.corners.lon):
            return None
        try:
            return blocks.may_exceed(limit, self.errors_at(blocks.corners))
        except LabError:  # a corner lies outside the territory, where a geoid may have ended
            return None

    @property
    def is_complete(self) -> bool:
        """True if all of the territory is on the map."""
        return math.isfinite(self._totals.max_error)

    @property
    def holds_inside(self) -> bool:
        """True if no more is missing than a pole or a cut."""
        return self._totals.weight_missing <= _SINGULAR * self._totals.weight

    @property
    def max_error(self) -> float:
        """The maximum error of lengths, as a ratio. It is infinite if the territory reaches a singular point."""
        return _without_noise(self._totals.max_error)

    @property
    def rms_error(self) -> float:
        """The weighted RMS error of lengths, as a ratio."""
        return _without_noise(math.hypot(self._totals.error.mean, self._totals.error.deviation))

    @property
    def mean_error(self) -> float:
        """The weighted mean of the signed errors of lengths, as a ratio."""
        return round(self._totals.signed_error.mean, 12) + 0.0

    @property
    def airy(self) -> float:
        """The Airy–Kavrayskiy index, which does not depend on the overall scale."""
        return _without_noise(self._totals.log_scale.deviation)

    @property
    def mean_omega(self) -> float:
        """The weighted mean of the angular distortion, in degrees."""
        return self._totals.omega.mean

    @property
    def share(self) -> float:
        """The share of the territory's weight that is within the tolerance."""
        return self._totals.weight_within / self._totals.weight

    @property
    def unweighted_share(self) -> float:
        """The share of the territory's area, length or points that is within the tolerance, whatever their weights."""
        territory = self.area.territory
        if territory.even is None:
            return self.share
        if territory.all_points:
            return float(self._are_within(territory.edge).mean())
        return float(np.average(self._are_within(territory.even), weights=territory.even.weights))

    @property
    def town_shares(self) -> tuple[float | None, float | None]:
        """The shares of the towns and of their people that are within the tolerance. Either is None if not given."""
        towns = self.area.towns
        if towns is None:
            return None, None
        is_within = self._are_within(towns.points)
        people = float(np.average(is_within, weights=towns.points.weights)) if towns.have_population else None
        return float(is_within.mean()), people

    @np.errstate(invalid="ignore")
    def _are_within(self, points: Points) -> Array:
        return self.errors_at(points) <= self.area.tolerance

    @property
    def max_omega(self) -> float:
        return self.extremes("omega")[1]

    def extremes(self, field: str) -> tuple[float, float]:
        """The minimum and the maximum of "omega" or "scale_area", where it has a value."""
        least, greatest = self._totals.ranges[field]
        return float(least), float(greatest)

    @cached_property
    def area_bulk(self) -> tuple[float, float]:
        """The range of the area scale. Over the world, whose poles tell nothing, it leaves out 5% at each end."""
        if not (self._territory.is_worldwide and self.holds_inside):
            return self.extremes("scale_area")
        bulk = ValueRange.of(self.measured["scale_area"], self.weights, _AREA_TAIL)
        return bulk.low, bulk.high


def _without_noise(error: float) -> float:
    """The error, rounded so that a derivative's noise of about 10⁻¹² cannot decide between equivalent CRSs."""
    return round(error, 10 if error > 1e-6 else 12)
