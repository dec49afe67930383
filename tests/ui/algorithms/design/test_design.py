"""The designs of every family for many kinds of territory, and the plain ranking beside them."""

from html.parser import HTMLParser

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsPointXY, QgsVectorLayer

from messages import names, said
from projection_lab.core.design.designer import CANNOT_SUIT, NO_FAMILY, OTHER_FAMILY
from projection_lab.core.design.families.family import FAMILIES
from projection_lab.core.design.search.conic_search import ConicSearch
from projection_lab.core.gis.assessment.assessor import OFF_THE_MAP
from projection_lab.core.gis.crs.structure import GEOCENTRIC
from projection_lab.core.gis.design.designed_crs import LIMITED_DOMAIN, designed_name
from projection_lab.core.gis.design.existing_crs import UNKNOWN_CRS
from projection_lab.core.gis.territory import territory_reader
from projection_lab.core.text import tr
from projection_lab.ui.algorithms.outputs.moving import write_moved
from support import box, column, crs, layer, logged, output, points, refusal, vertices
from tools.peer import Peer
from tools.session import countries, run

SMAHEL, CONIC, OBLIQUE, TRANSVERSE, EQUAL_AREA, EQUIDISTANT, OPTIMAL, HOTINE, STANDARD = range(9)
EVERY_FAMILY = [family.number for family in FAMILIES]
#: The families whose numbers are not rounded for keying in, which may cost 1% of the error.
UNROUNDED = [number for number in EVERY_FAMILY if number not in (HOTINE, STANDARD)]


def designed(source, family, **parameters):
    return run("design", INPUT=source, FAMILY=family, OUTPUT=None, **parameters)


def cap(lon, lat, radius, ellipsoid="EPSG:4326"):
    lons, lats, _ = (
        Peer(ellipsoid)
        .crs.get_geod()
        .fwd(np.full(361, lon), np.full(361, lat), np.arange(361) % 360, np.full(361, radius))
    )
    return layer(["Polygon ((" + ", ".join(f"{x} {y}" for x, y in zip(lons, lats)) + "))"], ellipsoid)


def independent_errors(source, definition, height=0):
    """The maximum and the RMS error by pyproj, on the boundary and a grid inside."""
    shape = QgsGeometry.unaryUnion([feature.geometry() for feature in source.getFeatures()])
    engine, bounds = QgsGeometry.createGeometryEngine(shape.constGet()), shape.boundingBox()
    engine.prepareGeometry()
    grid = [
        (x, y)
        for x in np.linspace(bounds.xMinimum(), bounds.xMaximum(), 260)
        for y in np.linspace(bounds.yMinimum(), bounds.yMaximum(), 150)
    ]
    inside = np.array(
        [
            place
            for place, point in zip(grid, (QgsGeometry.fromPointXY(QgsPointXY(*place)) for place in grid))
            if engine.contains(point.constGet())
        ]
    ).T
    lon, lat = np.hstack([inside, vertices(shape.densifyByDistance(0.01))])
    measured, ground = Peer(definition).measure(lon, lat), 6_381_000 / (6_381_000 + height)
    errors = np.maximum(np.abs(ground * measured["scale_max"] - 1), np.abs(ground * measured["scale_min"] - 1))
    return errors.max(), np.sqrt(np.average(errors[: inside.shape[1]] ** 2, weights=np.cos(np.radians(inside[1]))))


@pytest.mark.parametrize(
    ("codes", "trial"),
    [(("CZE", "SVK"), (20.52, 11.64, 8.68)), (("CZE",), (11.67, 11.14, 7.22)), (("AUT",), (13.12, 11.28, 7.86))],
)
def test_the_trial_figures_are_reached(codes, trial):
    """The figures are maximum errors in cm/km, from trial optimisations on this map that preceded the plugin."""
    errors = [designed(countries(*codes), family)["MAX_ERROR"] * 1e5 for family in (CONIC, OBLIQUE, OPTIMAL)]
    assert (np.array(errors) <= 1.02 * np.array(trial)).all()


@pytest.mark.parametrize("family", EVERY_FAMILY)
@pytest.mark.parametrize(("criterion", "height"), [(0, 0), (1, 1500)])
@pytest.mark.slow
def test_the_errors_are_those_of_the_crs_as_delivered(family, criterion, height):
    source = countries("CZE")
    results = designed(source, family, CRITERION=criterion, HEIGHT=height)
    assert (results["MAX_ERROR"], results["RMS_ERROR"]) == pytest.approx(
        independent_errors(source, results["CRS"], height), rel=0.01
    )


@pytest.mark.parametrize("family", EVERY_FAMILY)
@pytest.mark.slow
def test_a_design_is_fit_for_use(family, tmp_path):
    source = countries("AUT")
    results, log = logged("design", INPUT=source, FAMILY=family, OUTPUT=str(tmp_path / "out.gpkg"))
    saved, middle = QgsVectorLayer(results["OUTPUT"]), source.extent().center()
    assert not log.warnings and saved.crs().description().startswith("AUT / ")
    assert 0 < vertices(saved).min() < 250_000
    assert abs(Peer(results["CRS"]).measure(middle.x(), middle.y())["converg"]) < (0.2 if family in UNROUNDED else 1)
    assert ("PROJ-based" in results["CRS"]) == (family in (SMAHEL, OBLIQUE, OPTIMAL))
    for start, end in ((source, saved), (saved, source)):
        drawn = output("native:reprojectlayer", INPUT=start, TARGET_CRS=end.crs())
        assert np.abs(vertices(drawn) - vertices(end)).max() < (1e-4 if end is saved else 1e-8)
    lon = column(output("tissot", CRS=saved.crs(), SPACING=1), "lon")
    assert (lon.min(), lon.max()) == (10, 17)  # the territory came back from the file as the default extent
    assert designed(source, family)["CRS"] == results["CRS"]


@pytest.mark.parametrize("family", UNROUNDED)
@pytest.mark.slow
def test_each_criterion_wins_at_its_own_measure_and_a_height_costs_nothing(family):
    minimax, squares, high = (
        designed(countries("SVK"), family, **given) for given in ({}, {"CRITERION": 1}, {"HEIGHT": 2000})
    )
    assert minimax["MAX_ERROR"] < squares["MAX_ERROR"] and squares["RMS_ERROR"] < minimax["RMS_ERROR"]
    assert high["MAX_ERROR"] == pytest.approx(minimax["MAX_ERROR"], rel=0.01)


@pytest.mark.parametrize(("lon", "lat"), [(15, 50), (179.5, 0), (0, -90)])
def test_for_a_cap_the_optimal_projection_is_stereographic(lon, lat):
    sphere, arc = "PROJ:+proj=longlat +R=6371000", 0.08
    edge_scale = 1 / np.cos(arc / 2) ** 2
    error = designed(cap(lon, lat, arc * 6371000, sphere), OPTIMAL)["MAX_ERROR"]
    assert error == pytest.approx((edge_scale - 1) / (edge_scale + 1), rel=0.006)


@pytest.mark.parametrize("band", [(-30, 40, 30, 55), (-180, -50, 180, -35)])
def test_for_a_band_the_best_conformal_conic_is_rule_3(band):
    rule_3 = run("conic", INPUT=box(*band))["CRS"]
    assert designed(box(*band), CONIC)["MAX_ERROR"] == pytest.approx(
        Peer(rule_3).measure(0, band[1])["scale_par"][0] - 1, rel=0.006
    )


TERRITORIES = {
    "city": lambda: box(14.3, 50, 14.6, 50.15),
    "block": lambda: box(458_000, 5_548_000, 458_200, 5_548_150, "EPSG:32633"),
    "continent": lambda: box(-20, -35, 52, 37),
    "on the equator": lambda: box(10, -2, 30, 2),
    "split at 180°": lambda: countries("FJI"),
    "leaping 180°": lambda: box(175, -20, -175, -15),
    "past 180°": lambda: box(175, -20, 185, -15),
    "railway": lambda: layer(["LineString (14.4 50.1, 15.8 50, 16.6 49.2, 17.1 48.1)"]),
    "points": lambda: points([14.4, 16.6, 18.3, 13.4, 15], [50.1, 49.2, 49.8, 49.7, 50.8]),
    "one point": lambda: points(14.4, 50.1),
    "ring": lambda: layer(["Polygon ((10 45, 20 45, 20 52, 10 52, 10 45), (11 46, 19 46, 19 51, 11 51, 11 46))"]),
    "bow tie": lambda: layer(["Polygon ((10 45, 20 52, 20 45, 10 52, 10 45))"]),
}


@pytest.mark.parametrize("territory", TERRITORIES)
@pytest.mark.parametrize(("criterion", "result"), [(0, "MAX_ERROR"), (1, "RMS_ERROR")])
@pytest.mark.slow
def test_any_territory_and_no_family_is_worse_than_one_it_contains(territory, criterion, result):
    errors = [designed(TERRITORIES[territory](), family, CRITERION=criterion)[result] for family in UNROUNDED]
    assert max(errors) < (0.2 if territory == "continent" else 0.02)
    assert errors[OBLIQUE] <= errors[CONIC] * 1.001 + 1e-10
    assert errors[OPTIMAL] <= min(errors[: TRANSVERSE + 1]) * 1.006 + 1e-10


def test_the_three_ways_to_write_a_box_across_the_antimeridian_are_one_territory():
    errors = [
        designed(source, SMAHEL)["RMS_ERROR"]
        for source in (box(175, -20, -175, -15), box(175, -20, 185, -15), box(-5, -20, 5, -15))
    ]
    assert errors == pytest.approx([errors[2]] * 3, rel=0.005)


@pytest.mark.parametrize(
    "source", [lambda: box(-180, 80, 180, 90), lambda: box(-9e5, -6e5, 9e5, 6e5, "EPSG:3413"), lambda: countries("ATA")]
)
def test_round_a_pole_a_cone_says_that_it_cannot_and_names_a_family_that_can(source):
    message = refusal("design", INPUT=source(), FAMILY=CONIC)
    assert said(said(message, CANNOT_SUIT)["reason"], ConicSearch.fit) and names(message, "FAMILY")
    assert said(message, OTHER_FAMILY)["family"] in {tr(family.title) for family in FAMILIES if family.number != CONIC}
    results, log = logged("design", INPUT=source())
    assert results["MAX_ERROR"] < 0.03 and all(said(line, write_moved) for line in log.warnings.splitlines())


def test_an_empty_territory_and_the_whole_globe_are_refused():
    message = refusal("design", INPUT=layer([], kind="Polygon"))
    assert said(message, territory_reader) and names(message, "INPUT")
    assert said(refusal("design", INPUT=box(-180, -90, 180, 90)), NO_FAMILY)


def test_the_optimal_crs_works_over_its_margin_and_fails_cleanly_far_away():
    results, log = logged("design", INPUT=countries("CZE", "SVK"), FAMILY=OPTIMAL)
    peer, margin = Peer(results["CRS"]), 1000 * float(said(log.notes, LIMITED_DOMAIN)["distance"])
    roomy = output("native:buffer", INPUT=results["OUTPUT"], DISTANCE=margin)
    assert margin > 20_000 and np.abs(peer.place(*peer.locate(*vertices(roomy))) - vertices(roomy)).max() < 1e-3
    lon, lat = (part.ravel() for part in np.meshgrid(np.arange(-180, 180, 0.5), np.arange(-89, 90, 0.5)))
    x, y = peer.place(lon, lat)
    shown = np.isfinite(x)
    assert np.abs(lon[shown] - 17).max() < 8 and np.abs(lat[shown] - 49.5).max() < 5
    assert (
        np.abs(np.subtract.outer(x[shown] + 1j * y[shown], x[shown] + 1j * y[shown]) + 1e9 * np.eye(shown.sum())).min()
        > 20_000
    )


def test_the_optimal_crs_is_found_in_an_extent_far_larger_than_its_map():
    given = {"CRS": designed(countries("LUX"), OPTIMAL)["CRS"], "EXTENT": "-180,180,-90,90 [EPSG:4326]"}
    assert output("tissot", **given).featureCount() > 5 and output("equideformates", **given).featureCount() > 5


def test_the_optimal_crs_of_a_small_island_is_measured_with_steps_that_suit_it():
    island = countries("BMU")
    results, (lon, lat) = designed(island, OPTIMAL), vertices(island)
    factors = output("factors", INPUT=points(lon, lat), CRS=results["CRS"])
    assert column(factors, "scale_par") == pytest.approx(
        Peer(results["CRS"]).measure(lon, lat, 50)["scale_par"], abs=1e-9
    )


def test_compare_ranks_the_given_crss_and_lists_failures_with_the_reason():
    ortho = "ESRI:102037"
    table = output(
        "compare",
        INPUT=countries("CZE", "SVK"),
        CANDIDATES=f"EPSG:3857, 5514 EPSG:32633;EPSG:4978 nonsense {ortho}",
        DESIGNS=False,
    )
    assert column(table, "authid")[:3].tolist() == ["EPSG:5514", "EPSG:32633", "EPSG:3857"]
    border = vertices(countries("CZE", "SVK"))
    krovak_error = np.abs(Peer("EPSG:5514").measure(*border)["scale_par"] - 1).max()
    assert column(table, "max_error")[0] == pytest.approx(krovak_error, rel=0.01)
    assert np.isnan(column(table, "max_error")[3:]).all()
    assert (column(table, "area_min")[0], column(table, "omega_max")[0]) == pytest.approx((0.9999**2, 0), abs=1e-7)
    notes = column(table, "note")
    assert said(notes[3], GEOCENTRIC) and said(notes[4], UNKNOWN_CRS) and said(notes[5], OFF_THE_MAP)


@pytest.mark.parametrize(("code", "grid"), [("CZE", "EPSG:5514"), ("CHE", "EPSG:2056"), ("POL", "EPSG:2180")])
@pytest.mark.slow
def test_compare_finds_the_national_grid_beside_the_designs(code, grid):
    table = output("compare", INPUT=countries(code))
    errors, rows = column(table, "max_error"), list(table.getFeatures())
    assert grid in [row["authid"] for row in rows] and sum(bool(said(row["name"], designed_name)) for row in rows) == 9
    assert (np.diff(errors[np.isfinite(errors)]) >= 0).all() and crs(rows[0]["wkt"]).isValid()


def test_of_equivalent_crss_the_plainest_leads():
    table = output("compare", INPUT=countries("CZE"), CANDIDATES="2065 5221 5513 5514", DESIGNS=False)
    assert column(table, "authid")[0] == "EPSG:5514"


class Tags(HTMLParser):
    """The tags, the names of the attributes and the text of a page."""

    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("algorithm", ["design", "compare"])
def test_the_report_is_self_contained_and_names_stay_text(algorithm, tmp_path):
    source, name = countries("CZE"), 'Česko <script>"]]&'
    source.setName(name)
    run(
        algorithm,
        INPUT=source,
        REPORT=str(tmp_path / "zpráva.html"),
        CANDIDATES="EPSG:5514 <img/src=x> EPSG:32633 EPSG:3035",
    )
    page = Tags((tmp_path / "zpráva.html").read_text(encoding="utf-8"))
    assert name in page.text and "EPSG:5514" in page.text and "PROJCRS[" in page.text and "0 cm/km" in page.text
    assert (
        page.tags.count("svg") == 7
        and not {"script", "img", "link"} & set(page.tags)
        and not {"src", "href"} & page.attributes
    )
