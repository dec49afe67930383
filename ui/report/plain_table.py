"""A table of plain text, for any report."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class TableView(NamedTuple):
    """The view of parts/table.html."""

    #: The headings of the columns. A table of labels and values has none.
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    #: The class that resources/report.css styles the table by.
    css_class: str = ""
