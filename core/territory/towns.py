"""The towns of a territory."""

from __future__ import annotations

from typing import NamedTuple

from .points import Points


class Towns(NamedTuple):
    """Towns on which a CRS is judged. A design is not fitted to them."""

    points: Points
    #: True if the weights of the points are populations.
    have_population: bool
    #: The number of towns that are not in the territory's polygons.
    outside: int = 0
