"""Tissot's indicatrices."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsProcessingParameterFeatureSource, QgsProcessingUtils

from ....core.angles import format_angle, parse_spacing
from ....core.arrays import Array
from ....core.contours.levels import automatic_levels
from ....core.distortion.measures import DEFAULT_MEASURE
from ....core.distortion.summary import Summary
from ....core.errors import ParameterError
from ....core.gis.drawing.circles import circle_images
from ....core.gis.drawing.tissot import MAX_ELLIPSES, Indicatrices, IndicatrixSizes, PointIndicatrices
from ....core.gis.drawing.tissot_lattice import LatticeIndicatrices
from ....core.gis.geometry.shapes import points_on
from ....core.gis.layers.reader import Reader
from ....core.gis.layers.tables import Table
from ....core.gis.projectors.extents import Extent
from ....core.gis.projectors.kinds import Projector
from ....core.gis.scene.scene import Scene
from ....core.numbers import parse_number, parse_positive
from ....core.text import format_number, mark, tr
from ...styling.layer_styles import style_axes, style_by_measure
from ..framework.algorithm import ANY_GEOMETRY, LINES, POLYGONS, Results
from ..job.job import Job
from ..outputs.sinks import is_wanted, write_table
from .area_algorithm import AREA_HELP, AreaAlgorithm

_CIRCLE_IMAGE = 1
_ALIKE = 10  # ellipses look alike if they could be exaggerated this many times more


class TissotAlgorithm(AreaAlgorithm):
    algorithm_id = "tissot"
    title = mark("Tissot indicatrices")
    keywords = "indicatrix ellipse circle"
    explanation = (
        mark("Draws the ellipses into which the map turns small, equal circles on the ground."),
        mark(
            "A larger ellipse means that the map is stretched there, and a flatter one that angles are changed. "
            "On a national grid they all look alike: an exaggeration of 2000 or so multiplies each axis's "
            "departure from 1, and leaves the fields true. The image of a geodesic circle shows instead what "
            "happens to a circle of the full radius."
        ),
        mark("Do not reproject the result, since that cancels the distortion it shows. Set the map CRS instead."),
        AREA_HELP,
    )

    def declare_own(self) -> None:
        self.add_spacing()
        self.add_number("RADIUS", tr("Radius on the ground (m)"), tr("Empty chooses one that fits the spacing."))
        self.add_number("EXAGGERATION", tr("Exaggeration (0: automatic)"), "", 1.0)
        self.add_choice(
            "SHAPE", tr("Shape"), (mark("The indicatrix"), mark("The image of a geodesic circle")), 0, advanced=True
        )
        self.add(
            QgsProcessingParameterFeatureSource("POINTS", tr("Draw at these features"), [ANY_GEOMETRY], optional=True),
            tr("In place of a lattice. Each ellipse gets the attributes of its feature."),
        )
        self.add_sink("OUTPUT", tr("Indicatrices"), POLYGONS)
        self.add_sink("AXES", tr("Principal axes"), LINES, optional=True)

    def draw(self, job: Job, scene: Scene) -> Results:
        wanted = IndicatrixSizes(
            job.optional("SPACING", parse_spacing), job.optional("RADIUS", parse_positive), _exaggeration(job)
        )
        as_circles, quarter = job.choice("SHAPE") == _CIRCLE_IMAGE, np.pi / 2 * scene.study.ellipsoid.b
        if as_circles and (wanted.radius or 0) > quarter:
            allowed = tr("a geodesic circle can have a radius of at most {limit} m").format(limit=int(quarter))
            raise ParameterError("RADIUS", wanted.radius, allowed)
        points = _Points(job, scene) if job.given("POINTS") is not None else None
        drawn: Indicatrices
        if points:
            drawn = PointIndicatrices(scene, points.lon, points.lat, wanted)
            if len(drawn) < len(points.lon):
                text = tr(
                    "Features with no geometry, off the map or at a singular point: {count}. Their values are NULL."
                )
                job.warn(text.format(count=len(points.lon) - len(drawn)))
        else:
            scene.require_map()
            drawn = LatticeIndicatrices(scene, wanted)
        _log_sizes(job, drawn, wanted)
        table = circle_images(drawn, job.progress) if as_circles else drawn.table(job.progress)
        summary = Summary(drawn.measured, np.ones(len(drawn)), scene.study.kind) if len(drawn) else None
        measure = summary.telling_measure if summary else DEFAULT_MEASURE
        levels, column = (
            automatic_levels(measure, drawn.measured[measure.field], are_all=True),
            table.fields.indexOf(measure.field) - table.fields.count(),
        )
        table = points.joined(table, drawn.numbers) if points else table
        field = table.fields.names()[column]  # it is renamed if the points have one of that name
        sink = write_table(job, "OUTPUT", table, scene.canvas.crs)
        results = {
            "OUTPUT": sink.close(
                f"{drawn.sizes.title}: {scene.study.name}",
                lambda layer: style_by_measure(layer, measure, levels, field),
            )
        }
        if is_wanted(job, "AXES"):
            results["AXES"] = write_table(job, "AXES", drawn.axes(), scene.canvas.crs).close(
                f"{tr('Principal axes')}: {scene.study.name}", style_axes
            )
        return results

    def extent_of(self, job: Job, study: Projector) -> Extent | None:
        if job.given("POINTS") is None:
            return super().extent_of(job, study)
        if job.given("EXTENT") is not None or job.given("SPACING") is not None:
            job.warn(tr("With points, the extent and the spacing are not used."))
        return None


class _Points:
    """The features of POINTS, each as one place on the datum of the CRS under study."""

    def __init__(self, job: Job, scene: Scene) -> None:
        source, own = job.source("POINTS")
        reader, places = Reader(source, own, scene.study, job.transforms), [np.empty((2, 0))]
        self._fields = source.fields()
        self._rows: list[list[Any]] = []
        for features, geometries in reader.features(job.progress):
            places.append(np.array(reader.locate(*points_on(geometries))))
            self._rows += [feature.attributes() for feature in features]
            if len(self._rows) > MAX_ELLIPSES:
                allowed = tr("it may have at most {limit} features").format(limit=f"{MAX_ELLIPSES:,}")
                raise ParameterError("POINTS", source.sourceName(), allowed)
        job.report(reader)
        self.lon, self.lat = np.hstack(places)

    def joined(self, ellipses: Table, numbers: Array) -> Table:
        """Every feature with its attributes. Those with these `numbers` get the `ellipses`, in turn."""
        drawn, nothing = iter(ellipses.rows), (QgsGeometry(), [None] * ellipses.fields.count())
        found = (next(drawn) if has_one else nothing for has_one in np.isin(np.arange(len(self._rows)), numbers))
        rows = ((shape, [*own, *measures]) for own, (shape, measures) in zip(self._rows, found))
        return Table(QgsProcessingUtils.combineFields(self._fields, ellipses.fields), ellipses.wkb_type, rows)


def _exaggeration(job: Job) -> float | None:
    factor = job.optional("EXAGGERATION", parse_number)
    if factor and factor < 0:
        raise ParameterError("EXAGGERATION", factor, tr("it must be greater than 0, or 0 for an automatic one"))
    return factor or None


def _log_sizes(job: Job, drawn: Indicatrices, wanted: IndicatrixSizes) -> None:
    radius = format_number(drawn.radius)
    if drawn.spacing:
        job.log(
            tr("Spacing: {spacing}. Radius: {radius} m.").format(spacing=format_angle(drawn.spacing), radius=radius)
        )
    else:
        job.log(tr("Radius: {radius} m.").format(radius=radius))
    if wanted.exaggeration is None:
        job.log(tr("Exaggeration: {factor}×.").format(factor=format_number(drawn.exaggeration)))
    elif drawn.telling_exaggeration >= _ALIKE * drawn.exaggeration:
        text = tr("These ellipses all look alike. Set the exaggeration to 0, which here chooses {factor}×.")
        job.log(text.format(factor=format_number(drawn.telling_exaggeration)))
    job.warn(drawn.remark)
