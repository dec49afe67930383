"""A layer's features, held in memory so that they can be cut for one map after another."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsRectangle,
    QgsWkbTypes,
)

from ...errors import LabError
from ...progress import Progress
from ...text import mark, tr
from ..compat.qgis_versions import make_fields
from ..cutting.world_gap import with_gap_closed
from ..layers.snapshot import LayerSnapshot
from ..layers.tables import read_batches

MOST_FEATURES, MOST_VERTICES = 200_000, 3_000_000
TOO_LARGE = mark("“{layer}” is left uncut, since it has more than {features} features or {vertices} vertices.")
_ROUGH_DETAIL = 1 / 1000  # of the layer's width or height: a pixel of a map that shows all of it
_ROUGH_FEATURES, _MOST_HALVINGS = 5000, 4
_BATCH_BYTES = 400_000  # a simplified world is one batch, and each has a fixed cost


class TooLarge(LabError):
    """A layer has too many features or vertices to be held in memory and cut for the map."""


@dataclass(frozen=True)
class ExtraColumns:
    """Numbers that a style takes from the original features, and that a cut feature would give differently."""

    #: The expression of each column, by its name.
    expressions: Mapping[str, str] = field(default_factory=dict)
    #: The names of the columns that are an x and a y in the layer's CRS, and so must be projected.
    positions: Sequence[tuple[str, str]] = ()


@dataclass(frozen=True)
class LayerReading:
    """Everything that is needed to read a layer on any thread."""

    snapshot: LayerSnapshot
    extent: QgsRectangle
    columns: ExtraColumns
    context: QgsExpressionContext
    request: QgsFeatureRequest
    #: True for QGIS's own world map, which stops short of ±180°.
    has_gap: bool

    def batches(self, progress: Progress, *, attributes: bool = True) -> Iterator[list[QgsFeature]]:
        """The features, some thousand vertices at a time. A layer that is too large raises TooLarge."""
        count, features, vertices = self.snapshot.featureCount(), 0, 0
        self._check_size(count, 0)
        request = self.request if attributes else QgsFeatureRequest().setNoAttributes()
        for batch, geometries in read_batches(self.snapshot.getFeatures(request), count, progress):
            features += len(batch)
            vertices += sum(shape.constGet().nCoordinates() for shape in geometries if not shape.isNull())
            self._check_size(features, vertices)
            yield batch

    def _check_size(self, features: int, vertices: int) -> None:
        if features > MOST_FEATURES or vertices > MOST_VERTICES:
            limits = {"features": _grouped(MOST_FEATURES), "vertices": _grouped(MOST_VERTICES)}
            raise TooLarge(tr(TOO_LARGE).format(layer=self.snapshot.sourceName(), **limits))


class LayerFeatures:
    """All the features of a layer, in its own CRS, with the extra columns after its fields."""

    def __init__(self, reading: LayerReading, progress: Progress) -> None:
        self.crs, self.wkb_type, self.columns = (
            reading.snapshot.sourceCrs(),
            reading.snapshot.wkbType(),
            reading.columns,
        )
        self.fields = QgsFields(reading.snapshot.fields())
        self.fields.extend(make_fields(**dict.fromkeys(self.columns.expressions, float)))
        self.features: list[QgsFeature] = []
        self.geometries: list[QgsGeometry] = []
        self._rough: dict[int, list[QgsGeometry]] = {}
        self._extent, context = reading.extent, QgsExpressionContext(reading.context)
        expressions, digest = [QgsExpression(text) for text in self.columns.expressions.values()], hashlib.sha256()
        for batch in reading.batches(progress):
            for feature in batch:
                if expressions:
                    context.setFeature(feature)
                    feature.setAttributes([*feature.attributes(), *(each.evaluate(context) for each in expressions)])
                geometry = feature.geometry()
                digest.update(geometry.asWkb().data() or b"none")
                self.geometries.append(with_gap_closed(geometry) if reading.has_gap else geometry)
            self.features += batch
        #: A checksum of the geometries, which a change of the style or the attributes leaves as it is.
        self.digest = digest.digest()

    def rough_geometries(self, view: float) -> list[QgsGeometry]:
        """The geometries simplified for a map in motion, which is `view` wide in the layer's units.

        All but the largest few thousand are null.
        """
        whole = max(self._extent.width(), self._extent.height())
        halvings = next((count for count in range(_MOST_HALVINGS) if whole < view * 2 ** (count + 1)), _MOST_HALVINGS)
        if halvings not in self._rough:
            rough = self._rough[halvings] = [QgsGeometry()] * len(self.geometries)
            by_size = sorted(range(len(rough)), key=lambda number: -_size(self.geometries[number]))
            for number in by_size[:_ROUGH_FEATURES]:
                rough[number] = _simplified(self.geometries[number], _ROUGH_DETAIL * whole / 2**halvings)
        return self._rough[halvings]


def in_batches(geometries: Sequence[QgsGeometry]) -> Iterator[list[QgsGeometry]]:
    """The geometries in lists of some thousand vertices."""
    batch, size = [], 0
    for geometry in geometries:
        batch.append(geometry)
        size += geometry.wkbSize()
        if size > _BATCH_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _grouped(count: int) -> str:
    return f"{count:,}".replace(",", "\N{NO-BREAK SPACE}")


def _size(geometry: QgsGeometry) -> float:
    box = geometry.boundingBox()
    return 0.0 if geometry.isEmpty() else float(max(box.width(), box.height()))


def _simplified(geometry: QgsGeometry, detail: float) -> QgsGeometry:
    if geometry.isEmpty() or geometry.type() == QgsWkbTypes.GeometryType.PointGeometry:
        return geometry
    parts = [part for part in geometry.asGeometryCollection() if _size(part) > 2 * detail]
    return QgsGeometry.collectGeometry(parts).simplify(detail) if parts else QgsGeometry()
