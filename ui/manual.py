"""The manual as web pages that open offline. They are made from `docs` when Help is first wanted."""

from __future__ import annotations

import re
from functools import cache
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsApplication, QgsProcessingUtils
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices

from ..core.text import tr
from .markdown import to_html
from .optional import optional_part
from .resources import RESOURCES

if TYPE_CHECKING:
    from qgis.gui import QgsMessageBar

DOCS = RESOURCES.parent / "docs"
_PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{title}</title><style>{style}</style></head>
<body><nav><a href="index.html">Projection Lab</a></nav>
{body}
</body></html>
"""


def help_url(page: str) -> QUrl:
    """The URL of a page of the manual, or of its Markdown source if no web page can be written."""
    path = DOCS / f"{page}.md"
    with optional_part(tr("Manual")):
        path = _folder() / f"{page}.html"
    return QUrl.fromLocalFile(str(path))


def show_help(page: str, message_bar: QgsMessageBar) -> None:
    with optional_part(tr("Manual"), message_bar):
        QDesktopServices.openUrl(help_url(page))


@cache
def _folder() -> Path:
    """The folder of the web pages, which is in the user's profile if possible.

    The plugin's own folder may be read-only, and some browsers cannot see a temporary one.
    """
    try:
        return _written(Path(QgsApplication.qgisSettingsDirPath()) / "projection_lab_manual")
    except OSError:
        return _written(Path(QgsProcessingUtils.tempFolder()) / "projection_lab_manual")


def _written(folder: Path) -> Path:
    folder.mkdir(exist_ok=True)
    style = (RESOURCES / "manual.css").read_text(encoding="utf-8")
    for source in DOCS.glob("*.md"):
        text = source.read_text(encoding="utf-8")
        page = _PAGE.format(title=escape(text.splitlines()[0].lstrip("# ")), style=style, body=to_html(text, _address))
        (folder / f"{source.stem}.html").write_text(page, encoding="utf-8")
    return folder


def _address(target: str) -> str:
    if target.startswith("images/"):
        return (DOCS / target).as_uri()
    return re.sub(r"^([\w-]+)\.md", r"\1.html", target)
