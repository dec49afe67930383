"""What the map shows at one moment, in a form that another thread may use."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsMapSettings

from ....core.errors import LabError
from ....core.gis.crs.extents import Extent
from ....core.gis.projector import projector_of
from ....core.text import tr


class View:
    def __init__(self, settings: QgsMapSettings) -> None:
        self._crs, self._seen = settings.destinationCrs(), settings.visibleExtent()
        if not self._crs.isValid():
            raise LabError(tr("The project has no CRS. Choose one at the bottom right of the window."))
        if self._seen.isEmpty() or not self._seen.isFinite():
            raise LabError(tr("The map has no extent. Zoom to a layer."))
        #: They differ from those of the extent when the map is rotated.
        self.corners = np.array([complex(point.x(), point.y()) for point in settings.visiblePolygon()][:4])

    def extent(self) -> Extent:
        seen = self._seen
        canvas = projector_of(self._crs, tr("The map's CRS"))
        return Extent(canvas, seen.xMinimum(), seen.yMinimum(), seen.xMaximum(), seen.yMaximum())
