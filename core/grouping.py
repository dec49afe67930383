"""Sorting things into groups of equivalents, each under a leader."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Callable, Generic, TypeVar

_Member = TypeVar("_Member")


@dataclass(frozen=True)
class Group(Generic[_Member]):
    """The member that stands for a group, and the others in their order of precedence."""

    leader: _Member
    others: Sequence[_Member]


def grouped(
    members: Iterable[_Member],
    key: Callable[[_Member], Hashable],
    are_alike: Callable[[_Member, _Member], bool],
    precedence: Callable[[_Member], tuple[float, ...]],
) -> list[Group[_Member]]:
    """Groups whose members have one `key` and are alike to the first of them. The lowest `precedence` leads."""
    by_key: dict[Hashable, list[list[_Member]]] = {}
    for member in members:
        groups = by_key.setdefault(key(member), [])
        group = next((group for group in groups if are_alike(group[0], member)), None)
        if group is None:
            groups.append([member])
        else:
            group.append(member)
    ordered = (sorted(group, key=precedence) for groups in by_key.values() for group in groups)
    return [Group(leader, others) for leader, *others in ordered]
