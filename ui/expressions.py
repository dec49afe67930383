"""The expression function distortion()."""

from __future__ import annotations

import html
import math
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionFunction,
    QgsGeometry,
)

from ..core.distortion.measures import AZIMUTH_TITLE, FIELDS, MEASURES
from ..core.errors import LabError, ParameterError
from ..core.gis.compat import is_null
from ..core.gis.projector import projector_of
from ..core.gis.routes import Route
from ..core.gis.shapes import points_on
from ..core.text import tr


class DistortionFunction(QgsExpressionFunction):
    def __init__(self) -> None:
        parameter = QgsExpressionFunction.Parameter
        arguments = [parameter("field"), parameter("geometry"), parameter("crs", True, "")]
        super().__init__("distortion", arguments, "Projection Lab", _help(), False, True)

    def usesGeometry(self, _node: Any) -> bool:
        return False  # the geometry is an argument, which speaks for itself

    def referencedColumns(self, _node: Any) -> set[str]:
        return set()

    def func(self, values: list[Any], context: QgsExpressionContext | None, parent: QgsExpression, _node: Any) -> Any:
        try:
            return _distortion(values[0], values[1], values[2], context or QgsExpressionContext())
        except LabError as error:
            parent.setEvalErrorString(str(error))
            return None


def _distortion(field: Any, geometry: Any, crs: Any, context: QgsExpressionContext) -> float | None:
    if field not in FIELDS:
        raise ParameterError("field", field, tr("it must be one of {names}").format(names=", ".join(FIELDS)))
    if is_null(geometry):
        return None
    if not isinstance(geometry, QgsGeometry):
        raise ParameterError("geometry", geometry, tr("it must be a geometry, such as $geometry"))
    layer_crs = context.variable("_layer_crs")
    if is_null(layer_crs) or not layer_crs.isValid():
        raise LabError(tr("distortion() needs a layer with a CRS, to know where the geometry is."))
    own = study = projector_of(layer_crs, "layer")
    if not is_null(crs) and crs != "":
        named = crs if isinstance(crs, QgsCoordinateReferenceSystem) else QgsCoordinateReferenceSystem(str(crs))
        if not named.isValid():
            raise ParameterError("crs", crs, tr("it must be a CRS, such as EPSG:5514"))
        study = projector_of(named, "crs")
    transforms = context.variable("_project_transform_context")
    route = Route(own, study, QgsCoordinateTransformContext() if is_null(transforms) else transforms)
    value = float(study.measure(*route(*points_on([geometry])))[field][0])
    return value if math.isfinite(value) else None


def _help() -> str:
    titles = {measure.field: tr(measure.title) for measure in MEASURES}
    titles["azim_max"] = tr(AZIMUTH_TITLE)
    fields = "".join(f"<li><code>'{field}'</code>: {html.escape(title)}</li>" for field, title in titles.items())
    return (
        "<h3>distortion(field, geometry [, crs])</h3><p>"
        + tr(
            "Gives one measure of a map projection's distortion at a geometry, which is in the layer's CRS. "
            "A line or polygon is measured at a point on it. The CRS under study is the layer's, unless a third "
            "argument names another. Scales are ratios, angles are degrees, and a place off the map gives NULL."
        )
        + f"</p><ul>{fields}</ul>"
        + "<p><code>distortion('scale_par', make_point(14.42, 50.08), 'EPSG:5514')</code> → 0.999903</p>"
        + "<p><code>$length / distortion('scale_par', $geometry)</code></p>"
    )
