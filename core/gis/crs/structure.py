"""What a CRS is made of, read from its PROJJSON form."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass
from typing import Any, Union

from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem

from ...ellipsoid import Ellipsoid
from ...errors import LabError
from ...geobox import GeoBox
from ...text import mark, tr
from ..compat.gdal_errors import attempt_gdal, quiet_gdal
from ..compat.qgis_versions import wkt_of

Json = dict[str, Any]
#: A quantity of PROJJSON: a bare number in the usual unit, or an object with a value and a unit.
_Quantity = Union[float, Json]

#: The parameter of a CRS whose x is north and y east. QGIS would swap those, so it is stored rotated by 180°.
SWAPPED = "Northing is x"
GEOCENTRIC = mark("it is geocentric, and has no map plane; choose a projected or geographic CRS")
_DIRECTIONS = {"east": 1, "north": 1j, "west": -1, "south": -1j}
_NAMED_UNITS = {"metre": 1.0, "degree": math.pi / 180, "unity": 1.0}
_ANGULAR = ("ellipsoidal", "spherical")  # the second counts planetocentric latitudes
_PARIS = 2 + 20 / 60 + 14.025 / 3600  # PROJ computes with this, though the EPSG's grads are 10⁻⁹° off


@dataclass(frozen=True)
class CrsStructure:
    """The horizontal part of a CRS."""

    horizontal: Json
    #: The BOUNDCRS that ties it to another datum, if there is one.
    binding: Json | None = None
    area_of_use: GeoBox | None = None

    @classmethod
    def of(cls, crs: QgsCoordinateReferenceSystem) -> CrsStructure:
        return cls.described(projjson(wkt_of(crs)))

    @classmethod
    def described(cls, part: Json) -> CrsStructure:
        binding, area = None, None
        while True:
            area = area or _area_of_use(part)
            if "source_crs" in part:
                part, binding = part["source_crs"], part
            elif "components" in part:
                part = part["components"][0]
            else:
                break
        structure = cls(part, binding, area)
        if structure.base.get("coordinate_system", {}).get("subtype") not in _ANGULAR:
            geocentric = part.get("type") == "GeodeticCRS"
            raise LabError(
                tr(GEOCENTRIC)
                if geocentric
                else tr("it is not tied to an ellipsoid; choose a projected or geographic CRS")
            )
        return structure

    @property
    def base(self) -> Json:
        """The geographic CRS at the bottom, with two axes."""
        part = self.horizontal
        while "base_crs" in part:
            part = part["base_crs"]
        system = part.get("coordinate_system", {})
        base = {**part, "type": "GeodeticCRS" if system.get("subtype") == "spherical" else "GeographicCRS"}
        if system.get("subtype") in _ANGULAR and len(system["axis"]) > 2:
            base = {**without_id(base), "coordinate_system": {**system, "axis": system["axis"][:2]}}
        return base

    @property
    def is_planetocentric(self) -> bool:
        """Whether the base counts latitudes from the body's centre, and not along the ellipsoid's normal."""
        return bool(self.base["coordinate_system"]["subtype"] == "spherical")

    @property
    def geodetic_base(self) -> Json:
        """The base, with latitudes along the normal. QGIS swaps the axes of a planetocentric one in a transform."""
        if not self.is_planetocentric:
            return self.base
        system = projjson("+proj=longlat +type=crs")["coordinate_system"]
        name = f"{self._datum['name']} / geodetic latitude"
        return {**without_id(self.base), "type": "GeographicCRS", "name": name, "coordinate_system": system}

    @property
    def datum_crs(self) -> Json:
        """The geographic CRS that says where the longitudes and latitudes are."""
        shift = (self.binding or {}).get("transformation", {})
        if self.binding and [parameter.get("value") for parameter in shift.get("parameters", [])] in (
            ["@null"],
            ["null"],
        ):
            # The null grid says that they are WGS 84's as they stand. PROJ 9.1 fails to find it.
            return dict(self.binding["target_crs"])
        return self.bound(self.geodetic_base)

    @property
    def parent(self) -> CrsStructure | None:
        """The projected CRS that this one is derived from, as a site grid is."""
        parent = self.horizontal.get("base_crs", {})
        is_plane = parent.get("coordinate_system", {}).get("subtype") == "Cartesian"
        return CrsStructure({**parent, "type": "ProjectedCRS"}) if is_plane and "base_crs" in parent else None

    def bound(self, crs: Json) -> Json:
        """The PROJJSON `crs`, which is on this datum, with the same transformation to other datums as this CRS."""
        return {**self.binding, "source_crs": crs} if self.binding else crs

    @property
    def is_geographic(self) -> bool:
        return bool(self.horizontal["coordinate_system"]["subtype"] in _ANGULAR)

    @property
    def is_own_base(self) -> bool:
        return "base_crs" not in self.horizontal

    @property
    def _datum(self) -> Json:
        return self.base.get("datum") or self.base["datum_ensemble"]

    @property
    def has_named_datum(self) -> bool:
        return not str(self._datum["name"]).lower().startswith("unknown")

    @property
    def ellipsoid(self) -> Ellipsoid:
        shape = self._datum["ellipsoid"]
        a = _in_si(shape.get("radius") or shape["semi_major_axis"], "metre")
        b = _in_si(shape.get("semi_minor_axis", a), "metre")
        return Ellipsoid(a, float(shape.get("inverse_flattening", a / (a - b) if a != b else 0)), shape["name"])

    @property
    def prime_meridian(self) -> float:
        """The longitude of the prime meridian, in degrees east of Greenwich."""
        degrees = _in_degrees(self._datum.get("prime_meridian", {}).get("longitude", 0))
        return _PARIS if abs(degrees - _PARIS) < 1e-8 else degrees

    @property
    def unit(self) -> float:
        """The size of one unit of the coordinates, in metres or degrees."""
        one = {"value": 1, "unit": self.horizontal["coordinate_system"]["axis"][0]["unit"]}
        return _in_degrees(one) if self.is_geographic else _in_si(one, "metre")

    @property
    def axes(self) -> tuple[complex, complex]:
        """The directions of QGIS's x and y, with east as 1 and north as i."""
        first, second = (
            _DIRECTIONS.get(axis["direction"]) for axis in self.horizontal["coordinate_system"]["axis"][:2]
        )
        # QGIS puts east first, but only for north-then-east and for polar CRSs, whose axes share a direction.
        if first is None or second is None or first == second or (first, second) == (1j, 1):
            return 1, 1j
        return (-first, -second) if SWAPPED in self.parameters else (first, second)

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
            parameter["name"]: _in_degrees(parameter)
            if _is_angular(parameter.get("unit"))
            else _in_si(parameter, "unity")
            for parameter in listed
            if isinstance(parameter.get("value"), (int, float))
        }


def projjson(definition: str, *, via: str = "") -> Json:
    """`definition` as PROJJSON, after a trip through the WKT format `via` if one is named."""
    reference = spatial_reference(definition)
    with quiet_gdal():
        if via:
            reference = spatial_reference(attempt_gdal(reference.ExportToWkt, [f"FORMAT={via}"]))
        return dict(json.loads(reference.ExportToPROJJSON()))


def spatial_reference(definition: str) -> osr.SpatialReference:
    with quiet_gdal():
        reference = osr.SpatialReference()
        failed = not definition or attempt_gdal(reference.SetFromUserInput, definition, failed=True)
    if failed:
        raise LabError(tr("PROJ cannot read its definition"))
    return reference


def _area_of_use(part: Json) -> GeoBox | None:
    box = part.get("bbox") or next((usage["bbox"] for usage in part.get("usages", []) if "bbox" in usage), None)
    sides = ("west_longitude", "south_latitude", "east_longitude", "north_latitude")
    return GeoBox.of_bounds(*(box[side] for side in sides)) if box else None


def _is_angular(unit: object) -> bool:
    return unit == "degree" or (isinstance(unit, dict) and unit["type"] == "AngularUnit")


def _in_si(quantity: _Quantity, usual_unit: str) -> float:
    if not isinstance(quantity, dict):
        return float(quantity * _NAMED_UNITS[usual_unit])
    unit = quantity.get("unit", usual_unit)
    return float(
        quantity["value"] * (unit.get("conversion_factor", 1) if isinstance(unit, dict) else _NAMED_UNITS[unit])
    )


def _in_degrees(quantity: _Quantity) -> float:
    if not isinstance(quantity, dict):
        return float(quantity)
    # Rounding makes a degree exactly 1 and a grad 0.9, however many digits the definition gave.
    return float(quantity["value"] * float(f"{math.degrees(_in_si({**quantity, 'value': 1}, 'degree')):.13g}"))


def without_id(part: Json) -> Json:
    return {key: value for key, value in part.items() if key not in ("id", "ids")}
