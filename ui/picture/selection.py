"""A layer's selection in a form that a project can store."""

from __future__ import annotations

from contextlib import suppress
from typing import TypedDict

import numpy as np
from qgis.core import QgsFeatureRequest, QgsVectorLayer

from ...core.errors import LabError
from ...core.text import tr


class StoredSelection(TypedDict, total=False):
    """A selection as JSON. It has no keys if nothing is selected."""

    #: The first and the last feature id of each run of consecutive ids.
    ids: list[list[int]]
    #: The features' count and bounding box. Editing changes the ids in some formats, which this reveals.
    box: str


def stored_selection(layer: QgsVectorLayer) -> StoredSelection:
    """The layer's present selection, ready to be stored."""
    ids = np.sort(np.array(layer.selectedFeatureIds(), np.int64))
    if not ids.size:
        return {}
    runs = np.split(ids, np.flatnonzero(np.diff(ids) != 1) + 1)
    return {"ids": [[int(run[0]), int(run[-1])] for run in runs], "box": _box(layer, ids.tolist())}


def selected_ids(layer: QgsVectorLayer, selection: StoredSelection) -> list[int]:
    """The feature ids of a stored selection. A LabError is raised if they no longer name the same features."""
    if not selection:
        return []
    with suppress(KeyError, TypeError, ValueError):  # damaged
        ids = [feature_id for first, last in selection["ids"] for feature_id in range(first, last + 1)]
        if _box(layer, ids) == selection["box"]:
            return ids
    text = tr("The features that were the territory have changed in {layer}. Select them again.")
    raise LabError(text.format(layer=layer.name()))


def _box(layer: QgsVectorLayer, ids: list[int]) -> str:
    """The number of these features and the four sides of their bounding box, as text."""
    features = layer.getFeatures(QgsFeatureRequest().setFilterFids(ids).setNoAttributes())
    boxes = [feature.geometry().boundingBox() for feature in features if feature.hasGeometry()]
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
    return " ".join(f"{number:.9g}" for number in (len(boxes), *sides))
