"""What to use and why, in plain sentences."""

from __future__ import annotations

import math

from ...assessment.figure_labels import angle_label
from ...assessment.purpose import Purpose
from ...design.criteria.airy import AIRY
from ...distortion.units import Unit
from ...text import mark, tr
from ..design.candidate import Candidate, Failure
from ..design.comparison import Comparison
from ..design.ranking import Ranking
from .recommendation import Recommendation

NO_CANDIDATE = mark("No candidate covers the territory.")
USE = mark("Use {name}, because {reason}: {figure}.")
KEEP = mark("Keep the project's present CRS, {name}, because {reason}: {figure}.")
USE_SINCE_PRESENT_FAILS = mark(
    "Use {name}, because {reason}: {figure}, while the project's present CRS, {crs}, fails here."
)
USE_OVER_PRESENT = mark("Use {name}, because {reason}: {figure}, against {cost} in the project's present CRS, {crs}.")
PRESENT_IS_UNFIT = mark("The project's present CRS, {crs}, does not serve the purpose.")
BEST_WHOLE = mark("Its cut splits the territory. The best that keeps it whole is {name}, with {error}.")
BEST_UNLIMITED = mark("It works only near the territory. For a map that shows more, use {name}, with {error}.")
BEST_EXISTING = mark("The best CRS that exists already is {name}, with {error}.")
TOO_WIDE = mark(
    "The territory is too wide for this to be its one survey grid: a zone of UTM errs by at most 1 m/km. Divide it "
    "into zones, as official systems do, and search for each."
)
AS_GOOD = mark("{name}, with {error}, is as good in practice: a difference under 1 mm per km is too small to matter.")
PASSED_OVER = mark("{name} ranks higher, with {error}, but is passed over. {reason}")
EQUIVALENTS = mark("It distorts as {names}, whose coordinates may differ.")
KEEPS_AREAS = mark("It keeps areas, and changes angles by {mean} on average and by up to {most}.")
CHANGES_ANGLES = mark("It changes angles by {mean} on average and by up to {most}.")
AIRY_SUITS_BETTER = mark(
    "Over so large a territory, its poles and its far edges decide this ranking. The Airy–Kavrayskiy criterion "
    "suits it better."
)
_AMONG = {
    Purpose.CONFORMAL: mark("among conformal CRSs {reason}"),
    Purpose.EQUAL_AREA: mark("among equal-area CRSs {reason}"),
    Purpose.SURVEYING: mark("among those for surveying {reason}"),
}
_ERROR_OF_UTM, _HALF_A_ZONE = 1e-3, 334e3  # at the edge of a zone on the equator, as a ratio and in metres


def advice(
    ranking: Ranking, choice: Recommendation | None, present: Candidate | Failure | None, unit: Unit
) -> list[str]:
    """The recommendation with its reason and its alternatives. `present` is the project's CRS."""
    if choice is None:
        return [tr(NO_CANDIDATE)]
    comparison, best = ranking.comparison, choice.best
    is_unbounded = math.isinf(comparison.criterion.error(best.assessment))
    criterion = AIRY if is_unbounded else comparison.criterion  # which has decided among those

    def figure(candidate: Candidate) -> str:
        return criterion.label(candidate.assessment, unit)

    text, unfit, cost = USE, "", ""
    if isinstance(present, Failure):
        text = USE_SINCE_PRESENT_FAILS
    elif present and ranking.stands_for(best, present):
        best, text = present, KEEP
    elif present and not present.serves(comparison.purpose):
        unfit = tr(PRESENT_IS_UNFIT).format(crs=present.title)
    elif present:
        text, cost = USE_OVER_PRESENT, figure(present)
    reason = tr(criterion.reason)
    if comparison.purpose in _AMONG:
        reason = tr(_AMONG[comparison.purpose]).format(reason=reason)
    if choice.passed_over:
        reason = tr("{reason} (but for those that are passed over below)").format(reason=reason)
    lead = tr(text).format(
        name=best.title, reason=reason, figure=figure(best), crs=present and present.title, cost=cost
    )
    existing = None if best.exists or choice.existing is choice.unlimited else choice.existing
    alternatives = (choice.whole, BEST_WHOLE), (choice.unlimited, BEST_UNLIMITED), (existing, BEST_EXISTING)
    sentences = [lead, best.approximation, angles_sentence(best), choice.caution]
    sentences += [tr(text).format(name=row.title, error=figure(row)) for row, text in alternatives if row]
    sentences += [tie_sentence(comparison, choice, unit), unfit, criterion_warning(comparison)]
    return list(filter(None, sentences))


def width_warning(comparison: Comparison, choice: Recommendation) -> str:
    """A warning if the best grid for surveying errs more than a zone of UTM can."""
    area = comparison.assessor.area
    if comparison.purpose is not Purpose.SURVEYING or choice.best.assessment.max_error <= _ERROR_OF_UTM:
        return ""
    if area.territory.cap[2] * area.ellipsoid.a < _HALF_A_ZONE:  # then the cause is the height, or the list
        return ""
    return tr(TOO_WIDE)


def tie_sentence(comparison: Comparison, choice: Recommendation, unit: Unit) -> str:
    """A sentence on the CRS that is as good as the recommended one, if there is one."""
    if choice.as_good is None:
        return ""
    error = comparison.criterion.label(choice.as_good.assessment, unit)
    return tr(AS_GOOD).format(name=choice.as_good.title, error=error)


def passed_over_sentences(comparison: Comparison, choice: Recommendation, unit: Unit) -> list[str]:
    """A sentence for each row that ranks above the recommended one."""
    return [
        tr(PASSED_OVER).format(name=row.title, error=comparison.criterion.label(row.assessment, unit), reason=reason)
        for row, reason in choice.passed_over.items()
    ]


def equivalents_sentence(ranking: Ranking, leader: Candidate) -> str:
    """A sentence that names the other CRSs of a leader's group, if it has any."""
    names = ranking.equivalent_names(leader)
    return tr(EQUIVALENTS).format(names=names) if names else ""


def angles_sentence(candidate: Candidate) -> str:
    """A sentence on the angular distortion, unless the map is conformal."""
    if candidate.is_conformal:
        return ""
    text = tr(KEEPS_AREAS) if candidate.is_equal_area and not candidate.area_factor else tr(CHANGES_ANGLES)
    return text.format(
        mean=angle_label(candidate.assessment.mean_omega), most=angle_label(candidate.assessment.max_omega)
    )


def criterion_warning(comparison: Comparison) -> str:
    """A warning if the criterion does not suit so large a territory."""
    is_unsuited = comparison.assessor.territory.is_worldwide and not comparison.criterion.suits_world_maps
    return tr(AIRY_SUITS_BETTER) if is_unsuited else ""
