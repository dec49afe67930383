"""The algorithm `factors`."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer

from ....core.arrays import Subsample
from ....core.contours.levels import automatic_levels
from ....core.distortion.attributes import attribute_columns
from ....core.distortion.measures import COMBINED, DEFAULT_MEASURE, FIELDS, GROUND_FIELDS
from ....core.distortion.summary import direction_warning
from ....core.gis.compat.qgis_versions import make_fields
from ....core.gis.geometry.shapes import points_on
from ....core.gis.layers.reader import Reader
from ....core.gis.layers.tables import append_columns
from ....core.gis.projector import crs_name
from ....core.gis.projectors.base_projector import Projector
from ....core.text import mark, tr
from ...styling.measure_styles import name_measure, show_missing, style_by_measure
from ..framework.algorithm import LabAlgorithm, Results
from ..heights.height_parameters import HEIGHTS_HELP, Heights, Layer, add_heights
from ..job.job import Job
from ..outputs.sinks import Sink, with_fields

NOT_MEASURED = mark("Features with no geometry, off the map or at a singular point: {count}. Their values are NULL.")


class FactorsAlgorithm(LabAlgorithm):
    """Adds the measures of distortion to each feature of a layer."""

    algorithm_id, group_id, page = "factors", "distortion", "measures"
    title = mark("Distortion at points")
    keywords = "scale factor convergence combined grid ground survey"
    explanation = (
        mark("Adds the scale factors, the angular distortion and the meridian convergence to each feature."),
        mark(
            "scale_mer and scale_par are the scales along the meridian and the parallel, scale_max and scale_min "
            "the maximum and minimum scale, and scale_area the area scale; 1 means true. omega is the maximum angular "
            "distortion, theta the angle between meridian and parallel on the map, converg the meridian "
            "convergence, and azim_max the azimuth of the maximum scale, all in degrees. "
            "A line or polygon is measured at a point on it."
        ),
        mark(
            "With heights, scale_grnd is the combined factor: grid distance = ground distance × scale_grnd. On a CRS "
            "that is not conformal the factor depends on the direction, and lies between grnd_min and grnd_max."
        ),
        HEIGHTS_HELP,
    )

    def declare(self) -> None:
        self.add_layer("INPUT", tr("Input layer"))
        self.add_crs(
            "CRS", tr("CRS under study"), tr("the layer's"), tr("For GNSS points, choose the grid that you work in.")
        )
        add_heights(self, has_input=True, per_feature=True)
        self.add_sink("OUTPUT", tr("With distortion"))

    def perform(self, job: Job) -> Results:
        source, own = job.source("INPUT")
        study = job.crs("CRS") or own
        heights = Heights.of(job, study, Layer(source, own))
        if study.is_geographic and (heights or job.crs("CRS") is None):
            job.warn(_plate_carree_warning(study, job.project_crs))
        names, shown = ((*FIELDS, *GROUND_FIELDS), COMBINED) if heights else (FIELDS, DEFAULT_MEASURE)
        fields = with_fields(job, source.fields(), make_fields(**dict.fromkeys(names, float)))
        sink = Sink(
            job, "OUTPUT", fields, source.wkbType(), source.sourceCrs() if source.sourceCrs().isValid() else own.crs
        )
        reader, scales, lost, missing, spread = Reader(source, own, study, job.transforms), Subsample(1), 0, 0, 0.0
        for features, geometries in reader.features(job.progress):
            x, y = points_on(geometries)
            lon, lat, measured = reader.measure(x, y)
            is_lost = np.isnan(measured["scale_mer"])
            if heights:
                above = heights.at_points(features, geometries, x, y, lon, lat)
                measured.height_factor = study.ellipsoid.elevation_factor(np.radians(lat), above)
                missing += int((np.isnan(above) & ~is_lost).sum())
                spread = max(spread, measured.spread)
            append_columns(features, attribute_columns(measured, names))
            sink.add(features)
            scales.add(measured[shown.field])
            lost += int(is_lost.sum())
        job.log_findings(reader)
        if lost:
            job.warn(tr(NOT_MEASURED).format(count=lost))
        if heights:
            heights.report(missing)
            job.warn(direction_warning(study.name, spread))
        levels = automatic_levels(shown, scales.columns[0])
        field = fields.at(source.fields().count() + names.index(shown.field)).name()
        title = tr("{layer} (distortion in {crs})").format(layer=source.sourceName(), crs=study.name)

        def style(layer: QgsVectorLayer) -> None:
            style_by_measure(layer, shown, levels, field)
            name_measure(layer, shown)
            if missing:
                show_missing(layer, tr("No height"))

        return {"OUTPUT": sink.close(title, style)}


def _plate_carree_warning(study: Projector, project_crs: QgsCoordinateReferenceSystem) -> str:
    text = tr(
        "{crs} is geographic, so these values are those of the plate carrée in which QGIS draws it, and of no survey "
        "grid."
    ).format(crs=study.name)
    if not project_crs.isValid():
        return f"{text} {tr('Set [[CRS]] to the projected CRS that you work in.')}"
    advice = (
        tr("Set [[CRS]] to the projected CRS that you work in. The project's, {project}, is geographic too.")
        if project_crs.isGeographic()
        else tr("Set [[CRS]] to the projected CRS that you work in, such as the project's: {project}.")
    )
    return f"{text} {advice.format(project=crs_name(project_crs))}"
