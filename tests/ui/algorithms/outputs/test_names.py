"""The names of loaded layers, and outputs as the batch dialog gives them."""

import pytest
from qgis.core import QgsProcessingOutputLayerDefinition

from projection_lab.core.text import tr
from support import TEMPORARY, prague
from tools.session import run, run_and_load


def test_a_name_tells_what_was_chosen_and_a_repeat_is_numbered():
    title = tr("Křovák projection")
    rows = [{"SCALE": 0.9996, "LAT_0": "49°30′N"}, {}, {}, {"SCALE": 0.9999}]
    assert [run_and_load("krovak", INPUT=prague(), **row)["OUTPUT"].name() for row in rows] == [
        f"sample ({title}, 0.9996)",
        f"sample ({title})",
        f"sample ({title}) (2)",
        f"sample ({title}) (3)",
    ]


def test_a_name_that_the_user_gave_is_kept(project):
    for _ in range(2):
        destination = QgsProcessingOutputLayerDefinition(TEMPORARY, project)
        destination.destinationName = "Mine"
        assert run_and_load("krovak", INPUT=prague(), OUTPUT=destination)["OUTPUT"].name() == "Mine"


@pytest.mark.parametrize(("algorithm", "name"), [("design", "OUTPUT"), ("tissot", "AXES"), ("equideformates", "BANDS")])
def test_an_optional_output_may_be_an_empty_definition(algorithm, name):
    assert name not in run(algorithm, INPUT=prague(), CRS="EPSG:5514", **{name: QgsProcessingOutputLayerDefinition("")})
