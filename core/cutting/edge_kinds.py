"""What runs between two vertices of a layer: a straight line in its plane, a geodesic or a rhumb line."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..angles import wrap
from ..arrays import Array, as_complex, counted
from ..ellipsoid import Ellipsoid
from ..options import Option
from ..reduction.geodesics import GeodesicLines
from ..text import mark

_WHOLE_TURN = 360 - 1e-6  # degrees. So long an edge is the parallel, unless the line merely passes the seam there
_LEVEL = 1e-9  # of isometric latitude, below which a rhumb line is a parallel


class EdgeKind(Option):
    """The options of EDGES."""

    STRAIGHT = 0, mark("Straight lines in the layer's CRS")
    GEODESIC = 1, mark("Geodesics (great circles)")
    RHUMB = 2, mark("Rhumb lines")


class SourcePlane(NamedTuple):
    """The plane that a layer's vertices are in. For geodesics and rhumb lines, it is longitude and latitude."""

    kind: EdgeKind
    ellipsoid: Ellipsoid
    #: The degrees of arc in one of its units, roughly.
    degrees: float = 1.0
    #: The step in x that leads once round the globe, or 0 if there is none.
    period: float = 360.0

    def curves(self, start: Array, end: Array) -> Straights:
        """The edges between pairs of complex points."""
        kinds = {EdgeKind.STRAIGHT: Straights, EdgeKind.GEODESIC: _GeodesicCurves, EdgeKind.RHUMB: _RhumbCurves}
        return kinds[self.kind](self, start, end)


class Straights:
    """Straight edges, which the other kinds extend."""

    def __init__(self, plane: SourcePlane, start: Array, end: Array) -> None:
        self._plane, self.start, self.end = plane, start, end
        #: The change of x and y along each edge, the way that it goes round the globe.
        self.span = end - start

    @property
    def degrees(self) -> Array:
        """The length of each edge in degrees of arc, or more."""
        return np.abs(self.span) * self._plane.degrees

    def at(self, edges: Array, shares: Array) -> Array:
        """Points along the edges. A neighbour that has the edge reversed gets the same ones, to the last bit."""
        return self.start[edges] * (1 - shares) + self.end[edges] * shares

    def plane_ring(self) -> Array:
        """The ring that the edges form, as a polygon in the plane."""
        return np.append(self.start, self.end[-1:])


def passes_seam(start: Array, end: Array) -> Array:
    """Flags the edges that run against a neighbour. From 180° to −180°, such an edge only changes its notation."""
    east = (end - start).real
    is_against = (
        (east[1:] * east[:-1] < 0) & (start[1:] == end[:-1]) & ((np.abs(east) < 180)[1:] | (np.abs(east) < 180)[:-1])
    )
    return np.append(is_against, False)[: len(east)] | np.append(False, is_against)[: len(east)]


class _GlobeCurves(Straights):
    """Edges in longitude and latitude that take the short way round the globe."""

    def __init__(self, plane: SourcePlane, start: Array, end: Array) -> None:
        super().__init__(plane, start, end)
        self._is_straight = (np.abs(self.span.real) >= _WHOLE_TURN) & ~passes_seam(start, end)
        self._is_straight |= (np.abs(start.imag) == 90) & (start.imag == end.imag)
        self.span = np.where(self._is_straight, self.span, as_complex(wrap(self.span.real), self.span.imag))

    def at(self, edges: Array, shares: Array) -> Array:
        return np.where(self._is_straight[edges], super().at(edges, shares), self._on_curves(edges, shares))

    def plane_ring(self) -> Array:
        """The ring with its longitudes unwrapped. One that goes round the globe is closed over the nearer pole."""
        counts = np.ceil(np.nan_to_num(self.degrees)).astype(int) + 1
        edges, rank = counted(counts)
        unwrapped = self.start[0].real + np.cumsum(self.span.real) - self.span.real
        ring = self.at(edges, rank / counts[edges]) + (unwrapped - self.start.real)[edges]
        last = complex(unwrapped[-1] + self.span[-1].real, ring[0].imag)
        if abs(last - ring[0]) < 180:
            return np.append(ring, ring[0])
        pole = 1j * np.copysign(90, (self.start.imag + self.end.imag) @ self.span.real * (last - ring[0]).real)
        return np.append(ring, [last, last.real + pole, ring[0].real + pole, ring[0]])

    def _on_curves(self, edges: Array, shares: Array) -> Array:
        raise NotImplementedError


class _GeodesicCurves(_GlobeCurves):
    def __init__(self, plane: SourcePlane, start: Array, end: Array) -> None:
        super().__init__(plane, start, end)
        self._lines = GeodesicLines(plane.ellipsoid, wrap(start.real), start.imag, wrap(end.real), end.imag)

    def _on_curves(self, edges: Array, shares: Array) -> Array:
        along = self._lines.at(edges, shares)
        return as_complex(self.start.real[edges] + along.east, along.lat)


class _RhumbCurves(_GlobeCurves):
    @np.errstate(all="ignore")
    def _on_curves(self, edges: Array, shares: Array) -> Array:
        start, span = self.start[edges], self.span[edges]
        lats = start.imag + span.imag * np.array([0 * shares, shares, 0 * shares + 1])
        first, here, last = self._plane.ellipsoid.isometric_latitude(np.radians(lats))
        east = np.where(np.abs(last - first) > _LEVEL, (here - first) / (last - first), shares)
        # The only rhumb lines that reach a pole are the meridians.
        east = np.where(np.abs(start.imag) == 90, 1.0, np.where(np.abs(self.end.imag[edges]) == 90, 0.0, east))
        return as_complex(start.real + span.real * east, lats[1])
