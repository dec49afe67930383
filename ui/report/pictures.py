"""The report's maps and chart, as inline SVG."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from html import escape
from typing import Callable

import numpy as np

from ...core.arrays import Array, as_complex
from ...core.contours.continuity import runs
from ...core.contours.levels import LevelRequest, choose_levels
from ...core.contours.tracing import Contours
from ...core.distortion.measures import BY_FIELD
from ...core.distortion.ranges import ValueRange
from ...core.distortion.units import Unit
from ...core.errors import NoHeights, OffTheMap
from ...core.gis.crs.extents import Extent
from ...core.gis.crs.routes import datum_shift
from ...core.gis.design.candidates import Candidate, Comparison
from ...core.gis.drawing.sampled import SampledDistortion
from ...core.gis.drawing.scene import Scene
from ...core.gis.projector import projector_of
from ...core.numbers import round_up
from ...core.text import format_number, tr
from ..palette import line_colours

_WIDTH, _HEIGHT = 460, 300
_CELLS = 90
_MEASURE = BY_FIELD["scale_par"]
_LABEL_ROOM = 62 + 14j  # pixels
_HALO = 'stroke="white" stroke-width="3.5" stroke-linejoin="round" paint-order="stroke"'
_SERIES = (("#1b64ab", ""), ("#c8501a", "7 3"), ("#23272e", "2 3"), ("#3f93cf", "10 3 2 3"))


def small_map(comparison: Comparison, candidate: Candidate, unit: Unit) -> str:
    """The territory in the candidate's own projection, with its equideformates."""
    projector = candidate.projector or projector_of(candidate.crs)
    shift = datum_shift(comparison.globe, projector, comparison.context)
    outline = as_complex(*projector.forward(*shift(*comparison.problem.territory.sketch())))
    low, high = (complex(pick(outline.real), pick(outline.imag)) for pick in (np.nanmin, np.nanmax))
    metres = 1.08 * max((high - low).real / _WIDTH, (high - low).imag / _HEIGHT, 1)  # to a pixel

    def on_page(points: Array) -> Array:
        return ((points - (low + high) / 2) / metres).conj() + complex(_WIDTH, _HEIGHT) / 2

    corners = (low + high) / 2 + metres * complex(_WIDTH, _HEIGHT) / 2 * np.array([-1, 1])
    (left, right), (bottom, top) = np.sort(projector.from_metres(corners.real, corners.imag)).tolist()
    land = on_page(outline)
    pieces = [land[run] for run in runs(np.isfinite(land))]
    rings = "".join(_path(piece) for piece in pieces if len(piece) > 3 and piece[0] == piece[-1])
    others = "".join(
        _path(np.append(piece, piece[-1] + 0.1)) for piece in pieces if len(piece) < 3 or piece[0] != piece[-1]
    )
    parts = [
        f'<rect width="{_WIDTH}" height="{_HEIGHT}" fill="#f9fbfc" stroke="#dde1e6"/>',
        f'<path d="{rings}" fill="#e9e5da" fill-rule="evenodd" stroke="#8d887a" stroke-width=".7"/>',
        f'<path d="{others}" fill="none" stroke="#8d887a" stroke-width="3" stroke-linecap="round"/>',
    ]
    try:
        extent, ground = (
            Extent(projector, left, bottom, right, top),
            comparison.ground and comparison.ground.under(projector),
        )
        sampled = SampledDistortion(Scene(projector, projector, extent, comparison.context, None, ground), _CELLS)
        parts += _lines(
            sampled, candidate, unit, lambda at: on_page(as_complex(*projector.to_metres(at.real, at.imag)))
        )
    except (OffTheMap, NoHeights):
        parts.append(_text(8 + 16j, tr("No lines can be drawn here."), "start"))
    return f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img">{"".join(parts)}</svg>'


def _lines(
    sampled: SampledDistortion, candidate: Candidate, unit: Unit, on_page: Callable[[Array], Array]
) -> list[str]:
    """Levels are chosen for the territory, not for the corners of the picture, and count on the ground."""
    found = candidate.assessment
    value_range = ValueRange.of(found.measured[_MEASURE.field], np.ones(len(found.weights)), tail=0) if found else None
    if value_range is None or value_range.is_constant(_MEASURE):
        return []
    step = round_up((value_range.greatest - value_range.least) / 9)
    wider = replace(value_range, greatest=value_range.greatest + step / 2, high=value_range.high + step / 2)
    levels = choose_levels(LevelRequest(_MEASURE, unit, step / unit.size), wider)
    colours = line_colours(levels.values.tolist(), _MEASURE.neutral)
    lines, labels, taken, labelled = [], [], np.empty(0, complex), np.zeros(len(colours))
    contours = Contours(sampled.function(_MEASURE, on_ground=True), levels.values, levels.intervals, _MEASURE.noise)
    for level, vertices in sorted(contours.lines(), key=lambda line: -len(line[1])):
        number, points = int(np.searchsorted(levels.values, level)), on_page(vertices)
        colour, is_true = colours[number].name(), levels.values[number] == _MEASURE.neutral
        lines.append(f'<path d="{_path(points)}" fill="none" stroke="{colour}" stroke-width="{2 if is_true else 1}"/>')
        # The label goes nearest to the middle of the picture where it is clear of the others.
        apart = points[:, None] - taken
        clear = ((np.abs(apart.real) > _LABEL_ROOM.real) | (np.abs(apart.imag) > _LABEL_ROOM.imag)).all(axis=1)
        off_centre = points - complex(_WIDTH, _HEIGHT) / 2
        clear &= (np.abs(off_centre.real) < (_WIDTH - _LABEL_ROOM.real) / 2) & (
            np.abs(off_centre.imag) < _HEIGHT / 2 - 9
        )
        if clear.any() and labelled[number] < 2 and np.abs(np.diff(points)).sum() > 2 * _LABEL_ROOM.real:
            at = points[clear][np.abs(off_centre[clear]).argmin()]
            taken = np.append(taken, at)
            labelled[number] += 1
            ink = f'fill="{colours[number].darker(125).name()}" {_HALO}'
            labels.append(_text(at + 4j, levels.label(levels.values[number]), style=ink))
    return lines + labels


def share_chart(candidates: Sequence[Candidate], unit: Unit) -> str:
    width, height, left, bottom = 900, 300, 50, 45
    found = [each.assessment for each in candidates if each.assessment]
    # A far worse candidate runs off the chart, so that the good ones can be told apart.
    greatest = max(min(max(each.max_error for each in found), 6 * found[0].max_error), _MEASURE.noise)
    step = round_up(greatest / unit.size / 10)
    ticks = np.arange(0, np.ceil(greatest / unit.size / step) + 0.5) * step
    limits = np.linspace(0, ticks[-1] * unit.size, 200)

    def on_page(errors: Array, shares: Array) -> Array:
        return left + errors / limits[-1] * (width - left - 20) + 1j * (10 + (1 - shares) * (height - bottom - 10))

    parts = []
    for share in np.linspace(0, 1, 5):
        line = on_page(limits[[0, -1]], share)
        parts += [f'<path d="{_path(line)}" stroke="#dde1e6"/>', _text(line[0] - 6 + 4j, f"{share:.0%}", "end")]
    for tick, at in zip(ticks, on_page(ticks * unit.size, np.array(0.0))):
        parts.append(_text(at + 16j, format_number(tick, 6)))
    parts.append(_text(complex(width / 2, height - 8), f"{tr('Error of lengths')} ({tr(unit.title)})"))
    for row, (candidate, assessment, (colour, dashes)) in enumerate(zip(candidates, found, _SERIES)):
        pen, key = (
            f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes or "none"}"',
            height + 12 + 18 * row,
        )
        parts.append(f'<path d="{_path(on_page(limits, assessment.share_within(limits)))}M{left} {key}h34" {pen}/>')
        parts.append(_text(complex(left + 42, key + 4), candidate.name, "start"))
    return f'<svg viewBox="0 0 {width} {height + 18 * len(found) + 8}" role="img">{"".join(parts)}</svg>'


def _text(at: complex, text: str, anchor: str = "middle", style: str = "") -> str:
    return f'<text x="{at.real:.0f}" y="{at.imag:.0f}" text-anchor="{anchor}" {style}>{escape(text)}</text>'


def _path(points: Array) -> str:
    return "M" + "L".join(f"{point.real:.1f} {point.imag:.1f}" for point in points.tolist())
