"""`reproject` on the countries of QGIS's world map, against Reproject layer and cartopy."""

from __future__ import annotations

import statistics
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from typing import Any, Callable

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize

from projection_lab.core.gis.projector import projector_of
from projection_lab.core.gis.projectors.projector_cache import forget_derived
from projection_lab.ui.dock.live.followed_layer import FollowedLayer
from projection_lab.ui.resources import world_map
from projection_lab.ui.styling.base_map_styles import style_land

from ..session import countries, run
from .growth import grown
from .timing import Row, compared, least_time

_MAPS = {
    "Equal Earth on the Pacific": "EPSG:8859",
    "Goode's": "PROJ:+proj=igh +R=6371000",
    "a globe": "PROJ:+proj=ortho +lat_0=39 +lon_0=139 +R=6371000",
}
#: The projection and half of the view's width in metres.
_DRAGGED = {
    "Equal Earth": ("eqearth", 1.8e7),
    "a globe": ("ortho +lat_0=30", 9e6),
    "Goode's": ("igh", 2e7),
    "a conformal cone": ("lcc +lat_1=30 +lat_2=60", 1.5e7),
    "Mercator's": ("merc", 2e7),
}


def rows() -> Iterator[Row]:
    world = countries()
    for title, crs in _MAPS.items():
        ours = partial(run, "reproject", INPUT=world, CRS=crs)
        native = partial(run, "native:reprojectlayer", INPUT=world, TARGET_CRS=QgsCoordinateReferenceSystem(crs))
        warm, cold, peer = least_time(ours, partial(_from_a_cold_start, ours), native, runs=5)
        yield compared(f"{title[0].upper()}{title[1:]}, against Reproject layer", (warm, peer))
        yield compared("…the first time in that CRS", (cold, peer))
    ours = partial(_from_a_cold_start, partial(run, "reproject", INPUT=world, CRS="EPSG:8859"))
    yield compared("Equal Earth on the Pacific, the first time, against cartopy", least_time(ours, _by_cartopy(world)))
    for title, (projection, half_width) in _DRAGGED.items():
        yield compared(f"A frame of a drag, {title}, against QGIS's own render", _drag_frame(projection, half_width))
    with tempfile.TemporaryDirectory() as folder:
        sizes = [
            run("native:densifygeometries", INPUT=world, VERTICES=count, OUTPUT=f"{folder}/{count}.fgb")["OUTPUT"]
            for count in (1, 19)
        ]
        runs = [{"INPUT": path, "CRS": "EPSG:8859", "OUTPUT": f"{folder}/out.gpkg"} for path in sizes]
        yield grown("Twenty times the vertices, to GeoPackage", "reproject", runs)


def _from_a_cold_start(work: Callable[[], Any]) -> Any:
    forget_derived()
    return work()


def _by_cartopy(world: QgsVectorLayer) -> Callable[[], Any]:
    from cartopy import crs
    from shapely import wkb

    shapes = [wkb.loads(bytes(feature.geometry().asWkb())) for feature in world.getFeatures()]
    source, target = crs.PlateCarree(), crs.EqualEarth(150)
    return lambda: [target.project_geometry(shape, source) for shape in shapes]


def _drag_frame(projection: str, half_width: float, frames: int = 7) -> tuple[float, float]:
    """The median seconds of a frame of `countries` while the centre is dragged, and of QGIS's own render of it."""
    layer, settings = QgsVectorLayer(world_map()), QgsMapSettings()
    style_land(layer)
    followed = FollowedLayer(layer, None, is_cut=True)
    settings.setOutputSize(QSize(1000, 700))
    settings.setExtent(QgsRectangle(-half_width, -0.7 * half_width, half_width, 0.7 * half_width))

    def render(drawn: QgsVectorLayer) -> None:
        settings.setLayers([drawn])
        job = QgsMapRendererSequentialJob(settings)
        job.start()
        job.waitForFinished()

    ours, qgis = [], []
    for frame in range(frames):
        crs = QgsCoordinateReferenceSystem(f"PROJ:+proj={projection} +lon_0={100 + 7 * frame} +datum=WGS84")
        settings.setDestinationCrs(crs)
        start = time.process_time()
        render(layer)
        middle = time.process_time()
        followed.leave_map(crs)
        followed.cut_roughly(projector_of(crs), settings.visibleExtent(), crs)
        render(layer if followed.stand_in is None else followed.stand_in)
        qgis.append(middle - start)
        ours.append(time.process_time() - middle)
    return statistics.median(ours), statistics.median(qgis)
