"""Derivatives on and beside a pole that the map shows as a line."""

import numpy as np
import pytest

from projection_lab.core.distortion.measures import distortion
from projection_lab.core.ellipsoid import Ellipsoid

RADIUS = 6_371_000.0
SPHERE = Ellipsoid(RADIUS, 0.0)


def plate_carree(lon, lat):
    return RADIUS * np.radians(lon), RADIUS * np.radians(lat)


def test_scales_are_right_however_few_steps_fit_before_the_pole():
    lat = (90 - np.geomspace(1e-3, 1, 40)) * np.resize([1, -1], 40)
    measured = distortion(plate_carree, SPHERE, np.full(40, 25.0), lat)
    assert measured["scale_par"] == pytest.approx(1 / np.cos(np.radians(lat)), rel=1e-7)
    assert measured["scale_mer"] == pytest.approx(1, rel=1e-7)


def test_the_pole_itself_has_no_scale_and_no_search_is_made_for_one():
    sizes = []

    def counted(lon, lat):
        sizes.append(lon.size)
        return plate_carree(lon, lat)

    assert np.isnan(distortion(counted, SPHERE, [25.0, -70.0], [90.0, -90.0])["scale_par"]).all()
    assert sum(sizes) < 2 * 20


@pytest.mark.parametrize("tolerance", [1e-5, 1e-4])
def test_angular_distortion_is_within_its_tolerance(tolerance):
    lat = 90 - np.geomspace(1e-2, 89, 300)
    measured = distortion(plate_carree, SPHERE, np.linspace(-170, 170, 300), lat, tolerance=tolerance)
    expected = 2 * np.arcsin(np.tan(np.radians(lat) / 2) ** 2)  # Snyder's formula 4-1, with h = 1 and k = sec φ
    assert np.radians(measured["omega"]) == pytest.approx(expected, abs=tolerance)
