"""Whether QGIS takes a site grid to another datum as it takes the grid's base."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...arrays import as_complex
from ...text import format_number, tr
from ..datum_shifts.routes import DatumTransform
from ..projectors.kinds import Projector
from .definition import SiteCrs

_SAME = 0.005  # metres


def shift_warning(site: SiteCrs, target: Projector, context: QgsCoordinateTransformContext) -> str:
    """QGIS chooses by a CRS's area of use, which files do not keep, and a user's choice holds for one CRS only."""
    parent = site.grid.parent
    if target.datum == parent.datum or not target.is_transformable:
        return ""
    lon, lat = (np.array([each]) for each in site.grid.area_of_use.middle)
    ends = [DatumTransform(each, target, context)(*each.place(lon, lat)) for each in (parent, site.projector)]
    one, other = (as_complex(*target.locate(*each))[0] for each in ends)
    degrees = abs(complex((one - other).real * np.cos(np.radians(one.imag)), (one - other).imag))
    metres = float(np.radians(degrees)) * target.ellipsoid.a
    if not metres > _SAME:
        return ""
    text = tr(
        "On a map in {target}, QGIS gives this CRS another datum shift than it gives {base}, so their layers lie "
        "{distance} m apart. Choose the same one for both in Project ▸ Properties ▸ Transformations, or keep the map "
        "in one of the two."
    )
    return text.format(target=target.name, base=parent.name, distance=format_number(metres, 2))
