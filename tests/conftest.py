import gc

import pytest
from qgis.core import QgsProject

import tools  # noqa: F401 - makes the checkout importable as projection_lab
from projection_lab import classFactory


@pytest.fixture(scope="session", autouse=True)
def plugin(qgis_processing):
    loaded = classFactory(None)
    loaded.initProcessing()
    yield loaded
    QgsProject.instance().clear()
    loaded.unload()
    gc.collect()  # a layer that outlives QGIS crashes when it is deleted


@pytest.fixture(autouse=True)
def project():
    yield QgsProject.instance()
    QgsProject.instance().clear()
