"""A territory's shape, samples, heights and chainage, against pyproj's geodesics."""

from dataclasses import replace

import numpy as np
import pyproj
import pytest
from territories import EARTH, GEOD, RADIUS, around, circle, disc, lines, polygon

from messages import said
from projection_lab.core.ellipsoid import WGS84
from projection_lab.core.errors import LabError
from projection_lab.core.geobox import GeoBox
from projection_lab.core.territory.chainage import route_of
from projection_lab.core.territory.points import BATCH, Points
from projection_lab.core.territory.sampling import along_edges, at_vertices, edge_lengths
from projection_lab.core.territory.spherical import offset
from projection_lab.core.territory.surroundings import Surroundings
from projection_lab.core.territory.territory_heights import on_trend_surface, surface_of_vertices, without_voids

DISC = disc()


def with_heights(territory, heights):
    return territory.with_heights(lambda points: heights(points.lon, points.lat))


def plane(lon, lat):
    return 500 + 40 * (lon - 15) - 70 * (lat - 50)


def test_offsets_solve_the_direct_problem_on_a_sphere():
    arcs = np.random.default_rng(0).uniform(-1, 1, (50, 2)) @ [1, 1j]
    peer = pyproj.Geod(a=1, f=0).fwd(np.full(50, 170), np.full(50, -62), 90 - np.degrees(np.angle(arcs)), np.abs(arcs))
    assert np.array(offset(170, -62, arcs)) == pytest.approx(np.array(peer[:2]), abs=1e-10)


@pytest.mark.parametrize("centre", [(15, 50), (179.5, -20), (40, 89), (40, -89)])
def test_a_disc_is_its_own_smallest_circle_and_contains_what_is_nearer_than_its_radius(centre):
    territory = disc(centre)
    lon, lat, radius = territory.cap
    assert GEOD.inv(lon, lat, *centre)[2] < 0.01 * RADIUS and radius == pytest.approx(RADIUS / EARTH, rel=0.01)
    near, far = (around(centre, share * RADIUS * circle(17)) for share in (0.98, 1.02))
    assert (
        territory.contains(*near).all() and territory.box.contains(*near).all() and not territory.contains(*far).any()
    )
    assert (max(territory.box.north, -territory.box.south) == 90) == (abs(centre[1]) == 89)
    assert territory.has_area and not territory.has_length and not territory.is_continental


def test_a_thinned_edge_gives_back_the_worst_vertex():
    territory = polygon(RADIUS * circle(20_000))
    worst = territory.edge.take(slice(4321, 4322))
    closeness = -np.hypot(territory.dense.lon - worst.lon, territory.dense.lat - worst.lat)
    assert len(territory.coarse.lon) < len(territory.dense.lon) < 3000
    assert worst.lon[0] in territory.near_worst(closeness - closeness.min()).lon
    lon, lat = (values[1:] for values in territory.sketch())
    assert len(lon) < 1500 and GEOD.line_length(lon, lat) == pytest.approx(2 * np.pi * RADIUS, rel=1e-3)


def test_a_sketch_does_not_join_separate_lines():
    lon, _ = lines([10 + 50j, 11 + 50j], [12 + 51j, 13 + 51j]).sketch()
    np.testing.assert_array_equal(lon, [np.nan, 10, 11, np.nan, 12, 13])


def test_surroundings_follow_the_outline_only_if_the_box_is_the_territorys():
    places = around((15, 50), RADIUS * np.array([0, 1.02, 1.25 * np.exp(0.25j * np.pi), 1.3]))
    territory = disc(count=3000)
    assert Surroundings.of(territory.box, territory).holds(*places).tolist() == [True, True, False, False]
    assert Surroundings.of(territory.box, None).holds(*places).tolist() == [True, True, True, False]
    assert Surroundings.of(GeoBox(0, 40, 30, 60), territory).holds(*places).all()


def test_resampling_keeps_the_weight_the_mean_and_every_heavy_point():
    rng = np.random.default_rng(0)
    points = Points(np.arange(5000.0), np.zeros(5000), rng.random(5000) + 100 * (np.arange(5000) % 999 == 0))
    few = points.resampled(200)
    assert len(few.lon) <= 200 and set(range(0, 5000, 999)) <= set(few.lon)
    assert few.weights.sum() == pytest.approx(points.weights.sum())
    assert few.lon @ few.weights == pytest.approx(points.lon @ points.weights, rel=0.005)


def test_batches_hold_every_point_once():
    points = Points(*np.tile(np.arange(2.0 * BATCH + 1), (3, 1)))
    assert np.array_equal(np.concatenate([batch.lon for batch in points.batches()]), points.lon)
    assert [batch.lon.tolist() for batch in points.batches(np.array([7, 3]))] == [[7, 3]]


def test_lines_are_sampled_by_length_and_gaps_are_not():
    territory = with_heights(lines([179.5 + 60j, -179.5 + 60j], [10, 10 + 1.5j]), lambda lon, lat: 10 * lat)
    lengths = edge_lengths(territory.edge, territory.joined)
    assert territory.has_length and lengths == pytest.approx([0.5, 0, 1.5])  # cos 60° is a half
    sample = along_edges(territory.edge, lengths, 100)
    assert np.count_nonzero(np.abs(sample.lon) > 179.5) == 25 and np.count_nonzero(sample.lon == 10) == 75
    assert sample.heights == pytest.approx(10 * sample.lat) and at_vertices(territory.edge).weights.tolist() == [1] * 4


@pytest.mark.parametrize("seed", range(4))
def test_shuffled_and_reversed_pieces_make_one_route_with_a_gap_of_no_length(seed):
    rng, steps = np.random.default_rng(seed), np.arange(61)
    course = (179.7 + steps / 100 + 180) % 360 - 180 + 1j * (50 + 0.03 * np.sin(steps / 5))
    pieces = [course[start : start + 11] for start in (0, 10, 20, 40, 50)]
    territory = lines(*(pieces[number][:: rng.choice([-1, 1])] for number in rng.permutation(5)))
    route, chainage, after_gap = route_of(territory, WGS84)
    vertices = route.lon + 1j * route.lat
    assert any(np.array_equal(vertices[::way], np.concatenate(pieces)) for way in (1, -1))
    assert after_gap.sum() == 1 and np.diff(chainage)[after_gap[1:]] == 0
    assert chainage[-1] == pytest.approx(sum(GEOD.line_length(piece.real, piece.imag) for piece in pieces), abs=0.01)


def test_a_small_void_takes_the_heights_around_it_and_a_large_one_is_refused():
    def with_void(east):
        return with_heights(DISC, lambda lon, lat: np.where(lon > east, np.nan, plane(lon, lat)))

    assert without_voids(with_void(90), "DEM")[1] == ""
    filled, warning = without_voids(with_void(18.6), "DEM")
    assert float(said(warning, without_voids)["share"]) == pytest.approx(
        100 * np.mean(DISC.inside.lon > 18.6), abs=0.06
    )
    assert filled.inside.heights == pytest.approx(plane(DISC.inside.lon, DISC.inside.lat), abs=60)
    with pytest.raises(LabError) as refusal:
        without_voids(with_void(15), "DEM")
    assert float(said(refusal.value, without_voids)["share"]) == pytest.approx(50, abs=1)


def test_the_surface_of_a_polygons_vertices_keeps_their_plane():
    inside = DISC.inside.lon, DISC.inside.lat
    assert surface_of_vertices(with_heights(DISC, plane))(*inside) == pytest.approx(plane(*inside))
    line = with_heights(lines([14 + 50j, 16 + 50j]), plane)
    assert surface_of_vertices(line)(line.edge.lon, line.edge.lat) == pytest.approx([460, 540])
    with pytest.raises(LabError) as refusal:
        surface_of_vertices(with_heights(DISC, lambda lon, lat: lon * np.nan))
    assert said(refusal.value, surface_of_vertices)


def test_a_trend_surface_keeps_the_slope_and_drops_the_noise():
    rough, noise = with_heights(DISC, plane), np.random.default_rng(0).normal(0, 30, 400)
    trend = on_trend_surface(replace(rough, inside=replace(rough.inside, heights=rough.inside.heights + noise)), 3)
    # Ten terms keep about √(10/400) of white noise.
    assert np.std(trend.inside.heights - rough.inside.heights) < 1.5 * 30 * np.sqrt(10 / 400)
