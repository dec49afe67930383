"""What the tests share: layers made from text, runs with their log, and geometries as arrays."""

from pathlib import Path

import numpy as np
import pyproj
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsWkbTypes,
)

from messages import names, said
from projection_lab.core.gis.compat.qgis_versions import is_null
from projection_lab.core.gis.datum_shifts.operations import AppliedOperations
from projection_lab.ui.algorithms.outputs.destinations import OVERWRITES_INPUT
from samples import DATA, cases, turn_between  # noqa: F401 - they need no QGIS
from tools.geoid import EGM96_GRID
from tools.peer import Peer
from tools.session import memory_layer, points, run

CZECHOSLOVAKIA = "12,23,47.5,51.2 [EPSG:4326]"
WORLD = "-180,180,-90,90 [EPSG:4326]"
TEMPORARY = "TEMPORARY_OUTPUT"
SCALES = ("scale_mer", "scale_par", "scale_max", "scale_min", "scale_area")
ANGLES = ("omega", "theta", "converg")


class Log(QgsProcessingFeedback):
    """A feedback that keeps the notes and the warnings of a run as text."""

    def __init__(self):
        super().__init__()
        self.notes, self.warnings = "", ""

    def pushInfo(self, text):
        self.notes += text + "\n"

    def pushWarning(self, text):
        self.warnings += text + "\n"


def crs(definition):
    return QgsCoordinateReferenceSystem(definition)


def layer(wkts, in_crs="EPSG:4326", kind=None, fields="", rows=None):
    geometries = [QgsGeometry.fromWkt(wkt) if wkt else QgsGeometry() for wkt in wkts]
    kind = kind or QgsWkbTypes.displayString(geometries[0].wkbType())
    return memory_layer(geometries, in_crs, kind, fields, rows)


def box(west, south, east, north, in_crs="EPSG:4326"):
    return layer(
        [f"Polygon (({west} {south}, {east} {south}, {east} {north}, {west} {north}, {west} {south}))"], in_crs
    )


def prague():
    return points(14.42, 50.08)


def output(algorithm, **parameters):
    return run(algorithm, **parameters)["OUTPUT"]


def logged(algorithm, **parameters):
    log = Log()
    return run(algorithm, log, **parameters), log


def refusal(algorithm, **parameters):
    with pytest.raises(QgsProcessingException) as caught:
        run(algorithm, **parameters)
    assert "Traceback" not in str(caught.value), caught.value
    return str(caught.value)


def would_overwrite(message, parameter):
    """True if a refusal says that an output would overwrite what the input of this id reads."""
    reason = said(message, OVERWRITES_INPUT)
    return bool(reason) and names(reason["name"], parameter)


def vertices(source):
    """x and y of a geometry, or of a whole layer."""
    geometries = [source] if isinstance(source, QgsGeometry) else [part.geometry() for part in source.getFeatures()]
    return np.array([(point.x(), point.y()) for part in geometries for point in part.vertices()]).reshape(-1, 2).T


def column(source, field):
    return np.array([np.nan if is_null(feature[field]) else feature[field] for feature in source.getFeatures()])


def open_files(folder):
    """Windows would neither move nor delete these."""
    return [path for path in map(Path.resolve, Path("/proc/self/fd").iterdir()) if folder in path.parents]


def other_warnings(log):
    """The warnings, except the advice of a better datum shift that WGS 84 to S-JTSK always gets."""
    lines = log.warnings.splitlines()
    return [line for line in lines if not (said(line, AppliedOperations._suggest) and "S-JTSK" in line)]


def legend_of(source):
    return [item.label() for item in source.renderer().legendSymbolItems()]


def proj_egm96(lon, lat):
    """N by PROJ, from NGA's own grid."""
    shift = pyproj.Transformer.from_pipeline(f"+proj=vgridshift +grids={EGM96_GRID} +multiplier=1")
    return shift.transform(lon, lat, 0 * np.asarray(lon))[2]


def combined(definition, lon, lat, height, scale="scale_par"):
    """The combined factor by pyproj, at a height above the ellipsoid of the CRS."""
    peer = Peer(definition)
    geod = peer.crs.get_geod()
    radius = geod.b / (1 - geod.es * np.sin(np.radians(lat)) ** 2)
    return peer.measure(lon, lat)[scale] * radius / (radius + height)
