"""The plugin's projections as CRSs, and back. docs/formats.md describes what is stored."""

from __future__ import annotations

from functools import lru_cache

from qgis.core import QgsCoordinateReferenceSystem

from ...ellipsoid import Ellipsoid
from ...errors import LabError
from ...geobox import GeoBox
from ...projections import KNOWN, Krovak, Projection
from ...projections.projection import Method
from ...text import tr
from ..compat.qgis_versions import crs_text
from .description import EAST_NORTH, SOUTH_WEST, TERRITORY, by_method, by_pipeline, completed
from .lifetime import at_epoch, epoch_of, lasting_crs
from .names import plain_name
from .parsing import crs_from, wkt_from
from .structure import CrsStructure, Json, projjson

_MARK = "Projection Lab: "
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
    projection: Projection, base: QgsCoordinateReferenceSystem, name: str, territory: GeoBox | None, unit: float
) -> str:
    """The WKT of the CRS that `crs_of` gives, without the tenth of a second that QGIS spends looking for a code."""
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
    definition, axes = projection.definition(), SOUTH_WEST if projection.south_west else EAST_NORTH
    false_origin = complex(projection.false_easting, projection.false_northing)
    if isinstance(definition, Method):
        projected = by_method(definition, false_origin, axes, structure, projection.surface)
    else:
        shift = f"+proj=affine +xoff={false_origin.real!r} +yoff={false_origin.imag!r}"
        steps = (*definition.steps, shift) if definition else ()
        projected = by_pipeline(_MARK + projection.id, steps, projection.values(), axes, structure)
    name = name or f"{structure.base['name']} / {projection.label()}"
    return completed(projected, structure, name, territory, unit, has_epoch)


def geographic_crs(ellipsoid: Ellipsoid) -> QgsCoordinateReferenceSystem:
    """A geographic CRS on `ellipsoid`, with no datum."""
    return crs_from(_bare_geographic(ellipsoid))


def recognise(structure: CrsStructure) -> Projection | None:
    """The projection of a CRS that `crs_of` wrote. Standard methods need no recognising."""
    if not structure.conversion_name.startswith(_MARK):
        return None
    values = {name: value for name, value in structure.parameters.items() if name not in TERRITORY}
    try:
        return KNOWN[structure.conversion_name[len(_MARK) :]].restored(structure.ellipsoid, values)
    except (KeyError, TypeError):
        raise LabError(tr("it was made by a newer version of Projection Lab")) from None


def stored_territory(structure: CrsStructure) -> GeoBox | None:
    """The box that a designed CRS keeps among its parameters as the area that it is for, or None."""
    parameters = structure.parameters
    return GeoBox(*(parameters[name] for name in TERRITORY)) if set(TERRITORY) <= set(parameters) else None


def without_territory(projected: Json) -> Json:
    """The PROJJSON of a CRS without its stored territory, for a format that has no place for one."""
    conversion = projected.get("conversion", {})
    kept = [parameter for parameter in conversion.get("parameters", []) if parameter["name"] not in TERRITORY]
    return {**projected, "conversion": {**conversion, "parameters": kept}} if conversion else projected


def _bare_geographic(ellipsoid: Ellipsoid) -> Json:
    name = plain_name(
        ellipsoid.name or (f"Ellipsoid {ellipsoid.a:.12g}" if ellipsoid.f else f"Sphere {ellipsoid.a:.12g}")
    )
    crs = projjson(f"+proj=longlat {ellipsoid.proj} +type=crs")
    crs["name"], crs["datum"]["name"] = name, f"Unknown datum on {name}"
    crs["datum"]["ellipsoid"]["name"] = name
    return crs
