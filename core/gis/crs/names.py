"""The name of a CRS, in the characters that survive QGIS and every file format."""

from __future__ import annotations

import re
import unicodedata

from ...text import tr

#: What Unicode does not decompose into a plain letter and an accent. A double quote would end the name in WKT.
_SPELLINGS = str.maketrans(
    {
        **dict.fromkeys('"“”„‘’′″«»', "'"),
        **dict.fromkeys("–—−", "-"),
        **dict(zip("ŁłØøĐđÐðĦħ\u0131×", "LlOoDdDdHhix")),
        **dict(zip("ßÆæŒœÞþ", ("ss", "AE", "ae", "OE", "oe", "Th", "th"))),
    }
)


def plain_name(name: str) -> str:
    """`name` in ASCII. QGIS passes WKT to PROJ as Latin-1, which turns Czech letters into question marks."""
    letters = unicodedata.normalize("NFKD", name.translate(_SPELLINGS)).encode("ascii", "ignore").decode()
    words = " ".join(letters.replace('"', "'").split())
    if not name.isascii():  # a first word in another script leaves its separator behind
        words = re.sub(r"^[/,] ", "", words)
    return words if re.search(r"\w", words) or (words and name.isascii()) else "Unnamed"


def name_warning(wanted: str, stored: str) -> str:
    """A warning if the `stored` name of a CRS does not hold the `wanted` text as it was written, or else nothing."""
    wanted = " ".join(wanted.split())
    if wanted in stored:
        return ""
    text = tr(
        "The name of a CRS can have only plain Latin letters, digits and some punctuation, so “{wanted}” was changed. "
        "The CRS is named “{stored}”."
    )
    return text.format(wanted=wanted, stored=stored)
