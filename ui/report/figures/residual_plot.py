"""The residuals of a fit, drawn as arrows."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ....core.angles import wrap
from ....core.arrays import Array, as_complex
from ....core.ellipsoid import Ellipsoid
from ....core.fitting.residuals import Residuals
from ....core.numbers import round_down
from ....core.text import format_number, tr
from ..rendering.markup import Markup
from .svg import box, path, picture, scale_bar, text

_SIZE, _LEGEND = 760 + 420j, 165
_LONGEST = 60  # pixels
_MOST_LABELS = 80
_LETTER, _CLEARANCE = 7 + 11j, 5  # pixels
_GOOD, _BAD = "#1b64ab", "#c23f1c"


def residual_plot(residuals: Residuals, ellipsoid: Ellipsoid) -> Markup:
    """A plan of the control points with north up, and the residual of each as an enlarged arrow."""
    lon, lat, phi = residuals.lon, residuals.lat, np.radians(residuals.lat.mean())
    east = np.radians(wrap(lon - lon[0])) * ellipsoid.parallel_radius(phi)
    south = np.radians(lat[0] - lat) * ellipsoid.meridian_radius(phi)
    room = _SIZE - 2 * (_LONGEST + 10) * (1 + 1j)
    in_pixel = max(np.ptp(east) / room.real, np.ptp(south) / room.imag)
    places = as_complex(*(axis - (axis.min() + axis.max()) / 2 for axis in (east, south))) / in_pixel + _SIZE / 2
    longest = max(residuals.longest, 1e-3)
    parts = [box(0, _SIZE, 'fill="#f9fbfc" stroke="#dde1e6"')]
    steps = residuals.vectors.conj() * _LONGEST / longest
    for at, (place, step) in enumerate(zip(places.tolist(), steps.tolist())):
        parts += [_arrow(place, step, _BAD if at in residuals.outliers else _GOOD), _dot(place)]
    parts += _labels(residuals, places, steps)
    legend, length = _SIZE.real + 14 + 14j, round_down(longest)
    parts += [
        text(legend, tr("A residual of {length} m").format(length=format_number(length)), "start"),
        _arrow(legend + 12j, length * _LONGEST / longest, _GOOD),
        *([text(legend + 40j, tr("outlier"), "start"), _arrow(legend + 52j, 30, _BAD)] if residuals.outliers else []),
        *scale_bar(_SIZE + 14 - 10j, _LEGEND - 24, in_pixel),
    ]
    return picture(_SIZE.real + _LEGEND, _SIZE.imag, parts)


def _labels(residuals: Residuals, places: Array, steps: Array) -> Iterator[str]:
    """The ids, each beside its point or its arrow's tip. An id that would cover a point, arrow or label is left out."""
    taken = (places[:, None] + steps[:, None] * np.linspace(0, 1, 9)).ravel()
    others = [at for at in range(len(places)) if at not in residuals.outliers] if len(places) <= _MOST_LABELS else []
    for at in [*sorted(residuals.outliers), *others]:
        half = complex(len(residuals.ids[at]) * _LETTER.real, _LETTER.imag) / 2
        across, up = half.real + _CLEARANCE + 2, (half.imag + _CLEARANCE + 2) * 1j
        sides = np.array([across, -across, -up, up])
        for middle in (*(places[at] + sides), *(places[at] + steps[at] + sides)):
            apart = taken - middle
            if not ((abs(apart.real) < half.real + _CLEARANCE) & (abs(apart.imag) < half.imag + _CLEARANCE)).any():
                row = middle + np.linspace(-half.real, half.real, len(residuals.ids[at]) + 1)
                taken = np.concatenate([taken, row - 2j, row + 2j])
                colour = _BAD if at in residuals.outliers else _GOOD
                yield text(middle + 4j, residuals.ids[at], "middle", f'fill="{colour}"')
                break


def _arrow(start: complex, step: complex, colour: str) -> str:
    if abs(step) < 1:
        return ""
    barb = step / abs(step) * min(abs(step) / 2, 7)
    head = start + step - barb * np.array([1 + 0.4j, 0, 1 - 0.4j])
    shape = path(np.array([start, start + step])) + path(head)
    return f'<path d="{shape}" fill="none" stroke="{colour}" stroke-width="1.8" stroke-linejoin="round"/>'


def _dot(at: complex) -> str:
    return f'<circle cx="{at.real:.1f}" cy="{at.imag:.1f}" r="3" fill="white" stroke="#23272e"/>'
