"""A report as one self-contained HTML file."""

from __future__ import annotations

from typing import NamedTuple

from ...resources import RESOURCES
from .markup import Markup
from .template import Templates

TEMPLATES = Templates(RESOURCES / "templates")


class _DocumentView(NamedTuple):
    title: str
    style: Markup
    body: Markup


def render_report(template: str, title: str, view: object) -> str:
    """The whole HTML file of a report: `template` filled with `view`, in the frame that all reports share."""
    style = Markup((RESOURCES / "report.css").read_text(encoding="utf-8"))
    return str(TEMPLATES.render("document.html", _DocumentView(title, style, TEMPLATES.render(template, view))))
