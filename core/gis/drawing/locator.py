"""The globe that serves as the locator of a map."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...angles import wrap
from ...ellipsoid import WGS84
from ...errors import OffTheMap
from ..crs.lifetime import lasting_crs
from ..scene.view import View

_WIDEST_REGION = 100  # degrees, which lie well within the horizon
_EARTHLIKE = 0.01  # of the radius


def globe_for(view: View) -> QgsCoordinateReferenceSystem:
    """The orthographic projection that faces the middle of the view, to whole degrees."""
    projector, middle = view.extent.projector, view.corners.mean(keepdims=True)
    lon, lat = (float(angles[0]) for angles in projector.locate(middle.real, middle.imag))
    if not np.isfinite(lon + lat):  # the middle of an interrupted map may be in a gap
        if view.extent.box is None:
            raise OffTheMap(projector.name)
        lon, lat = view.extent.box.middle
    is_earth = abs(projector.ellipsoid.a / WGS84.a - 1) < _EARTHLIKE
    body = "+datum=WGS84" if is_earth else projector.ellipsoid.proj
    return lasting_crs(f"PROJ:+proj=ortho +lat_0={round(lat)} +lon_0={round(float(wrap(lon)))} {body} +type=crs")


def is_regional(view: View) -> bool:
    """True if the view is all on the earth, and small enough for its outline to be drawn on that globe."""
    box = view.extent.box
    if box is None or not view.extent.is_on_map:
        return False
    return bool(max(box.height, box.width * np.cos(np.radians(box.middle[1]))) < _WIDEST_REGION)
