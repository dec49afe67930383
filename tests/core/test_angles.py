import numpy as np
import pytest

from projection_lab.core.angles import format_angle, parse_angle, parse_latitude, parse_longitude
from projection_lab.core.errors import ParameterError
from projection_lab.core.numbers import parse_numbers, read_number
from samples import cases

PARSE = {"lat": parse_latitude, "lon": parse_longitude}


@pytest.mark.parametrize(("text", "axis", "degrees"), cases("angles")["read"])
def test_typed_angles(text, axis, degrees):
    assert PARSE[axis](text) == pytest.approx(degrees, abs=1e-12)


@pytest.mark.parametrize(("text", "axis", "reason"), cases("angles")["refused"])
def test_refusal_names_the_parameter_the_value_and_what_is_allowed(text, axis, reason):
    with pytest.raises(ParameterError) as caught:
        PARSE[axis](text, "LAT_0")
    assert all(part in str(caught.value) for part in ("LAT_0", text, reason))


@pytest.mark.parametrize("decimals", [0, 2, 5])
def test_a_formatted_angle_reads_back(decimals):
    for degrees in np.random.default_rng(1).uniform(-90, 90, 300):
        assert parse_angle(format_angle(degrees, "lat", decimals), axis="lat") == pytest.approx(
            degrees, abs=0.51 / 3600 / 10**decimals
        )


def test_whole_seconds_keep_their_zeros():
    assert format_angle(50 + 1 / 60 + 30 / 3600, "lat", 0) == "50°01′30″N"
    assert format_angle(-2 / 3600, None, 0) == "−0°00′02″"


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
