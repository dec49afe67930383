import pytest

from messages import said
from projection_lab.core.distortion.map_kind import MapKind
from projection_lab.core.distortion.summary import LENGTHS, OPENINGS
from projection_lab.core.text import tr
from projection_lab.ui.dock.probing.probe import LENGTHS_HEADLINE
from projection_lab.ui.dock.sections.finder import RECOMMENDED
from projection_lab.ui.user_crs import LIMITED_DOMAIN
from tools import ROOT
from tools.desktop import make_profile, run_scenario

pytestmark = pytest.mark.slow


def test_the_tutorial_goes_as_it_is_written_with_no_other_dialog(tmp_path):
    make_profile(tmp_path, prompt=True).symlink_to(ROOT)
    found = run_scenario(ROOT / "scripts" / "tools" / "tutorial.py", tmp_path)
    assert (found["errors"], found["dialogs"], found["status"]) == ([], [], 0)
    steps = [found[name] for name in ("world", "equal_earth", "krovak", "tangent", "secant", "found", "adopted")]
    assert [step for step in steps if step["remarks"] or step["banners"] or not step["scale"] < 2e8] == []
    assert found["equal_earth"]["summary"].startswith(tr(OPENINGS[MapKind.EQUAL_AREA]))
    assert found["equal_earth"]["crs"] == "EPSG:8857"
    assert said(found["krovak"]["probeHeadline"], LENGTHS_HEADLINE)["range"].startswith("−9.6")
    assert found["krovak"]["scale"] < 5e6
    assert (found["tangent"]["true_lines"], found["secant"]["true_lines"]) == (1, 2)
    assert found["found"]["findNote"].startswith(tr(RECOMMENDED))
    assert said(found["warning"], LIMITED_DOMAIN) and found["adopted"]["crs"].startswith("USER:")
    assert found["adopted"]["is_cut"] and not found["found"]["is_cut"] and 1.5e6 < found["adopted"]["scale"] < 3e6
    errors = tr("{low} to {high}").format(low="−7.1", high="+7.1 cm/km")
    summary = f"Czechia: {tr(OPENINGS[MapKind.CONFORMAL])} {tr(LENGTHS).format(range=errors)}"
    assert found["adopted"]["summary"] == summary and summary in found["sheet"]
