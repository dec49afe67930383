"""Every measure of distortion at one point of a picture, which is what the dock's probe shows."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...arrays import Array
from ...distortion.indicatrix import Ellipses, automatic_exaggeration
from ...distortion.measures import FIELDS, Distortion
from ...distortion.units import Unit
from ...errors import LabError
from ..datum_shifts.routes import datum_shift
from ..ground.ground import Ground
from .picture_contents import Picture

#: The fields of the given height, the grid factor, the elevation factor and the combined factor.
GROUND_FIELDS = ("altitude", "scale_grid", "scale_height", "scale_grnd")
_LABEL_PRECISION = 300  # a label resolves this fraction of the error
_FINEST_LABEL = 1e-8


class PointIndicatrix(NamedTuple):
    """Tissot's indicatrix at one point. It includes the elevation factor if the picture is on the ground."""

    scale_min: float
    scale_max: float
    #: The maximum linear error, as a ratio.
    error: float
    exaggeration: float
    #: The semi-axes after exaggeration, where the undistorted circle has a radius of 1.
    major: float
    minor: float
    #: The direction of the major axis, in degrees anticlockwise from the x axis of the map.
    direction: float

    def error_label(self, unit: Unit) -> str:
        """The range of the linear error over all directions, or one value if both ends read the same."""
        precision = max(self.error / _LABEL_PRECISION, _FINEST_LABEL)
        low, high = (unit.label(scale, precision) for scale in (self.scale_min, self.scale_max))
        ends = (self.scale_min, min(precision, self.scale_min / _LABEL_PRECISION)), (self.scale_max, precision)
        return high if low == high else unit.ends_label(*ends)


class PointReading(NamedTuple):
    """The distortion of the CRS under study at one point."""

    #: The measures by field, after `lon` and `lat` on the CRS's own datum. The units are ratios, degrees and metres.
    values: dict[str, float]
    #: The indicatrix, or None where a picture on the ground has no height.
    indicatrix: PointIndicatrix | None


def read_point(picture: Picture, x: float, y: float, context: QgsCoordinateTransformContext) -> PointReading | None:
    """The reading at these coordinates of the picture's map, or None if the CRS under study cannot project it."""
    study, canvas = picture.study, picture.canvas
    on_canvas = canvas.locate(np.array([x]), np.array([y]))
    lon, lat = datum_shift(canvas, study, context)(*on_canvas)
    measured = study.measure(lon, lat)
    if np.isnan(measured["error"][0]):
        return None
    values = {"lon": float(lon[0]), "lat": float(lat[0]), **{field: float(measured[field][0]) for field in FIELDS}}
    if picture.ground:
        measured, ground_values = _on_ground(picture.ground, measured, lon, lat)
        values.update(ground_values)
        if np.isnan(measured["error"][0]):
            return PointReading(values, None)
    exaggeration = picture.sizes.exaggeration or automatic_exaggeration(measured["error"])
    drawn_by = (measured if study is canvas else canvas.measure(*on_canvas)).jacobian
    ellipse = Ellipses.of(measured, drawn_by, exaggeration)
    along_x, along_y = canvas.from_metres(ellipse.direction.real, ellipse.direction.imag)
    indicatrix = PointIndicatrix(
        scale_min=float(measured["scale_min"][0]),
        scale_max=float(measured["scale_max"][0]),
        error=float(measured["error"][0]),
        exaggeration=exaggeration,
        major=float(ellipse.major[0]),
        minor=float(ellipse.minor[0]),
        direction=math.degrees(np.arctan2(along_y, along_x)[0]),
    )
    return PointReading(values, indicatrix)


def _on_ground(ground: Ground, measured: Distortion, lon: Array, lat: Array) -> tuple[Distortion, dict[str, float]]:
    """The distortion of lengths on the ground, and the values of GROUND_FIELDS and of the ellipsoidal height."""
    try:
        given, ellipsoidal = ground.given(lon, lat), ground.heights(lon, lat)
    except LabError:  # a part of the file that cannot be read
        given = ellipsoidal = lon * np.nan
    elevation_factor = ground.conversion.study.ellipsoid.elevation_factor(np.radians(lat), ellipsoidal)
    measured = Distortion(measured.jacobian, elevation_factor)
    values = given, np.sqrt(measured["scale_area"]), elevation_factor, measured["scale_grnd"], ellipsoidal
    return measured.on_ground, dict(zip((*GROUND_FIELDS, "height_ell"), np.array(values).ravel().tolist()))
