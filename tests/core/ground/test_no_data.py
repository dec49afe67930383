"""Typed heights, codes for missing ones, and placeholders, against the rules in docs/heights.md."""

import numpy as np
import pytest

from messages import said
from projection_lab.core.errors import ParameterError
from projection_lab.core.ground.heights import FOOT, is_beyond_land
from projection_lab.core.ground.no_data import StrayZeros, in_metres, is_no_data_code
from projection_lab.core.ground.placeholders import EXACT_ZEROS, Placeholders, code_warning
from projection_lab.core.ground.typed_heights import ambiguity_warning, is_ambiguous, parse_height, read_height


@pytest.mark.parametrize("unit", [1, 0.3048])
def test_codes_are_no_heights_also_in_single_precision(unit):
    codes = np.array([-999, -999.9, -9999, -8888, 32767, -32768, 65535, 99999.9])
    assert np.isnan(in_metres(np.append(codes, codes.astype("float32")), unit)).all()
    heights = np.random.default_rng(0).uniform(-500, 9000, 1000)
    assert in_metres(heights, unit, 7) == pytest.approx(heights * unit + 7) and not is_no_data_code(heights).any()


def test_the_limits_of_land_and_of_heights():
    assert is_beyond_land(np.array([-501, -500, 9000, 9001, np.nan])).tolist() == [True, False, False, True, False]
    assert np.isnan(in_metres(np.array([-12_001, -12_000, 1e6 + 1, 9999]), 1)).tolist() == [True, False, True, True]


@pytest.mark.parametrize(
    ("text", "unit", "metres"),
    [
        ("412,5", 1, 412.5),
        ("5,280", 1, 5.28),
        ("5,280", 0.3048, 5280 * 0.3048),
        ("9999 FT", 1, 9999 * 0.3048),
        ("3937 ftUS", 1, 1200),
        ("300 m", 0.3048, 300),
    ],
)
def test_typed_heights(text, unit, metres):
    assert parse_height(text, "HEIGHT", unit) == pytest.approx(metres)
    assert is_ambiguous(text, unit) == (metres == 5.28)


@pytest.mark.parametrize("text", ["high", "", "-9999", "5 km"])
def test_what_is_no_height_is_refused(text):
    with pytest.raises(ParameterError, match="HEIGHT"):
        parse_height(text, "HEIGHT")
    assert np.isnan(read_height(text))


@pytest.mark.parametrize(
    ("batches", "is_suspect"), [([[0], [31, np.nan]], True), ([[0, 600], [3]], False), ([[600]], False)]
)
def test_zeros_are_suspect_only_among_high_ground(batches, is_suspect):
    zeros = StrayZeros()
    for batch in batches:
        zeros.add(np.array(batch, float))
    assert zeros.are_suspect == is_suspect


def test_placeholders_stand_out_across_batches():
    watched = Placeholders(FOOT)
    for feet in (np.array([0, 980, -99, np.nan]), np.array([999, 1010.0])):
        watched.add(feet, feet * 0.3048)
    facts = said(watched.zero_warning, EXACT_ZEROS).groupdict()
    assert facts == {"count": "1", "total": "5", "least": "−99", "greatest": "1010", "unit": "ft"}
    assert watched.codes_apart == [-99]
    watched.add(np.ones(1), np.full(1, 0.3048))
    assert not watched.zero_warning and not watched.codes_apart


def test_the_warnings_quote_their_example():
    assert "−99" in code_warning(-99) and "“1,350”" in ambiguity_warning(" 1,350 ")
