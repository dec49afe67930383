"""The CRSs in PROJ's database, listed without making any of them."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from osgeo import osr

from ...geobox import GeoBox
from ..compat.gdal_errors import quiet_gdal

_CONTINENTAL = re.compile(r"ESRI:(54\d{3}|1020[0-3]\d)")
#: The maps whose centre or parallels are only an example, and the interrupted ones, which win any index by being torn.
_NO_WORLD_MAP = re.compile(r"ESRI:(540(21|2[4-8]|3[12]|49|5[0-3]|9\d)|102038)")


class Registered(NamedTuple):
    """A CRS as PROJ's database lists it, with its area of use."""

    code: str
    name: str
    area: GeoBox
    is_projected: bool
    is_current: bool
    area_name: str


@cache
def registered_crss(authority: str = "EPSG") -> list[Registered]:
    """An authority's projected and two-dimensional geographic CRSs."""
    with quiet_gdal():
        return [
            Registered(
                f"{authority}:{entry.code}",
                entry.name,
                GeoBox.of_bounds(
                    entry.west_lon_degree, entry.south_lat_degree, entry.east_lon_degree, entry.north_lat_degree
                ),
                entry.type == osr.OSR_CRS_TYPE_PROJECTED,
                not entry.deprecated,
                entry.area_name or "",
            )
            for entry in osr.GetCRSInfoListFromDatabase(authority)
            if entry.type in (osr.OSR_CRS_TYPE_PROJECTED, osr.OSR_CRS_TYPE_GEOGRAPHIC_2D) and entry.bbox_valid
        ]


@cache
def area_names() -> str:
    """The descriptions of all the EPSG's areas of use, one to a line."""
    return "\n".join({entry.area_name for entry in registered_crss()})


def registered_as(name: str) -> Registered | None:
    """The EPSG CRS of this name, a current one if there are several, or None."""
    return max(
        (entry for entry in registered_crss() if entry.name == name), key=lambda entry: entry.is_current, default=None
    )


def current_projected_crss() -> list[tuple[str, GeoBox]]:
    """The code and the area of use of each projected EPSG CRS that is not deprecated."""
    return [(entry.code, entry.area) for entry in registered_crss() if entry.is_projected and entry.is_current]


def esri_continental_crss() -> list[tuple[str, GeoBox]]:
    """Esri's CRSs for the world and the continents, less those that repeat the world's on a sphere."""
    current = (entry for entry in registered_crss("ESRI") if entry.is_projected and entry.is_current)
    listed = (
        entry for entry in current if _CONTINENTAL.fullmatch(entry.code) and not _NO_WORLD_MAP.fullmatch(entry.code)
    )
    return [(entry.code, entry.area) for entry in listed]
