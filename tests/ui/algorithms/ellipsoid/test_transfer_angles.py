"""The angular distortion and the convergence of a change of ellipsoid."""

import numpy as np
import pytest
from geographiclib.geodesic import Geodesic

from support import column, layer, output, points

BESSEL, HAYFORD, SPHERE = Geodesic(6377397.155, 1 / 299.1528128), Geodesic(6378388, 1 / 297), Geodesic(6371000, 0)
DA, DI = HAYFORD.a / BESSEL.a - 1, HAYFORD.f - BESSEL.f
SECONDS = 3600 * 180 / np.pi
EXAMPLE = 32 + 22 / 60 + 6.0327 / 3600, 56 + 13 / 60 + 49.0218 / 3600


def angles(lon, lat, centre=(57, 31), **parameters):
    found = output("transfer", INPUT=points(lon, lat, "EPSG:4004"), LAT_0=centre[0], LON_0=centre[1], **parameters)
    return np.array([column(found, "d_omega"), column(found, "d_converg")])


def by_differences(lon, lat, centre, new, step=300):
    """Steps east and north are carried over by GeographicLib, and Tissot's axes are the singular values."""

    def moved(y, x):
        polar = BESSEL.Inverse(*centre, y, x)
        end = new.Direct(*centre, polar["azi1"], polar["s12"])
        return end["lat2"], end["lon2"]

    def image(azimuth):
        end = BESSEL.Direct(lat, lon, azimuth, step)
        line = new.Inverse(*moved(lat, lon), *moved(end["lat2"], end["lon2"]))
        return line["s12"] * np.array([np.sin(np.radians(line["azi1"])), np.cos(np.radians(line["azi1"]))])

    east, north = image(90) - image(270), image(0) - image(180)
    a, b = np.linalg.svd([east, north], compute_uv=False)
    return 2 * np.arcsin((a - b) / (a + b)) * SECONDS, np.arctan2(*north) * SECONDS


@pytest.mark.parametrize("centre", [(49, 17), (-35, 179), (0, 0), (90, 0)])
@pytest.mark.parametrize("new", [HAYFORD, SPHERE], ids=["Hayford", "sphere"])
def test_they_agree_with_differences_of_geographiclib(centre, new):
    rng = np.random.default_rng(12)
    ends = [BESSEL.Direct(*centre, rng.uniform(0, 360), each) for each in np.geomspace(3e3, 1.2e7, 40)]
    lon, lat = ([end[key] for end in ends] for key in ("lon2", "lat2"))
    found = angles(lon, lat, centre, SEMI_MAJOR=new.a, INV_FLATTENING=new.f and 1 / new.f)
    assert pytest.approx(np.array([by_differences(*each, centre, new) for each in zip(lon, lat)]), abs=1e-5) == found.T


@pytest.mark.parametrize("method", range(5))
def test_the_papers_example_by_every_method(method):
    found = angles(*EXAMPLE, METHOD=method).ravel()
    assert found == pytest.approx(by_differences(*EXAMPLE, (57, 31), HAYFORD), abs=1e-5)
    assert (round(found[0], 4), round(found[1], 3)) == (0.0040, -0.690)  # as docs/ellipsoid.md quotes them


def test_equation_15_holds_along_the_axes_and_misses_the_diagonal():
    phi0, arc = np.radians(57), np.radians(1)
    cos2, t2 = np.cos(phi0) ** 2, np.tan(phi0) ** 2
    rise, lam = arc * np.array([0, 1, 1]), arc / np.cos(phi0) * np.array([1, 0, 1])
    # The scan leaves the factor illegible. It is ⅓, from the reduced length s − s³/6R².
    of_rise, of_lam = (DA - cos2 * (3 - t2) * DI) * rise**2 / 3, cos2 * (DA - cos2 * (1 - t2) * DI) * lam**2 / 3
    paper, found = np.abs(of_rise - of_lam) * SECONDS, angles(31 + np.degrees(lam), 57 + np.degrees(rise))[0]
    assert found[0] == pytest.approx(paper[0], rel=0.01) and found[1] == pytest.approx(paper[1], rel=0.11)
    assert found[2] == pytest.approx(found[0] + found[1], rel=0.02) and paper[2] < found[2] / 10


def test_equation_16():
    phi0 = np.radians(57)
    rise, lam = (np.radians(part.ravel()) for part in np.meshgrid([-1, 0, 1], [-2, 0, 2]))
    # Without the terms in η², which are under 0.2% here.
    turn = np.sin(phi0) + np.cos(phi0) * (4 + 3 * np.tan(phi0) ** 2) * rise / 3
    paper = -(DA + np.sin(phi0) ** 2 * DI) * turn * lam * SECONDS
    assert angles(31 + np.degrees(lam), 57 + np.degrees(rise))[1] == pytest.approx(paper, rel=0.004, abs=1e-5)


def test_the_centre_a_pole_a_multipoint_and_no_geometry():
    shapes = ["MultiPoint (31 57)", "MultiPoint (10 90)", None, f"MultiPoint ({EXAMPLE[0]} {EXAMPLE[1]}, 0 0)"]
    found = output("transfer", INPUT=layer(shapes, "EPSG:4004"), LAT_0=57, LON_0=31)
    assert found.fields().names() == ["n", "d_lat", "d_lon", "d_azim", "d_omega", "d_converg"]
    pole, example = by_differences(10, 90, (57, 31), HAYFORD), by_differences(*EXAMPLE, (57, 31), HAYFORD)
    assert column(found, "d_omega") == pytest.approx([0, pole[0], np.nan, example[0]], abs=1e-5, nan_ok=True)
    assert column(found, "d_converg") == pytest.approx([0, np.nan, np.nan, example[1]], abs=1e-5, nan_ok=True)
