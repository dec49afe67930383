"""The residuals of a fit, as a table of points."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes

from ...fitting.residuals import Residuals
from ..compat.qgis_versions import make_fields
from ..layers.tables import Table
from ..projectors.base_projector import Projector


def residual_table(residuals: Residuals, projector: Projector) -> Table:
    """A point in the CRS of `projector` for each residual, with its components, length and direction."""
    ids, lon, lat, vectors, outliers = residuals
    # The arrow's direction in the layer's CRS differs from its azimuth by the convergence, and by a mirror.
    east, north = vectors.real, vectors.imag
    xe, ye, xn, yn = projector.measure(lon, lat).jacobian
    on_map = np.degrees(np.arctan2(*projector.from_metres(xe * east + xn * north, ye * east + yn * north)))
    columns = east, north, np.abs(vectors), np.degrees(np.arctan2(east, north)) % 360, np.nan_to_num(on_map) % 360
    rows = [
        (QgsGeometry.fromPointXY(QgsPointXY(x, y)), (key, *map(float, values), int(number in outliers)))
        for number, (key, x, y, *values) in enumerate(zip(ids, *projector.place(lon, lat), *columns))
    ]
    fields = make_fields(id=str, d_east=float, d_north=float, residual=float, azimuth=float, bearing=float, outlier=int)
    return Table(fields, QgsWkbTypes.Type.Point, rows)
