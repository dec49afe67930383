"""What a CRS is made of, read from its PROJJSON form."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass
from typing import Any

from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem

from ..ellipsoid import Ellipsoid
from ..errors import LabError
from ..geobox import GeoBox
from ..text import tr
from .compat import quiet_gdal, wkt_of

Json = dict[str, Any]

_DIRECTIONS = {"east": 1, "north": 1j, "west": -1, "south": -1j}
_NAMED_UNITS = {"metre": 1.0, "degree": math.pi / 180, "unity": 1.0}
_PARIS = 2 + 20 / 60 + 14.025 / 3600  # PROJ computes with this, though the EPSG's grads are 10⁻⁹° off


@dataclass(frozen=True)
class Anatomy:
    """The horizontal part of a CRS."""

    horizontal: Json
    #: The BOUNDCRS that ties it to another datum, if there is one.
    binding: Json | None = None
    area_of_use: GeoBox | None = None

    @classmethod
    def of(cls, crs: QgsCoordinateReferenceSystem) -> Anatomy:
        part, binding, area = projjson(wkt_of(crs)), None, None
        while True:
            area = area or _area_of_use(part)
            if "source_crs" in part:
                part, binding = part["source_crs"], part
            elif "components" in part:
                part = part["components"][0]
            else:
                break
        anatomy = cls(part, binding, area)
        if anatomy.base.get("coordinate_system", {}).get("subtype") != "ellipsoidal":
            geocentric = part.get("type") == "GeodeticCRS"
            raise LabError(
                tr("it is geocentric, and has no map plane; choose a projected or geographic CRS")
                if geocentric
                else tr("it is not tied to an ellipsoid; choose a projected or geographic CRS")
            )
        return anatomy

    @property
    def base(self) -> Json:
        """The geographic CRS at the bottom, with two axes."""
        part = self.horizontal
        while "base_crs" in part:
            part = part["base_crs"]
        base = {**part, "type": "GeographicCRS"}
        system = base.get("coordinate_system", {})
        if system.get("subtype") == "ellipsoidal" and len(system["axis"]) > 2:
            base = {key: value for key, value in base.items() if key not in ("id", "ids")}
            base["coordinate_system"] = {"subtype": "ellipsoidal", "axis": system["axis"][:2]}
        return base

    def bound(self, crs: Json) -> Json:
        """`crs`, on this datum, with the same tie to other datums."""
        return {**self.binding, "source_crs": crs} if self.binding else crs

    @property
    def is_geographic(self) -> bool:
        return bool(self.horizontal["coordinate_system"]["subtype"] == "ellipsoidal")

    @property
    def is_own_base(self) -> bool:
        return "base_crs" not in self.horizontal

    @property
    def _datum(self) -> Json:
        return self.base.get("datum") or self.base["datum_ensemble"]

    @property
    def ellipsoid(self) -> Ellipsoid:
        shape = self._datum["ellipsoid"]
        a = _in_si(shape.get("radius") or shape["semi_major_axis"], "metre")
        b = _in_si(shape.get("semi_minor_axis", a), "metre")
        return Ellipsoid(a, float(shape.get("inverse_flattening", a / (a - b) if a != b else 0)), shape["name"])

    @property
    def prime_meridian(self) -> float:
        """Degrees east of Greenwich."""
        degrees = _in_degrees(self._datum.get("prime_meridian", {}).get("longitude", 0))
        return _PARIS if abs(degrees - _PARIS) < 1e-8 else degrees

    @property
    def unit(self) -> float:
        """One unit of the coordinates, in metres or degrees."""
        one = {"value": 1, "unit": self.horizontal["coordinate_system"]["axis"][0]["unit"]}
        return _in_degrees(one) if self.is_geographic else _in_si(one, "metre")

    @property
    def axes(self) -> tuple[complex, complex]:
        """Where QGIS's x and y point, with east as 1 and north as i."""
        first, second = (
            _DIRECTIONS.get(axis["direction"]) for axis in self.horizontal["coordinate_system"]["axis"][:2]
        )
        # QGIS puts east first, but only for north-then-east and for polar CRSs, whose axes share a direction.
        if first is None or second is None or first == second or (first, second) == (1j, 1):
            return 1, 1j
        return first, second

    @property
    def conversion_name(self) -> str:
        return str(self.horizontal.get("conversion", {}).get("name", ""))

    @property
    def method(self) -> str:
        return str(self.horizontal.get("conversion", {}).get("method", {}).get("name", ""))

    @property
    def parameters(self) -> dict[str, float]:
        """The conversion's numbers by name: angles in degrees, and the rest in metres or as they are."""
        listed = self.horizontal.get("conversion", {}).get("parameters", [])
        return {
            each["name"]: _in_degrees(each) if _is_angular(each.get("unit")) else _in_si(each, "unity")
            for each in listed
            if isinstance(each.get("value"), (int, float))
        }


def projjson(definition: str, *, via: str = "") -> Json:
    """`definition` as PROJJSON, after a trip through the WKT format `via` if one is named."""
    reference = _reference(definition)
    with quiet_gdal():
        if via:
            reference = _reference(reference.ExportToWkt([f"FORMAT={via}"]))
        return dict(json.loads(reference.ExportToPROJJSON()))


def crs_from(description: Json) -> QgsCoordinateReferenceSystem:
    identifier = description.get("id", {})
    crs = QgsCoordinateReferenceSystem(f"EPSG:{identifier['code']}") if identifier.get("authority") == "EPSG" else None
    if crs is None or not crs.isValid():
        with quiet_gdal():
            wkt = _reference(json.dumps(description)).ExportToWkt(["FORMAT=WKT2_2019"])
        crs = QgsCoordinateReferenceSystem.fromWkt(wkt)
    return crs


def _reference(definition: str) -> osr.SpatialReference:
    with quiet_gdal():
        reference = osr.SpatialReference()
        try:
            failed = not definition or reference.SetFromUserInput(definition)
        except RuntimeError:  # raised instead where another plugin has turned GDAL's exceptions on
            failed = True
    if failed:
        raise LabError(tr("PROJ cannot read its definition"))
    return reference


def _area_of_use(part: Json) -> GeoBox | None:
    box = part.get("bbox") or next((usage["bbox"] for usage in part.get("usages", []) if "bbox" in usage), None)
    if not box:
        return None
    west, east = box["west_longitude"], box["east_longitude"]
    width = east - west + 360 * (east < west)
    # The EPSG writes a world that starts at 30° W as ending at 30.01° W.
    return GeoBox(
        west, box["south_latitude"], west + 360 if width > 359.9 else east + 360 * (east < west), box["north_latitude"]
    )


def _is_angular(unit: Any) -> bool:
    return unit == "degree" or (isinstance(unit, dict) and unit["type"] == "AngularUnit")


def _in_si(quantity: Any, usual_unit: str) -> float:
    if not isinstance(quantity, dict):
        return float(quantity * _NAMED_UNITS[usual_unit])
    unit = quantity.get("unit", usual_unit)
    return float(
        quantity["value"] * (unit.get("conversion_factor", 1) if isinstance(unit, dict) else _NAMED_UNITS[unit])
    )


def _in_degrees(quantity: Any) -> float:
    if not isinstance(quantity, dict):
        return float(quantity)
    # Rounding makes a degree exactly 1 and a grad 0.9, however many digits the definition gave.
    return float(quantity["value"] * float(f"{math.degrees(_in_si({**quantity, 'value': 1}, 'degree')):.13g}"))
