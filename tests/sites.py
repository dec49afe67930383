"""What the tests of site grids share. PROJ and plain arithmetic give every expected value."""

import numpy as np
import pyproj
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsPointXY, QgsProject

from support import points

UNITS = [1.0, 0.3048, 1200 / 3937]


def unit_of(definition):
    return pyproj.CRS(definition).axis_info[0].unit_conversion_factor


def through_qgis(source, target, places):
    """Places are x + iy, and a CRS is a definition or QGIS's own."""
    transform = QgsCoordinateTransform(*map(QgsCoordinateReferenceSystem, (source, target)), QgsProject.instance())
    return np.array([complex(*transform.transform(QgsPointXY(each.real, each.imag))) for each in places])


def projected(definition, lon, lat):
    """From degrees on its own datum, with longitudes from that datum's meridian."""
    crs = pyproj.CRS(definition)
    degrees = np.degrees(crs.geodetic_crs.axis_info[0].unit_conversion_factor)
    forward = pyproj.Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
    x, y = forward.transform(np.divide(lon, degrees), np.divide(lat, degrees))
    return x + 1j * np.asarray(y)


def scattered(seed, count, reach):
    generator = np.random.default_rng(seed)
    return reach * (generator.uniform(-1, 1, count) + 1j * generator.uniform(-1, 1, count))


def numbered(places, in_crs="", ids=None, kind="integer"):
    ids = range(1, len(places) + 1) if ids is None else ids
    return points(places.real, places.imag, in_crs, f"id:{kind}", [[each] for each in ids])


def method_of(wkt):
    crs = pyproj.CRS(wkt)
    return (crs.source_crs if crs.is_bound else crs).coordinate_operation.method_name


def turned(degrees):
    """The factor that adds this to every bearing."""
    return np.exp(-1j * np.radians(degrees))
