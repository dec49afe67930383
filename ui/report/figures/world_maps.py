"""The report's maps of the world: each projection in its own shape, coloured by its angles and by its areas."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from ....core.angles import wrap
from ....core.arrays import Array, Pair, as_complex
from ....core.contours.continuity import Place
from ....core.cutting.resampling import trace_lines
from ....core.distortion.measures import BY_FIELD
from ....core.geobox import WORLD, GeoBox
from ....core.gis.assessment.assessor import Assessor, is_for_world
from ....core.gis.cutting.map_edge import extended_map_edge
from ....core.gis.projector import projector_named
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.projectors.extents import Extent
from ....core.gis.scene.sampled import SampledDistortion
from ....core.gis.scene.scene import Scene
from ....core.gis.territory.countries import country_shapes
from ....core.gis.territory.territory_reader import territory_of
from ....core.territory.territory import Territory
from ....core.text import tr
from ...styling.palette import fill_colours
from ..rendering.markup import Markup
from .regional_maps import band_paths
from .svg import box, path, picture, text

_WIDTH, _TALLEST, _MARGIN = 460, 330, 3
_CELLS = 70
_BULK = 0.004  # of the territory, which may be left off a map that runs to infinity
_INHABITED = GeoBox(-180, -82, 180, 84)
_BEYOND = 1.3  # times the size of that part of a map, past which its poles are left off
_COAST_SMOOTHNESS = 1e-3  # of the map's width
_ISLET = 1.0  # pixels
_MOST_BARE = 4  # rings, of a territory that is only a frame
_COAST = 'stroke-width=".5"'
_GRATICULE = np.concatenate(
    [
        np.arange(-180, 180, 30)[:, None] + 1j * np.linspace(-89.9, 89.9, 61),
        np.linspace(-180, 180, 61) + 1j * np.arange(-60, 90, 30)[:, None],
    ]
)


class _Classes(NamedTuple):
    field: str
    levels: tuple[float, ...]
    neutral: float
    suffix: str

    @property
    def colours(self) -> list[str]:
        """The colour of each class. The class that holds the neutral value is white."""
        ranks = np.arange(len(self.levels) + 1) - np.searchsorted(self.levels, self.neutral)
        return [colour.name() if rank else "#ffffff" for rank, colour in zip(ranks, fill_colours(ranks.tolist(), 0))]


#: The classes are the same for every map, so that the maps can be compared.
_ANGLES = _Classes("omega", (1, 5, 10, 20, 30, 45, 60), 0, "°")
_AREAS = _Classes("scale_area", (0.5, 0.8, 0.9, 0.98, 1.02, 1.1, 1.25, 1.5, 2, 4), 1, "")


def world_legends() -> list[Markup]:
    """The legends of the maps of angles and of areas."""
    return [_legend(_ANGLES), _legend(_AREAS)]


def world_outlines(territory: Territory) -> list[tuple[Pair, str]]:
    """The lines to draw on each map, each with its SVG pen: the territory, and the countries unless it is land."""
    is_land = territory.has_area and len(territory.outlines.roles) > _MOST_BARE
    outline_pen = _COAST if is_land else f'stroke="#0a3470" stroke-width="{1.2 if territory.joined.any() else 5}"'
    return [*([] if is_land else [(_countries(), _COAST)]), (territory.sketch(), outline_pen)]


def world_maps(assessor: Assessor, projector: Projector, outlines: Sequence[tuple[Pair, str]]) -> list[Markup]:
    """The maps of a projection's angular distortion and area scale. A datum shift is under a pixel, and is ignored."""
    (low, high), map_edge = _frame(assessor, projector), extended_map_edge(projector)
    metres = max((high - low).real / (_WIDTH - 2 * _MARGIN), (high - low).imag / _TALLEST)
    size = (high - low) / metres + 2 * _MARGIN * (1 + 1j)

    def on_page(points: Array) -> Array:
        return (
            (as_complex(*projector.to_metres(points.real, points.imag)) - (low + high) / 2) / metres
        ).conj() + size / 2

    def place(points: Array) -> Array:
        return on_page(map_edge.region.place(points))

    corners = np.array([low, high]) + _MARGIN * metres * np.array([-1 - 1j, 1 + 1j])
    (left, right), (bottom, top) = np.sort(projector.from_metres(corners.real, corners.imag)).tolist()
    scene = Scene(projector, projector, Extent(projector, left, bottom, right, top), assessor.context)
    sampled = SampledDistortion(scene, _CELLS, 2 * _WIDTH)
    graticule = "".join(path(piece) for _, piece in trace_lines(place, _GRATICULE, _WIDTH, 1e-3))
    coast = "".join(f'<path d="{_unbroken(place, as_complex(*line))}" {pen}/>' for line, pen in outlines)
    edge = path(on_page(map_edge.outline(map_edge.precision(metres))))
    lines = (
        f'<g fill="none" stroke="#23272e" stroke-linecap="round"><path d="{edge}" stroke-width=".9"/>'
        f'<path d="{graticule}" stroke-width=".4" opacity=".35"/>{coast}</g>'
    )
    frame = f'<svg x="{(_WIDTH - size.real) / 2:.0f}" width="{size.real:.0f}" height="{size.imag:.0f}">'

    def coloured(classes: _Classes) -> Markup:
        function, levels = sampled.function(BY_FIELD[classes.field]), np.array(classes.levels, float)
        bands = band_paths(function, levels, float(np.diff(levels).min()), classes.colours, on_page)
        return picture(_WIDTH, size.imag, [frame, *bands, lines, "</svg>"])

    return [coloured(_ANGLES), coloured(_AREAS)]


def _frame(assessor: Assessor, projector: Projector) -> tuple[complex, complex]:
    """The map's corners, in metres. A world projection is shown whole, unless its poles run off as Mercator's do."""

    def corners(lon: Array, lat: Array, tail: float = 0) -> Array:
        return np.nanquantile(projector.forward(lon, lat), [tail, 1 - tail], axis=1)

    whole, inhabited = (corners(*region.lattice(181)) for region in (WORLD, _INHABITED))
    if is_for_world(projector):
        low, high = whole if np.ptp(whole) < _BEYOND * np.ptp(inhabited) else inhabited
    else:
        inside = assessor.territory.unweighted
        bulk = corners(inside.lon, inside.lat, _BULK)
        low, high = np.clip(bulk + np.ptp(bulk, axis=0).max() * np.array([[-0.1], [0.1]]), *whole)
    return complex(*low), complex(*high)


def _unbroken(place: Place, places: Array) -> str:
    """The SVG path of lines that NaN parts, broken at the map's edges. A lone place becomes a dot."""
    is_known = np.pad(np.isfinite(places), 1)
    dots = place(places[is_known[1:-1] & ~is_known[:-2] & ~is_known[2:]])
    steps = np.nan_to_num(np.diff(places.real))
    unwrapped = places + np.append(0, np.cumsum(wrap(steps) - steps))
    pieces = (piece for _, piece in trace_lines(place, unwrapped[None], _WIDTH, _COAST_SMOOTHNESS))
    visible = [piece for piece in pieces if np.abs(piece - piece[0]).max() > _ISLET]
    return "".join(map(path, [*visible, *(dot + np.array([0, 0.1]) for dot in dots[np.isfinite(dots)])]))


def _legend(classes: _Classes) -> Markup:
    colours, title = classes.colours, tr(BY_FIELD[classes.field].title)
    width = (_WIDTH - 40) / len(colours)
    parts = [text(_WIDTH / 2 + 12j, title)]
    for number, colour in enumerate(colours):
        at = complex(20 + number * width, 20)
        parts.append(box(at, at + width + 12j, f'fill="{colour}" stroke="#8d887a" stroke-width=".5"'))
    labels = (
        text(complex(20 + at * width, 46), f"{level:g}{classes.suffix}") for at, level in enumerate(classes.levels, 1)
    )
    return picture(_WIDTH, 50, [*parts, *labels])


@cache
def _countries() -> Pair:
    """The outlines of the countries on the world map that ships with QGIS, as longitudes and latitudes."""
    shapes = [shape for _, shape in country_shapes(with_unnamed=True)]
    return territory_of([shapes], projector_named("EPSG:4326")).sketch() if shapes else (np.empty(0), np.empty(0))
