"""Scaling a projected CRS to the ground."""

from __future__ import annotations

import math

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterCrs, QgsProcessingParameterPoint

from ....core.angles import parse_angle, wrap
from ....core.errors import ParameterError
from ....core.gis.ground.ground import Ground
from ....core.gis.site.grid import ground_grid
from ....core.gis.site.grid_checks import check_conformality, check_factor, check_likeness
from ....core.gis.site.project_point import factor_at, locate_origin
from ....core.numbers import parse_number, parse_positive
from ....core.text import format_number, mark, tr
from ..framework.algorithm import Results
from ..heights.height_parameters import HEIGHTS_HELP, Heights, add_heights
from ..job.job import Job
from ..job.point_parameter import read_point
from .site_algorithm import SiteAlgorithm, base_crs, chosen_unit


class GroundGridAlgorithm(SiteAlgorithm):
    """The algorithm that makes a site grid from a ground factor or a project point."""

    algorithm_id = "groundgrid"
    title = mark("Scale a grid to the ground")
    keywords = "site local surface modified state plane combined factor project coordinates rotate mine crs prj"
    explanation = (
        mark("Makes a CRS of a projected one that is scaled to the ground, and may be translated and rotated."),
        mark(
            "For a published factor, as highway departments have, give the factor and leave the origin empty: every "
            "coordinate is then multiplied by it. For a project point, as in field software, give that point as the "
            "origin and its height, and leave the factor empty. Give the origin new coordinates too, so that nobody "
            "takes the two grids for each other."
        ),
        mark("Assign the CRS to a drawing that is in those coordinates, and it overlays every other layer."),
        HEIGHTS_HELP,
    )

    def declare(self) -> None:
        self.add(QgsProcessingParameterCrs("BASE_CRS", tr("Projected CRS to scale")))
        label = tr("Origin to scale and rotate about (empty: the grid's own)")
        origin = QgsProcessingParameterPoint("ORIGIN", label, None, True)
        self.add(origin, tr("In the CRS above, unless it names another in brackets."))
        tip = tr("It is the reciprocal of the combined factor.")
        self.add_number("FACTOR", tr("Factor, ground over grid (empty: from the height)"), tip)
        add_heights(self)
        tip = tr("In the unit of the new grid. Empty leaves it as it is.")
        self.add_number("EASTING", tr("New easting of the origin"), tip)
        self.add_number("NORTHING", tr("New northing of the origin"), tip)
        tip = tr("In degrees, with or without minutes and seconds. It rotates the grid's north to the west.")
        self.add_text("ROTATION", tr("Rotation, added to every bearing"), tip, "0")
        self.add_units(tr("Unit of the coordinates (empty: the base's)"), None)
        self.add_naming()
        self.add_delivery()
        self.addOutput(QgsProcessingOutputNumber("FACTOR_USED", tr("Factor, ground over grid")))

    def perform(self, job: Job) -> Results:
        base = base_crs(job)
        if base is None:
            raise ParameterError("BASE_CRS", "", tr("it must be a valid CRS"))
        unit, given = chosen_unit(job) or base.unit, job.optional("FACTOR", parse_positive)
        rotation = float(wrap(parse_angle(job.raw("ROTATION"), "ROTATION")))
        origin = read_point(job, "ORIGIN", base)
        place, findings = locate_origin(base, origin, job.given("ORIGIN"), job.transforms, has_factor=given is not None)
        job.tell(findings)
        heights = Heights.of(job, base)
        unchanged = place.origin * (base.unit / unit)
        x, y = (job.optional(name, parse_number) for name in ("EASTING", "NORTHING"))
        new_origin = complex(unchanged.real if x is None else x, unchanged.imag if y is None else y)

        ground = heights.ground if heights else None
        height = float(ground.heights(place.lon, place.lat)[0]) if ground else math.nan
        if heights:
            heights.report()
        factor, findings = (given, []) if given else factor_at(base, place, ground, height)
        job.tell(findings)
        grid = ground_grid(base, place.site, place.origin, new_origin, factor, rotation, unit)
        text = tr("The factor, ground over grid, is {factor}, and so the combined factor is {combined}.")
        job.log(text.format(factor=format_number(factor, 12), combined=format_number(1 / factor, 10)))
        if given:
            job.tell(check_factor(grid, ground))
        job.tell(check_conformality(grid))
        job.tell(check_likeness(grid, is_translated=new_origin != unchanged))

        site, prj = self.crs_of(job, grid, f"{base.crs.description() or 'Grid'} x {factor:.11g}")
        job.progress(0.5)
        grounds = [ground] if ground else []
        if ground and math.isfinite(height):
            grounds.append(Ground(float(ground.given(place.lon, place.lat)[0]), ground.conversion))
        return {**self.files(job, site, prj, grounds, heights), "FACTOR_USED": factor}
