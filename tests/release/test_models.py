"""The model designer calls a model invalid if it lacks a parameter that is not flagged optional, default or not."""

import re

import pytest
from qgis.core import QgsApplication, QgsProcessingModelAlgorithm, QgsProcessingParameterDefinition

from support import DATA, cases
from tools import ROOT

RECORDED = cases("interface")["algorithms"]
#: The parameters of version 1, by their flag. Unlike the recorded interface, this never grows.
FLAGS = cases("flags")
#: What version 1 itself found missing from its models. They run nevertheless, with the defaults.
MISSING = {"combined_scale_factor.model3": set(), "design_and_draw.model3": {"CRITERION", "MEASURE", "UNIT", "SHAPE"}}


def loaded(path):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(path))
    return model


@pytest.mark.parametrize("path", sorted((ROOT / "resources" / "models").glob("*.model3")), ids=lambda path: path.stem)
def test_a_shipped_model_is_valid(path):
    assert loaded(path).validate() == (True, [])


@pytest.mark.parametrize("path", sorted((DATA / "v1").glob("*.model3")), ids=lambda path: path.stem)
def test_a_model_of_version_1_gains_no_complaint(path):
    _, complaints = loaded(path).validate()
    named = [re.sub(r".*Parameter <i>(\w+)</i> is mandatory", r"\1", complaint) for complaint in complaints]
    assert set(named) <= MISSING[path.name] and len(named) == len(set(named))


@pytest.mark.parametrize("name", FLAGS)
def test_no_model_made_with_version_1_can_gain_a_complaint(name):
    definitions = QgsApplication.processingRegistry().algorithmById(f"projlab:{name}").parameterDefinitions()
    optional = QgsProcessingParameterDefinition.Flag.FlagOptional
    mandatory = {parameter.name() for parameter in definitions if not parameter.flags() & optional}
    assert not mandatory & set(FLAGS[name]["optional"]), "a parameter has lost its flag"
    assert mandatory <= set(RECORDED[name]["parameters"]) & set(FLAGS[name]["mandatory"]), (
        "a new parameter must be flagged optional"
    )


@pytest.mark.parametrize("path", sorted((DATA / "v1.1").glob("*.model3")), ids=lambda path: path.stem)
def test_a_model_of_version_1_1_stays_valid(path):
    assert loaded(path).validate() == (True, [])
