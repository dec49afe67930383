import numpy as np
import pytest

from projection_lab.core.contours.levels import LevelRequest, choose_levels
from projection_lab.core.distortion.measures import BY_FIELD, distortion
from projection_lab.core.distortion.ranges import ValueRange
from projection_lab.core.ellipsoid import Ellipsoid
from projection_lab.core.geobox import BoxFinder, GeoBox

SPHERE = Ellipsoid(1.0)


def sinusoidal(lon, lat):
    return np.radians((lon + 180) % 360 - 180) * np.cos(np.radians(lat)), np.radians(lat)


@pytest.mark.parametrize("lon", [0, 100, 179.999, -179.9999999, -180])
def test_any_function_is_measured_even_beside_its_cut(lon):
    measured, shear = distortion(sinusoidal, SPHERE, lon, 40), np.radians(lon) * np.sin(np.radians(40))
    assert measured["scale_mer"] == pytest.approx(np.hypot(1, shear), abs=1e-9)
    assert measured["scale_area"] == pytest.approx(1, abs=1e-9)
    assert measured["omega"] == pytest.approx(np.degrees(2 * np.arctan(abs(shear) / 2)), abs=1e-6)
    assert measured["theta"] == pytest.approx(90 + np.degrees(np.arctan(shear)), abs=1e-6)


def test_a_singular_point_has_no_value():
    assert np.isnan(distortion(lambda lon, lat: np.radians([lon, lat]), SPHERE, 10, 90)["scale_par"])


@pytest.mark.parametrize(
    ("field", "low", "high", "first", "last"),
    [
        ("scale_par", 0.9999, 1.00012, "−10 cm/km", "+12 cm/km"),
        ("scale_par", 0.999615, 0.9996282, "−384 ppm", "−372 ppm"),
        ("scale_par", 0.97, 1.08, "−3 %", "+8 %"),
        ("scale_par", 1, 11.5, "1", "10"),
        ("omega", 0, 0.69 / 3600, "0″", "0.6″"),
        ("omega", 0, 95, "0°", "90°"),
        ("converg", -7.86, -7.8, "−7°51′30″", "−7°48′"),
    ],
)
def test_automatic_levels_are_round_in_a_unit_that_suits_them(field, low, high, first, last):
    levels = choose_levels(LevelRequest(BY_FIELD[field]), ValueRange(low, low, high, high))
    assert (levels.label(levels.values[0]), levels.label(levels.values[-1])) == (first, last)


def test_a_box_goes_the_short_way_across_the_antimeridian():
    found = BoxFinder().add(np.array([177.0]), np.array([-20.0])).add(np.array([-178.0]), np.array([-16.0])).box()
    assert found == GeoBox(177, -20, 182, -16)
