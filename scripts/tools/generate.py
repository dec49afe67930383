"""Rebuilds the files that are made from the source. A test fails if any of them is stale."""

from __future__ import annotations

from pathlib import Path

from . import ROOT, papers, reference, translations
from .session import headless_qgis

DOCS = ROOT / "docs"


def generated_pages() -> dict[Path, str]:
    return {DOCS / "algorithms.md": reference.page(), DOCS / "papers.md": papers.page()}


def main() -> None:
    translations.update()
    with headless_qgis():
        for path, text in generated_pages().items():
            path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
