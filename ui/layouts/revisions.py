"""Noticing that a layer's data has changed, with or without a desktop."""

from __future__ import annotations

from contextlib import suppress
from uuid import uuid4

from qgis.core import QgsMapLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, Qt, pyqtSlot

from ...core.gis.compat.qgis_versions import crs_text


class Revisions(QObject):
    """The revision of each layer that it has been asked about."""

    def __init__(self) -> None:
        super().__init__()
        self._marks: dict[str, str] = {}

    def of(self, layer: QgsMapLayer) -> str:
        """Text that changes whenever the layer's data does."""
        signals, facts = [layer.dataChanged, layer.repaintRequested], [layer.source(), crs_text(layer.crs())]
        if isinstance(layer, QgsVectorLayer):
            signals += [layer.layerModified, layer.afterRollBack]
            facts += [layer.subsetString(), layer.featureCount(), layer.fields().names()]
        for signal in signals:
            with suppress(TypeError):  # it is connected already
                signal.connect(self._changed, Qt.ConnectionType.UniqueConnection)
        return f"{self._marks.setdefault(layer.id(), uuid4().hex)} {facts}"

    @pyqtSlot()
    def _changed(self) -> None:
        layer = self.sender()
        if isinstance(layer, QgsMapLayer):
            self._marks.pop(layer.id(), None)
