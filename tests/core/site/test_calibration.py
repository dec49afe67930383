"""A local grid is fitted back from the constants that made it."""

import numpy as np
import pytest

from projection_lab.core.site.calibration import AFFINE, RIGID, SIMILARITY, Calibration


@pytest.mark.parametrize("method", [SIMILARITY, RIGID, AFFINE])
@pytest.mark.parametrize("seed", range(4))
def test_a_rotated_grid_and_its_one_blunder(method, seed):
    rng = np.random.default_rng(seed)
    local = rng.uniform(0, 2000, (12, 2)) @ [1, 1j]
    control = 458_000 + 5_548_000j + local * np.exp(1j * rng.uniform(-np.pi, np.pi))
    ids = list("ABCDEFGHIJKL")
    fit = Calibration(ids, local, control, method, 1.0, 1.0, is_unit_given=True)
    assert fit.to_local(control) == pytest.approx(local, abs=1e-6) and not fit.is_mirrored
    control[seed] += 0.5
    assert list(Calibration(ids, local, control, method, 1.0, 1.0, is_unit_given=True).diagnosis.outliers) == [seed]
