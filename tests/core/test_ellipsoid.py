"""The ellipsoid against GeographicLib and PROJ, on Earth-like figures drawn at random."""

import numpy as np
import pyproj
import pytest
from geographiclib.geodesic import Geodesic

from projection_lab.core.ellipsoid import WGS84, Ellipsoid, sine_series

RNG = np.random.default_rng(11)
ELLIPSOIDS = [
    WGS84,
    Ellipsoid(6_371_000.0),
    *(Ellipsoid(*row) for row in RNG.uniform((3e6, 150), (7e6, 350), (2, 2)).tolist()),
]
LAT = RNG.uniform(-89, 89, 12)
PHI = np.radians(LAT)

pytestmark = pytest.mark.parametrize("ellipsoid", ELLIPSOIDS, ids=lambda ellipsoid: f"{ellipsoid.a:.0f}")


def test_the_meridian_arc_is_geographiclibs(ellipsoid):
    peer = Geodesic(ellipsoid.a, ellipsoid.f)
    arcs = np.copysign([peer.Inverse(0, 0, lat, 0)["s12"] for lat in LAT], LAT)
    assert ellipsoid.meridian_arc(PHI) == pytest.approx(arcs, abs=1e-7)
    assert ellipsoid.latitude_of_arc(arcs) == pytest.approx(PHI, abs=1e-13)


def test_the_isometric_latitude_is_the_northing_of_projs_mercator(ellipsoid):
    isometric = pyproj.Proj(f"+proj=merc {ellipsoid.proj}")(0 * LAT, LAT)[1] / ellipsoid.a
    assert ellipsoid.isometric_latitude(PHI) == pytest.approx(isometric, abs=1e-12)
    assert ellipsoid.latitude_of_isometric(isometric) == pytest.approx(PHI, abs=1e-13)


def test_the_area_of_a_cap_is_that_on_projs_equal_area_cylinder(ellipsoid):
    northings = pyproj.Proj(f"+proj=cea {ellipsoid.proj}")(np.zeros(13), np.append(LAT, 90))[1]
    areas = ellipsoid.a * (northings[-1] - northings[:-1])
    assert ellipsoid.cap_area(PHI) == pytest.approx(areas, rel=1e-10)
    assert ellipsoid.latitude_of_cap(areas) == pytest.approx(PHI, abs=1e-12)
    assert ellipsoid.latitude_of_cap(0.0) == np.pi / 2


def test_the_radii_of_curvature_are_those_of_short_geodesics(ellipsoid):
    peer, step = pyproj.Geod(a=ellipsoid.a, f=ellipsoid.f), 1e-3
    meridian = peer.inv(0 * LAT, LAT - step / 2, 0 * LAT, LAT + step / 2)[2] / np.radians(step)
    parallel = peer.inv(0 * LAT, LAT, 0 * LAT + step, LAT)[2] / np.radians(step)
    mean = np.sqrt(meridian * parallel / np.cos(PHI))
    assert ellipsoid.meridian_radius(PHI) == pytest.approx(meridian, rel=1e-9)
    assert ellipsoid.parallel_radius(PHI) == pytest.approx(parallel, rel=1e-9)
    assert ellipsoid.mean_radius(PHI) == pytest.approx(mean, rel=1e-9)
    assert ellipsoid.elevation_factor(PHI, 1500.0) == pytest.approx(mean / (mean + 1500), abs=1e-12)
    assert 1 + ellipsoid.eta2(PHI) == pytest.approx(parallel / np.cos(PHI) / meridian, rel=1e-9)  # N / M


def test_clenshaws_recurrence_is_the_plain_sum(ellipsoid):
    terms, angles = [ellipsoid.f, 0.3, -0.2], PHI + 0.4j
    expected = sum(term * np.sin(2 * order * angles) for order, term in enumerate(terms, 1))
    assert sine_series(terms, np.sin(angles), np.cos(angles)) == pytest.approx(expected, abs=1e-13)
