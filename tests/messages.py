"""Matching a message by its identity or its facts, so that it can be reworded or translated without breaking a test.

`pytest --scrambled` runs the tests in a nonsense language, which fails any that depend on a message's English.
"""

import ast
import codecs
import inspect
import re
import string
import textwrap
from functools import cache

from projection_lab.core.text import PARAMETER_MARK, tr

_KEPT_OR_WORD = re.compile(r"\{[^{}]*\}|\[\[\w+\]\]|<[^<>]*>|\bppm\b|\b([A-Za-z][a-z]{2,})\b")


def said(text, message):
    """The facts that fill the placeholders of `message` in `text`, as a match. None if `text` does not hold it.

    `message` is a constant that the source marks for translation, or a function or class, for any message of its own.
    """
    templates = [message] if isinstance(message, str) else _templates_in(message)
    return next(filter(None, (re.search(_pattern(each), str(text)) for each in templates)), None)


def names(text, parameter):
    """True if a message names the parameter of this id."""
    return f"({parameter})" in str(text)


def scrambled(text):
    """The text with its words in ROT13. Placeholders, tags, numbers, units and acronyms are kept."""
    return _KEPT_OR_WORD.sub(lambda found: codecs.encode(found[1], "rot13") if found[1] else found[0], text)


def _pattern(template):
    parameters, pieces, seen = PARAMETER_MARK.findall(template), [], set()
    parts = list(string.Formatter().parse(tr(template)))
    for number, (words, name, _, _) in enumerate(parts, 1):
        is_last = number == len(parts)
        # A message that is the reason within another loses its full stop.
        pieces.append(re.escape(words.removesuffix(".") if is_last and not name and len(words) > 2 else words))
        if name:
            ends = is_last or (number == len(parts) - 1 and parts[-1][:2] == (".", None))
            anything = r"(?:(?!\. [A-Z“]).)*" if ends and not is_last else ".*" if ends else ".*?"
            pieces.append(anything if name in seen else f"(?P<{name}>{anything})")
            seen.add(name)
    # A leading placeholder reaches back to the start of its line. Saying so spares a search from every character.
    pattern = ("" if pieces[0] else r"(?<![^\n])") + "".join(pieces)
    for parameter in set(parameters):
        pattern = re.sub(rf"(?<!\w){parameter}(?!\w)", rf".*?{parameter}\\)?", pattern)
    return pattern


@cache
def _templates_in(source):
    calls = (
        node
        for node in ast.walk(ast.parse(textwrap.dedent(inspect.getsource(source))))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "mark")
    )
    constants = vars(inspect.getmodule(source))
    found = [getattr(call.args[0], "value", None) or constants.get(getattr(call.args[0], "id", "")) for call in calls]
    templates = [each for each in found if isinstance(each, str)]
    assert templates, f"{source.__name__} has no message of its own"
    return templates
