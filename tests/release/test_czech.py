import ast
import re
import string

import pytest
from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QLocale

from projection_lab.core.text import PARAMETER_MARK, tr
from projection_lab.ui.algorithms.distortion.equideformates import EquideformatesAlgorithm
from projection_lab.ui.translation import Translation
from support import column, logged, output, prague, refusal
from tools.translations import plugin_sources, source_strings, translated

# Calls whose text a user reads.
SHOWN = {
    "LabError",
    "ParameterError",
    "Unsuitable",
    "log",
    "warn",
    "QLabel",
    "QPushButton",
    "QCheckBox",
    "QAction",
    "setText",
    "setToolTip",
    "addRow",
    "button",
    "fold",
    "add_layer",
    "add_text",
    "add_number",
    "add_choice",
    "add_sink",
    "add_crs",
}


@pytest.fixture
def czech():
    settings, locale = QgsSettings(), QLocale()
    settings.setValue("locale/overrideFlag", True)
    settings.setValue("locale/userLocale", "cs_CZ")
    QLocale.setDefault(QLocale("cs_CZ"))
    translation = Translation()
    yield
    translation.remove()
    QLocale.setDefault(locale)
    settings.remove("locale")


def test_every_string_is_translated_and_compiled_with_its_placeholders(czech):
    def names(text):
        placeholders = [name for _, name, _, _ in string.Formatter().parse(text) if name]
        return sorted(placeholders), sorted(PARAMETER_MARK.findall(text))

    def shown(text):
        return PARAMETER_MARK.sub(r"\1", text)

    catalogue = translated()
    assert list(catalogue) == source_strings(), "run scripts/generate"
    assert [
        text
        for text, czech in catalogue.items()
        if not czech or tr(text) != shown(czech) or names(text) != names(czech)
    ] == []


def test_no_words_reach_the_user_without_tr():
    calls = (
        node
        for path in plugin_sources()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
    )
    arguments = (
        argument
        for call in calls
        if getattr(call.func, "id", getattr(call.func, "attr", "")) in SHOWN
        for argument in call.args
    )
    texts = (
        part.value
        for argument in arguments
        for part in getattr(argument, "values", [argument])
        if isinstance(part, ast.Constant)
    )
    assert [text for text in texts if text and re.search(r"[A-Za-z]+ [a-z]{2}|^[A-Z][a-z]+$", str(text))] == []


def test_in_czech_the_words_change_and_the_numbers_do_not(czech):
    assert QgsApplication.locale() == "cs_CZ" and EquideformatesAlgorithm().displayName() == "Ekvideformáty"
    assert "(LAT_0) nemůže být „95“" in refusal("smahel", INPUT=prague(), LAT_0=95)
    results, log = logged("smahel", INPUT=prague(), SCALE="0,9999")
    assert "převzato z vrstvy" in log.notes
    assert column(output("factors", INPUT=results["OUTPUT"]), "scale_par") == pytest.approx(0.9999, abs=1e-9)
