"""What the criteria say of a CRS, and their best scale factors against a scan."""

import numpy as np
import pyproj
import pytest
from territories import assessed, disc, level, principal_scales

from projection_lab.core.design.criteria.airy import AIRY
from projection_lab.core.design.criteria.criterion import CRITERIA
from projection_lab.core.design.criteria.greatest_share import GREATEST_SHARE
from projection_lab.core.design.criteria.least_squares import LEAST_SQUARES
from projection_lab.core.design.criteria.minimax import MINIMAX
from projection_lab.core.distortion.units import PPM
from projection_lab.core.territory.points import Points

AREA = level(disc(), tolerance=300e-6)
every_criterion = pytest.mark.parametrize("criterion", list(CRITERIA), ids=lambda criterion: criterion.heading)


def transverse(lon_0):
    return pyproj.Proj(proj="tmerc", lon_0=lon_0, k=0.9996, ellps="WGS84")


@every_criterion
@pytest.mark.parametrize("seed", range(3))
def test_no_scale_factor_of_a_scan_is_better_than_the_best(criterion, seed):
    rng = np.random.default_rng(seed)
    scales, points = 1 + 2e-3 * rng.random((1, 60)) ** 2, Points(np.zeros(60), np.zeros(60), rng.random(60))
    best, *scanned = (
        criterion.cost(scales * factor - 1, points, AREA)
        for factor in (criterion.best_scale(scales, points, AREA), *np.linspace(0.998, 1, 100))
    )
    assert best <= min(scanned) * (1 + 1e-5)


@every_criterion
def test_a_central_zone_ranks_before_a_distant_one(criterion):
    central, distant = (assessed(transverse(lon_0), AREA) for lon_0 in (15, 21))
    assert criterion.sort_key(central) < criterion.sort_key(distant)
    assert criterion.label(central, PPM) != criterion.label(distant, PPM)
    assert criterion.is_informative(AREA) == (criterion is not AIRY)


def test_the_labels_give_each_criterions_own_figure():
    assessment, scales = assessed(transverse(15), AREA), principal_scales(transverse(15), AREA.territory.inside)
    worst = principal_scales(transverse(15), AREA.territory.edge).max() - 1
    figures = {MINIMAX: worst, LEAST_SQUARES: np.sqrt(np.mean((scales - 1) ** 2)), AIRY: np.log(scales).std()}
    for criterion, figure in figures.items():
        assert criterion.label(assessment, PPM) == PPM.size_label(figure)
        assert PPM.size_label(figure) in criterion.summary(assessment, PPM)
    share = float(GREATEST_SHARE.label(assessment, PPM).rstrip("%"))
    assert share == pytest.approx(100 * np.mean(np.abs(scales - 1) <= 300e-6), abs=0.1)
    assert len({criterion.column_title(AREA) for criterion in CRITERIA}) == len(CRITERIA)
    assert "300 ppm" in GREATEST_SHARE.column_title(AREA)
