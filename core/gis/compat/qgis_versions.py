"""The few things that are spelled differently across QGIS releases."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsField, QgsFields, QgsLabeling, QgsVectorLayer
from qgis.PyQt import QtCore

#: A value that PyQGIS hands over as a QVariant, such as an attribute or a parameter, whose type is not known.
Variant = Any

if Qgis.QGIS_VERSION_INT >= 33800:
    _KINDS: Variant = QtCore.QMetaType.Type
    _FIELD_TYPES = {float: _KINDS.Double, str: _KINDS.QString, int: _KINDS.Int}
else:
    _KINDS = QtCore.QVariant
    _FIELD_TYPES = {float: _KINDS.Double, str: _KINDS.String, int: _KINDS.Int}

if Qgis.QGIS_VERSION_INT >= 33200:
    LABEL_ON_LINE = Qgis.LabelLinePlacementFlags(Qgis.LabelLinePlacementFlag.OnLine)
    LABEL_ABOVE_LINE = Qgis.LabelLinePlacementFlags(Qgis.LabelLinePlacementFlag.AboveLine)
else:
    LABEL_ON_LINE = QgsLabeling.LinePlacementFlags(QgsLabeling.LinePlacementFlag.OnLine)
    LABEL_ABOVE_LINE = QgsLabeling.LinePlacementFlags(QgsLabeling.LinePlacementFlag.AboveLine)


def make_fields(**kinds: type) -> QgsFields:
    """Fields from names and the types float, str and int."""
    fields = QgsFields()
    for name, kind in kinds.items():
        fields.append(QgsField(name, _FIELD_TYPES[kind]))
    return fields


def is_null(value: object) -> bool:
    """True for None and for QGIS's NULL."""
    return value is None or (isinstance(value, QtCore.QVariant) and value.isNull())


def wkt_of(crs: QgsCoordinateReferenceSystem) -> str:
    """The CRS as WKT2."""
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


def crs_text(crs: QgsCoordinateReferenceSystem) -> str:
    """Text from which any QGIS makes the same CRS. The number of a user's own CRS means nothing elsewhere."""
    return wkt_of(crs) if crs.authid().startswith("USER") else crs.authid() or wkt_of(crs)


def store_default_style(layer: QgsVectorLayer, description: str) -> None:
    """Save the layer's style as the default one in its own GeoPackage."""
    store = getattr(layer, "saveStyleToDatabaseV2", layer.saveStyleToDatabase)
    store(layer.name(), description, True, "")
