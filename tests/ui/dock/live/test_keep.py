"""Keep saves the live layers to a GeoPackage, and harms no file in doing so."""

import os
from pathlib import Path

import pytest
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QAbstractButton, QFileDialog, QMessageBox

from messages import said
from projection_lab.core.errors import LabError
from projection_lab.ui.dock.live.keep import READ_BY_PROJECT, ask_for_path, save_layers
from support import legend_of, open_files, output, vertices


def test_keep_saves_the_layers_with_their_styles_and_asks_before_it_overwrites(desk, tmp_path, monkeypatch):
    path, asked = tmp_path / "zkreslení.gpkg", []
    path.write_text("precious")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: (str(path.with_suffix("")), ""))
    for answer in (QMessageBox.StandardButton.No, QMessageBox.StandardButton.Yes):
        assert path.read_text() == "precious"
        monkeypatch.setattr(QMessageBox, "question", lambda *_, answer=answer: (asked.append(answer), answer)[1])
        desk["keep"].trigger()
    lines, ellipses = (QgsVectorLayer(f"{path}|layername={table}") for table in ("equideformates", "indicatrices"))
    assert len(asked) == 2 and (vertices(lines) == vertices(desk.live["lines"])).all()
    assert lines.labelsEnabled() and (legend_of(lines), legend_of(ellipses)) == (
        legend_of(desk.live["lines"]),
        legend_of(desk.live["ellipses"]),
    )
    assert len(legend_of(ellipses)) > 3


def test_keep_offers_to_load_what_it_saved(desk, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: (str(tmp_path / "mine.gpkg"), ""))
    desk["keep"].trigger()
    desk.bar.currentItem().findChild(QAbstractButton, "loadKept").click()
    kept = [node.layer() for node in desk.project.layerTreeRoot().findGroup("mine").children()]
    assert [(layer.name(), layer.featureCount(), layer.providerType()) for layer in kept] == [
        (layer.name(), layer.featureCount(), "ogr") for layer in desk.live.values()
    ]


def test_what_keep_writes_is_made_in_its_own_folder_and_closed_before_it_is_moved(desk, tmp_path, monkeypatch):
    moves, replace = [], os.replace
    monkeypatch.setattr(
        os, "replace", lambda *ends: (moves.append((Path(ends[0]).parents[1], open_files(tmp_path))), replace(*ends))
    )
    save_layers(desk.live, tmp_path / "kept.gpkg")
    assert moves and all(move == (tmp_path, []) for move in moves)
    assert list(tmp_path.iterdir()) == [tmp_path / "kept.gpkg"]


def test_keep_does_not_replace_a_file_that_the_project_reads_by_another_name(desk, tmp_path, monkeypatch):
    path = output("native:savefeatures", INPUT=desk.land, OUTPUT=str(tmp_path / "mine.gpkg"))
    (tmp_path / "link").symlink_to(tmp_path)
    mine = desk.project.addMapLayer(QgsVectorLayer(path))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: (str(tmp_path / "link" / "mine"), ""))
    with pytest.raises(LabError) as refusal:
        ask_for_path(desk.window, "Keep", "distortion.gpkg", "GeoPackage")
    assert said(refusal.value, READ_BY_PROJECT)
    assert QgsVectorLayer(mine.source()).featureCount() == 1
