"""The projection method of a CRS and its parameters, read from its WKT under the EPSG's names or under Esri's."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from ...projections.parameters import Kind
from .description import EAST_NORTH, SOUTH_WEST, Axes
from .structure import CrsStructure, projjson

#: The EPSG's codes of methods.
KROVAK, SOUTH_ORIENTATED, POLAR_STEREOGRAPHIC = 9819, 9808, 9810
HOTINE_A, HOTINE_B = 9812, 9815
#: The EPSG's codes of parameters, whose names change between releases of PROJ.
AZIMUTH, SKEW_ANGLE = 8813, 8814
_METHOD_AXES: dict[int, Axes] = {KROVAK: SOUTH_WEST, SOUTH_ORIENTATED: (-1, -1j)}
#: The first pattern that a parameter's name matches gives its kind. Both vocabularies are covered.
_KINDS = (
    ("scale", Kind.SCALE),
    ("easting|northing", Kind.OFFSET),
    ("co-latitude|azimuth|angle|rotation", Kind.ANGLE),
    ("latitude|parallel", Kind.LATITUDE),
    ("longitude|meridian", Kind.LONGITUDE),
)
_NUMBER = r"([-+.\deE]+)"


class MethodParameter(NamedTuple):
    """A parameter of a projection method, with the EPSG's code if it has one."""

    name: str
    #: A length is in the unit of the CRS, and an angle in that of the `Conversion`.
    value: float
    kind: Kind
    code: int = 0


class Conversion(NamedTuple):
    """A method with its parameters. Longitudes count from the prime meridian of the CRS's datum."""

    method: str
    #: The EPSG's code of the method, or 0 if it has none.
    code: int
    parameters: tuple[MethodParameter, ...]
    #: The unit of the angles, in degrees. A .prj counts them in that of its geographic CRS.
    angle_unit: float = 1.0

    @property
    def axes(self) -> Axes:
        """The directions of the two coordinates that the method's own formulas give."""
        return _METHOD_AXES.get(self.code, EAST_NORTH)

    @property
    def hotine_angles(self) -> list[float]:
        """The azimuth and the angle from the rectified to the skew grid, or nothing for another method."""
        return [parameter.value for parameter in self.parameters if parameter.code in (AZIMUTH, SKEW_ANGLE)]


def epsg_conversion(wkt: str) -> Conversion:
    """The conversion of a CRS with a standard method, without the parameters that the plugin stores for itself."""
    structure = CrsStructure.described(projjson(wkt))
    conversion, values = structure.horizontal["conversion"], structure.parameters
    parameters = []
    for parameter in conversion["parameters"]:
        if "id" in parameter:
            name, kind = parameter["name"], _kind_of(parameter["name"])
            value = values[name] / structure.unit if kind is Kind.OFFSET else values[name]
            parameters.append(MethodParameter(name, value, kind, int(parameter["id"]["code"])))
    return Conversion(structure.method, int(conversion["method"].get("id", {}).get("code", 0)), tuple(parameters))


def esri_conversion(prj: str) -> Conversion:
    """The conversion of a .prj, word for word. PROJ would translate it into the EPSG's terms as it read it."""
    geographic, _, projection = prj.rpartition('PROJECTION["')
    radians = float(re.findall(rf'UNIT\["[^"]*",{_NUMBER}', geographic)[-1])
    listed = re.findall(rf'PARAMETER\["([^"]*)",{_NUMBER}', projection)
    parameters = tuple(MethodParameter(name, float(value), _kind_of(name)) for name, value in listed)
    return Conversion(projection.partition('"')[0], 0, parameters, float(f"{math.degrees(radians):.12g}"))


def _kind_of(name: str) -> Kind:
    return next((kind for pattern, kind in _KINDS if re.search(pattern, name, re.IGNORECASE)), Kind.SCALE)
