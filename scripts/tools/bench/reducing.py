"""`reduce`, against Add geometry attributes with the ellipsoidal method."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from qgis.core import QgsFeatureRequest, QgsProcessingContext, QgsVectorLayer

from ..session import run, world_copy
from ..terrain import ETOPO5
from .timing import Row, compared, least_time

_ELLIPSOIDAL = 2


def rows() -> Iterator[Row]:
    states = QgsVectorLayer(world_copy("states_provinces"), "states")
    cases = {
        "with no grid": {},
        "in Equal Earth": {"CRS": "EPSG:8857"},
        "with ETOPO5": {"DEM": str(ETOPO5)},
        "in Equal Earth, with ETOPO5": {"CRS": "EPSG:8857", "DEM": str(ETOPO5)},
    }
    works = (partial(run, "reduce", INPUT=states, **each) for each in cases.values())
    peer, *times = least_time(partial(_add_geometry_attributes, states), *works)
    for words, time in zip(cases, times):
        yield compared(f"`reduce`, {states.featureCount():,} states and provinces, {words}", (time, peer))


def _add_geometry_attributes(layer: QgsVectorLayer) -> QgsVectorLayer:
    import processing

    context = QgsProcessingContext()
    context.setEllipsoid("EPSG:7030")  # without one, the ellipsoidal method is silently planar
    context.setInvalidGeometryCheck(QgsFeatureRequest.InvalidGeometryCheck.GeometryNoCheck)
    parameters = {"INPUT": layer, "CALC_METHOD": _ELLIPSOIDAL, "OUTPUT": "TEMPORARY_OUTPUT"}
    measured = processing.run("qgis:exportaddgeometrycolumns", parameters, context=context)["OUTPUT"]
    if next(measured.getFeatures()).attributes()[-2] < 1e6:
        raise RuntimeError("The peer measured in degrees.")
    return measured
