"""An algorithm is added by writing its class and listing it in the provider."""

import importlib

import pytest
from qgis.core import QgsApplication, QgsProcessingOutputNumber

from messages import names
from projection_lab.core.numbers import parse_positive
from projection_lab.ui.algorithms import provider
from projection_lab.ui.algorithms.framework.algorithm import LabAlgorithm
from support import refusal
from tools import ROOT
from tools.session import run


class DoublingAlgorithm(LabAlgorithm):
    """The least that an algorithm must define."""

    algorithm_id, title, group_id, page = "doubling", "Doubling", "distortion", "distortion"
    explanation = ("Doubles a length.",)

    def declare(self):
        self.add_number("LENGTH", "Length (m)", "", 1.0)
        self.addOutput(QgsProcessingOutputNumber("DOUBLE", "Double"))

    def perform(self, job):
        return {"DOUBLE": 2 * job.optional("LENGTH", parse_positive)}


@pytest.fixture
def with_doubling(monkeypatch):
    loaded = QgsApplication.processingRegistry().providerById("projlab")
    with monkeypatch.context() as patch:
        patch.setattr(provider, "ALGORITHMS", (*provider.ALGORITHMS, DoublingAlgorithm))
        loaded.refreshAlgorithms()
        yield
    loaded.refreshAlgorithms()


@pytest.mark.usefixtures("with_doubling")
def test_a_class_that_is_listed_runs_and_refuses_like_the_others():
    assert run("doubling", LENGTH="2,5")["DOUBLE"] == 5
    message = refusal("doubling", LENGTH=-1)
    assert names(message, "LENGTH") and "“Length”" in message


def test_no_algorithm_is_left_off_the_list():
    paths = (path.relative_to(ROOT).with_suffix("") for path in (ROOT / "ui" / "algorithms").rglob("[a-z]*.py"))
    modules = (importlib.import_module(".".join(["projection_lab", *path.parts])) for path in paths)
    classes = {value for module in modules for value in vars(module).values() if isinstance(value, type)}
    defined = {kind for kind in classes if issubclass(kind, LabAlgorithm) and hasattr(kind, "algorithm_id")}
    assert defined == set(provider.ALGORITHMS)
