"""Cyrillic and Greek in plain Latin letters, much as on road signs."""

from __future__ import annotations

import re
import unicodedata


def _table(pairs: str) -> dict[str, str]:
    """A table of spellings, from words that are each a letter followed by its Latin spelling."""
    return {word[0]: word[1:] for word in pairs.split()}


#: Bulgaria's official system, with the letters that only other languages have.
_CYRILLIC = _table(
    "аa бb вv гg дd еe жzh зz иi йy кk лl мm нn оo пp рr сs тt уu фf хh цts чch шsh щsht ъa ьy юyu яya "
    "ёyo ыy эe іi їi єye ґg ўw ђdj јj љlj њnj ћc џdz ѓgj ќkj ѕdz ѝi әa ғgh қq ңng өo ұu үu һh ҳh ҷj ӣi ӯu"
)
_RUSSIAN = _table("хkh щshch ъ ь")
_UKRAINIAN = {**_RUSSIAN, **_table("гh иy йi")}
#: Letters, or uses of them, that Bulgarian does not have.
_ONLY_UKRAINIAN, _EAST_SLAVIC = re.compile("[їєґ]|і.*и|и.*і"), re.compile("[ыэёі]|ь(?!о)|ъ[еюя]")
#: The Greek standard ELOT 743.
_GREEK = _table("αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υy φf χch ψps ωo")
_GREEK_IN_CONTEXT = (
    ("(?<=ο)υ", "u"),
    (r"(?<=[αεη])υ(?=[θκξπσςτφχψ]|\b)", "f"),
    ("(?<=[αεη])υ", "v"),
    ("γ(?=[γξχ])", "n"),
)


def transliterated(text: str) -> str:
    """`text` with its Cyrillic and Greek letters in Latin ones. All else stays."""
    text = unicodedata.normalize("NFC", text)
    lower = "".join(map(_small_letter, text))
    national = _UKRAINIAN if _ONLY_UKRAINIAN.search(lower) else _RUSSIAN if _EAST_SLAVIC.search(lower) else {}
    letters = {**_CYRILLIC, **national, **_GREEK}
    in_context = {
        match.start(): latin for pattern, latin in _GREEK_IN_CONTEXT[::-1] for match in re.finditer(pattern, lower)
    }

    def spelling(at: int) -> str:
        latin = in_context.get(at, letters.get(lower[at]))
        if latin is None or not text[at].isupper():
            return text[at] if latin is None else latin
        is_among_capitals = text[at + 1 : at + 2].isupper() or text[max(at - 1, 0) : at].isupper()
        return latin.upper() if is_among_capitals else latin.capitalize()

    return "".join(map(spelling, range(len(text))))


def _small_letter(letter: str) -> str:
    """The letter in lower case, and without its accents if it is Greek."""
    small = letter.lower()[0]
    bare = unicodedata.normalize("NFD", small)[0]
    return bare if bare in _GREEK else small
