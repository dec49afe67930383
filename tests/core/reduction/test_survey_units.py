"""Lengths, areas and angles as text, against the definitions of their units."""

import numpy as np
import pytest

from projection_lab.core.ground.heights import METRE, US_FOOT
from projection_lab.core.reduction.survey_units import DEGREES, GONS, AngleUnitOption, area_text, fixed, length_text


def test_angles_round_into_the_next_minute_and_the_next_turn():
    assert DEGREES.text(np.radians(10 - 1e-9)) == "10°00′00.00″" and DEGREES.text(np.radians(-0.5)) == "−0°30′00.00″"
    assert GONS.text(-1e-10, is_direction=True) == "0.00000 gon"
    assert DEGREES.text(-np.pi / 2, is_direction=True) == "270°00′00.00″"


@pytest.mark.parametrize(("number", "turn"), [(0, 360), (1, 400)])
def test_directions_lie_within_a_turn(number, turn):
    radians = np.array([-1e-14, -np.pi / 2, 3 * np.pi])
    assert AngleUnitOption(number).unit.of_direction(radians) == pytest.approx([0, 0.75 * turn, turn / 2])


def test_sizes_have_grouped_digits_and_their_unit():
    texts = length_text(1200, US_FOOT), area_text(1200**2, US_FOOT), area_text(0.5, METRE), fixed(-1e-9, 2, signed=True)
    expected = ["3_937.000 ftUS", f"{3937**2:_}.00 ftUS²", "0.5000 m²", "0.00"]
    assert [text.replace("\N{NO-BREAK SPACE}", "_") for text in texts] == expected
