"""What the tests of site grids share. PROJ and plain arithmetic give every expected value."""

import re

import numpy as np
import pyproj
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsPointXY, QgsProject

from messages import said
from support import points

UNITS = [1.0, 0.3048, 1200 / 3937]


def unit_of(definition):
    return pyproj.CRS(definition).axis_info[0].unit_conversion_factor


def through_qgis(source, target, places):
    """Places, as x + iy, transformed by QGIS. A CRS is a definition or QGIS's own."""
    transform = QgsCoordinateTransform(*map(QgsCoordinateReferenceSystem, (source, target)), QgsProject.instance())
    return np.array([complex(*transform.transform(QgsPointXY(place.real, place.imag))) for place in places])


def projected(definition, lon, lat):
    """A place as x + iy by pyproj, from degrees on the CRS's own datum and prime meridian."""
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
    return points(places.real, places.imag, in_crs, f"id:{kind}", [[key] for key in ids])


def method_of(wkt):
    crs = pyproj.CRS(wkt)
    return (crs.source_crs if crs.is_bound else crs).coordinate_operation.method_name


def turned(degrees):
    """The factor that adds this to every bearing."""
    return np.exp(-1j * np.radians(degrees))


def each_said(log, message, name):
    """What fills the placeholder `name` on every line of a log that holds the message."""
    return [match[name] for line in log.splitlines() if (match := said(line, message))]


def figure(log, message, name):
    """The number that fills the placeholder `name` of a message. It is read whole, even just before a full stop."""
    rest = log[said(log, message).start(name) :]
    return float(re.match(r"[−+]?\d+(\.\d+)?", rest)[0].replace("−", "-"))
