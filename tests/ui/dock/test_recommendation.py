"""The dock and its report recommend one row, and mean one thing by angles."""

import re
from html import unescape

import pytest

from messages import said
from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.distortion.units import PPM, UNITS
from projection_lab.core.gis.advice.advice_sentences import PASSED_OVER, TOO_WIDE, USE
from projection_lab.core.gis.advice.ranking_log import BEST
from projection_lab.core.text import tr
from projection_lab.ui.dock.sections import delivery
from support import box, logged
from tools.session import countries

CONFORMAL, EQUAL_AREA, SURVEYING = map(int, (Purpose.CONFORMAL, Purpose.EQUAL_AREA, Purpose.SURVEYING))


def text_of(html):
    return unescape(re.sub("<.*?>", "", html))


@pytest.mark.parametrize(
    ("country", "view", "purpose"),
    [
        ("CHL", (-120, -60, -50, -10), EQUAL_AREA),
        ("IDN", (90, -15, 145, 10), EQUAL_AREA),
        ("CZE", (10, 47, 21, 53), CONFORMAL),
    ],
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
    leads = (said(text_of(paragraph), USE) for paragraph in re.findall("<p>(.*?)</p>", page))
    assert next(filter(None, leads))["name"].startswith(name)
    assert bold == 0 and not said(text_of(page), PASSED_OVER)  # however QGIS by itself would draw the winner

    rows = [re.findall("<t[dh].*?>(.*?)</t[dh]>", line) for line in re.findall("<tr.*", page.split('"ranking"', 1)[1])]
    columns = {
        cells[0]: list(map(text_of, cells[1:])) for cells in zip(*(row for row in rows if len(row) == len(rows[0])))
    }
    angles = [table.item(row, 2).text() for row in range(table.rowCount())]
    assert table.horizontalHeaderItem(2).text() == tr("Angles\n(mean)")
    assert set(angles) <= set(columns[tr("Mean angular distortion")])
    for heading, cells in list(columns.items())[2:]:
        assert len({re.sub(r"[-+−<.\d\s]|to", "", cell) for cell in cells if cell not in (heading, "∞")}) == 1, heading


def test_the_log_names_the_equivalent_crs_that_the_report_recommends(tmp_path):
    given = {
        "CANDIDATES": "EPSG:32433 EPSG:23033 EPSG:32633",
        "DESIGNS": False,
        "REPORT": str(tmp_path / "report.html"),
    }
    _, log = logged("compare", INPUT=box(13, 49, 17, 50.5), **given)
    assert said(log.notes, BEST)["crs"].startswith("WGS 84 / UTM zone 33N")
    page = text_of((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert said(page, USE)["name"].startswith("WGS 84 / UTM zone 33N")


def test_a_backdrop_does_not_choose_a_survey_grid(desk):
    world = desk.project.addMapLayer(countries())
    world.selectByExpression("ISO_A3 = 'ARG'")
    desk.look("EPSG:4326", -90, -60, -40, -15)
    desk.choose_territory(world)
    desk.click("selectedOnly")
    desk.choose("purpose", SURVEYING)
    desk.click("findBest")
    assert desk["ranking"].item(0, 0).font().bold() and said(desk["findNote"].text(), TOO_WIDE)


def test_the_dock_s_unit_is_that_of_its_own_report_and_not_of_the_toolbox_s(desk, tmp_path, monkeypatch):
    territory, path = desk.project.addMapLayer(box(13, 49, 17, 50.5)), tmp_path / "report.html"

    def toolbox_texts():
        runs = ("compare", {"CANDIDATES": "EPSG:32633", "DESIGNS": False}), ("design", {"FAMILY": 1, "OUTPUT": None})
        texts = []
        for algorithm, given in runs:
            _, log = logged(algorithm, INPUT=territory, REPORT=str(path), **given)
            notes = log.notes.partition("Results: ")[0]  # Processing's own line has the ids of temporary layers
            texts += [notes, path.read_text(encoding="utf-8")]
        return texts

    desk.choose_territory(territory)
    before = toolbox_texts()
    desk.choose("unit", UNITS.index(PPM))
    assert toolbox_texts() == before and all(" cm/km" in text for text in before)
    desk.choose("purpose", SURVEYING)
    desk.click("findBest")
    monkeypatch.setattr(delivery, "ask_for_path", lambda *_: path)
    desk.click("saveReport")
    assert " ppm" in said(text_of(path.read_text(encoding="utf-8")), USE)["figure"]
