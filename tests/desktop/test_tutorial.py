import pytest

from tools import ROOT
from tools.desktop import make_profile, run_scenario

pytestmark = [pytest.mark.slow, pytest.mark.english]


def test_the_tutorial_goes_as_it_is_written_with_no_other_dialog(tmp_path):
    make_profile(tmp_path, prompt=True).symlink_to(ROOT)
    found = run_scenario(ROOT / "scripts" / "tools" / "tutorial.py", tmp_path)
    assert (found["errors"], found["dialogs"], found["status"]) == ([], [], 0)
    steps = [found[name] for name in ("world", "equal_earth", "krovak", "tangent", "secant", "found", "adopted")]
    assert [step for step in steps if step["remarks"] or step["banners"] or not step["scale"] < 2e8] == []
    assert found["equal_earth"]["summary"].startswith("Equal-area.") and found["equal_earth"]["crs"] == "EPSG:8857"
    assert "Lengths: −9.6" in found["krovak"]["probeHeadline"] and found["krovak"]["scale"] < 5e6
    assert (found["tangent"]["true_lines"], found["secant"]["true_lines"]) == (1, 2)
    assert found["found"]["findNote"].startswith("Recommended") and found["adopted"]["crs"].startswith("USER:")
    summary = "Czechia: Conformal. Lengths are off by −11 to +11 cm/km."
    assert found["adopted"]["summary"] == summary and summary in found["sheet"]
