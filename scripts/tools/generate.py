"""Rebuilds the files that are made from the source. A test fails if any of them is stale."""

from __future__ import annotations

import re
from html import escape
from pathlib import Path

import markdown

from . import ROOT, papers, reference, translations
from .session import headless_qgis

DOCS, HELP = ROOT / "docs", ROOT / "resources" / "help"
_PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{title}</title><link rel="stylesheet" href="manual.css"></head>
<body><nav><a href="index.html">Projection Lab</a></nav>
{body}
</body></html>
"""


def generated_pages() -> dict[Path, str]:
    return {DOCS / "algorithms.md": reference.page(), DOCS / "papers.md": papers.page()}


def offline_pages() -> dict[Path, str]:
    """The manual as HTML, which the Help buttons open."""
    pages = {}
    for source in sorted(DOCS.glob("*.md")):
        text = source.read_text(encoding="utf-8")
        body = markdown.markdown(text, extensions=["tables", "fenced_code", "toc"])
        body = re.sub(r'href="([\w-]+)\.md', r'href="\1.html', body).replace('src="images/', 'src="../../docs/images/')
        pages[HELP / f"{source.stem}.html"] = _PAGE.format(title=escape(text.splitlines()[0].lstrip("# ")), body=body)
    return pages


def main() -> None:
    translations.update()
    with headless_qgis():
        for pages in (generated_pages, offline_pages):
            for path, text in pages().items():
                path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
