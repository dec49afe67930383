"""The plugin's projections as CRSs, and back. docs/formats.md describes what is stored."""

from __future__ import annotations

import json
import unicodedata
from dataclasses import astuple
from functools import lru_cache

from qgis.core import QgsCoordinateReferenceSystem

from ..ellipsoid import Ellipsoid
from ..errors import LabError
from ..geobox import GeoBox
from ..ground.heights import FOOT
from ..projections import KNOWN, Krovak, Projection
from ..projections.base import Method, Pipeline
from ..text import tr
from .compat import crs_text
from .crs.lifetime import at_epoch, epoch_of, lasting_crs
from .crs.parsing import crs_from, wkt_from
from .crs.structure import CrsStructure, Json, projjson

_MARK = "Projection Lab: "
_PIPELINE = "PROJ-based operation method: +proj=pipeline"
_TERRITORY = ("Territory west", "Territory south", "Territory east", "Territory north")
_SJTSK = 4156


def crs_of(
    projection: Projection,
    base: QgsCoordinateReferenceSystem,
    name: str = "",
    territory: GeoBox | None = None,
    unit: float = 1.0,
) -> QgsCoordinateReferenceSystem:
    """`projection` of the geographic CRS `base`. A `territory` is stored as the area that the CRS is for.

    `unit` is that of the coordinates: 1, or a foot in metres.
    """
    epoch = epoch_of(base) if projection.surface == projection.ellipsoid else None  # a bare sphere has no frame
    return at_epoch(lasting_crs(_crs_of(projection, crs_text(base), name, territory, unit, epoch is not None)), epoch)


def definition_of(
    projection: Projection, base: QgsCoordinateReferenceSystem, name: str, territory: GeoBox, unit: float
) -> str:
    """The WKT of what `crs_of` gives. That takes QGIS a tenth of a second, which it spends looking for a code."""
    structure = CrsStructure.of(base)
    return wkt_from(_described(projection, structure, name, territory, unit, epoch_of(base) is not None))


@lru_cache(maxsize=64)
def _crs_of(
    projection: Projection, base: str, name: str, territory: GeoBox | None, unit: float, has_epoch: bool
) -> str:
    on_sphere = projection.surface != projection.ellipsoid
    structure = CrsStructure(_bare_geographic(projection.surface)) if on_sphere else CrsStructure.of(lasting_crs(base))
    if structure.base.get("id", {}).get("code") == _SJTSK and not territory and unit == 1 and not structure.binding:
        for axes, code in enumerate(("EPSG:5514", "EPSG:5513")):
            if projection == Krovak(projection.ellipsoid, axes=axes):
                return code
    return crs_text(crs_from(_described(projection, structure, name, territory, unit, has_epoch)))


def _described(
    projection: Projection, structure: CrsStructure, name: str, territory: GeoBox | None, unit: float, has_epoch: bool
) -> Json:
    definition = projection.definition()
    if isinstance(definition, Method):
        projected = _standard(projection, definition, structure)
    else:
        projected = _own(projection, definition, structure)
    if unit != 1:
        _count_in_feet(projected, unit)
    projected["name"] = _plain(name or f"{structure.base['name']} / {projection.label()}")
    if territory:
        stored = [_parameter(*pair) for pair in zip(_TERRITORY, astuple(territory))]
        projected["conversion"]["parameters"] += stored
    if has_epoch:
        # The older forms of WKT forget that a frame is dynamic, and QGIS would then ignore the epoch.
        projected["base_crs"] = structure.geodetic_base
    elif isinstance(definition, Method):
        # Files keep these as WKT1. Passing through it now makes the CRS equal to its saved copy.
        projected = projjson(json.dumps(projected), via="WKT1")
    return structure.bound(projected)


def geographic_crs(ellipsoid: Ellipsoid) -> QgsCoordinateReferenceSystem:
    """Longitudes and latitudes on `ellipsoid`, with no datum."""
    return crs_from(_bare_geographic(ellipsoid))


def recognise(structure: CrsStructure) -> Projection | None:
    """The projection of a CRS that `crs_of` wrote. Standard methods need no recognising."""
    if not structure.conversion_name.startswith(_MARK):
        return None
    values = {name: value for name, value in structure.parameters.items() if name not in _TERRITORY}
    try:
        return KNOWN[structure.conversion_name[len(_MARK) :]].restored(structure.ellipsoid, values)
    except (KeyError, TypeError):
        raise LabError(tr("it was made by a newer version of Projection Lab")) from None


def stored_territory(structure: CrsStructure) -> GeoBox | None:
    parameters = structure.parameters
    return GeoBox(*(parameters[name] for name in _TERRITORY)) if set(_TERRITORY) <= set(parameters) else None


def without_territory(projected: Json) -> Json:
    """For a format that has no place for one."""
    conversion = projected.get("conversion", {})
    kept = [each for each in conversion.get("parameters", []) if each["name"] not in _TERRITORY]
    return {**projected, "conversion": {**conversion, "parameters": kept}} if conversion else projected


def _standard(projection: Projection, method: Method, structure: CrsStructure) -> Json:
    options = {
        **method.options,
        "lonc" if method.name == "omerc" else "lon_0": method.lon_0 - structure.prime_meridian,
        "x_0": projection.false_easting,
        "y_0": projection.false_northing,
    }
    words = " ".join(f"+{key}={value!r}" for key, value in options.items())
    flip = " +axis=swu" if projection.south_west else ""
    projected = projjson(f"+proj={method.name} {words}{flip} {projection.surface.proj} +type=crs")
    return {**projected, "base_crs": _plain_base(structure)}


def _own(projection: Projection, pipeline: Pipeline | None, structure: CrsStructure) -> Json:
    method = _MARK + projection.id  # unknown to PROJ, so that QGIS refuses to transform it
    if pipeline:
        shift = f"+proj=affine +xoff={projection.false_easting!r} +yoff={projection.false_northing!r}"
        # PROJ appends the base's ellipsoid and prime meridian to the last step, where they must do nothing.
        method = " +step ".join([_PIPELINE, *pipeline.steps, shift])
    plane = (("Easting", "E", "east"), ("Northing", "N", "north"))
    if projection.south_west:
        plane = (("Southing", "X", "south"), ("Westing", "Y", "west"))
    # With two axes GDAL would store WKT1, which corrupts the pipeline.
    axes = (*plane, ("Ellipsoidal height", "h", "up"))
    return {
        "type": "ProjectedCRS",
        "base_crs": _plain_base(structure),
        "conversion": {
            "name": _MARK + projection.id,
            "method": {"name": method},
            "parameters": [_parameter(*pair) for pair in projection.values().items()],
        },
        "coordinate_system": {
            "subtype": "Cartesian",
            "axis": [{"name": n, "abbreviation": a, "direction": d, "unit": "metre"} for n, a, d in axes],
        },
    }


def _count_in_feet(projected: Json, foot: float) -> None:
    unit = {
        "type": "LinearUnit",
        "name": "foot" if foot == FOOT.metres else "US survey foot",
        "conversion_factor": foot,
    }
    for axis in projected["coordinate_system"]["axis"]:
        axis["unit"] = unit
    for each in projected["conversion"]["parameters"]:
        if each["unit"] == "metre":
            each.update(unit=unit, value=round(each["value"] / foot, 6))


def _parameter(name: str, value: float) -> Json:
    return {"name": name, "value": value, "unit": "unity"}


def _plain_base(structure: CrsStructure) -> Json:
    """The base as files give it back, with a datum in place of an ensemble."""
    return _through_old_wkt(json.dumps(structure.geodetic_base))


@lru_cache(maxsize=16)
def _through_old_wkt(base: str) -> Json:
    return projjson(base, via="WKT2_2015")


def _bare_geographic(ellipsoid: Ellipsoid) -> Json:
    name = _plain(ellipsoid.name or (f"Ellipsoid {ellipsoid.a:.12g}" if ellipsoid.f else f"Sphere {ellipsoid.a:.12g}"))
    crs = projjson(f"+proj=longlat {ellipsoid.proj} +type=crs")
    crs["name"], crs["datum"]["name"] = name, f"Unknown datum on {name}"
    crs["datum"]["ellipsoid"]["name"] = name
    return crs


def _plain(name: str) -> str:
    """QGIS passes WKT to PROJ as Latin-1, which turns Czech letters into question marks."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return " ".join(letters.replace('"', "'").split()) or "Unnamed"
