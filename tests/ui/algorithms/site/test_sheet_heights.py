"""A parameter sheet is handed over alone, so it states its heights and the doubts about them."""

import re

import pytest

from messages import said
from projection_lab.ui.algorithms.heights.height_values import BEYOND_LAND
from support import box
from tools.session import run


@pytest.mark.parametrize(("height", "is_impossible"), [(1107, False), (11070, True)])
@pytest.mark.parametrize("algorithm", ["design", "groundgrid"])
def test_the_sheet_states_the_height_and_any_doubt(tmp_path, algorithm, height, is_impossible):
    given = {"INPUT": box(15.4, 49.1, 15.5, 49.2), "FAMILY": 0}
    if algorithm == "groundgrid":
        given = {"BASE_CRS": "EPSG:32633", "ORIGIN": "530000,5445000"}
    run(algorithm, **given, HEIGHT=height, REPORT=str(tmp_path / "report.html"))
    page = (tmp_path / "report.html").read_text("utf-8")
    sheet = re.search(r'(?s)<section class="sheet">(.*?)<table', page)[1]
    assert re.search(rf"\b{height}\b", sheet)
    assert bool(said(sheet, BEYOND_LAND)) == is_impossible
