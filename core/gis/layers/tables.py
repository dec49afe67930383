"""Features in batches: read from a source, or made from arrays."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile

import numpy as np
from qgis.core import QgsFeature, QgsFeatureIterator, QgsFields, QgsGeometry, QgsWkbTypes

from ...arrays import Array
from ...progress import Progress
from ..compat.qgis_versions import Variant

_MOST_FEATURES, _MOST_POINTS = 512, 2048
_MOST_VERTICES = 6000  # larger batches are slower, since their arrays outgrow the cache


@dataclass(frozen=True)
class Table:
    """A layer's worth of features that is not yet a layer. The rows may be made as they are read."""

    fields: QgsFields
    wkb_type: QgsWkbTypes.Type
    rows: Iterable[tuple[QgsGeometry, Sequence[Variant]]]

    def features(self) -> Iterator[QgsFeature]:
        for geometry, attributes in self.rows:
            feature = QgsFeature(self.fields)
            feature.setGeometry(geometry)
            feature.setAttributes(list(attributes))
            yield feature

    def batches(self) -> Iterator[list[QgsFeature]]:
        features = self.features()
        return iter(lambda: list(islice(features, _MOST_FEATURES)), [])


def rows_of(columns: Sequence[Array]) -> Iterator[tuple[Variant, ...]]:
    """The columns as rows of attributes, with None for whatever is not finite."""
    # Rows are made one at a time, since thousands of them at once keep Python's garbage collector busy.
    return zip(
        *(
            (column if np.isfinite(column).all() else np.where(np.isfinite(column), column, np.array(None))).tolist()
            for column in columns
        )
    )


def append_columns(features: list[QgsFeature], columns: Sequence[Array]) -> None:
    for feature, row in zip(features, rows_of(columns)):
        feature.setAttributes([*feature.attributes(), *row])


class _Geometries(Sequence[QgsGeometry]):
    """The geometries of some features, made only as they are wanted, to spare the garbage collector."""

    def __init__(self, features: list[QgsFeature]) -> None:
        self._features = features

    def __len__(self) -> int:
        return len(self._features)

    def __getitem__(self, number: int | slice) -> QgsGeometry:
        if isinstance(number, slice):
            return _Geometries(self._features[number])
        return self._features[number].geometry()

    def __iter__(self) -> Iterator[QgsGeometry]:
        return map(QgsFeature.geometry, self._features)


def read_batches(
    features: QgsFeatureIterator, count: int, progress: Progress, *, are_points: bool = False, vertices: int = 0
) -> Iterator[tuple[list[QgsFeature], Sequence[QgsGeometry]]]:
    """Features and their geometries, a bounded number of vertices at a time. A batch lasts until the next is read."""
    done = 0
    # Filling the same features again spares Python from making and collecting one for each point.
    reused = (
        [QgsFeature() for _ in range(min(count + 1, _MOST_POINTS) if count >= 0 else _MOST_POINTS)]
        if are_points
        else []
    )
    while True:
        if are_points:
            batch = list(takewhile(features.nextFeature, reused))
            geometries: Sequence[QgsGeometry] = _Geometries(batch)
        else:
            batch, geometries = _heavy_batch(features, vertices or _MOST_VERTICES)
        progress(min(done / max(count, 1), 1))
        if not batch:
            return
        yield batch, geometries
        done += len(batch)


def _heavy_batch(features: QgsFeatureIterator, most: int) -> tuple[list[QgsFeature], list[QgsGeometry]]:
    batch, geometries, vertices = [], [], 0
    for feature in islice(features, _MOST_FEATURES):
        geometry = feature.geometry()
        batch.append(feature)
        geometries.append(geometry)
        vertices += geometry.wkbSize() // 16
        if vertices > most:
            break
    return batch, geometries
