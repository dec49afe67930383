"""A run gives the same result if its layers are removed, or the project closed, at any time after it has started."""

import numpy as np
import pytest
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
)
from qgis.PyQt.QtCore import QEventLoop, QUrl

from messages import said
from projection_lab.ui.algorithms.job.inputs import Inputs
from support import TEMPORARY, Log, box, column, output, points, vertices
from tools.terrain import ETOPO5

LON, LAT = [14.42, 16.61, 18.28, 13.38, 15.1], [50.08, 49.2, 49.83, 49.75, 50.7]


def run_with(between, name, project, **parameters):
    """`between` is called after the algorithm has been prepared, which is when a dialog lets the user go on."""
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"projlab:{name}")
    context, log, parameters = QgsProcessingContext(), Log(), {"OUTPUT": TEMPORARY, **parameters}
    context.setProject(project)
    assert algorithm.prepare(parameters, context, log)
    between()
    try:
        results = algorithm.runPrepared(parameters, context, log)
    finally:
        algorithm.postProcess(context, log)
    made = QgsProcessingUtils.mapLayerFromString(results["OUTPUT"], context)
    return [(feature.attributes(), feature.geometry().asWkt()) for feature in made.getFeatures()]


def in_file(ending):
    def make(folder, _project):
        return QgsVectorLayer(output("native:savefeatures", INPUT=points(LON, LAT), OUTPUT=f"{folder}/in.{ending}"))

    return make


def as_text(folder, _project):
    (folder / "in.csv").write_text("n,x,y\n" + "".join(f"{n},{x},{y}\n" for n, (x, y) in enumerate(zip(LON, LAT))))
    url = QUrl.fromLocalFile(str(folder / "in.csv")).toString()
    return QgsVectorLayer(f"{url}?xField=x&yField=y&crs=EPSG:4326", "in", "delimitedtext")


def as_query(_folder, project):
    project.addMapLayer(points(LON, LAT))
    return QgsVectorLayer("?query=SELECT%20*%20FROM%20sample", "query", "virtual")


@pytest.mark.parametrize(
    "make",
    [lambda *_: points(LON, LAT), in_file("gpkg"), in_file("shp"), as_text, as_query],
    ids=["memory", "GeoPackage", "Shapefile", "text", "query"],
)
@pytest.mark.parametrize("selected", [False, True], ids=["all", "selected"])
def test_design_reads_any_kind_of_layer_again_after_the_project_is_closed(make, selected, tmp_path, project):
    source = project.addMapLayer(make(tmp_path, project))
    source.selectByExpression("n < 4")
    given = {"INPUT": QgsProcessingFeatureSourceDefinition(source.id(), selected), "FAMILY": 1, "REPORT": None}
    expected = run_with(lambda: None, "design", project, **given)
    assert run_with(project.clear, "design", project, **given) == expected and len(expected) == 5 - selected


CASES = {
    "smahel": {"INPUT": "marks"},
    "krovak": {"INPUT": "marks", "GEO_CRS": "marks"},
    "unproject": {"INPUT": "local"},
    "factors": {"INPUT": "marks", "CRS": "local", "HEIGHT": "100 * n"},
    "reduce": {"INPUT": "area", "CRS": "EPSG:5514", "DEM": "dem"},
    "tissot": {"CRS": "EPSG:5514", "POINTS": "marks"},
    "equideformates": {"CRS": "EPSG:5514", "EXTENT": "area", "MEASURE": 8, "DEM": "dem"},
    "transfer": {"INPUT": "marks"},
    "fitnetwork": {"INPUT": "area", "SOURCE_POINTS": "marks", "TARGET_POINTS": "local", "ID_FIELD": "n"},
    "compare": {"INPUT": "area", "PLACES": "marks", "CANDIDATES": "5514 32633", "DESIGNS": False, "REPORT": None},
    "calibrate": {"INPUT": "local", "LOCAL_POINTS": "local", "CONTROL_POINTS": "marks", "ID_FIELD": "n"},
}


@pytest.mark.parametrize("name", CASES)
def test_every_kind_of_parameter_outlives_the_project(name, project):
    layers = {"marks": points(LON, LAT), "area": box(14, 49, 16, 50), "dem": QgsRasterLayer(str(ETOPO5))}
    layers["local"] = output("native:reprojectlayer", INPUT=layers["marks"], TARGET_CRS="EPSG:32633")
    project.addMapLayers(list(layers.values()))
    given = {key: layers[value].id() if value in layers else value for key, value in CASES[name].items()}
    expected = run_with(lambda: None, name, project, **given)
    assert run_with(project.clear, name, project, **given) == expected != []


def test_a_joined_layer_that_goes_is_an_error_and_not_a_column_of_nulls(project):
    joined, source = project.addMapLayers([points(LON, LAT), points(LON, LAT)])
    join = QgsVectorLayerJoinInfo()
    join.setJoinLayer(joined)
    join.setJoinFieldName("n")
    join.setTargetFieldName("n")
    source.addJoin(join)
    with pytest.raises(QgsProcessingException) as refused:
        run_with(lambda: project.removeMapLayer(joined), "factors", project, INPUT=source.id())
    assert said(refused.value, Inputs.check_still_there)["layer"] == "sample"


@pytest.mark.skipif(Qgis.QGIS_VERSION_INT < 33200, reason="Processing has no filter of its own")
def test_a_selection_a_filter_and_a_limit_all_count(project):
    source = project.addMapLayer(points(LON, LAT))
    source.selectByExpression("n > 0")
    given = QgsProcessingFeatureSourceDefinition(source.id(), True, 2, filterExpression="n <> 2")
    assert column(output("factors", INPUT=given), "n").tolist() == [1, 3]


def test_a_task_outlives_the_project(project):
    lon, lat = np.random.default_rng(1).uniform([13, 48], [19, 51], (5000, 2)).T
    given = {"INPUT": project.addMapLayer(points(lon, lat)).id(), "FAMILY": 1, "OUTPUT": TEMPORARY}
    context, log, loop, results = QgsProcessingContext(), Log(), QEventLoop(), {}
    context.setProject(project)
    design = QgsApplication.processingRegistry().algorithmById("projlab:design")
    task = QgsProcessingAlgRunnerTask(design, given, context, log)
    task.begun.connect(project.clear)
    task.executed.connect(lambda _succeeded, found: (results.update(found), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert not project.mapLayers() and vertices(context.getMapLayer(results["OUTPUT"])).shape == (2, 5000)
