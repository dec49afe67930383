"""Positions are those of Reproject layer, and the log says how good they are."""

import re

import numpy as np
import pyproj
import pytest
from qgis.core import QgsCoordinateTransformContext, QgsDatumTransform, QgsVectorLayer

from messages import said
from projection_lab.core.gis.datum_shifts.operations import (
    APPLIED_AT_EPOCH,
    BETTER_SHIFT,
    BETTER_SHIFT_IN_PART,
    CHANGES_WITH_TIME,
    GIVE_EPOCH,
    HOW_TO_CHOOSE,
    NO_SHIFT,
    OUTSIDE_AREA,
)
from projection_lab.core.gis.layers.area_of_use import FAR_OUTSIDE, MIX_UPS
from projection_lab.core.gis.layers.placement import placement_warnings
from projection_lab.core.text import tr
from projection_lab.ui.algorithms.outputs.moving import NOT_PROJECTED
from support import box, column, crs, layer, logged, output, points, prague, vertices
from tools.peer import Peer
from tools.session import countries, run

AXIS_ORDER = MIX_UPS[2]


def lon_lat(projected):
    return vertices(output("unproject", INPUT=projected))


def reprojected(source, target):
    return vertices(output("native:reprojectlayer", INPUT=source, TARGET_CRS=target))


def choose(project, source, target, words, fallback=True):
    context, pair = QgsCoordinateTransformContext(), (crs(source), crs(target))
    operation = next(listed for listed in QgsDatumTransform.operations(*pair) if words in listed.name)
    context.addCoordinateOperation(*pair, operation.proj, fallback)
    project.setTransformContext(context)


@pytest.mark.parametrize(
    ("datum", "inside", "outside"), [("EPSG:4314", (10, 50), (18, 50)), ("EPSG:4272", (174, -41), (160, -30))]
)
def test_a_point_outside_a_datums_grid_goes_where_reproject_layer_puts_it(datum, inside, outside):
    source = points(*np.array([inside] * 700 + [outside] + [inside] * 700).T)
    results, log = logged("gausskruger", INPUT=source, GEO_CRS=datum)
    assert lon_lat(results["OUTPUT"]) == pytest.approx(reprojected(source, datum), abs=1e-9)
    assert said(log.warnings, NO_SHIFT) or said(log.warnings, OUTSIDE_AREA)
    assert not said(log.warnings, NOT_PROJECTED)


def test_where_qgis_would_draw_such_a_point_elsewhere_there_is_a_warning():
    source = points([10] * 700 + [16.4] + [10] * 700, [51] * 700 + [48.2] + [51] * 700)
    results, log = logged("conic", INPUT=source, GEO_CRS="EPSG:4314")
    apart = np.hypot(*(reprojected(source, results["OUTPUT"].crs()) - vertices(results["OUTPUT"]))).max()
    assert bool(said(log.warnings, placement_warnings)) == (apart > 0.005)


def test_the_other_algorithms_keep_a_point_outside_the_grid_too():
    assert np.isfinite(column(output("factors", INPUT=points(18, 50), CRS="EPSG:31469"), "scale_par")).all()
    assert np.isfinite(
        column(output("compare", INPUT=box(12, 48, 19, 51), CANDIDATES="31469", DESIGNS=False), "max_error")
    ).all()
    given = {"CRS": "EPSG:32633", "EXTENT": "11.5,18.5,48.5,50.5 [EPSG:4326]", "SPACING": 1}
    assert output("tissot", **given, MAP_CRS="EPSG:31469").featureCount() == 14


def test_a_user_who_forbids_a_fallback_gets_none(project):
    choose(project, "EPSG:4326", "EPSG:4314", "(4)", fallback=False)
    warnings = logged("smahel", INPUT=points([10, 18], [50, 50]), GEO_CRS="EPSG:4314")[1].warnings
    assert said(warnings, NOT_PROJECTED)["count"] == "1"


def test_an_operation_chosen_the_other_way_round_is_reversed(project):
    choose(project, "EPSG:5514", "EPSG:4326", "(5)")
    assert vertices(output("krovak", INPUT=prague())) == pytest.approx(reprojected(prague(), "EPSG:5514"), abs=1e-4)


def dated(source, definition="EPSG:9000", epoch=2025.0):
    frame = crs(definition)
    frame.setCoordinateEpoch(epoch)
    source.setCrs(frame)
    return source


def in_etrf(lon, lat, epoch=2025.0):
    shift = pyproj.Transformer.from_crs("EPSG:9000", "EPSG:9069", always_xy=True)
    return np.array(shift.transform([lon], [lat], [0], [epoch])[:2])


def test_the_coordinate_epoch_counts_in_a_shift():
    for epoch in (2025.0, 2000.5):
        results, log = logged("gausskruger", INPUT=dated(prague(), epoch=epoch), GEO_CRS="EPSG:9069")
        assert lon_lat(results["OUTPUT"]) == pytest.approx(in_etrf(14.42, 50.08, epoch), abs=1e-9)
        assert tr(APPLIED_AT_EPOCH).format(epoch=f"{epoch:g}") in log.notes
        assert not said(log.warnings, CHANGES_WITH_TIME)
        assert np.isnan(results["OUTPUT"].crs().coordinateEpoch()) != crs("EPSG:9069").isDynamic()


def test_the_epoch_counts_between_two_dynamic_frames_where_qgis_ignores_it():
    expected = pyproj.Transformer.from_crs("EPSG:9000", "EPSG:8992", always_xy=True).transform(14.42, 50.08, 0, 2025.0)
    results, log = logged("gausskruger", INPUT=dated(prague()), GEO_CRS="EPSG:8992")
    assert lon_lat(results["OUTPUT"]).ravel() == pytest.approx(expected[:2], abs=1e-10)
    assert tr(APPLIED_AT_EPOCH).format(epoch=2025) in log.notes and results["OUTPUT"].crs().coordinateEpoch() == 2025


def test_a_shift_that_needs_an_epoch_and_has_none_is_warned_of():
    warnings = logged("smahel", INPUT=points(14, 50, "EPSG:9000"), GEO_CRS="EPSG:9069")[1].warnings
    assert said(warnings, CHANGES_WITH_TIME) and tr(GIVE_EPOCH).format(crs="ITRF2014 (EPSG:9000)") in warnings


@pytest.mark.parametrize("extension", ["", "gpkg"])
@pytest.mark.parametrize(
    "algorithm", ["smahel", "conic", "gausskruger", "unproject", "factors", "design", "fitnetwork"]
)
def test_the_output_keeps_the_epoch_and_so_its_place(algorithm, extension, tmp_path):
    network = dated(points([14, 15, 16], [50, 51, 49]))
    given = {"SOURCE_POINTS": network, "TARGET_POINTS": network, "ID_FIELD": "n", "FAMILY": 3, "GEO_CRS": "EPSG:9000"}
    saved = {"OUTPUT": str(tmp_path / "out.gpkg")} if extension else {}
    found = output(algorithm, INPUT=dated(prague()), **given, **saved)
    found = QgsVectorLayer(found) if extension else found
    assert found.crs().coordinateEpoch() == 2025
    assert lon_lat(output("smahel", INPUT=found, GEO_CRS="EPSG:9069")) == pytest.approx(in_etrf(14.42, 50.08), abs=1e-9)
    assert reprojected(found, "EPSG:9069") == pytest.approx(reprojected(dated(prague()), "EPSG:9069"), abs=1e-9)


def test_an_epoch_ends_with_the_datum_and_a_file_that_drops_it_says_so(tmp_path):
    assert np.isnan(output("transfer", INPUT=dated(prague())).crs().coordinateEpoch())
    assert np.isnan(output("conic", INPUT=dated(prague()), RADIUS=6371000).crs().coordinateEpoch())
    with_epoch, without = (
        logged("factors", INPUT=source, CRS="EPSG:32633", OUTPUT=str(tmp_path / f"{number}.shp"))[1].warnings
        for number, source in enumerate([dated(prague()), points(14.42, 50.08, "EPSG:9000")])
    )
    assert ".shp" in with_epoch and ".shp" not in without


def test_a_more_accurate_operation_is_named_until_it_is_chosen(project):
    warnings = logged("krovak", INPUT=prague())[1].warnings
    advice = said(warnings, HOW_TO_CHOOSE)  # the accuracies are the EPSG's
    assert (said(warnings, BETTER_SHIFT)["accuracy"], advice["applied"]) == ("1 m", "6 m")
    assert "EPSG:4326" in advice["source"] and "EPSG:5514" in advice["target"]
    assert "(4)" in logged("krovak", INPUT=points(19.15, 48.1))[1].warnings
    choose(project, "EPSG:4326", "EPSG:5514", "(5)")
    assert logged("krovak", INPUT=prague())[1].warnings == ""
    assert said(logged("krovak", INPUT=points(21.25, 48.7))[1].warnings, OUTSIDE_AREA)


def test_one_that_suits_only_part_of_the_layer_is_named_too():
    assert said(logged("krovak", INPUT=points([14.42, 21.25], [50.08, 48.72]))[1].warnings, BETTER_SHIFT_IN_PART)


def test_the_best_operation_gets_no_warning():
    assert logged("gausskruger", INPUT=points(10, 50), GEO_CRS="EPSG:4314")[1].warnings == ""


@pytest.mark.parametrize("algorithm", ["factors", "smahel", "unproject", "transfer", "design"])
def test_one_row_with_its_axes_swapped_is_counted(algorithm):
    x, y = Peer("EPSG:5514").place([14.42, 16.61, 12.19, 12.9], [50.08, 49.2, 50.22, 50.4])
    assert logged(algorithm, INPUT=points(x, y, "EPSG:5514"))[1].warnings == ""
    x[2:], y[2:] = y[2:].copy(), x[2:].copy()
    warnings = logged(algorithm, INPUT=points(x, y, "EPSG:5514"))[1].warnings
    assert sum(bool(said(line, FAR_OUTSIDE)) for line in warnings.splitlines()) == 1
    assert f"): 2. {tr(AXIS_ORDER)}" in warnings


def test_a_feature_counts_once_and_the_crs_under_study_has_its_area_too():
    lines = layer(["LineString (14 50, 15 50)", "LineString (50 14, 50 15, 51 15)"], "EPSG:4156")
    assert "): 1." in logged("krovak", INPUT=lines)[1].warnings
    assert (
        f"): 1. {tr(AXIS_ORDER)}" in logged("factors", INPUT=points([14, 50], [50, 14]), CRS="EPSG:32633")[1].warnings
    )
    assert logged("factors", INPUT=points([11.6, 14.99], [48.1, 51.2]), CRS="EPSG:32632")[1].warnings == ""


def test_gnss_points_with_no_crs_under_study_are_warned_of(project):
    project.setCrs(crs("EPSG:5514"))
    results, log = logged("factors", INPUT=prague(), HEIGHT=0)
    assert column(results["OUTPUT"], "scale_grnd") == pytest.approx(
        np.sqrt(Peer("EPSG:4326").measure(14.42, 50.08)["scale_area"]), abs=1e-9
    )
    assert "WGS 84 (EPSG:4326)" in log.warnings and "EPSG:5514" in log.warnings
    assert logged("factors", INPUT=prague(), CRS="EPSG:4326")[1].warnings == ""


def ranking(territory, candidates):
    table = run("compare", INPUT=territory, CANDIDATES=candidates, DESIGNS=False)["OUTPUT"]
    return {row["authid"]: row.attributes()[3:9] for row in table.getFeatures()}


@pytest.mark.parametrize(
    ("territory", "codes"),
    [
        (lambda: points([0, 10, 20], [0, 40, 60]), ["EPSG:3395", "EPSG:6933", "EPSG:3857", "EPSG:4087"]),
        (lambda: countries("CZE"), ["EPSG:2065", "EPSG:5513", "EPSG:5514", "EPSG:32603", "EPSG:32633"]),
    ],
)
def test_a_row_of_compare_does_not_depend_on_the_others(territory, codes):
    together = ranking(territory(), " ".join(codes))
    assert together == {code: ranking(territory(), code)[code] for code in codes}


def test_a_row_of_compare_has_the_numbers_of_its_own_crs():
    expected = Peer("EPSG:6933").measure([0, 10, 20], [0, 40, 60])
    row = ranking(points([0, 10, 20], [0, 40, 60]), "3395 6933")["EPSG:6933"]
    assert (row[0], row[2]) == pytest.approx((expected["scale_max"].max() - 1, expected["omega"].max()), abs=1e-7)


def test_a_crs_for_another_place_gets_a_note_and_ranks_after_the_others():
    rows = ranking(countries("CZE"), "EPSG:999999 32603 3857 32633")
    assert list(rows)[:3] == ["EPSG:32633", "EPSG:3857", "EPSG:32603"]
    assert re.search(r"\b0%", rows["EPSG:32603"][-1]) and not rows["EPSG:32633"][-1]


def test_one_stray_point_outside_the_area_of_a_shift_is_warned_of(project):
    choose(project, "EPSG:4326", "EPSG:4272", "(2)")
    source = points(*np.array([(174, -41)] * 701 + [(160, -30)] + [(174, -41)] * 700).T)
    assert said(logged("gausskruger", INPUT=source, GEO_CRS="EPSG:4272")[1].warnings, OUTSIDE_AREA)
