"""Every family by every criterion. The designs are measured by differences along pyproj's geodesics."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from territories import (
    EARTH,
    GEOD,
    RADIUS,
    blob,
    designer,
    disc,
    errors,
    level,
    on_terrain,
    polygon,
    principal_scales,
)

from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.design.criteria.airy import AIRY
from projection_lab.core.design.criteria.criterion import CRITERIA
from projection_lab.core.design.criteria.greatest_share import GREATEST_SHARE
from projection_lab.core.design.criteria.least_squares import LEAST_SQUARES
from projection_lab.core.design.criteria.minimax import MINIMAX
from projection_lab.core.design.families.best_standard import BEST_STANDARD
from projection_lab.core.design.families.family import FAMILIES, families_for
from projection_lab.core.design.families.hotine import HOTINE
from projection_lab.core.design.families.oblique_conic import OBLIQUE_CONIC
from projection_lab.core.design.families.optimal_conformal import OPTIMAL_CONFORMAL
from projection_lab.core.design.families.smahel import SMAHEL
from projection_lab.core.design.families.transverse_mercator import TRANSVERSE_MERCATOR

every_family = pytest.mark.parametrize("family", list(FAMILIES), ids=lambda family: family.title)
every_criterion = pytest.mark.parametrize("criterion", list(CRITERIA), ids=lambda criterion: criterion.heading)
every_ground = pytest.mark.parametrize("ground", ["level", "terrain"])


def hills(lon, lat):
    return 900 + 700 * (lat - COUNTY.cap[1]) + 120 * np.sin(9 * lon) * np.cos(11 * lat)


COUNTY = blob(2, 60e3, 300)
AREAS = {
    "level": level(blob(1, count=300), height=400, tolerance=60e-6),
    "terrain": on_terrain(COUNTY, hills, tolerance=10e-6),
}


@cache
def shared_designer(ground, criterion):
    return designer(AREAS[ground], criterion)


@cache
def measures(ground, family, criterion):
    """A design's figure by each criterion, from that criterion's definition. A new criterion adds its own here."""
    area, forward = AREAS[ground], shared_designer(ground, criterion).best(family).projection.forward
    scales = principal_scales(forward, area.territory.inside, area.height)
    inside = np.abs(scales - 1).max(axis=0)
    return {
        MINIMAX: max(inside.max(), errors(forward, area.territory.edge, area.height).max()),
        LEAST_SQUARES: np.sqrt(np.mean(inside**2)),
        GREATEST_SHARE: np.mean(inside > area.tolerance),
        AIRY: np.log(scales).std(),
    }


@every_ground
@every_family
@every_criterion
def test_the_stated_cost_is_true_of_the_projection_delivered(ground, family, criterion):
    stated, true = shared_designer(ground, criterion).best(family).cost, measures(ground, family, criterion)[criterion]
    if criterion is GREATEST_SHARE:  # which does not count the last half per cent of the tolerance
        assert true <= stated <= true + 0.02
    else:  # Airy's cost includes what the rounding of the scale factor loses, and his index does not
        assert stated == pytest.approx(true, rel=0.01 if criterion is AIRY else 1e-4)


@every_ground
@every_family
@every_criterion
def test_each_criterion_wins_by_its_own_measure(ground, family, criterion):
    """Rounding may cost 1% or 0.3 ppm, and the choice of a simpler standard method 0.4%."""
    best = min(measures(ground, family, rival)[criterion] for rival in CRITERIA)
    assert measures(ground, family, criterion)[criterion] <= 1.014 * best + 0.3e-6


@every_ground
@every_family
def test_a_design_keeps_what_it_competes_for_and_has_positive_coordinates(ground, family):
    area, forward = AREAS[ground], shared_designer(ground, MINIMAX).best(family).projection.forward
    edge = area.territory.edge
    larger, smaller = principal_scales(forward, replace(edge, heights=None))
    assert np.min(forward(edge.lon, edge.lat)) > 0
    if Purpose.CONFORMAL in family.purposes:
        # Šmahel's is only nearly conformal: to within a few per cent of its error of lengths.
        assert np.abs(larger / smaller - 1).max() < (0.05 * np.ptp(larger) if family is SMAHEL else 1e-8)
    if Purpose.EQUAL_AREA in family.purposes:
        assert np.ptp(larger * smaller) < 1e-8


@pytest.mark.parametrize("centre", [(15, 50), (-70, -38)])
def test_the_least_maximum_error_over_a_disc(centre):
    """On a sphere, scale grows as (d/R)²/2 from a line and as (d/R)²/4 from a point, and a scale factor halves that."""
    territory, shares = disc(centre), {0: 8, 1: 4, 2: 8, 3: 4, 4: 4, 5: 4, 6: 8, 7: 4, 8: 4, 9: 8}
    best = designer(level(territory), MINIMAX).best
    for number, divisor in shares.items():
        worst = errors(best(FAMILIES[number]).projection.forward, territory.edge + territory.inside).max()
        assert worst == pytest.approx((RADIUS / EARTH) ** 2 / divisor, rel=0.03), FAMILIES[number].title


@pytest.mark.parametrize("family", [FAMILIES[1], TRANSVERSE_MERCATOR, BEST_STANDARD], ids=lambda family: family.title)
def test_the_criteria_really_differ(family):
    minimax, squares, share = (measures("level", family, rule) for rule in (MINIMAX, LEAST_SQUARES, GREATEST_SHARE))
    assert minimax[MINIMAX] < squares[MINIMAX] and squares[LEAST_SQUARES] < minimax[LEAST_SQUARES]
    assert share[GREATEST_SHARE] < squares[GREATEST_SHARE]


@pytest.mark.parametrize(("seed", "criterion"), [(3, MINIMAX), (4, LEAST_SQUARES), (5, MINIMAX)])
def test_a_family_is_never_worse_than_its_special_cases(seed, criterion):
    territory = blob(seed, count=200)
    best, points = designer(level(territory), criterion).best, territory.edge + territory.inside

    def measure(family):
        sizes = errors(best(family).projection.forward, points)
        return sizes.max() if criterion is MINIMAX else np.sqrt(np.average(sizes**2, weights=points.weights))

    for family in FAMILIES:
        assert all(measure(family) <= measure(case) * (1 + 1e-6) for case in family.special_cases)
    assert measure(OBLIQUE_CONIC) <= 1.01 * measure(HOTINE)  # a cylinder is the limit of a flat cone
    assert measure(BEST_STANDARD) <= 1.014 * min(map(measure, families_for(Purpose.SURVEYING))) + 0.3e-6


def test_the_optimal_conformal_map_of_an_ellipse_has_chebyshevs_constant_scale_on_the_boundary():
    """The solution of Δ ln k = 1/R² that is constant on an ellipse has a range of a²b² / 2R²(a² + b²)."""
    turn, a, b = np.linspace(0, 2 * np.pi, 121), RADIUS, RADIUS / 2
    territory = polygon((a * np.cos(turn) + 1j * b * np.sin(turn)) * np.exp(0.5j))
    forward = designer(level(territory), MINIMAX).best(OPTIMAL_CONFORMAL).projection.forward
    half_range = (a * b / EARTH) ** 2 / (a * a + b * b) / 4
    assert principal_scales(forward, territory.edge)[0] - 1 == pytest.approx(half_range, rel=0.02)


@pytest.mark.parametrize("criterion", [MINIMAX, LEAST_SQUARES], ids=lambda criterion: criterion.heading)
def test_a_horseshoe_gets_a_cone_with_its_apex_in_the_bay_and_its_cut_through_the_mouth(criterion):
    arc = np.exp(1j * np.radians(np.linspace(-40, 220, 80)))
    territory = polygon(np.concatenate([500e3 * arc, 420e3 * arc[::-1], 500e3 * arc[:1]]))
    design, edge = designer(level(territory), criterion).best(OBLIQUE_CONIC), territory.edge
    assert design.clearance > 0
    # A cone along the middle of the band has half the error (40 km / R)² / 2 of a tangent one.
    assert (
        errors(design.projection.forward, edge).max() < (1.1 if criterion is MINIMAX else 1.6) * (40e3 / EARTH) ** 2 / 4
    )
    on_map = np.hypot(*np.diff(design.projection.forward(edge.lon, edge.lat)))
    assert on_map == pytest.approx(GEOD.line_lengths(edge.lon, edge.lat), rel=1e-4)  # so no edge is cut


def test_a_design_cancels_the_slope_of_the_ground():
    """An axis s·R away cancels a slope s, and leaves the error (d/R)²/4 that level ground has."""
    territory = disc(radius=30e3)
    area = on_terrain(territory, lambda lon, lat: 1000 + 700 * (lon - 15))
    projection = designer(area, MINIMAX).best(TRANSVERSE_MERCATOR).projection
    assert errors(projection.forward, area.territory.dense).max() < (30e3 / EARTH) ** 2 / 4 * 1.1 + 0.3e-6
    slope = 700 / GEOD.inv(14.5, 50, 15.5, 50)[2]
    assert projection.lon_0 < 15 and GEOD.inv(15, 50, projection.lon_0, 50)[2] == pytest.approx(slope * EARTH, rel=0.03)
