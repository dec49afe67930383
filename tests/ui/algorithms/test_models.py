"""The example models, as algorithms of the provider."""

import numpy as np
import processing
import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsVectorLayer,
    QgsWkbTypes,
)

from messages import names, said
from projection_lab.core.errors import ParameterError
from projection_lab.core.gis.ground.height_source import ASSUMED_METRES
from projection_lab.core.text import tr
from projection_lab.ui.algorithms.heights.height_log import ABOVE_OWN_ELLIPSOID
from projection_lab.ui.resources import RESOURCES
from support import DATA, TEMPORARY, column, combined, logged, output, points, refusal, would_overwrite
from tools.session import countries, run, run_and_load

DRAWN = dict.fromkeys(("design:projected", "lines:equideformates", "tissot:indicatrices"), TEMPORARY)
FACTORS = {"factors:factors": TEMPORARY}


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(f"projlab:{name}")


def from_file(path):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(path))
    return model


def ids(definitions):
    return [parameter.name() for parameter in definitions]


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("design_and_draw", ["territory", "family", "exaggeration"]),
        ("combined_scale_factor", ["points", "height", "geoid", "crs"]),
    ],
)
def test_a_model_has_help_its_inputs_in_order_and_the_names_of_version_1(name, inputs):
    offered, old = algorithm(name), from_file(DATA / "v1" / f"{name}.model3")
    assert ids(offered.parameterDefinitions()) == inputs + ids(old.destinationParameterDefinitions())
    assert set(ids(old.parameterDefinitions())) <= set(ids(offered.parameterDefinitions()))
    assert [parameter.parameterName() for parameter in offered.model().orderedParameters()] == inputs
    assert offered.explanation[0] in offered.model().shortHelpString() and len(offered.shortHelpString()) > 200
    assert offered.shortDescription() == tr(offered.explanation[0])


def test_every_model_file_is_offered_and_knows_every_family():
    assert all(algorithm(path.stem) for path in (RESOURCES / "models").iterdir())
    families = algorithm("design").parameterDefinition("FAMILY").options()
    assert algorithm("design_and_draw").parameterDefinition("family").options() == families


@pytest.mark.parametrize("path", [None, RESOURCES / "models", DATA / "v1"], ids=["toolbox", "file", "version 1"])
def test_the_territory_hides_nothing(path, project):
    model = from_file(path / "design_and_draw.model3") if path else "projlab:design_and_draw"
    processing.runAndLoadResults(model, {"territory": countries("CZE"), "family": 1, "exaggeration": 500, **DRAWN})
    layers = project.mapLayers().values()
    (territory,) = (loaded for loaded in layers if "ISO_A3" in loaded.fields().names())
    (lines,) = (loaded for loaded in layers if loaded.geometryType() == QgsWkbTypes.GeometryType.LineGeometry)
    assert len(layers) == 3 and lines.labelsEnabled() and territory.renderer().symbol().color().alpha() == 0


def test_a_design_on_its_own_keeps_the_style_of_its_input(project):
    source = project.addMapLayer(countries("CZE"))
    loaded = run_and_load("design", INPUT=source, FAMILY=1)["OUTPUT"]
    assert loaded.renderer().symbol().color() == source.renderer().symbol().color()


@pytest.mark.parametrize(("given", "height"), [({}, 355.5), ({"geoid": "44,5"}, 400), ({"geoid": -55.5}, 300)])
def test_the_combined_factor_of_gnss_points(given, height):
    source = points([14.42] * 2, [50.08] * 2, fields="výška m:string", rows=[["355,5"], [None]])
    results = run("combined_scale_factor", points=source, height="výška m", crs="EPSG:32633", **given, **FACTORS)
    expected = combined("EPSG:32633", 14.42, 50.08, height)
    assert column(results["factors:factors"], "scale_grnd") == pytest.approx(
        np.append(expected, np.nan), abs=1e-8, nan_ok=True
    )


def test_selected_features_only(project):
    source = project.addMapLayer(countries("CZE", "CHL"))
    source.selectByExpression("ISO_A3 = 'CZE'")
    results = run("design_and_draw", territory=QgsProcessingFeatureSourceDefinition(source.id(), True), **DRAWN)
    assert set(results) == set(DRAWN) and column(results["design:projected"], "ISO_A3").tolist() == ["CZE"]


def test_a_refusal_gives_its_reason():
    family = said(refusal("design_and_draw", territory=countries("CZE"), family=99, **DRAWN), ParameterError)
    geoid = refusal("combined_scale_factor", points=points(15, 50), height="n", geoid="x", **FACTORS)
    assert names(family["name"], "family") and names(said(geoid, ParameterError)["name"], "geoid")
    reason = refusal("design", INPUT=countries("ATA"), FAMILY=1)
    assert reason in refusal("design_and_draw", territory=countries("ATA"), family=1, **DRAWN)


def test_no_step_overwrites_the_input_of_another(tmp_path):
    path = output("native:savefeatures", INPUT=countries("CZE"), OUTPUT=str(tmp_path / "land.gpkg"))
    message = refusal("design_and_draw", territory=path, **{**DRAWN, "lines:equideformates": path})
    assert would_overwrite(message, "territory") and column(QgsVectorLayer(path), "ISO_A3").tolist() == ["CZE"]


def test_cancel_stops_it():
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(feedback.cancel)
    assert "lines:equideformates" not in run("design_and_draw", feedback, territory=countries("CZE"), **DRAWN)


def test_a_model_gives_no_advice_about_a_parameter_that_it_lacks():
    source = points([-105], [39], "EPSG:4269")
    _, own = logged("factors", INPUT=source, CRS="EPSG:2232", HEIGHT="n + 1600")
    _, log = logged("combined_scale_factor", points=source, height="n", geoid=-17, crs="EPSG:2232", **FACTORS)
    assert names(own.notes, "HEIGHT_KIND") and names(own.warnings, "HEIGHT_UNIT")
    assert said(log.notes, ABOVE_OWN_ELLIPSOID)["unit"] == said(own.notes, ABOVE_OWN_ELLIPSOID)["unit"]
    assert tr(ASSUMED_METRES).format(crs=said(own.warnings, ASSUMED_METRES)["crs"]) in log.warnings.splitlines()
    assert "HEIGHT_" not in log.notes + log.warnings
