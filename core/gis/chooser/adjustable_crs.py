"""Any projected CRS with its centre, its parallels and its scale open to change."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

from qgis.core import QgsCoordinateReferenceSystem

from ...angles import wrap
from ...geobox import GeoBox
from ...projections.parameters import SCALE, Kind, Parameter
from ...projections.well_known import LAT_1, LAT_2, MERIDIAN
from ...text import mark
from ..crs.own_projections import crs_of, without_territory
from ..crs.structure import CrsStructure, without_id
from ..projectors.base_projector import Projector
from ..projectors.formula_projector import FormulaProjector
from .well_known_crs import named_crs

_ORIGIN = Parameter("LAT_0", mark("Latitude of the origin"), Kind.LATITUDE)
#: The parameters by a pattern of their names in the EPSG's methods, or in those that only PROJ has.
_NAMES = (
    (r"Latitude of (1st )?standard parallel|lat_1$", LAT_1),
    (r"Latitude of 2nd standard parallel|lat_2$", LAT_2),
    (r"Latitude of false origin", replace(_ORIGIN, advanced=True)),
    (r"Latitude of (natural origin|projection centre)|lat_0$", _ORIGIN),
    (r"Longitude of|lon_0$", MERIDIAN),
    (r"Scale factor", SCALE),
)
_FIXED_LATITUDE = ("Mercator", "Popular Visualisation", "Polar Stereographic")
_USAGE = ("usages", "scope", "area", "bbox", "remarks")


class AdjustableCrs:
    """The parameters of an existing CRS, whose own values are their defaults, and the CRSs with other values."""

    def __init__(self, projector: Projector) -> None:
        self._projector, self._structure = projector, CrsStructure.of(projector.crs)
        self._values: dict[Parameter, float] = {}
        self._names: dict[str, Parameter] = {}
        if isinstance(projector, FormulaProjector):
            # A polynomial is fitted to one centre, and means nothing about another.
            own = () if projector.domain else projector.projection.defining()
            self._values = {
                each: getattr(projector.projection, each.field) for each in own if each.is_angle or each == SCALE
            }
        elif not self._structure.is_geographic and not self._structure.parent:
            self._read_method()

    def _read_method(self) -> None:
        method = self._structure.method
        for name, value in self._structure.parameters.items():
            found = next((parameter for pattern, parameter in _NAMES if re.match(pattern, name)), None)
            if found is None or (found == _ORIGIN and method.startswith(_FIXED_LATITUDE)):
                continue
            if found.is_angle and method.startswith("Krovak"):
                found = replace(found, advanced=True)
            if found not in self._values:
                is_longitude = found.kind is Kind.LONGITUDE
                self._values[found] = float(wrap(value + self._structure.prime_meridian)) if is_longitude else value
                self._names[name] = found

    def parameters(self) -> tuple[Parameter, ...]:
        return tuple(self._values)

    def default(self, parameter: Parameter) -> float | None:
        return self._values[parameter]

    def suggest(self, box: GeoBox, given: Mapping[str, float]) -> dict[str, float]:
        return {}

    def missing(self, given: Mapping[str, float]) -> list[Parameter]:
        return []

    def crs(self, given: Mapping[str, float], *, is_draft: bool = False) -> QgsCoordinateReferenceSystem:
        """The CRS with the `given` values, by field. One that differs loses the code, the name and the area of use."""
        projector = self._projector
        changed = {
            each.field: given[each.field]
            for each, value in self._values.items()
            if each.show(given.get(each.field, value)) != each.show(value)
        }
        if not changed:
            return projector.crs
        if isinstance(projector, FormulaProjector):
            values = {**projector.projection.values(), **changed}
            moved = projector.projection.restored(projector.projection.ellipsoid, values)
            return crs_of(moved, projector.base, unit=projector.unit)
        described = {
            key: part for key, part in without_territory(self._structure.horizontal).items() if key not in _USAGE
        }
        listed = []
        for entry in described["conversion"]["parameters"]:
            parameter = self._names.get(entry["name"])
            if parameter and parameter.field in changed:
                meridian = self._structure.prime_meridian if parameter.kind is Kind.LONGITUDE else 0
                unit = "degree" if parameter.is_angle else "unity"
                listed.append({**entry, "value": changed[parameter.field] - meridian, "unit": unit})
            else:
                listed.append(entry)
        conversion = {**without_id(described["conversion"]), "name": "unnamed", "parameters": listed}
        return named_crs({**described, "conversion": conversion}, self._structure, is_draft=is_draft)
