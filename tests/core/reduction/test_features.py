"""Features on the grid and on the ground, against pyproj and the closed forms for a sphere."""

import numpy as np
import pyproj
import pytest

from projection_lab.core.distortion.measures import distortion
from projection_lab.core.ellipsoid import WGS84, Ellipsoid
from projection_lab.core.reduction.chords import MapGrid
from projection_lab.core.reduction.edges import Edges
from projection_lab.core.reduction.features import Reduction, Vertices
from projection_lab.core.reduction.ground_lengths import EllipsoidalHeights
from samples import turn_between

GEOD, RADIUS = pyproj.Geod(ellps="WGS84"), 6_371_000.0
SPHERE = Ellipsoid(RADIUS)
UTM, MERCATOR = pyproj.Proj("+proj=utm +zone=33 +ellps=WGS84"), pyproj.Proj("+proj=merc +ellps=WGS84")
POLAR = pyproj.Proj("+proj=stere +lat_0=90 +ellps=WGS84")
SECOND = 1 / 3600


def reduced(lon, lat, *, is_ring=False, proj=None, heights=None, ellipsoid=WGS84):
    """The reduction of one line or ring, whose edges run as they would be drawn in degrees."""
    lon, lat, grid = np.array(lon, float), np.array(lat, float), None
    points, zeros = lon + 1j * lat, np.zeros(lon.size, int)
    edges = Edges.of(points, zeros, np.array([int(is_ring)]), zeros, 1)
    if proj:
        grid = MapGrid(proj, lambda x, y: proj(x, y, inverse=True), lambda *place: distortion(proj, WGS84, *place))
        points = np.array([1, 1j]) @ np.array(proj(lon, lat))
    spans = lon[edges.end] - lon[edges.start]
    return Reduction(ellipsoid, edges, Vertices(lon, lat, points), grid, heights, spans=spans)


def level(height):
    return EllipsoidalHeights(lambda lon, lat: height)


def test_a_traverse_in_utm_with_edges_from_centimetres_to_kilometres():
    random = np.random.default_rng(1)
    steps = np.geomspace(0.05, 1e5, 12) * np.exp(1j * random.uniform(0, 2 * np.pi, 12))
    points = 6e5 + 55e5j + np.append(0, np.cumsum(steps))
    lon, lat = UTM(points.real, points.imag, inverse=True)
    traverse, (azimuth, back, length) = reduced(lon, lat, proj=UTM), GEOD.inv(lon[:-1], lat[:-1], lon[1:], lat[1:])
    assert traverse.edge_lengths.grid == pytest.approx(np.abs(steps), abs=1e-8)
    assert traverse.edge_lengths.ellipsoid == pytest.approx(length, abs=1e-8)
    assert traverse.edges.numbers.tolist() == [*range(1, 13)] and not traverse.is_cut and not traverse.is_bowed
    factors, directions = UTM.get_factors(lon, lat), np.degrees(traverse.directions)
    assert traverse.edge_lengths.scale[:3] == pytest.approx(factors.parallel_scale[:3], abs=1e-8)
    bearing, convergence = 90 - np.degrees(np.angle(steps)), factors.meridian_convergence
    corrections = bearing + convergence[:-1] - azimuth, bearing + convergence[1:] - back + 180
    errors = np.abs(turn_between(directions, np.array([bearing, azimuth, back, convergence[:-1], *corrections])))
    assert (errors < 0.001 * SECOND + np.degrees(5e-9 / length)).all()  # degrees are rounded to nanometres


def test_the_profile_has_the_point_scale_and_the_combined_factor():
    profile = reduced([13, 17], [50, 50.1], proj=UTM, heights=level(1000)).profile(9)
    azimuth, _, length = GEOD.inv(13, 50, 17, 50.1)
    lon, lat, back = GEOD.fwd(*np.outer([13, 50, azimuth], np.ones(9)), profile.distance)
    assert profile.distance == pytest.approx(np.linspace(0, length, 9), abs=1e-4 * length)
    assert profile.on_ellipsoid == pytest.approx(UTM.get_factors(lon, lat).parallel_scale, abs=1e-9)
    square, alpha = 1 - GEOD.es * np.sin(np.radians(lat)) ** 2, np.radians(back)
    curvature = (np.cos(alpha) ** 2 * square / (1 - GEOD.es) + np.sin(alpha) ** 2) * np.sqrt(square) / GEOD.a  # Euler
    assert profile.on_ellipsoid / profile.on_ground == pytest.approx(1 + 1000 * curvature, abs=1e-10)
    assert reduced([13, 17], [50, 50]).profile(9) is None


def test_an_edge_across_the_cut_has_no_chord_and_a_long_one_is_bowed():
    across, long = reduced([170, -175], [50, 55], proj=MERCATOR), reduced([-60, 60], [50, 55], proj=MERCATOR)
    assert across.is_cut and np.isnan(across.lengths.grid) and long.is_bowed and not long.is_cut
    assert across.lengths.ellipsoid == pytest.approx([GEOD.inv(170, 50, -175, 55)[2]], abs=1e-6)


def test_a_whole_turn_follows_its_parallel():
    phi, parallel = np.radians(60), reduced([-180, 180], [60, 60], proj=MERCATOR)
    around = 2 * np.pi * GEOD.a * np.cos(phi) / np.sqrt(1 - GEOD.es * np.sin(phi) ** 2)
    assert np.ravel(parallel.lengths[:2]) == pytest.approx([2 * np.pi * GEOD.a, around], rel=1e-12)
    assert np.degrees(parallel.directions.azimuth) == pytest.approx([90])
    assert reduced([-180, 180], [60, 60], proj=POLAR).is_cut


def test_a_zone_of_a_sphere_on_level_ground():
    zone = reduced([-180, 180, 180, -180], [20, 20, 30, 30], is_ring=True, heights=level(2000), ellipsoid=SPHERE)
    phi, radii = np.radians([20, 30]), np.array([RADIUS, RADIUS + 2000])
    assert np.ravel(zone.areas[1:]) == pytest.approx(2 * np.pi * radii**2 * np.ptp(np.sin(phi)), rel=1e-11)
    assert np.ravel(zone.lengths[1:]) == pytest.approx(2 * radii * (np.pi * np.cos(phi).sum() + np.ptp(phi)), rel=1e-11)
    assert np.degrees(zone.directions.azimuth) % 360 == pytest.approx([90, 0, 270, 180], abs=1e-9)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("is_given_at_vertices", [False, True])
def test_a_parcel_on_a_slope_has_the_height_of_its_centroid(seed, is_given_at_vertices):
    random = np.random.default_rng(seed)
    lon_0, lat_0, reach = random.uniform(-170, 170), random.uniform(-70, 70), 10.0 ** (seed + 0.5)
    plane = pyproj.Proj(f"+proj=laea +lon_0={lon_0} +lat_0={lat_0} +R={RADIUS}")
    corners = reach * random.uniform(0.4, 1, 7) * np.exp(2j * np.pi * np.arange(7) / 7 * (-1) ** seed)
    following = np.roll(corners, -1)
    triangles, sides = (corners.conj() * following).imag / 2, np.abs(following - corners)

    def slope(x, y):
        return 1500 + (600 * x - 400 * y) / reach

    at_vertices = slope(corners.real, corners.imag)
    heights = EllipsoidalHeights(lambda lon, lat: slope(*plane(lon, lat)), cell=reach / 5)
    heights = EllipsoidalHeights(lambda lon, lat: 0, at_vertices=at_vertices) if is_given_at_vertices else heights
    parcel = reduced(*plane(corners.real, corners.imag, inverse=True), is_ring=True, heights=heights, ellipsoid=SPHERE)
    centroid = np.average((corners + following) / 3, weights=triangles)
    assert parcel.areas.ellipsoid == pytest.approx([abs(triangles.sum())], rel=1e-7)
    gain = (1 + slope(centroid.real, centroid.imag) / RADIUS) ** 2
    assert parcel.areas.ground / parcel.areas.ellipsoid == pytest.approx([gain], abs=1e-7)
    gain = 1 + np.average((at_vertices + np.roll(at_vertices, -1)) / 2, weights=sides) / RADIUS
    assert parcel.lengths.ground / parcel.lengths.ellipsoid == pytest.approx([gain], abs=1e-9)


def test_a_void_inside_a_polygon_round_the_pole_leaves_its_ground_unknown():
    ring = {"lon": [0, 120, -120], "lat": [-80, -82, -81], "is_ring": True, "ellipsoid": SPHERE}
    area = abs(pyproj.Geod(a=RADIUS, f=0).polygon_area_perimeter(ring["lon"], ring["lat"])[0])
    assert reduced(**ring, heights=level(3000)).areas.ground == pytest.approx(
        [area * (1 + 3000 / RADIUS) ** 2], rel=1e-10
    )
    holed = reduced(**ring, heights=EllipsoidalHeights(lambda lon, lat: np.where(lat < -89, np.nan, 3000)))
    assert np.isnan([holed.areas.ground, holed.lengths.ground]).all() and np.isfinite(holed.edge_lengths.ground).all()
