"""What the exact change of ellipsoid does to angles. Elznic's (15) and (16) are the first terms of it.

Geodesics from the central point keep their lengths, and stay square to the circles about it (Gauss's lemma). So those
are the principal directions, and one step along such a circle, on each ellipsoid, gives the whole Jacobian.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array, PointMap, as_complex
from ..distortion.jacobian import Jacobian
from ..distortion.measures import Distortion
from ..ellipsoid import Ellipsoid

_STEP = 5e-5  # of the semi-major axis: rounding and truncation are both a few parts in 10¹²


def circle_tangent(ellipsoid: Ellipsoid, to_globe: PointMap, x: Array, y: Array, lon: Array, lat: Array) -> Array:
    """The step east + i·north at `lon`, `lat`, per metre across the radius at the polar coordinates `x`, `y`.

    It is a central difference.
    """
    step = _STEP * ellipsoid.a
    point, across = as_complex(x, y), 1j * step * np.exp(1j * np.arctan2(y, x))
    ends = np.array([point + across, point - across])
    end_lon, end_lat = to_globe(ends.real, ends.imag)
    lam, phi = np.radians(end_lon - lon), np.radians(end_lat)
    normal = ellipsoid.normal_radius(phi)
    radius, height = normal * np.cos(phi), normal * (1 - ellipsoid.e2) * np.sin(phi)
    outward, east, upward = (ahead - back for ahead, back in (radius * np.cos(lam), radius * np.sin(lam), height))
    return as_complex(east, upward * np.cos(np.radians(lat)) - outward * np.sin(np.radians(lat))) / (2 * step)


@np.errstate(all="ignore")
def deformation(old_tangent: Array, new_tangent: Array) -> Distortion:
    """The distortion of the map from the old ellipsoid to the new, given `circle_tangent` on each."""
    old, new = old_tangent / np.abs(old_tangent), new_tangent / np.abs(new_tangent)
    stretch = np.abs(new_tangent / old_tangent)
    east, north = (new * as_complex(stretch * part.real, part.imag) for part in (1 / old, 1j / old))
    return Distortion(Jacobian(east.real, east.imag, north.real, north.imag))
