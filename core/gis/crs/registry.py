"""The CRSs in PROJ's database, listed without making any of them."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from osgeo import osr

from ...geobox import GeoBox
from ..compat.gdal_errors import quiet_gdal

_CONTINENTAL = re.compile(r"ESRI:(54\d{3}|1020[0-3]\d)")
#: Those whose centre or parallels are only an example, and the interrupted ones, which win any index by being torn.
_NO_WORLD_MAP = re.compile(r"ESRI:(540(21|2[4-8]|3[12]|49|5[0-3]|9\d)|102038)")


class Registered(NamedTuple):
    code: str
    name: str
    area: GeoBox
    is_projected: bool
    is_current: bool
    area_name: str


@cache
def registered_crss(authority: str = "EPSG") -> list[Registered]:
    """Its projected and two-dimensional geographic CRSs."""
    with quiet_gdal():
        return [
            Registered(
                f"{authority}:{each.code}",
                each.name,
                GeoBox.of_bounds(
                    each.west_lon_degree, each.south_lat_degree, each.east_lon_degree, each.north_lat_degree
                ),
                each.type == osr.OSR_CRS_TYPE_PROJECTED,
                not each.deprecated,
                each.area_name or "",
            )
            for each in osr.GetCRSInfoListFromDatabase(authority)
            if each.type in (osr.OSR_CRS_TYPE_PROJECTED, osr.OSR_CRS_TYPE_GEOGRAPHIC_2D) and each.bbox_valid
        ]


@cache
def area_names() -> str:
    """The descriptions of all the EPSG's areas of use, one to a line."""
    return "\n".join({each.area_name for each in registered_crss()})


def registered_as(name: str) -> Registered | None:
    return max(
        (each for each in registered_crss() if each.name == name), key=lambda each: each.is_current, default=None
    )


def current_projected_crss() -> list[tuple[str, GeoBox]]:
    """Each one that is not deprecated, with its area of use."""
    return [(each.code, each.area) for each in registered_crss() if each.is_projected and each.is_current]


def esri_continental_crss() -> list[tuple[str, GeoBox]]:
    """Esri's for the world and the continents, less those that repeat the world's on a sphere."""
    current = (each for each in registered_crss("ESRI") if each.is_projected and each.is_current)
    listed = (each for each in current if _CONTINENTAL.fullmatch(each.code) and not _NO_WORLD_MAP.fullmatch(each.code))
    return [(each.code, each.area) for each in listed]
