"""Meridians and parallels that stop at the map's edges and cuts."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...angles import format_angle, round_angle
from ...arrays import NOWHERE, Array
from ...contours.continuity import Place
from ...cutting.resampling import trace_lines
from ...progress import Progress, unwatched
from ..compat.qgis_versions import make_fields
from ..geometry.shapes import multi_line
from ..layers.tables import Table
from ..scene.scene import Scene
from .lattice import automatic_spacing, check_count, meridians, multiples, thinned_spacing

MAX_LINES = 10_000
_VERTICES = 91
_SMOOTHNESS = 1e-4  # of the map's size
_BESIDE = 1e-7  # degrees: enough to choose a side of a cut
_VISIBLE = 1e-4  # of the map's size
_CROWDED = 0.4  # of the widest gap between meridians
_LEANING = 0.9  # of that gap: the meridians of a world map draw together towards both poles
_POLE_TO_POLE = 150  # degrees
_OFF_THE_EQUATOR = 0.41
_GROUP = 200  # lines between two chances to cancel


class Graticule:
    """The meridians and parallels over a scene, at multiples of a spacing in degrees."""

    def __init__(self, scene: Scene, spacing: float | None = None, *, thinned: bool = False) -> None:
        """A missing `spacing` is chosen. Fewer meridians are then drawn near a pole, as they are if `thinned`."""
        self._scene, box = scene, scene.area.box
        self.spacing = spacing or round_angle(automatic_spacing(scene))
        thinned = thinned or not spacing
        lon_step = thinned_spacing(self.spacing, float(np.clip(0, box.south, box.north))) if thinned else self.spacing
        check_count(box.width / lon_step + box.height / self.spacing, MAX_LINES, self.spacing, 1)
        self._lons, self._lats = meridians(lon_step, scene), multiples(self.spacing, box.south, box.north)

    @property
    def label_share(self) -> float:
        """The place of the meridians' labels, as a share of their length from the south, clear of where they meet."""
        box = self._scene.area.box
        lon, lat = np.meshgrid(self._lons, box.south + box.height * np.linspace(0, 1, 21))
        with np.errstate(invalid="ignore"):
            gaps = np.abs(np.diff(self._scene.draw_inside(lon, lat)))
        gaps = np.array([np.median(row[np.isfinite(row)]) for row in gaps if np.isfinite(row).any()])
        if gaps.size and box.height > _POLE_TO_POLE and max(gaps[0], gaps[-1]) < _LEANING * gaps.max():
            return _OFF_THE_EQUATOR
        if not gaps.size or gaps[0] >= _CROWDED * gaps.max():
            return 0.0
        return 1.0 if gaps[-1] >= _CROWDED * gaps.max() else _OFF_THE_EQUATOR

    def table(self, progress: Progress = unwatched) -> Table:
        fields = make_fields(kind=str, value=float, label=str)
        return Table(fields, QgsWkbTypes.Type.MultiLineString, self._rows(progress))

    def _rows(self, progress: Progress) -> Iterator[tuple[QgsGeometry, tuple[str, float, str]]]:
        box, done = self._scene.area.box, 0
        along = np.linspace(0, 1, _VERTICES)
        for kind, axis, values in (("meridian", "lon", self._lons), ("parallel", "lat", self._lats)):
            for group in np.array_split(values, 1 + len(values) // _GROUP):
                progress(done / max(len(self._lons) + len(self._lats), 1))
                done += len(group)
                if axis == "lon":
                    pieces = self._meridians(group, 1j * (box.south + box.height * along))
                else:
                    pieces = self._trace(self._place, box.west + box.width * along + 1j * group[:, None])
                for row, parts in sorted(pieces.items()):
                    value = float(group[row])
                    yield multi_line(parts), (kind, value, format_angle(value, axis))

    def _place(self, points: Array) -> Array:
        return self._scene.draw_inside(points.real, points.imag)

    def _meridians(self, lons: Array, northwards: Array) -> dict[int, list[Array]]:
        """The pieces of each meridian, by its index. A meridian that runs along a cut is drawn on both of its sides."""
        lines = lons[:, None] + northwards
        on_cut = np.isfinite(self._far_side(lines.ravel())).reshape(lines.shape).any(axis=1)
        pieces = self._trace(self._place, lines - _BESIDE * (on_cut & (np.abs(lons) != 180))[:, None])
        for row, parts in self._trace(self._far_side, lines[on_cut & (np.abs(lons) != 180)]).items():
            pieces[int(np.flatnonzero(on_cut & (np.abs(lons) != 180))[row])] += parts
        if len(lons) and lons[0] == -180 and 180 in self._lons and not on_cut[0]:
            pieces.pop(0, None)  # it is the same line as 180° E
        return pieces

    @np.errstate(invalid="ignore")
    def _far_side(self, points: Array) -> Array:
        """The images of points just to the east, where those are far from the ones just to the west."""
        east, west = self._place(points + _BESIDE), self._place(points - _BESIDE)
        return np.where(np.abs(east - west) > _VISIBLE * self._scene.size, east, NOWHERE)

    def _trace(self, place: Place, lines: Array) -> dict[int, list[Array]]:
        pieces: dict[int, list[Array]] = defaultdict(list)
        size = self._scene.size
        for row, piece in trace_lines(place, lines, size, _SMOOTHNESS) if lines.size else ():
            if np.abs(piece - piece[0]).max() > _VISIBLE * size:  # a pole is no line where it is a point
                pieces[row].append(piece)
        return pieces
