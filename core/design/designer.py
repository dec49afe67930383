"""The best projection of any family for one design problem."""

from __future__ import annotations

from dataclasses import replace

from ..assessment.purpose import Purpose
from ..errors import LabError
from ..text import mark, tr
from .families.family import Design, Family, Outcome, families_for
from .search.family_search import FamilySearch, Unsuitable
from .search.problem import DesignProblem

CANNOT_SUIT = mark("The family “{family}” cannot suit this territory: {reason}.")
OTHER_FAMILY = mark("Set [[FAMILY]] to “{family}”, which can.")
NO_FAMILY = mark("No family can. Choose a smaller territory, or a projection for world maps.")


class Designer:
    """The designer for one problem. It runs each search once, since families share their special cases."""

    def __init__(self, problem: DesignProblem) -> None:
        self.problem = problem
        self._outcomes: dict[tuple[Family, type[FamilySearch], bool], Outcome] = {}

    def best(self, family: Family) -> Design:
        """The best member of a family. If it has none, the error names the best family that has."""
        outcome = family.best(self.problem, self._run)
        if isinstance(outcome, Design):
            return outcome
        outcomes = {other: other.best(self.problem, self._run) for other in families_for(Purpose.ANY)}
        costs = {other: design.cost for other, design in outcomes.items() if isinstance(design, Design)}
        advice = tr(OTHER_FAMILY).format(family=tr(min(costs, key=costs.__getitem__).title)) if costs else tr(NO_FAMILY)
        raise LabError(f"{tr(CANNOT_SUIT).format(family=tr(family.title), reason=outcome)} {advice}")

    def _run(self, family: Family, search_class: type[FamilySearch], is_keyed_in: bool) -> Outcome:
        has_round_minutes = is_keyed_in or self.problem.has_round_minutes
        key = family, search_class, has_round_minutes
        if key not in self._outcomes:
            try:
                search = search_class(replace(self.problem, is_for_surveying=has_round_minutes))
                projection, cost = search.design()
                self._outcomes[key] = Design(projection, family, cost, search.margin, search.clearance)
            except Unsuitable as reason:
                self._outcomes[key] = reason.with_traceback(None)  # whose frames would keep the DEM open
        return self._outcomes[key]
