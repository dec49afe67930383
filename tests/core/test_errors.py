from messages import names, said
from projection_lab.core.errors import NoHeights, OffTheMap, ParameterError, Unwritable
from projection_lab.core.text import naming_parameters


def test_a_refusal_gives_the_label_and_the_id_of_every_parameter():
    with naming_parameters({"LAT_1": "First", "LAT_2": "Second"}):
        error = ParameterError("LAT_1, LAT_2", 0.1 + 0.2, "why")
    assert names(error, "LAT_1") and names(error, "LAT_2") and "First" in str(error) and "Second" in str(error)
    assert said(error, ParameterError)["value"] == "0.3" and "why" in str(error)


def test_a_long_reason_keeps_both_of_its_ends():
    reason = said(Unwritable("out.gpkg", "start\n" + "x " * 5000 + "cause"), Unwritable)["reason"]
    assert reason.startswith("start x") and reason.endswith("x cause") and len(reason) < 600


def test_errors_name_their_subject():
    assert said(OffTheMap("EPSG:5514"), OffTheMap)["crs"].startswith("EPSG:5514")
    assert said(NoHeights("SRTM"), NoHeights)["name"] == "SRTM"
