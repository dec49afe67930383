"""How much is within the tolerance, and whether that is enough by NGS's rule."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...core.assessment.assessment import Assessment
from ...core.design.search.problem import PPM
from ...core.distortion import units
from ...core.distortion.measures import BY_FIELD
from ...core.distortion.units import Unit, error_unit
from ...core.gis.design.candidates import Candidate
from ...core.gis.design.comparison import Comparison
from ...core.optimisation.trust_region import AIRY, MINIMAX, SHARE
from ...core.territory.territory import Territory
from ...core.text import format_number, tr

_LEAST_ANGLE = 1e-4  # degrees


def percent(share: float) -> str:
    """Rounded down, so that neither 100% nor what a rule asks for is claimed too soon."""
    return f"{math.floor(1000 * share + 1e-6) / 10:g}%"


def in_ppm(tolerance: float) -> str:
    return f"±{format_number(tolerance / PPM, 6)} ppm"


def unit_for(comparison: Comparison, ranking: Sequence[Candidate], wanted: Unit) -> Unit:
    """The `wanted` one, or else that which suits the best CRS. On terrain it is the tolerance's, as in surveying."""
    unit = error_unit(min((each.assessment.max_error for each in ranking if each.assessment), default=1), wanted)
    return (
        units.PPM
        if wanted is units.AUTOMATIC and unit is units.CM_PER_KM and comparison.problem.is_on_terrain
        else unit
    )


def figure_of_merit(comparison: Comparison, found: Assessment, unit: Unit, criterion: int | None = None) -> str:
    """By default, the one that the ranking goes by."""
    criterion = comparison.problem.criterion if criterion is None else criterion
    if criterion == SHARE:
        return percent(found.share)
    if criterion == AIRY:
        return airy_label(comparison, found, unit)
    return unit.size_label(found.max_error if criterion == MINIMAX else found.rms_error)


def airy_label(comparison: Comparison, found: Assessment, unit: Unit) -> str:
    """Over a country it is so small that it reads better as an error of lengths."""
    is_large = comparison.problem.territory.is_continental
    return f"{found.airy:.{3 if found.airy >= 0.1 else 4}f}" if is_large else unit.size_label(found.airy)


def angle_label(omega: float) -> str:
    """Always in degrees, so that any two can be compared, and to two digits."""
    if omega < _LEAST_ANGLE:
        return f"< {_LEAST_ANGLE:g}°" if omega > 10 * BY_FIELD["omega"].noise else "0°"
    return f"{omega:.{max(1 - math.floor(math.log10(omega)), 0)}f}°"


def tolerance_sentences(comparison: Comparison, found: Assessment) -> list[str]:
    tolerance = comparison.problem.tolerance
    territory, (of_weight, towns, people) = comparison.problem.territory, comparison.shares(found)
    evenly = comparison.unweighted_share(found)
    parts = zip(
        (tr("{share} of the weight"), *_parts(territory)),
        (of_weight if territory.even else None, people, towns, evenly),
    )
    shares = [text.format(share=percent(share)) for text, share in parts if share is not None]
    sentences = [tr("Within {tolerance}: {shares}.").format(tolerance=in_ppm(tolerance), shares=", ".join(shares))]
    if not (comparison.ground or comparison.places):
        return sentences
    spreads = comparison.spreads(found)
    least, is_whole = spreads.least_tolerance, all(spread for spread, _ in spreads.demands)
    if least is None:
        return sentences
    if least > tolerance:
        verdict = tr("NGS's rule of 90% of the people, 75% of the towns and 50% of the area does not hold.")
    elif is_whole:
        verdict = tr("NGS's rule of 90% of the people, 75% of the towns and 50% of the area holds.")
    else:
        verdict = tr(
            "NGS's rule of 90% of the people, 75% of the towns and 50% of the area holds as far as it was judged."
        )
    sentences.append(verdict)
    if math.isfinite(least):
        sentences.append(
            tr("The least tolerance for it is {tolerance}.").format(
                tolerance=in_ppm(math.ceil(10 * least / PPM) * PPM / 10)
            )
        )
    if comparison.places and comparison.places.outside:
        sentences.append(tr("Of the towns, {count} lie outside the territory.").format(count=comparison.places.outside))
    if not is_whole:
        sentences.append(
            tr("To judge all of it, the algorithm needs polygons as the territory, and towns with their population.")
        )
    return sentences


def _parts(territory: Territory) -> tuple[str, str, str]:
    extent = tr("{share} of the length") if territory.has_length else tr("{share} of the points")
    return (
        tr("{share} of the people"),
        tr("{share} of the towns"),
        tr("{share} of the area") if territory.has_area else extent,
    )
