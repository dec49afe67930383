"""The map tool that picks a projection's centre with one click."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsPointXY
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsMapToolEmitPoint
from qgis.PyQt import sip
from qgis.PyQt.QtCore import pyqtSignal

from ....core.errors import LabError
from ....core.gis.projector import projector_of


class CentrePicker(QgsMapToolEmitPoint):
    """Takes one click, and then gives the map its earlier tool back."""

    #: The longitude and the latitude of a click that was on the map.
    picked = pyqtSignal(float, float)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._tool_before: QgsMapTool | None = None
        self.canvasClicked.connect(self._clicked)

    def start(self) -> None:
        if self._canvas.mapTool() is not self:
            self._tool_before = self._canvas.mapTool()
            self._canvas.setMapTool(self)

    def stop(self) -> None:
        if self._canvas.mapTool() is self:
            self._canvas.unsetMapTool(self)
            if self._tool_before is not None and not sip.isdeleted(self._tool_before):
                self._canvas.setMapTool(self._tool_before)

    def _clicked(self, point: QgsPointXY) -> None:
        crs = self._canvas.mapSettings().destinationCrs()
        try:
            lon, lat = map(float, projector_of(crs).locate(np.array(point.x()), np.array(point.y())))
        except LabError:  # the dock already says what is wrong with the map's CRS
            lon = lat = math.nan
        if math.isfinite(lon):
            self.picked.emit(lon, lat)
        self.stop()
