import numpy as np
import pytest

from messages import said
from projection_lab.core.errors import ParameterError
from projection_lab.core.numbers import (
    NOT_AN_OPTION,
    parse_number,
    parse_numbers,
    parse_option,
    parse_positive,
    read_number,
    round_down,
    round_up,
)
from projection_lab.core.projections.cone import ConeKind


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("0,9999", 0.9999),
        ("−10", -10),
        ("1 234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("\ufeff7 ", 7),
        ("1,2,3", None),
        ("1e999", None),
    ],
)
def test_typed_numbers(text, number):
    assert read_number(text) == number


def test_lists_of_numbers():
    assert parse_numbers("-10; 0,5  2, 4", "LEVELS") == [-10, 0.5, 2, 4]


@pytest.mark.parametrize(("parse", "text"), [(parse_number, "ten"), (parse_positive, "0"), (parse_numbers, "1; x")])
def test_a_bad_number_is_refused(parse, text):
    with pytest.raises(ParameterError) as caught:
        parse(text, "SCALE")
    assert caught.value.name == "SCALE" and text in str(caught.value) and said(caught.value, parse)


@pytest.mark.parametrize("value", [1, 1.0, "1", ConeKind.CONFORMAL])
def test_an_option_is_read_as_a_plain_number(value):
    assert repr(parse_option(value, "KIND", ["A", "B"])) == "1"


@pytest.mark.parametrize("value", [-1, 0.5, 2, "B"])
def test_a_bad_option_is_refused_with_the_list(value):
    with pytest.raises(ParameterError) as caught:
        parse_option(value, "KIND", ["A", "B"])
    assert said(caught.value, NOT_AN_OPTION)["options"].startswith("0 “A”, 1 “B”")


def test_rounding_picks_the_neighbours_in_the_series_1_2_5():
    series = np.outer(10.0 ** np.arange(-9, 10), [1, 2, 5]).ravel()
    for value in 10 ** np.random.default_rng(2).uniform(-8, 8, 100):
        expected = series[series <= value][-1], series[series >= value][0]
        assert (round_down(value), round_up(value)) == pytest.approx(expected, rel=1e-12, abs=0)
