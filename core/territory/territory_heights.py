"""A territory on the ground."""

from __future__ import annotations

import numpy as np

from ..angles import wrap
from ..arrays import Array
from ..errors import LabError
from ..ground.surfaces import ScatteredHeights, Surface
from ..text import tr
from .territory import Points, Territory

_MOST_VOID = 0.05


def without_voids(territory: Territory, name: str) -> tuple[Territory, str]:
    """A small part that has no heights takes those around it, and then there is a warning."""
    void = max(
        float(np.average(np.isnan(np.asarray(each.heights)), weights=each.weights))
        for each in (territory.inside, territory.unweighted)
    )
    if void > _MOST_VOID:
        text = tr("{name} leaves {share}% of the territory without a height, and the limit is 5%.")
        raise LabError(text.format(name=name, share=f"{100 * void:.3g}"))
    known = territory.unweighted

    def filled(points: Points) -> Array:
        heights = np.array(points.heights)
        gaps = np.isnan(heights)
        if gaps.any():
            around = ScatteredHeights(known.lon, known.lat, np.asarray(known.heights))
            heights[gaps] = around(points.lon[gaps], points.lat[gaps])
        return heights

    text = tr("{name} leaves {share}% of the territory without a height. That part takes the heights around it.")
    return territory.with_heights(filled), text.format(name=name, share=f"{100 * void:.2g}") if void else ""


def surface_of_vertices(territory: Territory) -> Surface:
    """Between the heights of its edge. Within polygons, the plane that fits them best is kept whole."""
    edge = territory.edge
    heights = np.asarray(edge.heights)
    known = np.isfinite(heights)
    if not known.any():
        raise LabError(tr("No vertex of the territory has a plausible Z."))
    if not territory.has_area or not np.ptp(heights[known]):
        return ScatteredHeights(edge.lon, edge.lat, heights)

    def terms(lon: Array, lat: Array) -> Array:
        return np.stack([1 + 0 * lon, wrap(lon - territory.box.middle[0]), lat - territory.box.middle[1]], axis=-1)

    plane = np.linalg.lstsq(terms(edge.lon[known], edge.lat[known]), heights[known], rcond=None)[0]
    rest = ScatteredHeights(edge.lon, edge.lat, heights - terms(edge.lon, edge.lat) @ plane)
    return lambda lon, lat: terms(lon, lat) @ plane + rest(lon, lat)
