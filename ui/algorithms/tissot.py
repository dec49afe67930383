"""Tissot's indicatrices."""

from __future__ import annotations

import numpy as np

from ...core.angles import format_angle, parse_spacing
from ...core.contours.levels import automatic_levels
from ...core.distortion.measures import DEFAULT_MEASURE
from ...core.distortion.summary import Summary
from ...core.errors import ParameterError
from ...core.gis.drawing.circles import circle_images
from ...core.gis.drawing.scene import Scene
from ...core.gis.drawing.tissot import Indicatrices, Sizes
from ...core.numbers import parse_positive
from ...core.text import format_number, mark, tr
from ..styles import style_axes, style_by_measure
from .framework.area import AREA_HELP, AreaAlgorithm
from .framework.base import LINES, POLYGONS, Results
from .framework.job import Job
from .framework.outputs import is_wanted, write_table

_CIRCLE_IMAGE = 1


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
        self.add_number("EXAGGERATION", tr("Exaggeration"), "", 1.0)
        self.add_choice(
            "SHAPE", tr("Shape"), (mark("The indicatrix"), mark("The image of a geodesic circle")), 0, advanced=True
        )
        self.add_sink("OUTPUT", tr("Indicatrices"), POLYGONS)
        self.add_sink("AXES", tr("Principal axes"), LINES, optional=True)

    def draw(self, job: Job, scene: Scene) -> Results:
        positive = (job.optional(name, parse_positive) for name in ("RADIUS", "EXAGGERATION"))
        wanted, as_circles = (
            Sizes(job.optional("SPACING", parse_spacing), *positive),
            job.choice("SHAPE") == _CIRCLE_IMAGE,
        )
        quarter = np.pi / 2 * scene.study.ellipsoid.b
        if as_circles and (wanted.radius or 0) > quarter:
            allowed = tr("a geodesic circle can have a radius of at most {limit} m").format(limit=int(quarter))
            raise ParameterError("RADIUS", wanted.radius, allowed)
        scene.require_ground()
        drawn = Indicatrices(scene, wanted)
        text = tr("Spacing: {spacing}. Radius: {radius} m.")
        job.log(text.format(spacing=format_angle(drawn.spacing), radius=format_number(drawn.radius)))
        job.warn(drawn.remark)
        table = circle_images(drawn, job.progress) if as_circles else drawn.table(job.progress)
        measure = Summary(drawn.measured, np.ones(len(drawn))).telling_measure if len(drawn) else DEFAULT_MEASURE
        levels = automatic_levels(measure, drawn.measured[measure.field])
        sink = write_table(job, "OUTPUT", table, scene.canvas.crs)
        results = {
            "OUTPUT": sink.close(
                f"{drawn.sizes.title}: {scene.study.name}", lambda layer: style_by_measure(layer, measure, levels)
            )
        }
        if is_wanted(job, "AXES"):
            results["AXES"] = write_table(job, "AXES", drawn.axes(), scene.canvas.crs).close(
                tr("Principal axes"), style_axes
            )
        return results
