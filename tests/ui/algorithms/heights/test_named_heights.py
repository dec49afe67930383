"""A warning about a height names its feature, and quotes it in the unit that it was given in."""

import pytest

from support import layer, logged

HEIGHTS = [6200.5, 6210, -9999, 0, 9999, 45000, 6250]
NAMED = {"no height: 1": "CP3", "exactly 0": "CP4", "The height 9999": "CP5", "no ground has": "CP6"}


@pytest.mark.parametrize("algorithm", ["factors", "reduce"])
@pytest.mark.parametrize("given", [{"HEIGHT": "h"}, {"USE_Z": True}])
@pytest.mark.parametrize("has_lofty", [False, True])
def test_each_doubt_names_its_feature_in_feet(algorithm, given, has_lofty):
    heights = [6220 if each == 45000 and not has_lofty else each for each in HEIGHTS]
    lines = [f"LineStringZ (3178000 1560000 {each}, 3178100 1560000 {each})" for each in heights]
    rows = [[float(each), f"CP{number + 1}"] for number, each in enumerate(heights)]
    source = layer(lines, "EPSG:6428", fields="h:double&field=pt:string", rows=rows)
    warnings = logged(algorithm, INPUT=source, HEIGHT_UNIT=3, **given)[1].warnings.splitlines()
    for words, name in NAMED.items():
        if name != ("CP5" if has_lofty else "CP6"):
            (found,) = (each for each in warnings if words in each)
            assert found.endswith(f"See “{name}” (feature {name[2]}).")
    said = " ".join(warnings)
    assert "from 6200.5 to" in said and ("such as 45000 ftUS" in said) == has_lofty and " m." not in said
