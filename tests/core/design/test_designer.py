"""Refusals, rounding, and the warning of a steep slope."""

import numpy as np
import pytest
from territories import EARTH, GEOD, blob, designer, disc, errors, level, on_terrain

from messages import said
from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.design.criteria.airy import AIRY
from projection_lab.core.design.criteria.least_squares import LEAST_SQUARES
from projection_lab.core.design.criteria.minimax import MINIMAX
from projection_lab.core.design.designer import CANNOT_SUIT, NO_FAMILY, OTHER_FAMILY
from projection_lab.core.design.families.azimuthal import AZIMUTHAL_EQUAL_AREA
from projection_lab.core.design.families.best_standard import BEST_STANDARD
from projection_lab.core.design.families.conformal_conic import CONFORMAL_CONIC
from projection_lab.core.design.families.family import FAMILIES, families_for
from projection_lab.core.design.families.hotine import HOTINE, HotineSearch
from projection_lab.core.design.families.transverse_mercator import TRANSVERSE_MERCATOR
from projection_lab.core.design.search.conic_search import ConicSearch
from projection_lab.core.design.search.rounding import Rounding, in_whole_minutes
from projection_lab.core.design.tilt import tilt_warning
from projection_lab.core.errors import LabError
from projection_lab.core.text import tr

POLAR = designer(level(disc((0, 90), 900e3, 200)), LEAST_SQUARES)


@pytest.mark.parametrize(("family", "refuser"), [(CONFORMAL_CONIC, ConicSearch), (HOTINE, HotineSearch)])
def test_a_family_that_would_be_cut_open_at_a_pole_names_one_that_is_not(family, refuser):
    with pytest.raises(LabError) as refusal:
        POLAR.best(family)
    assert said(refusal.value, CANNOT_SUIT)["family"] == tr(family.title) and said(refusal.value, refuser)
    (advised,) = (other for other in FAMILIES if tr(other.title) == said(refusal.value, OTHER_FAMILY)["family"])
    edge = POLAR.problem.area.territory.edge
    assert errors(POLAR.best(advised).projection.forward, edge).max() < (900e3 / EARTH) ** 2 / 4


def test_an_azimuthal_map_of_a_polar_cap_is_centred_on_the_pole():
    projection = POLAR.best(AZIMUTHAL_EQUAL_AREA).projection
    assert (projection.lat_0, projection.lon_0) == (90, 0)


def test_no_family_suits_nearly_the_whole_world():
    best = designer(level(disc((15, 10), 18_000e3, 200)), AIRY).best
    for family in FAMILIES:
        with pytest.raises(LabError) as refusal:
            best(family)
        assert said(refusal.value, NO_FAMILY) and not said(refusal.value, OTHER_FAMILY)


def is_whole(number):
    return abs(number - round(number)) < 1e-7


@pytest.mark.parametrize("family", families_for(Purpose.SURVEYING), ids=lambda family: family.title)
def test_a_zone_is_in_whole_minutes_with_a_round_scale_and_a_false_origin_in_its_own_unit(family):
    area, foot = level(blob(6, 80e3, 200), height=1500), 1200 / 3937
    zone = designer(area, LEAST_SQUARES, is_for_surveying=True, unit=foot).best(family)
    numbers = zone.projection.values()
    assert all(is_whole(60 * value) for name, value in numbers.items() if name.startswith(("lat_", "lon_")))
    assert is_whole(1e6 * numbers["scale"]) and is_whole(numbers.get("azimuth", 0))
    assert all(is_whole(numbers[name] / foot / 1000) for name in ("false_easting", "false_northing"))
    assert zone.cost <= 1.01 * designer(area, LEAST_SQUARES).best(family).cost + 0.3e-6


def test_the_best_standard_method_prefers_a_simple_one_where_hotines_gains_nothing():
    assert designer(level(disc()), MINIMAX).best(BEST_STANDARD).family in (CONFORMAL_CONIC, TRANSVERSE_MERCATOR)


def bowl(steepness):
    """The rounding for a cost of 1 + steepness·(lat − 50.123456)² + 10⁹·(scale − 0.99987654)²."""

    def cost(numbers):
        return 1 + steepness * (numbers["lat"] - 50.123456) ** 2 + 1e9 * (numbers["scale"] - 0.99987654) ** 2

    return Rounding(cost, lambda numbers: 0.99987654, LEAST_SQUARES), {"lat": 50.123456, "scale": 0.99987654}


@pytest.mark.parametrize(("steepness", "lat"), [(0.1, 50), (1, 50.1), (100, 50.12), (5000, 50.123)])
def test_a_number_keeps_the_fewest_decimals_that_cost_under_a_fifth_of_a_per_cent(steepness, lat):
    rounding, exact = bowl(steepness)
    assert rounding.to_fewest_decimals(exact) == {"lat": lat, "scale": 0.999877}


@pytest.mark.parametrize(("steepness", "lat"), [(1, 50 + 7 / 60), (5000, 50.123)])
def test_a_zone_falls_back_to_decimals_where_whole_minutes_cost_too_much(steepness, lat):
    rounding, exact = bowl(steepness)
    shapes = [list(in_whole_minutes({"lat": exact["lat"]}))]
    assert rounding.as_a_zone(exact, shapes) == pytest.approx({"lat": lat, "scale": 0.999877}, rel=1e-14)


def test_only_a_design_that_follows_a_steep_slope_is_warned_of():
    territory, metres_in_a_degree = disc(radius=5e3, count=200), GEOD.inv(14.5, 50, 15.5, 50)[2]

    def warning(slope):
        area = on_terrain(territory, lambda lon, lat: 1000 + slope * metres_in_a_degree * (lon - 15))
        return tilt_warning(designer(area, LEAST_SQUARES).best(TRANSVERSE_MERCATOR).projection, area)

    assert warning(0) == warning(0.005) == ""
    facts = said(warning(0.05), tilt_warning)
    assert float(facts["rate"]) == pytest.approx(0.05 * 1000 / EARTH * 1e6, rel=0.02)
    assert float(facts["angle"]) == pytest.approx(np.degrees(0.05 * np.tan(np.radians(50))), abs=0.1)
