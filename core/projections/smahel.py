"""Šmahel's nearly conformal projection (Aplikace matematiky 2, 1957)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..text import mark, tr
from .parameters import LAT_0, LON_0, SCALE
from .perspective import Perspective
from .projection import Method, Pipeline, register

# In terms of |1 − d|, the eye's distance from the surface, which is 0 near latitude 35.25°.
_NEAR_SURFACE = 2e-7  # about 0.001° of latitude: PROJ's chain is good only to millimetres
_ON_SURFACE = 1e-9  # the chain divides by zero, so the eye is moved off by this much


@register
@dataclass(frozen=True)
class Smahel(Perspective):
    """Šmahel's perspective projection, whose eye is at the depth 2√(MN) below the centre."""

    id = "smahel"
    title = mark("Šmahel projection")
    own_parameters = (LAT_0, LON_0, SCALE)

    def _eye_depth(self, east: Array, north: Array) -> float:
        return self._diameter

    @property
    def _diameter(self) -> float:
        return 2 * float(self.ellipsoid.mean_radius(math.radians(self.lat_0)))

    def _eye(self) -> Array:
        """The eye in the meridian plane, with the axes scaled so that the ellipsoid is the unit sphere."""
        sin0, cos0, r0, z0 = self._tangent_point()
        return np.array([r0 - self._diameter * cos0, z0 - self._diameter * sin0]) / self._axes

    @property
    def _axes(self) -> Array:
        return np.array([self.ellipsoid.a, self.ellipsoid.b])

    def label(self) -> str:
        return f"Smahel {self.lat_0:.6g}, {self.lon_0:.6g}"

    def caveat(self) -> str:
        if self.ellipsoid.f and abs(1 - math.hypot(*self._eye())) < _NEAR_SURFACE:
            return tr(
                "Within 0.001° of latitude 35.2493°, QGIS can transform Šmahel's projection only to a few "
                "millimetres. The coordinates written are exact. Move the centre's latitude by 0.1° to avoid this."
            )
        return ""

    def definition(self) -> Method | Pipeline:
        if not self.ellipsoid.f:
            return Method("stere", self.lon_0, {"lat_0": self.lat_0, "k": self.scale})
        sin0, cos0, _, _ = self._tangent_point()
        up, north = np.array([cos0, sin0]), np.array([-sin0, cos0])
        d = math.hypot(*self._eye())
        sight = -self._eye() / d
        if abs(1 - d) < _ON_SURFACE:
            d = 1 - _ON_SURFACE
        along, across = sight * self._axes, np.array([-sight[1], sight[0]]) * self._axes
        tilt = math.atan2(across @ up, along @ up)
        zoom = self.scale * self._diameter / math.hypot(along @ up, across @ up)
        shift = float(along @ north) * math.cos(tilt) + float(across @ north) * math.sin(tilt)
        stretch = float(across @ north) * math.cos(tilt) - float(along @ north) * math.sin(tilt)
        beta = math.degrees(math.atan2(sight[1], sight[0]))
        return Pipeline(
            (
                # To the reduced latitude, which is the latitude on the unit sphere.
                f"+proj=geoc +a=1 +es={self.ellipsoid.f!r}",
                # The perspective from the eye.
                f"+proj=stere +R=1 +lat_0={beta!r} +lon_0={self.lon_0!r} +k_0={math.sqrt(abs(1 - d) / (1 + d))!r}",
                "+inv +proj=stere +R=1 +lat_0=0",
                f"+proj={'gnom' if d < 1 else 'ortho'} +R={abs((1 - d) * (1 + d)) ** -0.5!r} +lat_0=0",
                # The picture tilted onto the tangent plane.
                "+inv +proj=gnom +R=1",
                f"+proj=gnom +R=1 +lat_0={math.degrees(tilt)!r}",
                f"+proj=affine +s11={zoom * self.ellipsoid.a!r} +s22={zoom * stretch!r} +yoff={zoom * shift!r}",
            )
        )
