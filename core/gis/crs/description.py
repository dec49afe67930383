"""A projected CRS put together as PROJJSON, in a form that files keep. docs/formats.md gives the reasons."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import astuple
from functools import lru_cache

from ...ellipsoid import Ellipsoid
from ...geobox import GeoBox
from ...ground.heights import FOOT, US_FOOT
from ...projections.projection import Method
from .names import plain_name
from .structure import SWAPPED, CrsStructure, Json, projjson

#: Where x and y point, with east as 1 and north as i.
Axes = tuple[complex, complex]
EAST_NORTH: Axes = 1, 1j
SOUTH_WEST: Axes = -1j, -1
NORTH_EAST: Axes = 1j, 1
PIPELINE = "PROJ-based operation method: +proj=pipeline"
TERRITORY = ("Territory west", "Territory south", "Territory east", "Territory north")
_DIRECTIONS = {1: "east", 1j: "north", -1: "west", -1j: "south"}
_UNITS = {"foot": FOOT.metres, "US survey foot": US_FOOT.metres, "millimetre": 1e-3, "centimetre": 1e-2, "inch": 0.0254}


def by_method(method: Method, false_origin: complex, axes: Axes, structure: CrsStructure, surface: Ellipsoid) -> Json:
    """The PROJJSON of a CRS with a standard method. The false origin is in metres east and north, for any axes."""
    words = method.step(false_origin, structure.prime_meridian)
    flip = "" if axes == EAST_NORTH else " +axis=" + "".join(_DIRECTIONS[axis][0] for axis in axes) + "u"
    return {**projjson(f"{words}{flip} {surface.proj} +type=crs"), "base_crs": plain_base(structure)}


def by_pipeline(
    name: str, steps: Sequence[str], values: Mapping[str, float], axes: Axes, structure: CrsStructure
) -> Json:
    """The PROJJSON of a CRS whose method is a PROJ pipeline.

    The last step must be `affine`, which ignores the ellipsoid and the prime meridian that PROJ appends to it. With no
    steps, the method is one that PROJ does not know, so that QGIS refuses to transform the CRS.
    """
    letters = "EN" if axes == EAST_NORTH else "XY"
    plane = [(f"{_DIRECTIONS[axis].title()}ing", letter, _DIRECTIONS[axis]) for axis, letter in zip(axes, letters)]
    # With two axes GDAL would store WKT1, which corrupts the pipeline.
    space = (*plane, ("Ellipsoidal height", "h", "up"))
    return {
        "type": "ProjectedCRS",
        "base_crs": plain_base(structure),
        "conversion": {
            "name": name,
            "method": {"name": " +step ".join([PIPELINE, *steps]) if steps else name},
            "parameters": [_parameter(*pair) for pair in values.items()],
        },
        "coordinate_system": {
            "subtype": "Cartesian",
            "axis": [{"name": n, "abbreviation": a, "direction": d, "unit": "metre"} for n, a, d in space],
        },
    }


def completed(
    projected: Json, structure: CrsStructure, name: str, territory: GeoBox | None, unit: float, has_epoch: bool
) -> Json:
    """The result of `by_method` or `by_pipeline` with its name, territory and unit, on the datum of `structure`.

    `unit` is in metres.
    """
    if unit != 1:
        _count_in(projected, unit, unit_name(unit, structure))
    projected["name"] = plain_name(name)
    if territory:
        stored = [_parameter(*pair) for pair in zip(TERRITORY, astuple(territory))]
        projected["conversion"]["parameters"] += stored
    if has_epoch:
        # The older forms of WKT forget that a frame is dynamic, and QGIS would then ignore the epoch.
        projected["base_crs"] = structure.geodetic_base
    elif len(projected["coordinate_system"]["axis"]) == 2:
        # Files keep these as WKT1. Passing through it now makes the CRS equal to its saved copy.
        projected = projjson(json.dumps(projected), via="WKT1")
    return structure.bound(projected)


def is_pipeline(wkt: str) -> bool:
    """True if the CRS's method is a PROJ string. No name can match, since WKT doubles the quotes within one."""
    return 'METHOD["PROJ-based' in wkt


def mark_as_swapped(projected: Json) -> None:
    """Add the parameter which says that x is the northing and y the easting."""
    projected["conversion"]["parameters"].append(_parameter(SWAPPED, 1.5))  # PROJ would drop a parameter of 1


def unit_name(metres: float, structure: CrsStructure) -> str:
    """The EPSG's name of a unit of length. A rare unit can only be that of `structure`, and is named as there."""
    own = structure.horizontal["coordinate_system"]["axis"][0]["unit"]
    known = (name for name, size in {"metre": 1.0, **_UNITS}.items() if math.isclose(size, metres, rel_tol=1e-12))
    return next(known, str(own["name"] if isinstance(own, dict) else own))


def _count_in(projected: Json, metres: float, name: str) -> None:
    unit = {"type": "LinearUnit", "name": name, "conversion_factor": metres}
    for axis in projected["coordinate_system"]["axis"]:
        axis["unit"] = unit
    for parameter in projected["conversion"]["parameters"]:
        if parameter["unit"] == "metre":
            parameter.update(unit=unit, value=round(parameter["value"] / metres, 6))


def _parameter(name: str, value: float) -> Json:
    return {"name": name, "value": value, "unit": "unity"}


def plain_base(structure: CrsStructure) -> Json:
    """The base as files give it back, with a datum in place of an ensemble."""
    return _through_old_wkt(json.dumps(structure.geodetic_base))


@lru_cache(maxsize=16)
def _through_old_wkt(base: str) -> Json:
    return projjson(base, via="WKT2_2015")
