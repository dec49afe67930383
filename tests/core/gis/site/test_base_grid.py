"""The grid on which the dock bases a site grid. The zones are those of the EPSG registry."""

import pytest

from projection_lab.core.gis.projector import projector_named
from projection_lab.core.gis.site.base_grid import base_grid_at


@pytest.mark.parametrize(
    ("preferred", "lon", "lat", "base"),
    [
        ("EPSG:5514", 14.4, 50.1, "EPSG:5514"),
        ("EPSG:3857", 14.4, 50.1, "EPSG:32633"),
        ("EPSG:3035", 10, 52, "EPSG:32632"),
        ("EPSG:32633", -70.6, -33.4, "EPSG:32719"),
        ("EPSG:4326", 0, 85, "EPSG:32661"),
        ("EPSG:4326", 0, -85, "EPSG:32761"),
    ],
)
def test_only_a_conformal_grid_that_is_nearly_true_is_kept(preferred, lon, lat, base):
    assert base_grid_at(projector_named(preferred), lon, lat).crs.authid() == base
