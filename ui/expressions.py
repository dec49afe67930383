"""The expression function distortion()."""

from __future__ import annotations

import html
import math
from functools import cached_property

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionFunction,
    QgsExpressionNodeFunction,
    QgsGeometry,
)

from ..core.distortion.measures import AZIMUTH_TITLE, FIELDS, GROUND_FIELDS, MEASURES
from ..core.errors import LabError, ParameterError
from ..core.gis.compat.qgis_versions import Variant, is_null
from ..core.gis.crs.parsing import invalid_crs, parse_crs
from ..core.gis.datum_shifts.single_points import PointMeter
from ..core.gis.geometry.shapes import point_on
from ..core.gis.ground.point_elevation import PointElevation, point_height
from ..core.gis.projector import projector_of
from ..core.gis.projectors.base_projector import Projector
from ..core.gis.projectors.point_measures import POINT_MEASURES
from ..core.text import mark, tr

NEEDS_HEIGHT = mark("{field} needs the fifth argument, height: in metres above sea level.")
NOT_A_GEOMETRY = mark("it must be a geometry, such as $geometry")
NOT_A_HEIGHT = mark("it must be a number of metres above sea level")
_MOST_RECENT = 8  # several layers are drawn at once, and an expression may name several CRSs
_OMITTED = "(omitted)"  # the default of an argument, since one that is given and NULL means something else


class _Setting:
    """The CRSs of a call, and what measures in them. It seldom changes from one feature to the next."""

    def __init__(self, crs: object, geometry_crs: object, context: QgsExpressionContext) -> None:
        self.crs, self.geometry_crs, self.layer_crs = crs, geometry_crs, context.variable("_layer_crs")
        self.transforms = context.variable("_project_transform_context")
        layer_crs = None if is_null(self.layer_crs) or not self.layer_crs.isValid() else self.layer_crs
        study, own = _named("crs", crs, layer_crs, context), _named("geometry_crs", geometry_crs, layer_crs, context)
        if own is None:
            raise LabError(
                tr(
                    "distortion() does not know which CRS the geometry is in, since there is no layer with one. Give "
                    "it as the fourth argument, geometry_crs: in a layout, that is @map_crs_wkt."
                )
            )
        transforms = QgsCoordinateTransformContext() if is_null(self.transforms) else self.transforms
        self.meter = PointMeter(own, study or own, transforms)
        # Reading a variable takes a tenth of the whole time, so only those that matter are read again.
        self.uses_layer, self.uses_transforms = _OMITTED in (crs, geometry_crs), self.meter.shifts_datum

    @cached_property
    def elevation(self) -> PointElevation:
        return PointElevation(self.meter.study)

    @property
    def may_be_kept(self) -> bool:
        """False for a NULL CRS, whose meaning depends on more, and for a user's own, which may be redefined."""
        arguments = self.crs, self.geometry_crs
        return not any(is_null(crs) or crs == "" or str(crs).upper().startswith("USER") for crs in arguments)


class DistortionFunction(QgsExpressionFunction):
    """The function as QGIS registers it. QGIS calls it for every feature, so the usual call does the least work."""

    def __init__(self) -> None:
        parameter = QgsExpressionFunction.Parameter
        arguments = [
            parameter("field"),
            parameter("geometry"),
            *(parameter(name, True, _OMITTED) for name in ("crs", "geometry_crs", "height")),
        ]
        super().__init__("distortion", arguments, "Projection Lab", _help(), False, True)
        self._recent: list[_Setting] = []

    def forget(self) -> None:
        """Drop the cached transforms, which must be gone before QGIS shuts PROJ down."""
        self._recent = []

    def usesGeometry(self, _node: QgsExpressionNodeFunction) -> bool:
        return False  # the geometry is an argument, which speaks for itself

    def referencedColumns(self, _node: QgsExpressionNodeFunction) -> set[str]:
        return set()

    def func(
        self,
        values: list[Variant],
        context: QgsExpressionContext | None,
        parent: QgsExpression,
        _node: QgsExpressionNodeFunction,
    ) -> float | None:
        field, geometry, crs, geometry_crs, height = values
        try:
            measure = POINT_MEASURES.get(field) if isinstance(field, str) else None
            if measure is None:
                names = ", ".join(FIELDS + GROUND_FIELDS)
                raise ParameterError("field", field, tr("it must be one of {names}").format(names=names))
            is_on_ground = field in GROUND_FIELDS
            if is_on_ground and height == _OMITTED:
                raise LabError(tr(NEEDS_HEIGHT).format(field=field))
            if not isinstance(geometry, QgsGeometry):
                if is_null(geometry):
                    return None
                raise ParameterError("geometry", geometry, tr(NOT_A_GEOMETRY))
            setting = self._setting(crs, geometry_crs, QgsExpressionContext() if context is None else context)
            xe, ye, xn, yn, lam, phi = setting.meter.at(*point_on(geometry))
            value = measure(xe, ye, xn, yn)
            if is_on_ground:
                metres = _height_in_metres(height)
                value = value * setting.elevation.factor(lam, phi, metres) if math.isfinite(value) else value
        except LabError as error:
            parent.setEvalErrorString(str(error))
            return None
        return value if math.isfinite(value) else None

    def _setting(self, crs: object, geometry_crs: object, context: QgsExpressionContext) -> _Setting:
        for known in self._recent:
            if (
                known.crs == crs
                and known.geometry_crs == geometry_crs
                and (not known.uses_layer or known.layer_crs == context.variable("_layer_crs"))
                and (not known.uses_transforms or known.transforms == context.variable("_project_transform_context"))
            ):
                return known
        setting = _Setting(crs, geometry_crs, context)
        if setting.may_be_kept:
            self._recent = [setting, *self._recent[: _MOST_RECENT - 1]]
        return setting


def _height_in_metres(height: object) -> float:
    """The height argument, or NaN if it is missing or a code for that. Other text is an error: there is no log."""
    metres = point_height(height)
    if metres is None and not is_null(height) and str(height).strip():
        raise ParameterError("height", height, tr(NOT_A_HEIGHT))
    return math.nan if metres is None else metres


def _named(
    name: str, value: object, layer_crs: QgsCoordinateReferenceSystem | None, context: QgsExpressionContext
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
        + "".join(f"<p>{html.escape(paragraph)}</p>" for paragraph in paragraphs)
        + f"<ul>{fields}</ul>"
        + "".join(f"<p><code>{code}</code><br>{html.escape(tr(meaning))}</p>" for code, meaning in _EXAMPLES.items())
    )
