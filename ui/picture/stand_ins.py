"""Layers that the main map draws and the project lacks: cut copies, the ocean, the neatline and the mask."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import QgsMapLayer, QgsProject

# Properties of the Qt object, which neither a clone nor a saved style gets.
_PART, _ORIGINAL = "projectionLabPart", "projectionLabOriginal"
#: The part that a cut copy plays. The others are in `map_frame`.
COPY = "copy"


def mark_stand_in(layer: QgsMapLayer, part: str, original: QgsMapLayer | None = None) -> None:
    layer.setProperty(_PART, part)
    layer.setProperty(_ORIGINAL, "" if original is None else original.id())


def part_of(layer: QgsMapLayer) -> str:
    """The part that a stand-in plays, or an empty string for any other layer."""
    return str(layer.property(_PART) or "")


def originals(layers: Iterable[QgsMapLayer]) -> list[QgsMapLayer]:
    """The layers with each cut copy replaced by the project's own layer, and without the other stand-ins."""
    project = QgsProject.instance()
    found = (project.mapLayer(layer.property(_ORIGINAL)) if part_of(layer) else layer for layer in layers)
    return [layer for layer in found if layer is not None]
