"""The choice of what the summary and the search are about: the view, a layer, or its selection."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np
from qgis.core import (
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

from ...core.design.territory import Assessment, Territory
from ...core.distortion.verdict import Verdict
from ...core.errors import LabError
from ...core.gis.picture import Picture
from ...core.gis.projector import Projector, projector_of
from ...core.gis.routes import datum_shift
from ...core.gis.tables import read_batches
from ...core.gis.territories import territory_of
from ...core.progress import Progress
from ...core.text import tr
from .layers import role_of
from .settings import Settings
from .widgets import form, narrow


class TerritorySource:
    """Made on the interface thread and read on another, once. Its longitudes are those of `own`."""

    def __init__(self, name: str, own: Projector, read: Callable[[Progress], Territory]) -> None:
        self.name, self.own, self._read = name, own, read
        self._territory: Territory | None = None
        self._summary: tuple[Projector, str] | None = None

    def territory(self, progress: Progress) -> Territory:
        self._territory = self._territory or self._read(progress)
        return self._territory

    def summary(self, study: Projector, context: QgsCoordinateTransformContext, progress: Progress) -> str:
        if self._summary is None or self._summary[0] is not study:
            shift = datum_shift(self.own, study, context)
            found = Assessment(
                self.territory(progress), lambda lon, lat: study.measure(*shift(lon, lat)), study.ellipsoid
            )
            if np.isnan(found.errors).all():
                raise LabError(tr("{layer} is off the map of {crs}.").format(layer=self.name, crs=study.name))
            text = f"{self.name}: {Verdict(found.measured, found.weights)}"
            self._summary = study, text if found.is_complete else f"{text} {tr('Part of it is off the map.')}"
        return self._summary[1]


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
        self._selected = QCheckBox(tr("Selected features only"), objectName="selectedOnly")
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
            if not layer.selectedFeatureCount():
                raise LabError(tr("Nothing is selected in {layer}.").format(layer=layer.name()))
            request, count = request.setFilterFids(layer.selectedFeatureIds()), layer.selectedFeatureCount()
        own, snapshot = projector_of(layer.crs(), tr("Territory")), QgsVectorLayerFeatureSource(layer)

        def read(progress: Progress) -> Territory:
            batches = read_batches(snapshot.getFeatures(request), count, progress)
            return territory_of((geometries for _, geometries in batches), own, own.locate)

        self._source = TerritorySource(layer.name(), own, read)
        return self._source

    def summariser(self, context: QgsCoordinateTransformContext) -> Callable[[Picture, Progress], None]:
        """What puts the chosen layer's summary in place of the view's. It may run on another thread."""
        try:
            source, failure = self.of_layer(), ""
        except LabError as error:
            source, failure = None, str(error)

        def summarise(picture: Picture, progress: Progress) -> None:
            try:
                picture.summary = (
                    source.summary(picture.study, context, progress) if source else picture.summary
                )
            except LabError as error:
                picture.remarks.append(str(error))
            picture.remarks += [failure] if failure else []

        return summarise

    def of_view(self) -> TerritorySource:
        settings = self._canvas.mapSettings()
        own = projector_of(settings.destinationCrs(), tr("The map's CRS"))
        view = QgsGeometry.fromPolygonXY([[QgsPointXY(corner) for corner in settings.visiblePolygon()]])
        return TerritorySource(tr("The view"), own, lambda _progress: territory_of([[view]], own, own.locate))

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
