"""Meshes on maps of the unit sphere, whose outlines and areas follow from the maps' formulas."""

import numpy as np
import pytest

from projection_lab.core.arrays import NOWHERE
from projection_lab.core.contours.fitting import fit_to_map
from projection_lab.core.contours.mesh import Mesh, outline
from projection_lab.core.geobox import WORLD


def fitted(place, rim_halvings=0):
    return fit_to_map(Mesh.over_box(place, WORLD, 24), place, rim_halvings)


def area_of(mesh):
    """The sum of the triangles on the map, so that one across a cut counts too."""
    return mesh.node_areas(on_map=True).sum()


def area_within(rings):
    """The shoelace formula. Beside an antipode, slivers overlap on the map, so their sum would be too great."""
    return sum((ring[:-1].conj() * ring[1:]).imag.sum() / 2 for ring in rings)


def azimuthal(radius_at, lon_0, lat_0):
    """The azimuthal map whose radius is a function of the angular distance from its centre."""

    @np.errstate(invalid="ignore", divide="ignore")
    def place(points):
        lam, phi, phi_0 = np.radians(points.real - lon_0), np.radians(points.imag), np.radians(lat_0)
        north = np.cos(phi_0) * np.sin(phi) - np.sin(phi_0) * np.cos(phi) * np.cos(lam)
        up = np.sin(phi_0) * np.sin(phi) + np.cos(phi_0) * np.cos(phi) * np.cos(lam)
        across = np.cos(phi) * np.sin(lam) + 1j * north
        return radius_at(np.arctan2(np.abs(across), up)) * np.exp(1j * np.angle(across))

    return place


def equal_area_radius(distance):
    return 2 * np.sin(distance / 2)


@pytest.mark.parametrize("seed", range(3))
def test_a_sinusoidal_map_is_parted_along_its_cut_and_has_the_spheres_area(seed):
    lon_0 = np.random.default_rng(seed).uniform(-180, 180)

    def sinusoidal(points):
        lam, phi = np.radians((points.real - lon_0 + 180) % 360 - 180), np.radians(points.imag)
        return lam * np.cos(phi) + 1j * phi

    mesh = fitted(sinusoidal)
    (ring,) = outline(mesh)
    assert area_of(mesh) == pytest.approx(4 * np.pi, rel=0.005)
    assert np.abs(ring.real) == pytest.approx(np.pi * np.cos(ring.imag), abs=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_an_orthographic_map_ends_on_its_horizon(seed):
    centre = np.random.default_rng(seed).uniform(-70, 70, 2)
    mesh = fitted(azimuthal(lambda distance: np.where(distance <= np.pi / 2, np.sin(distance), np.nan), *centre), 2)
    (ring,) = outline(mesh)
    assert area_of(mesh) == pytest.approx(np.pi, rel=0.005)
    assert np.abs(ring) == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize(
    ("radius_at", "rim"), [(equal_area_radius, 2), (np.abs, np.pi)], ids=["Lambert", "equidistant"]
)
def test_the_hole_round_an_antipode_is_the_rim_of_the_map(radius_at, rim):
    rings = outline(fitted(azimuthal(radius_at, 15, 50)))
    assert np.abs(np.concatenate(rings)) == pytest.approx(rim, rel=0.005)
    assert area_within(rings) == pytest.approx(np.pi * rim**2, rel=0.01)


def test_a_view_of_a_part_of_the_rim_is_filled_up_to_it():
    whole = azimuthal(np.abs, 15, 50)

    @np.errstate(invalid="ignore")
    def east_of_2(points):
        images = whole(points)
        return np.where(images.real > 2, images, NOWHERE)

    segment = np.pi**2 * np.arccos(2 / np.pi) - 2 * np.sqrt(np.pi**2 - 4)
    assert area_within(outline(fitted(east_of_2))) == pytest.approx(segment, rel=0.005)


def test_mercators_map_ends_short_of_its_poles():
    @np.errstate(invalid="ignore")
    def mercator(points):
        y = np.where(np.abs(points.imag) < 90, np.arcsinh(np.tan(np.radians(points.imag))), np.nan)
        return np.radians((points.real + 180) % 360 - 180) + 1j * y

    mesh = fitted(mercator)
    assert 75 < mesh.points.imag.max() < 87 and -87 < mesh.points.imag.min() < -75
    assert area_of(mesh) == pytest.approx(2 * np.pi * np.ptp(mesh.images.imag), rel=1e-6)


@pytest.mark.parametrize("seed", range(3))
def test_the_corners_of_a_rotated_square_are_found_between_the_nodes(seed):
    rotation = np.exp(1j * np.random.default_rng(seed).uniform(0.2, 1.3))

    def square(points):
        images = points * rotation
        return np.where(np.maximum(np.abs(images.real), np.abs(images.imag)) <= 1, images, NOWHERE)

    mesh = fit_to_map(Mesh.over_rectangle(square, -2 - 2j, 2 + 2j, 13), square)
    corners = np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])
    assert np.abs(mesh.images - corners[:, None]).min(axis=1).max() < 0.03  # a tenth of a cell
    assert area_of(mesh) == pytest.approx(4, rel=0.002)
