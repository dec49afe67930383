"""The measures of distortion, from a Jacobian."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Array, PointMap
from ..ellipsoid import Ellipsoid
from ..text import mark
from .jacobian import Jacobian, jacobian

_ROUND = 1e-7  # a − b below which an ellipse has no direction


@dataclass(frozen=True)
class Measure:
    field: str
    title: str
    #: The value where there is no distortion.
    neutral: float
    is_angle: bool = False
    #: Below this, a difference between two values is rounding noise.
    noise: float = 2e-9

    @property
    def least(self) -> float:
        """It cannot be less."""
        return -180.0 if self.field == "converg" else 0.0

    @property
    def perceptible(self) -> float:
        """The least difference that a surveyor's instrument shows: 1 mm in a kilometre, along or across."""
        return math.degrees(1e-6) if self.is_angle else 2e-6 if self.field == "scale_area" else 1e-6


#: In the order of the MEASURE enum.
MEASURES = (
    Measure("scale_mer", mark("Scale along the meridian"), 1.0),
    Measure("scale_par", mark("Scale along the parallel"), 1.0),
    Measure("scale_max", mark("Maximum scale"), 1.0),
    Measure("scale_min", mark("Minimum scale"), 1.0),
    Measure("scale_area", mark("Area scale"), 1.0),
    Measure("omega", mark("Maximum angular distortion"), 0.0, is_angle=True, noise=1e-8),
    Measure("theta", mark("Angle between meridian and parallel"), 90.0, is_angle=True, noise=1e-8),
    Measure("converg", mark("Meridian convergence"), 0.0, is_angle=True, noise=1e-8),
    Measure("scale_grnd", mark("Combined factor"), 1.0),
)
BY_FIELD = {measure.field: measure for measure in MEASURES}
DEFAULT_MEASURE = BY_FIELD["scale_par"]
AZIMUTH_TITLE = mark("Azimuth of the maximum scale")
#: The one measure that needs heights.
COMBINED = BY_FIELD["scale_grnd"]
#: Those that every point has.
FIELDS = (*(field for field in BY_FIELD if field != COMBINED.field), "azim_max")
GROUND_FIELDS = ("scale_grnd", "grnd_min", "grnd_max")


class Distortion:
    """Every measure at an array of points. Each is computed when it is first asked for."""

    def __init__(self, derivatives: Jacobian, height_factor: Array | None = None) -> None:
        """`height_factor` is a length on the ellipsoid over the same on the ground, and NaN where that is unknown."""
        self.jacobian, self.height_factor = derivatives, height_factor

    @np.errstate(all="ignore")
    def __getitem__(self, field: str) -> Array:
        return getattr(self, field)

    def take(self, index: Any) -> Distortion:
        factor = None if self.height_factor is None else self.height_factor[index]
        return Distortion(Jacobian(*(part[index] for part in self.jacobian)), factor)

    def __add__(self, other: Distortion) -> Distortion:
        """Its points, and then those of the other."""
        first, second = self.height_factor, other.height_factor
        factor = None if first is None or second is None else np.append(first, second)
        return Distortion(Jacobian(*map(np.append, self.jacobian, other.jacobian)), factor)

    @property
    def on_ground(self) -> Distortion:
        """Measured against the ground. With no heights, the ellipsoid stands for that."""
        factor = self.height_factor
        return self if factor is None else Distortion(Jacobian(*(part * factor for part in self.jacobian)))

    @property
    def scale_grnd(self) -> Array:
        """The surveyor's combined factor: grid distance over ground distance."""
        return np.sqrt(self.scale_area) * self.height_factor

    @property
    def grnd_min(self) -> Array:
        return self.scale_min * self.height_factor

    @property
    def grnd_max(self) -> Array:
        return self.scale_max * self.height_factor

    @cached_property
    def scale_mer(self) -> Array:
        return _length(self.jacobian.xn, self.jacobian.yn)

    @cached_property
    def scale_par(self) -> Array:
        return _length(self.jacobian.xe, self.jacobian.ye)

    @cached_property
    def _halves(self) -> tuple[Array, Array]:
        """(a + b)/2 and (a − b)/2. The textbook's route through h, k and θ cancels on a conformal map."""
        xe, ye, xn, yn = self.jacobian
        turning, mirroring = _length(xe + yn, ye - xn) / 2, _length(xe - yn, ye + xn) / 2
        return np.maximum(turning, mirroring), np.minimum(turning, mirroring)

    @cached_property
    def _skew(self) -> Array:
        xe, ye, xn, yn = self.jacobian
        return xe * xn + ye * yn

    @cached_property
    def scale_max(self) -> Array:
        return self._halves[0] + self._halves[1]

    @cached_property
    def scale_min(self) -> Array:
        return self._halves[0] - self._halves[1]

    @cached_property
    def scale_area(self) -> Array:
        xe, ye, xn, yn = self.jacobian
        return np.abs(xe * yn - xn * ye)

    @cached_property
    def omega(self) -> Array:
        return np.degrees(2 * np.arcsin(self._halves[1] / self._halves[0]))

    @cached_property
    def theta(self) -> Array:
        return np.degrees(np.arctan2(self.scale_area, self._skew))

    @cached_property
    def converg(self) -> Array:
        return np.degrees(np.arctan2(-self.jacobian.xn, self.jacobian.yn)) + 0.0  # never −0

    @cached_property
    def principal_azimuth(self) -> Array:
        """The azimuth of the greatest scale in radians. Where the ellipse is a circle, it is north."""
        azimuth = np.arctan2(2 * self._skew, self.scale_mer**2 - self.scale_par**2) / 2
        return np.where(2 * self._halves[1] < _ROUND, 0.0, azimuth)

    @cached_property
    def azim_max(self) -> Array:
        # Rounding first keeps a hair west of north from being reported as 180°.
        degrees = np.round(np.degrees(self.principal_azimuth), 6) % 180
        return np.where(2 * self._halves[1] < _ROUND, np.nan, degrees)

    @property
    def spread(self) -> float:
        """The most by which the scale depends on the direction, at any of its points."""
        return float(np.fmax.reduce(2 * self["_halves"][1], initial=0))

    @property
    def error(self) -> Array:
        """The greatest departure of any length from its true value."""
        return np.maximum(np.abs(self.scale_max - 1), np.abs(self.scale_min - 1))


def distortion(
    forward: PointMap, ellipsoid: Ellipsoid, lon: Any, lat: Any, detail: float = math.inf, tolerance: float = 0.0
) -> Distortion:
    """Measure `forward`, which maps degrees on `ellipsoid` to metres east and north."""
    return Distortion(jacobian(forward, ellipsoid, lon, lat, detail, tolerance))


def _length(x: Array, y: Array) -> Array:
    return np.sqrt(x * x + y * y)  # several times faster than hypot, and scales never overflow
