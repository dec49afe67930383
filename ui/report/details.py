"""One CRS in detail: its errors in words, as a map and as a histogram."""

from __future__ import annotations

from html import escape

from ...core.assessment.tolerance_sentences import tolerance_sentences
from ...core.distortion.units import Unit
from ...core.gis.assessment.assessed_crs import AssessedCrs, NamedCrs
from ...core.gis.assessment.assessor import Assessor
from ...core.text import tr
from .charts import chainage_chart, histogram
from .classes import ErrorClasses
from .regional_maps import large_map


def title_of(candidate: NamedCrs) -> str:
    return escape(candidate.title)


def accuracy_of(assessor: Assessor, candidate: AssessedCrs, unit: Unit, *, is_zone: bool = True) -> str:
    """Only a zone is judged by NGS's rule."""
    found = candidate.assessment
    text = (
        tr("On the ground, lengths are off by at most {worst}, with an RMS of {rms} and a mean of {mean}.")
        if assessor.ground
        else tr("On the ellipsoid, lengths are off by at most {worst}, with an RMS of {rms} and a mean of {mean}.")
    )
    if candidate.is_equal_area:  # whose mean over all directions is nothing, however far off its lengths are
        text = (
            tr("On the ground, lengths are off by at most {worst}, with an RMS of {rms}.")
            if assessor.ground
            else tr("On the ellipsoid, lengths are off by at most {worst}, with an RMS of {rms}.")
        )
    mean = unit.label(1 + found.mean_error, max(found.rms_error / 100, 1e-9))
    sentences = [text.format(worst=unit.size_label(found.max_error), rms=unit.size_label(found.rms_error), mean=mean)]
    if assessor.ground and assessor.ground.is_level:
        sentences.append(tr("That is at one height, and leaves out the terrain."))
    within, *verdict = tolerance_sentences(found, has_heights=bool(assessor.ground))
    return f"<p>{escape(' '.join([*sentences, within, *verdict * is_zone]), quote=False)}</p>"


def details_of(
    assessor: Assessor, candidate: AssessedCrs, unit: Unit, *, with_accuracy: bool, length_unit: float = 1.0
) -> list[str]:
    found, area = candidate.assessment, assessor.area
    classes, territory = ErrorClasses(found, unit, is_equal_area=candidate.is_equal_area), area.territory
    heading = tr("{name} on the ground") if assessor.ground else tr("{name} on the ellipsoid")
    chart, caption = large_map(assessor, candidate, found, classes)
    direction = (
        tr("It is equal-area, so this is the error in the direction that is stretched most.")
        if candidate.is_equal_area
        else tr("It is not conformal, so this is the mean over all directions.")
    )
    captions = [caption, "" if candidate.is_conformal else direction]
    parts = [
        f"<h2>{heading.format(name=title_of(candidate))}</h2>",
        accuracy_of(assessor, candidate, unit) if with_accuracy else "",
    ]
    parts += [chart, f'<p class="method">{" ".join(captions).strip()}</p>']
    parts.append(
        histogram(found, classes, area.tolerance, tr("% of the weight") if territory.even else tr("% of the territory"))
    )
    if territory.has_length:
        parts += [f"<h2>{tr('Along the chainage')}</h2>", chainage_chart(assessor, found, unit, length_unit)]
    return parts
