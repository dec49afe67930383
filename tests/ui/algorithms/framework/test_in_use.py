"""Models, selections, file formats, and the inputs that real people have."""

import json
import weakref
from pathlib import Path

import numpy as np
import processing
import pytest
from qgis.core import QgsGeometry, QgsProcessingFeatureSourceDefinition, QgsProcessingModelAlgorithm, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

from messages import said
from projection_lab.core.text import tr
from projection_lab.ui.algorithms.outputs.writer import LEFT_OUT
from projection_lab.ui.resources import RESOURCES
from support import DATA, TEMPORARY, column, combined, layer, logged, output, points, vertices
from tools import countries as every_country
from tools.peer import Peer
from tools.session import countries, run_and_load

ON_A_LAYER = ["smahel", "nadenik", "krovak", "conic", "gausskruger", "unproject", "factors", "transfer", "fitnetwork"]
OVER_AN_AREA = ["tissot", "equideformates", "graticule"]
FOLDERS = [RESOURCES / "models", DATA / "v1"]
LON, LAT = [14.42, 16.61, 18.28, 13.38], [50.08, 49.2, 49.83, 49.75]


def given(source):
    network = points(LON, LAT)
    return {"INPUT": source, "SOURCE_POINTS": network, "TARGET_POINTS": network, "ID_FIELD": "n"}


def run_model(path, **parameters):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(path))
    outputs = {parameter.name(): TEMPORARY for parameter in model.destinationParameterDefinitions()}
    results = processing.run(model, {**parameters, **outputs})
    return {name.split(":")[-1]: results[name] for name in outputs}


@pytest.mark.parametrize("folder", FOLDERS, ids=["shipped", "version 1"])
@pytest.mark.parametrize("family", [1, 2, 6])
@pytest.mark.slow
def test_the_model_that_designs_and_draws(folder, family):
    results = run_model(folder / "design_and_draw.model3", territory=countries("AUT"), family=family, exaggeration=500)
    assert results["projected"].crs() == results["equideformates"].crs() == results["indicatrices"].crs()
    assert results["equideformates"].featureCount() > 3 and results["indicatrices"].featureCount() > 10
    assert results["equideformates"].extent().intersects(results["projected"].extent())


@pytest.mark.parametrize("folder", FOLDERS, ids=["shipped", "version 1"])
def test_the_model_that_adds_the_combined_factor(folder):
    source = points([5e5] * 2, [55e5] * 2, "EPSG:32633", fields="výška m:string", rows=[["355,5"], [None]])
    found = run_model(folder / "combined_scale_factor.model3", points=source, height="výška m", geoid=44.5)["factors"]
    lon, lat = Peer("EPSG:32633").locate(5e5, 55e5)
    expected = np.append(combined("EPSG:32633", lon, lat, 355.5 + 44.5), np.nan)
    assert column(found, "scale_grnd") == pytest.approx(expected, abs=1e-8, nan_ok=True)


@pytest.mark.parametrize("algorithm", [*ON_A_LAYER, "design"])
def test_selected_features_only(algorithm, project):
    source = project.addMapLayer(points([*LON, -70], [*LAT, -30]))
    source.selectByExpression("n < 4")
    selected = output(algorithm, **given(QgsProcessingFeatureSourceDefinition(source.id(), True)))
    whole = output(algorithm, **given(points(LON, LAT)))
    assert np.sort(vertices(selected)) == pytest.approx(np.sort(vertices(whole)), abs=1e-6)


@pytest.mark.parametrize("extension", ["gpkg", "fgb", "geojson", "shp", "csv"])
@pytest.mark.parametrize("algorithm", [*ON_A_LAYER, *OVER_AN_AREA, "design", "compare"])
@pytest.mark.slow
def test_every_format_holds_the_features_and_the_crs_or_there_is_a_warning(algorithm, extension, tmp_path):
    parameters = {**given(points(LON, LAT)), "CRS": "EPSG:5514", "CANDIDATES": "5514", "DESIGNS": False, "FAMILY": 1}
    expected = output(algorithm, **parameters)
    results, log = logged(algorithm, **parameters, OUTPUT=str(tmp_path / f"výstup 1.{extension}"))
    saved = QgsVectorLayer(results["OUTPUT"])
    assert saved.featureCount() == expected.featureCount() > 0
    if expected.isSpatial() and "GeoPackage" not in log.warnings:
        back = (np.sort(vertices(output("unproject", INPUT=result))) for result in (saved, expected))
        assert next(back) == pytest.approx(next(back), abs=1e-8)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "windows-1250"])
def test_a_czech_csv_gives_the_same_as_a_clean_layer(tmp_path, encoding):
    path, (x, y) = tmp_path / "měřené body.csv", Peer("EPSG:5514").place(LON, LAT).round(3)
    rows = (
        f"bod č. {number};{east};{north};{300.5 + number}".replace(".", ",")
        for number, (east, north) in enumerate(zip(x, y))
    )
    path.write_text("\r\n".join(["číslo bodu;Y;X;výška", *rows]), encoding=encoding)
    options = f"delimiter=;&decimalPoint=,&xField=Y&yField=X&crs=EPSG:5514&encoding={encoding.removesuffix('-sig')}"
    typed = QgsVectorLayer(
        f"{QUrl.fromLocalFile(str(path)).toEncoded().data().decode()}?{options}", "body", "delimitedtext"
    )
    found, clean = (
        output("factors", INPUT=typed, HEIGHT="výška"),
        output("factors", INPUT=points(x, y, "EPSG:5514"), HEIGHT="300.5 + n"),
    )
    assert column(found, "scale_grnd").tolist() == column(clean, "scale_grnd").tolist()
    assert column(found, "číslo bodu")[0].startswith("bod č")


@pytest.mark.parametrize("algorithm", ON_A_LAYER)
def test_an_empty_layer_gives_an_empty_layer(algorithm):
    assert output(algorithm, **given(layer([], kind="Polygon"))).featureCount() == 0


@pytest.mark.parametrize("algorithm", ON_A_LAYER)
def test_a_geopackage_with_fid_and_an_algorithm_on_its_own_output(algorithm, tmp_path):
    path = output(
        "native:savefeatures",
        INPUT=points(LON, LAT, fields="fid:integer", rows=[[3], [7], [8], [20]]),
        OUTPUT=str(tmp_path / "0.gpkg"),
    )
    for number in (1, 2):
        path = output(algorithm, **given(path), OUTPUT=str(tmp_path / f"{number}.gpkg"))
    assert column(QgsVectorLayer(path), "fid").tolist() == [3, 7, 8, 20]


@pytest.mark.parametrize("algorithm", [*ON_A_LAYER, "design"])
@pytest.mark.slow
def test_invalid_and_mixed_geometries(algorithm, tmp_path):
    shapes = [
        "Polygon ((14 49, 16 51, 16 49, 14 51, 14 49))",
        "Point (15 50)",
        "LineString (14 50, 14 50)",
        "Polygon ((14 49, 15 49, 14 49))",
        None,
    ]
    geometries = (json.loads(QgsGeometry.fromWkt(wkt).asJson()) if wkt else None for wkt in shapes)
    features = [
        {"type": "Feature", "properties": {"n": n}, "geometry": geometry} for n, geometry in enumerate(geometries)
    ]
    mixed = str(tmp_path / "mixed.geojson")
    Path(mixed).write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    found = QgsVectorLayer(output(algorithm, **given(mixed), OUTPUT=str(tmp_path / "out.gpkg")))
    assert column(found, "n").tolist() == [0, 1, 2, 3, 4]
    assert [not feature.geometry().isEmpty() for feature in found.getFeatures()] == [True, True, True, True, False]


@pytest.mark.parametrize("algorithm", ["conic", "smahel"])
def test_flatgeobuf_loses_nothing_in_silence(algorithm, tmp_path):
    source = layer([*(f"Point ({number * 7 % 19} 50)" for number in range(19)), None])
    results, log = logged(algorithm, INPUT=source, OUTPUT=str(tmp_path / "out.fgb"))
    left_out = said(log.warnings, LEFT_OUT)
    kept = column(QgsVectorLayer(results["OUTPUT"]), "n").tolist()
    assert (kept if algorithm == "conic" else sorted(kept)) == list(
        range(19 if left_out and left_out["count"] == "1" else 20)
    )


@pytest.mark.parametrize("algorithm", [*ON_A_LAYER, "design", "compare"])
def test_a_run_lets_go_of_its_input_at_once(algorithm):
    source = points(LON, LAT)
    gone = weakref.ref(source)
    output(algorithm, **given(source), CANDIDATES="5514", DESIGNS=False)
    del source
    assert gone() is None


@pytest.mark.slow
def test_a_cone_whose_apex_is_a_few_kilometres_away_is_measured_truly():
    assert every_country.check(countries("GIB"), 1)[1] == []


def test_a_fid_that_repeats_is_kept_as_an_ordinary_field(tmp_path):
    source = points(LON, LAT, fields="fid:integer", rows=[[5], [5], [None], [2]])
    saved = QgsVectorLayer(output("krovak", INPUT=source, OUTPUT=str(tmp_path / "out.gpkg")))
    assert column(saved, "fid") == pytest.approx([5, 5, np.nan, 2], nan_ok=True)


def test_a_projected_layer_arrives_named_and_in_the_style_of_its_source(project):
    source = project.addMapLayer(countries("CZE"))
    loaded = run_and_load("krovak", INPUT=source)["OUTPUT"]
    assert loaded.name() == f"CZE ({tr('Křovák projection')})"
    assert loaded.renderer().symbol().color() == source.renderer().symbol().color()


@pytest.mark.parametrize("code", ["KIR", "NZL", "NLD", "SXM", "GRL"])
@pytest.mark.slow
def test_awkward_countries_are_designed_for_without_a_fault(code):
    assert every_country.check(countries(code), 0)[1] == []
