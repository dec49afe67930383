"""How much of a territory is within the tolerance, and whether that is enough by NGS's rule, in words."""

from __future__ import annotations

import math

from ..text import mark, tr
from .assessment import Assessment
from .design_area import PPM
from .figure_labels import in_ppm, percent
from .ngs_rule import rule_tolerance

WITHIN = mark("Within {tolerance}: {shares}.")
RULE_FAILS = mark("NGS's rule of 90% of the people, 75% of the towns and 50% of the area does not hold.")
RULE_HOLDS = mark("NGS's rule of 90% of the people, 75% of the towns and 50% of the area holds.")
RULE_HOLDS_IN_PART = mark(
    "NGS's rule of 90% of the people, 75% of the towns and 50% of the area holds as far as it was judged."
)
RULE_NEEDS = mark("The least tolerance for it is {tolerance}.")
TOWNS_OUTSIDE = mark("Of the towns, {count} lie outside the territory.")
RULE_LACKS_DATA = mark(
    "To judge all of it, the algorithm needs polygons as the territory, and towns with their population."
)


def tolerance_sentences(assessment: Assessment, *, has_heights: bool) -> list[str]:
    return [shares_sentence(assessment), *rule_sentences(assessment, has_heights=has_heights)]


def shares_sentence(assessment: Assessment) -> str:
    territory, (towns, people) = assessment.area.territory, assessment.town_shares
    extent = tr("{share} of the length") if territory.has_length else tr("{share} of the points")
    parts = (
        (tr("{share} of the weight"), assessment.share if territory.even else None),
        (tr("{share} of the people"), people),
        (tr("{share} of the towns"), towns),
        (tr("{share} of the area") if territory.has_area else extent, assessment.unweighted_share),
    )
    shares = ", ".join(text.format(share=percent(share)) for text, share in parts if share is not None)
    return tr(WITHIN).format(tolerance=in_ppm(assessment.area.tolerance), shares=shares)


def rule_sentences(assessment: Assessment, *, has_heights: bool) -> list[str]:
    """The verdict by NGS's rule. There is none without heights or towns, since then no zone is being designed."""
    area = assessment.area
    needed = rule_tolerance(assessment) if has_heights or area.towns else None
    if needed is None:
        return []
    holds = RULE_HOLDS if needed.is_complete else RULE_HOLDS_IN_PART
    sentences = [tr(RULE_FAILS if needed.tolerance > area.tolerance else holds)]
    if math.isfinite(needed.tolerance):
        sentences.append(tr(RULE_NEEDS).format(tolerance=in_ppm(math.ceil(10 * needed.tolerance / PPM) * PPM / 10)))
    if area.towns and area.towns.outside:
        sentences.append(tr(TOWNS_OUTSIDE).format(count=area.towns.outside))
    return sentences if needed.is_complete else [*sentences, tr(RULE_LACKS_DATA)]
