"""The countries of the world map that ships with QGIS, and whether an area of use names those of a territory."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache, cached_property
from pathlib import Path

from osgeo import ogr
from qgis.core import QgsApplication, QgsGeometry

from ...angles import wrap
from ...territory.territory import Territory
from ..compat.gdal_errors import quiet_gdal
from ..crs.registry import area_names

_NEAR = 0.05  # degrees, by which the map's borders and coasts may be wrong
_SAMPLE = 24
#: Names that the EPSG writes otherwise than the map does.
_EPSG_NAMES = {
    "United States of America": ("United States", "USA"),
    "Russia": ("Russia", "Russian Federation"),
    "Turkey": ("Turkey", "Türkiye"),
    "Czechia": ("Czechia", "Czech Republic"),
    "Bosnia and Herz.": ("Bosnia and Herzegovina",),
    "Macedonia": ("Macedonia", "North Macedonia"),
    "United Kingdom": ("United Kingdom", "UK"),
}


def world_map_path() -> str:
    return f"{QgsApplication.pkgDataPath()}/resources/data/world_map.gpkg"


def country_shapes(*, with_unnamed: bool = False) -> Iterator[tuple[str, QgsGeometry]]:
    """The name of each country and its shape in WGS 84. The map's few unnamed areas are optional."""
    for feature in _features(with_unnamed=with_unnamed):
        shape = QgsGeometry()
        shape.fromWkb(bytes(feature.GetGeometryRef().ExportToWkb()))
        yield feature["NAME"] or "", shape


class HomeCountries:
    """The countries that a territory lies in. The box of an area of use takes in much of the neighbours too."""

    def __init__(self, territory: Territory) -> None:
        self._territory = territory

    def foreign_area(self, wkt: str) -> str:
        """The area of use in the WKT of a CRS, if it is that of other countries only. Empty in any doubt."""
        areas = re.findall(r'\bAREA\["(.*?)"\]', wkt)
        is_national = bool(areas) and all(area.startswith(_country_names()) for area in areas)
        if not (is_national and self._names) or any(name in area for name in self._names for area in areas):
            return ""
        return str(areas[0])

    @cached_property
    def _names(self) -> list[str]:
        """The countries' names as the EPSG writes them, or none if it does not know one of them."""
        inside = self._territory.inside.resampled(_SAMPLE)
        points = ogr.Geometry(ogr.wkbMultiPoint)
        for lon, lat in zip(wrap(inside.lon).tolist(), inside.lat.tolist()):
            point = ogr.Geometry(ogr.wkbPoint)
            point.AddPoint_2D(lon, lat)
            points.AddGeometry(point)
        spellings = [_spellings(country["NAME"]) for country in _features(points.Buffer(_NEAR, 2))]
        are_known = all(any(name in area_names() for name in names) for names in spellings)
        return [name for names in spellings for name in names] if are_known else []


def _spellings(country: str) -> tuple[str, ...]:
    return _EPSG_NAMES.get(country, (country,))


@cache
def _country_names() -> tuple[str, ...]:
    return tuple(name for country in _features() for name in _spellings(country["NAME"]))


def _features(within: ogr.Geometry | None = None, *, with_unnamed: bool = False) -> Iterator[ogr.Feature]:
    """Yields the world map's countries, or none where QGIS was packaged without that map."""
    with quiet_gdal():
        source = ogr.Open(world_map_path()) if Path(world_map_path()).is_file() else None
    layer = source.GetLayerByName("countries") if source else None
    if layer is not None:
        layer.SetSpatialFilter(within)
        yield from (country for country in layer if (with_unnamed or country["NAME"]) and country.GetGeometryRef())
