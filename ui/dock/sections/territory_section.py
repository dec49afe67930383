"""The choice of what the summary and the search are about: the view, a layer, or its selection."""

from __future__ import annotations

from typing import Any, Callable

from qgis.core import QgsMapLayerProxyModel, QgsProject, QgsVectorLayer
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt import sip
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QWidget

from ....core.text import tr
from ...picture.picture_layers import is_ours
from ...picture.selection import selected_ids, stored_selection
from ...picture.settings import Settings
from ...picture.territory_source import TerritorySource
from .widgets import form, narrow


class TerritorySection(QWidget):
    edited = pyqtSignal()
    #: The layer's features or its selection changed.
    outdated = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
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
        self._layers.setExceptedLayerList([layer for layer in project.mapLayers().values() if is_ours(layer)])
        layer = project.mapLayer(settings.territory)
        self._layers.setLayer(layer)
        self._selected.setChecked(settings.selected_only)
        self._selected.setEnabled(layer is not None)
        self.watch(layer if isinstance(layer, QgsVectorLayer) else None)
        self._settings = settings

    def watch(self, layer: QgsVectorLayer | None) -> None:
        if layer is self._watched:
            return
        for signal, slot in self._connections(self._watched):
            signal.disconnect(slot)
        self._watched, self._source = layer, None
        for signal, slot in self._connections(layer):
            signal.connect(slot)

    def restore_selection(self) -> None:
        """Selects what the project was saved with, unless the user has selected something since."""
        layer, settings = self._watched, self._settings
        if layer is not None and settings and settings.selected_only and not layer.selectedFeatureCount():
            layer.selectByIds(selected_ids(layer, settings.selection))
        self.note_selection()

    def of_layer(self) -> TerritorySource | None:
        layer = self._watched
        if layer is not None and self._source is None:
            ids = layer.selectedFeatureIds() if self._selected.isChecked() else None
            self._source = TerritorySource.of_layer(layer, ids)
        return self._source

    def note_selection(self) -> bool:
        """Puts it in the settings, and tells whether that changed them."""
        layer, settings = self._watched, self._settings
        if settings is None:
            return False
        before = settings.selection
        settings.selection = stored_selection(layer) if layer is not None and settings.selected_only else {}
        return settings.selection != before

    def _connections(self, layer: QgsVectorLayer | None) -> list[tuple[Any, Callable[[], None]]]:
        if layer is None or sip.isdeleted(layer):
            return []
        changes = (
            layer.dataChanged,
            layer.layerModified,
            layer.crsChanged,
            layer.subsetStringChanged,
            layer.nameChanged,
            layer.displayExpressionChanged,
        )
        return [
            (layer.selectionChanged, self._selection_changed),
            *((signal, self._layer_changed) for signal in changes),
        ]

    def _selection_changed(self) -> None:
        if self._selected.isChecked():
            self._source = None
            (self.edited if self.note_selection() else self.outdated).emit()

    def _layer_changed(self) -> None:
        self._source = None
        if self._watched is not None and self._watched.selectedFeatureCount():  # or a saved one may still be due
            self.note_selection()
        self.outdated.emit()

    def _read(self) -> None:
        if self._settings:
            layer, self._source = self._layers.currentLayer(), None
            self._settings.territory = layer.id() if layer else ""
            self._settings.selected_only = self._selected.isChecked()
            self.load(self._settings)
            self.note_selection()
            self.edited.emit()
