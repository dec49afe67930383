"""QGIS without a window, with the plugin loaded and a throwaway profile."""

from __future__ import annotations

import atexit
import gc
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsMapLayer,
    QgsPointXY,
    QgsProcessingFeedback,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from projection_lab import classFactory
from projection_lab.ui.resources import world_map


@contextmanager
def headless_qgis() -> Iterator[None]:
    with tempfile.TemporaryDirectory() as profile:
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
        os.environ.setdefault("XDG_RUNTIME_DIR", profile)
        application = QgsApplication([], True, profile)
        application.initQgis()
        # GDAL remarks on the dates in the world map, and on every pipeline that it stores.
        gdal.SetErrorHandler("CPLQuietErrorHandler")
        sys.path.append(f"{QgsApplication.pkgDataPath()}/python/plugins")
        from processing.core.Processing import Processing

        Processing.initialize()
        plugin = classFactory(None)
        plugin.initProcessing()
        try:
            yield
        finally:
            QgsProject.instance().clear()
            plugin.unload()
            close_layers()
            application.exitQgis()


def close_layers() -> None:
    """A layer that outlives QGIS crashes Python at exit, and QGIS never lets go of a failed run's input."""
    gc.collect()
    for each in gc.get_objects():
        if isinstance(each, QgsMapLayer) and not sip.isdeleted(each) and sip.ispyowned(each):
            sip.delete(each)


def run(algorithm: str, feedback: QgsProcessingFeedback | None = None, **parameters: Any) -> dict[str, Any]:
    """Runs one of the plugin's algorithms, or another provider's if the name has a colon."""
    import processing

    name = algorithm if ":" in algorithm else f"projlab:{algorithm}"
    return dict(processing.run(name, {"OUTPUT": "TEMPORARY_OUTPUT", **parameters}, feedback=feedback))


def run_and_load(algorithm: str, **parameters: Any) -> dict[str, Any]:
    """As the toolbox does it: the layers arrive in the project, styled. They replace their ids in the results."""
    import processing

    results = processing.runAndLoadResults(f"projlab:{algorithm}", {"OUTPUT": "TEMPORARY_OUTPUT", **parameters})
    return {
        name: _loaded(value) if name != "CRS" and isinstance(value, str) else value for name, value in results.items()
    }


def world_copy(layer: str) -> str:
    """A layer of a copy of QGIS's world map. QGIS opens a GeoPackage for writing wherever it is allowed to."""
    return f"{_world_folder()}/world_map.gpkg|layername={layer}"


@cache
def _world_folder() -> str:
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    shutil.copy(world_map().split("|")[0], folder)
    return folder


def countries(*codes: str) -> QgsVectorLayer:
    """All the countries of the world map that ships with QGIS, or those with these ISO codes."""
    layer = QgsVectorLayer(world_copy("countries"), " + ".join(codes) or "countries")
    if codes:
        listed = ", ".join(f"'{code}'" for code in codes)
        layer.setSubsetString(f"ISO_A3 IN ({listed})")
    return layer


def memory_layer(
    geometries: list[QgsGeometry], crs: str, kind: str, fields: str = "", rows: Any = None
) -> QgsVectorLayer:
    """`fields` are as in its URI, such as "name:string&field=h:double". By default, `n` counts from 0."""
    layer = QgsVectorLayer(f"{kind}?field={fields or 'n:integer'}", "sample", "memory")
    layer.setCrs(QgsCoordinateReferenceSystem(crs))
    features = [QgsFeature(layer.fields()) for _ in geometries]
    for number, (feature, geometry) in enumerate(zip(features, geometries)):
        feature.setGeometry(geometry)
        feature.setAttributes(list(rows[number]) if rows else [number])
    if not layer.dataProvider().addFeatures(features)[0]:
        raise ValueError(layer.dataProvider().lastError())
    layer.updateExtents()
    return layer


def points(x: Any, y: Any, in_crs: str = "EPSG:4326", fields: str = "", rows: Any = None) -> QgsVectorLayer:
    places = zip(*(np.atleast_1d(np.asarray(each, float)).tolist() for each in (x, y)))
    return memory_layer([QgsGeometry.fromPointXY(QgsPointXY(*each)) for each in places], in_crs, "Point", fields, rows)


def _loaded(reference: str) -> Any:
    layers = QgsProject.instance().mapLayers()
    path = reference.split("'")[1] if reference.startswith("ogr:") else reference
    by_source = (layer for layer in reversed(layers.values()) if layer.source() in (reference, path))
    return layers.get(reference) or next(by_source, reference)
