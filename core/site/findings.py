"""What a check has to tell the user."""

from __future__ import annotations

from typing import NamedTuple


class Finding(NamedTuple):
    """A line for the log, which is a warning or only a remark."""

    text: str
    is_warning: bool = True

    @classmethod
    def remark(cls, text: str) -> Finding:
        return cls(text, is_warning=False)
