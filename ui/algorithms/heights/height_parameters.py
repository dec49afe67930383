"""The parameters that give heights, declared and read alike for every algorithm."""

from __future__ import annotations

import math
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
from ....core.gis.ground.datums import Declared, declared_heights, height_datum, stored_crs
from ....core.gis.ground.ground import Ground, HeightConversion
from ....core.gis.ground.rasters import HeightRaster
from ....core.gis.layers.reader import Batch
from ....core.gis.projectors.kinds import Projector
from ....core.ground.elevation_scale import ElevationScale
from ....core.ground.heights import KIND_TITLES, KINDS, LENGTH_UNITS, SEA_LEVEL
from ....core.ground.typed_heights import parse_height, split_unit
from ....core.text import format_number, mark, tr
from ..framework.algorithm import LabAlgorithm
from ..job.feature_names import NameAt, NamedFeatures, feature_namer, nameless
from ..job.job import Job
from .feet import named_in_feet
from .height_values import Screening, ValueOf, feature_values

HEIGHTS_HELP = mark(
    "Heights come from one source. Say whether they are above sea level or from GNSS, and the geoid is then applied "
    "as the CRS needs. Left automatic, a typed height or a field is in metres above the ellipsoid of the CRS, while Z "
    "and a DEM are as they declare, or else in metres above sea level. The log states what was taken."
)


def add_heights(
    algorithm: LabAlgorithm, *, has_input: bool = False, per_feature: bool = False, advanced: bool = False
) -> None:
    """With `per_feature`, HEIGHT may be a field or an expression."""

    def add_choice(name: str, label: str, options: Sequence[str], tip: str, *, is_rare: bool = False) -> None:
        titles = [tr(each)[:1].upper() + tr(each)[1:] for each in options]
        algorithm.add(
            QgsProcessingParameterEnum(name, label, titles, False, 0, True), tip, advanced=advanced or is_rare
        )

    if per_feature:
        height = QgsProcessingParameterExpression("HEIGHT", tr("Height"), None, "INPUT", True)
        algorithm.add(height, tr("A number, a field or an expression."), advanced=advanced)
    else:
        algorithm.add_number("HEIGHT", tr("Height"), tr("One height for all of the ground."), advanced=advanced)
    if has_input:
        use_z = QgsProcessingParameterBoolean("USE_Z", tr("Heights from Z"), False, True)
        algorithm.add(use_z, advanced=advanced)
    dem = QgsProcessingParameterRasterLayer("DEM", tr("Heights from a DEM"), None, True)
    algorithm.add(dem, tr("A raster of heights, in any CRS."), advanced=advanced)
    algorithm.add(QgsProcessingParameterBand("DEM_BAND", tr("Band of the DEM"), 1, "DEM", True), advanced=True)
    add_choice(
        "HEIGHT_KIND", tr("Kind of height"), KIND_TITLES, tr("Heights on a map or from levelling are above sea level.")
    )
    add_choice("HEIGHT_UNIT", tr("Unit of height"), [KIND_TITLES[0], *(each.title for each in LENGTH_UNITS)], "")
    geoid = QgsProcessingParameterRasterLayer("GEOID", tr("Geoid (empty: EGM96)"), None, True)
    algorithm.add(geoid, tr("A raster of the geoid's height above GRS 80."), advanced=True)


class Layer(NamedTuple):
    """An algorithm's input, as `Job.source` gives it."""

    source: QgsProcessingFeatureSource
    own: Projector
    parameter: str = "INPUT"
    #: The field by which warnings name its features, if the user gave one.
    id_field: str = ""


class Heights:
    """Its heights are in metres above the ellipsoid of `study`, whose longitudes they take, and NaN where unknown."""

    #: For a number or a DEM, which give a height anywhere.
    ground: Ground | None = None
    _value_of: ValueOf | None = None

    @classmethod
    def of(cls, job: Job, study: Projector, layer: Layer | None = None) -> Heights | None:
        """None if no heights are given. It logs how they are read."""
        names = [name for name in ("HEIGHT", "DEM") if _is_given(job, name)]
        names += ["USE_Z"] if layer and job.flag("USE_Z") else []
        if len(names) > 1:
            raise LabError(tr("Give heights in one way only, and not as {names}.").format(names=" + ".join(names)))
        return cls(job, study, layer, names[0]) if names else None

    def __init__(self, job: Job, study: Projector, layer: Layer | None, name: str) -> None:
        self._job, self._layer, self.name = job, layer, name
        self._missing = NamedFeatures()
        kind, number = KINDS[job.choice("HEIGHT_KIND")], job.choice("HEIGHT_UNIT")
        chosen_unit = LENGTH_UNITS[number - 1].metres if number else None
        self._dem = _raster(job, "DEM", chosen_unit) if name == "DEM" else None
        typed = self._typed() if name == "HEIGHT" else None
        declared = self._dem.declared if self._dem else self._declared_z() if name == "USE_Z" else Declared()
        elevation = self._dem.source.elevation if self._dem else self._z_scale()
        stated_unit = (split_unit(typed)[1] if typed else None) or chosen_unit
        unit = elevation.unit(stated_unit, declared.unit)
        self._is_unit_assumed = not (stated_unit or declared.unit or elevation.converted_unit(None))
        given = kind or declared.datum or (height_datum(study) if name == "HEIGHT" else SEA_LEVEL)
        geoid = _raster(job, "GEOID") if _is_given(job, "GEOID") else None
        self.conversion = HeightConversion(given, study, job.transforms, geoid)
        self._screening = Screening(*elevation.to_metres(unit))
        if self._dem:
            self.ground = Ground(self._dem, self.conversion)
        elif typed:
            self.ground = Ground(parse_height(typed, name, unit), self.conversion)
            self._screening.of_values([typed])
        for raster in filter(None, (self._dem, geoid)):
            for remark in raster.remarks:
                job.log(remark)
        if layer and name == "USE_Z":
            z_name = tr("Z in {layer}").format(layer=layer.source.sourceName())
            if elevation.is_applied:
                job.log(elevation.remark(z_name, declared.unit))
            job.warn(elevation.doubt(z_name, declared.unit))
        self._describe(unit, is_own=name == "HEIGHT" and kind is None)
        if self._is_unit_assumed:
            self.doubt_metres(named_in_feet(job, study, *([self._dem.projector] if self._dem else [])))

    def doubt_metres(self, in_feet: str) -> None:
        """Warns, once, if the unit of height was left to be guessed. `in_feet` names what counts in feet, if any."""
        if in_feet and self._is_unit_assumed:
            self._is_unit_assumed = False
            text = tr(
                "Heights are assumed to be in metres, but {crs} counts in feet. Set “Unit of height” (HEIGHT_UNIT) to "
                "say which."
            )
            self._job.warn(text.format(crs=in_feet))

    def at_points(
        self, features: list[QgsFeature], geometries: Sequence[QgsGeometry], x: Array, y: Array, lon: Array, lat: Array
    ) -> Array:
        """At one point of each feature, given both in the layer's CRS and on the globe."""
        if self._dem and self._layer and self._layer.own.is_transformable:
            # Straight from the layer to the DEM, as the map lays one over the other.
            given = self._dem.at(*self._to_dem(x, y))
        elif self.ground:
            given = self.ground.given(lon, lat)
        elif self._value_of:
            given = self._screening.of_values(list(map(self._value_of, features)), self._names(features))
        else:
            shapes = Shapes(geometries)
            given = _weighted_to(x, y, shapes, self.given_as_z(shapes.z, self._names(features, shapes.owner)))
        found = given + self.conversion.rise(lon, lat)
        self.note_missing(features, np.isnan(found) & np.isfinite(lon))
        return found

    def at_vertices(self, batch: Batch) -> Array:
        return self.given_at_vertices(batch) + self.conversion.rise(batch.lon, batch.lat)

    def given_at_vertices(self, batch: Batch) -> Array:
        """Before their conversion."""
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
        self._missing.add(np.flatnonzero(is_missing), self._names(features))

    def _names(self, features: list[QgsFeature], owners: Array | None = None) -> NameAt:
        """For values of these features, or of vertices that have these `owners` among them."""
        if self._layer is None:
            return nameless
        name = feature_namer(self._layer.source.fields(), self._layer.id_field)
        return lambda at: name(features[at if owners is None else owners[at]])

    def report(self, missing: int = 0) -> None:
        """Warns of all that was doubtful. `missing` counts the features that got no height."""
        geoid, unreadable = self.conversion.geoid, self._screening.unreadable
        for warning in (*self._screening.warnings, *(w for each in (self._dem, geoid) if each for w in each.warnings)):
            self._job.warn(warning)
        if self.name == "USE_Z" and self._screening.are_all_zero:
            self._job.warn(tr("Every Z is 0, as in a layer that has no real heights. Those zeros count as heights."))
        elif self._value_of and self._screening.are_all_zero:
            self._job.warn(tr("Every height is 0, as in a field that was never filled in. Those zeros count."))
        sentences = [tr("Features with no height: {count}. Their values on the ground are NULL.").format(count=missing)]
        if unreadable.count:
            text = tr("Values that are no plausible height: {count}, such as “{example}”.")
            sentences.append(text.format(count=unreadable.count, example=unreadable.example))
        elif self.name == "USE_Z":
            sentences.append(tr("A vertex of each has no Z, as when QGIS could not read it from a CSV."))
        rasters = [each.name for each in (self._dem, geoid if self.conversion.needs_geoid else None) if each]
        if rasters:
            sentences.append(tr("Check that they are covered by {names}.").format(names=" + ".join(rasters)))
        if missing:
            self._job.warn(self._missing.after(" ".join(sentences)))
        elif unreadable.count:
            self._job.warn(unreadable.features.after(sentences[1]))

    @cached_property
    def _to_dem(self) -> PointMap:
        if not (self._layer and self._dem) or self._dem.projector is self._layer.own:
            return identity
        return DatumTransform(self._layer.own, self._dem.projector, self._job.transforms)

    def _typed(self) -> str | None:
        """HEIGHT, if it is one number."""
        job, layer = self._job, self._layer
        value = job.parameters.get("HEIGHT")
        if layer is None or job.algorithm.parameterDefinition("HEIGHT").type() != "expression":
            return str(job.given("HEIGHT"))
        text = str(value.asExpression() if isinstance(value, QgsProperty) else value).strip()
        if layer.source.fields().lookupField(text) < 0 and split_unit(text)[0] is not None:
            return text
        self._value_of = feature_values(job, "HEIGHT", text, layer.source, layer.parameter)
        return None

    def _declared_z(self) -> Declared:
        if self._layer is None:
            return Declared()
        source, own, parameter, _ = self._layer
        if not QgsWkbTypes.hasZ(source.wkbType()) and source.wkbType() != QgsWkbTypes.Type.Unknown:
            allowed = tr("{layer} has no Z; give its heights as HEIGHT or DEM").format(layer=source.sourceName())
            raise ParameterError("USE_Z", "true", allowed)
        return declared_heights(own, stored_crs(self._job.origin(parameter)))

    def _z_scale(self) -> ElevationScale:
        taken = self._job.inputs.vector(self._layer.parameter) if self._layer and self.name == "USE_Z" else None
        return taken.z_scale if taken else ElevationScale()

    def _describe(self, unit: float, *, is_own: bool) -> None:
        conversion = self.conversion
        named = (tr(each.title) for each in LENGTH_UNITS if math.isclose(each.metres, abs(unit), rel_tol=1e-6))
        words = next(named, tr("units of {size} m").format(size=format_number(abs(unit))))
        if is_own:
            text = tr(
                "Heights are taken in {unit} above {ellipsoid}, the ellipsoid of {crs}. If they are levelled or from "
                "GNSS, set “Kind of height” (HEIGHT_KIND)."
            )
        elif unit < 0:
            text = tr("Depths are taken in {unit} below sea level; {rule}.")
        elif conversion.given.is_geocentric:
            text = tr("Heights are taken in {unit} from GNSS, above GRS 80; {rule}.")
        else:
            text = tr("Heights are taken in {unit} above sea level; {rule}.")
        study = conversion.study
        self._job.log(text.format(unit=words, rule=conversion.rule, ellipsoid=study.ellipsoid.name, crs=study.name))


def _is_given(job: Job, name: str) -> bool:
    value = job.parameters.get(name)
    if isinstance(value, QgsProperty) and job.algorithm.parameterDefinition(name).type() == "expression":
        return bool(value.asExpression())
    return job.given(name) is not None


def _raster(job: Job, name: str, unit: float | None = None) -> HeightRaster:
    return HeightRaster(job.raster(name), name, unit)


@np.errstate(invalid="ignore", divide="ignore")
def _weighted_to(x: Array, y: Array, shapes: Shapes, z: Array) -> Array:
    """The Z at one point of each geometry: that of its vertex there, or else by inverse distance weighting."""
    owner = shapes.owner
    weights = 1 / ((shapes.x - x[owner]) ** 2 + (shapes.y - y[owner]) ** 2 + 1e-40)
    weights[:-1][~shapes.joined & (shapes.roles[shapes.run[:-1]] != 0)] = 0  # a ring ends on its first vertex again
    weights[-1:] *= shapes.roles[shapes.run[-1:]] == 0
    return np.bincount(owner, weights * z, len(x)) / np.bincount(owner, weights, len(x))
