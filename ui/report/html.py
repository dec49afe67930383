"""A report as one self-contained file, and its plain tables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from ..resources import RESOURCES


def document(title: str, parts: Iterable[str]) -> str:
    """Both are HTML."""
    head = f'<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{title}</title>'
    body, style = "\n".join(parts), (RESOURCES / "report.css").read_text(encoding="utf-8")
    return f"<!DOCTYPE html>\n<html><head>{head}<style>{style}</style></head><body>\n{body}\n</body></html>\n"


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], kind: str = "") -> str:
    def cells(tag: str, texts: Sequence[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(each)}</{tag}>" for each in texts) + "</tr>" if texts else ""

    return (
        f'<table class="{kind}">' + "\n".join([cells("th", headings), *(cells("td", row) for row in rows)]) + "</table>"
    )
