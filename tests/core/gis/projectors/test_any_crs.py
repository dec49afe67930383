import random

import numpy as np
import pyproj
import pytest

from messages import names, said
from projection_lab.core.gis.crs.parsing import NO_FORMULA, invalid_crs
from projection_lab.core.gis.crs.registry import current_projected_crss
from projection_lab.core.gis.crs.structure import GEOCENTRIC
from support import ANGLES, SCALES, column, logged, output, points, prague, refusal, turn_between
from tools import sweep
from tools.peer import Peer

KROVAK = "PROJ:+proj=krovak +lat_0=49.5 +lon_0=24.8333333333333 +k=0.9999 +ellps=bessel"
AWKWARD = {
    "feet": ("EPSG:2222", -110, 33),
    "grads and Paris": ("EPSG:27572", 4, 47),
    "Ferro, mirrored": ("EPSG:2065", 14.42, 50.08),
    "Ferro": ("EPSG:5221", 14.42, 50.08),
    "west and south": ("EPSG:2053", 29.5, -26),
    "north first": ("EPSG:2180", 22, 52),
    "compound": ("EPSG:7405", -4, 56),
    "bound": (KROVAK + " +towgs84=589,76,480", 14.42, 50.08),
    "sphere": ("ESRI:53009", 100, 40),
    "antimeridian": ("EPSG:3460", -179.9, -17),
    "south polar": ("EPSG:3031", 100, -88),
    "polar, north first": ("EPSG:32661", -45, 89.999),
    "geographic in grads": ("EPSG:4807", 4, 47),
    "geographic 3D": ("EPSG:4979", 4, 47),
    "Swiss": ("EPSG:2056", 9, 46.2),
    "equal-area": ("EPSG:3035", 30, 60),
    "kilometres": ("PROJ:+proj=utm +zone=33 +datum=WGS84 +units=km", 17, 50),
    "no inverse": ("PROJ:+proj=august +R=6371000", 60, 30),
    "rotated pole": ("PROJ:+proj=ob_tran +o_proj=eqc +o_lat_p=40 +lon_0=10 +R=6371000", 20, 55),
}


E2 = pyproj.Geod(ellps="WGS84").es
W50 = np.sqrt(1 - E2 * np.sin(np.radians(50)) ** 2)


def polar_scale(true_latitude):
    """The scale at the pole of a polar stereographic projection of WGS 84, in closed form."""
    e, sine = np.sqrt(E2), np.sin(np.radians(true_latitude))
    t = np.sqrt((1 - sine) / (1 + sine)) * ((1 + e * sine) / (1 - e * sine)) ** (e / 2)
    return np.sqrt((1 - sine**2) / (1 - E2 * sine**2) * (1 + e) ** (1 + e) * (1 - e) ** (1 - e)) / (2 * t)


def measured_at(study, lon, lat):
    """Through `factors`, from a layer in the CRS's own base so that no datum shift moves the point."""
    peer = Peer(study)
    base = Peer(peer.crs.geodetic_crs.to_wkt())
    found = output("factors", INPUT=points(*base.place(lon, lat), base.crs.to_wkt()), CRS=study)
    return {field: column(found, field) for field in (*SCALES, *ANGLES, "azim_max")}


@pytest.mark.parametrize(("study", "lon", "lat"), AWKWARD.values(), ids=AWKWARD)
def test_factors_agree_with_pyproj(study, lon, lat):
    found, expected = measured_at(study, lon, lat), Peer(study).measure(lon, lat)
    for field in SCALES:
        assert found[field] == pytest.approx(expected[field], abs=1e-9)
    for field in ANGLES:
        assert turn_between(found[field], expected[field]) < 1e-6


@pytest.mark.parametrize(("study", "lon", "lat"), AWKWARD.values(), ids=AWKWARD)
@pytest.mark.slow
def test_lines_and_ellipses_are_drawn_in_its_own_coordinates(study, lon, lat):
    peer = Peer(study)
    ellipses = output("tissot", CRS=study)
    centres = [ellipse.geometry().centroid().asPoint() for ellipse in ellipses.getFeatures()]
    expected = peer.place(column(ellipses, "lon"), column(ellipses, "lat"))
    assert len(centres) >= 4
    assert np.abs(np.array([(centre.x(), centre.y()) for centre in centres]).T - expected).max() < 1e-6 * np.ptp(
        expected
    )
    assert output("equideformates", CRS=study).featureCount() >= 3


@pytest.mark.parametrize(
    ("study", "lon", "lat", "expected"),
    [
        # Křovák in Prague is the first case of tests/data/reference.json.
        ("EPSG:2065", 14.42, 50.08, {"scale_par": (0.9999034228, 1e-9), "converg": (-7.834184, 1e-6)}),
        ("EPSG:5513", 14.42, 50.08, {"converg": (-7.834184, 1e-6)}),
        ("EPSG:5514", 14.42, 50.08, {"converg": (-7.834184, 1e-6)}),
        # The plate carrée has h = a/M and k = a/(N cos φ).
        (
            "EPSG:4326",
            0,
            50,
            {"scale_mer": (W50**3 / (1 - E2), 1e-9), "scale_par": (W50 / np.cos(np.radians(50)), 1e-9)},
        ),
        ("EPSG:3413", 0, 90, {"scale_par": (polar_scale(70), 1e-9), "scale_mer": (polar_scale(70), 1e-9)}),
        # The US National Geodetic Survey gives these.
        ("EPSG:3717", -120, 34, {"scale_par": (1.00054660, 1e-8), "converg": (1 + 40 / 60 + 43.13 / 3600, 2e-6)}),
        # These are the example of IOGP Guidance Note 7-2.
        (
            "EPSG:3857",
            0,
            24 + 22 / 60 + 54.433 / 3600,
            {"scale_mer": (1.1034264, 1e-7), "scale_par": (1.0972914, 1e-7), "omega": (19 / 60 + 10.01 / 3600, 2e-6)},
        ),
    ],
)
def test_published_values(study, lon, lat, expected):
    found = measured_at(study, lon, lat)
    for field, (value, tolerance) in expected.items():
        assert found[field] == pytest.approx(value, abs=tolerance)


@pytest.mark.parametrize("study", ["EPSG:5514", "EPSG:32633", "EPSG:2154", "EPSG:3413"])
def test_a_conformal_crs_shows_no_angular_distortion_even_across_a_change_of_datum_shift(study):
    west, south, east, north = Peer(study).crs.area_of_use.bounds
    rng = np.random.default_rng(6)
    found = output("factors", INPUT=points(rng.uniform(west, east, 3000), rng.uniform(south, north, 3000)), CRS=study)
    assert column(found, "omega").max() * 3600 < 1e-5
    assert np.isnan(column(found, "azim_max")).all()


@pytest.mark.parametrize(
    ("study", "cut", "lat"),
    [("EPSG:8859", -30, 35), ("ESRI:54009", 180, -50), ("PROJ:+proj=igh +datum=WGS84", -40, 20)],
)
@pytest.mark.parametrize("side", [-1, 1])
def test_a_point_beside_a_cut_gets_its_true_value(study, cut, lat, side):
    distances = 0.1 * np.arange(1, 7)
    clear_of_it = Peer(study).measure(cut + side * distances, np.full(6, lat))["scale_mer"]
    limit = np.polynomial.Polynomial.fit(distances, clear_of_it, 4)(1e-7)
    assert measured_at(study, cut + side * 1e-7, lat)["scale_mer"] == pytest.approx(limit, abs=1e-8)


@pytest.mark.slow
def test_a_seeded_sample_of_all_epsg_crss():
    outcomes = {
        code: sweep.check(code, area).verdict for code, area in random.Random(7).sample(current_projected_crss(), 80)
    }
    assert {
        code: verdict for code, verdict in outcomes.items() if verdict not in (sweep.AGREES, sweep.NO_FORMULA)
    } == {}


def test_a_point_outside_the_outline_is_not_given_the_value_of_another():
    results, log = logged("factors", INPUT=points([0, 1.7e7, 1.75e7], [0, 8e6, 8.9e6], "ESRI:54008"))
    assert np.isnan(column(results["OUTPUT"], "scale_par")).tolist() == [False, True, True]
    assert ": 2." in log.warnings


def test_a_layer_in_a_crs_with_no_inverse_is_read():
    study = "PROJ:+proj=august +R=6371000"
    found = output("factors", INPUT=points(*Peer(study).place(60, 30), study))
    assert column(found, "scale_par") == pytest.approx(Peer(study).measure(60, 30)["scale_par"], abs=1e-9)


@pytest.mark.parametrize(
    ("study", "reason"),
    [
        ("EPSG:4978", GEOCENTRIC),
        ("EPSG:5703", None),
        ("EPSG:2218", NO_FORMULA),
        ("EPSG:999999", invalid_crs),
        ('LOCAL_CS["Site",UNIT["metre",1]]', None),
    ],
)
def test_a_crs_that_cannot_be_measured_says_why(study, reason):
    message = refusal("factors", INPUT=prague(), CRS=study)
    assert names(message, "CRS") and (reason is None or said(message, reason))
    assert reason is not invalid_crs or "EPSG:5514" in message
