"""The figures of an assessment as text."""

from __future__ import annotations

import math

from ..distortion import units
from ..distortion.measures import BY_FIELD
from ..distortion.units import Unit, error_unit
from ..text import format_number, tr
from .assessment import Assessment
from .design_area import PPM, DesignArea

_LEAST_ANGLE = 1e-4  # degrees


def percent(share: float) -> str:
    """A share in per cent, rounded down so that neither 100% nor what a rule asks for is claimed too soon."""
    return f"{math.floor(1000 * share + 1e-6) / 10:g}%"


def in_ppm(tolerance: float) -> str:
    return f"±{format_number(tolerance / PPM, 6)} ppm"


def unit_for(area: DesignArea, max_error: float, wanted: Unit) -> Unit:
    """The `wanted` unit of errors, or else one that suits their size. On terrain it is ppm, as in surveying."""
    unit = error_unit(max_error, wanted)
    return units.PPM if wanted is units.AUTOMATIC and unit is units.CM_PER_KM and area.is_on_terrain else unit


def errors_summary(assessment: Assessment, unit: Unit) -> str:
    """A clause with the maximum and the RMS error."""
    worst, rms = map(unit.size_label, (assessment.max_error, assessment.rms_error))
    return tr("the maximum error is {worst}, and the RMS error {rms}").format(worst=worst, rms=rms)


def angle_label(omega: float) -> str:
    """An angular distortion to two digits. It is always in degrees, so that any two can be compared."""
    if omega < _LEAST_ANGLE:
        return f"< {_LEAST_ANGLE:g}°" if omega > 10 * BY_FIELD["omega"].noise else "0°"
    return f"{omega:.{max(1 - math.floor(math.log10(omega)), 0)}f}°"
