"""The fixtures of a run that has QGIS: the loaded plugin, an empty project, and a watch on Qt's slots."""

import importlib
import sys
from traceback import format_exception

import pytest
from osgeo import gdal, ogr, osr
from qgis.core import QgsProject

from projection_lab import classFactory
from tools.session import close_layers


def pytest_configure(config):
    if config.getoption("--gdal-exceptions"):
        for module in (gdal, ogr, osr):
            module.UseExceptions()


@pytest.fixture(scope="session", autouse=True)
def plugin(qgis_processing):
    # From QGIS 3.44, loading results hands the layer tree to C++, and pytest-qgis has only a stand-in for it.
    importlib.import_module("processing.gui.Postprocessing").iface = None
    loaded = classFactory(None)
    loaded.initProcessing()
    yield loaded
    QgsProject.instance().clear()
    loaded.unload()
    close_layers()


@pytest.fixture(autouse=True)
def project():
    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture(autouse=True)
def no_slot_raises(monkeypatch):
    """Without a hook of ours, PyQt would abort the process and lose the traceback."""
    failures = []
    monkeypatch.setattr(sys, "excepthook", lambda *failure: failures.append("".join(format_exception(*failure))))
    yield
    assert not failures, failures[0]
