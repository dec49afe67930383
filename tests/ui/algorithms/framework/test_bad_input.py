"""A bad parameter is refused by name, with its value and what is allowed, before anything is written."""

import re

import pytest
from qgis.core import QgsApplication, QgsProcessingContext

from messages import names, said
from projection_lab.core.errors import ParameterError, Unwritable
from projection_lab.core.gis.crs.structure import GEOCENTRIC
from projection_lab.core.numbers import parse_number, parse_numbers, parse_positive
from projection_lab.core.projections.conic import ON_THE_EQUATOR, SYMMETRIC_PARALLELS
from projection_lab.ui.algorithms.framework.running import CANCELLED
from projection_lab.ui.algorithms.job.extent_parameter import EMPTY_EXTENT, UNKNOWN_CRS_IN_BRACKETS
from projection_lab.ui.algorithms.job.job import NO_CRS
from support import CZECHOSLOVAKIA, WORLD, Log, box, column, logged, output, points, prague, refusal, would_overwrite
from tools.peer import Peer
from tools.session import countries, run

#: The algorithm, what it is given, the parameter and value that it refuses, and its reason. A reason is a message, a
#: function or class that holds the message, or a list of patterns for the limits and other facts that it must state.
REFUSED = [
    ("smahel", {"LAT_0": 95}, "LAT_0", "95", ["90°.*90°"]),
    ("smahel", {"LON_0": "15°61'"}, "LON_0", "15°61'", ["60"]),
    ("smahel", {"SCALE": 0}, "SCALE", "0", parse_positive),
    ("smahel", {"SCALE": "much"}, "SCALE", "much", parse_number),
    ("smahel", {"FALSE_EASTING": float("nan")}, "FALSE_EASTING", "nan", parse_number),
    ("smahel", {"GEO_CRS": "EPSG:4978"}, "GEO_CRS", "EPSG:4978", GEOCENTRIC),
    ("smahel", {"GEO_CRS": "EPSG:5514"}, "GEO_CRS", "EPSG:5514", ["EPSG:4156"]),
    ("krovak", {"PARALLEL": 90}, "PARALLEL", "90", ["89.99"]),
    ("conic", {"LAT_1": -30, "LAT_2": 30}, "LAT_1", "-30, 30", SYMMETRIC_PARALLELS),
    ("conic", {"RULE": 0, "LAT_1": 0}, "LAT_1", "0", ON_THE_EQUATOR),
    ("conic", {"RADIUS": -1}, "RADIUS", "-1", parse_positive),
    ("factors", {"HEIGHT": "altitude"}, "HEIGHT", "altitude", ["n"]),  # the layer's one field
    ("factors", {"HEIGHT": -7e6}, "HEIGHT", "-7000000", ["12,?000", "1,?000,?000"]),
    ("tissot", {"EXTENT": WORLD, "SPACING": 0.025}, "SPACING", "0.025", ["100,000", "1°"]),
    ("tissot", {"SPACING": 0}, "SPACING", "0", ["0°", "180°"]),
    ("tissot", {"RADIUS": 0}, "RADIUS", "0", parse_positive),
    ("tissot", {"EXAGGERATION": -2}, "EXAGGERATION", "-2", ["0"]),
    ("tissot", {"SHAPE": 1, "RADIUS": 3e7}, "RADIUS", "30000000", ["9984105"]),  # π/2 times Bessel's semi-minor axis
    ("tissot", {"CRS": "EPSG:4978"}, "CRS", "EPSG:4978", GEOCENTRIC),
    ("tissot", {"EXTENT": "-9e5,-4e5,-12e5,-9e5 [EPSG:4326]"}, "EXTENT", "-900000,-400000", ["EPSG:4326"]),
    ("tissot", {"EXTENT": "1,2,3,4 [EPSG:999999]"}, "EXTENT", "999999", UNKNOWN_CRS_IN_BRACKETS),
    ("tissot", {"EXTENT": "14,14,49,50 [EPSG:4326]"}, "EXTENT", "14,14,49,50", EMPTY_EXTENT),
    ("graticule", {"SPACING": 1e-5}, "SPACING", "1e-05", ["10,000", r"0\.\d+°"]),
    ("equideformates", {"INTERVAL": 1e-9}, "INTERVAL", "1e-09", ["1,?000", r"0\.\d+"]),
    ("equideformates", {"INTERVAL": 0}, "INTERVAL", "0", parse_positive),
    ("equideformates", {"LEVELS": "1; two"}, "LEVELS", "1; two", parse_numbers),
    ("raster", {"WIDTH": 1_000_000}, "WIDTH", "1000000", ["400,000,000", r"\d{5}"]),
    ("raster", {"WIDTH": 0}, "WIDTH", "0", ["1"]),
    ("transfer", {"SEMI_MAJOR": 6378000}, "INV_FLATTENING", "", ["SEMI_MAJOR"]),
    ("transfer", {"SEMI_MAJOR": 6378000, "INV_FLATTENING": 0.0033}, "INV_FLATTENING", "0.0033", ["297"]),
    ("design", {"HEIGHT": "high"}, "HEIGHT", "high", ["12,?000", "1,?000,?000"]),
]
OVER_AN_AREA = ("tissot", "equideformates", "raster", "graticule")


def usual(algorithm):
    return {"CRS": "EPSG:5514"} if algorithm in OVER_AN_AREA else {"INPUT": prague()}


def options(algorithm, name):
    return QgsApplication.processingRegistry().algorithmById(f"projlab:{algorithm}").parameterDefinition(name).options()


def refused(algorithm, parameters, folder):
    """The name, the value and the reason in the refusal of a run, which must have written nothing."""
    path = folder / ("out.tif" if algorithm == "raster" else "out.gpkg")
    message = refusal(algorithm, **{**usual(algorithm), **parameters}, OUTPUT=str(path))
    assert not path.exists()
    error = said(message, ParameterError)
    return {**error.groupdict(), "allowed": message[error.start("allowed") :]}


@pytest.mark.parametrize(
    ("algorithm", "parameters", "name", "value", "reason"), REFUSED, ids=[f"{row[0]} {row[1]}" for row in REFUSED]
)
def test_a_bad_parameter_is_named_before_anything_is_written(algorithm, parameters, name, value, reason, tmp_path):
    error = refused(algorithm, parameters, tmp_path)
    assert name in error["name"] and value in error["value"]
    if isinstance(reason, list):
        assert [fact for fact in reason if not re.search(rf"(?<!\w){fact}(?!\w)", error["allowed"])] == []
    else:
        assert said(error["allowed"], reason)


def test_a_missing_crs_is_refused_by_qgis(tmp_path):
    assert "CRS" in refusal("tissot", CRS=None, OUTPUT=str(tmp_path / "out.gpkg")) and not any(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("algorithm", "name"),
    [
        ("krovak", "AXES"),
        ("gausskruger", "TERMS"),
        ("equideformates", "MEASURE"),
        ("raster", "MEASURES"),
        ("design", "FAMILY"),
    ],
)
def test_a_number_past_the_last_option_is_refused_with_the_options(algorithm, name, tmp_path):
    titles = options(algorithm, name)
    error = refused(algorithm, {name: [len(titles)] if name == "MEASURES" else len(titles)}, tmp_path)
    assert names(error["name"], name) and error["value"] == str(len(titles))
    assert all(f"{number} “{title}”" in error["allowed"] for number, title in enumerate(titles))


@pytest.mark.parametrize(("given", "allowed"), [({"MEASURE": 5, "UNIT": 4}, (6, 7)), ({"UNIT": 7}, (1, 2, 3, 4, 5))])
def test_a_unit_that_does_not_suit_the_measure_is_refused_with_those_that_do(given, allowed, tmp_path):
    error, titles = refused("equideformates", given, tmp_path), options("equideformates", "UNIT")
    assert names(error["name"], "UNIT") and titles[given["UNIT"]] in error["value"]
    assert [number for number in range(1, len(titles)) if titles[number] in error["allowed"]] == list(allowed)


@pytest.mark.parametrize("algorithm", ["smahel", "unproject", "factors", "transfer", "design", "compare"])
def test_an_input_with_no_crs_or_a_geocentric_one(algorithm):
    assert said(refusal(algorithm, INPUT=points(14, 50, "")), NO_CRS)
    assert said(refusal(algorithm, INPUT=points(4e6, 1e6, "EPSG:4978")), GEOCENTRIC)


def test_the_value_that_a_refusal_suggests_does_work():
    message = refusal("equideformates", CRS="EPSG:5514", UNIT=4, INTERVAL=0.001)
    suggested = re.findall(r"\d+(?:\.\d+)?", message)[-1]
    assert output("equideformates", CRS="EPSG:5514", UNIT=4, INTERVAL=suggested).featureCount() > 5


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
    assert seen and said(log.warnings, CANCELLED)


@pytest.mark.parametrize("algorithm", ["smahel", "tissot", "raster"])
def test_a_destination_that_cannot_be_written(algorithm, tmp_path):
    (tmp_path / "file").touch()
    name = "out.tif" if algorithm == "raster" else "out.gpkg"
    path = str(tmp_path / "file" / name)
    named = said(refusal(algorithm, **usual(algorithm), OUTPUT=path), Unwritable)["path"]
    assert names(named, "OUTPUT") and path in named


@pytest.mark.parametrize("extension", ["gpkg", "shp"])
def test_the_input_is_never_overwritten(extension, tmp_path):
    path = output("native:savefeatures", INPUT=prague(), OUTPUT=str(tmp_path / f"in.{extension}"))
    assert would_overwrite(refusal("smahel", INPUT=path, OUTPUT=path), "INPUT")
    assert output("factors", INPUT=path).featureCount() == 1


def test_another_table_of_the_inputs_geopackage_may_be_written(tmp_path):
    path = tmp_path / "in.gpkg"
    output("native:savefeatures", INPUT=prague(), OUTPUT=str(path), LAYER_NAME="old")
    results, _ = logged("krovak", INPUT=f"{path}|layername=old", OUTPUT=f"ogr:dbname='{path}' table=\"new\" (geom)")
    tables = f"{path}|layername=old", results["OUTPUT"]
    assert [output("factors", INPUT=table).featureCount() for table in tables] == [1, 1]


def test_the_dialogs_check_takes_a_decimal_comma():
    algorithm = QgsApplication.processingRegistry().algorithmById("projlab:smahel")
    given = {"INPUT": prague(), "SCALE": "0,9999", "OUTPUT": "memory:"}
    assert algorithm.checkParameterValues(given, QgsProcessingContext())[0]


def test_a_layer_that_is_named_after_a_crs_does_not_stand_in_for_it(project):
    project.addMapLayer(points(5e5, 55e5, "EPSG:32633")).setName("EPSG:5514")
    written = output("factors", INPUT=points(14.42, 50.08, "EPSG:4156"), CRS="EPSG:5514")
    assert column(written, "scale_par") == pytest.approx(Peer("EPSG:5514").measure(14.42, 50.08)["scale_par"], abs=1e-9)
