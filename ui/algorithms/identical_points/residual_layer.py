"""The residuals of a fit, as a layer of arrows."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes

from ....core.gis.compat.qgis_versions import make_fields
from ....core.gis.layers.tables import Table
from ....core.gis.projectors.kinds import Projector
from ....core.text import tr
from ....core.transfer.residuals import Residuals
from ...styling.layer_styles import style_residuals
from ..job.job import Job
from ..outputs.sinks import write_table


def write_residuals(
    job: Job, residuals: Residuals, projector: Projector, of_layer: str, site_rotation: float = 0.0
) -> str:
    sink, longest = write_table(job, "RESIDUALS", _table(residuals, projector), projector.crs), residuals.longest
    return sink.close(f"{tr('Residuals')}: {of_layer}", lambda arrows: style_residuals(arrows, longest, site_rotation))


def _table(residuals: Residuals, projector: Projector) -> Table:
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
