"""The rule of the United States' NGS for a zone: its tolerance must hold for most people, towns and land."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..territory.territory import Points, Territory
from .assessment import Assessment, ErrorSpread


class Places(NamedTuple):
    """Towns, which are reported on and not fitted to."""

    points: Points
    #: Whether their weights are their people.
    have_population: bool
    #: How many are not in the territory's polygons.
    outside: int = 0


@dataclass(frozen=True)
class Spreads:
    """A part that was not given is None."""

    people: ErrorSpread | None
    towns: ErrorSpread | None
    #: Without any weights.
    territory: ErrorSpread
    has_area: bool

    @classmethod
    def of(cls, found: Assessment, territory: Territory, places: Places | None) -> Spreads:
        even = territory.even
        land = ErrorSpread(found.errors_at(even), even.weights) if even else found.spread
        if places is None:
            return cls(None, None, land, territory.has_area)
        errors = found.errors_at(places.points)
        people = ErrorSpread(errors, places.points.weights) if places.have_population else None
        return cls(people, ErrorSpread(errors, np.ones(len(errors))), land, territory.has_area)

    @property
    def demands(self) -> list[tuple[ErrorSpread | None, float]]:
        """Each part, and the share of it that the rule asks for."""
        return [(self.people, 0.9), (self.towns, 0.75), (self.territory if self.has_area else None, 0.5)]

    @property
    def least_tolerance(self) -> float | None:
        """For which the rule holds, as far as it can be judged. None if it cannot at all."""
        return max((spread.limit_for(share) for spread, share in self.demands if spread), default=None)
