import math

import numpy as np
import pyproj
import pytest

from projection_lab.core.solvers import bisect, newton_inverse


@pytest.mark.parametrize("sign", [1, -1])
def test_bisection_reaches_the_last_bit(sign):
    assert bisect(lambda x: sign * (x * x - 2), 0, 2) == pytest.approx(math.sqrt(2), abs=5e-16)


def test_newtons_method_inverts_projs_mollweide_even_beside_its_cut():
    rng, forward = np.random.default_rng(3), pyproj.Proj("+proj=moll +R=1")
    lon, lat = np.append(rng.uniform(-170, 170, 40), 179.9999999), rng.uniform(-75, 75, 41)
    solution = newton_inverse(forward, *forward(lon, lat), (lon * 0.97, lat + 3))
    assert np.abs(np.subtract(solution, [lon, lat])).max() < 1e-6
