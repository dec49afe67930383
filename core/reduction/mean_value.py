"""Heights inside polygons from those of their vertices, by mean value coordinates.

Mean value coordinates keep a plane exactly, run linearly along each edge, and allow holes (Hormann and Floater, 2006).
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Pair, as_complex
from ..progress import Progress
from .edges import Rings, counted_in_blocks
from .whole_turns import EdgeLines

_ON_EDGE = 1e-12  # radians from straight, below which an edge is taken to pass through the point


class MeanValueHeights:
    """The heights inside polygons, interpolated from their vertices by mean value coordinates."""

    def __init__(self, rings: Rings, lines: EdgeLines, heights: Array, senses: Array, east: Pair) -> None:
        """Prepares the polygons. `senses` is 1 for a ring that has the inside on its left, and otherwise −1.

        `east` has the degrees from the first vertex of its polygon to the start and to the end of each edge.
        """
        edges, polygon = rings.edges, rings.polygon[rings.ring]
        self._first, self._senses = rings.first[rings.outer], senses[rings.ring]
        self._lat_0, self._goes_round = lines.lat1[edges[self._first]], np.bincount(polygon, lines.is_turn[edges]) > 0
        self._starts = self._on_plane(polygon, east[0], lines.lat1[edges])
        self._ends = self._on_plane(polygon, east[1], lines.lat2[edges])
        self._heights = heights[rings.start], heights[rings.end]
        self._low, self._high = (
            extreme.reduceat(self._heights[0], self._first) for extreme in (np.minimum, np.maximum)
        )
        self._counts = np.where(self._high > self._low, np.bincount(polygon), 0)

    @np.errstate(invalid="ignore", divide="ignore")
    def at(self, polygon: Array, east: Array, lat: Array, progress: Progress) -> Array:
        """The heights at points of these polygons, given in degrees `east` of each polygon's first vertex."""
        points, (weighted, weights) = self._on_plane(polygon, east, lat), np.zeros((2, lat.size))
        for point, rank in counted_in_blocks(self._counts[polygon]):
            progress(0)
            edge = self._first[polygon[point]] + rank
            to_start, to_end = self._starts[edge] - points[point], self._ends[edge] - points[point]
            near, far = np.abs(to_start), np.abs(to_end)
            turn = to_start.conj() * to_end / (near * far)
            sine = np.copysign(np.maximum(np.abs(turn.imag), _ON_EDGE), turn.imag)
            half_tangent = self._senses[edge] * np.where(
                turn.real > 0, turn.imag / (1 + turn.real), (1 - turn.real) / sine
            )
            first, second = half_tangent / near, half_tangent / far
            weighted += np.bincount(point, first * self._heights[0][edge] + second * self._heights[1][edge], lat.size)
            weights += np.bincount(point, first + second, lat.size)
        heights, low, high = weighted / weights, self._low[polygon], self._high[polygon]
        return np.clip(np.where(np.isnan(heights), (low + high) / 2, heights), low, high)

    @np.errstate(invalid="ignore", divide="ignore")
    def _on_plane(self, polygon: Array, east: Array, lat: Array) -> Array:
        """The points in a stereographic projection about their polygon's first vertex, clear of any cut.

        A whole turn would have no length there, so a polygon with one stays in longitude and latitude.
        """
        lam, phi, phi_0 = np.radians(east), np.radians(lat), np.radians(self._lat_0[polygon])
        sag = 2 * np.cos(phi) * np.sin(lam / 2) ** 2
        offsets = as_complex(np.cos(phi) * np.sin(lam), np.sin(phi - phi_0) + np.sin(phi_0) * sag)
        points = offsets / (1 + np.cos(phi - phi_0) - np.cos(phi_0) * sag)
        return np.where(self._goes_round[polygon], as_complex(lam, phi), points)
