"""What a user should know about a site grid before relying on it."""

from __future__ import annotations

import numpy as np

from ....core.arrays import Array, as_complex
from ....core.distortion.map_kind import MapKind
from ....core.gis.ground.ground import Ground
from ....core.gis.site.grid import SiteGrid
from ....core.gis.site.ground import ground_scale, height_of_true_scale
from ....core.ground.heights import HIGHEST_GROUND, LOWEST_GROUND
from ....core.text import format_number, tr
from ...report.site import length_text, true_heights_sentence
from ..framework.job import Job

_ALIKE = 10_000.0  # metres: coordinates that differ by less begin with the same digits, and land in the same district
_USUAL = 15e-6  # a ratio: 100 m of height, or the scale error of an old network
_STANDARD_ERRORS = 3
_MOST_EXPLAINED = 50e-6  # a ratio: 300 m of height. However rough the points, a greater difference is not agreement
_GROSS = 1e-3  # a ratio, which the height of no site accounts for
_NEAR_SEA = 110.0  # metres, which sea level may lie below the ellipsoid
_CORNER = 0.4  # of the site
_LATTICE = 9


def check_likeness(job: Job, grid: SiteGrid, *, is_shifted: bool) -> None:
    """How far off a point lands if its coordinates are taken for the base's."""
    lon, lat = grid.samples(_LATTICE)
    apart = np.abs(as_complex(*grid.place(lon, lat)) - as_complex(*grid.parent.place(lon, lat))) * grid.parent.unit
    text = tr("Over the site, the new coordinates differ from the base's by {least} to {most}.")
    text = text.format(least=length_text(float(apart.min())), most=length_text(float(apart.max())))
    if apart.min() < _ALIKE:
        advice = tr(
            "They could be mistaken for each other. Say on every drawing which they are, or set EASTING and "
            "NORTHING so that they look different."
        )
        job.warn(f"{text} {advice}")
    elif not is_shifted:
        job.log(text)


def check_factor(job: Job, grid: SiteGrid, ground: Ground | None) -> None:
    """Whether a given factor is true on the ground anywhere in the site."""
    (lon, lat), factor = grid.samples(_LATTICE), grid.to_local.scale
    job.log(true_heights_sentence(grid))
    known = ground.heights(lon, lat) if ground else lon * np.nan
    least, most = (known, known) if np.isfinite(known).any() else (-_NEAR_SEA, HIGHEST_GROUND)
    # With no heights, a factor that suits only a corner of a zone, and that at sea level, is likelier a slip.
    least = np.nanquantile(ground_scale(grid.parent, lon, lat, least), 0 if np.isfinite(known).any() else _CORNER)
    most = np.nanmax(ground_scale(grid.parent, lon, lat, most))

    def fits(value: float) -> bool:
        return bool(least - _USUAL <= value <= most + _USUAL)

    if not fits(factor):
        doubt = (
            tr("FACTOR is not what the heights of the site call for, which is {least} to {most}.")
            if np.isfinite(known).any()
            else tr(
                "FACTOR is true on little or no ground above sea level here, most of which needs {least} to {most}."
            )
        )
        hint = tr(
            "Its reciprocal, {other}, would suit. FACTOR is ground over grid, and a combined factor is the reverse."
        )
        sentences = doubt, hint * fits(1 / factor)
        figures = {"least": least, "most": most, "other": 1 / factor}
        job.warn(" ".join(sentences).strip().format(**{key: format_number(each, 9) for key, each in figures.items()}))


def check_fitted_scale(
    job: Job, grid: SiteGrid, lon: Array, lat: Array, height: float | None, scale: float, error: float
) -> None:
    """`scale` is local over base, with its standard `error`. The site is at this place, and at `height` if known."""
    on_ellipsoid = float(ground_scale(grid.parent, lon, lat, 0.0)[0])
    implied = float(height_of_true_scale(grid.parent, lon, lat, scale)[0])
    # With no height, the scale is held against the nearest at which there is any ground.
    nearest = min(max(implied, LOWEST_GROUND), HIGHEST_GROUND) if height is None else height
    expected = float(ground_scale(grid.parent, lon, lat, nearest)[0])
    difference, allowed = abs(scale / expected - 1), _USUAL + _STANDARD_ERRORS * error
    agreement = min(allowed, _MOST_EXPLAINED) if allowed < _GROSS else -1.0
    figures = {
        "scale": format_number(scale, 9),
        "grid": format_number(1 / on_ellipsoid, 9),
        "implied": format_number(round(implied), 9),
        "height": format_number(round(nearest), 9),
        "expected": format_number(expected, 9),
        "ppm": format_number(round(1e6 * (scale / expected - 1), 1), 6, signed=True),
        "error": format_number(1e6 * _STANDARD_ERRORS * error, 2),
    }
    if difference <= agreement:
        text = (
            tr(
                "The points give a scale of {scale} ± {error} ppm, which is true on the ground at {implied} m above "
                "the ellipsoid. Give the height of the site to have that checked."
            )
            if height is None
            else tr(
                "The points give a scale of {scale}, which the base's grid factor of {grid} and the height of "
                "{height} m together explain."
            )
        )
        job.log(text.format(**figures))
        return

    if height is not None:
        finding = tr(
            "The points give a scale of {scale}, which the height of the site does not explain: {height} m above the "
            "ellipsoid calls for {expected}, and they differ by {ppm} ppm."
        )
    else:
        finding = tr("The points give a scale of {scale}. No height of the site would explain that.")
    if difference <= allowed:
        rough = tr(
            "The points are too few, too close together or too inconsistent to check the scale: they fix it only to "
            "±{error} ppm."
        )
        if difference < _GROSS:
            calls_for = tr("They give {scale}, and the height of the site calls for {expected}.")
            job.log(f"{rough} {calls_for * (height is not None)}".strip().format(**figures))
            return
        finding = f"{finding} {rough}"
    hint = (
        tr("The local grid seems to have the scale of the base, and not that of the ground.")
        if abs(scale - 1) <= agreement
        else tr("Check the units, the heights and the CRS of the control points.")
    )
    job.warn(f"{finding} {hint}".format(**figures))


def check_conformality(job: Job, grid: SiteGrid) -> None:
    """A base that is not conformal has a scale for each direction, and no similarity makes it true in all."""
    kind = grid.parent.kind
    if kind is MapKind.CONFORMAL:
        return
    measured = grid.parent.measure(*grid.samples(_LATTICE))
    spread = float(np.nanmax(measured["scale_max"] / measured["scale_min"]) - 1)
    text = (
        tr(
            "{crs} is only approximately conformal: over the site, its scale differs by up to {ppm} ppm from one "
            "direction to another."
        )
        if kind.is_conformal
        else tr(
            "{crs} is not conformal: over the site, its scale differs by up to {ppm} ppm from one direction to "
            "another, so no single factor makes it true on the ground. A conformal base, such as a zone of UTM, has "
            "no such fault."
        )
    )
    job.warn(text.format(crs=grid.parent.name, ppm=format_number(round(1e6 * spread, 3), 2)))
