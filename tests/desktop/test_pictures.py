from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsGeometry

from messages import said
from projection_lab.ui.user_crs import LIMITED_DOMAIN
from support import output
from tools.desktop import run_scenario
from tools.peer import Peer
from tools.session import countries

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    session = run_scenario(
        Path(__file__).with_name("scenario_pictures.py"), LAB_FOLDER=str(tmp_path_factory.mktemp("maps"))
    )
    assert (session["errors"], session["dialogs"], session["status"]) == ([], [], 0)
    return session


def test_each_picture_is_the_right_one(found):
    """One test, so that one QGIS serves it however the tests are shared out."""
    for check in (layouts, slider, site, design, selection):
        check(found)


def layouts(found):
    assert found["unasked_pixels"] == found["pixels_after_zooming"] == found["pixels_after_reopening"] == 0
    assert found["asked_pixels"] > 10_000 and found["legends"] == 1
    assert found["pasted_ids"] == ["Map (2)", "Map"] and found["layers_after_closing"] == 0
    (levels, y), peer = np.array(found["paper_lines"]).T, Peer("EPSG:3857")
    assert levels == pytest.approx(peer.measure(*peer.locate(0 * y, y))["scale_par"], abs=1e-4) and np.ptp(y) > 2e6


def slider(found):
    assert found["stale_pixels"] == [0] * 5


def site(found):
    assert found["site"] == found["site_afresh"] and found["site"]["remarks"] == ""
    assert found["site"]["layers"]["ellipses"][1] > 8 and " 0 m" not in found["site"]["layers"]["references"][0]


def design(found):
    assert found["recommended"]["crsName"].startswith("Czechia / Optimal") and found["optimal"] == found["recommended"]
    assert found["runner_up"]["crsName"].startswith("Czechia / Oblique")
    assert said(found["warning"], LIMITED_DOMAIN) and found["crs_after_refusing"] == "EPSG:5514"
    land = output("native:reprojectlayer", INPUT=countries("CZE"), TARGET_CRS="EPSG:5514")
    near = next(land.getFeatures()).geometry().buffer(12_000, 4)
    assert len(found["optimal_lines"]) > 4 and all(
        near.contains(QgsGeometry.fromWkt(each)) for each in found["optimal_lines"]
    )


def selection(found):
    assert (
        found["reopened"] == found["saved"] and found["saved"]["summary"].startswith("Czechia: ") and not found["dirty"]
    )
