"""The two standard methods that only `design` makes, against PROJ."""

import numpy as np
import pyproj
import pytest

from projection_lab.core.ellipsoid import WGS84
from projection_lab.core.projections import Hotine, TransverseMercator

CASES = np.random.default_rng(7).uniform((-179, -80, -89), (179, 80, 89), (12, 3)).round(3).tolist()


@pytest.mark.parametrize(("lon", "lat", "azimuth"), [*CASES, (15, 50, 0.01), (15, -50, 89.99), (179.9, 0, -89.99)])
def test_they_are_projs_both_ways(lon, lat, azimuth):
    shared = {"lat_0": lat, "lon_0": lon, "scale": 1.0002, "false_easting": 4e4, "false_northing": 1e5}
    lons, lats = np.random.default_rng(0).uniform((lon - 4, lat - 4), (lon + 4, lat + 4), (50, 2)).T
    for ours, method in (
        (Hotine(WGS84, azimuth=azimuth, **shared), f"omerc +lonc={lon} +alpha={azimuth} +gamma={azimuth}"),
        (TransverseMercator(WGS84, **shared), f"tmerc +lon_0={lon}"),
    ):
        expected = pyproj.Proj(f"+proj={method} +lat_0={lat} +k=1.0002 +x_0=4e4 +y_0=1e5 +ellps=WGS84")(lons, lats)
        assert np.abs(np.subtract(ours.forward(lons, lats), expected)).max() < 1e-4
        back = ours.inverse(*expected)
        assert np.abs([(back[0] - lons + 180) % 360 - 180, back[1] - lats]).max() < 1e-8
