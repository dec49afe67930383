from collections import Counter

import numpy as np
import pytest
from qgis.core import QgsGeometry

from messages import said
from projection_lab.core.distortion.summary import CONSTANT_MEASURE, TRY_INSTEAD
from projection_lab.ui.algorithms.job.job import Job
from support import CZECHOSLOVAKIA, TEMPORARY, column, crs, logged, output, prague, vertices
from tools.peer import Peer
from tools.session import run, run_and_load

FIELDS = ("scale_mer", "scale_par", "scale_max", "scale_min", "scale_area", "omega", "theta", "converg")


def maximum_miss(lines, study, field):
    peer = Peer(study)
    return max(
        np.abs(peer.measure(*peer.locate(*vertices(line.geometry())))[field] - line["level"]).max()
        for line in lines.getFeatures()
    )


@pytest.mark.parametrize(
    ("study", "measure", "interval"),
    [
        ("EPSG:5514", 1, 2e-5),
        ("EPSG:2065", 7, 0.5),
        ("EPSG:32633", 0, 1e-4),
        ("EPSG:2056", 4, 5e-5),
        *(("EPSG:3035", number, 0.005) for number in (0, 1, 2, 3)),
        ("EPSG:3035", 5, 0.5),
        ("EPSG:3035", 6, 0.7),
    ],
)
@pytest.mark.slow
def test_every_vertex_is_on_its_level(study, measure, interval):
    lines = output("equideformates", CRS=study, MEASURE=measure, INTERVAL=interval)
    assert lines.featureCount() >= 5
    assert maximum_miss(lines, study, FIELDS[measure]) < 0.005 * interval
    counts = (column(lines, "level") - (1 if measure < 5 else 90 if measure == 6 else 0)) / interval
    assert np.abs(counts - counts.round()).max() < 1e-6


def test_the_lines_of_sjtsk_are_arcs_about_the_cartographic_pole():
    lines = output(
        "equideformates", CRS="EPSG:5514", EXTENT="-9e5,-4.3e5,-12.3e5,-9.35e5 [EPSG:5514]", UNIT=4, INTERVAL=2
    )
    counts = Counter(column(lines, "label"))
    assert (counts["0 cm/km"], counts["−8 cm/km"], counts["−10 cm/km"]) == (2, 2, 1)
    assert max(np.ptp(np.hypot(*vertices(line.geometry()))) for line in lines.getFeatures()) < 300


@pytest.mark.parametrize(("scale", "count"), [(1, 1), (0.99999, 2), (0.9999, 2)])
def test_one_line_of_zero_distortion_splits_into_two(scale, count):
    study = run("krovak", INPUT=prague(), SCALE=scale)["CRS"]
    assert (column(output("equideformates", CRS=study, EXTENT=CZECHOSLOVAKIA), "level") == 1).sum() == count


def test_a_measure_that_rests_on_a_level_draws_its_edge_and_no_noise():
    study = "PROJ:+proj=eqdc +lat_1=40 +lat_2=55 +datum=WGS84"
    lines = output("equideformates", CRS=study, MEASURE=2, LEVELS="1", EXTENT="-20,20,30,65 [EPSG:4326]")
    latitudes = sorted(Peer(study).locate(*vertices(line.geometry()))[1].mean() for line in lines.getFeatures())
    assert latitudes == pytest.approx([40, 55], abs=0.02)


@pytest.mark.parametrize(
    ("measure", "unit", "levels", "expected"),
    [
        (1, 0, "0,99995;1.0001", {0.99995: "−5 cm/km", 1.0001: "+10 cm/km"}),
        (1, 1, "1.0001", {1.0001: "1.0001"}),
        (1, 2, "0.01", {1.0001: "+0.01 %"}),
        (1, 3, "-0.05 0", {0.99995: "−0.05 m/km", 1: "0 m/km"}),
        (4, 5, "100", {1.0001: "+100 ppm"}),
        (7, 6, "-5", {-5: "−5°"}),
        (7, 7, "-18000", {-5: "−18000″"}),
    ],
)
def test_levels_and_labels_are_in_the_unit_and_override_the_interval(measure, unit, levels, expected):
    lines = output("equideformates", CRS="EPSG:5514", MEASURE=measure, UNIT=unit, LEVELS=levels, INTERVAL=3)
    assert dict(zip(column(lines, "level"), column(lines, "label"))) == expected


@pytest.mark.parametrize(
    ("study", "measure", "instead"),
    [
        ("EPSG:3035", 4, "omega"),
        ("EPSG:5514", 5, "scale_par"),
        ("EPSG:32633", 6, "scale_par"),
        ("EPSG:8857", 4, "omega"),
        ("ESRI:53009", 4, "omega"),
    ],
)
def test_a_constant_measure_draws_nothing_and_says_what_to_look_at(study, measure, instead):
    results, log = logged("equideformates", CRS=study, MEASURE=measure, BANDS=TEMPORARY)
    assert results["OUTPUT"].featureCount() == 0
    assert said(log.warnings, CONSTANT_MEASURE) and said(log.warnings, TRY_INSTEAD)["field"] == instead


def test_bands_tile_the_extent_and_hold_their_values():
    bands = run("equideformates", CRS="EPSG:3035", MEASURE=0, EXTENT="2e6,7e6,1e6,5e6 [EPSG:3035]", BANDS=TEMPORARY)[
        "BANDS"
    ]
    shapes, peer = [part.geometry() for part in bands.getFeatures()], Peer("EPSG:3035")
    assert sum(part.area() for part in shapes) == pytest.approx(2e13, rel=1e-9)
    assert QgsGeometry.unaryUnion(shapes).area() == pytest.approx(2e13, rel=1e-9)
    for band in bands.getFeatures():
        value = peer.measure(*peer.locate(*vertices(band.geometry().pointOnSurface())))["scale_mer"]
        assert band["level_min"] < value < band["level_max"]


def test_the_area_is_the_rectangle_in_the_extents_own_crs():
    lines = output("equideformates", CRS="EPSG:32633", EXTENT="13,17,48,52 [EPSG:4326]")
    lon, lat = Peer("EPSG:32633").locate(*vertices(lines))
    assert (lat.min(), lat.max()) == pytest.approx((48, 52), abs=1e-6)
    assert lon.min() >= 13 and lon.max() <= 17


@pytest.mark.parametrize("extent", ["175,185,-20,-15 [EPSG:4326]", "175,-175,-20,-15 [EPSG:4326]"])
def test_an_extent_across_the_antimeridian(extent):
    lon, _ = Peer("EPSG:3460").locate(*vertices(output("equideformates", CRS="EPSG:3460", EXTENT=extent)))
    assert np.abs(lon).min() > 174.9 and lon.min() < 0 < lon.max()


def test_an_extent_with_no_crs_is_in_the_projects_or_else_in_the_crs_under_study(project):
    def note_on(extent):
        return said(logged("equideformates", CRS="EPSG:5514", EXTENT=extent)[1].notes, Job.extent)

    under_study = note_on("-9e5,-4e5,-12e5,-9e5")
    project.setCrs(crs("EPSG:4326"))
    of_project = note_on("12,19,48,51")
    assert "Krovak East North" in under_study["crs"] and of_project["crs"].startswith("WGS 84")
    assert under_study.re != of_project.re  # each says where its CRS is from


def test_lines_on_a_map_in_another_crs():
    lines = output("equideformates", CRS="EPSG:32633", MAP_CRS="EPSG:3857", EXTENT=CZECHOSLOVAKIA, INTERVAL=5e-4)
    assert lines.crs().authid() == "EPSG:3857"
    for line in lines.getFeatures():
        scales = Peer("EPSG:32633").measure(*Peer("EPSG:3857").locate(*vertices(line.geometry())))["scale_par"]
        assert np.abs(scales - line["level"]).max() < 0.005 * 5e-4


def test_loaded_lines_are_named_labelled_and_stress_the_true_one():
    results = run_and_load("equideformates", CRS="EPSG:5514", UNIT=4, INTERVAL=5, BANDS=TEMPORARY)
    lines = results["OUTPUT"]
    categories = lines.renderer().categories()
    looks = {row.label(): (row.symbol().width(), row.symbol().color()) for row in categories}
    assert "Krovak" in lines.name() and lines.labelsEnabled()
    assert set(looks) == set(column(lines, "label"))
    assert looks["0 cm/km"][0] > 2 * looks["+5 cm/km"][0]
    assert (
        looks["−5 cm/km"][1].blue() > looks["−5 cm/km"][1].red()
        and looks["+5 cm/km"][1].red() > looks["+5 cm/km"][1].blue()
    )
    assert len(results["BANDS"].renderer().categories()) == results["BANDS"].featureCount()
