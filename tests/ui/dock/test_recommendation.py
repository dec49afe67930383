"""The dock and its report recommend one row, and mean one thing by angles."""

import re
from html import unescape

import pytest

from projection_lab.ui.dock.sections import delivery
from support import box, logged
from tools.session import countries

EQUAL_AREA = 2


def text_of(html):
    return unescape(re.sub("<.*?>", "", html))


@pytest.mark.parametrize(
    ("country", "view", "purpose"),
    [("CHL", (-120, -60, -50, -10), EQUAL_AREA), ("IDN", (90, -15, 145, 10), EQUAL_AREA), ("CZE", (10, 47, 21, 53), 1)],
)
def test_the_saved_report_recommends_the_row_in_bold(desk, tmp_path, monkeypatch, country, view, purpose):
    world = desk.project.addMapLayer(countries())
    world.selectByExpression(f"ISO_A3 = '{country}'")
    desk.look("EPSG:4326", *view)
    desk.choose_territory(world)
    desk.click("selectedOnly")
    desk.choose("purpose", purpose)
    desk.click("findBest")
    table = desk["ranking"]
    (bold,) = (row for row in range(table.rowCount()) if table.item(row, 0).font().bold())
    name = re.sub(r"^\d+ | \(\+\d+\)$", "", table.item(bold, 0).text())
    monkeypatch.setattr(delivery, "ask_for_path", lambda *_: tmp_path / "report.html")
    table.setCurrentCell(0, 0)
    desk.click("saveReport")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    lead = text_of(re.search("<p>(Use .*?)</p>", page)[1])
    assert lead.startswith(f"Use {name}") and text_of(page).count("but is passed over") == bold
    table.setCurrentCell(bold, 0)
    for row in range(bold):
        table.setCurrentCell(row, 0)
        reason = text_of(table.item(row, 0).toolTip())
        assert reason.endswith("first.") and reason in desk["findNote"].text() and reason in text_of(page)
    assert ("QGIS may draw China" in page) == (country == "CHL")

    rows = [re.findall("<t[dh].*?>(.*?)</t[dh]>", each) for each in re.findall("<tr.*", page.split('"ranking"', 1)[1])]
    columns = {
        each[0]: list(map(text_of, each[1:])) for each in zip(*(row for row in rows if len(row) == len(rows[0])))
    }
    angles = [table.item(row, 2).text() for row in range(table.rowCount())]
    assert "mean" in table.horizontalHeaderItem(2).text() and set(angles) <= set(columns["Mean angular distortion"])
    for heading, cells in list(columns.items())[2:]:
        assert len({re.sub(r"[-+−<.\d\s]|to", "", each) for each in cells if each not in (heading, "∞")}) == 1, heading


def test_with_no_other_layer_the_dock_gives_the_toolbox_s_advice_and_caution(desk):
    chile = desk.project.addMapLayer(countries("CHL"))
    desk.look("EPSG:4326", -120, -60, -50, -10)
    desk.choose_territory(chile)
    desk.choose("purpose", EQUAL_AREA)
    desk.click("findBest")
    _, log = logged("compare", INPUT=chile, PURPOSE=EQUAL_AREA, CRITERION=3, CANDIDATES="ESRI:102033")
    name, caution = log.warnings.strip().split(": ", 1)
    assert desk["ranking"].currentRow() == 0 and desk["ranking"].item(0, 0).text() == name
    assert caution in desk["findNote"].text()


def test_the_log_names_the_twin_that_the_report_recommends(tmp_path):
    given = {
        "CANDIDATES": "EPSG:32433 EPSG:23033 EPSG:32633",
        "DESIGNS": False,
        "REPORT": str(tmp_path / "report.html"),
    }
    _, log = logged("compare", INPUT=box(13, 49, 17, 50.5), **given)
    assert "The best is WGS 84 / UTM zone 33N" in log.notes
    assert "Use WGS 84 / UTM zone 33N" in text_of((tmp_path / "report.html").read_text(encoding="utf-8"))


def test_a_backdrop_does_not_choose_a_survey_grid(desk):
    world = desk.project.addMapLayer(countries())
    world.selectByExpression("ISO_A3 = 'ARG'")
    desk.look("EPSG:4326", -90, -60, -40, -15)
    desk.choose_territory(world)
    desk.click("selectedOnly")
    desk.choose("purpose", 3)
    desk.click("findBest")
    assert desk["ranking"].item(0, 0).font().bold() and "too wide" in desk["findNote"].text()
