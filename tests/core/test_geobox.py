import numpy as np
import pytest

from projection_lab.core.angles import wrap
from projection_lab.core.geobox import WORLD, BoxFinder, GeoBox

FIJI = GeoBox.of_bounds(177, -20, -178, -16)


def test_a_box_goes_the_short_way_across_the_antimeridian():
    box = BoxFinder().add(np.array([177.0]), np.array([-20.0])).add(np.array([-178.0]), np.array([-16.0])).box()
    assert box == GeoBox(177, -20, 182, -16) == FIJI


@pytest.mark.parametrize("seed", range(8))
def test_the_box_of_random_points_is_their_range_at_any_longitude(seed):
    rng = np.random.default_rng(seed)
    lon, lat = rng.uniform(90, 270) + rng.uniform(-70, 70, 60), rng.uniform(-80, 80, 60)
    box = BoxFinder().add(wrap(lon[:30]), lat[:30]).add(wrap(lon[30:]), lat[30:]).box()
    assert (box.west % 360, box.width, box.south, box.north) == pytest.approx(
        (lon.min(), np.ptp(lon), lat.min(), lat.max())
    )
    assert box.contains(wrap(lon), lat).all() and box.contains(*box.lattice(5)).all()
    assert not box.contains(np.array([box.west - 0.1, box.east + 0.1]), lat[:2]).any()


def test_an_edge_covers_the_longitudes_between_its_ends():
    lon, lat = np.array([-100.0, 100.0]), np.zeros(2)
    assert BoxFinder().add(lon, lat).box().width == 160
    assert BoxFinder().add(lon, lat, np.array([True])).box().width == 200


def test_no_points_have_no_box():
    assert BoxFinder().add(np.array([np.nan]), np.array([1.0])).box() is None


def test_the_centre_of_a_ring_is_its_pole():
    antarctic = GeoBox(-180, -90, 180, -60)
    assert antarctic.is_ring and not FIJI.is_ring
    assert (antarctic.centre, FIJI.centre, WORLD.centre) == ((0, -90), (179.5, -18), (0, 0))
    assert antarctic.widest_cosine == pytest.approx(0.5)


def test_a_margin_stops_at_the_whole_globe():
    assert FIJI.widened(1, 2) == GeoBox(176, -22, 183, -14)
    assert (FIJI.widened(500, 500).width, FIJI.widened(500, 500).height) == (360, 180)


def test_overlap_and_distance_reach_across_the_antimeridian():
    assert FIJI.overlaps(GeoBox(-179, -17, -170, 0)) and not FIJI.overlaps(GeoBox(-177, -17, -170, 0))
    distances = FIJI.distance(np.array([-179.0, -176.0, 180.0]), np.array([-18.0, -18.0, -13.0]))
    assert distances == pytest.approx([0, 2 * np.cos(np.radians(18)), 3])
