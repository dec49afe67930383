"""What a user should know about a site grid before relying on it."""

from __future__ import annotations

import numpy as np

from ....core.arrays import as_complex
from ....core.distortion.map_kind import MapKind
from ....core.gis.ground.ground import Ground
from ....core.gis.site.explanations import true_heights_sentence
from ....core.gis.site.grid import SiteGrid
from ....core.gis.site.ground_scale import ground_scale
from ....core.ground.heights import HIGHEST_GROUND
from ....core.site.lengths import length_text
from ....core.text import format_number, tr
from ..job.job import Job

_ALIKE = 10_000.0  # metres: coordinates that differ by less begin with the same digits, and land in the same district
#: A ratio: 100 m of height, or the scale error of an old network.
USUAL_SCALE_ERROR = 15e-6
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
        return bool(least - USUAL_SCALE_ERROR <= value <= most + USUAL_SCALE_ERROR)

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
