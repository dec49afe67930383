"""Deleting a layer that a map may still be drawing."""

from __future__ import annotations

from qgis.core import QgsMapLayer
from qgis.PyQt.QtCore import QObject, QTimer

_GRACE = 5000  # milliseconds, by which a cancelled render has ended


def delete_after_rendering(layer: QgsMapLayer, canvas: QObject) -> None:
    """Deletes a layer a little later, or with the canvas.

    QGIS cancels a render without waiting for it, and crashes if a layer goes while its labels are being placed.
    """
    layer.setParent(canvas)
    QTimer(layer, singleShot=True, interval=_GRACE, timeout=layer.deleteLater).start()
