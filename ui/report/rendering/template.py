"""A small, strict template language. Jinja2, whose look it borrows, is not shipped with every QGIS.

    {{ row.title }}                             an attribute of the view or of a loop variable: text or an integer
    {{ "Rows: {count}" count=table.size }}      a translated text, and the values of its placeholders
    {% if rows %} … {% else %} … {% endif %}    a choice; the `else` is optional
    {% for row in rows %} … {% endfor %}        a loop
    {% include "parts/table.html" with rows %}  another template, whose view is that value
    {# … #}                                     a comment

Everything but `Markup` is escaped, and an unknown name is an error. Indentation is dropped, and so is a line that
holds one statement or comment alone. A backslash at the end of a line joins the next line to it.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ....core.text import tr
from .markup import Markup, escaped

_LAYOUT = re.compile(r"^[ \t]*(?:(\{%[^%\n]*%\}|\{#[^#]*#\})\n)?|\\\n", re.MULTILINE)
_TOKEN = re.compile(r"(\{\{.*?\}\}|\{%.*?%\}|\{#[^#]*#\})")
_PATH = r"[a-z]\w*(?:\.[a-z]\w*)*"
_SYNTAX = {
    "value": rf"\{{\{{ ({_PATH}) \}}\}}",
    "translated": rf'\{{\{{ "([^"]+)"((?: \w+={_PATH})*) \}}\}}',
    "if": rf"\{{% if ({_PATH}) %\}}",
    "for": rf"\{{% for (\w+) in ({_PATH}) %\}}",
    "include": rf'\{{% include "([\w/]+\.html)" with ({_PATH}) %\}}',
    "comment": r"\{#[^#]*#\}",
    "text": r"(?s)((?:(?!\{[{%#]).)*)",
}


class TemplateError(Exception):
    """A mistake in a template, or a view that does not fit its template."""


class _Node(NamedTuple):
    kind: str
    arguments: Sequence[str]
    body: Sequence[_Node] = ()
    otherwise: Sequence[_Node] = ()


class Templates:
    """The templates of a folder, each of which is parsed when it is first used."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._parsed: dict[str, list[_Node]] = {}

    def render(self, name: str, view: object) -> Markup:
        """The template of this name, filled with the attributes of `view`."""
        try:
            if name not in self._parsed:
                self._parsed[name], _ = _parse(_tokens(self._folder / name), "")
            return Markup("".join(self._filled(self._parsed[name], view, {})))
        except TemplateError as error:
            raise TemplateError(f"{name}: {error}") from None

    def texts_to_translate(self) -> set[str]:
        """The English of every translated text in the folder and its subfolders."""
        tokens = (token for path in self._folder.rglob("*.html") for token in _tokens(path))
        return {match[1] for token in tokens if (match := re.fullmatch(_SYNTAX["translated"], token))}

    def _filled(self, nodes: Sequence[_Node], view: object, variables: Mapping[str, object]) -> Iterator[str]:
        for kind, arguments, body, otherwise in nodes:
            if kind == "text":
                yield arguments[0]
            elif kind == "value":
                yield _shown(arguments[0], view, variables)
            elif kind == "translated":
                paths = dict(pair.split("=") for pair in arguments[1].split())
                values = {name: _shown(path, view, variables) for name, path in paths.items()}
                if unfilled := set(re.findall(r"\{(\w+)", arguments[0])) - set(values):
                    raise TemplateError(f"{min(unfilled)} has no value")
                yield escaped(tr(arguments[0])).format(**values)
            elif kind == "if":
                yield from self._filled(body if _look_up(arguments[0], view, variables) else otherwise, view, variables)
            elif kind == "for":
                items = _look_up(arguments[1], view, variables)
                if isinstance(items, str) or not isinstance(items, Iterable):
                    raise TemplateError(f"{arguments[1]} is not a list")
                for item in items:
                    yield from self._filled(body, view, {**variables, arguments[0]: item})
            elif kind == "include":
                yield self.render(arguments[0], _look_up(arguments[1], view, variables))


def _tokens(path: Path) -> Iterator[str]:
    return filter(None, _TOKEN.split(_LAYOUT.sub(r"\1", path.read_text(encoding="utf-8"))))


def _parse(tokens: Iterator[str], *ends: str) -> tuple[list[_Node], str]:
    """The nodes up to one of the tokens `ends`, and that token, by recursive descent. The end of the file is ""."""
    nodes: list[_Node] = []
    while (token := next(tokens, "")) not in ends:
        matches = [(kind, match) for kind, syntax in _SYNTAX.items() if (match := re.fullmatch(syntax, token))]
        if not token or not matches:
            raise TemplateError(f"{token} is not understood here" if token else f"{ends[0]} is missing")
        kind, match = matches[0]
        closers = {"if": ("{% endif %}", "{% else %}"), "for": ("{% endfor %}",)}.get(kind)
        body, end = _parse(tokens, *closers) if closers else ([], "")
        otherwise = _parse(tokens, "{% endif %}")[0] if end == "{% else %}" else []
        nodes.append(_Node(kind, match.groups(), body, otherwise))
    return nodes, token


def _look_up(path: str, view: object, variables: Mapping[str, object]) -> object:
    names = path.split(".")
    value = variables[names.pop(0)] if names[0] in variables else view
    for name in names:
        if not hasattr(value, name) or callable(value := getattr(value, name)):
            raise TemplateError(f"{path} is unknown")
    return value


def _shown(path: str, view: object, variables: Mapping[str, object]) -> Markup:
    value = _look_up(path, view, variables)
    if not isinstance(value, str) and type(value) is not int:
        raise TemplateError(f"{path} is neither text nor an integer")
    return escaped(value if isinstance(value, str) else str(value))
