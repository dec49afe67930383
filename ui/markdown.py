"""The Markdown that the manual uses, as HTML. QGIS does not ship a converter everywhere, and Qt's has no anchors."""

from __future__ import annotations

import re
import unicodedata
from html import escape
from typing import Callable

_BLOCK = re.compile(r"```(\w*)\n((?s:.*?))```|((?:    .*\n?)+)|((?:.+\n?)+)")  # fenced code, indented code, or text
_INLINE = re.compile(r"`([^`]+)`|(!?)\[([^\]]*)\]\(([^)]+)\)|\*\*(.+?)\*\*|\*(\S.*?)\*", re.DOTALL)
_ITEM = re.compile(r"^(?:-|\d+\.) +", re.MULTILINE)


def to_html(text: str, address: Callable[[str], str] = str) -> str:
    """Markdown text as HTML. `address` rewrites the target of each link and picture."""

    def inline(words: str) -> str:
        parts, done = [], 0
        for markup in _INLINE.finditer(words):
            code, is_picture, label, target, strong, emphasis = markup.groups()
            parts.append(escape(words[done : markup.start()], quote=False))
            done = markup.end()
            if code:
                parts.append(f"<code>{escape(code, quote=False)}</code>")
            elif is_picture:
                parts.append(f'<img alt="{escape(label)}" src="{escape(address(target))}" />')
            elif target:
                parts.append(f'<a href="{escape(address(target))}">{inline(label)}</a>')
            else:
                parts.append(f"<strong>{inline(strong)}</strong>" if strong else f"<em>{inline(emphasis)}</em>")
        return "".join([*parts, escape(words[done:], quote=False)])

    blocks = []
    for language, fenced, indented, lines in _BLOCK.findall(text):
        if lines:
            blocks.append(_block(lines.strip(), inline))
        else:
            kind, code = (
                f' class="language-{language}"' if language else "",
                fenced or re.sub("(?m)^    ", "", indented),
            )
            blocks.append(f"<pre><code{kind}>{escape(code, quote=False)}</code></pre>")
    return "\n".join(blocks)


def _block(lines: str, inline: Callable[[str], str]) -> str:
    if heading := re.fullmatch("(#+) (.*)", lines):
        level, title = len(heading[1]), heading[2]
        return f'<h{level} id="{_anchor(title)}">{inline(title)}</h{level}>'
    if lines.startswith("|"):
        head, _, *body = (line.strip()[1:-1].split("|") for line in lines.splitlines())

        def row(cells: list[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{inline(cell.strip())}</{tag}>" for cell in cells) + "</tr>\n"

        rows = "".join(row(cells, "td") for cells in body)
        return f"<table><thead>{row(head, 'th')}</thead><tbody>{rows}</tbody></table>"
    if _ITEM.match(lines):
        tag = "ul" if lines.startswith("-") else "ol"
        return (
            f"<{tag}>" + "".join(f"<li>{inline(item.strip())}</li>\n" for item in _ITEM.split(lines)[1:]) + f"</{tag}>"
        )
    return f"<p>{inline(lines)}</p>"


def _anchor(title: str) -> str:
    letters = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode()
    return re.sub(r"[-\s]+", "-", re.sub(r"[^\w\s-]", "", letters).strip().lower())
