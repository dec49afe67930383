"""The conditions under which CRSs are judged and designed."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Values
from ..ellipsoid import Ellipsoid
from ..territory.points import Points
from ..territory.territory import Territory
from ..territory.towns import Towns

PPM = 1e-6
USUAL_TOLERANCE = 20 * PPM
_LEVEL = 1e-6  # metres


@dataclass(frozen=True)
class DesignArea:
    """A territory on an ellipsoid, with its height, its towns and the error that its lengths may have."""

    territory: Territory
    ellipsoid: Ellipsoid
    #: The ellipsoidal height at which the scale is to be true, in metres. On terrain it is the mean.
    height: float = 0.0
    #: The error that lengths may have, as a ratio.
    tolerance: float = USUAL_TOLERANCE
    towns: Towns | None = None

    @property
    def is_on_terrain(self) -> bool:
        return self.territory.inside.heights is not None

    @cached_property
    def relief(self) -> float:
        """The most by which the heights change the scale from one place to another."""
        heights = self.territory.dense.heights
        return 0.0 if heights is None else float(np.ptp(heights)) / self.ellipsoid.a

    def height_of(self, points: Points) -> Values:
        """The points' own ellipsoidal heights, or else the area's one height."""
        return self.height if points.heights is None else points.heights

    def on_terrain(self, territory: Territory) -> DesignArea:
        """The area with a territory that has heights. If they are all the same, it is an area of one height."""
        inside, samples = territory.inside, (territory.assessed, territory.edge, territory.terrain_nodes)
        limits = [pick(np.asarray(sample.heights)) for sample in samples if sample for pick in (np.min, np.max)]
        heights = np.asarray(inside.heights)
        if np.ptp(limits) < _LEVEL:
            level = replace(territory.with_heights(lambda _: None), further=None)
            return replace(self, territory=level, height=float(heights[0]))
        return replace(self, territory=territory, height=float(np.average(heights, weights=inside.weights)))
