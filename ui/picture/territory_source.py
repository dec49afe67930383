"""A layer, some of its features or a view as a territory, read when it is first wanted."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from typing import Callable

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsExpression,
    QgsFeatureRequest,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ...core.errors import LabError
from ...core.gis.compat.qgis_versions import is_null
from ...core.gis.drawing.focus import Focus
from ...core.gis.drawing.territory_focus import territory_focus
from ...core.gis.layers.tables import read_batches
from ...core.gis.projector import projector_of
from ...core.gis.projectors.base_projector import Projector
from ...core.gis.scene.view import View
from ...core.gis.scene.view_outline import view_outline
from ...core.gis.territory.territory_reader import territory_of
from ...core.numbers import read_number
from ...core.progress import Progress
from ...core.territory.territory import Territory
from ...core.text import mark, tr
from .ground_source import GroundSource

NOTHING_SELECTED = mark("Nothing is selected in {layer}.")
_MOST_NAMED = 3
_LONGEST_NAME = 40


class TerritorySource:
    """A territory that is set up on the interface thread and read once on another, on the datum of `own`."""

    def __init__(
        self, name: str, crs: QgsCoordinateReferenceSystem, read: Callable[[Projector, Progress, bool], Territory]
    ) -> None:
        self.name, self._crs, self._read = name, crs, read
        self._reading = threading.Lock()  # the summary and the search may both ask at once
        self._territories: dict[bool, Territory] = {}
        self._focus: tuple[Projector, GroundSource | None, Focus] | None = None

    @classmethod
    def of_layer(cls, layer: QgsVectorLayer, ids: Sequence[int] | None) -> TerritorySource:
        """The territory of a whole layer, or of the features with these ids."""
        request, count, name = QgsFeatureRequest().setNoAttributes(), layer.featureCount(), layer.name()
        if ids is not None:
            request, count, name = request.setFilterFids(list(ids)), len(ids), _name_of(layer, ids)
        snapshot = QgsVectorLayerFeatureSource(layer)

        def read(own: Projector, progress: Progress, is_rough: bool) -> Territory:
            if ids is not None and not ids:
                raise LabError(tr(NOTHING_SELECTED).format(layer=name))
            batches = read_batches(snapshot.getFeatures(request), count, progress)
            return territory_of((geometries for _, geometries in batches), own, is_rough=is_rough)

        return cls(name, layer.crs(), read)

    @classmethod
    def of_view(cls, view: View) -> TerritorySource:
        """The territory that a view shows."""
        shape, crs = view_outline(view)
        return cls(tr("The view"), crs, lambda own, _, is_rough: territory_of([[shape]], own, is_rough=is_rough))

    @property
    def own(self) -> Projector:
        return projector_of(self._crs, tr("Territory"))

    def territory(self, progress: Progress, *, is_rough: bool = False) -> Territory:
        with self._reading:
            if is_rough not in self._territories:
                self._territories[is_rough] = self._read(self.own, progress, is_rough)
            return self._territories[is_rough]

    def focus(
        self,
        study: Projector,
        context: QgsCoordinateTransformContext,
        progress: Progress,
        ground: GroundSource | None = None,
    ) -> Focus:
        """The distortion of `study` over the territory, which is kept until the CRS or the ground changes."""
        if self._focus is None or self._focus[0] is not study or self._focus[1] != ground:
            territory, opened = self.territory(progress), ground.open(study, context) if ground else None
            self._focus = study, ground, territory_focus(self.name, territory, self.own, study, context, opened)
        return self._focus[2]


def _name_of(layer: QgsVectorLayer, ids: Sequence[int]) -> str:
    """The name of a selection: the display names of a few features, as in Identify, or else their count."""
    if not ids:
        return str(layer.name())
    if len(ids) <= _MOST_NAMED:
        expression, context, names = QgsExpression(layer.displayExpression()), layer.createExpressionContext(), []
        for feature in layer.getFeatures(QgsFeatureRequest().setFilterFids(list(ids))):
            context.setFeature(feature)
            value = expression.evaluate(context)
            names.append("" if is_null(value) else " ".join(str(value).split())[:_LONGEST_NAME])
        if names and all(names):
            listed = " + ".join(sorted(set(names)))
            return listed if read_number(names[0]) is None else f"{layer.name()} {listed}"
    return tr("{layer}, {count} selected").format(layer=layer.name(), count=len(ids))
