"""A sharp valley is a line of no distortion only if its floor reaches that level."""

import numpy as np
import pytest

from scans import Scan, picture_of

WORLD = (-2.1e7, -1.1e7, 2.1e7, 1.1e7)


def lines_of_true_angles(crs):
    picture = picture_of(crs, crs, WORLD, "omega", levels=(0, 30))
    return [(level, line) for line, (level, _) in picture.tables["lines"].rows if level == 0]


def test_the_equator_of_a_spheres_formula_on_an_ellipsoid_has_no_true_angles():
    """The scale along the meridian is 1/(1 − e²) there, so angles are off by 0.385°."""
    crs = "PROJ:+proj=goode +datum=WGS84"
    assert Scan(crs, crs, WORLD, "omega").faults(lines_of_true_angles(crs), [0]) == []


@pytest.mark.parametrize("crs", ["PROJ:+proj=goode +R=6378137", "PROJ:+proj=sinu +datum=WGS84"])
def test_the_equator_of_a_true_sinusoidal_has_them_from_end_to_end(crs):
    scan = Scan(crs, crs, WORLD, "omega")
    assert np.ptp(scan.touches(0).real) > 900
    assert scan.faults(lines_of_true_angles(crs), [0]) == []


def test_a_standard_parallel_is_unbroken_where_it_passes_a_hair_from_a_node():
    crs = "PROJ:+proj=aea +lat_1=67.03 +lat_2=70.07 +lon_0=-141.06 +datum=WGS84"
    view = crs, crs, (-420371.44, 6655192.55, 429615.63, 7221850.60), "scale_max"
    lines = [(level, line) for line, (level, _) in picture_of(*view).tables["lines"].rows if level == 1]
    assert len(lines) == 2
    assert Scan(*view).faults(lines, [1]) == []
