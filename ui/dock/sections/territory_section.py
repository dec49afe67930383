"""The choice of what the summary and the search are about: the view, a layer, or its selection."""

from __future__ import annotations

from typing import Callable

from qgis.core import QgsMapLayerProxyModel, QgsProject, QgsVectorLayer
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt import sip
from qgis.PyQt.QtCore import pyqtBoundSignal, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QWidget

from ....core.text import tr
from ...picture.picture_layers import is_ours
from ...picture.selection import StoredSelection, selected_ids, stored_selection
from ...picture.settings import TerritoryChoices
from ...picture.territory_source import TerritorySource
from .widgets import form, narrow


class TerritorySection(QWidget):
    """The list of layers that can be the territory, and the tick for their selected features."""

    edited = pyqtSignal()
    #: The layer's features or its selection changed.
    outdated = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.choices, self._is_loading = TerritoryChoices(), False
        #: The features that were last seen selected, or that the project was saved with.
        self.selection: StoredSelection = {}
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

    def load(self, choices: TerritoryChoices) -> None:
        """Shows these choices. Call it again when the project's layers change."""
        self.choices, self._is_loading, project = choices, True, QgsProject.instance()
        self._layers.setExceptedLayerList([layer for layer in project.mapLayers().values() if is_ours(layer)])
        layer = project.mapLayer(choices.territory)
        self._layers.setLayer(layer)
        self._selected.setChecked(choices.selected_only)
        self._selected.setEnabled(layer is not None)
        self.watch(layer if isinstance(layer, QgsVectorLayer) else None)
        self._is_loading = False

    def watch(self, layer: QgsVectorLayer | None) -> None:
        """Follows the edits and the selection of this layer, in place of the last one."""
        if layer is self._watched:
            return
        for signal, slot in self._connections(self._watched):
            signal.disconnect(slot)
        self._watched, self._source = layer, None
        for signal, slot in self._connections(layer):
            signal.connect(slot)

    def restore_selection(self) -> None:
        """Selects what the project was saved with, unless the user has selected something since."""
        layer = self._watched
        if layer is not None and self.choices.selected_only and not layer.selectedFeatureCount():
            layer.selectByIds(selected_ids(layer, self.selection))
        self.note_selection()

    def of_layer(self) -> TerritorySource | None:
        """The chosen layer or its selection as a territory, or None if the territory is the view."""
        layer = self._watched
        if layer is not None and self._source is None:
            ids = layer.selectedFeatureIds() if self._selected.isChecked() else None
            self._source = TerritorySource.of_layer(layer, ids)
        return self._source

    def note_selection(self) -> bool:
        """Records the layer's selection, and returns True if it differs from the last record."""
        layer, before = self._watched, self.selection
        self.selection = stored_selection(layer) if layer is not None and self.choices.selected_only else {}
        return self.selection != before

    def _connections(self, layer: QgsVectorLayer | None) -> list[tuple[pyqtBoundSignal, Callable[[], None]]]:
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
        if not self._is_loading:
            layer, self._source = self._layers.currentLayer(), None
            self.load(TerritoryChoices(layer.id() if layer else "", self._selected.isChecked()))
            self.note_selection()
            self.edited.emit()
