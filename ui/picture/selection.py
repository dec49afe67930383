"""A layer's selection in a form that a project can store."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import numpy as np
from qgis.core import QgsFeatureRequest, QgsVectorLayer

from ...core.errors import LabError
from ...core.text import tr


def stored_selection(layer: QgsVectorLayer) -> dict[str, Any]:
    """Runs of ids, and the box of their features. Ids change when some formats are edited, and the box then tells."""
    ids = np.sort(np.array(layer.selectedFeatureIds(), np.int64))
    if not ids.size:
        return {}
    runs = np.split(ids, np.flatnonzero(np.diff(ids) != 1) + 1)
    return {"ids": [[int(run[0]), int(run[-1])] for run in runs], "box": _box(layer, ids.tolist())}


def selected_ids(layer: QgsVectorLayer, selection: dict[str, Any]) -> list[int]:
    if not selection:
        return []
    with suppress(KeyError, TypeError, ValueError):  # damaged
        ids = [each for first, last in selection["ids"] for each in range(first, last + 1)]
        if _box(layer, ids) == selection["box"]:
            return ids
    text = tr("The features that were the territory have changed in {layer}. Select them again.")
    raise LabError(text.format(layer=layer.name()))


def _box(layer: QgsVectorLayer, ids: list[int]) -> str:
    """Their number, and their sides."""
    features = layer.getFeatures(QgsFeatureRequest().setFilterFids(ids).setNoAttributes())
    boxes = [each.geometry().boundingBox() for each in features if each.hasGeometry()]
    sides = (
        (
            min(box.xMinimum() for box in boxes),
            min(box.yMinimum() for box in boxes),
            max(box.xMaximum() for box in boxes),
            max(box.yMaximum() for box in boxes),
        )
        if boxes
        else ()
    )
    return " ".join(f"{each:.9g}" for each in (len(boxes), *sides))
