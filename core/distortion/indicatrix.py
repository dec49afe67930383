"""The shapes of Tissot's indicatrices. Offsets on the map are complex, east + i·north, in metres."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..numbers import round_down
from .jacobian import Jacobian
from .measures import DEFAULT_MEASURE, Distortion

LEAST_AXIS = 0.05
_VISIBLE = 0.08  # a departure from 1 that the eye sees without help
_SHOWN = 0.5  # the departure to which a smaller one is exaggerated
_OUTLYING = 1.8  # the greatest departure may be this many times the usual one, and still keep a shape
_FILL = 0.4  # of the way to the next ellipse
_ROUND_RADII = np.array([1, 1.5, 2, 2.5, 3, 4, 5, 6, 8])


def unit_circle(vertices: int) -> Array:
    """The unit circle as a closed ring. With a multiple of four vertices, the ends of both axes are among them."""
    ring = np.exp(2j * np.pi * np.arange(vertices) / vertices)
    return np.append(ring, ring[0])


def heading(derivatives: Jacobian, azimuth: Array | float) -> Array:
    """The displacement on the map for a step of one metre along `azimuth`, which is in radians."""
    xe, ye, xn, yn = derivatives
    return (xe + 1j * ye) * np.sin(azimuth) + (xn + 1j * yn) * np.cos(azimuth)


@dataclass(frozen=True, eq=False)
class Ellipses:
    """Tissot's ellipses: the semi-axes for a radius of 1, and the direction on the map of the maximum scale."""

    major: Array
    minor: Array
    direction: Array

    @classmethod
    def of(cls, measured: Distortion, drawn_with: Jacobian, exaggeration: float = 1.0) -> Ellipses:
        """The ellipses of `measured`, rotated to lie on the map whose derivatives are `drawn_with`."""
        major, minor = measured["scale_max"], measured["scale_min"]
        if exaggeration != 1:
            major, minor = (np.maximum(1 + exaggeration * (axis - 1), LEAST_AXIS) for axis in (major, minor))
        direction = heading(drawn_with, measured["principal_azimuth"])
        return cls(major, minor, direction / np.abs(direction))

    def take(self, index: Array | slice) -> Ellipses:
        return Ellipses(self.major[index], self.minor[index], self.direction[index])

    def around_circles(self) -> Ellipses:
        """The ellipses, widened where necessary to hold the unit circle."""
        return Ellipses(np.maximum(self.major, 1), np.maximum(self.minor, 1), self.direction)

    def stretch(self, shape: Array) -> Array:
        """The points of `shape` as each ellipse distorts them, a row per ellipse. The real axis is the major one."""
        stretched = self.major[:, None] * shape.real + 1j * self.minor[:, None] * shape.imag
        return self.direction[:, None] * stretched

    def room(self, step: Array) -> Array:
        """The radius at which each ellipse would reach as far as `step`."""
        along = step / self.direction
        return np.hypot(along.real / self.major, along.imag / self.minor)


def fitting_radius(ellipses: Ellipses, *steps: Array) -> float:
    """A round radius at which nearly all ellipses clear their neighbours, which are `steps` away."""
    return round_radius(_FILL * float(np.quantile(np.min([ellipses.room(step) for step in steps], axis=0), 0.1)))


def round_radius(radius: float) -> float:
    """The largest round number that does not exceed `radius`."""
    decade = 10.0 ** np.floor(np.log10(radius))
    return float(_ROUND_RADII[_ROUND_RADII * decade <= radius * (1 + 1e-9)][-1] * decade)


def automatic_exaggeration(errors: Array, usual: float | None = None) -> float:
    """A round factor that makes these scale errors visible. It is 1 if they already are, or cannot be measured.

    The `usual` factor is kept while it still suits.
    """
    bulk, greatest = np.nanquantile(errors, [0.95, 1]).tolist()
    departure = max(bulk, greatest / _OUTLYING)
    if departure >= _VISIBLE or departure < DEFAULT_MEASURE.perceptible:
        return 1.0
    ideal = round_down(_SHOWN / departure)
    return usual if usual and 0.35 * ideal <= usual <= 2.1 * ideal and keeps_shape(greatest, usual) else ideal


def keeps_shape(errors: Array | float, exaggeration: float) -> Array:
    """True where an exaggerated ellipse neither vanishes nor doubles."""
    return np.less(exaggeration * errors, 1 - LEAST_AXIS)
