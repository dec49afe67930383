"""The constant n of a cone and the parallels on which it is true to scale, which the textbooks start from."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..angles import format_angle
from ..ellipsoid import Ellipsoid
from ..solvers import bisect
from ..text import mark, tr
from .cone import Cone, ConformalCone
from .conic import Conic
from .krovak import Krovak

TRUE_ON_TWO = mark("n = {n}, true on {first} and {second}")
TRUE_ON_ONE = mark("n = {n}, true on {first}")
TRUE_ON_NONE = mark("n = {n}, true on no parallel")
_NEAR_POLE = math.pi / 2 - 1e-9


class ConeConstants(NamedTuple):
    """The ratio n of an angle at the apex to a difference of longitude, and the true parallels in degrees."""

    n: float
    true_parallels: tuple[float, ...]
    #: True if the latitudes are cartographic, about the pole of an oblique cone.
    is_oblique: bool = False

    @classmethod
    def of_conic(cls, conic: Conic, scale: float = 1.0) -> ConeConstants:
        """The constants of a normal cone, multiplied by `scale`. A cone with its apex in the south has n < 0."""
        side = math.copysign(1, sum(conic.parallels))
        return cls(side * conic.cone.n, _true_parallels(conic.cone, scale, side))

    @classmethod
    def of_krovak(cls, krovak: Krovak) -> ConeConstants:
        """The constants of Křovák's cone, which is true against the Gauss sphere."""
        phi = math.radians(abs(krovak.parallel))
        cone = ConformalCone(Ellipsoid(krovak.sphere.radius), phi, phi)
        return cls(krovak.n, _true_parallels(cone, krovak.scale, math.copysign(1, krovak.n)), is_oblique=True)

    @property
    def text(self) -> str:
        names = [
            f"Š\u00a0{format_angle(lat, None, 0)}" if self.is_oblique else format_angle(round(lat * 60) / 60, "lat")
            for lat in self.true_parallels
        ]
        template = (TRUE_ON_NONE, TRUE_ON_ONE, TRUE_ON_TWO)[len(names)]
        return tr(template).format(n=f"{self.n:.6f}".replace("-", "−"), **dict(zip(("first", "second"), names)))


def _true_parallels(cone: Cone, scale: float, side: float) -> tuple[float, ...]:
    """The latitudes where `scale` times k is 1, by bisection on each side of the least k."""

    def excess(phi: float) -> float:
        return scale * float(cone.parallel_scale(phi)) - 1

    if scale == 1:
        roots = {cone.phi1, cone.phi2}
    else:
        middle = cone.minimum_scale_latitude()
        ends = [end for end in (-_NEAR_POLE, _NEAR_POLE) if excess(middle) < 0 < excess(end)]
        roots = {bisect(excess, middle, end) for end in ends}
    return tuple(sorted(side * math.degrees(phi) for phi in roots))
