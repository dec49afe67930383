"""The dock stays out of the way: of other work, of the project, and of whatever the user does to its layers."""

import json
import threading

import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsLayoutExporter, QgsRectangle
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QDialog,
    QDockWidget,
)

from messages import said
from projection_lab.core.distortion.summary import GROUND_SHARE
from projection_lab.core.errors import LabError, OffTheMap
from projection_lab.core.gis.scene.view import View
from projection_lab.core.text import tr
from projection_lab.ui.dock.controller import LAYER_RENAMED, LAYERS_REMOVED
from projection_lab.ui.dock.live import main_picture
from projection_lab.ui.layouts.layout_maps import key_of
from projection_lab.ui.layouts.map_layers import layers_by_key
from projection_lab.ui.picture.project_storage import DAMAGED, TOO_NEW
from support import DATA, column, vertices


@pytest.fixture
def gate(monkeypatch):
    """Holds each redraw inside its task until it is opened."""
    entered, opened, draw = threading.Event(), threading.Event(), main_picture.draw_picture

    def held(*arguments):
        picture = draw(*arguments)
        entered.set()
        opened.wait(60)
        return picture

    def wait():
        while not entered.is_set():
            QTest.qWait(5)

    monkeypatch.setattr(main_picture, "draw_picture", held)
    opened.wait_for_task = wait
    yield opened
    opened.set()


def test_the_old_picture_stays_and_a_stale_one_is_never_drawn(desk, gate):
    before, shown = vertices(desk.live["lines"]), []
    desk.dock.controller.worker.done.connect(shown.append)
    desk.canvas.setExtent(QgsRectangle(-8e5, -11e5, -7e5, -10e5))
    gate.wait_for_task()
    assert (vertices(desk.live["lines"]) == before).all()
    for step in range(30):
        desk.canvas.setExtent(QgsRectangle(-6e5 + step, -12e5, -5e5 + step, -11e5))
    gate.set()
    desk.settle()
    assert len(shown) == 1 and vertices(desk.live["lines"])[0].min() > -6.5e5


@pytest.mark.parametrize("event", ["close", "new project", "unload"])
def test_it_survives_in_the_middle_of_a_task(desk, gate, event):
    desk.canvas.zoomByFactor(0.5)
    gate.wait_for_task()
    threading.Timer(0.1, gate.set).start()
    {"close": desk.dock.close, "new project": desk.project.clear, "unload": desk.launcher.remove}[event]()
    desk.settle()
    assert [layer.name() for layer in desk.project.mapLayers().values()] == (
        [] if event == "new project" else ["sample"]
    )
    assert not desk.project.layerTreeRoot().findGroups()
    if event == "unload":
        assert not desk.window.findChildren(QDockWidget) and not desk.toolbar.actions() and not desk.menu.actions()


def test_it_takes_no_layer_moves_no_view_and_dirties_nothing(desk):
    desk.project.setDirty(False)
    desk.canvas.setExtent(QgsRectangle(-8e5, -11e5, -7e5, -10e5))
    view = desk.canvas.extent()
    desk.settle()
    assert not desk.project.isDirty() and desk.canvas.extent() == view and desk.activeLayer() is desk.land
    assert all(layer.customProperty("skipMemoryLayersCheck") for layer in desk.live.values())
    desk.click("bands")
    assert desk.project.isDirty() and desk.activeLayer() is desk.land


def test_zoom_full_takes_no_notice_of_the_live_layers(desk):
    desk.canvas.zoomByFactor(3)
    desk.settle()
    own = desk.canvas.mapSettings().layerExtentToOutputExtent(desk.land, desk.land.extent())
    assert desk.canvas.fullExtent().width() == pytest.approx(own.width(), rel=0.06)


def test_a_closed_dock_does_no_work_and_comes_back(desk):
    desk.dock.close()
    desk.canvas.zoomByFactor(0.5)
    assert not desk.dock.is_busy and not desk.live and not desk.launcher.action.isChecked()
    desk.launcher.action.trigger()
    desk.settle()
    assert len(desk.live) == 3


def test_floating_it_or_minimising_the_window_does_not_close_it(desk):
    before = desk.live
    desk.dock.setFloating(True)
    desk.dock.setFloating(False)
    desk.window.hide()
    desk.settle()
    assert desk.live == before and len(before) == 3


def test_no_crs_and_a_view_off_the_map(desk):
    desk.look("ESRI:54009", 3e7, 3e7, 4e7, 4e7)
    assert said(desk.remarks, OffTheMap) and desk.live["lines"].featureCount() == 0
    desk.project.setCrs(QgsCoordinateReferenceSystem())
    desk.settle()
    with pytest.raises(LabError) as no_crs:
        View(QgsCoordinateReferenceSystem(), np.array([0, 1, 1 + 1j, 1j]))
    assert desk.remarks == str(no_crs.value)
    desk.look()
    assert desk.remarks == "" and desk.live["lines"].featureCount() > 5


def test_the_user_may_delete_rename_or_duplicate_its_layers(desk):
    desk.live["lines"].setName("Mine")
    copy = desk.project.addMapLayer(desk.live["lines"].clone())
    desk.project.removeMapLayer(desk.live["ellipses"])
    desk.settle()
    assert list(desk.live) == ["lines"] and not desk["ellipses"].isChecked()
    assert said(desk.remarks, LAYERS_REMOVED)["names"] == tr("Indicatrices")
    assert said(desk.remarks, LAYER_RENAMED)["layer"] == "Mine"
    desk.click("ellipses")
    assert len(desk.live) == 3 and desk.live["lines"].name() == "Mine"
    desk.dock.close()
    assert set(desk.project.mapLayers().values()) == {desk.land, copy}


def test_the_user_may_delete_the_whole_group(desk):
    root = desk.project.layerTreeRoot()
    root.removeChildNode(root.findGroup("Projection Lab"))
    desk.settle()
    desk.settle()
    assert not desk.live and said(desk.remarks, LAYERS_REMOVED)
    desk.click("lines")
    assert [node.layer() for node in root.findGroup("Projection Lab").children()] == [desk.live["lines"]]


def test_a_reopened_project_has_the_same_picture_and_no_duplicates(desk, tmp_path):
    desk.choose("study", "conic")
    desk.type("LAT_1", "48°30'")
    desk.click("bands")
    view = desk.canvas.extent()
    before, ids = set(column(desk.live["lines"], "level")), set(desk.project.mapLayers())
    assert desk.project.write(str(tmp_path / "map.qgz"))
    desk.project.clear()
    desk.dock.close()
    desk.settle()
    assert desk.project.read(str(tmp_path / "map.qgz"))
    desk.canvas.setDestinationCrs(desk.project.crs())
    desk.canvas.setExtent(view)
    desk.settle()
    assert desk.dock.isVisible() and desk["LAT_1"].text() == "48°30'" and set(desk.project.mapLayers()) == ids
    assert set(column(desk.live["lines"], "level")) == before and len(before) > 3
    assert json.loads(desk.project.readEntry("ProjectionLab", "dock")[0])["format"] == 1


def test_it_keeps_its_hands_off_a_project_that_is_still_being_read(desk, tmp_path):
    def take_time():
        QTest.qWait(80)

    ids = set(desk.project.mapLayers())
    assert desk.project.write(str(tmp_path / "map.qgs"))
    desk.project.layersAdded.connect(take_time)
    assert desk.project.read(str(tmp_path / "map.qgs"))
    desk.project.layersAdded.disconnect(take_time)
    desk.look()
    assert set(desk.project.mapLayers()) == ids and desk.live["lines"].featureCount() > 5


def test_a_project_saved_by_version_1_opens(empty_desk):
    assert empty_desk.project.read(str(DATA / "v1" / "project.qgs"))
    empty_desk.look()
    study = empty_desk.dock.controller.picture.study.projection
    assert (study.id, study.scale, study.pole_lat) == ("krovak", 0.99995, 59.5)
    assert (
        list(empty_desk.live) == ["lines", "ellipses", "references", "bands"]
        and len(empty_desk.project.mapLayers()) == 5
    )
    assert "+50 ppm" in column(empty_desk.live["lines"], "label")


def test_a_project_saved_by_version_1_1_opens(empty_desk):
    assert empty_desk.project.read(str(DATA / "v1.1" / "project.qgs"))
    empty_desk.look("EPSG:25833", 457_000, 5_547_000, 459_000, 5_549_000)
    assert empty_desk["crsName"].text() == "Site"
    assert said(empty_desk["summary"].text(), GROUND_SHARE)["tolerance"]
    assert [empty_desk[name].text() for name in ("height", "tolerance")] == ["255", "8"]
    assert [empty_desk[name].currentData() for name in ("purpose", "criterion")] == [2, 3]
    layout = empty_desk.project.layoutManager().layoutByName("paper")
    QgsLayoutExporter(layout).renderPageToImage(0, dpi=30)
    assert max(layer.featureCount() for layer in layers_by_key(empty_desk.project)[key_of(layout.referenceMap())]) > 3


@pytest.mark.parametrize(("stored", "message"), [('{"format": 2, "study": 5}', TOO_NEW), ("[1, 2", DAMAGED)])
def test_settings_that_cannot_be_read_are_explained_and_not_destroyed(desk, tmp_path, stored, message):
    desk.project.writeEntry("ProjectionLab", "dock", stored)
    assert desk.project.write(str(tmp_path / "map.qgs")) and desk.project.read(str(tmp_path / "map.qgs"))
    desk.look()
    assert said(desk.remarks, message) and len(desk.live) == 3
    assert desk.project.readEntry("ProjectionLab", "dock")[0] == stored


def test_no_layer_is_removed_while_a_dialog_asks(desk):
    """QGIS asks about datum shifts amid a loop over the layers."""
    dialog = QDialog(desk.window)
    dialog.setModal(True)
    dialog.show()
    desk.click("lines")
    assert "lines" in desk.live
    dialog.close()
    desk.wait_until(lambda: "lines" not in desk.live)


def test_a_layer_that_is_added_while_a_dialog_asks_reaches_the_map(desk):
    dialog = QDialog(desk.window)
    dialog.setModal(True)
    dialog.show()
    desk.click("graticule")
    desk.canvas.setLayers([desk.land])  # as QGIS does when the dialog ends, from the list that it had before
    dialog.close()
    desk.wait_until(lambda: desk.live["graticule"] in desk.canvas.layers())
