"""The parameters of a CRS as a surveyor keys them in, and what to beware of in doing so."""

from __future__ import annotations

import math
from typing import NamedTuple

from ...core.angles import format_angle, wrap
from ...core.gis.crs.conversion import HOTINE_B, SOUTH_ORIENTATED, Conversion, MethodParameter, epsg_conversion
from ...core.gis.crs.description import is_pipeline, unit_name
from ...core.gis.crs.structure import CrsStructure, projjson
from ...core.ground.heights import LENGTH_UNITS, LengthUnit
from ...core.projections import Projection
from ...core.projections.parameters import FALSE_ORIGIN, Kind
from ...core.site.calibration import DRAWING_UNITS
from ...core.text import tr

_GRAD = 0.9  # degrees
_SAME_ANGLE = 1e-10  # degrees


class Entry(NamedTuple):
    label: str
    decimal: str
    #: Empty for what is no angle.
    sexagesimal: str = ""


def length_unit(metres: float, structure: CrsStructure) -> LengthUnit:
    """The unit of this size. A rare one is named as in `structure`."""
    known = next((each for each in (*LENGTH_UNITS, *DRAWING_UNITS) if abs(each.metres / metres - 1) < 1e-12), None)
    name = "" if known else unit_name(metres, structure)
    return known or LengthUnit(name, name, metres)


def conversion_entries(conversion: Conversion, unit: LengthUnit) -> list[Entry]:
    return [_entry(each, unit, conversion.angle_unit) for each in conversion.parameters]


def parameters_of(projection: Projection, unit: float) -> list[Entry]:
    """The plugin's own parameters of a projection, for one that is no standard method. `unit` is in metres."""
    length = next(each for each in LENGTH_UNITS if each.metres == unit)
    angles = {tr(each.label): each for each in projection.defining() if each.is_angle}
    origin = [tr(each.label) for each in FALSE_ORIGIN]
    entries = [
        _entry(MethodParameter(label, getattr(projection, angles[label].field), angles[label].kind), length)
        if label in angles
        else Entry(label, shown)
        for label, shown in projection.labelled()
        if label not in origin
    ]
    offsets = (tr("False easting"), projection.false_easting), (tr("False northing"), projection.false_northing)
    return entries + [_entry(MethodParameter(label, value / unit, Kind.OFFSET), length) for label, value in offsets]


def parameter_lines(wkt: str) -> list[str]:
    """The method and the parameters of a CRS, as lines of a log. There are none for a pipeline."""
    if is_pipeline(wkt):
        return []
    structure, conversion = CrsStructure.described(projjson(wkt)), epsg_conversion(wkt)
    entries = conversion_entries(conversion, length_unit(structure.unit, structure))
    return [
        f"{tr('Method')}: {method_title(conversion)}",
        *(f"{each.label}: {' = '.join(filter(None, each[1:]))}" for each in entries),
        *keying_warnings(conversion, structure),
    ]


def method_title(conversion: Conversion) -> str:
    return f"{conversion.method}, EPSG {conversion.code}" if conversion.code else conversion.method


def prime_meridian_name(structure: CrsStructure) -> str:
    return str(structure.base.get("datum", {}).get("prime_meridian", {}).get("name", "Greenwich"))


def keying_warnings(conversion: Conversion, structure: CrsStructure) -> list[str]:
    """The ways in which a program could take these parameters and still give other coordinates."""
    warnings, angles = [], conversion.hotine_angles
    if angles and abs(wrap(angles[0] - angles[1])) > _SAME_ANGLE:
        warnings.append(
            tr(
                "Your software must accept two angles: the azimuth, and the angle from the rectified to the skew grid. "
                "They differ here, so an oblique Mercator that asks for the azimuth alone gives wrong coordinates."
            )
        )
    if structure.prime_meridian:
        text = tr(
            "The longitude among the parameters counts from {meridian}. If your software counts from Greenwich, enter "
            "{longitude}° for it."
        )
        longitude = next(each.value for each in conversion.parameters if each.kind is Kind.LONGITUDE)
        from_greenwich = plain(float(wrap(longitude + structure.prime_meridian)), 12)
        warnings.append(text.format(meridian=prime_meridian_name(structure), longitude=from_greenwich))
    is_shifted = any(each.value for each in conversion.parameters if each.kind is Kind.OFFSET)
    if conversion.code == SOUTH_ORIENTATED and is_shifted:
        warnings.append(
            tr(
                "QGIS subtracts this method's false easting and northing from the westing and the southing. If your "
                "software adds them, change both signs."
            )
        )
    return warnings


def keying_hints(conversion: Conversion) -> list[str]:
    """Lesser points, on which programs differ."""
    hints, angles = [], conversion.hotine_angles
    if angles and min(angles) < 0:
        hints.append(
            tr("If your program takes no negative angle, enter {angle}° for both.").format(
                angle=plain(angles[0] + 360, 12)
            )
            if angles[0] == angles[1]
            else tr("If your program takes no negative angle, add 360° to it.")
        )
    if conversion.code == HOTINE_B:
        hints.append(tr("The false origin and the azimuth are at the centre, and not at the equator."))
    if conversion.method == "Stereographic":
        hints.append(tr("This is Snyder's stereographic projection, and not the oblique or double one of EPSG 9809."))
    return hints


def plain(number: float, decimals: int) -> str:
    """With a point and a hyphen, as any program takes it."""
    return f"{round(number, decimals) + 0.0:.{decimals}f}".rstrip("0").rstrip(".")


def _entry(parameter: MethodParameter, unit: LengthUnit, angle_unit: float = 1.0) -> Entry:
    name, value, kind, _ = parameter
    if kind is Kind.SCALE:
        return Entry(name, plain(value, 12))
    if kind is Kind.OFFSET:
        return Entry(name, f"{plain(value, 6)} {unit.suffix}")
    degrees = value * angle_unit
    decimal = f"{plain(value, 12)} grad" if math.isclose(angle_unit, _GRAD) else f"{plain(degrees, 12)}°"
    return Entry(name, decimal, full_angle(degrees, None if kind is Kind.ANGLE else kind.value))


def full_angle(degrees: float, axis: str | None) -> str:
    """With its minutes and seconds even if they are 0, since a controller asks for them."""
    text = format_angle(degrees, axis, 7)
    number, side = (text[:-1], f" {text[-1]}") if text[-1] in "NSEW" else (text, "")
    return number + {"°": "00′00″", "′": "00″"}.get(number[-1], "") + side
