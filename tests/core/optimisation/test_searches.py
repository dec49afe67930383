import numpy as np
import pytest
from scipy.optimize import least_squares

from projection_lab.core.optimisation.pattern_search import global_minimum
from projection_lab.core.optimisation.trust_region import Norm, objective, trust_region_minimum


@pytest.mark.parametrize("size", [1, 2, 3, 5, 6])
def test_the_pattern_search_leaves_a_local_minimum_for_the_global_one(size):
    rng = np.random.default_rng(size)
    target = rng.choice([-1, 1], size) * rng.uniform(0.5, 0.8, size)

    def cost(x):
        """Terraces, which have no slope, round a shallow pit at the origin and a deep one at the target."""
        return int(500 * min(0.3 + 3 * (x @ x) ** 0.5, ((x - target) @ (x - target)) ** 0.5))

    assert global_minimum(cost, cost, [np.zeros(size)], np.ones(size)) == pytest.approx(target, abs=0.01)


@pytest.mark.parametrize("seed", range(3))
def test_weighted_least_squares_agree_with_scipy(seed):
    rng, t = np.random.default_rng(seed), np.linspace(0, 2, 40)
    observed, weights = 1.5 * np.exp(-0.8 * t) + rng.normal(0, 0.02, 40), rng.random(40)

    def residuals(x):
        return (x[0] * np.exp(x[1] * t) - observed)[None]

    peer = least_squares(lambda x: residuals(x)[0] * np.sqrt(weights / weights.sum()), [1, 0])
    x, cost = trust_region_minimum(residuals, np.array([1.0, 0]), weights, Norm.RMS)
    assert cost == pytest.approx(np.sqrt(2 * peer.cost), rel=1e-4) and x == pytest.approx(peer.x, abs=2e-3)


def test_the_minimax_cubic_to_a_quartic_leaves_chebyshevs_polynomial():
    """T₄(t) / 8 = t⁴ − t² + 1/8."""
    t = np.cos(np.linspace(0, np.pi, 41))
    x, cost = trust_region_minimum(lambda x: (t**4 + np.polyval(x, t))[None], np.zeros(4), np.ones(41), Norm.MAXIMUM)
    assert cost == pytest.approx(1 / 8) and x == pytest.approx([0, -1, 0, 1 / 8], abs=1e-6)


@pytest.mark.parametrize("norm", Norm)
def test_a_point_that_could_not_be_projected_costs_infinitely(norm):
    assert objective(np.array([[0.1, np.nan]]), np.ones(2), norm) == np.inf
