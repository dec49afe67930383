"""Thousands of points, one at a time, get what pyproj gives, though most of them are interpolated."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pyproj
import pytest
from qgis.core import QgsCoordinateTransformContext

from projection_lab.core.distortion.jacobian import Jacobian
from projection_lab.core.distortion.measures import FIELDS, GROUND_FIELDS, Distortion
from projection_lab.core.gis.datum_shifts.routes import Route
from projection_lab.core.gis.datum_shifts.single_points import PointMeter
from projection_lab.core.gis.definitions import crs_of
from projection_lab.core.gis.projector import projector_named, projector_of
from projection_lab.core.gis.projectors.adaptive_series import AdaptiveSeries
from projection_lab.core.gis.projectors.point_measures import POINT_MEASURES
from projection_lab.core.projections import Nadenik, Smahel
from support import ANGLES, SCALES, crs, turn_between
from tools.peer import Peer

GOODE = "PROJ:+proj=igh +datum=WGS84"
CZECHIA, WORLD = (12, 48.5, 19, 51), (-179.5, -85, 179.5, 85)


def scattered(box, count=2500):
    return np.random.default_rng(21).uniform(box[:2], box[2:], (count, 2)).T


def sampled(own, study, x, y):
    meter = PointMeter(own, study, QgsCoordinateTransformContext())
    return np.array([meter.at(*point) for point in zip(x.tolist(), y.tolist())])


def measured(samples, field):
    return np.array([POINT_MEASURES[field](*sample[:4]) for sample in samples.tolist()])


@pytest.mark.parametrize("is_sorted", [False, True], ids=["random", "traverse"])
@pytest.mark.parametrize(
    ("own", "study", "box"),
    [
        ("EPSG:5514", "EPSG:5514", CZECHIA),
        ("EPSG:4818", "EPSG:2065", CZECHIA),
        ("EPSG:25832", "EPSG:25832", (5.9, 47.3, 15, 55)),
        ("EPSG:2222", "EPSG:5070", (-115, 31, -109, 37)),
        ("EPSG:3460", "EPSG:3460", (177, -19, 182, -16)),
        ("EPSG:3413", "EPSG:3413", (-180, 70, 180, 85)),
        ("EPSG:4326", "EPSG:8857", WORLD),
        ("EPSG:3857", "EPSG:8857", WORLD),
    ],
)
def test_points_agree_with_pyproj_in_any_order(own, study, box, is_sorted):
    lon, lat = scattered(box, 1500)
    lon = np.sort(lon) if is_sorted else lon
    samples = sampled(projector_named(own), projector_named(study), *Peer(own).place(lon, lat))[::3]
    expected = Peer(study).measure(lon[::3], lat[::3], 1000)
    for field in SCALES:
        assert measured(samples, field) == pytest.approx(expected[field], rel=1e-10, abs=1e-10)
    for field in ANGLES:
        assert turn_between(measured(samples, field), expected[field]).max() < 1e-8
    assert turn_between(np.degrees(samples[:, 4:].T), np.array([lon, lat])[:, ::3]).max() < 1e-8


def test_the_nodes_near_a_singular_pole_bring_no_truncation_error():
    lon, lat = scattered((-179, 70, 179, 85))
    samples = sampled(projector_named("EPSG:4326"), projector_named("ESRI:54009"), lon, lat)
    expected = Peer("ESRI:54009").measure(lon, lat, 1000)["scale_mer"]
    assert measured(samples, "scale_mer") == pytest.approx(expected, rel=1e-10)


def test_a_rough_inverse_is_good_to_a_millimetre():
    lon, lat = scattered((-179, -80, 179, 80), 1500)
    equal_earth, peer = projector_named("EPSG:8857"), Peer("EPSG:8857")
    samples = sampled(equal_earth, equal_earth, *peer.place(lon, lat))
    assert np.hypot(*(peer.place(*np.degrees(samples[:, 4:].T)) - peer.place(lon, lat))).max() < 1.001e-3


@pytest.mark.parametrize("own", ["EPSG:4326", "EPSG:32633"])
@pytest.mark.parametrize(("study", "box"), [("EPSG:5514", (11, 47, 23, 52)), ("EPSG:31468", (9, 47, 17, 55))])
def test_each_point_gets_its_own_datum_shift(own, study, box):
    """The boxes reach past a grid's edge, and over the areas of several operations."""
    source, target, (x, y) = projector_named(own), projector_named(study), Peer(own).place(*scattered(box, 800))
    lon, lat = Route(source, target, QgsCoordinateTransformContext())(x, y)
    samples, expected = sampled(source, target, x, y), Peer(study).measure(lon, lat, 1000)
    assert np.degrees(samples[:, 4:].T) == pytest.approx(np.array([lon, lat]), abs=2e-9)
    assert measured(samples, "scale_par") == pytest.approx(expected["scale_par"], abs=1e-10)
    assert measured(samples, "converg") == pytest.approx(expected["converg"], abs=1e-8)


def test_a_projection_of_the_plugin_agrees_with_its_pipeline_in_pyproj():
    base = crs("EPSG:4156")
    projection = Smahel(projector_of(base).ellipsoid, lat_0=49, lon_0=15)
    own, (lon, lat) = projector_of(crs_of(projection, base)), scattered(CZECHIA, 600)
    peer = Peer(own.crs.toWkt(own.crs.WktVariant.WKT2_2019))
    samples = sampled(own, own, *peer.place(lon, lat))
    assert measured(samples, "scale_par") == pytest.approx(peer.measure(lon, lat)["scale_par"], abs=1e-10)


def test_a_crs_that_qgis_cannot_transform_is_shifted_from_its_base():
    base = crs("EPSG:4156")
    own, (lon, lat) = (
        projector_of(crs_of(Nadenik(projector_of(base).ellipsoid), base)),
        scattered((13, 49, 16, 50), 200),
    )
    samples = sampled(own, projector_named("EPSG:25833"), *own.place(lon, lat))
    shifted = pyproj.Transformer.from_crs("EPSG:4156", "EPSG:4258", always_xy=True).transform(lon, lat)
    assert not own.is_transformable
    assert measured(samples, "scale_par") == pytest.approx(Peer("EPSG:25833").measure(*shifted)["scale_par"], abs=1e-10)


@pytest.mark.parametrize("study", [GOODE, "EPSG:4230"])
def test_points_in_a_gap_of_the_map_get_no_value_from_their_neighbours(study):
    (x, y), peer = scattered((-5e6, -3e5, -4e6, 6e5)), Peer(GOODE)
    with np.errstate(invalid="ignore"):
        on_map = np.hypot(*(peer.place(*peer.locate(x, y)) - [x, y])) < 1e-3
    assert np.isfinite(sampled(projector_named(GOODE), projector_named(study), x, y)[:, 0]).tolist() == on_map.tolist()
    assert 0 < (~on_map).sum() < 500


def test_points_on_both_sides_of_a_cut_get_their_own_sides_values():
    lon, lat = scattered((-45, -5, -35, 15))
    clear = np.abs(lon + 40) > 0.1
    samples = sampled(projector_named("EPSG:4326"), projector_named(GOODE), lon, lat)[clear & (np.abs(lat) > 0.1)]
    expected = Peer(GOODE).measure(lon, lat, 1000)["converg"][clear & (np.abs(lat) > 0.1)]
    assert measured(samples, "converg") == pytest.approx(expected, abs=1e-8)


def wave(x, y):
    return np.array([2 + np.sin(x), x * y / 50, np.cos(y) / 3, 2 + 0 * x, x / 9, y / 9])


def fed(function, x, y):
    """What a series gives for the points, as it learns from those that it misses, and how many fits it tried."""
    fits = []
    series = AdaptiveSeries(lambda *nodes: fits.append(1) or function(*nodes), 1e-3, 12)
    values = [series.at(*point) or series.notice(*point) or [np.nan] * 6 for point in zip(x.tolist(), y.tolist())]
    return np.array(values).T, len(fits)


@pytest.mark.parametrize("arrange", [np.array, np.sort, np.zeros_like], ids=["random", "traverse", "line"])
def test_most_points_are_interpolated_after_a_few_fits(arrange):
    x, y = scattered((0, 0, 8, 3), 10_000)
    values, fits = fed(wave, arrange(x), y)
    assert np.nanmax(np.abs(values - wave(arrange(x), y))) < 5e-11
    assert np.isnan(values[0]).mean() < 0.1 and fits < 25


def test_a_function_that_no_series_fits_is_soon_given_up():
    values, fits = fed(lambda x, y: wave(x, y) + 1e-9 * np.sin(1e7 * x * y), *scattered((0, 0, 8, 3), 10_000))
    assert np.isnan(values).all() and fits <= 14


def test_threads_may_share_a_meter():
    (lon, lat), peer, utm = scattered((5, 40, 25, 60), 2000), Peer("EPSG:32633"), projector_named("EPSG:32633")
    meter = PointMeter(utm, utm, QgsCoordinateTransformContext())
    with ThreadPoolExecutor(4) as pool:
        samples = np.array(list(pool.map(meter.at, *peer.place(lon, lat).tolist())))
    assert measured(samples, "scale_par") == pytest.approx(peer.measure(lon, lat)["scale_par"], abs=1e-10)


def test_the_measures_of_one_point_are_those_of_arrays():
    special = [[1, 0, 0, 1], [0, 1, 1, 0], [2, 0, 0, 1], [1, 0, 0, 2], [1, 0, 0, 0], [0, 0, 0, 0], [np.nan] * 4]
    derivatives = np.vstack([np.random.default_rng(3).normal(size=(300, 4)), special])
    expected = Distortion(Jacobian(*derivatives.T), np.ones(len(derivatives)))
    assert set(POINT_MEASURES) == {*FIELDS, *GROUND_FIELDS}
    for field in POINT_MEASURES:
        assert measured(derivatives, field) == pytest.approx(expected[field], abs=1e-11, nan_ok=True), field
