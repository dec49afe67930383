import numpy as np
import pytest
from scipy.optimize import linprog

from projection_lab.core.optimisation.simplex import linear_minimax


@pytest.mark.parametrize(("count", "size"), [(5, 2), (200, 4), (600, 20)])
def test_the_simplex_method_agrees_with_scipy(count, size):
    rng = np.random.default_rng(count)
    slopes, values, ones = rng.normal(size=(count, size)), rng.normal(size=count), np.ones((count, 1))
    table = np.block([[slopes, -ones], [-slopes, -ones]])
    peer = linprog(np.eye(size + 1)[-1], table, np.r_[-values, values], bounds=[(-0.2, 0.2)] * size + [(0, None)])
    assert np.abs(values + slopes @ linear_minimax(slopes, values, 0.2)).max() == pytest.approx(peer.fun, rel=1e-6)
