"""How well a projection does over a territory."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Callable

import numpy as np

from ..arrays import Array, PointMap
from ..distortion.interpolation import Interpolation, Measuring
from ..distortion.measures import Distortion
from ..ellipsoid import Ellipsoid
from .territory import Points, Territory


class Assessment:
    """The distortion of a projection over a territory. With heights, lengths are compared with the ground's."""

    def __init__(
        self,
        territory: Territory,
        shift: PointMap,
        measure: Measuring,
        ellipsoid: Ellipsoid,
        heights: Callable[[Points, Array, Array], Array | float] | None = None,
    ) -> None:
        """`shift` takes the territory to the datum that `measure` works on.

        `heights` gives those above the ellipsoid, from some points and their longitudes and latitudes on that datum.
        """
        interpolation = Interpolation(shift, measure)

        def measured_at(points: Points) -> tuple[Array, Distortion]:
            lon, lat, measured = interpolation(points.lon, points.lat)
            if heights:
                measured.height_factor = ellipsoid.ground_factor(np.radians(lat), heights(points, lon, lat))
            return np.array([lon, lat]), measured.on_ground

        places, first = measured_at(territory.dense)
        more = territory.near_worst(first["error"])
        more_places, second = measured_at(more)
        #: The longitudes and latitudes at which it is `measured`.
        self.places = np.hstack([places, more_places])
        self.measured = first + second
        self.weights = np.append(territory.dense.weights, more.weights)
        self.errors = self.measured["error"]

    @property
    def is_complete(self) -> bool:
        """Whether all of the territory is on the map."""
        return bool(np.isfinite(self.errors).all())

    @cached_property
    def max_error(self) -> float:
        return _without_noise(float(self.errors.max()))

    @cached_property
    def rms_error(self) -> float:
        return _without_noise(math.sqrt(np.average(self.errors**2, weights=self.weights)))

    def share_within(self, limits: Array) -> Array:
        order = np.argsort(self.errors)
        shares = np.append(0, np.cumsum(self.weights[order])) / self.weights.sum()
        return shares[np.searchsorted(self.errors[order], limits, "right")]


def _without_noise(error: float) -> float:
    """The noise of a derivative, about 10⁻¹², must not decide between twins. A tiny error keeps its digits."""
    return round(error, 10 if error > 1e-6 else 12)
