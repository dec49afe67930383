"""Distortion at each feature of a layer."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingParameterExpression, QgsProcessingUtils

from ...core.arrays import Subsample
from ...core.contours.levels import automatic_levels
from ...core.distortion.measures import DEFAULT_MEASURE, FIELDS, ground_scale
from ...core.gis.compat import make_fields
from ...core.gis.crs.projectors import Projector
from ...core.gis.layers.reader import Reader
from ...core.gis.layers.shapes import points_on
from ...core.gis.layers.tables import append_columns
from ...core.gis.projector import crs_name
from ...core.text import mark, tr
from ..styles import style_by_measure
from .framework.base import LabAlgorithm, Results
from .framework.heights import Heights
from .framework.job import Job
from .framework.outputs import Sink


class FactorsAlgorithm(LabAlgorithm):
    algorithm_id, group_id, page = "factors", "distortion", "measures"
    title = mark("Distortion at points")
    keywords = "scale factor convergence combined grid ground survey"
    explanation = (
        mark("Adds the scale factors, the angular distortion and the meridian convergence to each feature."),
        mark(
            "scale_mer and scale_par are the scales along the meridian and the parallel, scale_max and scale_min "
            "the greatest and the least, and scale_area that of areas; 1 means true. omega is the greatest change "
            "of an angle, theta the angle between meridian and parallel on the map, converg the meridian "
            "convergence, and azim_max the azimuth of the greatest scale, all in degrees. "
            "A line or polygon is measured at a point on it."
        ),
        mark(
            "With a height, scale_grnd is the combined factor: grid distance = ground distance × scale_grnd. "
            "The height is above the ellipsoid, so add the geoid's height to a levelled one; 6.4 m is 1 ppm."
        ),
    )

    def declare(self) -> None:
        self.add_layer("INPUT", tr("Input layer"))
        self.add_crs(
            "CRS", tr("CRS under study"), tr("the layer's"), tr("For GNSS points, choose the grid that you work in.")
        )
        height = QgsProcessingParameterExpression("HEIGHT", tr("Ellipsoidal height (m)"), None, "INPUT", True)
        self.add(height, tr("A number, a field or an expression."))
        self.add_sink("OUTPUT", tr("With distortion"))

    def perform(self, job: Job) -> Results:
        source, own = job.source("INPUT")
        study = job.crs("CRS") or own
        heights = Heights.of(job, "HEIGHT", source)
        if study.is_geographic and (heights or job.crs("CRS") is None):
            job.warn(_plate_carree_warning(study, job.project_crs))
        added = make_fields(**dict.fromkeys((*FIELDS, "scale_grnd") if heights else FIELDS, float))
        fields = QgsProcessingUtils.combineFields(source.fields(), added)
        sink = Sink(
            job, "OUTPUT", fields, source.wkbType(), source.sourceCrs() if source.sourceCrs().isValid() else own.crs
        )
        reader, scales, lost = Reader(source, own, study, job.transforms), Subsample(1), 0
        for features, geometries in reader.features(job.progress):
            lat, measured = reader.measure(*points_on(geometries))
            columns = [measured[field] for field in FIELDS]
            if heights:
                columns.append(ground_scale(measured, study.ellipsoid, lat, heights.at(features)))
            append_columns(features, columns)
            sink.add(features)
            scales.add(measured[DEFAULT_MEASURE.field])
            lost += int(np.isnan(columns[0]).sum())
        job.report(reader)
        if lost:
            text = tr("Features with no geometry, off the map or at a singular point: {count}. Their values are NULL.")
            job.warn(text.format(count=lost))
        job.warn(heights.warning if heights else "")
        levels = automatic_levels(DEFAULT_MEASURE, scales.columns[0])
        field = fields.at(source.fields().count() + FIELDS.index(DEFAULT_MEASURE.field)).name()
        title = tr("{layer} (distortion in {crs})").format(layer=source.sourceName(), crs=study.name)
        return {"OUTPUT": sink.close(title, lambda layer: style_by_measure(layer, DEFAULT_MEASURE, levels, field))}


def _plate_carree_warning(study: Projector, project_crs: QgsCoordinateReferenceSystem) -> str:
    text = tr(
        "{crs} is geographic, so these values are those of the plate carrée in which QGIS draws it, and of no survey "
        "grid."
    ).format(crs=study.name)
    if not project_crs.isValid():
        return f"{text} {tr('Set CRS to the projected CRS that you work in.')}"
    advice = (
        tr("Set CRS to the projected CRS that you work in. The project's, {project}, is geographic too.")
        if project_crs.isGeographic()
        else tr("Set CRS to the projected CRS that you work in, such as the project's: {project}.")
    )
    return f"{text} {advice.format(project=crs_name(project_crs))}"
