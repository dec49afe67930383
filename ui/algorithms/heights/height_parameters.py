"""The parameters that give heights, declared and read alike for every algorithm."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsProcessingFeatureSource,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExpression,
    QgsProcessingParameterRasterLayer,
    QgsProperty,
    QgsWkbTypes,
)

from ....core.arrays import Array, PointMap, identity
from ....core.errors import LabError, ParameterError
from ....core.gis.datum_shifts.routes import DatumTransform
from ....core.gis.geometry.shapes import Shapes
from ....core.gis.ground.datums import declared_heights, height_datum, stored_crs
from ....core.gis.ground.ground import Ground
from ....core.gis.ground.height_source import HeightSource
from ....core.gis.ground.vertex_heights import z_at_points
from ....core.gis.layers.reader import Batch
from ....core.gis.projectors.base_projector import Projector
from ....core.ground.height_reference import HeightMetadata
from ....core.ground.typed_heights import split_unit
from ....core.ground.unit_options import HeightKind, HeightUnit
from ....core.options import Option
from ....core.text import mark, parameter_name, tr
from ..framework.algorithm import LabAlgorithm
from ..job.feature_names import NameAt, feature_namer, nameless
from ..job.job import Job
from .feet import named_in_feet
from .height_log import HeightLog
from .height_values import Screening, ValueOf, feature_values

HEIGHTS_HELP = mark(
    "Heights come from one source. Say whether they are above sea level or from GNSS, and the geoid is then applied "
    "as the CRS needs. Left automatic, a typed height or a field is in metres above the ellipsoid of the CRS, while Z "
    "and a DEM are as they declare, or else in metres above sea level. The log states what was taken."
)
SEVERAL_SOURCES = mark("Give heights in one way only, and not as {names}.")
HAS_NO_Z = mark("{layer} has no Z; give its heights in [[HEIGHT]] or [[DEM]]")


def add_heights(
    algorithm: LabAlgorithm, *, has_input: bool = False, per_feature: bool = False, advanced: bool = False
) -> None:
    """Declares the parameters that give heights. With `per_feature`, HEIGHT may be a field or an expression."""

    # The label states the default, since the dock's differs: there a typed height is above sea level.
    label = tr("Height (above the CRS's ellipsoid, if Kind of height is Automatic)")
    if per_feature:
        height = QgsProcessingParameterExpression("HEIGHT", label, None, "INPUT", True)
        algorithm.add(height, tr("A number, a field or an expression."), advanced=advanced)
    else:
        algorithm.add_number("HEIGHT", label, tr("One height for all of the ground."), advanced=advanced)
    if has_input:
        use_z = QgsProcessingParameterBoolean("USE_Z", tr("Heights from Z"), False, True)
        algorithm.add(use_z, advanced=advanced)
    dem = QgsProcessingParameterRasterLayer("DEM", tr("Heights from a DEM"), None, True)
    algorithm.add(dem, tr("A raster of heights, in any CRS."), advanced=advanced)
    algorithm.add(QgsProcessingParameterBand("DEM_BAND", tr("Band of the DEM"), 1, "DEM", True), advanced=True)
    kind = _optional_choice("HEIGHT_KIND", tr("Kind of height"), HeightKind.AUTOMATIC)
    algorithm.add(kind, tr("Heights on a map or from levelling are above sea level."), advanced=advanced)
    algorithm.add(_optional_choice("HEIGHT_UNIT", tr("Unit of height"), HeightUnit.AUTOMATIC), advanced=advanced)
    geoid = QgsProcessingParameterRasterLayer("GEOID", tr("Geoid (empty: EGM96)"), None, True)
    algorithm.add(geoid, tr("A raster of the geoid's height above GRS 80."), advanced=True)


def _optional_choice(name: str, label: str, default: Option) -> QgsProcessingParameterEnum:
    return QgsProcessingParameterEnum(name, label, [tr(title) for title in default.titles()], False, int(default), True)


class Layer(NamedTuple):
    """An algorithm's input, as `Job.source` gives it."""

    source: QgsProcessingFeatureSource
    own: Projector
    parameter: str = "INPUT"
    #: The field by which warnings name its features, if the user gave one.
    id_field: str = ""


class Heights:
    """The heights that a job's parameters give, in metres above the ellipsoid of `study`.

    Places are on the datum of `study`, and an unknown height is NaN.
    """

    #: The ground, if a number or a DEM gives a height at every place.
    ground: Ground | None = None
    _value_of: ValueOf | None = None

    @classmethod
    def of(cls, job: Job, study: Projector, layer: Layer | None = None) -> Heights | None:
        """The job's heights, or None if it has none. The log is told how they are read."""
        names = [name for name in ("HEIGHT", "DEM") if _is_given(job, name)]
        names += ["USE_Z"] if layer and job.flag("USE_Z") else []
        if len(names) > 1:
            raise LabError(tr(SEVERAL_SOURCES).format(names=" + ".join(map(parameter_name, names))))
        return cls(job, study, layer, names[0]) if names else None

    def __init__(self, job: Job, study: Projector, layer: Layer | None, name: str) -> None:
        self._job, self._layer, self.name = job, layer, name
        kind, unit = job.option("HEIGHT_KIND", HeightKind), job.option("HEIGHT_UNIT", HeightUnit)
        values = job.raster("DEM") if name == "DEM" else self._typed() if name == "HEIGHT" else self._z_metadata()
        source = HeightSource(values, kind, unit, job.raster("GEOID") if _is_given(job, "GEOID") else None)
        resolved = source.resolve(study, job.transforms, default=height_datum(study))
        self.ground, self.conversion = resolved.ground, resolved.conversion
        self._dem = self.ground.dem if self.ground else None
        self._screening = Screening(*resolved.metadata.elevation.to_metres(resolved.reference.unit))
        if source.typed:
            self._screening.of_values([source.typed])
        self._log = HeightLog(job, resolved, name)
        self._log.describe(layer.source.sourceName() if layer else "", is_kind_automatic=kind is HeightKind.AUTOMATIC)
        if resolved.reference.is_unit_assumed:
            self.doubt_metres(named_in_feet(job, study, *([self._dem.projector] if self._dem else [])))

    def doubt_metres(self, in_feet: str) -> None:
        """Warns, once, if metres were only assumed. `in_feet` names what counts in feet, and is empty if nothing."""
        self._log.doubt_metres(in_feet)

    def at_points(
        self, features: list[QgsFeature], geometries: Sequence[QgsGeometry], x: Array, y: Array, lon: Array, lat: Array
    ) -> Array:
        """The ellipsoidal height at one point of each feature, which is given in the layer's CRS and in degrees."""
        if self._dem and self._layer and self._layer.own.is_transformable:
            # Straight from the layer to the DEM, as the map lays one over the other.
            given = self._dem.at(*self._to_dem(x, y))
        elif self.ground:
            given = self.ground.given(lon, lat)
        elif self._value_of:
            given = self._screening.of_values(list(map(self._value_of, features)), self._names(features))
        else:
            shapes = Shapes(geometries)
            given = z_at_points(x, y, shapes, self.given_as_z(shapes.z, self._names(features, shapes.owner)))
        heights = given + self.conversion.rise(lon, lat)
        self.note_missing(features, np.isnan(heights) & np.isfinite(lon))
        return heights

    def at_vertices(self, batch: Batch) -> Array:
        return self.given_at_vertices(batch) + self.conversion.rise(batch.lon, batch.lat)

    def given_at_vertices(self, batch: Batch) -> Array:
        """The height of each vertex in metres, before its conversion to the ellipsoid."""
        if self.ground:
            return self.ground.given(batch.lon, batch.lat)
        if self._value_of:
            values = list(map(self._value_of, batch.features))
            return self._screening.of_values(values, self._names(batch.features))[batch.shapes.owner]
        return self.given_as_z(batch.shapes.z, self._names(batch.features, batch.shapes.owner))

    def given_as_z(self, z: Array, name_at: NameAt = nameless) -> Array:
        return self._screening.of_numbers(z, name_at)

    def note_missing(self, features: list[QgsFeature], is_missing: Array) -> None:
        """Remembers some of the features that got no height, for `report` to name."""
        self._log.missing.add(np.flatnonzero(is_missing), self._names(features))

    def _names(self, features: list[QgsFeature], owners: Array | None = None) -> NameAt:
        """The function that names the feature of a value, or of a vertex that has one of these `owners`."""
        if self._layer is None:
            return nameless
        name = feature_namer(self._layer.source.fields(), self._layer.id_field)
        return lambda at: name(features[at if owners is None else owners[at]])

    def report(self, missing: int = 0) -> None:
        """Warns of all that was doubtful. `missing` counts the features that got no height."""
        self._log.report(self._screening, missing)

    @property
    def doubts(self) -> list[str]:
        """The warnings about the heights so far, for a report, which is read without the log."""
        return self._log.doubts

    @cached_property
    def _to_dem(self) -> PointMap:
        if not (self._layer and self._dem) or self._dem.projector is self._layer.own:
            return identity
        return DatumTransform(self._layer.own, self._dem.projector, self._job.transforms)

    def _typed(self) -> str | None:
        """The text of HEIGHT if it is one number. A field or an expression is prepared instead, and gives None."""
        job, layer = self._job, self._layer
        value = job.parameters.get("HEIGHT")
        if layer is None or job.algorithm.parameterDefinition("HEIGHT").type() != "expression":
            return str(job.given("HEIGHT"))
        text = str(value.asExpression() if isinstance(value, QgsProperty) else value).strip()
        if layer.source.fields().lookupField(text) < 0 and split_unit(text)[0] is not None:
            return text
        self._value_of = feature_values(job, "HEIGHT", text, layer.source, layer.parameter)
        return None

    def _z_metadata(self) -> HeightMetadata:
        """What the input layer says about its Z. A layer that has no Z is refused."""
        if self._layer is None:
            return HeightMetadata()
        source, own, parameter, _ = self._layer
        if not QgsWkbTypes.hasZ(source.wkbType()) and source.wkbType() != QgsWkbTypes.Type.Unknown:
            raise ParameterError("USE_Z", "true", tr(HAS_NO_Z).format(layer=source.sourceName()))
        declared = declared_heights(own, stored_crs(self._job.origin(parameter)))
        taken = self._job.inputs.vector(parameter)
        return HeightMetadata(declared, taken.z_scale) if taken else HeightMetadata(declared)


def _is_given(job: Job, name: str) -> bool:
    value = job.parameters.get(name)
    if isinstance(value, QgsProperty) and job.algorithm.parameterDefinition(name).type() == "expression":
        return bool(value.asExpression())
    return job.given(name) is not None
