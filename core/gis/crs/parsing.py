"""The reading of a definition as a CRS that means what it says, and the reasons why there may be none."""

from __future__ import annotations

import json
import re
from contextlib import suppress
from typing import Callable

from osgeo import gdal, osr
from qgis.core import QgsCoordinateReferenceSystem

from ...errors import LabError, ParameterError
from ...text import mark, tr
from ..compat.gdal_errors import quiet_gdal
from .lifetime import lasting_crs
from .structure import CrsStructure, Json, projjson, spatial_reference, without_id

BAD_PARAMETERS = mark("PROJ refuses its parameters: {reason}")
NO_FORMULA = mark("this PROJ has no formula for its method, {method}")
_AS_DEFINED = {"name": "As defined", "value": 1.5, "unit": "unity"}  # a parameter that no CRS in a registry has
_SAME_AXIS = 0.01  # metres


def crs_from(description: Json) -> QgsCoordinateReferenceSystem:
    """The CRS as it is described. QGIS would swap it for a registered one that merely resembles it."""
    identifier = description.get("id", {})
    authority = identifier.get("authority")
    crs = lasting_crs(f"{authority}:{identifier['code']}") if authority in ("EPSG", "ESRI") else None
    if crs is not None and crs.isValid():
        return crs
    crs = _from_json(description)
    if crs.authid() and not identifier and "conversion" in description:
        meant, taken = CrsStructure(description), CrsStructure.of(crs)
        if not _is_same_shape(meant, taken) or (taken.has_named_datum and not meant.has_named_datum):
            conversion = description["conversion"]
            conversion = {**without_id(conversion), "parameters": [*conversion.get("parameters", []), _AS_DEFINED]}
            return _from_json({**description, "conversion": conversion})
    return crs


def parse_crs(text: str) -> QgsCoordinateReferenceSystem:
    """The CRS of a code, an EPSG number, WKT or a PROJ string. Any other text gives an invalid CRS."""
    text = " ".join(line.strip() for line in text.strip().splitlines())
    text = f"EPSG:{text}" if text.isdigit() else f"PROJ:{text}" if text.startswith("+") else text
    crs, definition = lasting_crs(text), re.sub(r"^(proj4?|wkt):\s*", "", text, flags=re.IGNORECASE)
    if crs.authid() and re.match(r"\+|\w+\s*\[", definition):
        # With PROJ 9.1, QGIS takes a projection of a sphere for the registered one of an ellipsoid.
        with suppress(LabError):
            described = projjson(f"{definition} +type=crs" if definition.startswith("+") else definition)
            if not _is_same_shape(CrsStructure.described(described), CrsStructure.of(crs)):
                return crs_from(without_id(described))
    return crs


def wkt_from(description: Json) -> str:
    """The WKT of a PROJJSON description, spelled as QGIS would give it back.

    PROJ respells WKT as it reads it, and each new spelling costs QGIS a slow search.
    """
    with quiet_gdal():
        first = spatial_reference(json.dumps(description)).ExportToWkt(["FORMAT=WKT2_2019"])
        return str(spatial_reference(first).ExportToWkt(["FORMAT=WKT2_2019"]))


def _from_json(description: Json) -> QgsCoordinateReferenceSystem:
    return lasting_crs(wkt_from(description))


def _is_same_shape(structure: CrsStructure, another: CrsStructure) -> bool:
    first, second = structure.ellipsoid, another.ellipsoid
    return max(abs(first.a - second.a), abs(first.b - second.b)) < _SAME_AXIS


def invalid_crs(name: str, value: object, example: str = "EPSG:5514") -> ParameterError:
    """The error for a parameter whose value is no CRS, with PROJ's reason if it gives one."""
    complaint = _complaint(value) if isinstance(value, str) else ""
    allowed = tr(BAD_PARAMETERS) if complaint else tr("it must be a CRS, such as {example}")
    return ParameterError(name, str(value)[:80], allowed.format(reason=complaint, example=example))


def _complaint(text: str) -> str:
    text = re.sub(r"^proj4?:\s*", "", text.strip(), flags=re.IGNORECASE)
    if not text.startswith("+"):
        return ""
    with quiet_gdal():
        reference = osr.SpatialReference()
    failed, message = _with_message(lambda: reference.ImportFromProj4(text), failed=True)
    return message.rpartition("): ")[2].rstrip(".") if failed else ""


def _with_message(call: Callable[[], object], *, failed: object) -> tuple[object, str]:
    """The result of a call of GDAL, or `failed` if it raises, and GDAL's message about it."""
    with quiet_gdal():
        gdal.ErrorReset()
        try:
            return call(), str(gdal.GetLastErrorMsg())
        except RuntimeError as error:
            return failed, str(error)


def why_unusable(structure: CrsStructure) -> str:
    """The reason why PROJ cannot project any point in a CRS, as part of a message."""
    reference = spatial_reference(json.dumps(structure.horizontal))
    is_known, message = _with_message(reference.ExportToProj4, failed="")
    complaint = message.rpartition(": ")[2]
    if is_known or "value" in complaint.lower():
        return tr(BAD_PARAMETERS).format(reason=complaint or tr("no point could be projected"))
    return tr(NO_FORMULA).format(method=structure.method[:80])
