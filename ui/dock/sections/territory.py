"""The choice of what the summary and the search are about: the view, a layer, or its selection."""

from __future__ import annotations

import threading
from typing import Any, Callable

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeatureRequest,
    QgsGeometry,
    QgsMapLayerProxyModel,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)
from qgis.gui import QgsMapCanvas, QgsMapLayerComboBox
from qgis.PyQt import sip
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QWidget

from ....core.design.assessment import Assessment
from ....core.design.territory import Territory
from ....core.errors import LabError
from ....core.gis.crs.projectors import Projector
from ....core.gis.crs.routes import datum_shift
from ....core.gis.design.territories import territory_of
from ....core.gis.drawing.picture import TerritorySummary
from ....core.gis.layers.tables import read_batches
from ....core.gis.projector import projector_of
from ....core.progress import Progress
from ....core.text import tr
from ..live.layers import role_of
from ..settings import Settings
from .widgets import form, narrow


class TerritorySource:
    """Made on the interface thread and read on another, once. Its longitudes are those of `own`."""

    def __init__(
        self, name: str, crs: QgsCoordinateReferenceSystem, read: Callable[[Projector, Progress], Territory]
    ) -> None:
        self.name, self._crs, self._read = name, crs, read
        self._reading = threading.Lock()  # the summary and the search may both ask at once
        self._territory: Territory | None = None
        self._focus: tuple[Projector, TerritorySummary] | None = None

    @property
    def own(self) -> Projector:
        return projector_of(self._crs, tr("Territory"))

    def territory(self, progress: Progress) -> Territory:
        with self._reading:
            self._territory = self._territory or self._read(self.own, progress)
            return self._territory

    def focus(self, study: Projector, context: QgsCoordinateTransformContext, progress: Progress) -> TerritorySummary:
        if self._focus is None or self._focus[0] is not study:
            territory, shift = self.territory(progress), datum_shift(self.own, study, context)
            found = Assessment(territory, shift, study.measure, study.ellipsoid)
            if np.isnan(found.errors).all():
                raise LabError(tr("{layer} is off the map of {crs}.").format(layer=self.name, crs=study.name))
            self._focus = study, TerritorySummary(self.name, territory.box, found)
        return self._focus[1]


class TerritorySection(QWidget):
    edited = pyqtSignal()
    #: The layer's features or its selection changed.
    outdated = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._canvas = canvas
        self._settings: Settings | None = None
        self._source: TerritorySource | None = None
        self._watched: QgsVectorLayer | None = None
        self._layers = narrow(QgsMapLayerComboBox())
        self._layers.setObjectName("territory")
        self._layers.setFilters(QgsMapLayerProxyModel.Filter.HasGeometry)
        self._layers.setAllowEmptyLayer(True, tr("The view"))
        self._layers.setCurrentIndex(0)
        self._selected = QCheckBox(tr("Selected features only"), objectName="selectedOnly", minimumWidth=1)
        layout = form()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addRow(tr("Territory"), self._layers)
        layout.addRow(self._selected)
        self.setLayout(layout)
        self._layers.activated.connect(self._read)
        self._selected.toggled.connect(self._read)

    def load(self, settings: Settings) -> None:
        """It edits `settings` in place. Call it again when the project's layers change."""
        self._settings, project = None, QgsProject.instance()
        self._layers.setExceptedLayerList([layer for layer in project.mapLayers().values() if role_of(layer)])
        layer = project.mapLayer(settings.territory)
        self._layers.setLayer(layer)
        self._selected.setChecked(settings.selected_only)
        self._selected.setVisible(layer is not None)
        self.watch(layer if isinstance(layer, QgsVectorLayer) else None)
        self._settings = settings

    def watch(self, layer: QgsVectorLayer | None) -> None:
        if layer is self._watched:
            return
        for signal in _changes_of(self._watched):
            signal.disconnect(self._forget)
        self._watched, self._source = layer, None
        for signal in _changes_of(layer):
            signal.connect(self._forget)

    def of_layer(self) -> TerritorySource | None:
        layer = self._watched
        if layer is None or self._source:
            return self._source
        request, count = QgsFeatureRequest().setNoAttributes(), layer.featureCount()
        if self._selected.isChecked():
            request, count = request.setFilterFids(layer.selectedFeatureIds()), layer.selectedFeatureCount()
        is_void, name, crs = self._selected.isChecked() and not count, layer.name(), layer.crs()
        snapshot = QgsVectorLayerFeatureSource(layer)

        def read(own: Projector, progress: Progress) -> Territory:
            if is_void:
                raise LabError(tr("Nothing is selected in {layer}.").format(layer=name))
            batches = read_batches(snapshot.getFeatures(request), count, progress)
            return territory_of((geometries for _, geometries in batches), own)

        self._source = TerritorySource(name, crs, read)
        return self._source

    def of_view(self) -> TerritorySource:
        settings = self._canvas.mapSettings()
        view = QgsGeometry.fromPolygonXY([[QgsPointXY(corner) for corner in settings.visiblePolygon()]])
        return TerritorySource(
            tr("The view"), settings.destinationCrs(), lambda own, _progress: territory_of([[view]], own)
        )

    def _forget(self) -> None:
        self._source = None
        self.outdated.emit()

    def _read(self) -> None:
        if self._settings:
            layer, self._source = self._layers.currentLayer(), None
            self._settings.territory = layer.id() if layer else ""
            self._settings.selected_only = self._selected.isChecked()
            self.load(self._settings)
            self.edited.emit()


def _changes_of(layer: QgsVectorLayer | None) -> tuple[Any, ...]:
    if layer is None or sip.isdeleted(layer):
        return ()
    return (
        layer.selectionChanged,
        layer.dataChanged,
        layer.layerModified,
        layer.crsChanged,
        layer.subsetStringChanged,
        layer.nameChanged,
    )
