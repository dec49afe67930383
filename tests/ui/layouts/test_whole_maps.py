"""A layout's map cuts the user's layers for its own CRS, and has its own ocean and neatline."""

import numpy as np
import pytest
from paper import add_map, dock_state, items, paper, pixels
from qgis.core import (
    QgsApplication,
    QgsLayoutExporter,
    QgsLayoutItemMap,
    QgsLayoutObject,
    QgsMapLayerStyle,
    QgsMapRendererSequentialJob,
    QgsPalLayerSettings,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProperty,
    QgsRasterLayer,
    QgsSingleSymbolRenderer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtCore import QSizeF
from qgis.PyQt.QtGui import QColor, QImage

from messages import said
from projection_lab.core.gis.drawing import layer_features
from projection_lab.ui.layouts.cut_layers import refusals
from projection_lab.ui.layouts.function import NAME
from projection_lab.ui.layouts.globe import add_globe
from projection_lab.ui.layouts.layout_maps import remove_distortion, show_distortion
from projection_lab.ui.layouts.legends import legends_of
from projection_lab.ui.layouts.map_keys import ORIGINAL
from projection_lab.ui.styling.symbols import fill_symbol
from support import box
from tools.peer import Peer
from tools.session import run_and_load

PACIFIC, GREENWICH = "EPSG:8859", "EPSG:8857"  # Equal Earth, cut at 30° W and at 180°
WORLD = (-1.8e7, -9e6, 1.8e7, 9e6)
RED, BLUE, WHITE = "#ff0000", "#0000ff", "#ffffff"
WHOLE = dock_state(roles=(), is_cut=True)
_DPI = 40


def painted(layer, colour):
    layer.setRenderer(QgsSingleSymbolRenderer(fill_symbol(QColor(colour))))
    return layer


@pytest.fixture
def atlantic(empty_desk):
    """A red box across the cut of the Pacific map."""
    return empty_desk.project.addMapLayer(painted(box(-50, 10, -10, 40), RED))


def colours(item, *places, image=None, crs=None):
    """The printed colours at these longitudes and latitudes, which a peer puts on the map."""
    if image is None:
        image = QgsLayoutExporter(item.layout()).renderPageToImage(0, dpi=_DPI)
    x, y = Peer(crs or item.crs().authid()).place(*np.array(places, float).T)
    extent, per_unit = item.extent(), item.rect().width() / item.extent().width()
    across, down = item.x() + (x - extent.xMinimum()) * per_unit, item.y() + (extent.yMaximum() - y) * per_unit
    return [image.pixelColor(int(a * _DPI / 25.4), int(d * _DPI / 25.4)).name() for a, d in zip(across, down)]


def ends_and_middle(item, **options):
    return colours(item, (-40, 25), (-20, 25), (150, 25), **options)


def test_a_layer_is_cut_for_the_maps_own_crs_and_follows_its_style_and_its_data(empty_desk, atlantic):
    item = add_map(empty_desk, PACIFIC, *WORLD)
    assert ends_and_middle(item) != [RED, RED, WHITE]
    show_distortion(item, WHOLE)
    assert ends_and_middle(item) == [RED, RED, WHITE] and not legends_of(item)
    painted(atlantic, BLUE)
    assert ends_and_middle(item) == [BLUE, BLUE, WHITE]
    atlantic.startEditing()
    atlantic.changeGeometry(1, next(box(-35, 10, -10, 40).getFeatures()).geometry())
    assert ends_and_middle(item) == [WHITE, BLUE, WHITE]
    atlantic.rollBack()
    assert ends_and_middle(item) == [BLUE, BLUE, WHITE]
    remove_distortion(item)
    empty_desk.settle()
    assert list(empty_desk.project.mapLayers().values()) == [atlantic]


def test_a_layer_that_meets_no_edge_is_drawn_itself(empty_desk, atlantic):
    item = add_map(empty_desk, GREENWICH, *WORLD)
    show_distortion(item, WHOLE)
    assert atlantic in item.layersToRender()


def test_a_hidden_layer_of_the_same_name_stays_hidden(empty_desk, atlantic):
    project = empty_desk.project
    _, hidden = (project.addMapLayer(painted(box(140, south, 160, south + 20), BLUE)) for south in (-40, 15))
    project.layerTreeRoot().findLayer(hidden).setItemVisibilityChecked(False)
    item = add_map(empty_desk, PACIFIC, *WORLD)
    show_distortion(item, WHOLE)
    assert hidden.name() == atlantic.name()
    assert colours(item, (-40, 25), (150, 25), (150, -30)) == [RED, WHITE, BLUE]


def test_a_locked_style_is_that_of_the_copy_and_the_layer_keeps_its_own(empty_desk, atlantic):
    item, style = add_map(empty_desk, PACIFIC, *WORLD), QgsMapLayerStyle()
    style.readFromLayer(atlantic)
    item.setKeepLayerStyles(True)
    item.setLayerStyleOverrides({atlantic.id(): style.xmlData()})
    painted(atlantic, BLUE)
    show_distortion(item, WHOLE)
    assert ends_and_middle(item) == [RED, RED, WHITE] and atlantic.renderer().symbol().color().name() == BLUE


def test_a_layer_that_is_too_large_is_left_uncut_with_a_message(empty_desk, atlantic, monkeypatch):
    monkeypatch.setattr(layer_features, "MOST_VERTICES", 3)
    item = add_map(empty_desk, PACIFIC, *WORLD)
    show_distortion(item, WHOLE)
    assert atlantic in item.layersToRender() and said(refusals(item)[0], layer_features.TOO_LARGE)


def test_the_ocean_fills_the_map_and_a_raster_is_masked_beyond_it(empty_desk, tmp_path):
    item = add_map(empty_desk, PACIFIC, *WORLD)
    show_distortion(item, dock_state(roles=(), is_cut=True, has_ocean=True))
    assert WHITE not in colours(item, (150, 0), (-33, 60), (-27, -60))
    (tmp_path / "world.asc").write_text("ncols 2\nnrows 1\nxllcorner -180\nyllcorner -90\ncellsize 180\n1 1\n")
    raster = QgsRasterLayer(str(tmp_path / "world.asc"), "world")
    raster.setCrs(box(0, 0, 1, 1).crs())
    empty_desk.project.addMapLayer(raster)
    item.setBackgroundColor(QColor(BLUE))
    empty_desk.settle()
    image = QgsLayoutExporter(item.layout()).renderPageToImage(0, dpi=_DPI)
    beyond = image.pixelColor(round(25 * _DPI / 25.4), round(60 * _DPI / 25.4))  # west of the edge, at about 60° N
    assert beyond.name() == BLUE and colours(item, (100, 0), image=image) != [BLUE]


def test_each_page_of_an_atlas_is_cut_for_its_crs_when_processing_exports_a_copy(empty_desk, atlantic, tmp_path):
    project, item = empty_desk.project, add_map(empty_desk, GREENWICH, *WORLD)
    pages = project.addMapLayer(painted(box(-50, -40, -10, -10), BLUE))
    pages.dataProvider().addFeatures(list(pages.getFeatures()))
    chosen = QgsProperty.fromExpression(f"if(@atlas_featurenumber = 1, '{PACIFIC}', '{GREENWICH}')")
    item.dataDefinedProperties().setProperty(QgsLayoutObject.DataDefinedProperty.MapCrs, chosen)
    show_distortion(item, WHOLE)
    atlas = paper(empty_desk).atlas()
    atlas.setCoverageLayer(pages)
    atlas.setHideCoverage(True)
    atlas.setEnabled(True)
    exporter = QgsApplication.processingRegistry().algorithmById("native:atlaslayouttoimage")
    formats = exporter.parameterDefinition("EXTENSION").options()
    png = next(number for number, name in enumerate(formats) if "png" in name.lower())
    given = {"LAYOUT": "paper", "FOLDER": str(tmp_path), "DPI": _DPI, "EXTENSION": png}
    context = QgsProcessingContext()
    context.setProject(project)
    assert exporter.run({**given, "FILENAME_EXPRESSION": "@atlas_featurenumber"}, context, QgsProcessingFeedback())[1]
    for number, crs in ((1, PACIFIC), (2, GREENWICH)):
        options = {"image": QImage(str(tmp_path / f"{number}.png")), "crs": crs}
        assert ends_and_middle(item, **options) == [RED, RED, WHITE] and colours(item, (-40, -25), **options) == [WHITE]


def test_a_saved_layout_is_cut_again_and_without_the_plugin_has_the_users_layer(empty_desk, atlantic, tmp_path):
    project, features, layer_id = empty_desk.project, list(atlantic.getFeatures()), atlantic.id()
    show_distortion(add_map(empty_desk, PACIFIC, *WORLD), WHOLE)
    items(paper(empty_desk), QgsLayoutItemMap)[0].layersToRender()
    count = len(project.mapLayers())
    assert project.write(str(tmp_path / "map.qgz")) and project.read(str(tmp_path / "map.qgz"))
    project.mapLayer(layer_id).dataProvider().addFeatures(features)
    empty_desk.settle()
    (item,) = items(paper(empty_desk), QgsLayoutItemMap)
    assert ends_and_middle(item) == [RED, RED, WHITE] and len(project.mapLayers()) == count and not project.isDirty()
    unknown = item.dataDefinedProperties().property(QgsLayoutObject.DataDefinedProperty.MapLayers).expressionString()
    unknown = QgsProperty.fromExpression(unknown.replace(NAME, "not_installed"))
    item.dataDefinedProperties().setProperty(QgsLayoutObject.DataDefinedProperty.MapLayers, unknown)
    assert project.mapLayer(layer_id) in item.layersToRender()


def test_the_docks_sheet_is_whole_if_the_dock_is_and_its_globe_covers_nothing(desk, atlantic):
    desk.look(PACIFIC, *WORLD)
    for tick in ("cutLayers", "ocean", "ellipses", "lines", "graticule"):
        desk.click(tick)
    desk.dock.panel.print.trigger()
    (item,) = items(desk.opened_layouts[0], QgsLayoutItemMap)
    *ends, sea = colours(item, (-40, 25), (-20, 25), (155, 25))
    assert ends == [RED, RED] and sea not in (RED, WHITE)
    globe = add_globe(item, dock_state())
    assert "+lat_0=0 +lon_0=150" in globe.crs().toProj() and not legends_of(globe)
    page, frame = desk.opened_layouts[0].pageCollection().page(0), globe.sceneBoundingRect()
    others = [other for other in items(item.layout(), QgsLayoutObject) if other not in (globe, page)]
    assert page.rect().contains(frame) and not any(frame.intersects(other.sceneBoundingRect()) for other in others)


def test_a_globe_has_no_labels_and_the_users_layer_keeps_its_own(desk):
    labels = QgsPalLayerSettings()
    labels.fieldName = "n"
    desk.land.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    desk.land.setLabelsEnabled(True)
    desk.dock.panel.print.trigger()
    globe = add_globe(*items(desk.opened_layouts[0], QgsLayoutItemMap), dock_state())
    QgsLayoutExporter(globe.layout()).renderPageToImage(0, dpi=20)
    copies = [layer for layer in desk.project.mapLayers().values() if layer.customProperty(ORIGINAL) == desk.land.id()]
    assert [layer.labelsEnabled() for layer in (desk.land, *copies)] == [True, False]


def test_the_docks_sheet_highlights_its_territory(desk):
    painted(desk.land, WHITE)
    for tick in ("ellipses", "lines", "graticule"):
        desk.click(tick)
    desk.land.setName("Province")
    desk.choose_territory(desk.land)
    desk.dock.panel.print.trigger()
    (item,) = items(desk.opened_layouts[0], QgsLayoutItemMap)
    inside, outside = colours(item, (15.2, 49.7), (15.2, 51.2))
    assert inside != WHITE == outside and "Province" in [
        row.label() for row in item.layers()[0].renderer().legendSymbolItems()
    ]


def test_the_graticules_labels_keep_off_the_ellipses_and_the_neatline(empty_desk):
    item = add_map(empty_desk, PACIFIC, *WORLD, frame=(10, 10, 270, 135))
    show_distortion(item, dock_state(roles=("ellipses", "graticule"), has_ocean=True))
    neatline, ellipses, graticule, _ = item.layersToRender()
    job = QgsMapRendererSequentialJob(item.mapSettings(item.extent(), QSizeF(1063, 531), 100, True))
    job.start()
    job.waitForFinished()
    results = job.takeLabelingResults()
    placed = (label for label in results.labelsWithinRect(item.extent()) if not label.isUnplaced)
    labels = [label for label in placed if label.layerID == graticule.id()]
    (whole,) = (feature.geometry() for feature in neatline.getFeatures())
    assert len(labels) >= 12
    for label in labels:
        plate = label.labelGeometry.buffer(-1e4, 1)
        assert whole.contains(plate) or whole.disjoint(plate)
        assert not any(plate.intersects(each.geometry()) for each in ellipses.getFeatures())


def test_the_graticules_halo_leaves_an_outline_under_it_whole(empty_desk):
    made = run_and_load("graticule", CRS=PACIFIC, OUTLINE="TEMPORARY_OUTPUT")
    graticule, outline = made["OUTPUT"], made["OUTLINE"]
    graticule.setLabelsEnabled(False)
    item, inked = add_map(empty_desk, PACIFIC, *WORLD), []
    for layers in ([outline], [graticule, outline]):
        item.setLayers(layers)
        inked.append(pixels(QgsLayoutExporter(item.layout()).renderPageToImage(0, dpi=150))[1::4] < 170)
    assert (inked[0] & inked[1]).sum() > 0.95 * inked[0].sum()
