"""A territory on the ground."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable

import numpy as np

from ..arrays import Array
from ..design.territory import Points, Territory
from ..errors import LabError
from ..text import tr
from .surfaces import ScatteredHeights

_MOST_VOID = 0.05


def with_heights(territory: Territory, heights: Callable[[Array, Array], Array], name: str) -> tuple[Territory, float]:
    """Gives also the share of it that had no height, and takes those of the places around it."""
    parts = territory.edge, territory.inside
    found = [np.array(heights(each.lon, each.lat)) for each in parts]
    void = float(np.average(np.isnan(found[1]), weights=territory.inside.weights))
    if void > _MOST_VOID:
        text = tr("{name} leaves {share}% of the territory without a height, and the limit is 5%.")
        raise LabError(text.format(name=name, share=f"{100 * void:.3g}"))
    around = ScatteredHeights(territory.inside.lon, territory.inside.lat, found[1])

    def filled(points: Points, values: Array) -> Points:
        gaps = np.isnan(values)
        values[gaps] = around(points.lon[gaps], points.lat[gaps])
        return replace(points, heights=values)

    edge, inside = map(filled, parts, found)
    return Territory(edge, territory.joined, inside), void
