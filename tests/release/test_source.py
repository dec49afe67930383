"""Rules for the source that no other tool checks."""

import ast
import enum
import graphlib
import importlib
import re
import subprocess
import sys

import pytest

from tools import ROOT
from tools.translations import plugin_sources

SOURCES = {path.relative_to(ROOT).as_posix(): ast.parse(path.read_text(encoding="utf-8")) for path in plugin_sources()}
GONE_FROM_QT6 = (
    r"\.exec_\(|QRegExp\b|QDesktopWidget|QVariant\.|(?<!legend_style)\.setMargin\(|fontMetrics\(\)\.width|resources_rc"
)


def imports(path):
    """Each import of a file, as a dotted name. The plugin's own start with a dot."""
    for node in ast.walk(SOURCES[path]):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = path.split("/")[: -node.level] if node.level else []
            yield ("." if node.level else "") + ".".join([*package, node.module or ""])


@pytest.mark.parametrize("path", SOURCES)
def test_imports_run_one_way_and_need_only_what_qgis_ships(path):
    is_mathematics = path.startswith("core/") and not path.startswith("core/gis/")
    allowed = {"", "numpy", *sys.stdlib_module_names, *(() if is_mathematics else ("qgis", "osgeo"))}
    allowed |= {"processing"} if path in ("ui/algorithms/model_action.py", "ui/dock/site_grid.py") else set()
    barred = (
        (".core.gis", ".ui")
        if is_mathematics
        else (".ui", "qgis.gui", "qgis.PyQt.QtWidgets")
        if path.startswith("core/")
        else ()
    )
    assert [name for name in imports(path) if name.split(".")[0] not in allowed or name.startswith(barred)] == []


def test_no_imports_run_in_a_circle():
    """Those that are only for annotations, or inside a function, count too."""
    modules = {path: "." + path.removesuffix(".py").replace("/", ".").removesuffix(".__init__") for path in SOURCES}
    graph = {
        module: {name.rstrip(".") for name in imports(path)} & set(modules.values()) for path, module in modules.items()
    }
    assert ".core.gis.drawing.tissot" in graph[".core.gis.drawing.circles"]
    graphlib.TopologicalSorter(graph).prepare()  # raises CycleError, which names the circle


def test_the_mathematics_runs_where_qgis_cannot_be_imported():
    code = "import sys; sys.modules['qgis'] = sys.modules['osgeo'] = None\n"
    code += "import tools, projection_lab.core.design.designer"
    subprocess.run([sys.executable, "-c", code], check=True, cwd=ROOT / "scripts")


def unscoped_enums(tree):
    """Such as Qt.AlignTop, which Qt 6 knows only as Qt.AlignmentFlag.AlignTop."""
    classes = {
        alias.name: getattr(importlib.import_module(node.module), alias.name, None)
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom) and not node.level and (node.module or "").startswith("qgis")
        for alias in node.names
    }
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name) and node.value.id in classes:
            value = getattr(classes[node.value.id], node.attr, None)
            if isinstance(value, (int, enum.Enum)) and type(value) is not int:
                yield f"{node.value.id}.{node.attr}"


def test_the_check_for_unscoped_enums_finds_one():
    assert list(
        unscoped_enums(ast.parse("from qgis.PyQt.QtCore import Qt\nQt.AlignTop, Qt.AlignmentFlag.AlignTop"))
    ) == ["Qt.AlignTop"]


@pytest.mark.parametrize("path", SOURCES)
def test_the_rules_for_qt6(path):
    assert list(unscoped_enums(SOURCES[path])) == []
    if path != "core/gis/compat/qgis_versions.py":  # which chooses by the version
        assert re.findall(GONE_FROM_QT6, ast.unparse(SOURCES[path])) == []


@pytest.mark.parametrize("path", SOURCES)
def test_no_crs_is_read_on_a_thread_that_may_end_and_no_cache_is_cleared(path):
    found = re.findall(
        r"QgsCoordinateReferenceSystem(?:\([^)]|\.from)|\.createFrom|invalidateCache", ast.unparse(SOURCES[path])
    )
    assert found == [] or (path.endswith("/lifetime.py") and "invalidateCache" not in found)
