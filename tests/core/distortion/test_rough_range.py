"""A range in a sentence keeps the sign and the size of both of its limits."""

import re

import numpy as np
import pytest

from projection_lab.core.distortion.measures import BY_FIELD
from projection_lab.core.distortion.units import CM_PER_KM, M_PER_KM, PERCENT, PPM, RATIO, rough_range
from projection_lab.core.text import tr

SCALE = BY_FIELD["scale_max"]


@pytest.mark.parametrize(
    ("low", "high", "ends"),
    [
        (0.9996, 1.2, ("−0.04", "+20 %")),
        (0.9996, 7.1, ("0.9996", "7.1")),
        (0.03, 50, ("0.03", "50")),
        (0.8, 1.0004, ("−20", "+0.04 %")),
        (1 - 1e-9, 1.2, ("0", "+20 %")),
    ],
)
def test_a_slight_limit_gets_the_digits_that_it_needs(low, high, ends):
    assert rough_range(SCALE, low, high) == tr("{low} to {high}").format(low=ends[0], high=ends[1])


@pytest.mark.parametrize("unit", [RATIO, PERCENT, M_PER_KM, CM_PER_KM, PPM], ids=lambda unit: unit.title)
def test_no_perceptible_limit_is_printed_as_no_distortion(unit):
    for below, above in 10 ** np.random.default_rng(4).uniform(-5.9, -0.4, (500, 2)):
        numbers = re.findall(r"-?[\d.]+", rough_range(SCALE, 1 - below, 1 + above, unit).replace("−", "-"))
        low, high = (unit.level(float(number)) - 1 for number in numbers)
        assert 0.5 <= -low / below <= 2 and 0.5 <= high / above <= 2
