"""The dock's A4 sheet is fit to publish with a user's own data."""

from types import SimpleNamespace

import numpy as np
import pytest
from paper import add_map, dock_state, items, legend_text, printed
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsGeometry,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsMapRendererSequentialJob,
    QgsRectangle,
    QgsRendererCategory,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSizeF
from qgis.PyQt.QtGui import QColor

from messages import said
from projection_lab.core.gis.drawing.paper_picture import draw_for_paper
from projection_lab.core.gis.drawing.picture_contents import Picture
from projection_lab.core.gis.drawing.picture_options import DrawingOptions
from projection_lab.core.gis.drawing.territory_shapes import is_intricate
from projection_lab.core.gis.drawing.tissot import IndicatrixSizes
from projection_lab.core.gis.scene.view import View
from projection_lab.ui.layouts.a4_layout import WITHIN_FRAME
from projection_lab.ui.layouts.layout_maps import show_distortion
from projection_lab.ui.layouts.legends import legends_of
from projection_lab.ui.layouts.thematic_layers import SOME_CLASSES
from projection_lab.ui.resources import world_map
from projection_lab.ui.styling.symbols import fill_symbol
from support import box, crs
from tools.session import countries

PACIFIC = ("EPSG:8859", -1.8e7, -9e6, 1.8e7, 9e6)


def classified(layer, name, count):
    classes = [QgsRendererCategory(n, fill_symbol(QColor("navy")), f"Class {n}") for n in range(count)]
    layer.setRenderer(QgsCategorizedSymbolRenderer("1", classes))
    layer.setName(name)
    return layer


def sheet(desk):
    desk.settle()
    desk.dock.panel.print.trigger()
    (item,) = items(desk.opened_layouts[-1], QgsLayoutItemMap)
    printed(item.layout())
    return item


def texts(item):
    return [label.currentText() for label in items(item.layout(), QgsLayoutItemLabel)]


def assert_legend_is_clear(item):
    frame = legends_of(item)[0].sceneBoundingRect()
    assert item.layout().pageCollection().page(0).rect().contains(frame)
    others = [item, *items(item.layout(), QgsLayoutItemLabel)]
    assert not any(frame.intersects(other.sceneBoundingRect()) for other in others)


def test_the_legend_has_the_users_layers_and_follows_them_but_has_no_backdrop(desk):
    backdrop = QgsVectorLayer(world_map(), "Backdrop")
    backdrop.setSubsetString("ISO_A3 = 'CZE'")
    desk.project.addMapLayer(backdrop)
    classified(desk.land, "Rainfall", 5)
    item = sheet(desk)
    (legend,) = legends_of(item)
    assert [node.layer() for node in legend.model().rootGroup().children()[:-1]] == [desk.land]
    assert all(f"Class {n}" in legend_text(legend) for n in range(5)) and said(" ".join(texts(item)), WITHIN_FRAME)
    added = desk.project.addMapLayer(classified(box(13, 49, 14, 50), "Countries", 240))
    desk.project.layerTreeRoot().findLayer(desk.land).setItemVisibilityChecked(False)
    desk.settle()
    (node,) = legend.model().rootGroup().children()[:-1]
    assert node.layer() is added and said(node.customProperty("legend/title-label"), SOME_CLASSES)["count"] == "240"
    printed(item.layout())
    assert_legend_is_clear(item)


def test_a_world_sheet_has_room_for_many_classes_every_label_and_the_docks_summary(desk):
    classified(desk.land, "Rainfall", 60)
    desk.look(*PACIFIC)
    for tick in ("lines", "graticule", "ocean"):
        desk.click(tick)
    item = sheet(desk)
    assert "Class 59" in legend_text(legends_of(item)[0]) and desk.picture.summary in texts(item)
    assert_legend_is_clear(item)
    size = QSizeF(item.rect().size()) * (100 / 25.4)
    job = QgsMapRendererSequentialJob(item.mapSettings(item.extent(), size, 100, True))
    job.start()
    job.waitForFinished()
    results = job.takeLabelingResults()
    placed = {label.labelText.strip() for label in results.labelsWithinRect(item.extent()) if not label.isUnplaced}
    (graticule,) = (layer for layer in item.layers() if layer.fields().names() == ["kind", "value", "label"])
    parallels = {line["label"] for line in graticule.getFeatures("kind = 'parallel' AND abs(\"value\") < 90")}
    assert len(parallels) == 5 and parallels <= placed


def test_a_printed_graticule_has_no_white_casing_over_dark_data(empty_desk):
    empty_desk.project.addMapLayer(classified(box(0, 30, 40, 70), "Dark", 2))
    item = add_map(empty_desk, "EPSG:32633", 1e5, 5e6, 9e5, 5.8e6)
    plain = printed(item.layout()).reshape(-1, 467, 4)[20:295, 20:325].astype(int)
    show_distortion(item, dock_state(roles=("graticule",)))
    item.layersToRender()[0].setLabelsEnabled(False)
    assert 0 < np.abs(printed(item.layout()).reshape(-1, 467, 4)[20:295, 20:325] - plain).max() < 25


def test_a_tall_territory_fills_an_upright_page(desk):
    desk.look("EPSG:32719", -2e6, 3.6e6, 3e6, 8.3e6)
    desk.choose_territory(desk.project.addMapLayer(box(-75, -55, -67, -18)))
    item = sheet(desk)
    page = item.layout().pageCollection().page(0).rect()
    assert (round(page.width()), round(page.height())) == (210, 297)
    assert 4.1e6 < item.extent().height() < 4.7e6  # 37° of latitude are 4,100 km
    assert_legend_is_clear(item)


@pytest.mark.parametrize(("code", "has_fjords"), [("CHL", True), ("CZE", False)])
def test_a_coast_of_fjords_is_intricate(code, has_fjords):
    assert is_intricate(feature.geometry() for feature in countries(code).getFeatures()) == has_fjords


def test_a_cut_copy_has_no_more_detail_than_its_scale_shows(empty_desk):
    layer = empty_desk.project.addMapLayer(box(-50, 10, -10, 40))
    dense = QgsGeometry.fromRect(QgsRectangle(-50, 10, -10, 40)).densifyByCount(6000)
    layer.dataProvider().changeGeometryValues({1: dense})
    item = add_map(empty_desk, *PACIFIC)
    show_distortion(item, dock_state(roles=(), is_cut=True))
    (shape,) = (feature.geometry() for feature in item.layersToRender()[-1].getFeatures())
    millimetres = shape.length() * item.rect().width() / item.extent().width()
    assert millimetres / 0.24 < shape.constGet().nCoordinates() < millimetres / 0.05
    assert next(layer.getFeatures()).geometry().equals(dense)


@pytest.mark.parametrize(("typed", "expected"), [(None, 5), (2, 2)])
def test_the_close_lattice_of_a_narrow_design_is_widened_for_paper_unless_it_was_typed(typed, expected):
    def draw(options):
        sizes = IndicatrixSizes(options.sizes.spacing or 2, 5e4, 20)
        return Picture(SimpleNamespace(domain=True), None, sizes=sizes)

    view = View.of_rectangle(crs("EPSG:4326"), QgsRectangle(-80, -57, -60, -15), 0)
    options = DrawingOptions(frozenset({"ellipses"}), sizes=IndicatrixSizes(typed, None, None))
    assert draw_for_paper(draw, view, options).sizes == IndicatrixSizes(expected, 5e4, 20)
