"""Parsing, formatting and wrapping of angles in degrees."""

from __future__ import annotations

import re

import numpy as np

from .arrays import Array, Numbers
from .errors import ParameterError
from .numbers import read_number, round_up, tidy
from .text import mark, tr

#: The longitude of the Ferro meridian, in degrees from Greenwich.
FERRO = -(17 + 40 / 60)

_MARKS = str.maketrans({**dict.fromkeys("º˚", "°"), **dict.fromkeys("′’‘´`", "'"), **dict.fromkeys("″”“", '"')})

# The names of the hemispheres: (pattern, axis, sign, longitude of its zero). Longer names come first.
_HEMISPHERES = (
    (r"v\.?\s*d\.?\s*f\.?", "lon", 1, FERRO),
    (r"z\.?\s*d\.?\s*f\.?", "lon", -1, FERRO),
    (r"s\.?\s*š\.?|s\.\s*s\.?|north|n", "lat", 1, 0.0),
    (r"j\.?\s*[šs]\.?|south|s|j", "lat", -1, 0.0),
    (r"v\.?\s*d\.?|east|e|v", "lon", 1, 0.0),
    (r"z\.?\s*d\.?|west|w|z", "lon", -1, 0.0),
)
_NUMBER = r"(\d+(?:[.,]\d*)?)"
_SEXAGESIMAL = re.compile(
    rf"([+-]?)\s*{_NUMBER}(?:\s*(?:°|deg|d|:|\s)\s*(?:{_NUMBER}(?:\s*['m:\s]\s*(?:{_NUMBER}\s*\"?)?)?)?)?",
    re.IGNORECASE,
)

NOT_AN_ANGLE = mark("it must be an angle, such as 49.5, 49°30′ or 49 30 12.5")
SIXTY_OR_MORE = mark("minutes and seconds must be less than 60")
EARLY_DECIMALS = mark("only the last part of an angle may have decimals")
SIGN_AND_HEMISPHERE = mark("give either a minus sign or a hemisphere, not both")
NOT_A_LATITUDE = mark("a latitude is north or south")
NOT_A_LONGITUDE = mark("a longitude is east or west")
NO_HEMISPHERE = mark("this angle takes no hemisphere (N, S, E or W)")
LATITUDE_RANGE = mark("a latitude must be from -90° to 90°")
LONGITUDE_RANGE = mark("a longitude must be from -180° to 180°, or up to 360° east")
SPACING_RANGE = mark("it must be greater than 0°, and at most 180°")


def wrap(degrees: Numbers) -> Array:
    """A longitude, or a difference of two, brought within ±180°.

    Both ends keep their sign, as in PROJ, so that a world layer's west edge stays in the west.
    """
    degrees = np.asarray(degrees, float)
    is_beyond = np.abs(degrees) > 180 + 1e-10
    return np.where(is_beyond, degrees - 360 * np.round(degrees / 360), degrees) if is_beyond.any() else degrees


def parse_angle(value: object, name: str = "angle", axis: str | None = None) -> float:
    """The degrees in a number or in text such as 49,5 or 49°30′ N. `axis` is "lat", "lon" or None."""
    number = read_number(value) if not re.search(r"[\s'’]", str(value).strip()) else None
    if number is not None:
        return number
    text = tidy(str(value)).translate(_MARKS).replace("''", '"')
    # In 49d30m12s the last letter is the seconds, not south.
    text = re.sub(r"(m\s*[\d.,]+\s*)s(?![.š])", r'\1"', text)
    text, hemisphere = _split_hemisphere(text)
    parts = _SEXAGESIMAL.fullmatch(text)
    if not parts:
        raise ParameterError(name, value, tr(NOT_AN_ANGLE))
    numbers = [float(part.replace(",", ".")) for part in parts.groups()[1:] if part]
    if any(number >= 60 for number in numbers[1:]):
        raise ParameterError(name, value, tr(SIXTY_OR_MORE))
    if any(number != int(number) for number in numbers[:-1]):
        raise ParameterError(name, value, tr(EARLY_DECIMALS))
    degrees = sum(number / 60**place for place, number in enumerate(numbers))
    if hemisphere is None:
        return -degrees if parts[1] == "-" else degrees
    hemisphere_axis, sign, zero = hemisphere
    if parts[1] == "-":
        raise ParameterError(name, value, tr(SIGN_AND_HEMISPHERE))
    if hemisphere_axis != axis:
        allowed = {
            "lat": tr(NOT_A_LATITUDE),
            "lon": tr(NOT_A_LONGITUDE),
            None: tr(NO_HEMISPHERE),
        }
        raise ParameterError(name, value, allowed[axis])
    return zero + sign * degrees


def parse_latitude(value: object, name: str = "latitude") -> float:
    """A typed latitude in degrees. `name` is the parameter that an error names."""
    latitude = parse_angle(value, name, "lat")
    if abs(latitude) > 90:
        raise ParameterError(name, value, tr(LATITUDE_RANGE))
    return latitude


def parse_longitude(value: object, name: str = "longitude") -> float:
    """A typed longitude in degrees from Greenwich, within ±180°. `name` is the parameter that an error names."""
    longitude = parse_angle(value, name, "lon")
    if not -180 <= longitude <= 360:
        raise ParameterError(name, value, tr(LONGITUDE_RANGE))
    return float(wrap(longitude))


def parse_spacing(value: object, name: str = "spacing") -> float:
    """A typed spacing of meridians or parallels, in degrees."""
    spacing = parse_angle(value, name)
    if not 0 < spacing <= 180:
        raise ParameterError(name, value, tr(SPACING_RANGE))
    return spacing


def format_angle(degrees: float, axis: str | None = None, decimals: int = 5) -> str:
    """The angle as degrees, minutes and seconds, without trailing zeros. `parse_angle` reads it back."""
    ticks = round(abs(degrees) * 3600 * 10**decimals)
    minutes, second_ticks = divmod(ticks, 60 * 10**decimals)
    text = f"{minutes // 60}°"
    if minutes % 60 or second_ticks:
        text += f"{minutes % 60:02d}′"
    if second_ticks:
        seconds, fraction = divmod(second_ticks, 10**decimals)
        text += f"{seconds:02d}" + (f".{fraction:0{decimals}d}".rstrip("0") if fraction else "") + "″"
    if not ticks or (axis == "lon" and text == "180°"):
        return text
    if axis is None:
        return "−" + text if degrees < 0 else text
    return text + {"lat": "NS", "lon": "EW"}[axis][int(degrees < 0)]


def round_angle(least: float) -> float:
    """The smallest round angle that is not below `least`: 1, 2, 5, 10, 15 or 30 seconds, minutes or degrees."""
    if least * 3600 <= 1:
        return round_up(least * 3600) / 3600
    steps = (*(count / parts for parts in (3600, 60, 1) for count in (1, 2, 5, 10, 15, 30)), 60, 90, 180)
    return next((step for step in steps if step >= least * (1 - 1e-9)), 360)


def _split_hemisphere(text: str) -> tuple[str, tuple[str, int, float] | None]:
    for pattern, axis, sign, zero in _HEMISPHERES:
        for form in (rf"(.*[\d°'\"\s]|.*\d[dm])(?:{pattern})", rf"(?:{pattern})\s*([+\-\d].*)"):
            match = re.fullmatch(form, text, re.IGNORECASE)
            if match:
                return match[1].strip(), (axis, sign, zero)
    return text, None
