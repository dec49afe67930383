"""Reasons why a projected layer might not lie where its user expects."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...angles import wrap
from ...arrays import Array
from ...text import format_number, mark, tr
from ..datum_shifts.routes import datum_shift
from ..projector import projector_named
from ..projectors.formula_projector import FormulaProjector
from ..projectors.transforms import ArrayTransform, FallbackTransform
from .reader import Reader

_NOTICEABLE = 0.005  # metres
NOT_TRANSFORMABLE = mark(
    "QGIS cannot transform this projection, so the output will not overlay other layers. "
    "Projection Lab's algorithms can read it, and “Back to longitude and latitude” undoes it."
)
SPHERE_HAS_NO_DATUM = mark(
    "A sphere has no datum, so the output will lie about {distance} m from its source on a WGS 84 map."
)


def placement_warnings(reader: Reader, target: FormulaProjector, context: QgsCoordinateTransformContext) -> list[str]:
    """The warnings that a layer, read by `reader` and projected to `target`, may not overlay its source."""
    if not target.is_transformable:
        return [tr(NOT_TRANSFORMABLE)]
    x, y, lon, lat = reader.sample.columns
    warnings = []
    if target.ellipsoid != target.projection.ellipsoid:
        world = projector_named("EPSG:4326")
        shifted_lon, shifted_lat = datum_shift(target, world, context)(lon, lat)
        arcs = np.hypot(wrap(shifted_lon - lon) * np.cos(np.radians(lat)), shifted_lat - lat)
        warnings.append(_if_noticeable(tr(SPHERE_HAS_NO_DATUM), np.radians(arcs) * world.ellipsoid.a))
    elif reader.own.is_transformable:
        if reader.route.transform:  # it is for points outside a grid that QGIS is likeliest to differ
            x, y = np.hstack([[x, y], reader.route.transform.fallen_back.columns])
            lon, lat = reader.route(x, y)
        drawn = np.array(ArrayTransform(reader.own.crs, target.crs, context)(x, y))
        failed = np.isnan(drawn[0])
        if failed.any():
            drawn[:, failed] = FallbackTransform(reader.own.crs, target.crs, context)(x[failed], y[failed])
        text = tr(
            "QGIS's own transform to this CRS differs from the output by up to {distance} m, so the two may not "
            "overlay exactly. It chooses another datum shift or epoch, or PROJ's formula fails this far from the "
            "centre."
        )
        warnings.append(_if_noticeable(text, np.hypot(*np.subtract(drawn, target.place(lon, lat)))))
    return warnings


def _if_noticeable(text: str, distances: Array) -> str:
    maximum = float(np.nan_to_num(distances).max(initial=0))
    return text.format(distance=format_number(maximum, 2)) if maximum > _NOTICEABLE else ""
