"""The main map's distortion is on the main map alone. Another map view shows its own."""

import numpy as np
import pytest
from qgis.core import (
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsLineSymbol,
    QgsMapLayerStyle,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsMapThemeCollection,
    QgsRectangle,
    QgsSingleSymbolRenderer,
)
from qgis.gui import QgsLayerTreeMapCanvasBridge, QgsMapCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtTest import QTest

from support import column, crs, vertices
from tools.peer import Peer

VIEWS = [
    ("EPSG:3857", 0.9e6, 5.9e6, 2.4e6, 7e6),
    ("EPSG:32633", 2e5, 5.3e6, 8e5, 5.7e6),
    ("EPSG:5514", -800_000, -1_150_000, -600_000, -1_000_000),
]


def add_view(desk, definition, *sides):
    """Adds a map view in the way that the desktop does."""
    view = QgsMapCanvas(desk.window)
    view.resize(400, 300)
    view.setDestinationCrs(crs(definition))
    QgsLayerTreeMapCanvasBridge(desk.project.layerTreeRoot(), view, view).setAutoSetupOnFirstLayer(False)
    view.show()
    view.setExtent(QgsRectangle(*sides))
    view.refresh()
    return view


def settle(desk, view):
    if desk.dock.controller.is_live:
        desk.dock.controller.views.find_views()
    for _ in range(3):
        QTest.qWait(20)
        view.waitWhileRendering()
        desk.settle()


def ink(image):
    """The share of the image's pixels that are not white."""
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    return (np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint32) != 0xFFFFFFFF).mean()


def ink_of_live_layers(desk, settings):
    settings = QgsMapSettings(settings)
    settings.setLayers(list(desk.live.values()))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return ink(job.renderedImage())


def ink_on(view):
    return ink(view.viewport().grab().toImage())


def assert_its_own(desk, view):
    settle(desk, view)
    assert ink_of_live_layers(desk, view.mapSettings()) == 0 and ink_on(view) > 0.05
    (overlay,), code = desk.dock.controller.views.overlays, view.mapSettings().destinationCrs().authid()
    lines, peer = overlay.layers["lines"], Peer(code)
    step = np.diff(np.unique(column(lines, "level"))).min()
    for line in lines.getFeatures():
        scales = peer.measure(*peer.locate(*vertices(line.geometry())))["scale_par"]
        assert np.abs(scales - line["level"]).max() < 0.02 * step
    seen = view.extent()
    assert code in overlay.caption[0] and seen.buffered(seen.width() / 1000).contains(lines.extent())
    assert max(lines.extent().width() / seen.width(), lines.extent().height() / seen.height()) > 0.99


@pytest.fixture
def bare(desk):
    """A desk on whose map only the distortion is visible."""
    desk.project.layerTreeRoot().findLayer(desk.land).setItemVisibilityChecked(False)
    desk.settle()
    return desk


def test_a_view_follows_its_own_crs_and_extent(bare):
    view = add_view(bare, *VIEWS[0])
    for definition, *sides in VIEWS:
        view.setDestinationCrs(crs(definition))
        view.setExtent(QgsRectangle(*sides))
        view.refresh()
        assert_its_own(bare, view)
    bare.choose("study", "conic")
    assert_its_own(bare, view)
    assert ink_of_live_layers(bare, bare.canvas.mapSettings()) > 0.02


def test_a_view_from_before_the_dock_opened_and_a_reopened_project(bare, tmp_path):
    bare.dock.close()
    view = add_view(bare, *VIEWS[0])
    bare.launcher.action.trigger()
    bare.settle()
    assert_its_own(bare, view)
    sip.delete(view)  # as the desktop does, which then makes the project's views afresh
    assert bare.project.write(str(tmp_path / "map.qgs")) and bare.project.read(str(tmp_path / "map.qgs"))
    view = add_view(bare, *VIEWS[1])
    bare.look()
    assert_its_own(bare, view)
    bare.dock.close()
    settle(bare, view)
    assert ink_on(view) == 0 and not bare.dock.controller.views.overlays


def test_a_theme_switches_the_views_own_distortion(bare):
    themes = bare.project.mapThemeCollection()
    themes.insert("with", QgsMapThemeCollection.createThemeFromCurrentState(bare.project.layerTreeRoot(), bare.model))
    themes.insert("without", QgsMapThemeCollection.MapThemeRecord())
    view = add_view(bare, *VIEWS[0])
    view.setTheme("with")
    assert_its_own(bare, view)
    view.setTheme("without")
    view.refresh()
    settle(bare, view)
    assert ink_on(view) == 0


def test_a_style_of_the_users_own_stays_on_the_main_map(bare):
    view = add_view(bare, *VIEWS[0])
    settle(bare, view)
    bare.live["lines"].setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple({"color": "red"})))
    assert ink_of_live_layers(bare, view.mapSettings()) == 0


def test_a_script_that_renders_the_layers_gets_them_and_so_does_an_exported_image(bare):
    settle(bare, bare.canvas)
    settings = QgsMapSettings(bare.canvas.mapSettings())
    settings.setExpressionContext(QgsExpressionContext())
    assert ink_of_live_layers(bare, settings) > 0.02
    context = QgsExpressionContext()
    context.appendScope(QgsExpressionContextUtils.projectScope(bare.project))
    context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    assert ink_of_live_layers(bare, settings) > 0.02


def test_a_view_may_be_closed_while_it_is_drawn(bare):
    view, views = add_view(bare, *VIEWS[0]), bare.dock.controller.views
    views.find_views()
    views.overlays[0].worker.request(0)
    QTest.qWait(5)
    sip.delete(view)
    bare.settle()
    views.find_views()
    assert not views.overlays and bare.picture


def test_a_small_view_has_fewer_lines(bare):
    conus = ("EPSG:5070", -2.7e6, 0.2e6, 2.7e6, 3.4e6)
    bare.look(*conus)
    settle(bare, add_view(bare, *conus))
    (overlay,) = bare.dock.controller.views.overlays
    assert 4 <= overlay.layers["lines"].featureCount() < 0.7 * bare.live["lines"].featureCount()


def test_no_style_asks_the_interface_thread_for_a_layer_while_it_is_drawn(bare):
    settle(bare, bare.canvas)
    for layer in bare.live.values():
        style = QgsMapLayerStyle()
        style.readFromLayer(layer)
        assert "@map_id" in style.xmlData() and "layer_property" not in style.xmlData()
