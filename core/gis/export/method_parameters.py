"""The method of a CRS and its parameters, as a surveyor keys them in."""

from __future__ import annotations

import math
from typing import NamedTuple

from ...ground.heights import LENGTH_UNITS, LengthUnit
from ...projections import Projection
from ...projections.parameters import FALSE_ORIGIN, Kind
from ...text import tr
from ..crs.conversion import Conversion, MethodParameter, epsg_conversion
from ..crs.description import is_pipeline
from ..crs.structure import CrsStructure, projjson
from .keying_advice import keying_warnings
from .notation import full_angle, length_unit, plain

_GRAD = 0.9  # degrees


class Entry(NamedTuple):
    """A parameter's name and its value, as text."""

    label: str
    decimal: str
    #: The value in degrees, minutes and seconds, if it is an angle.
    sexagesimal: str = ""


def conversion_entries(conversion: Conversion, unit: LengthUnit) -> list[Entry]:
    """The parameters of a standard method, whose lengths are in `unit`."""
    return [_entry(parameter, unit, conversion.angle_unit) for parameter in conversion.parameters]


def parameters_of(projection: Projection, unit: float) -> list[Entry]:
    """The plugin's own parameters of a projection, for one that is no standard method. `unit` is in metres."""
    length = next(known for known in LENGTH_UNITS if known.metres == unit)
    angles = {tr(parameter.label): parameter for parameter in projection.defining() if parameter.is_angle}
    origin = [tr(parameter.label) for parameter in FALSE_ORIGIN]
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
        *(f"{entry.label}: {' = '.join(filter(None, entry[1:]))}" for entry in entries),
        *keying_warnings(conversion, structure),
    ]


def method_title(conversion: Conversion) -> str:
    """The name of a method, with its EPSG code if it has one."""
    return f"{conversion.method}, EPSG {conversion.code}" if conversion.code else conversion.method


def _entry(parameter: MethodParameter, unit: LengthUnit, angle_unit: float = 1.0) -> Entry:
    name, value, kind, _ = parameter
    if kind is Kind.SCALE:
        return Entry(name, plain(value, 12))
    if kind is Kind.OFFSET:
        return Entry(name, f"{plain(value, 6)} {unit.suffix}")
    degrees = value * angle_unit
    decimal = f"{plain(value, 12)} grad" if math.isclose(angle_unit, _GRAD) else f"{plain(degrees, 12)}°"
    return Entry(name, decimal, full_angle(degrees, None if kind is Kind.ANGLE else kind.value))
