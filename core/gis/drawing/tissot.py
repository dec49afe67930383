"""Tissot's indicatrices over a scene."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...angles import round_angle
from ...arrays import Array, as_complex
from ...distortion.indicatrix import LEAST_AXIS, Ellipses, fitting_radius, heading, telling_exaggeration, unit_circle
from ...distortion.measures import DEFAULT_MEASURE, FIELDS, Distortion
from ...progress import Progress, unwatched
from ...text import format_number, tr
from ..compat import make_fields
from ..layers.shapes import multi_line, polygons
from ..layers.tables import Table, rows_of
from .lattice import automatic_spacing, check_count, meridians, multiples, thinned_spacing
from .scene import Scene

MAX_ELLIPSES = 100_000
VERTICES = 144  # the polygon's area is within 0.04% of the ellipse's
_FLAT = 1e-6  # b / a of an ellipse that has collapsed into a line, as on the rim of an orthographic map
_BESIDE = 1e-7  # degrees
_INSIDE = 0.95  # of an automatic ellipse: this much of it must be on the map
_GROUP = 1000


@dataclass(frozen=True)
class Sizes:
    """In degrees, in metres on the ground, and as a factor. None leaves one to be chosen."""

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
    """`usual` holds the sizes chosen last time. They are kept while they still suit, so that a pan moves nothing."""

    def __init__(
        self,
        scene: Scene,
        wanted: Sizes,
        usual: Sizes | None = None,
        limit: int = MAX_ELLIPSES,
        suited: Distortion | None = None,
    ) -> None:
        """An automatic exaggeration suits `suited`, if it is given, and ellipses that it bloats are left out."""
        self.scene = scene
        usual = usual or Sizes(exaggeration=None)
        ideal = automatic_spacing(scene)
        self.spacing = wanted.spacing or _steady(usual.spacing, ideal, 0.8, 3) or round_angle(ideal)
        self._find_centres(limit, thinned=not wanted.spacing)
        self.measured = scene.study.measure(self.lon, self.lat)
        same = scene.study is scene.canvas
        drawn = self.measured if same else scene.canvas.measure(*scene.shift.there(self.lon, self.lat))
        with np.errstate(invalid="ignore"):
            usable = np.minimum(*(each["scale_min"] / each["scale_max"] for each in (self.measured, drawn))) > _FLAT
        self.exaggeration, self.radius = wanted.exaggeration or 1.0, wanted.radius or 0.0
        if usable.any() and not wanted.exaggeration:
            ideal = telling_exaggeration(suited or self.measured, DEFAULT_MEASURE.noise)
            self.exaggeration = _steady(usual.exaggeration, ideal, 0.35, 1.3 if ideal == 1 else 2.1) or ideal
            if self.exaggeration != 1:
                usable[usable] = self.exaggeration * self.measured["error"][usable] < 1 - LEAST_AXIS
        self._keep(usable)
        self.measured, drawn_with = self.measured.take(usable), drawn.take(usable).jacobian
        self.ellipses = Ellipses.of(self.measured, drawn_with, self.exaggeration)
        if len(self) and not wanted.radius:
            arc = np.radians(scene.study.ellipsoid.a)
            east = heading(drawn_with, np.pi / 2) * arc * self._ground_step
            ideal = fitting_radius(self.ellipses, east, heading(drawn_with, 0.0) * arc * self.spacing)
            self.radius = (usual.spacing == self.spacing and _steady(usual.radius, ideal, 0.6, 1.26)) or ideal
        if len(self) and not wanted.spacing and not wanted.radius and not scene.is_flat:
            fits = self._fits_on_map()
            self._keep(fits)
            self.measured, self.ellipses = self.measured.take(fits), self.ellipses.take(fits)

    def __len__(self) -> int:
        return len(self.lon)

    @property
    def sizes(self) -> Sizes:
        return Sizes(self.spacing, self.radius, self.exaggeration)

    @property
    def remark(self) -> str:
        """What the user should know about ellipses that are missing or untrue, or nothing."""
        if not len(self):
            return tr("No multiple of the spacing lies on the map here. Choose a smaller spacing.")
        stopped = int((self.ellipses.minor == LEAST_AXIS).sum()) if self.exaggeration != 1 else 0
        text = tr("Ellipses whose exaggerated axis was stopped at {least}: {count}. Choose a smaller exaggeration.")
        return text.format(least=LEAST_AXIS, count=stopped) if stopped else ""

    def table(self, progress: Progress = unwatched, vertices: int = VERTICES) -> Table:
        return self.with_measures(chain.from_iterable(map(polygons, self._outlines(unit_circle(vertices), progress))))

    def axes(self, progress: Progress = unwatched) -> Table:
        """For each ellipse, its major axis and then its minor one."""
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
        """Offsets from some of the centres, a row for each, from metres east and north to the map's coordinates."""
        return self.centres[part, None] + as_complex(*self.scene.canvas.from_metres(offsets.real, offsets.imag))

    def _outlines(self, shape: Array, progress: Progress) -> Iterator[Array]:
        """In groups, with a row for each ellipse."""
        for start in range(0, len(self), _GROUP):
            progress(start / len(self))
            part = slice(start, start + _GROUP)
            yield self.on_map(part, self.radius * self.ellipses.take(part).stretch(shape))

    def with_measures(self, shapes: Iterator[QgsGeometry], wkb_type: Any = QgsWkbTypes.Type.Polygon) -> Table:
        columns = [self.lon, self.lat, *(self.measured[field] for field in FIELDS)]
        parts = (rows_of([each[at : at + _GROUP] for each in columns]) for at in range(0, len(self), _GROUP))
        rows = zip(shapes, (row for part in parts for row in part))
        return Table(make_fields(**dict.fromkeys(("lon", "lat", *FIELDS), float)), wkb_type, rows)

    def _find_centres(self, limit: int, *, thinned: bool) -> None:
        scene, box = self.scene, self.scene.area.box
        if not thinned:
            count = (box.width / self.spacing + 1) * (box.height / self.spacing + 1)
            check_count(count, limit, self.spacing, 2)
        lats = multiples(self.spacing, box.south, box.north)
        steps = np.array([thinned_spacing(self.spacing, lat) if thinned else self.spacing for lat in lats])
        by_step = {step: meridians(step, scene) for step in set(steps.tolist())}
        rows = [by_step[step] for step in steps.tolist()]
        counts = np.array([len(row) for row in rows], int)
        self.lon, self.lat = np.concatenate([np.empty(0), *rows]), np.repeat(lats, counts)
        east_steps = np.where(np.abs(lats) == 90, self.spacing, steps * np.cos(np.radians(lats)))
        self._ground_step = np.repeat(east_steps, counts)
        self.centres = scene.draw_inside(self.lon, self.lat)
        self._keep(np.isfinite(self.centres))
        # A pole, or 180° from either side, may be one place. The meridian nearest Greenwich then stands for it.
        doubtful = np.flatnonzero((np.abs(self.lat) == 90) | (np.abs(self.lon) == 180))
        if not doubtful.size:
            return
        doubtful = doubtful[np.argsort(np.abs(self.lon[doubtful] - _BESIDE), kind="stable")]
        places = np.round(self.centres[doubtful] / (1e-7 * (scene.size or 1)) + 0.123 + 0.123j)
        self._keep(~np.isin(np.arange(len(self)), np.delete(doubtful, np.unique(places, return_index=True)[1])))

    @np.errstate(invalid="ignore")
    def _fits_on_map(self) -> Array:
        """Which ellipses are clear of the map's edges and cuts."""
        canvas = self.scene.canvas
        rim = self.on_map(slice(None), _INSIDE * self.radius * self.ellipses.stretch(unit_circle(16)[1::2]))
        again = as_complex(*canvas.place(*canvas.locate(rim.real, rim.imag)))
        return (np.abs(again - rim) < 1e-3 * self.scene.size).all(axis=1)

    def _keep(self, flags: Array) -> None:
        self.lon, self.lat = self.lon[flags], self.lat[flags]
        self.centres, self._ground_step = self.centres[flags], self._ground_step[flags]


def _steady(usual: float | None, ideal: float, least: float, most: float) -> float | None:
    """`usual`, if it is within these factors of `ideal`."""
    return usual if usual and least * ideal <= usual <= most * ideal else None
