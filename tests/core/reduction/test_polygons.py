"""Lengths and areas on the ellipsoid, against GeographicLib through pyproj."""

import numpy as np
import pyproj
import pytest

from projection_lab.core.ellipsoid import WGS84
from projection_lab.core.reduction.edges import Edges
from projection_lab.core.reduction.features import Reduction, Vertices


@pytest.mark.parametrize("seed", range(8))
def test_a_polygon_of_any_size_anywhere(seed):
    rng, geod = np.random.default_rng(seed), pyproj.Geod(ellps="WGS84")
    centre, reach = np.tile(rng.uniform([-180, -85], [180, 85]), (12, 1)).T, 10 ** rng.uniform(3, 6.3)
    lon, lat, _ = geod.fwd(*centre, -np.arange(12) * 30.0, reach * rng.uniform(0.5, 1, 12))
    points, zeros = lon + 1j * lat, np.zeros(12, int)
    found = Reduction(WGS84, Edges.of(points, zeros, np.ones(1, int), zeros, 1), Vertices(lon, lat, points))
    area, perimeter = geod.polygon_area_perimeter(lon, lat)
    assert found.lengths[1] == pytest.approx(perimeter, rel=1e-10) and found.areas[1] == pytest.approx(area, rel=1e-8)
