"""Saving CRSs among the user's own."""

from types import SimpleNamespace

import pytest
from qgis.core import Qgis, QgsApplication, QgsVectorLayer
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtWidgets import QMessageBox, QPushButton

from messages import said
from projection_lab.core.gis.projector import projector_of
from projection_lab.ui.user_crs import STILL_DOUBTFUL, offer_crs, save_and_tell, saved_as_user_crs
from support import crs
from tools.session import run


def test_two_versions_of_one_grid_can_be_told_apart_and_neither_is_saved_twice():
    QgsApplication.createDatabase()  # the desktop does this when it starts
    registry = QgsApplication.coordinateReferenceSystemRegistry()
    made = [
        run("groundgrid", BASE_CRS="EPSG:32633", FACTOR=factor, NAME="Quarry")["CRS"] for factor in (0.9997, 0.9998)
    ]
    bar, told, offers = QgsMessageBar(), [], []
    for definition in made:
        offer_crs(SimpleNamespace(messageBar=lambda: bar), crs(definition))
        offers.append(bar.currentItem().toolTip())
        told.append(save_and_tell(crs(definition)))
    saved = [saved_as_user_crs(crs(definition)) for definition in made * 2]
    names = [entry.name for entry in registry.userCrsList() if entry.name.startswith("Quarry")]
    for entry in saved[:2]:
        registry.removeUserCrs(entry.srsid())
    assert names == ["Quarry", "Quarry (2)"]
    assert ["“Quarry”" in message for message in told] == [False, True]
    assert [saved[0].authid() in offer for offer in offers] == [False, True]


def test_the_offer_of_a_doubtful_fit_is_a_warning_that_says_why():
    bar = QgsMessageBar()
    for cautions, level in (((), Qgis.MessageLevel.Success), (("M3",), Qgis.MessageLevel.Warning)):
        offer_crs(SimpleNamespace(messageBar=lambda: bar), crs("EPSG:5514"), cautions)
        assert bar.currentItem().level() == level and ("M3" in bar.currentItem().toolTip()) == bool(cautions)


def test_saving_a_doubtful_refit_keeps_the_doubt_and_gives_its_layers_the_saved_name(project, tmp_path):
    QgsApplication.createDatabase()
    made = [run("groundgrid", BASE_CRS="EPSG:32633", FACTOR=factor, NAME="Pit")["CRS"] for factor in (0.9997, 0.9998)]
    bar, layers = QgsMessageBar(), []
    for number, definition in enumerate(made):
        marks, file = QgsVectorLayer("Point", "marks", "memory"), str(tmp_path / f"{number}.gpkg")
        marks.setCrs(crs(definition))
        layers.append(
            project.addMapLayer(QgsVectorLayer(run("native:savefeatures", INPUT=marks, OUTPUT=file)["OUTPUT"]))
        )
        offer_crs(SimpleNamespace(messageBar=lambda: bar), crs(definition), ["M3"])
        bar.currentItem().findChild(QPushButton, "saveOffered").click()
    assert projector_of(layers[1].crs()).name.startswith("Pit (2)")
    names, text = [layer.crs().description() for layer in layers], bar.currentItem().text()
    for definition in made:
        QgsApplication.coordinateReferenceSystemRegistry().removeUserCrs(saved_as_user_crs(crs(definition)).srsid())
    assert names == ["Pit", "Pit (2)"]
    assert said(text, STILL_DOUBTFUL) and "Pit (2)" in text


def test_use_for_project_in_the_offer_cuts_the_layers_even_if_the_dock_was_closed(desk):
    desk.dock.close()
    grid = crs(run("groundgrid", BASE_CRS="EPSG:32633", FACTOR=0.9997, NAME="Yard")["CRS"])
    width = desk.canvas.extent().width()
    offer_crs(desk, grid)
    desk.answer(QMessageBox.StandardButton.Ok, ticked=False)
    desk.bar.currentItem().findChild(QPushButton, "useOffered").click()
    desk.settle()
    assert desk.project.crs().description() == "Yard" and desk.canvas.extent().width() == pytest.approx(width, rel=0.01)
    assert desk["cutLayers"].isChecked() and desk.dock.controller.is_live
