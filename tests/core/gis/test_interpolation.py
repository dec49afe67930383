"""The shortcuts for many points and for one give what pyproj gives, and step aside where they cannot."""

import numpy as np
import pytest
from qgis.core import QgsCoordinateTransformContext

from messages import said
from projection_lab.core.distortion.coverage import coverage
from projection_lab.core.gis.datum_shifts.operations import BETTER_SHIFT
from projection_lab.core.gis.datum_shifts.single_points import PointMeter
from projection_lab.core.gis.projector import projector_of
from projection_lab.core.gis.projectors.point_measures import POINT_MEASURES
from support import ANGLES, SCALES, column, crs, logged, output, points, turn_between
from tools.peer import Peer

GOODE = "PROJ:+proj=igh +datum=WGS84"


@pytest.mark.parametrize(
    ("study", "box"),
    [
        ("EPSG:5514", (12, 48.5, 19, 51)),
        ("EPSG:2065", (14, 50, 14.001, 50.001)),
        ("EPSG:3035", (-10, 35, 30, 70)),
        ("EPSG:3460", (177, -19, 182, -16)),
        (GOODE, (-39.9, 10, -37, 14)),
    ],
)
def test_many_points_in_the_order_of_a_traverse(study, box):
    rng, peer = np.random.default_rng(8), Peer(study)
    lon, lat = np.sort(rng.uniform(box[0], box[2], 7000)), rng.uniform(box[1], box[3], 7000)
    found, expected = (
        output("factors", INPUT=points(*peer.place(lon, lat), study)),
        peer.measure(lon[::9], lat[::9], 1000),
    )
    for field in SCALES:
        assert column(found, field)[::9] == pytest.approx(expected[field], abs=1e-10)
    for field in ANGLES:
        assert turn_between(column(found, field)[::9], expected[field]).max() < 1e-8


def test_points_in_a_gap_of_the_map_get_no_value_from_their_neighbours():
    x, y = np.random.default_rng(9).uniform((-5e6, 0), (-4e6, 6e5), (5000, 2)).T
    peer = Peer(GOODE)
    with np.errstate(invalid="ignore"):
        on_map = np.hypot(*(peer.place(*peer.locate(x, y)) - [x, y])) < 1e-3
    assert np.isfinite(column(output("factors", INPUT=points(x, y, GOODE)), "scale_par")).tolist() == on_map.tolist()
    assert 0 < (~on_map).sum() < 500


def test_the_log_is_about_the_points_and_not_about_the_nodes_around_them():
    lon, lat = np.random.default_rng(10).uniform((12.1, 48.6), (18.8, 51), (3000, 2)).T
    log = logged("factors", INPUT=points(lon, lat), CRS="EPSG:5514")[1]
    assert "6 m" in log.notes and log.warnings.count("\n") == 1 and said(log.warnings, BETTER_SHIFT)


@pytest.mark.parametrize("own", ["EPSG:4326", "EPSG:3857", "EPSG:4314"])
@pytest.mark.parametrize(
    "study", ["EPSG:5513", "EPSG:2065", "EPSG:2222", "EPSG:31467", "EPSG:3413", "EPSG:4326", GOODE]
)
def test_one_point_at_a_time_gives_what_factors_gives(own, study):
    lon, lat = [14.42, 10, -110, 179.9999, -40.00001, 30, 0], [50.08, 51, 33, -17, 20, 87, -60]
    x, y = np.append(Peer(own).place(lon, lat), [[1e9, np.nan], [1e9, 0]], axis=1)
    expected = output("factors", INPUT=points(x, y, own), CRS=study)
    meter = PointMeter(projector_of(crs(own)), projector_of(crs(study)), QgsCoordinateTransformContext())
    samples = [meter.at(*point) for point in zip(x.tolist(), y.tolist())]
    for field in ("scale_mer", "scale_par", "converg"):
        found = [POINT_MEASURES[field](*sample[:4]) for sample in samples]
        assert found == pytest.approx(column(expected, field), rel=1e-10, abs=1e-9, nan_ok=True)


SHAPES = {
    "a disc": lambda x, y: np.hypot(x - 150, y - 90) < 80,
    "a thin wedge": lambda x, y: np.abs(x - 99.2 - y / 7) > y / 40 + 0.6,
    "a speck": lambda x, y: np.hypot(x - 12, y - 12) < 2,
    "a pointed pole": lambda x, y: np.abs(x - 148) < y / 9,
    "all": lambda x, _y: x > -1,
}


@pytest.mark.parametrize("is_on_map", SHAPES.values(), ids=SHAPES)
def test_boundary_tracing_finds_every_pixel(is_on_map):
    assert (coverage(is_on_map, 301, 187) == is_on_map(*np.meshgrid(np.arange(301), np.arange(187)))).all()
