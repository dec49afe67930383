import numpy as np
import pytest

from messages import said
from projection_lab.ui.algorithms.distortion.factors import NOT_MEASURED
from projection_lab.ui.algorithms.distortion.tissot import CHOSEN_EXAGGERATION, LOOK_ALIKE
from support import CZECHOSLOVAKIA, SCALES, TEMPORARY, column, layer, logged, output, turn_between, vertices
from tools.peer import Peer
from tools.session import points, run, run_and_load


def shape_of(feature):
    """The semi-axes, and the long one's direction anticlockwise from x."""
    x, y = vertices(feature.geometry())[:, :-1]
    offsets = x - x.mean() + 1j * (y - y.mean())
    return (np.abs(offsets).max(), np.abs(offsets).min(), np.degrees(np.angle(offsets[np.abs(offsets).argmax()])))


def image_of_azimuth(peer, feature):
    lon, lat, _ = peer.crs.get_geod().fwd(
        [feature["lon"]] * 2, [feature["lat"]] * 2, [feature["azim_max"]] * 2, [-10, 10]
    )
    dx, dy = np.diff(peer.place(lon, lat)).ravel()
    return np.degrees(np.arctan2(dy, dx))


@pytest.mark.parametrize(
    ("study", "canvas", "unit"),
    [
        ("EPSG:3035", None, 1),
        ("ESRI:54009", None, 1),
        ("PROJ:+proj=cass +lon_0=-10 +axis=swu +units=ft +datum=WGS84", None, 0.3048),
        ("ESRI:54009", "EPSG:3857", 1),
        ("EPSG:4326", None, np.radians(6378137)),
    ],
)
def test_each_ellipse_has_the_axes_direction_and_area_that_its_fields_state(study, canvas, unit):
    ellipses = output("tissot", CRS=study, MAP_CRS=canvas, EXTENT="4,41,34,61 [EPSG:4326]", SPACING=5, RADIUS=1e5)
    assert ellipses.featureCount() == 8 * 6
    expected = Peer(study).measure(column(ellipses, "lon"), column(ellipses, "lat"))
    for field in SCALES:
        assert column(ellipses, field) == pytest.approx(expected[field], abs=1e-9)
    assert turn_between(column(ellipses, "azim_max"), expected["azim_max"], 180).max() < 1e-3
    peer = Peer(canvas or study)
    for ellipse in ellipses.getFeatures():
        major, minor, direction = shape_of(ellipse)
        assert (major * unit, minor * unit) == pytest.approx(
            (1e5 * ellipse["scale_max"], 1e5 * ellipse["scale_min"]), rel=1e-9
        )
        assert ellipse.geometry().area() * unit**2 == pytest.approx(np.pi * 1e10 * ellipse["scale_area"], rel=4e-4)
        assert turn_between(direction, image_of_azimuth(peer, ellipse), 180) < 1e-3


def test_exaggeration_changes_the_shape_and_not_the_fields():
    given = {"CRS": "EPSG:5514", "SPACING": "0°30'", "RADIUS": 5000}
    true, exaggerated = output("tissot", **given), output("tissot", **given, EXAGGERATION=2000)
    assert column(exaggerated, "scale_max").tolist() == column(true, "scale_max").tolist()
    radii = [shape_of(ellipse)[0] for ellipse in exaggerated.getFeatures()]
    assert radii == pytest.approx(5000 * (1 + 2000 * (column(true, "scale_max") - 1)), rel=1e-7)


def test_an_exaggerated_axis_stops_with_a_warning():
    results, log = logged(
        "tissot", CRS="EPSG:32633", RADIUS=1000, EXAGGERATION=1e4, EXTENT="14.9,15.1,49.9,50.1 [EPSG:4326]", SPACING=1
    )
    assert shape_of(next(results["OUTPUT"].getFeatures()))[1] == pytest.approx(50)
    assert "0.05" in log.warnings


def test_axes():
    results = run("tissot", CRS="EPSG:3035", SPACING=10, RADIUS=1e5, AXES=TEMPORARY)
    lengths = np.reshape([axis.geometry().length() for axis in results["AXES"].getFeatures()], (-1, 2)).T
    assert lengths == pytest.approx(
        2e5 * np.array([column(results["OUTPUT"], field) for field in ("scale_max", "scale_min")])
    )


def test_the_image_of_a_geodesic_circle_is_one():
    peer = Peer("EPSG:3857")
    for ellipse in output(
        "tissot", CRS="EPSG:3857", SHAPE=1, SPACING=30, RADIUS=1e6, EXTENT="-70,70,-70,70 [EPSG:4326]"
    ).getFeatures():
        lon, lat = peer.locate(*vertices(ellipse.geometry()))
        distances = peer.crs.get_geod().inv(
            np.full(lon.shape, ellipse["lon"]), np.full(lon.shape, ellipse["lat"]), lon, lat
        )[2]
        assert distances == pytest.approx(1e6, abs=1e-3)


@pytest.mark.parametrize("study", ["EPSG:8857", "EPSG:6933"])
def test_a_circle_that_spans_a_cut_or_a_pole_is_parted_and_keeps_its_area(study):
    circles = output("tissot", CRS=study, SHAPE=1, SPACING=85, RADIUS=1.5e6, EXTENT="-180,180,-90,90 [EPSG:4326]")
    assert max(ellipse.geometry().constGet().numGeometries() for ellipse in circles.getFeatures()) == 2
    for ellipse in circles.getFeatures():
        assert ellipse.geometry().isGeosValid()
        assert ellipse.geometry().area() == pytest.approx(2 * np.pi * 6.371e6**2 * (1 - np.cos(1.5 / 6.371)), rel=0.01)


def test_a_circle_on_another_map_is_moved_and_not_reprojected():
    given = {"CRS": "EPSG:3857", "SHAPE": 1, "SPACING": 1, "RADIUS": 3e4, "EXTENT": CZECHOSLOVAKIA}
    areas = [
        [ellipse.geometry().area() for ellipse in output("tissot", **given, MAP_CRS=canvas).getFeatures()]
        for canvas in (None, "EPSG:5514")
    ]
    assert areas[1] == pytest.approx(areas[0], rel=1e-9)


def test_a_pole_and_the_antimeridian_get_one_ellipse_where_they_are_one_place():
    ellipses = output("tissot", CRS="EPSG:3413", SPACING=30)
    assert sorted(column(ellipses, "lat")) == [60] * 12 + [90]


def test_loaded_ellipses_are_translucent_and_state_their_exaggeration():
    ellipses = run_and_load("tissot", CRS="EPSG:5514", EXAGGERATION=1000)["OUTPUT"]
    classes = ellipses.renderer().ranges()
    assert "1000×" in ellipses.name()
    assert all(0 < row.symbol().color().alpha() < 200 for row in classes)


def test_exaggeration_0_is_automatic_and_the_log_suggests_it_for_ellipses_that_look_alike():
    given = {"CRS": "EPSG:5514", "EXTENT": CZECHOSLOVAKIA, "SPACING": 1, "RADIUS": 1000}
    (true, hint), (outputs, log) = logged("tissot", **given), logged("tissot", **given, EXAGGERATION=0)
    factor = float(said(log.notes, CHOSEN_EXAGGERATION)["factor"])
    assert float(said(hint.notes, LOOK_ALIKE)["factor"]) == factor
    assert not said(log.notes + logged("tissot", CRS="EPSG:4326")[1].notes, LOOK_ALIKE)
    expected = Peer("EPSG:5514").measure(column(true["OUTPUT"], "lon"), column(true["OUTPUT"], "lat"))["scale_max"]
    radii = np.array([shape_of(ellipse)[0] for ellipse in outputs["OUTPUT"].getFeatures()])
    assert radii == pytest.approx(1000 * (1 + factor * (expected - 1)), rel=1e-6) and 1200 < radii.max() < 2000


@pytest.mark.parametrize("shape", [0, 1])
def test_it_draws_at_the_users_points_with_their_attributes(shape):
    places = ["Point (20 60)", None, "Point (-5 38)", "Point (-170 -52)", "Point (12 45)"]
    towns = layer(places, "EPSG:4258", "Point", "name:string&field=omega:double", [(name, 7.0) for name in "abcde"])
    outputs, log = logged("tissot", CRS="EPSG:3035", POINTS=towns, RADIUS=1000, SHAPE=shape, AXES=TEMPORARY)
    ellipses, peer = list(outputs["OUTPUT"].getFeatures()), Peer("EPSG:3035")
    assert [(ellipse["name"], ellipse["omega"], ellipse.hasGeometry()) for ellipse in ellipses] == [
        (name, 7, name in "ace") for name in "abcde"
    ]
    assert said(log.warnings, NOT_MEASURED)["count"] == "2" and outputs["AXES"].featureCount() == 6
    lon, lat = np.array([20.0, -5, 12]), np.array([60.0, 38, 45])
    expected = peer.measure(lon, lat)
    for number, ellipse in enumerate(ellipses[::2]):
        centre = ellipse.geometry().centroid().asPoint()
        assert (centre.x(), centre.y()) == pytest.approx(peer.place(lon[number], lat[number]), abs=0.1)
        assert shape_of(ellipse)[0] == pytest.approx(1000 * expected["scale_max"][number], rel=1e-3)
        assert ellipse["omega_2"] == pytest.approx(expected["omega"][number], abs=1e-7)


def test_ellipses_at_points_get_a_radius_that_keeps_them_apart_and_are_coloured_by_their_own_field():
    x, y = np.meshgrid(np.arange(-8e5, -6e5, 2e4), np.arange(-11e5, -10e5, 2e4))
    sites = points(x.ravel(), y.ravel(), "EPSG:5514", "scale_par:double")
    ellipses = run_and_load("tissot", CRS="EPSG:5514", POINTS=sites)["OUTPUT"]
    assert all(4000 < shape_of(ellipse)[0] < 10_000 for ellipse in ellipses.getFeatures())
    assert ellipses.featureCount() == x.size and ellipses.renderer().classAttribute() == "scale_par_2"
    assert output("tissot", CRS="EPSG:5514", POINTS=layer([], kind="Point")).featureCount() == 0
