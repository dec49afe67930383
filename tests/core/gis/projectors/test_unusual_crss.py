"""CRSs that people really have, and messages that name the true cause."""

import numpy as np
import pytest
from qgis.core import QgsApplication, QgsPointXY, QgsProcessingParameterCrs, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

from messages import names, said
from projection_lab.core.contours.levels import LevelRequest, choose_levels
from projection_lab.core.distortion.measures import DEFAULT_MEASURE
from projection_lab.core.distortion.ranges import ValueRange
from projection_lab.core.errors import LabError
from projection_lab.core.gis.compat.qgis_versions import wkt_of
from projection_lab.core.gis.crs.parsing import BAD_PARAMETERS, NO_FORMULA
from projection_lab.core.gis.projector import _check_derived_units, projector_of
from projection_lab.ui.algorithms.job.job import NO_CRS
from support import column, crs, logged, output, points, prague, refusal, vertices
from tools.peer import Peer

METRE, US_FOOT = 'LENGTHUNIT["metre",1]', 'LENGTHUNIT["US survey foot",0.304800609601219]'
COEFFICIENT = 'SCALEUNIT["coefficient",1]'
NULL_GRID = "PROJ:+proj=merc +a=6378137 +b=6378137 +lon_0=150 +units=m +nadgrids=@null +wktext +no_defs"


def scaled_to_ground(code, unit):
    whole = wkt_of(crs(code))
    terms = zip(
        ("A0", "A1", "A2", "B0", "B1", "B2"), (0, 1.00012, 0, 0, 0, 1.00012), (8623, 8624, 8625, 8639, 8640, 8641)
    )
    parameters = ",".join(
        f'PARAMETER["{name}",{value},{unit if "0" in name else COEFFICIENT},ID["EPSG",{number}]]'
        for name, value, number in terms
    )
    return (
        f'DERIVEDPROJCRS["Ground",BASE{whole[: whole.index(",CS[Cartesian")]}],DERIVINGCONVERSION["To the ground",'
        f'METHOD["Affine parametric transformation",ID["EPSG",9624]],{parameters}],'
        f'CS[Cartesian,2],AXIS["(E)",east,ORDER[1],{unit}],AXIS["(N)",north,ORDER[2],{unit}]]'
    )


@pytest.mark.parametrize("code", ["EPSG:2277", "EPSG:32139"])
@pytest.mark.parametrize("unit", [METRE, US_FOOT], ids=["metres", "feet"])
def test_a_derived_crs_gets_its_true_scale_and_its_bases_extent_or_is_refused(code, unit):
    try:
        projector = projector_of(crs(scaled_to_ground(code, unit)))
    except LabError as error:
        assert said(error, _check_derived_units) and (code, unit) != ("EPSG:32139", METRE)
    else:
        expected = 1.00012 * Peer(code).measure(-97.7, 30.3)["scale_par"][0]
        assert projector.measure(np.array(-97.7), np.array(30.3))["scale_par"] == pytest.approx(expected, abs=1e-8)
        box = projector.default_extent()
        assert (box.west, box.south, box.east, box.north) == Peer(code).crs.area_of_use.bounds


@pytest.mark.parametrize(
    ("centric", "graphic"), [(49912, "+proj=eqc"), (49922, "+proj=sinu"), (49932, "+proj=stere +lat_0=90")]
)
def test_planetocentric_latitudes(centric, graphic):
    lat = np.degrees(np.arctan(np.tan(np.radians(60)) * (3396190 / 3376200) ** 2))
    expected = Peer(f"{graphic} +a=3396190 +b=3376200").measure(20, lat, step=300)
    projected = points(*Peer(f"{graphic} +a=3396190 +b=3376200").place(20, lat), f"IAU_2015:{centric}")
    source = output("native:reprojectlayer", INPUT=projected, TARGET_CRS="IAU_2015:49902")
    assert np.sort(vertices(source).ravel()) == pytest.approx([20, 60], abs=1e-9)
    for found in (output("factors", INPUT=source, CRS=f"IAU_2015:{centric}"), output("factors", INPUT=projected)):
        for field in ("scale_mer", "scale_par"):
            assert column(found, field) == pytest.approx(expected[field], abs=1e-9)
    assert vertices(output("unproject", INPUT=projected)).ravel() == pytest.approx([20, lat], abs=1e-9)
    assert output("tissot", CRS=f"IAU_2015:{centric}").featureCount() > 10


@pytest.mark.parametrize("algorithm", ["smahel", "gausskruger"])
def test_a_planetocentric_layer_is_projected_where_qgis_draws_it(algorithm):
    source = points([12e5, 13e5], [35e5, 34e5], "IAU_2015:49912")
    found = output(algorithm, INPUT=source)
    assert vertices(output("native:reprojectlayer", INPUT=source, TARGET_CRS=found.crs())) == pytest.approx(
        vertices(found), abs=1e-3
    )


def test_a_spherical_mercator_is_not_taken_for_the_ellipsoidal_one():
    x, y = 6378137 * np.radians(10), 6378137 * np.arcsinh(1)
    assert vertices(output("unproject", INPUT=points(x, y, NULL_GRID))).ravel() == pytest.approx([160, 45], abs=1e-9)
    for study in (NULL_GRID, "+proj=merc +R=6378137 +lon_0=150"):
        results, log = logged("factors", INPUT=points(160, 45), CRS=study if study == NULL_GRID else f"PROJ:{study}")
        assert [column(results["OUTPUT"], field)[0] for field in ("scale_mer", "scale_par")] == pytest.approx(
            [2**0.5] * 2, abs=1e-9
        )
        assert study != NULL_GRID or log.warnings == ""


def test_nor_is_a_projection_of_ours_given_the_datum_of_a_crs_that_resembles_it():
    bare = output("transfer", INPUT=points(15, 50, "EPSG:4156"))
    found = output("gausskruger", INPUT=bare, LON_0=15, SCALE=0.9996, FALSE_EASTING=500000)
    assert found.crs().authid() == "" and "Unknown datum" in wkt_of(found.crs())
    lambert = {
        "RULE": 1,
        "LAT_1": 49,
        "LAT_2": 44,
        "LAT_0": 46.5,
        "LON_0": 3,
        "FALSE_EASTING": 7e5,
        "FALSE_NORTHING": 66e5,
    }
    on_sphere = output("conic", INPUT=points(5, 45), **lambert, RADIUS=6378137)
    assert vertices(output("unproject", INPUT=on_sphere)).ravel() == pytest.approx([5, 45], abs=1e-9)


@pytest.mark.parametrize("study", ["ESRI:54021", "ESRI:54024", "ESRI:54029", "ESRI:54042"])
def test_a_point_that_projs_inverse_fails_on_is_found(study):
    rng = np.random.default_rng(13)
    lon, lat = np.append(-100.2, rng.uniform(-179, 179, 400)), np.append(41.2, rng.uniform(-85, 85, 400))
    found = output("unproject", INPUT=points(*Peer(study).place(lon, lat), study))
    assert vertices(found) == pytest.approx(np.array([lon, lat]), abs=1e-7)


def test_lines_do_not_chase_a_true_scale_that_the_map_never_has():
    value_range = ValueRange(least=2e-5, low=4e-5, high=5e-4, greatest=1e-2)
    assert choose_levels(LevelRequest(DEFAULT_MEASURE), value_range).values.tolist() == [
        n / 10_000 for n in range(1, 10)
    ]


def test_a_method_for_one_region_is_drawn_there():
    lines = output("equideformates", CRS="PROJ:+proj=calcofi", MAP_CRS="EPSG:4326")
    assert lines.featureCount() > 3 and lines.extent().contains(QgsPointXY(-120, 33)) and lines.extent().width() < 30


def test_bad_parameters_are_not_blamed_on_the_method():
    message = refusal("factors", INPUT=prague(), CRS="PROJ:+proj=krovak +alpha=0")
    assert said(message, BAD_PARAMETERS) and not said(message, NO_FORMULA)


@pytest.mark.parametrize("options", ["delimiter=;&xField=x&yField=y&crs=EPSG:5514", "delimiter=;&geomType=none"])
def test_a_csv_with_no_readable_row_is_not_blamed_on_its_crs(options, tmp_path):
    (tmp_path / "points.csv").write_text("x;y\n-743000,5;-1043000,5\n")
    source = QgsVectorLayer(
        f"{QUrl.fromLocalFile(str(tmp_path / 'points.csv')).toString()}?{options}", "a", "delimitedtext"
    )
    message = refusal("factors", INPUT=source)
    assert "CSV" in message and not said(message, NO_CRS)


@pytest.mark.parametrize("algorithm", ["factors", "krovak", "design"])
def test_a_layer_whose_file_is_gone_is_refused_for_that(algorithm, tmp_path):
    source = QgsVectorLayer(str(tmp_path / "gone.gpkg"), "gone")
    source.setCrs(crs("EPSG:5514"))
    message = refusal(algorithm, INPUT=source, HEIGHT="z" if algorithm == "factors" else None)
    assert names(message, "INPUT") and "HEIGHT" not in message


@pytest.mark.english
def test_every_optional_crs_says_in_its_label_what_empty_means():
    labels = [
        parameter.description()
        for algorithm in QgsApplication.processingRegistry().providerById("projlab").algorithms()
        for parameter in algorithm.parameterDefinitions()
        if isinstance(parameter, QgsProcessingParameterCrs) and parameter.flags() & parameter.Flag.FlagOptional
    ]
    assert len(labels) >= 12 and [label for label in labels if "(empty: " not in label] == []


@pytest.mark.parametrize(
    ("definition", "word"), [("+proj=lcc +lat_1=30 +lat_2=-30", "lat_1"), ("+proj=utm +zone=61", "zone")]
)
def test_a_proj_string_that_gives_no_crs_gets_projs_reason(definition, word):
    assert word in said(refusal("factors", INPUT=prague(), CRS=f"PROJ:{definition}"), BAD_PARAMETERS)["reason"]
