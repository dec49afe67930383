"""The head of a ranking report: the advice, the tables, and the CRSs that have no rank."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from ...core.distortion.units import Unit
from ...core.gis.advice.advice_sentences import advice, passed_over_sentences
from ...core.gis.advice.recommendation import Recommendation
from ...core.gis.advice.report_sentences import method_statement, why_unfit
from ...core.gis.design.candidate import Candidate, Failure
from ...core.gis.design.ranking import Ranking
from ...core.text import tr
from .ranking_tables import RankingTableView, ranking_tables


class AdviceSpan(NamedTuple):
    """A stretch of the advice: either the name of a recommended CRS, or the words between such names."""

    text: str
    is_name: bool


class UnrankedCrs(NamedTuple):
    """A CRS that has no rank, and the reason."""

    title: str
    reason: str


class UnrankedView(NamedTuple):
    """The view of parts/unranked.html."""

    crss: Sequence[UnrankedCrs]

    @property
    def size(self) -> int:
        return len(self.crss)


class OverviewView(NamedTuple):
    """The view of parts/overview.html."""

    title: str
    advice: Sequence[AdviceSpan]
    #: The reasons why CRSs that rank higher are not the recommended one.
    passed_over: Sequence[str]
    warning: str
    foremost: RankingTableView | None
    others: RankingTableView
    failures: UnrankedView
    #: The CRSs that were asked for by name, and do not serve the purpose.
    left_out: UnrankedView
    method: str


def overview_view(
    ranking: Ranking,
    choice: Recommendation | None,
    shown: Sequence[Candidate],
    present: Candidate | Failure | None,
    unit: Unit,
) -> OverviewView:
    """The overview of a ranking, whose first table holds the `shown` CRSs and the project's `present` one."""
    comparison = ranking.comparison
    recommended = (choice.best, *ranking.equivalents(choice.best)) if choice else ()
    foremost, others = ranking_tables(ranking, shown, present, unit)
    return OverviewView(
        title=tr("Map projections for {territory}").format(territory=comparison.assessor.name),
        advice=_split_at_names(" ".join(advice(ranking, choice, present, unit)), (crs.title for crs in recommended)),
        passed_over=passed_over_sentences(comparison, choice, unit) if choice else [],
        warning=comparison.assessor.warning,
        foremost=foremost if shown else None,
        others=others,
        failures=UnrankedView([UnrankedCrs(failure.title, failure.reason) for failure in ranking.failures]),
        left_out=UnrankedView([UnrankedCrs(crs.title, why_unfit(crs, comparison.purpose)) for crs in ranking.left_out]),
        method=method_statement(comparison),
    )


def _split_at_names(text: str, names: Iterable[str]) -> list[AdviceSpan]:
    """The text in spans, with the first mention of each name set apart."""
    named = {text.index(name) + offset for name in names if name in text for offset in range(len(name))}
    spans = groupby(range(len(text)), named.__contains__)
    return [AdviceSpan("".join(text[index] for index in indices), is_name) for is_name, indices in spans]
