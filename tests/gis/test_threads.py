"""QGIS runs algorithms and tasks on threads that end when they have been idle for a while."""

import threading
import time

import numpy as np
import pytest
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback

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
