"""The best of the methods that every GNSS controller and CAD program reads."""

from __future__ import annotations

from ...assessment.purpose import Purpose
from ...text import mark
from ..search.problem import DesignProblem
from .family import FAMILIES, Design, Family, Outcome, RunSearch, cheapest, families_for

_AS_GOOD = 0.004  # a method that is easy to key in wrongly must gain more than this


class BestStandardMethod(Family):
    """A family with no search of its own, whose members are those of the families for surveying."""

    def best(self, problem: DesignProblem, run: RunSearch) -> Outcome:
        outcomes = [family.searched(run, is_keyed_in=True) for family in families_for(Purpose.SURVEYING)]
        best = cheapest(outcomes)
        if not isinstance(best, Design):
            return best
        limit = best.cost + problem.criterion.allowance(best.cost, _AS_GOOD)
        designs = (outcome for outcome in outcomes if isinstance(outcome, Design))
        simple = [design for design in designs if design.family.is_simple and design.cost <= limit]
        return cheapest(simple or [best])


BEST_STANDARD = FAMILIES.add(BestStandardMethod(8, mark("Best standard method, for surveying"), searches=()))
