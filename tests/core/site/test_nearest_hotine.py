"""An oblique Mercator stands in for other conformal maps over a site. PROJ computes both."""

import numpy as np
import pyproj
import pytest

from projection_lab.core.ellipsoid import WGS84
from projection_lab.core.site.nearest_hotine import nearest_hotine


@pytest.mark.parametrize(
    ("options", "centre"),
    [
        ("+proj=tmerc +lon_0=15", (17.1, 49.6)),
        ("+proj=lcc +lat_1=-18 +lat_2=-36 +lon_0=134", (140.0, -30.0)),
        ("+proj=omerc +lat_0=4 +lonc=115 +alpha=53", (116.0, 5.5)),
    ],
)
def test_it_is_within_a_millimetre_over_5_km(options, centre):
    lon, lat = (np.ravel(grid) for grid in np.meshgrid(*(middle + np.linspace(-0.045, 0.045, 7) for middle in centre)))

    def projected(definition):
        x, y = pyproj.Proj(f"{definition} +ellps=WGS84")(lon, lat)
        return x - x.mean() + 1j * (y - y.mean())

    wanted = projected(options) * 1.0004 * np.exp(0.7j)
    hotine = nearest_hotine(WGS84, centre, lon, lat, wanted)
    images = projected(f"+proj=omerc +lat_0={hotine.lat_0} +lonc={hotine.lon_0} +alpha={hotine.azimuth}")
    assert np.abs(np.polyval(np.polyfit(images, wanted, 1), images) - wanted).max() < 1e-3
