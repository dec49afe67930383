"""Rules for the source that no other tool checks."""

import ast
import enum
import graphlib
import importlib
import re
import sys
from collections import Counter, defaultdict
from functools import cache
from pathlib import PurePosixPath

import pytest

from projection_lab.core.text import PARAMETER_MARK
from tools import ROOT, reference
from tools.translations import plugin_sources, source_strings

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


def files_imported_by(path):
    """The plugin's files that a file imports, also only for annotations or inside a function."""
    for node in ast.walk(SOURCES[path]):
        if isinstance(node, ast.ImportFrom) and node.level:
            module = "/".join([*path.split("/")[: -node.level], *filter(None, (node.module or "").split("."))])
            for alias in node.names:
                options = f"{module}/{alias.name}.py", f"{module}.py", f"{module}/__init__.py"
                yield next(option.lstrip("/") for option in options if option.lstrip("/") in SOURCES)


def test_no_imports_run_in_a_circle():
    graph = {path: set(files_imported_by(path)) - {path} for path in SOURCES}
    assert "core/gis/projector.py" in graph["core/gis/datum_shifts/routes.py"]
    graphlib.TopologicalSorter(graph).prepare()  # raises CycleError, which names the circle


def test_imports_run_one_way_between_folders():
    graph = defaultdict(set)
    for path in SOURCES:
        folder = str(PurePosixPath(path).parent)
        graph[folder] |= {str(PurePosixPath(imported).parent) for imported in files_imported_by(path)} - {folder}
    graphlib.TopologicalSorter(graph).prepare()

    @cache
    def below(folder):
        return {folder}.union(*map(below, graph[folder]))

    assert "core/gis/crs" in graph["core/gis/layers"]
    for lower in ("core/ground", "core/assessment", "core/site", "core/gis/layers", "core/gis/assessment"):
        assert [folder for folder in below(lower) if "design" in folder] == [], lower


def test_a_proj_string_is_parsed_in_one_place():
    users = [path for path, tree in SOURCES.items() if ".toProj()" in ast.unparse(tree)]
    assert users == ["core/gis/crs/proj_string.py"]


def test_only_a_criterion_knows_its_number():
    compared = re.compile(r"criterion(\.number)? (==|!=|in) |\[(\w+\.)*criterion\]")
    pure = {path: ast.unparse(tree).replace("for criterion in", "") for path, tree in SOURCES.items()}
    assert [path for path, code in pure.items() if compared.search(code) and not path.startswith("ui/picture/")] == []


def test_files_share_a_name_only_as_one_thing_at_two_levels():
    folders = defaultdict(set)
    for path in map(PurePosixPath, SOURCES):
        folders[path.name].add(str(path.parent))
    levels = {"core/projections", "core/design/families"}, {"core/gis/drawing", "ui/algorithms/distortion"}
    shared = {name: where for name, where in folders.items() if len(where) > 1 and where not in levels}
    assert list(shared) == ["__init__.py"], f"give each of these files a name of its own: {list(shared)}"


def test_no_two_classes_share_a_name():
    classes = Counter(node.name for tree in SOURCES.values() for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in classes.items() if count > 1 and not name.startswith("_")] == []


def test_no_docstring_opens_with_a_pronoun_or_a_preposition():
    opening = re.compile(
        r"(It|Its|They|Their|That|Those|This|These|And|But|Or|If|As|In|On|At|By|For|From|Of|To|With|Without|Within)\b"
    )
    documented = (ast.Module, ast.ClassDef, ast.FunctionDef)
    nodes = [(path, node) for path, tree in SOURCES.items() for node in ast.walk(tree) if isinstance(node, documented)]
    assert [(path, text) for path, node in nodes if opening.match(text := ast.get_docstring(node) or "")] == []


def test_a_message_names_a_parameter_by_its_label_and_never_by_a_bare_id():
    ids = {parameter.name() for algorithm in reference.algorithms() for parameter in algorithm.parameterDefinitions()}
    marked = {name for text in source_strings() for name in PARAMETER_MARK.findall(text)}
    assert "FAMILY" in marked and marked <= ids
    words = {text: set(re.findall(r"\w+", PARAMETER_MARK.sub("", text))) for text in source_strings()}
    acronyms = {"CRS", "DEM"}
    assert [text for text, used in words.items() if {word for word in used & ids if word.isupper()} - acronyms] == []


def test_the_folders_of_the_tests_mirror_those_of_the_source():
    folders = {path.parent.relative_to(ROOT / "tests").as_posix() for path in (ROOT / "tests").rglob("test_*.py")}
    assert {folder for folder in folders if not (ROOT / folder / "__init__.py").exists()} == {"desktop", "release"}


def test_the_manual_lists_every_folder_after_those_that_it_imports():
    rows = re.findall(r"^\| (`(?:core|ui).*?) \|", (ROOT / "docs" / "architecture.md").read_text("utf-8"), re.MULTILINE)
    listed = re.findall("`(.*?)`", " ".join(rows))
    assert set(listed) == {str(PurePosixPath(path).parent) for path in SOURCES} - {"."}
    for path in (path for path in SOURCES if "/" in path):
        own, *imported = (listed.index(str(PurePosixPath(file).parent)) for file in (path, *files_imported_by(path)))
        assert [listed[place] for place in imported if place > own] == [], path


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
