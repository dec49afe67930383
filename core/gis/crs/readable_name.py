"""The names that the plugin gives its CRSs, with the degree signs and accents that WKT could not keep."""

from __future__ import annotations

import re

from .name_in_words import degrees_label

_NUMBER = r"(-?\d+(?:\.\d+)?)"
#: The plugin's own names stand alone or after a territory's, and saving one may number it.
_START, _END = r"(?:^|(?<= / ))", r"(?=(?: \(\d+\))?$)"
_CENTRED = "Smahel|Nadenik variant \\d,|Stereographic|Azimuthal equal-area|Oblique Mercator|Oblique conformal conic"
_AUTHORS = {"Krovak": "Křovák", "Smahel": "Šmahel", "Nadenik": "Nádeník", "Gauss-Kruger": "Gauss–Krüger"}


def readable_name(stored: str) -> str:
    """The name as it should be shown: "Robinson, centred on 11 E" gets "11°E". A user's own name stays as it is."""
    name = re.sub(rf"(?<=, centred on ){_NUMBER} ?([EW]){_END}", r"\1°\2", stored)
    name = re.sub(
        rf"{_START}({_CENTRED}) {_NUMBER}, {_NUMBER}{_END}",
        lambda found: f"{found[1]} {_angle(found[2], 'NS')} {_angle(found[3], 'EW')}",
        name,
    )
    name = re.sub(
        rf"{_START}(Gauss-Kruger|Transverse Mercator) {_NUMBER}(?=, \d+-term series|{_END})",
        lambda found: f"{found[1]} {_angle(found[2], 'EW')}",
        name,
    )
    name = re.sub(
        rf"{_START}((?:Conformal|Equal-area|Equidistant) conic) {_NUMBER}(?:, {_NUMBER})?{_END}",
        lambda found: f"{found[1]} {', '.join(_angle(lat, 'NS') for lat in found.groups()[1:] if lat)}",
        name,
    )
    if name == stored and not re.search(rf"{_START}Krovak (free pole )?k={_NUMBER}{_END}", name):
        return name
    return re.sub(rf"{_START}({'|'.join(_AUTHORS)})(?= )", lambda found: _AUTHORS[found[1]], name)


def _angle(number: str, hemispheres: str) -> str:
    return degrees_label(float(number), hemispheres, places=6)
