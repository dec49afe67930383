import re

import numpy as np
import pytest
from geographiclib.geodesic import Geodesic
from qgis.core import QgsVectorLayer

from messages import names, said
from projection_lab.core.fitting.degeneracy import COINCIDENT, TOO_FEW
from projection_lab.core.fitting.fit_warnings import OUTLIER
from projection_lab.core.fitting.point_ids import DUPLICATE_IDS, UNMATCHED_IDS
from projection_lab.core.gis.transfer.ellipsoid_change import DEPARTURE, OUT_OF_RANGE
from projection_lab.core.gis.transfer.network import NO_TRIANGLES
from projection_lab.ui.algorithms.identical_points.reading import NO_ID_FIELD
from sites import each_said, figure
from support import TEMPORARY, cases, column, layer, logged, output, points, refusal, turn_between, vertices
from tools.peer import Peer
from tools.session import countries, run, run_and_load

BESSEL, HAYFORD, WGS84 = Geodesic(6377397.155, 1 / 299.1528128), Geodesic(6378388, 1 / 297), Geodesic.WGS84
CENTRE = {"LAT_0": 49, "LON_0": 17}


def moved(lon, lat, new, centre=(49, 17), shift=(0, 0), turn=0, stretch=0):
    """By GeographicLib, from Bessel: longitudes, latitudes, and the change of the back azimuth."""
    polar = [BESSEL.Inverse(*centre, y, x) for x, y in zip(lon, lat)]
    start = np.add(centre, np.divide(shift, 3600))
    ends = [new.Direct(*start, line["azi1"] + turn / 3600, line["s12"] * (1 + stretch)) for line in polar]
    return np.array([(end["lon2"], end["lat2"], end["azi2"] - line["azi2"]) for end, line in zip(ends, polar)]).T


def scattered(count, seed=9):
    rng = np.random.default_rng(seed)
    return rng.uniform(13, 21, count), rng.uniform(47.5, 51, count)


@pytest.mark.parametrize("row", cases("papers")["elznic"]["rows"], ids=lambda row: f"method {row[0]}")
def test_elznics_worked_example(row):
    method, d_lat, d_lon, d_azim = row[:4]
    source = points(32 + 22 / 60 + 6.0327 / 3600, 56 + 13 / 60 + 49.0218 / 3600, "EPSG:4004")
    found = output("transfer", INPUT=source, LAT_0=57, LON_0=31, METHOD=method)
    assert (column(found, "d_lat")[0], column(found, "d_lon")[0]) == pytest.approx((d_lat, d_lon), abs=1e-5)
    assert column(found, "d_azim")[0] == pytest.approx(d_azim or np.nan, abs=5e-4 if method == 0 else 5e-5, nan_ok=True)
    assert (vertices(found) - vertices(source)).ravel() * 3600 == pytest.approx([d_lon, d_lat], abs=1e-5)


@pytest.mark.parametrize("centre", [(49, 17), (-35, 179), (90, 0)])
def test_the_exact_method_agrees_with_geographiclib(centre):
    rng = np.random.default_rng(10)
    lon, lat = (
        (centre[1] + rng.uniform(-40, 40, 50) + 180) % 360 - 180,
        np.clip(centre[0], -70, 70) + rng.uniform(-15, 15, 50),
    )
    found = output("transfer", INPUT=points(lon, lat, "EPSG:4156"), LAT_0=centre[0], LON_0=centre[1])
    expected = moved(lon, lat, HAYFORD, centre)
    assert turn_between(vertices(found), expected[:2]).max() * 3600 < 1e-6
    assert np.abs(column(found, "d_azim") - 3600 * expected[2]).max() < 1e-6


@pytest.mark.parametrize("number", range(15))
def test_the_output_is_on_the_new_ellipsoid_with_no_datum(number, tmp_path):
    a, inverse = cases("papers")["ellipsoids"][number]
    saved = QgsVectorLayer(
        output(
            "transfer", INPUT=points(15, 50, "EPSG:4156"), ELLIPSOID=number, OUTPUT=str(tmp_path / "out.gpkg"), **CENTRE
        )
    )
    described = Peer(saved.crs().toWkt(saved.crs().WktVariant.WKT_PREFERRED)).crs
    assert (described.ellipsoid.semi_major_metre, described.ellipsoid.inverse_flattening) == pytest.approx(
        (a, inverse), abs=1e-6
    )
    assert re.search("unknown|not specified", described.datum.name, re.IGNORECASE)
    assert vertices(saved) == pytest.approx(moved([15], [50], Geodesic(a, 1 / inverse))[:2], abs=1e-10)


def test_both_ellipsoids_can_be_given():
    found = output(
        "transfer",
        INPUT=points(12.1, 50.25),
        SOURCE_ELLIPSOID=1,
        SEMI_MAJOR="6 378 388,0",
        INV_FLATTENING=297,
        **CENTRE,
    )
    d_lon, d_lat = 3600 * (moved([12.1], [50.25], HAYFORD)[:2, 0] - [12.1, 50.25])
    assert (column(found, "d_lat")[0], column(found, "d_lon")[0]) == pytest.approx((d_lat, d_lon), abs=1e-5)


@pytest.mark.parametrize("method", [1, 2, 3, 4])
def test_an_approximation_logs_its_departure_and_warns_past_600_km(method):
    source = output("krovak", INPUT=countries("CZE", "SVK"))
    results, log = logged("transfer", INPUT=source, METHOD=method, **CENTRE)
    found, exact = (vertices(results["OUTPUT"]), moved(*vertices(output("unproject", INPUT=source)), HAYFORD)[:2])
    departure = max(HAYFORD.Inverse(y1, x1, y2, x2)["s12"] for x1, y1, x2, y2 in zip(*found, *exact))
    assert figure(log.notes, DEPARTURE, "metres") == pytest.approx(departure, rel=0.06)
    assert departure < 0.4 and not log.warnings and "d_lat" not in results["OUTPUT"].fields().names()
    assert said(logged("transfer", INPUT=points(26, 49), METHOD=method, **CENTRE)[1].warnings, OUT_OF_RANGE)


def networks(lon, lat, target, ids=None, target_crs="EPSG:4156"):
    rows = [[key] for key in ids or range(len(lon))]
    source = points(lon, lat, "EPSG:4156", fields="id:string", rows=rows)
    return {
        "INPUT": source,
        "SOURCE_POINTS": source,
        "TARGET_POINTS": points(*target, target_crs, fields="id:string", rows=rows),
        "ID_FIELD": "id",
        "RESIDUALS": TEMPORARY,
        **CENTRE,
    }


def noisy(lon, lat, sigma):
    east, north = np.random.default_rng(11).normal(0, sigma, (2, len(lon)))
    return np.array([lon + east / 111_200 / np.cos(np.radians(lat)), lat + north / 111_200]), np.sqrt(
        np.mean(east**2 + north**2)
    )


@pytest.mark.parametrize(("new", "target_crs"), [(BESSEL, "EPSG:4156"), (WGS84, "EPSG:4326"), (WGS84, "EPSG:32633")])
def test_a_network_moved_by_known_constants_is_fitted_back(new, target_crs):
    lon, lat = scattered(12)
    target = Peer(target_crs).place(*moved(lon, lat, new, shift=(-2.5, 4), turn=8, stretch=3e-6)[:2])
    results = run("fitnetwork", **networks(lon, lat, target, target_crs=target_crs))
    assert [results[name] for name in ("D_LAT", "D_LON", "D_AZIMUTH")] == pytest.approx([-2.5, 4, 8], abs=1e-6)
    assert results["D_SCALE"] == pytest.approx(3e-6, abs=1e-12) and results["RMS"] < 1e-5
    assert results["OUTPUT"].crs().authid() == target_crs
    assert vertices(results["OUTPUT"]) == pytest.approx(target, abs=1e-5 if target_crs == "EPSG:32633" else 1e-10)


def test_with_noise_the_rms_is_the_noises():
    lon, lat = scattered(300)
    target, rms = noisy(*moved(lon, lat, BESSEL, shift=(1, 1), turn=-3)[:2], 0.05)
    results, log = logged("fitnetwork", **networks(lon, lat, target))
    assert results["RMS"] == pytest.approx(rms, rel=0.015) and not log.warnings
    assert np.sqrt(np.mean(column(results["RESIDUALS"], "residual") ** 2)) == pytest.approx(results["RMS"])


def test_the_affine_step_lands_exactly_and_is_continuous_everywhere():
    lon, lat = scattered(15)
    target, _ = noisy(lon, lat, 1.0)
    given = networks(lon, lat, target)
    assert vertices(output("fitnetwork", **given, METHOD=1)) == pytest.approx(target, abs=1e-11)
    turns = np.linspace(0, 12 * np.pi, 40_000)
    spiral = np.array([17 + turns / 5 * np.cos(turns), 49 + turns / 10 * np.sin(turns)])
    line = layer(["LineString (" + ", ".join(f"{x:.12f} {y:.12f}" for x, y in spiral.T) + ")"], "EPSG:4156")
    shifts = 111_200 * (vertices(output("fitnetwork", **{**given, "INPUT": line}, METHOD=1)) - vertices(line))
    assert np.abs(shifts).max() > 1 and np.abs(np.diff(shifts)).max() < 0.15


def test_a_blunder_is_named_and_drawn_as_an_arrow():
    lon, lat = scattered(8)
    target, _ = noisy(lon, lat, 0.02)
    target[1, 5] += 2 / 111_200
    given = networks(lon, lat, target, list("ABCDEFGH"))
    assert each_said(logged("fitnetwork", **given)[1].warnings, OUTLIER, "id") == ["F"]
    residuals = run_and_load("fitnetwork", **given)["RESIDUALS"]
    assert column(residuals, "outlier").tolist() == [0, 0, 0, 0, 0, 1, 0, 0] and column(residuals, "d_north")[5] > 1
    shaft = residuals.renderer().symbol().symbolLayer(0).subSymbol().symbolLayer(0)
    assert shaft.subSymbol().symbolLayer(0).layerType() == "ArrowLine"


@pytest.mark.parametrize(
    ("lon", "lat", "ids", "method", "message", "facts"),
    [
        ([15], [50], "a", 0, TOO_FEW, {"least": "2"}),
        ([15, 16], [50, 49], "ab", 1, TOO_FEW, {"least": "3"}),
        ([15, 16, 15], [50, 49, 50], "abc", 0, COINCIDENT, {"first": "a", "second": "c"}),
        ([15, 15, 15], [48, 49, 50], "abc", 1, NO_TRIANGLES, {}),
        ([15, 15.5, 16], [50, 50, 50], "abc", 1, NO_TRIANGLES, {}),
        ([15, 16, 17], [50, 49, 50], "aba", 0, DUPLICATE_IDS, {"ids": "a"}),
    ],
)
def test_bad_networks(lon, lat, ids, method, message, facts):
    reason = refusal("fitnetwork", **networks(lon, lat, (lon, lat), list(ids)), METHOD=method)
    assert facts.items() <= said(reason, message).groupdict().items()


def test_ids_pair_across_types_and_the_unmatched_are_listed():
    lon, lat = scattered(4)
    target = points(lon, lat, "EPSG:4156", fields="id:double", rows=[[0.0], [1.0], [2.0], [77.0]])
    results, log = logged("fitnetwork", **{**networks(lon, lat, (lon, lat)), "TARGET_POINTS": target})
    assert results["RESIDUALS"].featureCount() == 3
    old, new = each_said(log.warnings, UNMATCHED_IDS, "name")
    assert names(old, "SOURCE_POINTS") and names(new, "TARGET_POINTS")
    assert each_said(log.warnings, UNMATCHED_IDS, "ids") == ["3", "77"]
    given = {**networks(lon, lat, (lon, lat)), "TARGET_POINTS": points(lon, lat)}
    reason = said(refusal("fitnetwork", **given), NO_ID_FIELD)
    assert names(reason["name"], "TARGET_POINTS") and reason["names"] == "n."


def test_an_id_that_lost_its_zeros_as_a_number_still_finds_its_text():
    lon, lat = [14, 15, 16], [50, 49, 50.5]
    numbers = points(lon, lat, fields="id:double", rows=[[7.0], [1.5], [12.0]])
    texts = points(lon, lat, fields="id:string", rows=[["007"], ["1,50"], ["12.0"]])
    given = {"INPUT": numbers, "SOURCE_POINTS": numbers, "TARGET_POINTS": texts, "ID_FIELD": "id"}
    results, log = logged("fitnetwork", **given, RESIDUALS=TEMPORARY)
    assert list(column(results["RESIDUALS"], "id")) == ["7", "1.5", "12"] and not said(log.warnings, UNMATCHED_IDS)
