"""The dock's saved report has the same parameter sheet as the toolbox's, and says when a name was changed."""

from qgis.PyQt.QtWidgets import QFileDialog

from messages import said
from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.gis.crs.names import name_warning
from sheets import PrintedSheet, assert_keys_in
from support import box


def test_the_saved_sheet_agrees_with_the_saved_prj_and_both_tell_of_a_lost_name(desk, tmp_path, monkeypatch):
    territory = box(14.5, 49.7, 15.5, 50.3)
    territory.setName("Карьер")
    desk.look("EPSG:32633", 4.4e5, 54.9e5, 5.6e5, 55.9e5)
    desk.choose_territory(desk.project.addMapLayer(territory))
    desk.choose("purpose", int(Purpose.SURVEYING))
    desk.click("findBest")
    assert said(desk["findNote"].text(), name_warning)["wanted"] == "Карьер"
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: (str(tmp_path / "zone"), ""))
    for button in ("savePrj", "saveReport"):
        desk.click(button)
    sheet = PrintedSheet(tmp_path / "zone.html")
    assert_keys_in(sheet, (tmp_path / "zone.prj").read_text())
    assert said(sheet.text, name_warning)["wanted"] == "Карьер"
