"""What to use and why, in plain sentences."""

from __future__ import annotations

from ...core.design.search.problem import SURVEYING
from ...core.distortion.units import Unit
from ...core.gis.design.candidates import Candidate
from ...core.gis.design.comparison import Comparison
from ...core.gis.design.ranking import serves
from ...core.gis.design.recommendation import Recommendation
from ...core.optimisation.trust_region import AIRY, MINIMAX
from ...core.text import mark, tr
from .tolerance import angle_label, figure_of_merit

_ERROR_OF_UTM, _HALF_A_ZONE = 1e-3, 334e3  # at the edge of a zone on the equator, in a ratio and in metres
#: For each criterion.
_REASONS = (
    mark("its greatest error of lengths is the least"),
    mark("its RMS error of lengths is the least"),
    mark("it has the greatest share within the tolerance"),
    mark("it distorts areas and angles least, by the Airy–Kavrayskiy index"),
)
#: For each purpose.
_AMONG = (
    "{reason}",
    mark("among conformal CRSs {reason}"),
    mark("among equal-area CRSs {reason}"),
    mark("among those for surveying {reason}"),
)


def advice(comparison: Comparison, choice: Recommendation | None, present: Candidate | None, unit: Unit) -> list[str]:
    """`present` is the project's CRS."""

    def figure(candidate: Candidate) -> str:
        return figure_of_merit(comparison, candidate.assessment, unit, criterion) if candidate.assessment else ""

    if choice is None:
        return [tr("No candidate covers the territory.")]
    best, criterion = choice.best, comparison.problem.criterion
    if criterion == MINIMAX and best.assessment and not best.assessment.is_complete:
        criterion = AIRY  # which decides among those whose errors have no bound
    text, unfit = tr("Use {name}, because {reason}: {figure}."), ""
    if present and is_among(present, best):
        best, text = present, tr("Keep the project's present CRS, {name}, because {reason}: {figure}.")
    elif present and not present.assessment:
        text = tr("Use {name}, because {reason}: {figure}, while the project's present CRS, {crs}, fails here.")
    elif present and not serves(present, comparison.purpose):
        unfit = tr("The project's present CRS, {crs}, does not serve the purpose.").format(crs=present.title)
    elif present:
        text = tr("Use {name}, because {reason}: {figure}, against {cost} in the project's present CRS, {crs}.")
    of_present = {"crs": present.title, "cost": figure(present)} if present else {}
    reason = tr(_AMONG[comparison.purpose]).format(reason=tr(_REASONS[criterion]))
    if choice.passed_over:
        reason = tr("{reason} (but for those that are passed over below)").format(reason=reason)
    sentences = [text.format(name=best.title, reason=reason, figure=figure(best), **of_present)]
    sentences += [best.approximation, angles_sentence(best), choice.caution]
    for other, text in (
        (choice.whole, tr("Its cut splits the territory. The best that keeps it whole is {name}, with {error}.")),
        (
            choice.unlimited,
            tr("It works only near the territory. For a map that shows more, use {name}, with {error}."),
        ),
        (
            None if best.exists or choice.existing is choice.unlimited else choice.existing,
            tr("The best CRS that exists already is {name}, with {error}."),
        ),
    ):
        sentences.append(text.format(name=other.title, error=figure(other)) if other else "")
    sentences += [tie_sentence(comparison, choice, unit), unfit, criterion_warning(comparison)]
    return list(filter(None, sentences))


def width_warning(comparison: Comparison, choice: Recommendation) -> str:
    """A warning if the best grid for surveying errs more than a zone of UTM can."""
    found, ellipsoid = choice.best.assessment, comparison.problem.ellipsoid
    if comparison.purpose != SURVEYING or found is None or found.max_error <= _ERROR_OF_UTM:
        return ""
    if comparison.problem.territory.cap[2] * ellipsoid.a < _HALF_A_ZONE:  # then the cause is the height, or the list
        return ""
    return tr(
        "The territory is too wide for this to be its one survey grid: a zone of UTM errs by at most 1 m/km. Divide it "
        "into zones, as official systems do, and search for each."
    )


def tie_sentence(comparison: Comparison, choice: Recommendation, unit: Unit) -> str:
    other = choice.as_good
    if other is None or other.assessment is None:
        return ""
    text = tr("{name}, with {error}, is as good in practice: a difference under 1 mm per km is too small to matter.")
    return text.format(name=other.title, error=figure_of_merit(comparison, other.assessment, unit))


def passed_over_sentences(comparison: Comparison, choice: Recommendation, unit: Unit) -> list[str]:
    """One entry for each row that ranks above the recommended one."""
    text = tr("{name} ranks higher, with {error}, but is passed over. {reason}")
    return [
        text.format(name=each.title, error=figure_of_merit(comparison, each.assessment, unit), reason=reason)
        for each, reason in choice.passed_over.items()
        if each.assessment
    ]


def is_among(candidate: Candidate, row: Candidate) -> bool:
    return any(each.wkt == candidate.wkt for each in (row, *row.same_as))


def angles_sentence(candidate: Candidate) -> str:
    """Nothing for a conformal map."""
    found = candidate.assessment
    if found is None or candidate.is_conformal:
        return ""
    text = (
        tr("It keeps areas, and changes angles by {mean} on average and by up to {most}.")
        if candidate.is_equal_area and not candidate.area_factor
        else tr("It changes angles by {mean} on average and by up to {most}.")
    )
    return text.format(mean=angle_label(found.mean_omega), most=angle_label(found.extremes("omega")[1]))


def criterion_warning(comparison: Comparison) -> str:
    problem = comparison.problem
    text = tr(
        "Over so large a territory, its poles and its far edges decide this ranking. The Airy–Kavrayskiy criterion "
        "suits it better."
    )
    return text if problem.territory.is_worldwide and problem.criterion != AIRY else ""
