"""A view as a polygon on the earth."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY

from ..crs.lifetime import lasting_crs
from .view import View


def view_outline(view: View) -> tuple[QgsGeometry, QgsCoordinateReferenceSystem]:
    """The view's polygon and its CRS. A view past the map's edge gives the box of longitudes and latitudes in it."""
    crs, corners, box = view.crs, view.corners, view.extent.box
    if box and (not view.extent.is_on_map or (box.is_ring and crs.isGeographic())):
        crs, east = lasting_crs("EPSG:4326"), box.west + box.width
        corners = np.array([box.west, box.west + box.width / 2, east])
        corners = np.append(corners + 1j * box.south, corners[::-1] + 1j * box.north)
    return QgsGeometry.fromPolygonXY([[QgsPointXY(corner.real, corner.imag) for corner in corners.tolist()]]), crs
