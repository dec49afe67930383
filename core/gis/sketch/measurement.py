"""A line or a polygon that was clicked on the map, measured as `reduce` measures a feature."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry

from ...arrays import Array, as_complex
from ...progress import Progress, unwatched
from ...reduction.chords import Directions
from ...reduction.features import Profile, ReducedSizes
from ...reduction.ground_lengths import EllipsoidalHeights
from ...text import mark, tr
from ..datum_shifts.routes import Route
from ..geometry.shapes import Shapes, line, polygon
from ..ground.ground import Ground
from ..ground.rasters import HeightRaster
from ..projectors.base_projector import Projector
from ..reduction.reducing import has_grid, is_invalid_polygon, reduce_shapes

_PROFILE_POINTS = 240

POINT_OFF_MAP = mark("A point is off the map.")
CROSSES_ITSELF = mark("The outline crosses itself, so its area is wrong.")
NO_GRID = mark("The CRS under study is geographic, and has no grid.")
PARTLY_NO_HEIGHT = mark("Part of it has no height.")


@dataclass(frozen=True)
class Measurement:
    """The figures of a sketch, as single numbers in metres and radians, with NaN for what is unknown."""

    lengths: ReducedSizes
    areas: ReducedSizes
    #: The directions of the edge that was drawn last.
    directions: Directions
    profile: Profile | None
    #: The reason why a figure is missing or doubtful.
    remark: str
    #: The length of the straight lines, if a geodesic crosses the map's cut so that the grid has no figures.
    detour: float = math.nan


@dataclass(frozen=True, eq=False)
class Sketch:
    """A line or a polygon that was clicked on a map in the CRS `canvas`, to be measured in the CRS `study`."""

    #: The clicked points, of which there are two or more, as x + iy in `canvas`.
    points: tuple[complex, ...]
    is_polygon: bool
    canvas: Projector
    study: Projector
    ground: Ground | None
    context: QgsCoordinateTransformContext

    @property
    def is_closed(self) -> bool:
        return self.is_polygon and len(self.points) > 2

    @property
    def vertices(self) -> Array:
        """The points, with the first one again if they make a polygon."""
        return np.array([*self.points, self.points[0]] if self.is_closed else self.points)

    @property
    def geometry(self) -> QgsGeometry:
        return (polygon if self.is_closed else line)(self.vertices)

    def measure(self, progress: Progress = unwatched) -> Measurement:
        geometry = self.geometry
        shapes, last = Shapes([geometry]), len(self.points) - 2
        places = Route(self.canvas, self.study, self.context)(shapes.x, shapes.y)
        terrain = EllipsoidalHeights(self.ground.heights, self.ground.cell) if self.ground else None
        reduced = reduce_shapes(shapes, 1, places, self.canvas, self.study, terrain, progress)
        lengths, areas = (ReducedSizes(*(column[0] for column in sizes)) for sizes in (reduced.lengths, reduced.areas))
        if math.isnan(lengths.ellipsoid):
            return Measurement(lengths, areas, Directions(*np.full(6, np.nan)), None, tr(POINT_OFF_MAP))
        detour = self._straight_length(*places) if reduced.is_cut[0] else math.nan
        remarks = {
            tr(CROSSES_ITSELF): is_invalid_polygon(geometry),
            tr(NO_GRID): not has_grid(self.study),
            tr("It crosses the cut or the edge of the map under study."): has_grid(self.study)
            and math.isnan(lengths.grid)
            and math.isnan(detour),
            tr(PARTLY_NO_HEIGHT): self.ground and math.isnan(lengths.ground),
        }
        directions = Directions(*(column[last] for column in reduced.directions))
        remark = " ".join(text for text, is_so in remarks.items() if is_so)
        return Measurement(lengths, areas, directions, reduced.profile(_PROFILE_POINTS), remark, detour)

    def _straight_length(self, lon: Array, lat: Array) -> float:
        return float(np.abs(np.diff(as_complex(*self.study.forward(lon, lat)))).sum())

    def reopened(self) -> Sketch:
        """A copy of the sketch with its rasters opened afresh, for use on another thread."""
        if self.ground is None:
            return self
        dem, geoid = self.ground.dem, self.ground.conversion.geoid
        surface = HeightRaster(dem.source, tr("DEM"), abs(dem.unit)) if dem else self.ground.surface
        conversion = replace(self.ground.conversion, geoid=HeightRaster(geoid.source, tr("Geoid")) if geoid else None)
        return replace(self, ground=Ground(surface, conversion))
