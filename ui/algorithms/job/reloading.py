"""The layers of the project that show a destination, and opening them again once it has been replaced."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsDataProvider, QgsMapLayer, QgsProject, QgsProviderRegistry
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

from ....core.gis.layers.storage import Source


class LoadedLayer(NamedTuple):
    """A layer of the project, as it was when the run started."""

    id: str
    name: str
    source: Source


def loaded_layers(project: QgsProject) -> list[LoadedLayer]:
    layers = project.mapLayers().items()
    return [LoadedLayer(key, layer.name(), Source(layer.providerType(), layer.source())) for key, layer in layers]


def reopen_layers(project: QgsProject, layer_ids: Sequence[str]) -> None:
    """Opens layers again whose files were replaced, and may be called from any thread.

    QGIS would go on showing their old values, fields and CRS, also as the result of the run.
    """
    _relay.wanted.emit(project, list(layer_ids))


class _Relay(QObject):
    """A relay to the interface thread, where a worker's request arrives before the news that its task has ended."""

    wanted = pyqtSignal(object, list)

    def __init__(self) -> None:
        super().__init__()
        self.wanted.connect(self._reopen)

    @pyqtSlot(object, list)
    def _reopen(self, project: QgsProject, layer_ids: list[str]) -> None:
        for layer in () if sip.isdeleted(project) else map(project.mapLayer, layer_ids):
            if layer is not None and not layer.isEditable():
                _reopen(layer, project)


def _reopen(layer: QgsMapLayer, project: QgsProject) -> None:
    with _keeping_metadata(layer):
        layer.reload()  # closes the connections that QGIS keeps to the old file
    options = QgsDataProvider.ProviderOptions()
    options.transformContext = project.transformContext()
    layer.setDataSource(layer.source(), layer.name(), layer.providerType(), options)
    if layer.isValid() and layer.dataProvider().crs().isValid():
        layer.setCrs(layer.dataProvider().crs())
    layer.triggerRepaint()


@contextmanager
def _keeping_metadata(layer: QgsMapLayer) -> Iterator[None]:
    """Protects a new raster's .aux.xml, which GDAL overwrites with the old raster's as it closes that."""
    if layer.providerType() != "gdal":
        yield
        return
    beside = Path(QgsProviderRegistry.instance().decodeUri("gdal", layer.source())["path"] + ".aux.xml")
    own = beside.read_bytes() if beside.is_file() else None
    yield
    with suppress(OSError):
        if own is None:
            beside.unlink()
        else:
            beside.write_bytes(own)
    layer.reload()


_relay = _Relay()
