"""Points with their coordinates and scale, by which a CRS that was keyed in can be checked."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...angles import wrap
from ...distortion.map_kind import MapKind
from ...territory.spherical import offset
from ...territory.territory import Points, Territory
from ...text import mark, tr
from ..crs.structure import CrsStructure
from ..projectors.base_projector import Projector
from .keying_advice import prime_meridian_name
from .notation import COORDINATE_NAMES, full_angle, length_unit

NO_SINGLE_FACTOR = mark("The scale depends on the direction, so no single grid factor converts a distance.")
_REACH = 0.5  # of the territory's radius


class CheckTable(NamedTuple):
    """The check points as text, one to a row."""

    headings: list[str]
    rows: list[tuple[str, ...]]
    #: A sentence to print under the table, if the CRS is not conformal.
    note: str


def check_places(territory: Territory) -> Points:
    """Three places in round minutes or seconds. They are not on one line, so that no wrong parameter can pass."""
    lon, lat, radius = territory.cap
    reach, directions = _REACH * radius + 2e-5, np.exp(1j * np.radians([215, 100, 340]))
    lons, lats = offset(lon, lat, reach * directions)
    parts = 60 if math.degrees(reach) > 0.05 else 3600
    return Points(np.round(lons * parts) / parts, np.round(lats * parts) / parts, np.ones(3))


def check_table(points: Points, projector: Projector, structure: CrsStructure) -> CheckTable:
    """The latitude, longitude, grid coordinates and scale of these points."""
    columns = {tr("Latitude"): [full_angle(lat, "lat") for lat in points.lat]}
    meridians = {prime_meridian_name(structure): structure.prime_meridian} if structure.prime_meridian else {}
    for name, meridian in {"Greenwich": 0.0, **meridians}.items():
        heading = tr("Longitude from {meridian}").format(meridian=name) if meridians else tr("Longitude")
        columns[heading] = [full_angle(float(lon), "lon") for lon in np.asarray(wrap(points.lon - meridian))]
    suffix = length_unit(structure.unit, structure).suffix
    decimals = 4 + max(math.ceil(math.log10(structure.unit)), 0)  # a tenth of a millimetre, also in chains
    for axis, values in zip(projector.axes, projector.place(points.lon, points.lat)):
        columns[f"{tr(COORDINATE_NAMES[axis])} ({suffix})"] = [f"{value:.{decimals}f}" for value in values]
    measured = projector.measure(points.lon, points.lat)
    is_conformal = projector.kind is MapKind.CONFORMAL
    factors = (
        {tr("Grid factor"): np.sqrt(measured["scale_area"])}
        if is_conformal
        else {tr("Minimum scale"): measured["scale_min"], tr("Maximum scale"): measured["scale_max"]}
    )
    columns.update({heading: [f"{value:.9f}" for value in values] for heading, values in factors.items()})
    return CheckTable(list(columns), list(zip(*columns.values())), "" if is_conformal else tr(NO_SINGLE_FACTOR))
