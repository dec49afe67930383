"""The line between plain text and HTML."""

from __future__ import annotations

import html


class Markup(str):
    """Text that is HTML or SVG already, and is not escaped again. Joining or formatting it gives plain text."""


def escaped(text: str) -> Markup:
    """The text as HTML that is safe between tags and in an attribute in double quotes."""
    return text if isinstance(text, Markup) else Markup(html.escape(text, quote=False).replace('"', "&quot;"))
