"""The name of a CRS, in the characters that survive QGIS and every file format."""

from __future__ import annotations

import re
import unicodedata

from ...text import tr
from .transliteration import transliterated

#: What Unicode does not decompose into a plain letter and an accent. A double quote would end the name in WKT.
_SPELLINGS = str.maketrans(
    {
        **dict.fromkeys('"“”„‘’′″«»', "'"),
        **dict.fromkeys("–—−", "-"),
        **dict(zip("ŁłØøĐđÐðĦħ\u0131×", "LlOoDdDdHhix")),
        **dict(zip("ßÆæŒœÞþ", ("ss", "AE", "ae", "OE", "oe", "Th", "th"))),
    }
)
#: PROJ reads a CRS of such a name as Web Mercator, whatever its definition says. It compares letters and digits alone.
_RESERVED = {"wgs84pseudomercator", "wgs1984webmercator"}


def plain_name(name: str) -> str:
    """`name` in ASCII. QGIS passes WKT to PROJ as Latin-1, which turns Czech letters into question marks."""
    letters = _in_latin(name).encode("ascii", "ignore").decode()
    words = " ".join(letters.replace('"', "'").split())
    if not name.isascii():  # a first word in another script leaves its separator behind
        words = re.sub(r"^[/,] ", "", words)
    if _is_reserved(words):
        return f"{words} (custom)"
    return words if re.search(r"\w", words) or (words and name.isascii()) else "Unnamed"


def usable_name(wanted: str, usual: str) -> str:
    """The name `wanted`, or `usual` if ASCII would keep only a remnant of it, as of a name in Chinese or Arabic."""
    spelled = _in_latin(wanted)
    kept = sum(letter.isalpha() and letter.isascii() for letter in spelled)
    lost = sum(letter.isalpha() and not letter.isascii() for letter in spelled)
    is_remnant = lost >= kept if lost else not any(letter.isalnum() for letter in spelled)
    return usual if not wanted or (is_remnant and not wanted.isascii()) else wanted


def name_in_wkt(wkt: str) -> str:
    """The name of the CRS that `wkt` defines, which is its first quoted text."""
    return wkt.split('"')[1]


def name_warning(wanted: str, stored: str) -> str:
    """A warning if the `stored` name of a CRS does not hold the `wanted` text as it was written, or else nothing."""
    wanted = " ".join(wanted.split())
    if _is_reserved(wanted) and stored == plain_name(wanted):
        return tr("PROJ reserves the name “{wanted}”, so the CRS is named “{stored}”.").format(
            wanted=wanted, stored=stored
        )
    if wanted in stored:
        return ""
    text = tr(
        "The name of a CRS can have only plain Latin letters, digits and some punctuation, so “{wanted}” was changed. "
        "The CRS is named “{stored}”."
    )
    return text.format(wanted=wanted, stored=stored)


def _in_latin(name: str) -> str:
    """The name in Latin letters, with accents as characters of their own."""
    return unicodedata.normalize("NFKD", transliterated(name).translate(_SPELLINGS))


def _is_reserved(name: str) -> bool:
    return re.sub(r"[\W_]", "", name).lower() in _RESERVED
