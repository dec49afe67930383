"""The measures of distortion, from a Jacobian."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Numbers, PointMap
from ..ellipsoid import Ellipsoid
from ..text import mark
from .jacobian import Jacobian, jacobian

#: The a − b below which Tissot's indicatrix is a circle, and has no direction.
CIRCULAR = 1e-7


@dataclass(frozen=True)
class Measure:
    """The description of a measure of distortion: its attribute field, its title and its precision."""

    field: str
    title: str
    #: The value where there is no distortion.
    neutral: float
    is_angle: bool = False
    #: The size below which a difference between two values is rounding noise.
    noise: float = 2e-9

    @property
    def least(self) -> float:
        """The lowest value that the measure can take."""
        return -180.0 if self.field == "converg" else 0.0

    @property
    def perceptible(self) -> float:
        """The smallest difference that a surveyor's instrument shows: 1 mm in a kilometre, along or across."""
        return math.degrees(1e-6) if self.is_angle else 2e-6 if self.field == "scale_area" else 1e-6


#: The measures, in the order of the options of the MEASURE parameter.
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
#: The only measure that needs heights.
COMBINED = BY_FIELD["scale_grnd"]
#: The fields that need no heights.
FIELDS = (*(field for field in BY_FIELD if field != COMBINED.field), "azim_max")
GROUND_FIELDS = ("scale_grnd", "grnd_min", "grnd_max")


class Distortion:
    """The measures of distortion at an array of points, indexed by field. Each is computed on first use."""

    def __init__(self, derivatives: Jacobian, height_factor: Array | None = None) -> None:
        """`height_factor` is the elevation factor (ellipsoid over ground distance), and NaN where it is unknown."""
        self.jacobian, self.height_factor = derivatives, height_factor

    @np.errstate(all="ignore")
    def __getitem__(self, field: str) -> Array:
        return getattr(self, field)

    def take(self, index: Array | int | slice | tuple[int | slice, ...]) -> Distortion:
        """The distortion at the points that `index` selects."""
        factor = None if self.height_factor is None else self.height_factor[index]
        return Distortion(Jacobian(*(part[index] for part in self.jacobian)), factor)

    def __add__(self, other: Distortion) -> Distortion:
        """The distortion at the points of this set, followed by those of `other`."""
        first, second = self.height_factor, other.height_factor
        factor = None if first is None or second is None else np.append(first, second)
        return Distortion(Jacobian(*map(np.append, self.jacobian, other.jacobian)), factor)

    @property
    def on_ground(self) -> Distortion:
        """The distortion against the ground, or against the ellipsoid if there are no heights."""
        factor = self.height_factor
        return self if factor is None else Distortion(Jacobian(*(part * factor for part in self.jacobian)))

    @property
    def scale_grnd(self) -> Array:
        """The surveyor's combined factor: grid distance over ground distance."""
        return np.sqrt(self.scale_area) * self.height_factor

    @property
    def grnd_min(self) -> Array:
        """The minimum scale against the ground."""
        return self.scale_min * self.height_factor

    @property
    def grnd_max(self) -> Array:
        """The maximum scale against the ground."""
        return self.scale_max * self.height_factor

    @cached_property
    def scale_mer(self) -> Array:
        """The scale h along the meridian."""
        return _length(self.jacobian.xn, self.jacobian.yn)

    @cached_property
    def scale_par(self) -> Array:
        """The scale k along the parallel."""
        return _length(self.jacobian.xe, self.jacobian.ye)

    @cached_property
    def _halves(self) -> tuple[Array, Array]:
        """The values (a + b)/2 and (a − b)/2. The textbook's route through h, k and θ cancels on a conformal map."""
        xe, ye, xn, yn = self.jacobian
        rotating, mirroring = _length(xe + yn, ye - xn) / 2, _length(xe - yn, ye + xn) / 2
        return np.maximum(rotating, mirroring), np.minimum(rotating, mirroring)

    @cached_property
    def _skew(self) -> Array:
        xe, ye, xn, yn = self.jacobian
        return xe * xn + ye * yn

    @cached_property
    def scale_max(self) -> Array:
        """The maximum scale a, the semi-major axis of Tissot's indicatrix."""
        return self._halves[0] + self._halves[1]

    @cached_property
    def scale_min(self) -> Array:
        """The minimum scale b, the semi-minor axis of Tissot's indicatrix."""
        return self._halves[0] - self._halves[1]

    @cached_property
    def scale_area(self) -> Array:
        """The area scale s = a · b."""
        xe, ye, xn, yn = self.jacobian
        return np.abs(xe * yn - xn * ye)

    @cached_property
    def omega(self) -> Array:
        """The maximum angular distortion ω, in degrees."""
        return np.degrees(2 * np.arcsin(self._halves[1] / self._halves[0]))

    @cached_property
    def theta(self) -> Array:
        """The angle θ between the meridian and the parallel on the map, in degrees."""
        return np.degrees(np.arctan2(self.scale_area, self._skew))

    @cached_property
    def converg(self) -> Array:
        """The meridian convergence γ in degrees, positive where grid north is east of true north."""
        return np.degrees(np.arctan2(-self.jacobian.xn, self.jacobian.yn)) + 0.0  # never −0

    @cached_property
    def principal_azimuth(self) -> Array:
        """The azimuth of the maximum scale in radians. Where the ellipse is a circle, it is north."""
        azimuth = np.arctan2(2 * self._skew, self.scale_mer**2 - self.scale_par**2) / 2
        return np.where(2 * self._halves[1] < CIRCULAR, 0.0, azimuth)

    @cached_property
    def azim_max(self) -> Array:
        """The azimuth of the maximum scale, from 0° to under 180°. It is NaN where the ellipse is a circle."""
        # Rounding first keeps a hair west of north from being reported as 180°.
        degrees = np.round(np.degrees(self.principal_azimuth), 6) % 180
        return np.where(2 * self._halves[1] < CIRCULAR, np.nan, degrees)

    @property
    def spread(self) -> float:
        """The maximum of a − b over the points, which is how much the scale depends on the direction."""
        return float(np.fmax.reduce(2 * self["_halves"][1], initial=0))

    @property
    def error(self) -> Array:
        """The maximum scale error at each point, in any direction."""
        return np.maximum(np.abs(self.scale_max - 1), np.abs(self.scale_min - 1))


def distortion(
    forward: PointMap,
    ellipsoid: Ellipsoid,
    lon: Numbers,
    lat: Numbers,
    detail: float = math.inf,
    tolerance: float = 0.0,
) -> Distortion:
    """Measure `forward`, which maps degrees on `ellipsoid` to metres east and north."""
    return Distortion(jacobian(forward, ellipsoid, lon, lat, detail, tolerance))


def _length(x: Array, y: Array) -> Array:
    return np.sqrt(x * x + y * y)  # several times faster than hypot, and scales never overflow
