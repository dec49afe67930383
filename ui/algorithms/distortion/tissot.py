"""The algorithm `tissot`."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterFeatureSource

from ....core.angles import format_angle, parse_spacing
from ....core.contours.levels import automatic_levels
from ....core.errors import ParameterError
from ....core.gis.drawing.circles import check_circle_radius, circle_images
from ....core.gis.drawing.tissot import Indicatrices, IndicatrixSizes
from ....core.gis.drawing.tissot_lattice import LatticeIndicatrices
from ....core.gis.drawing.tissot_points import FeaturePlaces, PointIndicatrices
from ....core.gis.layers.reader import Reader
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.projectors.extents import Extent
from ....core.gis.scene.scene import Scene
from ....core.numbers import parse_number, parse_positive
from ....core.options import Option
from ....core.text import format_number, mark, tr
from ...styling.indicatrix_styles import style_axes
from ...styling.measure_styles import style_by_measure
from ..framework.algorithm import ANY_GEOMETRY, LINES, POLYGONS, Results
from ..job.job import Job
from ..outputs.sinks import is_wanted, write_table
from .area_algorithm import AREA_HELP, AreaAlgorithm
from .factors import NOT_MEASURED

CHOSEN_EXAGGERATION = mark("Exaggeration: {factor}×.")
LOOK_ALIKE = mark("These ellipses all look alike. Set [[EXAGGERATION]] to 0, which here chooses {factor}×.")


class IndicatrixShape(Option):
    """The figure that is drawn at each place."""

    ELLIPSE = 0, mark("The indicatrix")
    GEODESIC_CIRCLE = 1, mark("The image of a geodesic circle")


class TissotAlgorithm(AreaAlgorithm):
    """Draws Tissot's indicatrices on a lattice, or at the features of a layer."""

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
        self.add_choice("SHAPE", tr("Shape"), IndicatrixShape.titles(), IndicatrixShape.ELLIPSE, advanced=True)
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
        as_circles = job.option("SHAPE", IndicatrixShape) is IndicatrixShape.GEODESIC_CIRCLE
        if as_circles:
            check_circle_radius(wanted.radius, scene.study.ellipsoid)
        points = _read_points(job, scene) if job.given("POINTS") is not None else None
        drawn: Indicatrices
        if points:
            drawn = PointIndicatrices(scene, points.lon, points.lat, wanted)
            if len(drawn) < len(points.lon):
                job.warn(tr(NOT_MEASURED).format(count=len(points.lon) - len(drawn)))
        else:
            scene.require_map()
            drawn = LatticeIndicatrices(scene, wanted)
        _log_sizes(job, drawn, wanted)
        table = circle_images(drawn, job.progress) if as_circles else drawn.table(job.progress)
        measure = drawn.suggested_measure
        levels = automatic_levels(measure, drawn.measured[measure.field], are_all=True)
        column = table.fields.indexOf(measure.field) - table.fields.count()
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
            job.warn(tr("With [[POINTS]], the extent and the spacing are not used."))
        return None


def _read_points(job: Job, scene: Scene) -> FeaturePlaces:
    source, own = job.source("POINTS")
    reader = Reader(source, own, scene.study, job.transforms)
    places = FeaturePlaces(source, reader, job.progress)
    job.log_findings(reader)
    return places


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
        job.log(tr(CHOSEN_EXAGGERATION).format(factor=format_number(drawn.exaggeration)))
    elif drawn.look_alike:
        job.log(tr(LOOK_ALIKE).format(factor=format_number(drawn.automatic_exaggeration)))
    job.warn(drawn.remark)
