"""What a map shows at one moment, in a form that another thread may use."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsMapSettings, QgsRectangle

from ...arrays import Array
from ...errors import LabError
from ...text import tr
from ..projector import projector_of
from ..projectors.extents import Extent


class View:
    """The rectangle that a map shows, which may be rotated, and the map's CRS."""

    def __init__(self, crs: QgsCoordinateReferenceSystem, corners: Array) -> None:
        """The four `corners` are complex, in order round the view."""
        self.crs, self.corners = crs, corners
        if not crs.isValid():
            raise LabError(tr("The project has no CRS. Choose one at the bottom right of the window."))
        if len(corners) != 4 or not np.isfinite(corners).all() or not self._sides.all():
            raise LabError(tr("The map has no extent. Zoom to a layer."))

    @classmethod
    def of_map(cls, settings: QgsMapSettings) -> View:
        corners = [] if settings.visibleExtent().isEmpty() else settings.visiblePolygon()
        return cls(settings.destinationCrs(), np.array([complex(point.x(), point.y()) for point in corners][:4]))

    @classmethod
    def of_rectangle(cls, crs: QgsCoordinateReferenceSystem, upright: QgsRectangle, rotation: float = 0.0) -> View:
        """The view of a rectangle. `rotation` is that of the map's contents, in degrees clockwise."""
        if upright.isEmpty() or not upright.isFinite():
            return cls(crs, np.empty(0, complex))
        offsets = upright.width() / 2 * np.array([-1, 1, 1, -1]) + upright.height() / 2 * np.array([1j, 1j, -1j, -1j])
        centre = complex(upright.center().x(), upright.center().y())
        return cls(crs, centre + offsets * np.exp(1j * math.radians(rotation)))

    @cached_property
    def extent(self) -> Extent:
        x, y = self.corners.real.tolist(), self.corners.imag.tolist()
        return Extent(projector_of(self.crs, tr("The map's CRS")), min(x), min(y), max(x), max(y))

    @np.errstate(invalid="ignore")
    def contains(self, points: Array) -> Array:
        reach = ((points - self.corners[:, None]) / self._sides[:, None]).imag
        return (reach >= -1e-9).all(axis=0) | (reach <= 1e-9).all(axis=0)

    def is_pan_of(self, other: View) -> bool:
        """True if this view is `other`, moved by less than its own size."""
        if self.crs != other.crs or not np.allclose(self._sides, other._sides, 1e-6, 0):
            return False
        moved = (self.corners[0] - other.corners[0]) / self._sides[:2]
        return bool((np.abs(moved.real) < 1).all())

    @cached_property
    def _sides(self) -> Array:
        return np.roll(self.corners, -1) - self.corners
