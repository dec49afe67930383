"""The CRSs in PROJ's database, listed without making any of them."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from osgeo import osr

from ...geobox import GeoBox
from ..compat import quiet_gdal


class Registered(NamedTuple):
    code: str
    name: str
    area: GeoBox
    is_projected: bool
    is_current: bool


@cache
def registered_crss() -> list[Registered]:
    """The EPSG's projected and two-dimensional geographic CRSs."""
    with quiet_gdal():
        return [
            Registered(
                f"EPSG:{each.code}",
                each.name,
                GeoBox.of_bounds(
                    each.west_lon_degree, each.south_lat_degree, each.east_lon_degree, each.north_lat_degree
                ),
                each.type == osr.OSR_CRS_TYPE_PROJECTED,
                not each.deprecated,
            )
            for each in osr.GetCRSInfoListFromDatabase("EPSG")
            if each.type in (osr.OSR_CRS_TYPE_PROJECTED, osr.OSR_CRS_TYPE_GEOGRAPHIC_2D) and each.bbox_valid
        ]


def registered_as(name: str) -> Registered | None:
    return max(
        (each for each in registered_crss() if each.name == name), key=lambda each: each.is_current, default=None
    )


def current_projected_crss() -> list[tuple[str, GeoBox]]:
    """Each one that is not deprecated, with its area of use."""
    return [(each.code, each.area) for each in registered_crss() if each.is_projected and each.is_current]
