"""The sentences that say how accurate a CRS is, how that was measured, and why a CRS does not serve the purpose."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...arrays import as_complex
from ...assessment.assessment import Assessment
from ...assessment.figure_labels import angle_label
from ...assessment.purpose import Purpose
from ...assessment.tolerance_sentences import tolerance_sentences
from ...distortion.measures import BY_FIELD
from ...distortion.units import AUTOMATIC, PERCENT, PPM, RATIO, Unit, rough_range
from ...text import format_number, mark, tr
from ..assessment.assessed_crs import AssessedCrs
from ..assessment.assessor import Assessor
from ..design.candidate import Candidate
from ..design.comparison import Comparison

NOT_EQUAL_AREA = mark("It is not equal-area. Here its areas are off by {range}.")
NOT_STANDARD = mark("It is no standard method that a controller or a CAD program reads.")
NOT_CONFORMAL = mark("It is not conformal. Here it changes angles by up to {most}.")
_MOST_IN_PPM = 2e-3


def accuracy_statement(assessor: Assessor, crs: AssessedCrs, unit: Unit, *, is_zone: bool = True) -> str:
    """The maximum, RMS and mean error of a CRS, and its share within the tolerance. Only a zone gets NGS's verdict."""
    assessment = crs.assessment
    text = (
        tr("On the ground, lengths are off by at most {worst}, with an RMS of {rms} and a mean of {mean}.")
        if assessor.ground
        else tr("On the ellipsoid, lengths are off by at most {worst}, with an RMS of {rms} and a mean of {mean}.")
    )
    if crs.is_equal_area:  # whose mean over all directions is zero, however far off its lengths are
        text = (
            tr("On the ground, lengths are off by at most {worst}, with an RMS of {rms}.")
            if assessor.ground
            else tr("On the ellipsoid, lengths are off by at most {worst}, with an RMS of {rms}.")
        )
    worst, rms = map(unit.size_label, (assessment.max_error, assessment.rms_error))
    mean = unit.label(1 + assessment.mean_error, max(assessment.rms_error / 100, 1e-9))
    sentences = [text.format(worst=worst, rms=rms, mean=mean)]
    if assessor.ground and assessor.ground.is_level:
        sentences.append(tr("That is at one height, and leaves out the terrain."))
    within, *verdict = tolerance_sentences(assessment, has_heights=bool(assessor.ground))
    return " ".join([*sentences, within, *verdict * is_zone])


def method_statement(comparison: Comparison) -> str:
    """The sentences on what an error is, at how many points it was measured, and what the CRSs are ranked by."""
    territory = comparison.assessor.territory
    all_points, sample = territory.all_points, territory.assessed
    count = len(all_points.lon) if all_points else np.unique(as_complex(sample.lon, sample.lat)).size
    sentences = [
        tr(
            "The error at a point is how far a short length there can be from true, in its worst direction. 1 "
            "cm/km is 10 ppm."
        ),
        tr("It was measured at {count} points, on the boundary and inside.").format(count=count),
        tr("World projections were measured at fewer.") * territory.is_continental,
        reference_surface(comparison.assessor),
        tr(comparison.criterion.ranked_by),
    ]
    return " ".join(filter(None, sentences))


def reference_surface(assessor: Assessor) -> str:
    """The sentence on what lengths are compared with: the ellipsoid, or the ground at which heights."""
    area, heights = assessor.area, assessor.territory.dense.heights
    if assessor.ground is None:
        return tr("Lengths are compared with the ellipsoid of each CRS.")
    span = (area.height,) if heights is None else (heights.min(), heights.max())
    shown = list(dict.fromkeys(format_number(round(float(height)), 9) for height in span))
    text = tr("Lengths are compared with the ground, at {height} m above {ellipsoid}.")
    heights_text = tr("{low} to {high}").format(low=shown[0], high=shown[1]) if shown[1:] else shown[0]
    return text.format(height=heights_text, ellipsoid=area.ellipsoid.name)


def why_unfit(candidate: Candidate, purpose: Purpose) -> str:
    """The reason why a CRS that was left out of a ranking does not serve the purpose."""
    if purpose is Purpose.EQUAL_AREA:
        unit = area_error_unit([candidate], AUTOMATIC)
        return tr(NOT_EQUAL_AREA).format(range=area_error_range(candidate.assessment, unit))
    if candidate.is_conformal:
        return tr(NOT_STANDARD)
    return tr(NOT_CONFORMAL).format(most=angle_label(candidate.assessment.max_omega))


def area_error_unit(candidates: Sequence[Candidate], wanted: Unit) -> Unit:
    """The one unit that suits the area errors of all these CRSs, unless a ratio or per cent is `wanted`."""
    if wanted in (RATIO, PERCENT):
        return wanted
    scales = [scale for candidate in candidates for scale in candidate.assessment.area_bulk]
    return PPM if max((abs(scale - 1) for scale in scales), default=0) < _MOST_IN_PPM else PERCENT


def area_error_range(assessment: Assessment, unit: Unit) -> str:
    """The range of the area errors over the bulk of the territory, as text."""
    low, high = assessment.area_bulk
    return rough_range(BY_FIELD["scale_area"], round(low, 8), round(high, 8), unit)
