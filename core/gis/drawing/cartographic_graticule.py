"""The meridians and parallels about the pole of an oblique cone, on which Křovák's projection is built."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...angles import format_angle, round_angle
from ...arrays import Array
from ...cutting.resampling import trace_lines
from ...geobox import WORLD, BoxFinder
from ...projections import Krovak
from ..compat.qgis_versions import make_fields
from ..geometry.shapes import multi_line
from ..layers.tables import Table
from ..scene.scene import Scene
from .lattice import multiples, thinned_spacing

_VERTICES = 91
_SMOOTHNESS = 1e-4  # of the map's size
_MOST_LINES = 200  # of each kind
_LATTICE = 25
_BESIDE = 1e-7  # degrees: enough to keep the meridian of 180° on one side of the cut


class CartographicGraticule:
    """The lines of equal cartographic latitude Š and longitude D, with the standard parallel among them.

    D counts westwards from the meridian of the pole, as in the Czech textbooks.
    """

    def __init__(self, scene: Scene, krovak: Krovak, spacing: float) -> None:
        self._scene, self._krovak = scene, krovak
        box = BoxFinder().add(*krovak.cartographic(*scene.area.box.lattice(_LATTICE))).box() or WORLD
        self._box = box = box.widened(box.width / _LATTICE, box.height / _LATTICE)
        spacing = max(spacing, round_angle(box.height / _MOST_LINES))
        apart = max(thinned_spacing(spacing, (box.south + box.north) / 2), box.width / _MOST_LINES)
        self._lons = multiples(round_angle(apart), box.west, box.east - 1e-6)
        self._lats = np.union1d(multiples(spacing, box.south, box.north), [krovak.parallel])

    def table(self) -> Table:
        fields = make_fields(kind=str, value=float, label=str, standard=int)
        return Table(fields, QgsWkbTypes.Type.MultiLineString, self._rows())

    def _rows(self) -> Iterator[tuple[QgsGeometry, tuple[str, float, str, int]]]:
        box, along, lats = self._box, np.linspace(0, 1, _VERTICES), self._lats[np.abs(self._lats) < 90]
        westwards = (180 - self._lons) % 360 - 180
        for kind, symbol, values, lines in (
            ("meridian", "D", westwards, self._lons[:, None] + _BESIDE + 1j * (box.south + box.height * along)),
            ("parallel", "Š", lats, box.west + box.width * along + 1j * lats[:, None]),
        ):
            pieces: dict[int, list[Array]] = defaultdict(list)
            for row, piece in trace_lines(self._place, lines, self._scene.size, _SMOOTHNESS) if lines.size else ():
                pieces[row].append(piece)
            for row, parts in sorted(pieces.items()):
                value = round(float(values[row]), 10)
                is_standard = kind == "parallel" and values[row] == self._krovak.parallel
                yield multi_line(parts), (kind, value, f"{symbol} {format_angle(value)}", int(is_standard))

    def _place(self, points: Array) -> Array:
        return self._scene.draw_inside(*self._krovak.geographic(points.real, points.imag))
