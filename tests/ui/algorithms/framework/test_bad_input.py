import pytest
from qgis.core import QgsApplication, QgsProcessingContext

from support import CZECHOSLOVAKIA, WORLD, Log, box, column, logged, output, points, prague, refusal
from tools.session import countries, run

REFUSED = [
    ("smahel", {"LAT_0": 95}, ["LAT_0", "95", "-90° to 90°"]),
    ("smahel", {"LON_0": "15°61'"}, ["LON_0", "15°61'", "less than 60"]),
    ("smahel", {"SCALE": 0}, ["SCALE", "“0”", "greater than 0"]),
    ("smahel", {"SCALE": "much"}, ["SCALE", "much", "number"]),
    ("smahel", {"FALSE_EASTING": float("nan")}, ["FALSE_EASTING", "nan", "number"]),
    ("smahel", {"GEO_CRS": "EPSG:4978"}, ["GEO_CRS", "4978", "geocentric"]),
    ("smahel", {"GEO_CRS": "EPSG:5514"}, ["GEO_CRS", "5514", "EPSG:4156"]),
    ("krovak", {"PARALLEL": 90}, ["PARALLEL", "90", "89.99"]),
    ("krovak", {"AXES": 2}, ["AXES", "2", "0 to 1"]),
    ("conic", {"LAT_1": -30, "LAT_2": 30}, ["LAT_1", "-30, 30", "symmetric about the equator"]),
    ("conic", {"RULE": 0, "LAT_1": 0}, ["LAT_1", "off the equator"]),
    ("conic", {"RADIUS": -1}, ["RADIUS", "-1", "greater than 0"]),
    ("gausskruger", {"TERMS": 4}, ["TERMS", "4", "0 to 3"]),
    ("factors", {"HEIGHT": "altitude"}, ["HEIGHT", "altitude", "fields n"]),
    ("factors", {"HEIGHT": -7e6}, ["HEIGHT", "-7000000", "metres"]),
    ("tissot", {"EXTENT": WORLD, "SPACING": 0.025}, ["SPACING", "0.025", "100,000", "would work"]),
    ("tissot", {"SPACING": 0}, ["SPACING", "greater than 0"]),
    ("tissot", {"RADIUS": 0}, ["RADIUS", "greater than 0"]),
    ("tissot", {"EXAGGERATION": -2}, ["EXAGGERATION", "greater than 0"]),
    ("tissot", {"SHAPE": 1, "RADIUS": 3e7}, ["RADIUS", "at most"]),
    ("tissot", {"CRS": "EPSG:4978"}, ["CRS", "geocentric"]),
    ("tissot", {"CRS": None}, ["CRS"]),
    ("tissot", {"EXTENT": "-9e5,-4e5,-12e5,-9e5 [EPSG:4326]"}, ["EXTENT", "off the map"]),
    ("tissot", {"EXTENT": "1,2,3,4 [EPSG:999999]"}, ["EXTENT", "999999", "not known"]),
    ("tissot", {"EXTENT": "14,14,49,50 [EPSG:4326]"}, ["EXTENT", "width"]),
    ("graticule", {"SPACING": 1e-5}, ["SPACING", "would work"]),
    ("equideformates", {"MEASURE": 5, "UNIT": 4}, ["UNIT", "cm/km", "omega", "Degrees"]),
    ("equideformates", {"UNIT": 7}, ["UNIT", "scale_par", "ppm"]),
    ("equideformates", {"MEASURE": 9}, ["MEASURE", "0 to 8"]),
    ("equideformates", {"INTERVAL": 1e-9}, ["INTERVAL", "1000", "would work"]),
    ("equideformates", {"INTERVAL": 0}, ["INTERVAL", "greater than 0"]),
    ("equideformates", {"LEVELS": "1; two"}, ["LEVELS", "1; two", "semicolons"]),
    ("raster", {"WIDTH": 1_000_000}, ["WIDTH", "400,000,000", "would work"]),
    ("raster", {"WIDTH": 0}, ["WIDTH", "at least 1"]),
    ("raster", {"MEASURES": [9]}, ["MEASURES", "0 to 8"]),
    ("transfer", {"SEMI_MAJOR": 6378000}, ["INV_FLATTENING", "both"]),
    ("transfer", {"SEMI_MAJOR": 6378000, "INV_FLATTENING": 0.0033}, ["INV_FLATTENING", "297"]),
    ("design", {"FAMILY": 99}, ["FAMILY", "0 to 9"]),
    ("design", {"HEIGHT": "high"}, ["HEIGHT", "high"]),
]
OVER_AN_AREA = ("tissot", "equideformates", "raster", "graticule")


def usual(algorithm):
    return {"CRS": "EPSG:5514"} if algorithm in OVER_AN_AREA else {"INPUT": prague()}


@pytest.mark.parametrize(
    ("algorithm", "parameters", "words"), REFUSED, ids=[f"{name} {given}" for name, given, _ in REFUSED]
)
def test_a_bad_parameter_is_named_before_anything_is_written(algorithm, parameters, words, tmp_path):
    path = tmp_path / ("out.tif" if algorithm == "raster" else "out.gpkg")
    message = refusal(algorithm, **{**usual(algorithm), **parameters}, OUTPUT=str(path))
    assert [word for word in words if word not in message] == []
    assert not path.exists()


@pytest.mark.parametrize("algorithm", ["smahel", "unproject", "factors", "transfer", "design", "compare"])
def test_an_input_with_no_crs_or_a_geocentric_one(algorithm):
    assert "no CRS" in refusal(algorithm, INPUT=points(14, 50, ""))
    assert "geocentric" in refusal(algorithm, INPUT=points(4e6, 1e6, "EPSG:4978"))


def test_the_value_that_a_refusal_suggests_does_work():
    message = refusal("equideformates", CRS="EPSG:5514", UNIT=4, INTERVAL=0.001)
    assert output("equideformates", CRS="EPSG:5514", UNIT=4, INTERVAL=message.split()[-3]).featureCount() > 5


def test_metres_that_claim_to_be_degrees_get_no_values():
    assert str(column(output("factors", INPUT=points(743_000, 50)), "scale_par")) == "[nan]"


@pytest.mark.parametrize("algorithm", ["smahel", "factors", "transfer", "design", "compare", *OVER_AN_AREA])
def test_progress_is_reported_and_cancel_stops_the_work(algorithm):
    log, seen = Log(), []
    log.progressChanged.connect(lambda percent: (seen.append(percent), log.cancel()))
    given = (
        {"CRS": "EPSG:5514", "EXTENT": CZECHOSLOVAKIA, "SPACING": 0.05}
        if algorithm in OVER_AN_AREA
        else {"INPUT": countries()}
    )
    given = {"INPUT": box(12, 48, 19, 51)} if algorithm in ("design", "compare") else given
    given = {"INPUT": points(range(5000), [0] * 5000, "EPSG:3857")} if algorithm == "factors" else given
    assert run(algorithm, log, **given) == {}
    assert seen and "Cancelled" in log.warnings


@pytest.mark.parametrize("algorithm", ["smahel", "tissot", "raster"])
def test_a_destination_that_cannot_be_written(algorithm, tmp_path):
    (tmp_path / "file").touch()
    name = "out.tif" if algorithm == "raster" else "out.gpkg"
    assert "cannot be written" in refusal(algorithm, **usual(algorithm), OUTPUT=str(tmp_path / "file" / name))


@pytest.mark.parametrize("extension", ["gpkg", "shp"])
def test_the_input_is_never_overwritten(extension, tmp_path):
    path = output("native:savefeatures", INPUT=prague(), OUTPUT=str(tmp_path / f"in.{extension}"))
    assert "overwrite the input" in refusal("smahel", INPUT=path, OUTPUT=path)
    assert output("factors", INPUT=path).featureCount() == 1


def test_another_table_of_the_inputs_geopackage_may_be_written(tmp_path):
    path = tmp_path / "in.gpkg"
    output("native:savefeatures", INPUT=prague(), OUTPUT=str(path), LAYER_NAME="old")
    results, _ = logged("krovak", INPUT=f"{path}|layername=old", OUTPUT=f"ogr:dbname='{path}' table=\"new\" (geom)")
    assert [output("factors", INPUT=each).featureCount() for each in (f"{path}|layername=old", results["OUTPUT"])] == [
        1,
        1,
    ]


def test_the_dialogs_check_takes_a_decimal_comma():
    algorithm = QgsApplication.processingRegistry().algorithmById("projlab:smahel")
    given = {"INPUT": prague(), "SCALE": "0,9999", "OUTPUT": "memory:"}
    assert algorithm.checkParameterValues(given, QgsProcessingContext())[0]


def test_a_layer_that_is_named_after_a_crs_does_not_stand_in_for_it(project):
    project.addMapLayer(points(5e5, 55e5, "EPSG:32633")).setName("EPSG:5514")
    written = output("factors", INPUT=points(14.42, 50.08, "EPSG:4156"), CRS="EPSG:5514")
    assert column(written, "scale_par") == pytest.approx([0.9999034228], abs=1e-9)
