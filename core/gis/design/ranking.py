"""The order of the candidates for a territory."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from ...assessment.figure_labels import unit_for
from ...distortion.units import Unit
from ...grouping import Group
from ..assessment.assessed_crs import NamedCrs
from .candidate import Candidate, Failure
from .comparison import Comparison
from .designed_crs import DesignedCrs
from .equivalent_crss import group_equivalents
from .recentred_crs import RecentredCrs

_SHOWN = 3  # of the designs, and of the CRSs that exist


class Ranking:
    """Candidates, best first, with the failures and the CRSs that were asked for but do not serve the purpose."""

    def __init__(
        self,
        comparison: Comparison,
        candidates: Iterable[Candidate],
        failures: Sequence[Failure] = (),
        left_out: Sequence[Candidate] = (),
    ) -> None:
        self.comparison, self.failures, self.left_out = comparison, failures, left_out
        self.candidates = sorted(candidates, key=self._merit)

    @cached_property
    def leaders(self) -> list[Candidate]:
        """The leader of each group of equivalent CRSs, best first. These are the rows that people read."""
        return sorted(self._groups, key=self._merit)

    def equivalents(self, leader: Candidate) -> Sequence[Candidate]:
        """The other CRSs of the group that this one leads."""
        return self._groups[leader].others if leader in self._groups else ()

    def equivalent_names(self, leader: Candidate) -> str:
        names = dict.fromkeys(other.code or other.name for other in self.equivalents(leader))
        return ", ".join(name for name in names if name != leader.code)

    def stands_for(self, leader: Candidate, crs: NamedCrs) -> bool:
        """True if a CRS is this leader, or one of its equivalents."""
        return any(member.wkt == crs.wkt for member in (leader, *self.equivalents(leader)))

    def foremost(self, also: Iterable[Candidate | None] = ()) -> list[Candidate]:
        """The few leaders that matter: the best that exist, the best made ones that beat those, and any of `also`."""
        usable = [row for row in self.leaders if not (row.is_for_elsewhere or row.foreign_note)] or self.leaders
        count = 2 * _SHOWN if self.comparison.assessor.territory.is_worldwide else _SHOWN  # where designs give out
        existing = [row for row in usable if row.exists][:count]
        better = usable[: usable.index(existing[-1])] if len(existing) == count else usable
        designs = [row for row in better if isinstance(row, DesignedCrs)]
        recentred = [row for row in better if isinstance(row, RecentredCrs)]
        shown = {*existing, *designs[:_SHOWN], *recentred[:1], *also}
        return [row for row in self.leaders if row in shown]

    def unit(self, wanted: Unit) -> Unit:
        """The `wanted` unit of errors, or else the one that suits the best CRS."""
        smallest = min((row.assessment.max_error for row in self.leaders), default=1)
        return unit_for(self.comparison.assessor.area, smallest, wanted)

    @cached_property
    def _groups(self) -> dict[Candidate, Group[Candidate]]:
        return {group.leader: group for group in group_equivalents(self.comparison.assessor, self.candidates)}

    def _merit(self, candidate: Candidate) -> tuple[float, ...]:
        by_criterion = self.comparison.criterion.sort_key(candidate.assessment)
        return candidate.is_for_elsewhere, *by_criterion, candidate.is_split, *candidate.tie_breakers
