"""The options of the suite. QGIS is started only if a test needs it, and otherwise cannot even be imported."""

import sys
from pathlib import Path

import pytest

import tools  # noqa: F401 - makes the checkout importable as projection_lab
from messages import scrambled
from projection_lab.core.text import set_translator

CORE = Path(__file__).resolve().parent / "core"
DESKTOP = CORE.with_name("desktop")


def is_numerical(path):
    """True for a file or a folder of the numerical core's tests."""
    return CORE in path.parents and CORE / "gis" not in (path, *path.parents)


def pytest_addoption(parser):
    parser.addoption("--core", action="store_true", help="test only the numerical core, without QGIS")
    parser.addoption("--gdal-exceptions", action="store_true", help="turn them on, as Processing does from QGIS 3.38")
    parser.addoption("--scrambled", action="store_true", help="show every message in a nonsense language")


def pytest_configure(config):
    set_translator(scrambled if config.getoption("--scrambled") else str)
    paths = (Path(argument.partition("::")[0]).resolve() for argument in config.args)
    if config.getoption("--core") or all(map(is_numerical, paths)):
        sys.modules["qgis"] = sys.modules["osgeo"] = None
    else:
        config.pluginmanager.import_plugin("pytest_qgis.plugin")
        config.pluginmanager.import_plugin("qgis_fixtures")


def pytest_ignore_collect(collection_path, config):
    path = collection_path.resolve()
    return True if config.getoption("--core") and path not in (CORE, CORE.parent) and not is_numerical(path) else None


def pytest_runtest_setup(item):
    if item.config.getoption("--scrambled"):
        if item.get_closest_marker("english"):
            pytest.skip("it checks the English itself")
        # The real desktop is another process, whose messages are not scrambled.
        set_translator(str if DESKTOP in Path(item.fspath).resolve().parents else scrambled)
