"""The expression function distortion()."""

from __future__ import annotations

import html
import math
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionFunction,
    QgsGeometry,
    QgsWkbTypes,
)

from ..core.distortion.measures import AZIMUTH_TITLE, FIELDS, GROUND_FIELDS, MEASURES
from ..core.errors import LabError, ParameterError
from ..core.gis.compat.qgis_versions import is_null
from ..core.gis.crs.parsing import invalid_crs, parse_crs
from ..core.gis.datum_shifts.single_points import PointMeter
from ..core.gis.geometry.shapes import points_on
from ..core.gis.ground.datums import height_datum
from ..core.gis.ground.geoid import egm96
from ..core.gis.projector import projector_of
from ..core.gis.projectors.kinds import Projector
from ..core.ground.heights import SEA_LEVEL
from ..core.ground.typed_heights import read_height, split_unit
from ..core.text import mark, tr

_MOST_RECENT = 8  # several layers are drawn at once, and an expression may name several CRSs
_OMITTED = "(omitted)"  # the default of an argument, since one that is given and NULL means something else


class DistortionFunction(QgsExpressionFunction):
    def __init__(self) -> None:
        parameter = QgsExpressionFunction.Parameter
        arguments = [
            parameter("field"),
            parameter("geometry"),
            *(parameter(name, True, _OMITTED) for name in ("crs", "geometry_crs", "height")),
        ]
        super().__init__("distortion", arguments, "Projection Lab", _help(), False, True)
        self._recent: list[tuple[list[Any], PointMeter]] = []

    def forget(self) -> None:
        """Its transforms must be gone before QGIS shuts PROJ down."""
        self._recent = []

    def usesGeometry(self, _node: Any) -> bool:
        return False  # the geometry is an argument, which speaks for itself

    def referencedColumns(self, _node: Any) -> set[str]:
        return set()

    def func(self, values: list[Any], context: QgsExpressionContext | None, parent: QgsExpression, _node: Any) -> Any:
        try:
            return self._distortion(values, context or QgsExpressionContext())
        except LabError as error:
            parent.setEvalErrorString(str(error))
            return None

    def _distortion(self, arguments: list[Any], context: QgsExpressionContext) -> float | None:
        field, geometry, crs, geometry_crs, height = arguments
        if field not in FIELDS and field not in GROUND_FIELDS:
            raise ParameterError(
                "field", field, tr("it must be one of {names}").format(names=", ".join(FIELDS + GROUND_FIELDS))
            )
        if field in GROUND_FIELDS and height == _OMITTED:
            raise LabError(
                tr("{field} needs the fifth argument, height: in metres above sea level.").format(field=field)
            )
        if not isinstance(geometry, QgsGeometry):
            if is_null(geometry):
                return None
            raise ParameterError("geometry", geometry, tr("it must be a geometry, such as $geometry"))
        # All that the two CRSs and the way between them can depend on. It seldom changes from one feature to the next.
        setting = [crs, geometry_crs, context.variable("_layer_crs"), context.variable("_project_transform_context")]
        meter = next((meter for known, meter in self._recent if known == setting), None)
        if meter is None:
            meter = _meter(*setting, context=context)
            # What NULL means depends on more, and a user's own CRS may be redefined.
            if not any(is_null(each) or each == "" or str(each).upper().startswith("USER") for each in setting[:2]):
                self._recent = [(setting, meter), *self._recent[: _MOST_RECENT - 1]]
        if geometry.wkbType() == QgsWkbTypes.Type.Point and not geometry.isEmpty():
            point = geometry.asPoint()
            x, y = point.x(), point.y()
        else:
            x, y = (float(each[0]) for each in points_on([geometry]))
        measured = meter(x, y)
        if field in GROUND_FIELDS:
            measured.height_factor = _height_factor(meter, x, y, height)
        # Indexing would silence numpy's warnings, at a sixth of the whole time. Finite derivatives raise none.
        value = getattr(measured, field) if math.isfinite(sum(measured.jacobian)) else measured[field]
        return float(value) if math.isfinite(value) else None


def _height_factor(meter: PointMeter, x: float, y: float, height: Any) -> Any:
    """NaN for a missing height, or a code for one. Other text is an error, since an expression has no log."""
    if is_null(height) or not str(height).strip():
        return math.nan
    if split_unit(height)[0] is None:
        raise ParameterError("height", height, tr("it must be a number of metres above sea level"))
    lon, lat = meter.locate(x, y)
    above = read_height(height) + SEA_LEVEL.rise_to(height_datum(meter.study), lambda: egm96(lon, lat))
    return meter.study.ellipsoid.ground_factor(np.radians(lat), above)[0]


def _meter(*setting: Any, context: QgsExpressionContext) -> PointMeter:
    crs, geometry_crs, layer_crs, transforms = setting
    layer_crs = None if is_null(layer_crs) or not layer_crs.isValid() else layer_crs
    study, own = _named("crs", crs, layer_crs, context), _named("geometry_crs", geometry_crs, layer_crs, context)
    if own is None:
        raise LabError(
            tr(
                "distortion() does not know which CRS the geometry is in, since there is no layer with one. Give it "
                "as the fourth argument, geometry_crs: in a layout, that is @map_crs_wkt."
            )
        )
    return PointMeter(own, study or own, QgsCoordinateTransformContext() if is_null(transforms) else transforms)


def _named(
    name: str, value: Any, layer_crs: QgsCoordinateReferenceSystem | None, context: QgsExpressionContext
) -> Projector | None:
    """The CRS that an argument stands for, which is the layer's if it names none."""
    on_a_map = context.hasVariable("map_id")
    # For a CRS with no code, @layer_crs and @map_crs are both NULL, or empty in some releases of QGIS.
    if is_null(value) or (value == "" and on_a_map and not context.variable("map_crs")):
        if on_a_map or layer_crs is None or layer_crs.authid():
            allowed = tr(
                "it must name a CRS; a variable such as @map_crs is NULL for one with no code, where @map_crs_wkt works"
            )
            raise ParameterError(name, "NULL", allowed)
    elif not (isinstance(value, str) and value in ("", _OMITTED)):
        crs = value if isinstance(value, QgsCoordinateReferenceSystem) else parse_crs(str(value))
        if not crs.isValid():
            raise invalid_crs(name, value)
        return projector_of(crs, name)
    return None if layer_crs is None else projector_of(layer_crs, "layer")


_EXAMPLES = {
    "distortion('scale_par', make_point(14.42, 50.08), 'EPSG:5514', 'EPSG:4156')": mark(
        "0.999903, the scale of S-JTSK in Prague."
    ),
    "distortion('scale_grnd', make_point(14.42, 50.08), 'EPSG:5514', 'EPSG:4156', 255)": mark(
        "0.9998635, the combined factor there at 255 m above sea level."
    ),
    "length($geometry) / distortion('scale_par', $geometry)": mark(
        "The length of a short line on the ellipsoid, in the layer's units, if its CRS is conformal. Do not divide "
        "$length or $area: in a project with an ellipsoid they are corrected already."
    ),
    "area($geometry) / distortion('scale_area', $geometry)": mark(
        "The area of a small polygon on the ellipsoid, in the square of the layer's units, if its CRS is projected."
    ),
    "distortion('converg', $geometry, @map_crs_wkt)": mark(
        "In a label or a symbol: the map's convergence at the feature."
    ),
    "distortion('converg', @map_extent_center, @map_crs_wkt, @map_crs_wkt)": mark(
        "The convergence at the centre of a map, also in an atlas, and with no layer."
    ),
}


def _help() -> str:
    titles = {measure.field: tr(measure.title) for measure in MEASURES}
    titles["azim_max"] = tr(AZIMUTH_TITLE)
    fields = "".join(f"<li><code>'{field}'</code>: {html.escape(title)}</li>" for field, title in titles.items())
    paragraphs = (
        tr(
            "Gives one measure of a map projection's distortion at a geometry. A line or polygon is measured at a "
            "point on it. Scales are ratios, angles are degrees, and a place off the map gives NULL."
        ),
        tr(
            "crs is the CRS under study, and geometry_crs the one that the geometry is in. Each is a code, WKT or a "
            "PROJ string, and by default the layer's. A geographic CRS is measured as the plate carrée in which QGIS "
            "draws it, so for GNSS points name your grid."
        ),
        tr(
            "height is in metres above sea level, and only 'scale_grnd' needs it. The geoid is added where the CRS "
            'calls for that. To leave out the CRSs, name it: height := "elevation".'
        ),
    )
    return (
        "<h3>distortion(field, geometry [, crs [, geometry_crs [, height]]])</h3>"
        + "".join(f"<p>{html.escape(each)}</p>" for each in paragraphs)
        + f"<ul>{fields}</ul>"
        + "".join(f"<p><code>{code}</code><br>{html.escape(tr(meaning))}</p>" for code, meaning in _EXAMPLES.items())
    )
