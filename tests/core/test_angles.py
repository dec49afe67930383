import numpy as np
import pytest

from messages import said
from projection_lab.core import angles
from projection_lab.core.angles import format_angle, parse_angle, parse_latitude, parse_longitude, wrap
from projection_lab.core.errors import ParameterError
from samples import cases

PARSE = {"lat": parse_latitude, "lon": parse_longitude}


@pytest.mark.parametrize(("text", "axis", "degrees"), cases("angles")["read"])
def test_typed_angles(text, axis, degrees):
    assert PARSE[axis](text) == pytest.approx(degrees, abs=1e-12)


@pytest.mark.parametrize(("text", "axis", "reason"), cases("angles")["refused"])
def test_refusal_names_the_parameter_the_value_and_what_is_allowed(text, axis, reason):
    with pytest.raises(ParameterError) as caught:
        PARSE[axis](text, "LAT_0")
    assert all(part in str(caught.value) for part in ("LAT_0", text))
    assert said(caught.value, getattr(angles, reason))


@pytest.mark.parametrize("decimals", [0, 2, 5])
def test_a_formatted_angle_reads_back(decimals):
    for degrees in np.random.default_rng(1).uniform(-90, 90, 300):
        assert parse_angle(format_angle(degrees, "lat", decimals), axis="lat") == pytest.approx(
            degrees, abs=0.51 / 3600 / 10**decimals
        )


def test_whole_seconds_keep_their_zeros():
    assert format_angle(50 + 1 / 60 + 30 / 3600, "lat", 0) == "50°01′30″N"
    assert format_angle(-2 / 3600, None, 0) == "−0°00′02″"


def test_wrapping_keeps_the_direction_and_the_sign_of_both_ends():
    degrees = np.random.default_rng(2).uniform(-2000, 2000, 200)
    assert wrap(degrees) == pytest.approx(np.angle(np.exp(1j * np.radians(degrees)), deg=True), abs=1e-10)
    assert wrap([-180, 180]).tolist() == [-180, 180]


@pytest.mark.parametrize(("seconds", "rounded"), [(0.03, 0.05), (11, 15), (31, 60), (3600, 3600), (4000, 7200)])
def test_round_angles(seconds, rounded):
    assert angles.round_angle(seconds / 3600) * 3600 == pytest.approx(rounded)


def test_a_spacing_is_an_angle_above_zero():
    assert angles.parse_spacing("0°30′") == 0.5
    for text, reason in (("0", angles.SPACING_RANGE), ("181", angles.SPACING_RANGE), ("5°N", angles.NO_HEMISPHERE)):
        with pytest.raises(ParameterError) as caught:
            angles.parse_spacing(text)
        assert said(caught.value, reason)
