"""Tissot's indicatrices over a scene."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...arrays import Array, as_complex
from ...distortion.attributes import attribute_columns
from ...distortion.indicatrix import LEAST_AXIS, Ellipses, automatic_exaggeration, unit_circle
from ...distortion.measures import DEFAULT_MEASURE, FIELDS, GROUND_FIELDS, Measure
from ...distortion.summary import Summary
from ...progress import Progress, unwatched
from ...text import format_number, tr
from ..compat.qgis_versions import make_fields
from ..geometry.shapes import multi_line, polygons
from ..layers.tables import Table, rows_of
from ..scene.scene import Scene

MAX_ELLIPSES = 100_000
VERTICES = 144  # the polygon's area is within 0.04% of the ellipse's
_FLAT = 1e-6  # b / a of an ellipse that has collapsed into a line, as on the rim of an orthographic map
_ALIKE = 10  # ellipses look alike if they could be exaggerated this many times more
_GROUP = 1000


@dataclass(frozen=True)
class IndicatrixSizes:
    """The spacing in degrees, the radius in metres on the ground, and the exaggeration.

    None leaves one to be chosen.
    """

    spacing: float | None = None
    radius: float | None = None
    exaggeration: float | None = 1.0

    @property
    def title(self) -> str:
        """A name for the layer, which states the exaggeration in the legend."""
        if self.exaggeration in (1, None):
            return tr("Indicatrices")
        return tr("Indicatrices, exaggerated {factor}×").format(factor=format_number(self.exaggeration or 1))


class Indicatrices:
    """Ellipses at some places. A subclass finds the places, and the radius that suits them."""

    spacing: float | None = None
    radius = 0.0

    def __init__(self, scene: Scene, lon: Array, lat: Array, centres: Array) -> None:
        """Places that are off the map, at a singular point or without a height are left out."""
        self.scene, self.exaggeration = scene, 1.0
        self.lon, self.lat, self.centres = lon, lat, centres
        #: The number of each ellipse among the places that were given.
        self.numbers = np.arange(len(lon))
        self.measured = scene.measure(lon, lat)
        same = scene.study is scene.canvas
        self._drawn = self.measured if same else scene.canvas.measure(*scene.shift.there(lon, lat))
        with np.errstate(invalid="ignore"):
            roundness = np.minimum(
                *(
                    distortion["scale_min"] / distortion["scale_max"]
                    for distortion in (self.measured.on_ground, self._drawn)
                )
            )
            self._keep((roundness > _FLAT) & np.isfinite(centres))

    def __len__(self) -> int:
        return len(self.lon)

    @property
    def sizes(self) -> IndicatrixSizes:
        return IndicatrixSizes(self.spacing, self.radius, self.exaggeration)

    @cached_property
    def ellipses(self) -> Ellipses:
        return Ellipses.of(self.measured.on_ground, self._drawn.jacobian, self.exaggeration)

    @property
    def remark(self) -> str:
        """A sentence on ellipses that are missing or untrue, or else an empty text."""
        stopped = int((self.ellipses.minor == LEAST_AXIS).sum()) if self.exaggeration != 1 else 0
        text = tr("Ellipses whose exaggerated axis was stopped at {least}: {count}. Choose a smaller exaggeration.")
        return text.format(least=LEAST_AXIS, count=stopped) if stopped else ""

    @property
    def automatic_exaggeration(self) -> float:
        return automatic_exaggeration(self.measured.on_ground["error"]) if len(self) else 1.0

    @property
    def look_alike(self) -> bool:
        """True if the ellipses need far more exaggeration than they have to be told apart."""
        return self.automatic_exaggeration >= _ALIKE * self.exaggeration

    @property
    def suggested_measure(self) -> Measure:
        """The measure that says most about the map at these places."""
        if not len(self):
            return DEFAULT_MEASURE
        return Summary(self.measured, np.ones(len(self)), self.scene.study.kind).suggested_measure

    def table(self, progress: Progress = unwatched, vertices: int = VERTICES) -> Table:
        return self.with_measures(chain.from_iterable(map(polygons, self._outlines(unit_circle(vertices), progress))))

    def axes(self, progress: Progress = unwatched) -> Table:
        """A table of the principal axes: for each ellipse, its major axis and then its minor one."""
        ends = chain.from_iterable(self._outlines(np.array([-1, 1, -1j, 1j]), progress))
        scales = rows_of([self.lon, self.lat, self.measured["scale_max"], self.measured["scale_min"]])
        rows = (
            (multi_line([points[2 * number : 2 * number + 2]]), (lon, lat, axis, both[number]))
            for points, (lon, lat, *both) in zip(ends, scales)
            for number, axis in enumerate(("max", "min"))
        )
        return Table(make_fields(lon=float, lat=float, axis=str, scale=float), QgsWkbTypes.Type.MultiLineString, rows)

    def references(self, vertices: int = VERTICES) -> Table:
        """The circles that the ellipses would be without distortion."""
        rings = self.on_map(slice(None), np.tile(self.radius * unit_circle(vertices), (len(self), 1)))
        rows = zip(polygons(rings), rows_of([self.lon, self.lat]))
        return Table(make_fields(lon=float, lat=float), QgsWkbTypes.Type.Polygon, rows)

    def on_map(self, part: slice | Array, offsets: Array) -> Array:
        """The map coordinates of offsets from some of the centres, given in metres east and north, a row for each."""
        return self.centres[part, None] + as_complex(*self.scene.canvas.from_metres(offsets.real, offsets.imag))

    def _outlines(self, shape: Array, progress: Progress) -> Iterator[Array]:
        """Yields the images of `shape` on the map in groups, with a row for each ellipse."""
        for start in range(0, len(self), _GROUP):
            progress(start / len(self))
            part = slice(start, start + _GROUP)
            yield self.on_map(part, self.radius * self.ellipses.take(part).stretch(shape))

    def with_measures(
        self, shapes: Iterator[QgsGeometry], wkb_type: QgsWkbTypes.Type = QgsWkbTypes.Type.Polygon
    ) -> Table:
        names = (*FIELDS, *GROUND_FIELDS) if self.scene.ground else FIELDS
        columns = [self.lon, self.lat, *attribute_columns(self.measured, names)]
        parts = (rows_of([column[at : at + _GROUP] for column in columns]) for at in range(0, len(self), _GROUP))
        rows = zip(shapes, (row for part in parts for row in part))
        return Table(make_fields(**dict.fromkeys(("lon", "lat", *names), float)), wkb_type, rows)

    def _keep(self, flags: Array) -> None:
        self.lon, self.lat, self.centres = self.lon[flags], self.lat[flags], self.centres[flags]
        self.numbers, self.measured, self._drawn = (
            self.numbers[flags],
            self.measured.take(flags),
            self._drawn.take(flags),
        )
        vars(self).pop("ellipses", None)
