"""Designs on arrays alone, with their scales taken by differences along pyproj's geodesics."""

import numpy as np
import pyproj
import pytest

from projection_lab.core.assessment.design_area import DesignArea
from projection_lab.core.design.criteria.greatest_share import GREATEST_SHARE
from projection_lab.core.design.criteria.least_squares import LEAST_SQUARES
from projection_lab.core.design.criteria.minimax import MINIMAX
from projection_lab.core.design.designer import Designer
from projection_lab.core.design.families.family import FAMILIES
from projection_lab.core.design.search.problem import DesignProblem
from projection_lab.core.ellipsoid import WGS84
from projection_lab.core.territory.outlines import Outlines
from projection_lab.core.territory.points import Points
from projection_lab.core.territory.territory import Territory

GEOD = pyproj.Geod(ellps="WGS84")
RADIUS = 300e3


def disc(lon, lat):
    rng, azimuths = np.random.default_rng(1), np.linspace(0, 360, 181)

    def at(azimuth, distance):
        return GEOD.fwd(np.full(azimuth.size, lon), np.full(azimuth.size, lat), azimuth, distance + 0 * azimuth)[:2]

    edge = Points(*at(azimuths, RADIUS), np.zeros(181))
    inside = Points(*at(rng.uniform(0, 360, 3000), RADIUS * np.sqrt(rng.uniform(0, 1, 3000))), np.full(3000, 1 / 3000))
    return Territory(edge, inside, Outlines(edge.lon, edge.lat, np.zeros(181, int), np.ones(1, int), np.zeros(1, int)))


def errors(projection, points):
    """Of the scale along the parallel."""
    steps = (GEOD.fwd(points.lon, points.lat, 0 * points.lon + azimuth, 0 * points.lon + 50) for azimuth in (90, 270))
    east, west = (np.array(projection.forward(*step[:2])) for step in steps)
    return np.hypot(*(east - west)) / 100 - 1


@pytest.mark.parametrize("centre", [(15, 50), (-70, -38)])
@pytest.mark.parametrize(
    ("number", "share"),
    [(0, 1 / 8), (1, 1 / 4), (2, 1 / 8), (3, 1 / 4), (4, 1 / 4), (6, 1 / 8), (7, 1 / 4), (9, 1 / 8)],
)
def test_the_least_maximum_error_over_a_disc(centre, number, share):
    """On a sphere, scale grows as (d/R)²/2 from a line and as (d/R)²/4 from a point, and a scale factor halves that."""
    territory = disc(*centre)
    projection = Designer(DesignProblem(DesignArea(territory, WGS84), MINIMAX)).best(FAMILIES[number]).projection
    found = np.abs(errors(projection, territory.edge + territory.inside)).max()
    assert found == pytest.approx(share * (RADIUS / 6_371_000) ** 2, rel=0.03)


@pytest.mark.parametrize("number", [1, 3, 8])
def test_each_criterion_wins_by_its_own_measure(number):
    territory = disc(15, 50)
    minimax, squares, share = (
        errors(
            Designer(DesignProblem(DesignArea(territory, WGS84), each)).best(FAMILIES[number]).projection,
            territory.inside,
        )
        for each in (MINIMAX, LEAST_SQUARES, GREATEST_SHARE)
    )
    assert np.abs(minimax).max() < np.abs(squares).max() and np.mean(squares**2) < np.mean(minimax**2)
    assert np.mean(np.abs(share) <= 20e-6) > np.mean(np.abs(squares) <= 20e-6)
