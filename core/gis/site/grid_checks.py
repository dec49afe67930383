"""What a user should know about a site grid before relying on it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.core import QgsRectangle

from ...arrays import Values, as_complex
from ...distortion.map_kind import MapKind
from ...ground.heights import HIGHEST_GROUND
from ...site.findings import Finding
from ...site.lengths import length_text
from ...text import format_number, mark, tr
from ..ground.ground import Ground
from .explanations import true_heights_sentence
from .grid import SiteGrid
from .ground_scale import USUAL_SCALE_ERROR, ground_scale

DIFFERENCE = mark("Over the site, the new coordinates differ from the base's by {least} to {most}.")
EASILY_MISTAKEN = mark(
    "They could be mistaken for each other. Say on every drawing which they are, or set [[EASTING]] and "
    "[[NORTHING]] so that they look different."
)
FACTOR_AGAINST_HEIGHTS = mark("[[FACTOR]] is not what the heights of the site call for, which is {least} to {most}.")
FACTOR_AGAINST_ANY_GROUND = mark(
    "[[FACTOR]] is true on little or no ground above sea level here, most of which needs {least} to {most}."
)
RECIPROCAL_SUITS = mark(
    "Its reciprocal, {other}, would suit. This factor is ground over grid, and a combined factor is the reverse."
)
NEARLY_CONFORMAL = mark(
    "{crs} is only approximately conformal: over the site, its scale differs by up to {ppm} ppm from one "
    "direction to another."
)
NOT_CONFORMAL = mark(
    "{crs} is not conformal: over the site, its scale differs by up to {ppm} ppm from one direction to "
    "another, so no single factor makes it true on the ground. A conformal base, such as a zone of UTM, has "
    "no such fault."
)
FAR_BEYOND_CONTROL = mark(
    "The drawing reaches {distance} beyond the control points, and errors of the fit grow out there. Check that "
    "it has the same coordinates and unit as the local points."
)
_ALIKE = 10_000.0  # metres: coordinates that differ by less begin with the same digits, and land in the same district
_NEAR_SEA = 110.0  # metres, which sea level may lie below the ellipsoid
_CORNER = 0.4  # of the site
_FAR = 3  # times the size of the site
_LATTICE = 9


def check_likeness(grid: SiteGrid, *, is_translated: bool) -> Iterator[Finding]:
    """Say how far off a point lands if its coordinates are taken for the base's, and warn if that could go unseen."""
    lon, lat = grid.samples(_LATTICE)
    apart = np.abs(as_complex(*grid.place(lon, lat)) - as_complex(*grid.parent.place(lon, lat))) * grid.parent.unit
    text = tr(DIFFERENCE).format(least=length_text(float(apart.min())), most=length_text(float(apart.max())))
    if apart.min() < _ALIKE:
        yield Finding(f"{text} {tr(EASILY_MISTAKEN)}")
    elif not is_translated:
        yield Finding.remark(text)


def check_factor(grid: SiteGrid, ground: Ground | None) -> Iterator[Finding]:
    """Say at which heights a given factor is true, and warn if there is no such ground in the site."""
    (lon, lat), factor = grid.samples(_LATTICE), grid.to_local.scale
    yield Finding.remark(true_heights_sentence(grid))
    heights = ground.heights(lon, lat) if ground else lon * np.nan
    has_heights = bool(np.isfinite(heights).any())
    lowest: Values = heights if has_heights else -_NEAR_SEA
    highest: Values = heights if has_heights else HIGHEST_GROUND
    # With no heights, a factor that suits only a corner of a zone, and that at sea level, is likelier a slip.
    least = float(np.nanquantile(ground_scale(grid.parent, lon, lat, lowest), 0 if has_heights else _CORNER))
    most = float(np.nanmax(ground_scale(grid.parent, lon, lat, highest)))

    def suits(value: float) -> bool:
        return least - USUAL_SCALE_ERROR <= value <= most + USUAL_SCALE_ERROR

    if not suits(factor):
        doubt = tr(FACTOR_AGAINST_HEIGHTS if has_heights else FACTOR_AGAINST_ANY_GROUND)
        text = f"{doubt} {tr(RECIPROCAL_SUITS)}" if suits(1 / factor) else doubt
        figures = {"least": least, "most": most, "other": 1 / factor}
        yield Finding(text.format(**{key: format_number(value, 9) for key, value in figures.items()}))


def check_conformality(grid: SiteGrid) -> Iterator[Finding]:
    """Warn of a base that is not conformal. It has a scale for each direction, and no one factor suits them all."""
    kind = grid.parent.kind
    if kind is MapKind.CONFORMAL:
        return
    measured = grid.parent.measure(*grid.samples(_LATTICE))
    spread = float(np.nanmax(measured["scale_max"] / measured["scale_min"]) - 1)
    text = tr(NEARLY_CONFORMAL if kind.is_conformal else NOT_CONFORMAL)
    yield Finding(text.format(crs=grid.parent.name, ppm=format_number(round(1e6 * spread, 3), 2)))


def check_reach(grid: SiteGrid, drawing: QgsRectangle) -> Iterator[Finding]:
    """Warn if the extent of a drawing, in the grid's coordinates, reaches far beyond the site."""
    x, y = grid.place(*grid.samples(2))
    beyond = [x.min() - drawing.xMinimum(), drawing.xMaximum() - x.max()]
    beyond += [y.min() - drawing.yMinimum(), drawing.yMaximum() - y.max()]
    if max(beyond) > _FAR * np.hypot(np.ptp(x), np.ptp(y)):
        yield Finding(tr(FAR_BEYOND_CONTROL).format(distance=length_text(max(beyond) * grid.unit)))
