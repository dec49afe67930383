"""QGIS runs algorithms and tasks on threads that end when they have been idle for a while."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import numpy as np
import pytest
from osgeo import ogr, osr
from qgis.core import (
    QgsApplication,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from projection_lab.core.gis.projector import projector_of
from support import column, crs, output, points, prague, vertices
from tools.peer import Peer


def on_a_thread_that_ends(work):
    results = []
    thread = threading.Thread(target=lambda: results.append(work()))
    thread.start()
    thread.join()
    time.sleep(0.3)  # QGIS tidies up after Python has let go of the thread
    return results[0]


def test_a_crs_first_studied_on_another_thread_still_works():
    study = "PROJ:+proj=tmerc +lon_0=13.37 +a=6378111 +rf=299.1"
    projector, place = on_a_thread_that_ends(lambda: projector_of(crs(study))), (np.array([14.0]), np.array([50.0]))
    assert np.array(projector.place(*place)) == pytest.approx(Peer(study).place(*place), abs=1e-6)
    found = output("factors", INPUT=output("native:reprojectlayer", INPUT=points(*place), TARGET_CRS=projector.crs))
    assert column(found, "scale_par") == pytest.approx(Peer(study).measure(*place)["scale_par"], abs=1e-9)


def test_the_output_of_a_background_run_still_overlays_its_source():
    def run():
        context, algorithm = QgsProcessingContext(), QgsApplication.processingRegistry().algorithmById("projlab:smahel")
        given = {"INPUT": prague(), "LAT_0": 49.137, "LON_0": 15.42, "OUTPUT": "memory:"}
        layer = context.getMapLayer(algorithm.run(given, context, QgsProcessingFeedback())[0]["OUTPUT"])
        return layer.crs(), vertices(layer)

    made, expected = on_a_thread_that_ends(run)
    assert vertices(output("native:reprojectlayer", INPUT=prague(), TARGET_CRS=made)) == pytest.approx(
        expected, abs=1e-4
    )


def is_alive(made, definition):
    """An emptied CRS says that it is valid, and has no WKT in any form that it has not cached."""
    return Peer(made.toWkt(made.WktVariant.WKT2_2015)).crs.name == Peer(definition).crs.name


@contextmanager
def worker():
    """A thread that takes work, and has ended after the block."""
    with ThreadPoolExecutor(1) as pool:
        yield lambda work: pool.submit(work).result()
    time.sleep(0.3)


def factors(**given):
    algorithm, context = QgsApplication.processingRegistry().algorithmById("projlab:factors"), QgsProcessingContext()
    results, succeeded = algorithm.run({"OUTPUT": "memory:", **given}, context, QgsProcessingFeedback())
    assert succeeded
    return column(QgsProcessingUtils.mapLayerFromString(results["OUTPUT"], context), "scale_par")


def test_a_run_does_not_hand_the_users_crs_to_another_algorithms_thread():
    crs("EPSG:32722")
    with worker() as on_worker:
        on_worker(lambda: factors(INPUT=prague(), CRS="PROJ:+proj=tmerc +lon_0=14.321"))
        on_worker(lambda: crs("EPSG:32722"))
        users = crs("EPSG:32722")
    assert is_alive(users, "EPSG:32722")


def test_nor_is_its_thread_the_first_to_read_a_crs(tmp_path):
    path, saved = tmp_path / "in.gpkg", str(tmp_path / "out.fgb")
    table = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(32724)
    written = table.CreateLayer("in", reference, ogr.wkbPoint)
    feature = ogr.Feature(written.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkt("POINT (200000 9000000)"))
    written.CreateFeature(feature)
    del feature, written, table
    with worker() as on_worker:
        on_worker(lambda: factors(INPUT=str(path), CRS="EPSG:32723", OUTPUT=saved))
        users = [crs("EPSG:32723"), crs("EPSG:32724"), QgsVectorLayer(str(path)).crs(), QgsVectorLayer(saved).crs()]
    assert all(map(is_alive, users, ["EPSG:32723", *["EPSG:32724"] * 3]))


def test_a_crs_that_another_algorithms_thread_read_first_still_works_for_us():
    place = np.array([-32.0]), np.array([-8.0])
    with worker() as on_worker:
        on_worker(lambda: QgsCoordinateTransform(crs("EPSG:4326"), crs("EPSG:32725"), QgsCoordinateTransformContext()))
        projector = projector_of(crs("EPSG:32725"))
    found = on_a_thread_that_ends(lambda: projector.place(*place))
    assert np.array(found) == pytest.approx(Peer("EPSG:32725").place(*place), abs=1e-6)
    assert is_alive(projector.crs, "EPSG:32725")
