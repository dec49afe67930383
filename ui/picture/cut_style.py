"""The style of a layer, as its cut copy must have it to look the same."""

from __future__ import annotations

import re

from qgis.core import QgsMapLayer, QgsPalLayerSettings, QgsProperty, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument

from ...core.gis.drawing.layer_features import ExtraColumns

_KINDS, _LABEL = QgsMapLayer.StyleCategory, QgsPalLayerSettings.Property
#: The parts of a style that decide how a layer is drawn.
DRAWN = _KINDS.Symbology | _KINDS.Labeling | _KINDS.Diagrams | _KINDS.Rendering | _KINDS.Temporal
# A copy has other ids and another CRS, so it must take these from the original.
_OWN_VALUE = re.compile(
    r"(?:\$(?:id|area|length|perimeter|x|y)|@id)\b"
    r"|\b(?:area|length|perimeter|(?:x|y)(?:_min|_max)?)\( *[$@]geometry *\)"
    r"|\b[xy]\( *centroid\( *[$@]geometry *\) *\)"
)
_VARIABLES = "variableNames", "variableValues"


class CutStyle:
    """A layer's style at one moment, and the extra columns that its copy needs for it."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        document = QDomDocument()
        layer.exportNamedStyle(document, categories=DRAWN)
        names: dict[str, str] = {}
        self._xml = _OWN_VALUE.sub(
            lambda found: names.setdefault(found[0], f"original_value_{len(names) + 1}"), document.toString()
        )
        expressions = {name: expression for expression, name in names.items()}
        self._positions: dict[int, tuple[str, str]] = {}
        labeling = layer.labeling()
        for number, provider in enumerate(labeling.subProviders() if labeling else ()):
            if position := _label_position(labeling.settings(provider)):
                self._positions[number] = f"label_x_{number + 1}", f"label_y_{number + 1}"
                expressions.update(zip(self._positions[number], position))
        self.columns = ExtraColumns(expressions, tuple(self._positions.values()))

    def apply(self, copy: QgsVectorLayer, original: QgsVectorLayer) -> None:
        """Styles a copy that has the extra columns. It also gets the original's name, variables and aliases."""
        document = QDomDocument()
        document.setContent(self._xml)
        copy.importNamedStyle(document, DRAWN)
        copy.setName(original.name())
        copy.setDisplayExpression(original.displayExpression())
        for key in _VARIABLES:
            copy.setCustomProperty(key, original.customProperty(key, []))
        for field in original.fields():
            index = copy.fields().indexOf(field.name())
            if field.alias():
                copy.setFieldAlias(index, field.alias())
            if not field.editorWidgetSetup().isNull():  # which `represent_value` goes by
                copy.setEditorWidgetSetup(index, field.editorWidgetSetup())
        labeling = copy.labeling()
        for number, names in self._positions.items():
            provider = labeling.subProviders()[number]
            labels = QgsPalLayerSettings(labeling.settings(provider))
            for key, name in zip((_LABEL.PositionX, _LABEL.PositionY), names):
                labels.dataDefinedProperties().setProperty(key, QgsProperty.fromField(name))
            if hasattr(_LABEL, "PositionPoint"):
                labels.dataDefinedProperties().setProperty(_LABEL.PositionPoint, QgsProperty())
            labeling.setSettings(labels, provider)


def _label_position(labels: QgsPalLayerSettings) -> tuple[str, ...]:
    """The expressions of the x and y to which labels were moved, in the layer's CRS. Empty if there are none."""
    properties = labels.dataDefinedProperties()
    if properties.isActive(_LABEL.PositionX) and properties.isActive(_LABEL.PositionY):
        keys = _LABEL.PositionX, _LABEL.PositionY
        return tuple(f"to_real({properties.property(key).asExpression()}\n)" for key in keys)
    if hasattr(_LABEL, "PositionPoint") and properties.isActive(_LABEL.PositionPoint):  # from QGIS 3.24
        return tuple(f"{axis}({properties.property(_LABEL.PositionPoint).asExpression()}\n)" for axis in "xy")
    return ()
