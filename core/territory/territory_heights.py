"""The heights of a territory: its voids filled, a surface through its vertices, and its trend surface."""

from __future__ import annotations

import math

import numpy as np

from ..angles import wrap
from ..arrays import Array
from ..errors import LabError
from ..ground.surfaces import ScatteredHeights, Surface
from ..projections.gauss_sphere import turn
from ..text import tr
from .points import Points
from .territory import Territory

_MOST_VOID = 0.05


def without_voids(territory: Territory, name: str) -> tuple[Territory, str]:
    """The territory with small voids filled from the heights around them, and a warning if it had any."""
    void = max(
        float(np.average(np.isnan(np.asarray(sample.heights)), weights=sample.weights))
        for sample in (territory.inside, territory.unweighted)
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
    """A surface through the heights of the vertices. Within polygons it follows their best-fitting plane."""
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


def on_trend_surface(territory: Territory, degree: int) -> Territory:
    """The territory with its heights replaced by a polynomial of this degree, fitted by least squares."""
    lon, lat, radius = territory.cap

    def terms(points: Points) -> Array:
        lam, phi = turn(np.radians(points.lon - lon), np.radians(points.lat), math.radians(lat))
        south, east = np.cos(phi) * np.array([np.cos(lam), np.sin(lam)]) / radius
        powers = ((power, total - power) for total in range(degree + 1) for power in range(total + 1))
        return np.column_stack([south**of_south * east**of_east for of_south, of_east in powers])

    known = territory.unweighted
    factors = np.linalg.lstsq(terms(known), np.asarray(known.heights), rcond=1e-3)[0]
    return territory.with_heights(lambda points: np.concatenate([terms(batch) @ factors for batch in points.batches()]))
