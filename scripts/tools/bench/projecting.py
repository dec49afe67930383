"""The projections and the change of ellipsoid, on the 4,556 states and provinces of QGIS's world map."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import pyproj
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer

from projection_lab.core.gis.geometry.shapes import Shapes
from projection_lab.core.gis.transfer.ellipsoid_change import TransferMethod

from ..session import points, run, world_copy
from .timing import Row, compared, least_time

_CENTRE = {"LAT_0": 49, "LON_0": 15}


def rows() -> Iterator[Row]:
    land = QgsVectorLayer(world_copy("states_provinces"), "states")

    def reproject(crs: Any) -> Any:
        return partial(run, "native:reprojectlayer", INPUT=land, TARGET_CRS=QgsCoordinateReferenceSystem(crs))

    for algorithm, parameters in (
        ("smahel", _CENTRE),
        ("krovak", {}),
        ("conic", {"LAT_1": 40, "LAT_2": 60, **_CENTRE}),
        ("gausskruger", {"LON_0": 15}),
    ):
        ours = partial(run, algorithm, INPUT=land, **parameters)
        yield compared(
            f"`{algorithm}`, against Reproject layer to the same CRS",
            least_time(ours, reproject(ours()["CRS"]), runs=5),
        )

    stranded = {
        name: run(algorithm, INPUT=land, TERMS=3, **_CENTRE)["OUTPUT"]
        for name, algorithm in (("Nádeník", "nadenik"), ("three terms", "gausskruger"))
    }
    network = {"SOURCE_POINTS": _network(0), "TARGET_POINTS": _network(1e-4), "ID_FIELD": "n"}
    works = {
        "`nadenik`": partial(run, "nadenik", INPUT=land, **_CENTRE),
        "`gausskruger`, three terms": partial(run, "gausskruger", INPUT=land, LON_0=15, TERMS=3),
        **{f"`unproject` from {name}": partial(run, "unproject", INPUT=layer) for name, layer in stranded.items()},
        **{
            f"`transfer`, {TransferMethod(method).title}": partial(
                run, "transfer", INPUT=land, METHOD=method, **_CENTRE
            )
            for method in (1, 2, 3, 4)
        },
    }
    for work, ours in works.items():
        yield compared(f"{work}, against Reproject layer to UTM", least_time(ours, reproject("EPSG:32633")))

    shapes = Shapes([feature.geometry() for feature in land.getFeatures()])
    old, new = (pyproj.Proj(proj="aeqd", lat_0=49, lon_0=15, ellps=name) for name in ("WGS84", "intl"))
    exact = {
        "`transfer`, exact": partial(run, "transfer", INPUT=land, **_CENTRE),
        **{
            f"`fitnetwork`, {name}": partial(run, "fitnetwork", INPUT=land, METHOD=method, **network)
            for method, name in enumerate(("Helmert", "Helmert and affine"))
        },
    }
    for work, ours in exact.items():
        times = least_time(ours, lambda: new(*old(shapes.x, shapes.y), inverse=True))
        yield compared(f"{work}, against the two steps in pyproj on bare arrays", times)


def _network(shift: float) -> QgsVectorLayer:
    rng = np.random.default_rng(1)
    places = rng.uniform((12, 48), (22, 51), (30, 2))
    return points(*(places + shift * rng.uniform(1, 1.1, places.shape)).T)
