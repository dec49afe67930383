"""The rules for levels that docs/distortion.md states."""

import numpy as np
import pytest

from messages import said
from projection_lab.core.contours.levels import (
    MAX_LEVELS,
    TOO_MANY_LEVELS,
    LevelRequest,
    automatic_levels,
    choose_levels,
    continued,
    with_neutral,
)
from projection_lab.core.distortion.measures import BY_FIELD
from projection_lab.core.distortion.ranges import ValueRange
from projection_lab.core.distortion.units import PPM
from projection_lab.core.errors import ParameterError

SCALE = BY_FIELD["scale_par"]
AUTOMATIC = LevelRequest(SCALE)


def between(low, high):
    return ValueRange(low, low, high, high)


def in_ppm(low, high):
    return between(1 + 1e-6 * low, 1 + 1e-6 * high)


def ppm_of(levels):
    return np.round(1e6 * (levels.values - 1), 6).tolist()


@pytest.mark.parametrize("field", ["scale_par", "converg"])
@pytest.mark.parametrize("seed", range(8))
def test_automatic_levels_are_a_few_even_steps_from_no_distortion_that_span_the_range(field, seed):
    rng, measure = np.random.default_rng(seed), BY_FIELD[field]
    width = 10 ** rng.uniform(-5, -1)
    low = measure.neutral + width * rng.uniform(-2, 1)
    levels = choose_levels(LevelRequest(measure), between(low, low + width))
    steps = (levels.values - measure.neutral) / levels.step
    assert 4 <= len(steps) <= 13
    assert steps == pytest.approx(round(steps[0]) + np.arange(len(steps)), abs=1e-6)
    assert levels.values[[0, -1]] == pytest.approx([low, low + width], abs=levels.step)


def test_listed_levels_are_sorted_and_override_the_interval():
    levels = choose_levels(LevelRequest(SCALE, PPM, 1, (50, -20, 50, 0)), in_ppm(-100, 100))
    assert ppm_of(levels) == [-20, 0, 50]
    assert levels.intervals[:2] == pytest.approx(20e-6)


def test_scales_that_grow_manyfold_get_uneven_levels():
    assert choose_levels(AUTOMATIC, between(1, 6)).values.tolist() == [1, 1.1, 1.25, 1.5, 2, 3, 5]


def test_an_interval_stops_where_the_measure_runs_away():
    levels = choose_levels(LevelRequest(SCALE, interval=0.5), ValueRange(1, 1, 3, 1e6))
    assert levels.cut_short and levels.values.tolist() == [1, 1.5, 2, 2.5, 3]


def test_too_many_levels_are_refused_with_an_interval_that_works():
    with pytest.raises(ParameterError) as caught:
        choose_levels(LevelRequest(SCALE, PPM, 0.1), in_ppm(-100, 100))
    facts = said(caught.value, TOO_MANY_LEVELS)
    assert (caught.value.name, facts["count"], facts["limit"]) == ("INTERVAL", "2000", "1000")
    better = float(facts["better"].rstrip("."))
    assert 4 <= len(choose_levels(LevelRequest(SCALE, PPM, better), in_ppm(-100, 100)).values) <= 13
    with pytest.raises(ParameterError) as caught:
        LevelRequest(SCALE, levels=range(MAX_LEVELS + 1))
    assert caught.value.name == "LEVELS"


def test_the_step_is_kept_after_a_pan_and_not_after_a_zoom():
    assert choose_levels(AUTOMATIC, in_ppm(0, 100), 25e-6).step == 25e-6
    assert choose_levels(AUTOMATIC, in_ppm(0, 10), 25e-6).step < 2.5e-6


@pytest.mark.parametrize("least", [-100, -170, -400, -600])
def test_a_narrow_shrunken_part_gets_levels_of_its_own(least):
    plain, fuller = (
        ppm_of(choose_levels(LevelRequest(SCALE, supplementary=wanted), in_ppm(least, 5000)))
        for wanted in (False, True)
    )
    assert set(plain) < set(fuller)
    assert any(least <= level < 0 for level in set(fuller) - set(plain))


def test_wider_levels_continue_those_of_a_part():
    part = choose_levels(AUTOMATIC, in_ppm(-100, 100))
    whole = ppm_of(continued(part, AUTOMATIC, in_ppm(-100, 5000)))
    assert whole[: len(part.values)] == ppm_of(part) and whole[-1] == 5000
    assert np.diff(whole[len(part.values) :]).min() > 1e6 * part.step


def test_no_distortion_is_added_to_automatic_levels_only_if_the_map_has_it():
    part = choose_levels(AUTOMATIC, in_ppm(200, 300))
    assert ppm_of(with_neutral(part, AUTOMATIC, in_ppm(-50, 300))) == [0, *ppm_of(part)]
    assert with_neutral(part, AUTOMATIC, in_ppm(50, 300)) is part
    typed = LevelRequest(SCALE, PPM, 10)
    assert with_neutral(part, typed, in_ppm(-50, 300)) is continued(part, typed, in_ppm(-50, 5000)) is part


@pytest.mark.parametrize(
    ("number", "values", "bounds", "opening"),
    [
        (0, (-15, 15), (-20, -10), "−20"),
        (0, (-90, 15), (-90, -10), "< −10"),
        (1, (-15, 15), (-10, 0), "−10"),
        (3, (-15, 15), (10, 20), "+10"),
        (3, (-15, 90), (10, 90), "> +10"),
    ],
)
def test_an_outer_band_is_open_only_if_its_values_pass_the_next_step(number, values, bounds, opening):
    levels = choose_levels(LevelRequest(SCALE, PPM, 10), in_ppm(-15, 15))
    low, high, label = levels.band(levels.values.tolist(), number, in_ppm(*values))
    assert (1e6 * (low - 1), 1e6 * (high - 1)) == pytest.approx(bounds, abs=1e-6)
    assert label.startswith(opening) and label.endswith("ppm")


def test_values_that_are_missing_or_alike_get_no_levels():
    alike = automatic_levels(SCALE, np.array([1.0001, 1.0001001]))
    assert not automatic_levels(SCALE, np.full(3, np.nan)).values.size
    assert not alike.values.size and alike.span == (1.0001, 1.0001001)
    assert alike.band([], 0, between(*alike.span))[:2] == alike.span


def test_the_span_of_a_sample_is_open():
    values = np.linspace(0.9999, 1.0001, 50)
    assert automatic_levels(SCALE, values).span == (-np.inf, np.inf)
    assert automatic_levels(SCALE, values, are_all=True).span == (0.9999, 1.0001)
