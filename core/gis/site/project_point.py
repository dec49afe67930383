"""The point that a grid is scaled to the ground about, and the factor that its height calls for."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...angles import format_angle
from ...arrays import Array
from ...errors import LabError, ParameterError
from ...geobox import GeoBox
from ...site.findings import Finding
from ...text import format_number, mark, tr
from ..datum_shifts.operations import AppliedOperations
from ..datum_shifts.routes import Route
from ..export.notation import AXIS_LETTERS
from ..ground.ground import Ground
from ..layers.area_of_use import AreaOfUseCheck
from ..projectors.base_projector import Projector
from .grid import site_around
from .ground_scale import ground_scale

NO_AREA_OF_USE = mark("{crs} has no area of use, so a point must say where the site is")
OFF_THE_MAP = mark("it is off the map of {crs}")
OUTSIDE_AREA_OF_USE = mark(
    "[[ORIGIN]] lies outside the area of use of {crs}. Check its CRS, its signs and its axis order."
)
ORIGIN_IS = mark("The origin is {x}, {y} in {crs}, at {place}.")
NO_HEIGHT_THERE = mark("{name} has no height at {place}, where the factor is taken.")
TAKEN_IN_THE_MIDDLE = mark(
    "With no origin and no factor given, the factor is taken in the middle of the area of use, at {place}."
)
TRUE_ON_ELLIPSOID = mark(
    "With no factor and no height given, the scale is true on the ellipsoid, and not on the ground."
)
HEIGHT_THERE = mark("The ellipsoidal height there is {height} m.")


class ProjectPoint(NamedTuple):
    """Where a ground grid is anchored."""

    #: The point that the grid is scaled and rotated about, as x + iy in the base.
    origin: complex
    site: GeoBox
    #: The place where the factor is taken: at the origin, or for want of one in the middle of the site.
    lon: Array
    lat: Array
    is_at_origin: bool = True

    @property
    def place_text(self) -> str:
        return f"{format_angle(float(self.lat[0]), 'lat', 2)} {format_angle(float(self.lon[0]), 'lon', 2)}"


def locate_origin(
    base: Projector,
    given: tuple[complex, Projector] | None,
    typed: object,
    context: QgsCoordinateTransformContext,
    *,
    has_factor: bool,
) -> tuple[ProjectPoint, list[Finding]]:
    """The project point of an origin that is `given` as x + iy and its CRS. A refusal quotes it as it was `typed`."""
    point, own = given or (0j, base)
    area = base.default_extent()
    if given is None and area is None:
        raise ParameterError("ORIGIN", "", tr(NO_AREA_OF_USE).format(crs=base.name))
    # A published factor is often said to be "about 0,0". Far from the zone, that point cannot be the site.
    is_only_pivot = has_factor and own is base and point == 0
    if area and (given is None or (is_only_pivot and not area.contains(*base.locate(np.zeros(1), np.zeros(1)))[0])):
        lon, lat = (np.array([angle]) for angle in area.centre)
        return ProjectPoint(0j, area, lon, lat, is_at_origin=False), []
    x, y, route = np.array([point.real]), np.array([point.imag]), Route(own, base, context)
    lon, lat = route(x, y)
    origin = point if own is base else complex(*(coordinate[0] for coordinate in base.place(lon, lat)))
    if not np.isfinite([origin, lon[0]]).all():
        raise ParameterError("ORIGIN", typed, tr(OFF_THE_MAP).format(crs=base.name))
    located = ProjectPoint(origin, site_around(base, float(lon[0]), float(lat[0])), lon, lat)

    operations, warnings = AppliedOperations(route), []
    if base.area_of_use:
        check = AreaOfUseCheck(own, base.name, base.area_of_use)
        check.add(x, y, lon, lat, np.zeros(1))
        if check.warning:
            warnings.append(tr(OUTSIDE_AREA_OF_USE).format(crs=base.name))
    x_name, y_name = (AXIS_LETTERS[axis] for axis in base.axes)
    where = tr(ORIGIN_IS).format(
        x=f"{x_name} {origin.real:.4f}", y=f"{y_name} {origin.imag:.4f}", crs=base.name, place=located.place_text
    )
    remarks = map(Finding.remark, (*operations.remarks, where))
    return located, [*remarks, *map(Finding, (*warnings, *operations.warnings))]


def factor_at(
    base: Projector, point: ProjectPoint, ground: Ground | None, height: float
) -> tuple[float, list[Finding]]:
    """The factor, ground over grid, at a project point. `height` is the ellipsoidal height of `ground` there."""
    if ground and math.isnan(height):
        raise LabError(tr(NO_HEIGHT_THERE).format(name=ground.name, place=point.place_text))
    factor = float(ground_scale(base, point.lon, point.lat, height if ground else 0.0)[0])
    if not math.isfinite(factor):
        raise ParameterError("ORIGIN", point.place_text, tr(OFF_THE_MAP).format(crs=base.name))
    findings = [] if point.is_at_origin else [Finding(tr(TAKEN_IN_THE_MIDDLE).format(place=point.place_text))]
    if ground is None:
        findings.append(Finding(tr(TRUE_ON_ELLIPSOID)))
    else:
        findings.append(Finding.remark(tr(HEIGHT_THERE).format(height=format_number(round(height, 2)))))
    return round(factor, 10), findings  # the digits that the log shows, so that typing them in gives the same grid
