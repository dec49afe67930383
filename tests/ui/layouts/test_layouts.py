"""A layout's map has distortion layers of its own, which follow it on the screen and in every export."""

import re
import subprocess

import numpy as np
import pytest
from paper import add_map, dock_state, items, legend_text, paper, pixels, printed
from qgis.core import (
    QgsApplication,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutObject,
    QgsMapThemeCollection,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProperty,
    QgsRectangle,
)
from qgis.PyQt.QtGui import QImage

from messages import said
from projection_lab.core.errors import LabError, OffTheMap
from projection_lab.core.gis.drawing.tissot import IndicatrixSizes
from projection_lab.ui.layouts.a4_layout import CONVERGENCE, TRUE_SCALE
from projection_lab.ui.layouts.layout_maps import LAYERS_BY_EXPRESSION, key_of, remove_distortion, show_distortion
from projection_lab.ui.layouts.legends import legends_of
from projection_lab.ui.layouts.map_layers import layers_by_key
from support import box, column, crs, vertices
from tools import ROOT
from tools.desktop import clean_environment, make_profile, qgis_process
from tools.peer import Peer
from tools.session import countries

_LEGEND = 334  # the column of pixels where it starts
EUROPE = ("EPSG:3857", -1e6, 4e6, 4e6, 9e6)


def states_exaggeration(legend, factor):
    text = legend_text(legend)
    return IndicatrixSizes(exaggeration=factor).title in text and f"{factor}×" in text


def assert_true_and_filling(item):
    """Asserts that the map's lines have the scale that they state, by a peer, and run from edge to edge."""
    printed(item.layout())
    lines, peer = item.layers()[0], Peer(item.crs().authid())
    step = np.diff(np.unique(column(lines, "level"))).min()
    for line in lines.getFeatures():
        assert (
            np.abs(peer.measure(*peer.locate(*vertices(line.geometry())))["scale_par"] - line["level"]).max()
            < 0.01 * step
        )
    frame = QgsRectangle(item.visibleExtentPolygon().boundingRect())
    assert lines.crs() == item.crs() and frame.buffered(frame.width() / 1000).contains(lines.extent())
    assert max(lines.extent().width() / frame.width(), lines.extent().height() / frame.height()) > 0.99


@pytest.mark.parametrize("is_locked", [False, True])
def test_a_layout_shows_nothing_of_the_docks_layers(desk, is_locked):
    for role in ("bands", "graticule"):
        desk.click(role)
    item = add_map(desk, "EPSG:3857", 1.2e6, 6e6, 2.2e6, 6.8e6)
    item.setLayers(desk.canvas.layers() if is_locked else [])
    legend = QgsLayoutItemLegend(item.layout())
    item.layout().addLayoutItem(legend)
    desk.settle()
    with_dock = printed(item.layout())
    assert legend.autoUpdateModel() and "cm/km" not in legend_text(legend)
    desk.dock.close()
    desk.settle()
    assert (with_dock == printed(item.layout())).all() and legend.model().rootGroup() is desk.project.layerTreeRoot()


def test_a_copy_of_a_docks_layer_is_the_users_and_is_printed(desk):
    item = add_map(desk, "EPSG:5514", -905_000, -1_230_000, -430_000, -935_000)
    before = printed(item.layout())
    desk.project.addMapLayer(desk.live["lines"].clone())
    assert (before != printed(item.layout())).mean() > 0.005


def test_a_map_gets_its_own_distortion_and_follows_its_changes_but_not_the_canvas(desk):
    item = add_map(desk, *EUROPE)
    show_distortion(item, dock_state())
    assert_true_and_filling(item)
    before, (legend,) = printed(item.layout()), legends_of(item)
    assert "Pseudo-Mercator (EPSG:3857)" in legend_text(legend) and "cm/km" not in legend_text(legend)
    desk.canvas.zoomByFactor(0.05)
    desk.settle()
    assert (before == printed(item.layout())).all() and not set(item.layers()[:3]) & set(desk.canvas.layers())
    item.setCrs(crs("EPSG:32633"))
    item.zoomToExtent(QgsRectangle(4e5, 5.5e6, 5e5, 5.6e6))
    assert_true_and_filling(item)
    assert "UTM zone 33N" in legend_text(legend) and states_exaggeration(legend, 1000)
    item.setMapRotation(35)
    assert_true_and_filling(item)


def test_the_legend_fits_the_page_with_everything_drawn(desk):
    item = add_map(desk, "EPSG:8857", -1.8e7, -9e6, 1.8e7, 9e6)
    show_distortion(item, dock_state(roles=("lines", "ellipses", "references", "graticule", "bands")))
    printed(item.layout())
    frame = legends_of(item)[0].sceneBoundingRect()
    assert frame.left() > 210 and frame.right() < 280 and frame.height() < 110


def test_the_map_still_follows_the_projects_layers_unless_it_is_locked(desk):
    item = add_map(desk, *EUROPE)
    show_distortion(item, dock_state())
    added = desk.project.addMapLayer(box(0, 40, 5, 45))
    desk.settle()
    assert set(item.layers()[3:]) == {desk.land, added}
    item.setKeepLayerSet(True)
    desk.project.layerTreeRoot().findLayer(added).setItemVisibilityChecked(False)
    desk.settle()
    assert set(item.layers()[3:]) == {desk.land, added}


def test_a_theme_keeps_its_layers_and_an_expression_for_the_layers_is_not_overwritten(desk):
    theme = QgsMapThemeCollection.MapThemeRecord()
    theme.addLayerRecord(QgsMapThemeCollection.MapThemeLayerRecord(desk.land))
    desk.project.mapThemeCollection().insert("plain", theme)
    desk.project.addMapLayer(box(0, 40, 5, 45))
    item = add_map(desk, *EUROPE)
    item.setFollowVisibilityPreset(True)
    item.setFollowVisibilityPresetName("plain")
    show_distortion(item, dock_state())
    assert item.layersToRender()[3:] == [desk.land]
    other = add_map(desk, *EUROPE, layout=item.layout())
    other.dataDefinedProperties().setProperty(
        QgsLayoutObject.DataDefinedProperty.MapLayers, QgsProperty.fromExpression("'a'")
    )
    with pytest.raises(LabError) as refusal:
        show_distortion(other, dock_state())
    assert said(refusal.value, LAYERS_BY_EXPRESSION)


def test_removing_undoing_and_copying_leave_each_map_its_own_layers_and_no_others(desk):
    def count():
        desk.settle()
        return len(layers_by_key(desk.project))

    item = add_map(desk, *EUROPE)
    layout, plain = item.layout(), printed(item.layout())
    show_distortion(item, dock_state())
    shown = printed(layout)
    show_distortion(item, dock_state())
    assert count() == 1 and len(legends_of(item)) == 1
    remove_distortion(item)
    assert count() == 0 and (printed(layout) == plain).all() and item.layers() == []
    layout.undoStack().stack().undo()
    assert count() == 1 and (printed(layout) == shown).all()
    (copy,) = items(desk.project.layoutManager().duplicateLayout(paper(desk), "copy"), QgsLayoutItemMap)
    assert count() == 2 and key_of(copy) != key_of(item) and (printed(copy.layout()) == shown).all()
    for layout in desk.project.layoutManager().layouts():
        desk.project.layoutManager().removeLayout(layout)
    assert count() == 0


def test_a_deleted_map_that_is_back_by_undo_has_its_legend_again(desk):
    item = add_map(desk, *EUROPE)
    show_distortion(item, dock_state())
    shown = printed(paper(desk))
    paper(desk).removeLayoutItem(item)
    desk.settle()
    paper(desk).undoStack().stack().undo()
    desk.settle()
    (back,) = items(paper(desk), QgsLayoutItemMap)
    assert (printed(paper(desk)) == shown).all() and len(legends_of(back)) == 1


def test_the_legend_states_the_exaggeration_also_beside_bands(desk):
    item = add_map(desk, "EPSG:32633", 4e5, 5.5e6, 5e5, 5.6e6)
    show_distortion(item, dock_state(roles=("ellipses", "bands")))
    printed(item.layout())
    assert states_exaggeration(legends_of(item)[0], 1000)


def test_a_sheet_of_the_world_leaves_out_the_void_round_it(desk):
    desk.look("EPSG:8857", -4e7, -3e7, 4e7, 3e7)
    desk.dock.panel.print.trigger()
    (item,) = items(desk.opened_layouts[0], QgsLayoutItemMap)
    assert 1 < item.extent().width() / abs(2 * Peer("EPSG:8857").place(180, 0)[0]) < 1.2


def test_each_page_of_an_atlas_has_its_own_also_when_processing_exports_a_copy(desk, tmp_path):
    item = add_map(desk, "EPSG:32633", 4e5, 5.5e6, 5e5, 5.6e6)
    show_distortion(item, dock_state())
    item.setAtlasDriven(True)
    atlas, pages = paper(desk).atlas(), []
    atlas.setCoverageLayer(desk.project.addMapLayer(countries("CZE", "SVN", "DNK")))
    atlas.setEnabled(True)
    atlas.beginRender()
    for number in range(atlas.count()):
        atlas.seekTo(number)
        assert_true_and_filling(item)
        pages.append(printed(item.layout()))
    atlas.endRender()
    exporter = QgsApplication.processingRegistry().algorithmById("native:atlaslayouttoimage")
    formats = exporter.parameterDefinition("EXTENSION").options()
    given = {
        "LAYOUT": "paper",
        "FOLDER": str(tmp_path),
        "DPI": 40,
        "EXTENSION": next(number for number, name in enumerate(formats) if "png" in name.lower()),
        "FILENAME_EXPRESSION": "@atlas_featurenumber",
    }
    context = QgsProcessingContext()
    context.setProject(desk.project)
    assert exporter.run(given, context, QgsProcessingFeedback())[1]
    for number, page in enumerate(pages, 1):
        image = QImage(str(tmp_path / f"{number}.png"))
        found, expected, other = (
            array.reshape(image.height(), -1, 4) for array in (pixels(image), page, pages[number % 3])
        )
        assert (found == expected)[:, :_LEGEND].all() and (other != expected).mean() > 0.04
        # The two exporters smooth a legend differently, but each page's has its own length.
        ends = [np.flatnonzero((array[:, _LEGEND:] < 200).any(axis=(1, 2)))[-1] for array in (found, expected, other)]
        assert abs(ends[0] - ends[1]) <= 1 < abs(ends[2] - ends[1])


def test_it_is_there_after_reopening_with_the_dock_closed(desk, tmp_path):
    desk.dock.close()
    desk.land.dataProvider().truncate()  # as it will be after reopening
    item = add_map(desk, *EUROPE)
    show_distortion(item, dock_state(roles=("lines", "bands")))
    before = printed(item.layout())
    assert desk.project.write(str(tmp_path / "map.qgz")) and desk.project.read(str(tmp_path / "map.qgz"))
    desk.settle()
    layout = desk.project.layoutManager().layoutByName("paper")
    assert (printed(layout) == before).all() and len(desk.project.mapLayers()) == 3 and not desk.project.isDirty()


def test_a_map_that_is_off_the_earth_says_so_in_its_legend(desk):
    item = add_map(desk, *EUROPE)
    show_distortion(item, dock_state())
    item.setCrs(crs("ESRI:54009"))
    item.zoomToExtent(QgsRectangle(3e7, 3e7, 4e7, 4e7))
    printed(item.layout())
    assert said(legend_text(legends_of(item)[0]), OffTheMap) and not item.layers()[0].featureCount()


def test_the_docks_layout_is_a_finished_sheet_whose_figures_are_true(desk):
    desk.dock.panel.print.trigger()
    (layout,) = desk.opened_layouts
    (item,), peer = items(layout, QgsLayoutItemMap), Peer("EPSG:5514")
    assert_true_and_filling(item)
    centre = item.extent().center()
    true = peer.measure(*peer.locate(np.array([centre.x()]), np.array([centre.y()])))
    text = " ".join(word for label in items(layout, QgsLayoutItemLabel) for word in label.currentText().split())
    denominator = 1000 * item.extent().width() / item.rect().width() / true["scale_par"][0]
    assert f"1 : {denominator:,.0f}," in text and f"−{-true['converg'][0]:.3f}°" in text and "(EPSG:5514)" in text
    page = layout.pageCollection().page(0).rect()
    others = [
        other
        for kind in (QgsLayoutItemLabel, QgsLayoutItemLegend, QgsLayoutItemScaleBar)
        for other in items(layout, kind)
    ]
    assert (round(page.width()), round(page.height())) == (297, 210)
    assert len(others) == 5 and all(page.contains(other.sceneBoundingRect()) for other in others)
    assert not any(item.sceneBoundingRect().intersects(other.sceneBoundingRect()) for other in others)


def test_the_manuals_labels_are_those_of_the_sheet():
    manual = (ROOT / "docs" / "layouts.md").read_text(encoding="utf-8")
    assert re.findall(r"^with_variable.*", manual, re.MULTILINE) == [CONVERGENCE, TRUE_SCALE]


@pytest.mark.slow
def test_qgis_process_prints_it_too(desk, tmp_path):
    desk.dock.close()
    desk.project.removeMapLayer(desk.land)
    item = add_map(desk, *EUROPE)
    show_distortion(item, dock_state(roles=("bands",)))
    expected = printed(item.layout()).astype(int)
    assert desk.project.write(str(tmp_path / "map.qgs"))
    make_profile(tmp_path).symlink_to(ROOT)
    variables = {**clean_environment(), "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path), "QT_QPA_PLATFORM": "offscreen"}
    export = [
        "run",
        "native:printlayouttoimage",
        "--PROJECT_PATH=map.qgs",
        "--",
        "LAYOUT=paper",
        "DPI=40",
        "OUTPUT=map.png",
    ]
    for words in (["plugins", "enable", "projection_lab"], export):
        command = [qgis_process(), *words]
        subprocess.run(command, env=variables, capture_output=True, check=False, cwd=tmp_path, timeout=120)
    found = pixels(QImage(str(tmp_path / "map.png")))
    on_map = np.s_[20:295, 20:325]
    difference, colour = (np.abs(expected - other).reshape(-1, 467, 4)[on_map] for other in (found, 255))
    assert difference.max() <= 2 and (colour.max(axis=2) > 8).mean() > 0.9
