"""Reasons why a projected layer might not lie where its user expects."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...angles import wrap
from ...arrays import Array
from ...projections import Projection
from ...text import format_number, mark, tr
from ..datum_shifts.routes import datum_shift
from ..projector import projector_named
from ..projectors.formula_projector import FormulaProjector
from ..projectors.transforms import ArrayTransform, FallbackTransform
from .reader import Reader

_NEAR_CUT = 170.0  # degrees about the apex
_NOTICEABLE = 0.005  # metres
NOT_TRANSFORMABLE = mark(
    "QGIS cannot transform this projection, so the output will not overlay other layers. "
    "Projection Lab's algorithms can read it, and “Back to longitude and latitude” undoes it."
)
SPHERE_HAS_NO_DATUM = mark(
    "A sphere has no datum, so the output will lie about {distance} m from its source on a WGS 84 map."
)


class CutCrossing:
    """A check of whether a layer lies on both sides of a projection's cut."""

    def __init__(self, projection: Projection) -> None:
        self._projection = projection
        self._sides: set[bool] = set()

    @np.errstate(invalid="ignore")
    def add(self, lon: Array, lat: Array, joined: Array | bool) -> None:
        turn = None if len(self._sides) == 2 else self._projection.angle_about_apex(lon, lat)
        if turn is None:
            return
        self._sides |= {side for side in (True, False) if ((turn if side else -turn) > _NEAR_CUT).any()}
        # An edge crosses the cut if it turns by much more about the apex than it runs on the globe.
        if (joined & (np.abs(np.diff(turn)) > 180) & (np.abs(np.diff(lon)) < 180)).any():
            self._sides = {True, False}

    @property
    def warning(self) -> str:
        if len(self._sides) < 2:
            return ""
        return tr(
            "The projection's cut crosses the layer. Its parts land on opposite edges of the map, and a feature "
            "that spans the cut is stretched across the gap. Move the central meridian, or split the layer there."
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
