import numpy as np
import pyproj
import pytest

from projection_lab.core.contours.levels import LevelRequest, choose_levels
from projection_lab.core.distortion.attributes import attribute_columns
from projection_lab.core.distortion.jacobian import Jacobian, jacobian_at
from projection_lab.core.distortion.measures import BY_FIELD, Distortion, distortion
from projection_lab.core.distortion.ranges import ValueRange
from projection_lab.core.ellipsoid import WGS84, Ellipsoid
from samples import turn_between

SPHERE = Ellipsoid(1.0)


def sinusoidal(lon, lat):
    return np.radians((lon + 180) % 360 - 180) * np.cos(np.radians(lat)), np.radians(lat)


@pytest.mark.parametrize("lon", [0, 100, 179.999, -179.9999999, -180])
def test_any_function_is_measured_even_beside_its_cut(lon):
    """The sinusoidal's Jacobian is a shear by λ sin φ, from which each expected value follows."""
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


@pytest.mark.parametrize("method", ["bonne +lat_1=40", "laea +lat_0=52", "poly", "cass", "lcc +lat_1=45"])
def test_every_measure_is_projs(method):
    peer = pyproj.Proj(f"+proj={method} +ellps=WGS84")
    lon, lat = np.random.default_rng(1).uniform((-8, 10), (8, 70), (40, 2)).T
    measured, expected = distortion(peer, WGS84, lon, lat), peer.get_factors(lon, lat)
    # The tolerances are those of PROJ's own differences, and of its route to a, b and θ, which cancels.
    for field, name, tolerance in (
        ("scale_mer", "meridional_scale", 1e-8),
        ("scale_par", "parallel_scale", 1e-8),
        ("scale_area", "areal_scale", 1e-8),
        ("scale_max", "tissot_semimajor", 1e-7),
        ("scale_min", "tissot_semiminor", 1e-7),
        ("omega", "angular_distortion", 1e-5),
        ("converg", "meridian_convergence", 1e-6),
    ):
        assert measured[field] == pytest.approx(getattr(expected, name), abs=tolerance), field


def test_the_axes_of_the_indicatrix_are_the_singular_values():
    matrices = np.random.default_rng(2).normal(size=(50, 2, 2))
    measured = Distortion(Jacobian(*matrices.transpose(2, 1, 0).reshape(4, -1)))
    _, axes, directions = np.linalg.svd(matrices)
    assert np.array([measured["scale_max"], measured["scale_min"]]) == pytest.approx(axes.T)
    assert turn_between(measured["azim_max"], np.degrees(np.arctan2(*directions[:, 0].T)), 180).max() < 1e-5
    assert measured.spread == pytest.approx(np.ptp(axes, axis=1).max())
    assert measured["error"] == pytest.approx(np.abs(axes - 1).max(axis=1))


def test_the_elevation_factor_multiplies_every_scale():
    factors = np.array([0.9, 0.8])
    measured = Distortion(Jacobian(*np.outer([4, 0, 0, 1], [1, 1])), factors)
    swapped = measured.take(slice(1, 2)) + measured.take(slice(0, 1))
    for field, scale in (("grnd_min", 1), ("scale_grnd", 2), ("grnd_max", 4)):
        assert swapped[field] == pytest.approx(scale * factors[::-1])
    assert measured.on_ground["scale_area"] == pytest.approx(4 * factors**2)


def test_one_point_is_differentiated_without_arrays_where_the_map_is_smooth():
    def projected(lon, lat):
        x, y = sinusoidal(np.array(lon), np.array(lat))
        return (x + 1j * y).tolist()

    shear = np.radians(100) * np.sin(np.radians(40))
    assert jacobian_at(projected, SPHERE, 100, 40) == pytest.approx((1, 0, -shear, 1), abs=1e-10)
    assert jacobian_at(projected, SPHERE, 179.999, 40) is None and jacobian_at(projected, SPHERE, 0, 89) is None


def test_attributes_lose_the_noise_of_angles_and_nothing_else():
    measured = Distortion(Jacobian(*np.array([[1 + 1e-13], [0], [1e-13], [1]])))
    converg, scale = attribute_columns(measured, ["converg", "scale_par"])
    assert repr(converg.item()) == "0.0" and scale == 1 + 1e-13
