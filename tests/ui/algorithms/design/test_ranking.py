"""Choosing among CRSs: purposes, equivalent CRSs, the world, and what the report says."""

import re
from html import unescape

import numpy as np
import pyproj
import pytest
from world_maps import over_the_globe, world_index

from messages import said
from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.gis.advice.advice_sentences import BEST_WHOLE, KEEP, KEEPS_AREAS, USE, USE_OVER_PRESENT
from projection_lab.core.gis.advice.ranking_log import LEFT_OUT
from projection_lab.core.gis.design.designed_crs import designed_name
from projection_lab.core.gis.design.recentred_crs import CENTRED_ON
from projection_lab.core.text import tr
from support import box, column, crs, logged, output, vertices
from tools.peer import Peer
from tools.session import countries, run

ANY, CONFORMAL, EQUAL_AREA, SURVEYING = map(int, Purpose)
AIRY = 3
WORLD_MAPS = ["+proj=kav7 +R=6371000", *(f"ESRI:{53000 + number}" for number in (1, 4, 9, 12, 30, 35, 42, 77))]


def rows_of(**given):
    return list(output("compare", **given).getFeatures())


def report_of(tmp_path, **given):
    run("compare", REPORT=str(tmp_path / "report.html"), **given)
    return (tmp_path / "report.html").read_text(encoding="utf-8")


def lead_of(page):
    return unescape(re.sub("<.*?>", "", re.search("<p>(.*?)</p>", page)[1]))


def test_the_indices_of_world_projections_on_a_sphere():
    listed = ", ".join(WORLD_MAPS)
    table = output("compare", INPUT=box(-180, -90, 180, 90), CANDIDATES=listed, DESIGNS=False, CRITERION=AIRY)
    assert column(table, "airy") == pytest.approx(sorted(map(world_index, WORLD_MAPS)), abs=0.002)
    assert np.isnan(column(table, "max_error")).all()


def test_the_index_of_a_country_is_the_spread_of_the_logarithms():
    lon, lat = (
        coordinates.ravel() for coordinates in np.meshgrid(np.arange(12.05, 19, 0.1), np.arange(48.51, 51, 0.02))
    )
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
        code for code in (5514, 32633, 3035, 6933, 3857) if any(row["authid"] == f"EPSG:{code}" for row in rows)
    } == kept
    assert sum(bool(said(row["name"], designed_name)) for row in rows) == designs


def test_a_named_candidate_that_does_not_serve_is_left_out_with_a_warning():
    given = {"CANDIDATES": "ESRI:54009 ESRI:54030 EPSG:99999", "DESIGNS": False, "CRITERION": AIRY}
    results, log = logged("compare", INPUT=box(-180, -90, 180, 90), PURPOSE=EQUAL_AREA, **given)
    assert [row["name"] for row in results["OUTPUT"].getFeatures()] == ["World_Mollweide", "EPSG:99999"]
    assert said(log.warnings, LEFT_OUT)["names"] == "World_Robinson"
    assert said(log.notes, KEEPS_AREAS)["mean"] == f"{over_the_globe('ESRI:53009').angular_distortion.mean():.0f}°"


@pytest.mark.parametrize(("datum", "leader"), [("EPSG:4326", 32633), ("EPSG:4230", 23033), ("EPSG:4156", 25833)])
def test_equivalent_crss_share_a_row_led_by_the_layer_s_datum_or_the_most_current(datum, leader):
    given = {"INPUT": box(13, 49, 17, 50.5, datum), "DESIGNS": False}
    every, rows = ([row for row in rows_of(GROUP=group, **given) if row["authid"]] for group in (False, True))
    groups = {row["authid"]: row["same_as"].split(", ") if row["same_as"] else [] for row in rows}
    assert sorted([code for leader, equivalents in groups.items() for code in (leader, *equivalents)]) == sorted(
        row["authid"] for row in every
    )
    assert {f"EPSG:{leader}", *groups[f"EPSG:{leader}"]} >= {"EPSG:32433", "EPSG:32633", "EPSG:25833", "EPSG:23033"}
    assert sorted(groups["EPSG:5514"]) == ["EPSG:2065", "EPSG:5221", "EPSG:5513"]
    assert set(groups["EPSG:3575"]) >= {f"EPSG:{code}" for code in (3571, 3572, 3573, 3574, 3576, 6931)}
    assert not groups["EPSG:3857"] and not groups["EPSG:3035"] and not any(row["same_as"] for row in every)


@pytest.mark.parametrize(
    ("country", "leader", "equivalents"),
    [
        ("BEL", "Belgian Lambert 2008", (31370, 31300, 3447)),
        ("CHE", "LV95", (21781,)),
        ("JPN", "PDC Mercator", (3395,)),
    ],
)
def test_a_national_grid_is_led_by_its_latest_form(country, leader, equivalents):
    rows = rows_of(INPUT=countries(country), GROUP=True, DESIGNS=False)
    (row,) = (row for row in rows if row["name"].endswith(leader))
    assert set(row["same_as"].split(", ")) >= {f"EPSG:{code}" for code in equivalents}


def test_a_cut_through_the_territory_is_told(tmp_path):
    given = {"INPUT": box(150, -30, 210, 0), "DESIGNS": False}
    rows = rows_of(CANDIDATES="EPSG:3395 EPSG:3832", GROUP=True, **given)
    assert [(row["authid"], bool(row["note"])) for row in rows] == [("EPSG:3832", False), ("EPSG:3395", True)]
    lead = lead_of(report_of(tmp_path, CANDIDATES="EPSG:3395 EPSG:8859", CRITERION=AIRY, **given))
    assert "EPSG:8859" in said(lead, BEST_WHOLE)["name"]


def test_the_advice_gives_no_unbounded_error_as_its_reason(tmp_path):
    lead = lead_of(
        report_of(tmp_path, INPUT=box(-180, -90, 180, 90), CANDIDATES="ESRI:54030 ESRI:54042", DESIGNS=False)
    )
    assert said(lead, USE).start() == 0 and said(lead, USE)["name"].startswith("World Winkel Tripel")
    assert (
        float(said(lead, USE)["figure"].rpartition(" ")[2]) == pytest.approx(world_index("ESRI:53042"), abs=0.001)
        and "∞" not in lead
    )


@pytest.fixture(scope="module")
def land():
    return rows_of(INPUT=countries(), CRITERION=AIRY)


def test_the_world_s_candidates_include_esri_s_and_none_fails_at_a_pole(land):
    measured = [row for row in land if row["airy"]]
    assert {"ESRI:54030", "ESRI:54042", "ESRI:54009", "EPSG:8857", "EPSG:3395"} <= {
        row["authid"] or "" for row in measured
    }
    assert [row["airy"] for row in measured] == sorted(row["airy"] for row in measured)
    assert all(said(row["name"], designed_name) for row in land if not row["airy"])


def test_a_world_projection_is_offered_about_a_meridian_whose_cut_is_in_the_sea(land):
    assert (
        land[0]["name"] == tr(CENTRED_ON).format(name="Winkel Tripel", meridian="11°E")
        and land[1]["authid"] == "ESRI:54042"
    )
    typed = "+proj=wintri +lat_1=50.467 +lon_0=11 +datum=WGS84"
    offered, plain = pyproj.Proj(land[0]["wkt"]), pyproj.Proj(typed)
    assert offered(100, 40) == pytest.approx(plain(100, 40), abs=1e-3)
    placed = output("native:reprojectlayer", INPUT=box(100, 40, 101, 41), TARGET_CRS=crs(land[0]["wkt"]))
    assert vertices(placed)[:, 0] == pytest.approx(plain(100, 40), abs=1e-3)
    (again,) = rows_of(INPUT=countries(), CANDIDATES=typed, DESIGNS=False)
    assert again["airy"] == pytest.approx(land[0]["airy"], abs=0.002)


def test_the_whole_globe_has_no_sea_to_cut_and_a_country_no_world_candidates():
    assert not [row for row in rows_of(INPUT=box(-180, -90, 180, 90), CRITERION=AIRY) if said(row["name"], CENTRED_ON)]
    assert not [row for row in rows_of(INPUT=countries("CZE")) if "ESRI" in str(row["authid"])]


def test_a_continent_has_esri_s_continental_crss():
    rows = rows_of(INPUT=box(-15, -33, 50, 35), CRITERION=AIRY, PURPOSE=EQUAL_AREA, DESIGNS=False)
    assert {row["authid"] for row in rows} >= {"ESRI:102022", "ESRI:102011"}


def test_the_report_opens_with_what_to_use_and_what_the_present_crs_costs(tmp_path, project):
    project.setCrs(crs("EPSG:3857"))
    page = report_of(tmp_path, INPUT=box(12, 48.5, 19, 51), DESIGNS=False)
    advice = said(lead_of(page), USE_OVER_PRESENT)
    assert advice.start() == 0 and advice["name"] == "S-JTSK / Krovak East North (EPSG:5514)"
    assert "(EPSG:3857)" in advice["crs"]
    cost = float(advice["cost"].removesuffix(" cm/km")) * 1e-5
    assert cost == pytest.approx(Peer("EPSG:3857").measure(15, 51)["scale_max"] - 1, rel=1e-3)
    shown = page.split("<details>")[0]
    assert shown.count("<tr class") == 4 and "North Pole" not in shown and "North Pole" in page
    project.setCrs(crs("EPSG:5513"))
    assert said(lead_of(report_of(tmp_path, INPUT=box(12, 48.5, 19, 51), DESIGNS=False)), KEEP).start() == 0


@pytest.mark.parametrize(("code", "ratio", "corner"), [("ESRI:54009", 2, np.pi / 4), ("ESRI:54001", 2, 1)])
def test_the_report_draws_a_world_projection_in_its_own_shape(tmp_path, code, ratio, corner):
    page = report_of(tmp_path, INPUT=countries(), CANDIDATES=code, DESIGNS=False, CRITERION=AIRY)
    x, y = np.array(re.findall(r"([-\d.]+) ([-\d.]+)", re.search(r'<g [^>]*><path d="(.*?)"', page)[1]), float).T
    area = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
    assert (np.ptp(x) / np.ptp(y), area / np.ptp(x) / np.ptp(y)) == pytest.approx((ratio, corner), rel=0.02)
