"""What the log and the report say beside the figures: cautions, ties, other countries' grids and those left out."""

import re
from html import unescape

import numpy as np
import pyproj
import pytest
from qgis.core import QgsCoordinateReferenceSystem

from messages import said
from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.design.families.conformal_conic import CONFORMAL_CONIC
from projection_lab.core.design.families.oblique_conic import OBLIQUE_CONIC
from projection_lab.core.design.families.stereographic import STEREOGRAPHIC
from projection_lab.core.design.families.transverse_mercator import TRANSVERSE_MERCATOR
from projection_lab.core.distortion.map_kind import MapKind
from projection_lab.core.gis.advice.advice_sentences import (
    AS_GOOD,
    EQUIVALENTS,
    KEEPS_AREAS,
    PRESENT_IS_UNFIT,
    TOO_WIDE,
    USE,
    USE_OVER_PRESENT,
)
from projection_lab.core.gis.advice.ranking_log import BEST
from projection_lab.core.gis.advice.report_sentences import NOT_CONFORMAL, NOT_EQUAL_AREA
from projection_lab.core.gis.design.candidate import APPROXIMATIONS, SCALED_AREAS
from projection_lab.core.gis.design.designed_crs import designed_name
from projection_lab.core.gis.design.existing_crs import FOR_A_PART, FOR_ANOTHER_COUNTRY, FOR_ANOTHER_PLACE
from projection_lab.core.gis.projector import projector_named
from projection_lab.ui.algorithms.heights.height_values import BEYOND_LAND
from support import box, layer, logged
from tools.session import countries

CONFORMAL, EQUAL_AREA, SURVEYING = map(int, (Purpose.CONFORMAL, Purpose.EQUAL_AREA, Purpose.SURVEYING))
AIRY = 3
TELC = 15.435, 49.172, 15.475, 49.197


@pytest.fixture
def compare(tmp_path):
    """A function that runs `compare`, and returns the rows, the log and the report."""

    def run(territory, **given):
        path = tmp_path / "report.html"
        results, log = logged("compare", INPUT=territory, REPORT=str(path), **given)
        return list(results["OUTPUT"].getFeatures()), log, unescape(path.read_text(encoding="utf-8"))

    return run


def text_of(page):
    return re.sub("<.*?>", "", page)


@pytest.mark.parametrize(
    ("definition", "peer"),
    [
        ("ESRI:54075", "+proj=wag5 +R=1"),
        ("+proj=kav5 +datum=WGS84", "+proj=kav5 +R=1"),
        ("+proj=wag5 +R=6371000", "+proj=wag5 +R=1"),
        ("ESRI:54009", "+proj=moll +R=1"),
        ("EPSG:6933", "+proj=cea +R=1"),
    ],
)
def test_a_constant_area_scale_is_stated_unless_it_is_one(definition, peer):
    scales = pyproj.Proj(peer).get_factors([10, 50, 100], [5, 40, -70]).areal_scale
    assert np.ptp(scales) < 1e-6
    results, _ = logged("compare", INPUT=box(13, 49, 17, 51), CANDIDATES=definition, DESIGNS=False, PURPOSE=EQUAL_AREA)
    (note,) = (str(row["note"]) for row in results["OUTPUT"].getFeatures())
    is_scaled = abs(scales[0] - 1) > 0.01
    scaled = said(note, SCALED_AREAS)
    assert (scaled and scaled["factor"]) == (f"{scales[0]:.2f}" if is_scaled else None)
    assert not (is_scaled and said(note, APPROXIMATIONS[MapKind.NEARLY_EQUAL_AREA]))


def test_wagner_v_is_a_kind_of_its_own():
    assert projector_named("ESRI:54075").kind is MapKind.PROPORTIONAL_AREA


def test_a_town_s_design_goes_by_its_method_and_a_negligible_lead_is_said_to_be_so(compare):
    town = "Polygon ((15.435 49.175, 15.465 49.172, 15.475 49.185, 15.46 49.197, 15.438 49.192, 15.435 49.175))"
    rows, log, page = compare(layer([town]), PURPOSE=CONFORMAL)
    method = pyproj.CRS(rows[0]["wkt"]).coordinate_operation.method_name
    assert "Stereographic" in method and rows[0]["name"] == designed_name(OBLIQUE_CONIC)
    assert said(log.notes, BEST)["crs"] == said(text_of(page), USE)["name"] == designed_name(STEREOGRAPHIC)
    tie = said(log.notes, AS_GOOD)
    assert tie["name"] in map(designed_name, (CONFORMAL_CONIC, TRANSVERSE_MERCATOR)) and tie[0] in text_of(page)
    codes = [row["authid"] for row in rows if row["authid"]]
    assert len(codes) == len(set(codes))


def test_a_real_lead_is_no_tie_and_an_equivalent_crs_is_named_once(compare):
    named = "EPSG:32633 EPSG:25833 EPSG:25833 EPSG:32633 EPSG:5514"
    _, log, page = compare(box(*TELC), CANDIDATES=named, DESIGNS=False)
    assert not said(log.notes + page, AS_GOOD) and said(page, EQUIVALENTS)["names"] == "EPSG:25833"


@pytest.mark.parametrize(
    ("place", "foreign", "own"),
    [
        (TELC, [31286, 3416, 2180, 2174], [5514, 3835, 32633, 3035]),
        ((7.30, 48.06, 7.38, 48.10), [31467], [2154, 32632]),  # Colmar
        ((-122.4, 47.55, -122.3, 47.65), [3347], [2285, 5070]),  # Seattle
        ((-6.6, 41.0, -6.5, 41.05), [3763], [25829, 2062]),  # near Vitigudino
        ((14.79, 50.86, 14.83, 50.88), [], [5514, 2180, 31469]),  # where three countries meet
    ],
)
def test_a_neighbour_s_grid_is_marked_and_not_recommended(place, foreign, own):
    named = " ".join(f"EPSG:{code}" for code in foreign + own)
    results, log = logged("compare", INPUT=box(*place), CANDIDATES=named, DESIGNS=False)
    rows = list(results["OUTPUT"].getFeatures())
    marked = [int(row["authid"][5:]) for row in rows if said(row["note"], FOR_ANOTHER_COUNTRY)]
    assert sorted(marked) == sorted(foreign)
    assert int(re.search(r"\(EPSG:(\d+)\)", said(log.notes, BEST)[0])[1]) in own


@pytest.mark.parametrize(
    ("purpose", "code", "reason"),
    [(CONFORMAL, "EPSG:3857", NOT_CONFORMAL), (EQUAL_AREA, "EPSG:5514", NOT_EQUAL_AREA)],
)
@pytest.mark.parametrize("others", ["", "EPSG:32633 EPSG:3035"])
def test_the_report_says_which_named_candidates_fail_the_purpose(compare, purpose, code, reason, others):
    _, _, page = compare(box(*TELC), PURPOSE=purpose, CANDIDATES=f"{code} {others}", DESIGNS=False)
    assert said(re.search(rf"\({code}\)(?:<[^>]*>)+([^<]+)", page)[1], reason)


def test_the_legend_has_room_for_its_longest_label(compare):
    _, _, page = compare(box(15.4, 49.1, 15.41, 49.11), PURPOSE=CONFORMAL, CANDIDATES="EPSG:3395", DESIGNS=False)
    width, picture = re.search(r'<svg viewBox="0 0 (\d+) 480"(.*?)</svg>', page).groups()
    labels = re.findall(r'<text x="(\d+)"[^>]*>([^<]* to [^<]*)</text>', picture)
    digit = 0.636 * 11  # pixels, in DejaVu Sans and Verdana
    assert labels and all(int(x) + digit * len(label) <= int(width) for x, label in labels)


def test_the_advice_is_not_weighed_against_a_present_crs_that_fails_the_purpose(compare, project):
    for present, is_equal_area in (("EPSG:32633", False), ("EPSG:8857", True)):
        project.setCrs(QgsCoordinateReferenceSystem(present))
        page = text_of(compare(box(*TELC), CANDIDATES="EPSG:3035", DESIGNS=False, PURPOSE=EQUAL_AREA)[2])
        assert (bool(unfit := said(page, PRESENT_IS_UNFIT)), bool(said(page, USE_OVER_PRESENT))) == (
            not is_equal_area,
            is_equal_area,
        )
        assert is_equal_area or said(page, KEEPS_AREAS).start() < unfit.start()


@pytest.mark.parametrize(("east", "is_too_wide"), [(120, False), (129, True)])
def test_a_territory_wider_than_a_zone_is_not_offered_one_survey_grid_in_silence(compare, east, is_too_wide):
    """MGA zone 50 runs from 114° to 120° E, and Western Australia on to 129°."""
    rows, log, page = compare(box(114, -35, east, -14), PURPOSE=SURVEYING, CANDIDATES="EPSG:7850")
    assert bool(said(log.warnings, TOO_WIDE)) == bool(said(page, TOO_WIDE)) == is_too_wide
    note = next(row["note"] for row in rows if row["authid"] == "EPSG:7850")
    assert bool(said(note, FOR_A_PART)) == is_too_wide and not said(note, FOR_ANOTHER_PLACE)


def test_a_world_map_is_not_named_as_the_best_existing_survey_grid(compare):
    rows, log, page = compare(countries("NPL"), PURPOSE=SURVEYING)
    assert "EPSG:3395" in [row["authid"] for row in rows]
    lead = re.search("<p>.*?</p>", page)[0]
    assert said(text_of(lead), USE) and "EPSG:3395" not in log.notes + lead


def test_the_report_repeats_the_doubt_about_an_impossible_height(compare):
    for height, is_impossible in ((1100, False), (110_000, True)):
        _, log, page = compare(box(*TELC), CANDIDATES="EPSG:5514", DESIGNS=False, HEIGHT=height)
        assert bool(said(log.warnings, BEYOND_LAND)) == bool(said(page, BEYOND_LAND)) == is_impossible


@pytest.mark.parametrize("country", ["IDN", "UMI"])
def test_a_ranking_survives_a_territory_that_no_recentred_map_suits(country):
    """One has a point that such a map cannot measure, and the other's islets cross no whole meridian."""
    results, log = logged("compare", INPUT=countries(country), CRITERION=AIRY)
    assert results["OUTPUT"].featureCount() and said(log.notes, BEST)
