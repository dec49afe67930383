"""The report's maps: the territory in a candidate's own projection."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Callable

import numpy as np

from ....core.arrays import Array, as_complex
from ....core.contours.continuity import runs
from ....core.contours.levels import LevelRequest, choose_levels
from ....core.contours.mesh_function import MeshFunction
from ....core.contours.tracing import Contours
from ....core.distortion.measures import BY_FIELD, COMBINED
from ....core.distortion.ranges import ValueRange
from ....core.distortion.units import Unit
from ....core.errors import NoHeights, OffTheMap
from ....core.gis.assessment.assessed_crs import AssessedCrs
from ....core.gis.assessment.assessor import Assessor
from ....core.gis.datum_shifts.routes import datum_shift
from ....core.gis.projectors.extents import Extent
from ....core.gis.scene.sampled import SCREEN, SampledDistortion
from ....core.gis.scene.scene import Scene
from ....core.numbers import round_up
from ....core.territory.territory import Points
from ....core.text import tr
from ...styling.palette import line_colours
from ..rendering.markup import Markup
from .error_classes import ErrorClasses
from .svg import HALO, box, path, picture, scale_bar, text, text_width

_SMALL, _LARGE = 460 + 300j, 760 + 480j
_LEGEND, _LABEL_INDENT = 165, 36  # pixels
_CELLS, _FINE_CELLS = 90, 130
_MEASURE, _GREATEST, _AREA = (BY_FIELD[field] for field in ("scale_par", "scale_max", "scale_area"))
_LABEL_ROOM = 62 + 14j  # pixels
_MOST_MARKS = 3000
_LAND = 'fill="#e9e5da" fill-rule="evenodd" stroke="#8d887a" stroke-width=".7"'


class _Page:
    """The frame of a map, fitted around the territory, and the conversion of places to its pixels."""

    def __init__(self, assessor: Assessor, candidate: AssessedCrs, size: complex) -> None:
        self._assessor, self.size = assessor, size
        self._projector = candidate.projector
        self._shift = datum_shift(assessor.globe, self._projector, assessor.context)
        outline = as_complex(*self._projector.forward(*self._shift(*assessor.territory.sketch())))
        low, high = (complex(pick(outline.real), pick(outline.imag)) for pick in (np.nanmin, np.nanmax))
        self._middle = (low + high) / 2
        #: The size of a pixel, in metres.
        self.metres = 1.08 * max((high - low).real / size.real, (high - low).imag / size.imag, 1)
        land = self._of_metres(outline)
        pieces = [land[run] for run in runs(np.isfinite(land))]
        self.rings = "".join(path(piece) for piece in pieces if len(piece) > 3 and piece[0] == piece[-1])
        self.others = "".join(
            path(np.append(piece, piece[-1] + 0.1)) for piece in pieces if len(piece) < 3 or piece[0] != piece[-1]
        )
        self.frame = box(0, size, 'fill="#f9fbfc" stroke="#dde1e6"')

    def of_points(self, points: Points) -> Array:
        return self._of_metres(as_complex(*self._projector.forward(*self._shift(points.lon, points.lat))))

    def of_map(self, points: Array) -> Array:
        return self._of_metres(as_complex(*self._projector.to_metres(points.real, points.imag)))

    def sampled(self, cells: int) -> SampledDistortion:
        projector, assessor = self._projector, self._assessor
        corners = self._middle + self.metres * self.size / 2 * np.array([-1, 1])
        (left, right), (bottom, top) = np.sort(projector.from_metres(corners.real, corners.imag)).tolist()
        extent, ground = (
            Extent(projector, left, bottom, right, top),
            assessor.ground and assessor.ground.under(projector),
        )
        return SampledDistortion(Scene(projector, projector, extent, assessor.context, None, ground), cells, SCREEN)

    def _of_metres(self, points: Array) -> Array:
        return ((points - self._middle) / self.metres).conj() + self.size / 2


def small_map(assessor: Assessor, candidate: AssessedCrs, unit: Unit) -> Markup:
    """A small map of the territory with the equideformates of a CRS."""
    page = _Page(assessor, candidate, _SMALL)
    parts = [
        page.frame,
        f'<path d="{page.rings}" {_LAND}/>',
        f'<path d="{page.others}" fill="none" stroke="#8d887a" stroke-width="3" stroke-linecap="round"/>',
    ]
    try:
        parts += _lines(page, candidate, unit)
    except (OffTheMap, NoHeights):
        parts.append(text(8 + 16j, tr("No lines can be drawn here."), "start"))
    return picture(_SMALL.real, _SMALL.imag, parts)


def large_map(assessor: Assessor, candidate: AssessedCrs, classes: ErrorClasses) -> tuple[Markup, str]:
    """A map of the territory coloured by a CRS's errors, and a sentence on any generalisation of the terrain."""
    page, territory, caption = _Page(assessor, candidate, _LARGE), assessor.territory, ""
    parts = [page.frame]
    if territory.has_area:
        try:
            sampled = page.sampled(_FINE_CELLS)
            parts += _bands(page, sampled, classes)
            if sampled.terrain and sampled.terrain.width:
                caption = tr("The colours follow the terrain averaged over {width}.").format(
                    width=sampled.terrain.width
                )
        except (OffTheMap, NoHeights):
            parts.append(text(8 + 16j, tr("No lines can be drawn here."), "start"))
        parts.append(f'<path d="{page.rings}" fill="none" stroke="#23272e" stroke-width=".8"/>')
    else:
        points = territory.unweighted
        points = points.take(slice(None, None, 1 + len(points.lon) // _MOST_MARKS))
        parts += _marks(
            page.of_points(points),
            classes.of(classes.errors_of(candidate.assessment.at(points))),
            classes,
            is_line=territory.has_length,
        )
    if assessor.area.towns and territory.has_area:
        towns = assessor.area.towns.points
        parts += _towns(page, towns.take(np.argsort(-towns.weights)[:_MOST_MARKS]))
    parts += [
        *scale_bar(_LARGE + 14 - 10j, _LEGEND - 24, page.metres),
        *_legend(classes, bool(assessor.area.towns) and territory.has_area),
    ]
    legend_width = max(_LEGEND, _LABEL_INDENT + max(map(text_width, classes.labels)))
    return picture(_LARGE.real + legend_width, _LARGE.imag, parts), caption


def _bands(page: _Page, sampled: SampledDistortion, classes: ErrorClasses) -> list[str]:
    measure = _GREATEST if classes.is_equal_area else COMBINED if sampled.terrain else _AREA
    levels = (1 + classes.dividers) ** (2 if measure is _AREA else 1)
    parts = band_paths(
        sampled.function(measure, on_ground=measure is _GREATEST), levels, classes.step, classes.colours, page.of_map
    )
    around = path(np.array([0, page.size.real, page.size, 1j * page.size.imag, 0]))
    return [*parts, f'<path d="{around}{page.rings}" fill="#f9fbfc" fill-rule="evenodd" stroke="#dde1e6"/>']


def band_paths(
    function: MeshFunction, levels: Array, step: float, colours: Sequence[str], on_page: Callable[[Array], Array]
) -> list[str]:
    """The filled bands between a function's levels, as SVG paths. There is one colour more than there are levels."""
    contours, parts = Contours(function, levels, np.full(len(levels), step), _MEASURE.noise), []
    # Band 0 lies below the first level that is crossed, if any is.
    lowest = contours.crossed[0] if len(contours.crossed) else np.searchsorted(levels, function.values.mean())
    for band, rings in contours.bands():
        number = contours.crossed[band - 1] + 1 if band else lowest
        outline, colour = "".join(path(on_page(ring)) for ring in rings), colours[number]
        parts.append(f'<path d="{outline}" fill="{colour}" fill-rule="evenodd" stroke="{colour}" stroke-width=".5"/>')
    return parts


def _marks(places: Array, numbers: Array, classes: ErrorClasses, *, is_line: bool) -> list[str]:
    """The coloured dots of points or of a line. Each has a dark edge, since the best class is nearly white."""

    def dots(chosen: Array, colour: str, width: float) -> str:
        strokes = "".join(path(np.array([place, place + 0.1])) for place in chosen.tolist())
        return f'<path d="{strokes}" stroke="{colour}" stroke-width="{width}" stroke-linecap="round"/>'

    width = 7 if is_line or len(places) > _MOST_MARKS / 6 else 10
    return [
        dots(places, "#555c66", width + 1.5),
        *(dots(places[numbers == number], classes.colours[number], width) for number in np.unique(numbers)),
    ]


def _towns(page: _Page, towns: Points) -> list[str]:
    places, radii = (
        page.of_points(towns),
        1.5 + 7 * np.sqrt(towns.weights / towns.weights.max()) * bool(np.ptp(towns.weights)),
    )
    with np.errstate(invalid="ignore"):
        shown = (np.abs(places.real / page.size.real - 0.5) < 0.5) & (np.abs(places.imag / page.size.imag - 0.5) < 0.5)
    return [_town(at, radius) for at, radius in zip(places[shown].tolist(), radii[shown].tolist())]


def _town(at: complex, radius: float) -> str:
    return f'<circle cx="{at.real:.1f}" cy="{at.imag:.1f}" r="{radius:.1f}" fill="none" stroke="#23272e"/>'


def _legend(classes: ErrorClasses, has_towns: bool) -> list[str]:
    parts, at = [], _LARGE.real + 14 + 0j
    for colour, label in reversed(list(zip(classes.colours, classes.labels))):
        parts += [
            box(at, at + 16 + 16j, f'fill="{colour}" stroke="#8d887a" stroke-width=".5"'),
            text(at + 22 + 12j, label, "start"),
        ]
        at += 19j
    return parts + [_town(at + 8 + 14j, 4), text(at + 22 + 18j, tr("Towns"), "start")] * has_towns


def _lines(page: _Page, candidate: AssessedCrs, unit: Unit) -> list[str]:
    """The labelled equideformates, on the ground. Their levels suit the territory, not the picture's corners."""
    assessment, measure = candidate.assessment, _GREATEST if candidate.is_equal_area else _MEASURE
    value_range = ValueRange.of(assessment.measured[measure.field], np.ones(len(assessment.weights)), tail=0)
    if value_range is None or value_range.is_constant(measure):
        return []
    step = round_up((value_range.greatest - value_range.least) / 9)
    wider = replace(value_range, greatest=value_range.greatest + step / 2, high=value_range.high + step / 2)
    levels = choose_levels(LevelRequest(measure, unit, step / unit.size), wider)
    colours = line_colours(levels.values.tolist(), measure.neutral)
    lines, labels, taken, labelled = [], [], np.empty(0, complex), np.zeros(len(colours))
    function = page.sampled(_CELLS).function(measure, on_ground=True)
    contours = Contours(function, levels.values, levels.intervals, measure.noise)
    for level, vertices in sorted(contours.lines(), key=lambda line: -len(line[1])):
        number, points = int(np.searchsorted(levels.values, level)), page.of_map(vertices)
        colour, is_true = colours[number].name(), levels.values[number] == measure.neutral
        lines.append(f'<path d="{path(points)}" fill="none" stroke="{colour}" stroke-width="{2 if is_true else 1}"/>')
        # The label goes nearest to the middle of the picture where it is clear of the others.
        apart = points[:, None] - taken
        clear = ((np.abs(apart.real) > _LABEL_ROOM.real) | (np.abs(apart.imag) > _LABEL_ROOM.imag)).all(axis=1)
        off_centre = points - _SMALL / 2
        clear &= (np.abs(off_centre.real) < (_SMALL - _LABEL_ROOM).real / 2) & (
            np.abs(off_centre.imag) < _SMALL.imag / 2 - 9
        )
        if clear.any() and labelled[number] < 2 and np.abs(np.diff(points)).sum() > 2 * _LABEL_ROOM.real:
            at = points[clear][np.abs(off_centre[clear]).argmin()]
            taken = np.append(taken, at)
            labelled[number] += 1
            ink = f'fill="{colours[number].darker(125).name()}" {HALO}'
            labels.append(text(at + 4j, levels.label(levels.values[number]), style=ink))
    return lines + labels
