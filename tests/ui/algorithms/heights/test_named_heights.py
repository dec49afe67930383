"""A warning about a height names its feature, and quotes it in the unit that it was given in."""

import re

import pytest

from messages import said
from projection_lab.core.ground.placeholders import EXACT_ZEROS, code_warning
from projection_lab.ui.algorithms.heights.height_log import (
    NO_HEIGHT,
)
from projection_lab.ui.algorithms.heights.height_values import BEYOND_LAND
from support import layer, logged

HEIGHTS = [6200.5, 6210, -9999, 0, 9999, 45000, 6250]
NAMED = {
    "CP3": (NO_HEIGHT, "count", "1"),
    "CP4": (EXACT_ZEROS, "least", "6200.5"),
    "CP5": (code_warning, "example", "9999"),
    "CP6": (BEYOND_LAND, "example", "45000"),
}


@pytest.mark.parametrize("algorithm", ["factors", "reduce"])
@pytest.mark.parametrize("given", [{"HEIGHT": "h"}, {"USE_Z": True}])
@pytest.mark.parametrize("has_lofty", [False, True])
def test_each_doubt_names_its_feature_in_feet(algorithm, given, has_lofty):
    heights = [6220 if height == 45000 and not has_lofty else height for height in HEIGHTS]
    lines = [f"LineStringZ (3178000 1560000 {height}, 3178100 1560000 {height})" for height in heights]
    rows = [[float(height), f"CP{number + 1}"] for number, height in enumerate(heights)]
    source = layer(lines, "EPSG:6428", fields="h:double&field=pt:string", rows=rows)
    warnings = logged(algorithm, INPUT=source, HEIGHT_UNIT=3, **given)[1].warnings.splitlines()
    for name, (message, fact, value) in NAMED.items():
        if name != ("CP5" if has_lofty else "CP6"):
            (warning,) = (line for line in warnings if said(line, message))
            assert said(warning, message)[fact] == value
            # Only this feature is named, at the end: by its field, and then by its id.
            assert warning.count("“CP") == 1 and re.search(rf"“{name}” \(\D*{name[2]}\)\.$", warning)
    text = " ".join(warnings)
    assert bool(said(text, BEYOND_LAND)) == ("45000 ftUS" in text) == has_lofty and " m." not in text
