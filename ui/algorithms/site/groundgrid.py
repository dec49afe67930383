"""Scaling a projected CRS to the ground."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterCrs, QgsProcessingParameterPoint

from ....core.angles import format_angle, parse_angle, wrap
from ....core.arrays import Array
from ....core.errors import LabError, ParameterError
from ....core.geobox import GeoBox
from ....core.gis.datum_shifts.operations import AppliedOperations
from ....core.gis.datum_shifts.routes import Route
from ....core.gis.export.notation import AXIS_LETTERS
from ....core.gis.ground.ground import Ground
from ....core.gis.layers.area_of_use import AreaOfUseCheck
from ....core.gis.projectors.kinds import Projector
from ....core.gis.site.grid import ground_grid, site_around
from ....core.gis.site.ground_scale import ground_scale
from ....core.numbers import parse_number, parse_positive
from ....core.text import format_number, mark, tr
from ..framework.algorithm import Results
from ..heights.height_parameters import HEIGHTS_HELP, Heights, add_heights
from ..job.job import Job
from ..job.point_parameter import read_point
from .checks import check_conformality, check_factor, check_likeness
from .site_algorithm import SiteAlgorithm, base_crs, chosen_unit


class _Place(NamedTuple):
    #: What the grid is scaled and turned about, in the coordinates of the base.
    origin: complex
    site: GeoBox
    #: Where the factor is taken: at the origin, or for want of one in the middle of the site.
    lon: Array
    lat: Array
    is_at_origin: bool = True


class GroundGridAlgorithm(SiteAlgorithm):
    algorithm_id = "groundgrid"
    title = mark("Scale a grid to the ground")
    keywords = "site local surface modified state plane combined factor project coordinates rotate mine crs prj"
    explanation = (
        mark("Makes a CRS of a projected one that is scaled to the ground, and may be shifted and turned."),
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
        label = tr("Origin to scale and turn about (empty: the grid's own)")
        origin = QgsProcessingParameterPoint("ORIGIN", label, None, True)
        self.add(origin, tr("In the CRS above, unless it names another in brackets."))
        tip = tr("It is the reciprocal of the combined factor.")
        self.add_number("FACTOR", tr("Factor, ground over grid (empty: from the height)"), tip)
        add_heights(self)
        tip = tr("In the unit of the new grid. Empty leaves it as it is.")
        self.add_number("EASTING", tr("New easting of the origin"), tip)
        self.add_number("NORTHING", tr("New northing of the origin"), tip)
        tip = tr("In degrees, with or without minutes and seconds. It turns the grid's north to the west.")
        self.add_text("ROTATION", tr("Angle added to every bearing"), tip, "0")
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
        place, heights = _place(job, base, has_factor=given is not None), Heights.of(job, base)
        unchanged = place.origin * (base.unit / unit)
        x, y = (job.optional(name, parse_number) for name in ("EASTING", "NORTHING"))
        new_origin = complex(unchanged.real if x is None else x, unchanged.imag if y is None else y)

        ground = heights.ground if heights else None
        height = float(ground.heights(place.lon, place.lat)[0]) if ground else math.nan
        if heights:
            heights.report()
        factor = given or _factor(job, base, place, ground, height)
        grid = ground_grid(base, place.site, place.origin, new_origin, factor, rotation, unit)
        text = tr("The factor, ground over grid, is {factor}, and so the combined factor is {combined}.")
        job.log(text.format(factor=format_number(factor, 12), combined=format_number(1 / factor, 10)))
        if given:
            check_factor(job, grid, ground)
        check_conformality(job, grid)
        check_likeness(job, grid, is_shifted=new_origin != unchanged)

        site, prj = self.crs_of(job, grid, f"{base.crs.description() or 'Grid'} x {factor:.11g}")
        job.progress(0.5)
        grounds = [ground] if ground else []
        if ground and math.isfinite(height):
            grounds.append(Ground(float(ground.given(place.lon, place.lat)[0]), ground.conversion))
        return {**self.files(job, site, prj, grounds), "FACTOR_USED": factor}


def _place(job: Job, base: Projector, *, has_factor: bool) -> _Place:
    given = read_point(job, "ORIGIN", base)
    point, own = given or (0j, base)
    area = base.default_extent()
    if given is None and area is None:
        allowed = tr("{crs} has no area of use, so a point must say where the site is")
        raise ParameterError("ORIGIN", "", allowed.format(crs=base.name))
    # A published factor is often said to be "about 0,0". Far from the zone, that point cannot be the site.
    is_only_pivot = has_factor and own is base and point == 0
    if area and (given is None or (is_only_pivot and not area.contains(*base.locate(np.zeros(1), np.zeros(1)))[0])):
        lon, lat = (np.array([each]) for each in area.centre)
        return _Place(0j, area, lon, lat, is_at_origin=False)
    x, y, route = np.array([point.real]), np.array([point.imag]), Route(own, base, job.transforms)
    lon, lat = route(x, y)
    origin = point if own is base else complex(*(each[0] for each in base.place(lon, lat)))
    if not np.isfinite([origin, lon[0]]).all():
        raise ParameterError("ORIGIN", job.given("ORIGIN"), tr("it is off the map of {crs}").format(crs=base.name))
    operations, warnings = AppliedOperations(route), []
    if base.area_of_use:
        check = AreaOfUseCheck(own, base.name, base.area_of_use)
        check.add(x, y, lon, lat, np.zeros(1))
        text = tr("ORIGIN lies outside the area of use of {crs}. Check its CRS, its signs and its axis order.")
        warnings.append(text.format(crs=base.name) * bool(check.warning))
    text = tr("The origin is {x}, {y} in {crs}, at {place}.")
    x_name, y_name = (AXIS_LETTERS[each] for each in base.axes)
    shown = {"x": f"{x_name} {origin.real:.4f}", "y": f"{y_name} {origin.imag:.4f}", "place": _shown(lon, lat)}
    for remark in (*operations.remarks, text.format(crs=base.name, **shown)):
        job.log(remark)
    for warning in (*warnings, *operations.warnings):
        job.warn(warning)
    return _Place(origin, site_around(base, float(lon[0]), float(lat[0])), lon, lat)


def _factor(job: Job, base: Projector, place: _Place, ground: Ground | None, height: float) -> float:
    where = _shown(place.lon, place.lat)
    if ground and math.isnan(height):
        raise LabError(
            tr("{name} has no height at {place}, where the factor is taken.").format(name=ground.name, place=where)
        )
    if not place.is_at_origin:
        text = tr("With no ORIGIN and no FACTOR, the factor is that in the middle of the area of use, at {place}.")
        job.warn(text.format(place=where))
    if ground is None:
        job.warn(tr("With no FACTOR and no height, the scale is true on the ellipsoid, and not on the ground."))
    else:
        job.log(
            tr("The height there is {height} m above the ellipsoid.").format(height=format_number(round(height, 2)))
        )
    factor = float(ground_scale(base, place.lon, place.lat, height if ground else 0.0)[0])
    if not math.isfinite(factor):
        raise ParameterError("ORIGIN", where, tr("it is off the map of {crs}").format(crs=base.name))
    return round(factor, 10)  # the digits that the log shows, so that typing them in gives the same grid


def _shown(lon: Array, lat: Array) -> str:
    return f"{format_angle(float(lat[0]), 'lat', 2)} {format_angle(float(lon[0]), 'lon', 2)}"
