"""The two ticks draw the project's layers cut at the map's edges, and change nothing that is saved."""

import numpy as np
import pytest
from osgeo import gdal
from pyproj import Proj
from qgis.core import (
    QgsFeature,
    QgsField,
    QgsGeometry,
    QgsLayoutItemMap,
    QgsMapRendererSequentialJob,
    QgsPalLayerSettings,
    QgsPrintLayout,
    QgsProperty,
    QgsRasterLayer,
    QgsSymbolLayer,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
    QgsVectorLayerSimpleLabeling,
)
from qgis.gui import QgsMapCanvas, QgsMapToolEdit
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QAbstractButton, QFileDialog
from qgis.PyQt.QtXml import QDomDocument

from messages import said
from projection_lab.core.gis.compat.qgis_versions import make_fields
from projection_lab.core.gis.drawing import layer_features
from projection_lab.ui.dock.live import followed_layer
from projection_lab.ui.dock.live.cutting_remarks import BEING_EDITED, SMEARED
from projection_lab.ui.picture.stand_ins import part_of
from support import box, crs, layer

PACIFIC = "+proj=eqearth +lon_0=150 +datum=WGS84"  # which is cut along 30° W
WORLD = -2e7, -1e7, 2e7, 1e7
RED, BLUE, WHITE = "#ff0000", "#0000ff", "#ffffff"
ISLAND = "POLYGON((-50 40, -10 40, -10 60, -50 60, -50 40))"
INLAND = "POLYGON((100 -30, 120 -30, 120 -10, 100 -10, 100 -30))"


def coloured(source, colour):
    source.renderer().symbol().setColor(QColor(colour))
    return source


@pytest.fixture
def pacific(empty_desk):
    """A Pacific map with no distortion drawn, and a red layer with an island across the cut."""
    desk = empty_desk
    land = layer([ISLAND, INLAND], fields="name:string", rows=[["Island"], ["Inland"]])
    desk.land = desk.project.addMapLayer(coloured(land, RED))
    desk.dock.panel.drawing.untick(["ellipses", "lines", "references"])
    desk.project.setCrs(crs(f"PROJ:{PACIFIC}"))
    desk.launcher.action.trigger()
    desk.look(f"PROJ:{PACIFIC}", *WORLD)
    return desk


def rendered(desk):
    job = QgsMapRendererSequentialJob(desk.canvas.mapSettings())
    job.start()
    job.waitForFinished()
    return job


def colours(desk, *places, definition=PACIFIC):
    """The colours of the map where pyproj puts these longitudes and latitudes."""
    return colours_at(desk, *(Proj(definition)(*place) for place in places))


def colours_at(desk, *points):
    image, to_pixels = rendered(desk).renderedImage(), desk.canvas.mapSettings().mapToPixel()
    pixels = (to_pixels.transform(*point) for point in points)
    return [image.pixelColor(int(pixel.x()), int(pixel.y())).name() for pixel in pixels]


def labels(desk):
    found = rendered(desk).takeLabelingResults().labelsWithinRect(desk.canvas.extent())
    return {label.labelText: label.labelRect for label in found}


def label_with(source, expression, **properties):
    settings = QgsPalLayerSettings()
    settings.fieldName, settings.isExpression = expression, True
    for name, value in properties.items():
        key = getattr(QgsPalLayerSettings.Property, name)
        settings.dataDefinedProperties().setProperty(key, QgsProperty.fromExpression(value))
    source.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    source.setLabelsEnabled(True)
    source.triggerRepaint()


def saved(desk, path):
    assert desk.project.write(str(path))
    document = QDomDocument()
    document.setContent(path.read_bytes())
    parts = ("projectlayers", "layer-tree-group", "layerorder", "visibility-presets")
    return [_facts(document.documentElement().firstChildElement(name)) for name in parts]


def _facts(node):
    attributes, children = node.attributes(), node.childNodes()
    own = {attributes.item(at).nodeName(): attributes.item(at).nodeValue() for at in range(attributes.count())}
    return node.nodeName(), node.nodeValue(), own, [_facts(children.at(at)) for at in range(children.count())]


def test_a_smeared_layer_is_noticed_and_the_offer_cuts_it(pacific):
    places = (-40, 50), (-20, 50), (150, 50), (110, -20)
    assert colours(pacific, *places) == [WHITE, WHITE, RED, RED]
    assert said(pacific["cuttingRemarks"].text(), SMEARED)["layer"] == pacific.land.name()
    pacific.click("offerCut")
    assert pacific["cutLayers"].isChecked() and colours(pacific, *places) == [RED, RED, WHITE, RED]
    assert not pacific["offerCut"].isVisible() and not pacific["cuttingRemarks"].isVisible()


def test_nothing_is_offered_where_the_view_is_far_from_the_edge_or_no_feature_crosses_it(pacific):
    x, y = Proj(PACIFIC)(110, -20)
    pacific.look(f"PROJ:{PACIFIC}", x - 1e6, y - 1e6, x + 1e6, y + 1e6)
    assert not pacific["offerCut"].isVisible()
    pacific.look("EPSG:8857", *WORLD)
    assert not pacific["offerCut"].isVisible()


def test_the_ticks_change_nothing_that_is_saved_and_unticking_restores_the_map(pacific, tmp_path):
    before, image = saved(pacific, tmp_path / "map.qgs"), rendered(pacific).renderedImage()
    entry = pacific.project.readEntry("ProjectionLab", "dock")
    for tick in ("cutLayers", "ocean"):
        pacific.click(tick)
    assert saved(pacific, tmp_path / "map.qgs") == before and rendered(pacific).renderedImage() != image
    for tick in ("cutLayers", "ocean"):
        pacific.click(tick)
    assert pacific.canvas.layers() == [pacific.land] and rendered(pacific).renderedImage() == image
    assert '"is_cut"' not in entry[0] + pacific.project.readEntry("ProjectionLab", "dock")[0]


def test_the_ticks_come_back_with_the_project_and_go_with_the_dock(pacific, tmp_path):
    path = tmp_path / "land.geojson"
    path.write_text(QgsGeometry.fromWkt(ISLAND).asJson())
    pacific.project.removeAllMapLayers()
    pacific.project.addMapLayer(coloured(QgsVectorLayer(str(path), "land"), RED))
    pacific.dock.panel.drawing.set_whole(is_cut=True, has_ocean=True)
    pacific.settle()
    pacific.project.write(str(tmp_path / "map.qgs"))
    pacific.project.clear()
    pacific.project.read(str(tmp_path / "map.qgs"))
    pacific.bridge.setCanvasLayers()  # as the desktop does
    pacific.look(f"PROJ:{PACIFIC}", *WORLD)
    assert [part_of(each) for each in pacific.canvas.layers()] == ["neatline", "copy", "ocean"]
    pacific.dock.close()
    pacific.settle()
    assert pacific.canvas.layers() == list(pacific.project.mapLayers().values())


def test_the_copy_follows_the_crs_the_style_and_the_data(pacific):
    pacific.click("cutLayers")
    land = pacific.land
    coloured(land, BLUE).triggerRepaint()
    pacific.settle()
    assert colours(pacific, (-40, 50)) == [BLUE]
    feature = QgsFeature(land.fields())
    feature.setGeometry(QgsGeometry.fromWkt("POLYGON((-40 0, -20 0, -20 9, -40 9, -40 0))"))
    land.dataProvider().addFeatures([feature])
    land.triggerRepaint()
    pacific.settle()
    assert colours(pacific, (-35, 5), (150, 5)) == [BLUE, WHITE]
    land.startEditing()
    land.deleteFeature(1)
    pacific.settle()
    assert colours(pacific, (-40, 50)) == [WHITE]
    land.rollBack()
    land.setSubsetString("name = 'Island'")
    pacific.settle()
    assert colours(pacific, (-40, 50), (110, -20)) == [BLUE, WHITE]
    shifted = "+proj=eqearth +lon_0=165 +datum=WGS84"
    pacific.look(f"PROJ:{shifted}", *WORLD)
    assert colours(pacific, (-40, 50), (-12, 50), (165, 50), definition=shifted) == [BLUE, BLUE, WHITE]


def test_order_visibility_scale_limits_and_selection_are_the_originals(pacific):
    inland = pacific.project.addMapLayer(coloured(box(105, -25, 115, -15), BLUE))
    pacific.click("cutLayers")
    assert pacific.canvas.layers()[0] is inland  # which meets no edge, and is left alone
    assert colours(pacific, (110, -20), (102, -20)) == [BLUE, RED]
    pacific.land.selectByIds([1])
    pacific.settle()
    assert colours(pacific, (-20, 50), (102, -20)) == [pacific.canvas.selectionColor().name(), RED]
    node = pacific.project.layerTreeRoot().findLayer(pacific.land)
    for is_shown in (False, True):
        node.setItemVisibilityChecked(is_shown)
        pacific.settle()
        assert colours(pacific, (102, -20), (150, 50)) == [RED if is_shown else WHITE, WHITE]
    pacific.land.setScaleBasedVisibility(True)
    pacific.land.setMinimumScale(1e6)
    pacific.land.triggerRepaint()
    pacific.settle()
    assert colours(pacific, (102, -20)) == [WHITE]
    pacific.project.removeMapLayer(pacific.land)
    pacific.settle()
    assert pacific.canvas.layers() == [inland]


def test_labels_and_symbols_get_joins_virtual_fields_and_the_originals_own_values(pacific):
    land, join = pacific.land, QgsVectorLayerJoinInfo()
    table = layer(["POINT(0 0)"], fields="name:string&field=people:integer", rows=[["Inland", 7]])
    join.setJoinLayer(pacific.project.addMapLayer(table, False))
    join.setJoinFieldName("name")
    join.setTargetFieldName("name")
    join.setPrefix("")
    land.addJoin(join)
    land.addExpressionField("upper(name)", QgsField(make_fields(loud=str)[0]))
    label_with(
        land, "concat(loud, people, ' ', $id, ' ', area($geometry))", PositionX="if($id = 2, 170, NULL)", PositionY="5"
    )
    fill = QgsProperty.fromExpression(f"if($id = 1, '{BLUE}', '{RED}')")
    land.renderer().symbol().symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertyFillColor, fill)
    pacific.click("cutLayers")
    land.triggerRepaint()  # which gives the copy's features new ids
    pacific.settle()
    placed = labels(pacific)
    assert set(placed) == {"ISLAND 1 800", "INLAND7 2 400"}
    assert np.allclose(
        (placed["INLAND7 2 400"].xMinimum(), placed["INLAND7 2 400"].yMinimum()), Proj(PACIFIC)(170, 5), atol=2e5
    )
    assert colours(pacific, (-15, 42), (102, -28)) == [BLUE, RED]


def test_the_ocean_fills_the_map_and_a_raster_is_masked_beyond_it(pacific, tmp_path):
    pacific.click("ocean")
    sea, beyond = colours(pacific, (180, 0))[0], (1.6e7, 7.5e6)
    assert sea != WHITE and colours(pacific, (110, -20)) == [RED] and colours_at(pacific, beyond) == [WHITE]
    pacific.click("ocean")
    image = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "world.tif"), 36, 18, 3)
    image.SetGeoTransform((-180, 10, 0, 90, 0, -10))
    image.SetProjection(crs("EPSG:4326").toWkt())
    image.GetRasterBand(3).Fill(255)
    del image
    raster = pacific.project.addMapLayer(QgsRasterLayer(str(tmp_path / "world.tif")))
    raster.renderer().setBlueContrastEnhancement(None)
    pacific.settle()
    assert colours_at(pacific, beyond) == [BLUE]
    pacific.canvas.setCanvasColor(QColor("#101010"))
    pacific.click("cutLayers")
    assert colours_at(pacific, beyond, (0, 0), (1.5e7, 0)) == ["#101010", BLUE, BLUE]


def test_a_layer_that_meets_no_edge_is_copied_only_where_qgis_would_lose_a_feature(pacific):
    # QGIS asks for longitudes up to 180° when the view takes in the whole map.
    eastern = pacific.project.addMapLayer(coloured(box(200, -10, 220, 10), BLUE))
    pacific.settle()
    assert colours(pacific, (-150, 0)) == [WHITE]
    pacific.click("cutLayers")
    assert colours(pacific, (-150, 0)) == [BLUE] and eastern not in pacific.canvas.layers()


def test_a_map_theme_gives_the_copy_its_style_and_names_only_the_users_layers(pacific):
    themes, root = pacific.project.mapThemeCollection(), pacific.project.layerTreeRoot()
    pacific.click("cutLayers")
    themes.insert("red", themes.createThemeFromCurrentState(root, pacific.model))
    pacific.land.styleManager().addStyleFromLayer("blue")
    pacific.land.styleManager().setCurrentStyle("blue")
    coloured(pacific.land, BLUE).triggerRepaint()
    pacific.settle()
    assert colours(pacific, (-40, 50)) == [BLUE] and themes.mapThemeVisibleLayers("red") == [pacific.land]
    themes.applyTheme("red", root, pacific.model)
    pacific.settle()
    assert colours(pacific, (-40, 50), (150, 50)) == [RED, WHITE]


def test_a_layer_past_the_limit_is_left_uncut_with_a_message_only_if_it_meets_an_edge(pacific, monkeypatch):
    monkeypatch.setattr(layer_features, "MOST_VERTICES", 4)
    inland = pacific.project.addMapLayer(box(105, -25, 115, -15))
    inland.setName("Far inland")
    pacific.click("cutLayers")
    assert pacific.canvas.layers() == [inland, pacific.land]
    (remark,) = pacific["cuttingRemarks"].text().splitlines()
    assert said(remark, layer_features.TOO_LARGE)["layer"] == pacific.land.name()


def test_large_layers_are_all_cut_after_the_small_ones(pacific, monkeypatch):
    monkeypatch.setattr(followed_layer, "_FEW", 1)
    for wkts in ([ISLAND], [ISLAND, INLAND]):
        pacific.project.addMapLayer(layer(wkts))
    counts = []
    pacific.settle()
    pacific.canvas.layersChanged.connect(lambda: counts.append(sum(map(bool, map(part_of, pacific.canvas.layers())))))
    pacific.click("cutLayers")
    assert counts == [1, 2, 3]


def test_an_editing_tool_finds_the_real_layer(pacific):
    pacific.click("cutLayers")
    pacific.land.startEditing()
    tool = QgsMapToolEdit(pacific.canvas)
    pacific.canvas.setMapTool(tool)
    assert pacific.canvas.layers() == [pacific.land] and said(pacific["cuttingRemarks"].text(), BEING_EDITED)
    pacific.canvas.unsetMapTool(tool)
    pacific.settle()
    assert colours(pacific, (150, 50)) == [WHITE]
    pacific.land.rollBack()


def test_maps_that_take_the_main_maps_layers_get_the_users_own(pacific):
    pacific.dock.panel.drawing.set_whole(is_cut=True, has_ocean=True)
    pacific.settle()
    layout, view = QgsPrintLayout(pacific.project), QgsMapCanvas(pacific.window)
    item = QgsLayoutItemMap(layout)
    layout.addLayoutItem(item)
    pacific.project.layoutManager().addLayout(layout)
    for other in (item, view):
        other.setLayers(pacific.canvas.layers())
    pacific.wait_until(lambda: item.layers() == view.layers() == [pacific.land])


def test_each_frame_of_a_drag_is_cut_at_once(pacific):
    pacific.dock.panel.drawing.set_whole(is_cut=True, has_ocean=True)
    pacific.dock.panel.set_dragging(True)
    for centre in (140, 160):
        definition = f"+proj=eqearth +lon_0={centre} +datum=WGS84"
        pacific.canvas.setDestinationCrs(crs(f"PROJ:{definition}"))
        west, east, middle = colours(pacific, (-45, 50), (-15, 50), (centre, 50), definition=definition)
        assert west == east == RED and middle not in (RED, WHITE)
    pacific.dock.panel.set_dragging(False)
    pacific.settle()
    assert colours(pacific, (-45, 50), definition=definition) == [RED]


def test_the_world_map_has_no_gap_at_the_antimeridian(pacific):
    pacific.project.removeAllMapLayers()
    pacific.settle()
    pacific.click("addWorld")
    (world,) = pacific.project.mapLayers().values()
    world.setSubsetString("ISO_A3 = 'RUS'")
    coloured(world, RED)
    pacific.click("cutLayers")
    x, y = Proj(PACIFIC)(180, 67)
    pacific.look(f"PROJ:{PACIFIC}", x - 3e4, y - 3e4, x + 3e4, y + 3e4)
    assert set(colours(pacific, *((lon, 67) for lon in np.linspace(179.8, 180.2, 200)))) == {RED}


def test_keep_saves_the_cut_layers_and_the_ocean(pacific, tmp_path, monkeypatch):
    pacific.land.addExpressionField("'same'", make_fields(FID=str)[0])
    pacific.dock.panel.drawing.set_whole(is_cut=True, has_ocean=True)
    pacific.settle()
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: (str(tmp_path / "kept.gpkg"), ""))
    places = (-40, 50), (-20, 50), (150, 50), (110, -20)
    before = colours(pacific, *places)
    pacific["keep"].trigger()
    pacific.bar.currentItem().findChild(QAbstractButton, "loadKept").click()
    name = pacific.land.name()
    pacific.project.removeMapLayer(pacific.land)
    pacific.dock.close()
    pacific.settle()
    (kept,) = pacific.project.mapLayersByName(name)
    assert [(each["name"], each["FID"]) for each in kept.getFeatures()] == [("Island", "same"), ("Inland", "same")]
    assert colours(pacific, *places) == before


def test_a_track_over_the_date_line_is_cut_there_though_its_extent_stops_short_of_it(pacific):
    greenwich = "+proj=eqearth +datum=WGS84"
    track = pacific.project.addMapLayer(coloured(layer(["LineString (160 10, 170 10, -170 10, -160 10)"]), BLUE))
    track.renderer().symbol().setWidth(3)
    pacific.project.removeMapLayer(pacific.land)
    pacific.look(f"PROJ:{greenwich}", *WORLD)
    assert said(pacific["cuttingRemarks"].text(), SMEARED) and colours(pacific, (0, 10), definition=greenwich) == [BLUE]
    pacific.click("cutLayers")
    assert colours(pacific, (0, 10), (176, 10), (-176, 10), definition=greenwich) == [WHITE, BLUE, BLUE]
