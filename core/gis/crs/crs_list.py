"""A list of CRSs as people type or paste it: codes, PROJ strings and WKT, in any mixture."""

from __future__ import annotations

import re
from collections.abc import Iterator

from qgis.core import QgsCoordinateReferenceSystem

from ..compat.qgis_versions import wkt_of

_WKT_OPENING = r"(?:wkt\s*:\s*)?[a-z_]*(?:CRS|CS)\s*[\[(]"
#: A comma within a value, as in +towgs84=1,2,3, is not followed by the start of another CRS.
_OPTION = rf"\+[a-z]\w*(?:=(?:[^\s,;]|,(?![\s,;]|$|\+[a-z]|\w+\s*:|{_WKT_OPENING}))*)?"
_ITEM = re.compile(
    rf"(?P<wkt>{_WKT_OPENING})|(?:proj4?\s*:\s*)?(?P<proj>{_OPTION}(?:\s+{_OPTION})*)|[^\s,;:]+(?:\s*:+\s*[^\s,;:]+)*",
    re.IGNORECASE,
)
_BRACKET_OR_TEXT = re.compile(r'"[^"]*"|[\[\]()]')
_ESRI_VERTICAL = re.compile(r"\s*,\s*VERTCS\s*\[")  # a .prj has it after the horizontal CRS


def crs_definitions(given: object) -> list[str]:
    """The definition of each CRS in a text, or in a list of texts and CRSs. One that is repeated counts once."""
    entries = given if isinstance(given, (list, tuple)) else [given]
    texts = (
        entry.authid() or wkt_of(entry) if isinstance(entry, QgsCoordinateReferenceSystem) else str(entry)
        for entry in entries
    )
    return list(dict.fromkeys(item for text in texts for item in _items(text.replace("\ufeff", " "))))


def _items(text: str) -> Iterator[str]:
    position = 0
    while match := _ITEM.search(text, position):
        position = _end_of_wkt(text, match.start()) if match["wkt"] else match.end()
        if match["wkt"]:
            yield text[match.start() : position]
        elif match["proj"]:
            yield from _proj_strings(match["proj"].split())
        else:
            yield "".join(match[0].split())


def _end_of_wkt(text: str, start: int) -> int:
    """The position after the last bracket of the WKT at `start`, or the end of the text if that is missing."""
    depth = 0
    for token in _BRACKET_OR_TEXT.finditer(text, start):
        depth += (token[0] in "[(") - (token[0] in "])")
        if depth == 0 and not _ESRI_VERTICAL.match(text, token.end()):
            return token.end()
    return len(text)


def _proj_strings(options: list[str]) -> Iterator[str]:
    """The PROJ strings in a run of options. Each further +proj or +init starts one, except in a pipeline's step."""
    current: list[str] = []
    has_method = False
    for option in options:
        names_method = option.lower().startswith(("+proj=", "+init="))
        if names_method and has_method:
            yield " ".join(current)
            current = []
        has_method = names_method or (has_method and option != "+step")
        current.append(option)
    yield " ".join(current)
