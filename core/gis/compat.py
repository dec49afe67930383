"""The few things that are spelled differently across QGIS releases, and quiet use of GDAL."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, Callable

from osgeo import gdal, ogr, osr
from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsField, QgsFields, QgsLabeling, QgsVectorLayer
from qgis.PyQt import QtCore

if Qgis.QGIS_VERSION_INT >= 33800:
    _KINDS: Any = QtCore.QMetaType.Type
    _FIELD_TYPES = {float: _KINDS.Double, str: _KINDS.QString, int: _KINDS.Int}
else:
    _KINDS = QtCore.QVariant
    _FIELD_TYPES = {float: _KINDS.Double, str: _KINDS.String, int: _KINDS.Int}

if Qgis.QGIS_VERSION_INT >= 33200:
    LABEL_ON_LINE = Qgis.LabelLinePlacementFlags(Qgis.LabelLinePlacementFlag.OnLine)
else:
    LABEL_ON_LINE = QgsLabeling.LinePlacementFlags(QgsLabeling.LinePlacementFlag.OnLine)


def make_fields(**kinds: type) -> QgsFields:
    """Fields from names and the types float, str and int."""
    fields = QgsFields()
    for name, kind in kinds.items():
        fields.append(QgsField(name, _FIELD_TYPES[kind]))
    return fields


def is_null(value: object) -> bool:
    return value is None or (isinstance(value, QtCore.QVariant) and value.isNull())


def wkt_of(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


def crs_text(crs: QgsCoordinateReferenceSystem) -> str:
    """Text from which any QGIS makes the same CRS. The number of a user's own CRS means nothing elsewhere."""
    return wkt_of(crs) if crs.authid().startswith("USER") else crs.authid() or wkt_of(crs)


def store_default_style(layer: QgsVectorLayer, description: str) -> None:
    """In the layer's own GeoPackage."""
    store = getattr(layer, "saveStyleToDatabaseV2", layer.saveStyleToDatabase)
    store(layer.name(), description, True, "")


@contextmanager
def quiet_gdal() -> Iterator[None]:
    """Keeps GDAL's remarks out of the user's log.

    Processing turns GDAL's exceptions on for the whole process, and before GDAL 3.7 one thread cannot turn them off.
    So a call that may fail goes through `attempt_gdal` or `checked_gdal`, which behave alike either way.
    """
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        # From GDAL 3.7, code that has not chosen between exceptions and return codes gets a warning.
        with ExitStack() as stack:
            for module in (gdal, ogr, osr):
                if hasattr(module, "ExceptionMgr"):
                    stack.enter_context(module.ExceptionMgr(useExceptions=False))
            yield
    finally:
        gdal.PopErrorHandler()


def attempt_gdal(call: Callable[..., Any], *arguments: Any, failed: Any = None, **options: Any) -> Any:
    """What a call of GDAL gives, or `failed` if it raises."""
    try:
        return call(*arguments, **options)
    except RuntimeError:
        return failed


def checked_gdal(call: Callable[..., Any], *arguments: Any) -> Any:
    """What a call of GDAL gives. It raises `RuntimeError` if GDAL reports an error."""
    gdal.ErrorReset()
    result = call(*arguments)
    if gdal.GetLastErrorType() >= gdal.CE_Failure:
        raise RuntimeError(gdal.GetLastErrorMsg())
    return result
