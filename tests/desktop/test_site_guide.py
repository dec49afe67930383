import cmath
import math

import pytest

from messages import said
from projection_lab.ui.user_crs import save_and_tell
from tools import ROOT
from tools.desktop import run_scenario

pytestmark = pytest.mark.slow


def test_a_drawing_gets_on_the_map_and_the_dock_makes_a_grid_at_its_pin():
    found = run_scenario(ROOT / "scripts" / "tools" / "site_guide.py")
    assert (found["errors"], found["dialogs"], found["status"]) == ([], [], 0)
    corner = 620_000 + 5_446_000j + (450 + 310j) * cmath.rect(0.99974, math.radians(28))
    assert abs(complex(*found["corner"]) - corner) < 0.015
    assert math.dist(found["origin"], found["pinned"]) < 2 * found["pixel"]
    assert found["combined"] == pytest.approx(1, abs=1e-8)
    yard, grid = (said(text, save_and_tell) for text in found["saved"][:2])
    assert (yard["code"], yard["name"], grid["code"]) == ("USER:100000", "Yard", "USER:100001")
