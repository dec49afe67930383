"""Choosing among CRSs: purposes, twins, the world, and what the report says."""

import re
from html import unescape

import numpy as np
import pyproj
import pytest

from support import box, column, crs, logged, output, vertices
from tools.peer import Peer
from tools.session import countries, run

ANY, CONFORMAL, EQUAL_AREA, SURVEYING = range(4)
AIRY = 3
#: Over the whole sphere, from 200,000 even points.
INDICES = {
    "ESRI:53042": 0.273,
    "+proj=kav7 +R=6371000": 0.276,
    "ESRI:53077": 0.289,
    "ESRI:53030": 0.296,
    "ESRI:53001": 0.335,
    "ESRI:53012": 0.359,
    "ESRI:53035": 0.364,
    "ESRI:53009": 0.386,
    "ESRI:53004": 0.421,
}


def rows_of(**given):
    return list(output("compare", **given).getFeatures())


def report_of(tmp_path, **given):
    run("compare", REPORT=str(tmp_path / "report.html"), **given)
    return (tmp_path / "report.html").read_text(encoding="utf-8")


def lead_of(page):
    return unescape(re.sub("<.*?>", "", re.search("<p>(.*?)</p>", page)[1]))


def test_the_indices_of_world_projections_on_a_sphere():
    listed = ", ".join(sorted(INDICES))
    table = output("compare", INPUT=box(-180, -90, 180, 90), CANDIDATES=listed, DESIGNS=False, CRITERION=AIRY)
    assert column(table, "airy") == pytest.approx(list(INDICES.values()), abs=0.002)
    assert np.isnan(column(table, "max_error")).all()


def test_the_index_of_a_country_is_the_spread_of_the_logarithms():
    lon, lat = (each.ravel() for each in np.meshgrid(np.arange(12.05, 19, 0.1), np.arange(48.51, 51, 0.02)))
    measured, weights = Peer("EPSG:3035").measure(lon, lat), np.tile(np.cos(np.radians(lat)), 2)
    logarithms = np.log(np.append(measured["scale_max"], measured["scale_min"]))
    (row,) = rows_of(INPUT=box(12, 48.5, 19, 51, "EPSG:4258"), CANDIDATES="EPSG:3035", DESIGNS=False)
    assert row["airy"] == pytest.approx(np.sqrt(np.cov(logarithms, aweights=weights, ddof=0)), rel=2e-3)


@pytest.mark.parametrize(
    ("purpose", "kept", "designs"),
    [
        (ANY, {5514, 32633, 3035, 6933, 3857}, 9),
        (CONFORMAL, {5514, 32633}, 6),
        (EQUAL_AREA, {3035, 6933}, 2),
        (SURVEYING, {5514, 32633}, 3),
    ],
)
def test_a_purpose_keeps_those_that_serve_it(purpose, kept, designs):
    rows = rows_of(INPUT=countries("CZE"), PURPOSE=purpose)
    assert {
        code for code in (5514, 32633, 3035, 6933, 3857) if any(each["authid"] == f"EPSG:{code}" for each in rows)
    } == kept
    assert sum("designed" in each["name"] for each in rows) == designs


def test_a_named_candidate_that_does_not_serve_is_left_out_with_a_warning():
    given = {"CANDIDATES": "ESRI:54009 ESRI:54030 EPSG:99999", "DESIGNS": False, "CRITERION": AIRY}
    results, log = logged("compare", INPUT=box(-180, -90, 180, 90), PURPOSE=EQUAL_AREA, **given)
    assert [each["name"] for each in results["OUTPUT"].getFeatures()] == ["World_Mollweide", "EPSG:99999"]
    assert "left out: World_Robinson" in log.warnings and "changes angles by 32°" in log.notes


@pytest.mark.parametrize(("datum", "leader"), [("EPSG:4326", 32633), ("EPSG:4230", 23033), ("EPSG:4156", 25833)])
def test_twins_share_a_row_led_by_the_layer_s_datum_or_the_most_current(datum, leader):
    given = {"INPUT": box(13, 49, 17, 50.5, datum), "DESIGNS": False}
    every, rows = ([each for each in rows_of(GROUP=group, **given) if each["authid"]] for group in (False, True))
    groups = {each["authid"]: each["same_as"].split(", ") if each["same_as"] else [] for each in rows}
    assert sorted([code for leader, twins in groups.items() for code in (leader, *twins)]) == sorted(
        each["authid"] for each in every
    )
    assert {f"EPSG:{leader}", *groups[f"EPSG:{leader}"]} >= {"EPSG:32433", "EPSG:32633", "EPSG:25833", "EPSG:23033"}
    assert sorted(groups["EPSG:5514"]) == ["EPSG:2065", "EPSG:5221", "EPSG:5513"]
    assert set(groups["EPSG:3575"]) >= {f"EPSG:{each}" for each in (3571, 3572, 3573, 3574, 3576, 6931)}
    assert not groups["EPSG:3857"] and not groups["EPSG:3035"] and not any(each["same_as"] for each in every)


@pytest.mark.parametrize(
    ("country", "leader", "twins"),
    [
        ("BEL", "Belgian Lambert 2008", (31370, 31300, 3447)),
        ("CHE", "LV95", (21781,)),
        ("JPN", "PDC Mercator", (3395,)),
    ],
)
def test_a_national_grid_is_led_by_its_latest_form(country, leader, twins):
    rows = rows_of(INPUT=countries(country), GROUP=True, DESIGNS=False)
    (row,) = (each for each in rows if each["name"].endswith(leader))
    assert set(row["same_as"].split(", ")) >= {f"EPSG:{each}" for each in twins}


def test_a_cut_through_the_territory_is_told(tmp_path):
    given = {"INPUT": box(150, -30, 210, 0), "DESIGNS": False}
    rows = rows_of(CANDIDATES="EPSG:3395 EPSG:3832", GROUP=True, **given)
    assert [(each["authid"], bool(each["note"])) for each in rows] == [("EPSG:3832", False), ("EPSG:3395", True)]
    lead = lead_of(report_of(tmp_path, CANDIDATES="EPSG:3395 EPSG:8859", CRITERION=AIRY, **given))
    assert re.search(r"splits the territory\. The best that keeps it whole is .*EPSG:8859", lead)


def test_the_advice_gives_no_unbounded_error_as_its_reason(tmp_path):
    lead = lead_of(
        report_of(tmp_path, INPUT=box(-180, -90, 180, 90), CANDIDATES="ESRI:54030 ESRI:54042", DESIGNS=False)
    )
    assert lead.startswith("Use World Winkel Tripel") and "0.273" in lead and "∞" not in lead


@pytest.fixture(scope="module")
def land():
    return rows_of(INPUT=countries(), CRITERION=AIRY)


def test_the_world_s_candidates_include_esri_s_and_none_fails_at_a_pole(land):
    measured = [each for each in land if each["airy"]]
    assert {"ESRI:54030", "ESRI:54042", "ESRI:54009", "EPSG:8857", "EPSG:3395"} <= {
        each["authid"] or "" for each in measured
    }
    assert [each["airy"] for each in measured] == sorted(each["airy"] for each in measured)
    assert all("designed" in each["name"] for each in land if not each["airy"])


def test_a_world_projection_is_offered_about_a_meridian_whose_cut_is_in_the_sea(land):
    assert land[0]["name"] == "Winkel Tripel, centred on 11°E" and land[1]["authid"] == "ESRI:54042"
    typed = "+proj=wintri +lat_1=50.467 +lon_0=11 +datum=WGS84"
    offered, plain = pyproj.Proj(land[0]["wkt"]), pyproj.Proj(typed)
    assert offered(100, 40) == pytest.approx(plain(100, 40), abs=1e-3)
    placed = output("native:reprojectlayer", INPUT=box(100, 40, 101, 41), TARGET_CRS=crs(land[0]["wkt"]))
    assert vertices(placed)[:, 0] == pytest.approx(plain(100, 40), abs=1e-3)
    (again,) = rows_of(INPUT=countries(), CANDIDATES=typed, DESIGNS=False)
    assert again["airy"] == pytest.approx(land[0]["airy"], abs=0.002)


def test_the_whole_globe_has_no_sea_to_cut_and_a_country_no_world_candidates():
    assert not [each for each in rows_of(INPUT=box(-180, -90, 180, 90), CRITERION=AIRY) if "centred" in each["name"]]
    assert not [each for each in rows_of(INPUT=countries("CZE")) if "ESRI" in str(each["authid"])]


def test_a_continent_has_esri_s_continental_crss():
    rows = rows_of(INPUT=box(-15, -33, 50, 35), CRITERION=AIRY, PURPOSE=EQUAL_AREA, DESIGNS=False)
    assert {each["authid"] for each in rows} >= {"ESRI:102022", "ESRI:102011"}


def test_the_report_opens_with_what_to_use_and_what_the_present_crs_costs(tmp_path, project):
    project.setCrs(crs("EPSG:3857"))
    page = report_of(tmp_path, INPUT=box(12, 48.5, 19, 51), DESIGNS=False)
    first = re.split(r"(?<=\))\. ", lead_of(page))[0]
    assert first.startswith("Use S-JTSK / Krovak East North (EPSG:5514), because") and "(EPSG:3857)" in first
    cost = float(re.search(r"against ([\d.]+) cm/km", first)[1]) * 1e-5
    assert cost == pytest.approx(Peer("EPSG:3857").measure(15, 51)["scale_max"] - 1, rel=1e-3)
    shown = page.split("<details>")[0]
    assert shown.count("<tr class") == 4 and "North Pole" not in shown and "North Pole" in page
    project.setCrs(crs("EPSG:5513"))
    assert lead_of(report_of(tmp_path, INPUT=box(12, 48.5, 19, 51), DESIGNS=False)).startswith("Keep the project's")


@pytest.mark.parametrize(("code", "ratio", "corner"), [("ESRI:54009", 2, np.pi / 4), ("ESRI:54001", 2, 1)])
def test_the_report_draws_a_world_projection_in_its_own_shape(tmp_path, code, ratio, corner):
    page = report_of(tmp_path, INPUT=countries(), CANDIDATES=code, DESIGNS=False, CRITERION=AIRY)
    x, y = np.array(re.findall(r"([-\d.]+) ([-\d.]+)", re.search(r'<g [^>]*><path d="(.*?)"', page)[1]), float).T
    area = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
    assert (np.ptp(x) / np.ptp(y), area / np.ptp(x) / np.ptp(y)) == pytest.approx((ratio, corner), rel=0.02)
