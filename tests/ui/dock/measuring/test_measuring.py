import numpy as np
import pyproj
import pytest
from qgis.core import QgsGeometry, QgsRasterLayer, QgsSnappingConfig, QgsTolerance
from qgis.gui import QgsMapToolPan
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QKeyEvent, QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

from messages import said
from projection_lab.core.angles import parse_angle
from projection_lab.core.gis.ground.ground import Ground, HeightConversion
from projection_lab.core.gis.ground.rasters import HeightRaster, RasterSource
from projection_lab.core.gis.sketch.measurement import CROSSES_ITSELF, NO_GRID, PARTLY_NO_HEIGHT, POINT_OFF_MAP
from projection_lab.core.ground.heights import SEA_LEVEL
from projection_lab.ui.dock.measuring import section
from support import TEMPORARY, layer
from tools.session import run
from tools.terrain import hills, write_dem

CORNERS = [(300, 400), (500, 350), (550, 520)]
FLINDERS_PEAK, BUNINYONG = (273741.2966, 5796489.7769), (228854.0513, 5828259.0384)


@pytest.fixture
def page(desk):
    desk.pan = QgsMapToolPan(desk.canvas)
    desk.canvas.setMapTool(desk.pan)
    desk["pages"].setCurrentIndex(2)
    desk.settle()
    desk.items_before = set(desk.canvas.scene().items())
    return desk.dock.panel.measure


def click(desk, *pixels, button=Qt.MouseButton.LeftButton):
    for pixel in pixels:
        QTest.mouseClick(desk.canvas.viewport(), button, pos=QPoint(*pixel))
    desk.settle()


def move(desk, pixel):
    none = Qt.MouseButton.NoButton
    event = QMouseEvent(QEvent.Type.MouseMove, QPointF(*pixel), none, none, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(desk.canvas.viewport(), event)
    desk.settle()


def press(desk, key):
    QTest.keyClick(desk.canvas, key)
    desk.settle()


def on_canvas(desk):
    return len(set(desk.canvas.scene().items()) - desk.items_before)


def values(page):
    return {field: figure.value for field, figure in page.figures.items()}


def by_reduce(desk, page, **parameters):
    points = page.tool.points
    geometry = QgsGeometry.fromPolygonXY([points]) if page.tool.is_polygon else QgsGeometry.fromPolylineXY(points)
    results = run(
        "reduce", INPUT=layer([geometry.asWkt()], desk.project.crs().authid()), SEGMENTS=TEMPORARY, **parameters
    )
    whole, edge = next(results["OUTPUT"].getFeatures()), list(results["SEGMENTS"].getFeatures())[len(points) - 2]
    found = {name: edge[name] for name in ("bearing", "azimuth", "converg", "arc_chord")}
    found.update({name: whole[name] for name in whole.fields().names()[1:]})
    return {name: value for name, value in found.items() if isinstance(value, float)}


def stand_on(desk, page, path):
    dem = HeightRaster(RasterSource.of_layer(QgsRasterLayer(path, "dem"), 1, "DEM"), "DEM")
    desk.picture.ground = Ground(dem, HeightConversion(SEA_LEVEL, desk.picture.study, desk.project.transformContext()))
    page.follow(desk.picture)


def test_the_published_line_between_snapped_points(desk, page):
    """The line is Geoscience Australia's worked example, in its GDA technical manual."""
    marks = desk.project.addMapLayer(layer([f"Point ({x} {y})" for x, y in (FLINDERS_PEAK, BUNINYONG)], "EPSG:28355"))
    desk.look("EPSG:28355", 2.1e5, 5.78e6, 2.9e5, 5.84e6)
    config, snapping = QgsSnappingConfig(desk.project), desk.canvas.snappingUtils()
    config.setEnabled(True)
    config.setMode(QgsSnappingConfig.SnappingMode.ActiveLayer)
    config.setTolerance(12)
    config.setUnits(QgsTolerance.UnitType.Pixels)
    snapping.setConfig(config)
    snapping.setCurrentLayer(marks)
    snapping.setMapSettings(desk.canvas.mapSettings())
    snapping.locatorForLayer(marks).init()
    pixels = [desk.canvas.getCoordinateTransform().transform(*mark) for mark in (FLINDERS_PEAK, BUNINYONG)]
    pixels = [(round(pixel.x()) + 3, round(pixel.y()) - 2) for pixel in pixels]
    desk.click("measureLine")
    move(desk, pixels[0])
    assert on_canvas(desk) == 1  # the snap indicator
    click(desk, *pixels)
    shown = [
        desk[f"measured_{name}"].text().replace("\N{NO-BREAK SPACE}", "")
        for name in ("len_ell", "len_grid", "len_grnd")
    ]
    assert shown == ["54972.271 m", "54992.279 m", "–"]
    assert parse_angle(desk["measured_bearing"].text()) == pytest.approx(parse_angle("305°17′21.18″"), abs=0.02 / 3600)
    assert values(page)["arc_chord"] == pytest.approx(19.47, abs=0.02)
    desk.click("measureLine")
    assert on_canvas(desk) == 0


def test_it_does_not_snap_to_the_docks_own_layers(desk, page):
    desk.look("EPSG:28355", 2.1e5, 5.78e6, 2.9e5, 5.84e6)
    circles, to_map = desk.dock.controller.layers.by_role()["references"], desk.canvas.getCoordinateTransform()
    on_circles = sorted(
        (feature.geometry().vertexAt(0) for feature in circles.getFeatures()), key=lambda at: at.distance(25e4, 581e4)
    )
    pixels = [to_map.transform(vertex.x(), vertex.y()) for vertex in on_circles[:2]]
    pixels = [(round(pixel.x()), round(pixel.y())) for pixel in pixels]
    corner = to_map.toMapCoordinates(pixels[0][0] + 6, pixels[0][1])
    marks = desk.project.addMapLayer(layer([corner.asWkt()], "EPSG:28355"))
    config, snapping, settings = QgsSnappingConfig(desk.project), desk.canvas.snappingUtils(), desk.canvas.mapSettings()
    config.setEnabled(True)
    config.setMode(QgsSnappingConfig.SnappingMode.AllLayers)
    config.setTolerance(12)
    config.setUnits(QgsTolerance.UnitType.Pixels)
    snapping.setConfig(config)
    settings = type(settings)(settings)
    settings.setLayers([circles, marks])
    snapping.setMapSettings(settings)
    assert snapping.snapToMap(QPoint(*pixels[0])).layer() is circles
    desk.click("measureLine")
    click(desk, *pixels)
    assert page.tool.points == [corner, to_map.toMapCoordinates(*pixels[1])]


@pytest.mark.parametrize("mode", ["measureLine", "measurePolygon"])
@pytest.mark.parametrize("patience", [-1, 60], ids=["in the background", "at once"])
def test_the_figures_are_those_of_reduce_in_the_crs_under_study(desk, page, mode, patience, tmp_path, monkeypatch):
    monkeypatch.setattr(section, "_PATIENCE", patience)
    desk.look("EPSG:4326", 12, 48, 19, 52)
    desk.choose("study", "krovak")
    desk.click(mode)
    click(desk, *CORNERS)
    dem = write_dem(tmp_path / "dem.tif", hills)
    stand_on(desk, page, dem)
    assert ("len_grnd" in page.figures) == (patience > 0) and "len_ell" in page.figures
    desk.settle()
    assert values(page) == pytest.approx(by_reduce(desk, page, CRS="EPSG:5514", DEM=dem), rel=1e-9, abs=1e-5)
    desk.choose("measureLengthUnit", 2)
    desk.choose("measureAngleUnit", 1)
    expected = by_reduce(desk, page, CRS="EPSG:5514", DEM=dem, LENGTH_UNIT=2, ANGLE_UNIT=1)
    desk.click("copyMeasured")
    rows = [line.split("\t") for line in QApplication.clipboard().text().splitlines()]
    assert {name: float(value) for name, value, _, _ in rows[1:]} == pytest.approx(expected, rel=1e-9, abs=1e-4)
    assert rows[1][2] == "ftUS" and desk["measured_bearing"].text().endswith(" gon")


def test_the_chart_follows_the_scale_along_the_line(desk, page, tmp_path):
    desk.click("measureLine")
    click(desk, *CORNERS[:2])
    chart, krovak = desk["measureChart"], pyproj.Proj("EPSG:5514")
    assert len(chart.curves) == 1 and chart.unit is desk.picture.length_unit
    stand_on(desk, page, write_dem(tmp_path / "dem.tif", lambda x, y: 638.1 + 0 * x * y))  # h / R is 1e-4
    desk.settle()
    ends = krovak(*np.transpose([tuple(point) for point in page.tool.points]), inverse=True)
    on_ellipsoid, on_ground = (curve.scales for curve in chart.curves)
    assert on_ellipsoid[[0, -1]] == pytest.approx(krovak.get_factors(*ends).parallel_scale, abs=1e-8)
    assert on_ground == pytest.approx(on_ellipsoid - 1e-4, abs=3e-7)
    assert min(chart.ticks) <= on_ground.min() + 1e-6 and max(chart.ticks) >= on_ellipsoid.max() - 1e-6
    assert not chart.grab().isNull()


def test_the_manners_of_a_measuring_tool(desk, page):
    desk.click("measureLine")
    click(desk, CORNERS[0], CORNERS[1], CORNERS[1])
    clicked = values(page)
    move(desk, CORNERS[2])
    assert len(page.tool.points) == 3 and values(page)["len_grid"] > clicked["len_grid"]
    QApplication.sendEvent(desk.canvas.viewport(), QEvent(QEvent.Type.Leave))
    desk.settle()
    assert values(page) == clicked
    click(desk, CORNERS[2])
    press(desk, Qt.Key.Key_Backspace)
    move(desk, (100, 100))
    click(desk, (100, 100), button=Qt.MouseButton.RightButton)
    move(desk, (120, 100))
    assert values(page) == clicked
    click(desk, CORNERS[2])
    assert len(page.tool.points) == 1 and not page.figures and not desk["copyMeasured"].isEnabled()
    press(desk, Qt.Key.Key_Escape)
    assert on_canvas(desk) == 0 and desk["measureLine"].isChecked()
    press(desk, Qt.Key.Key_Escape)
    assert desk.canvas.mapTool() is desk.pan and not desk["measureLine"].isChecked()


@pytest.mark.parametrize("key", [Qt.Key.Key_Backspace, Qt.Key.Key_Delete])
def test_removing_a_point_is_not_passed_on_to_delete_features(desk, page, key):
    desk.click("measureLine")
    event = QKeyEvent(QEvent.Type.KeyPress, key, Qt.KeyboardModifier.NoModifier)
    page.tool.keyPressEvent(event)
    assert not event.isAccepted()


ENDINGS = {
    "the button": lambda desk: desk.click("measurePolygon"),
    "another tool": lambda desk: desk.canvas.setMapTool(desk.pan),
    "closing": lambda desk: desk.dock.close(),
    "unloading": lambda desk: desk.launcher.remove(),
    "another CRS": lambda desk: desk.look("EPSG:4326", 12, 48, 19, 52),
    "a new project": lambda desk: desk.project.clear(),
}


@pytest.mark.parametrize("ending", ENDINGS)
def test_nothing_is_left_on_the_map(desk, page, ending):
    desk.click("measureLine")
    click(desk, *CORNERS)
    desk.click("measurePolygon")
    assert on_canvas(desk) == 4 and "area_ell" in page.figures and not desk["measureLine"].isChecked()
    ENDINGS[ending](desk)
    desk.settle()
    assert on_canvas(desk) == 0 and desk.canvas.mapTool() is desk.pan and not page.figures


def test_it_says_why_a_figure_is_missing_or_wrong(desk, page, tmp_path):
    desk.click("measurePolygon")
    click(desk, *CORNERS)
    stand_on(desk, page, write_dem(tmp_path / "dem.tif", hills, bounds=(0, 0, 1, 1)))
    desk.settle()
    assert said(desk["measureHint"].text(), PARTLY_NO_HEIGHT) and "area_grnd" not in page.figures
    click(desk, (400, 250))
    assert said(desk["measureHint"].text(), CROSSES_ITSELF)
    desk.look("EPSG:4326", -200, -200, 200, 200)
    desk.click("measureLine")
    click(desk, *CORNERS[:2])
    assert said(desk["measureHint"].text(), NO_GRID) and set(page.figures) == {"len_ell", "azimuth"}
    click(desk, (400, 5))
    assert said(desk["measureHint"].text(), POINT_OFF_MAP) and not page.figures


def test_the_page_fits_and_nothing_moves(desk, page):
    desk.window.resizeDocks([desk.dock], [300], Qt.Orientation.Horizontal)
    desk.window.resize(1200, desk.window.height() + 800 - desk.dock.height())
    desk.look("EPSG:3857", -2e7, -2e7, 2e7, 2e7)

    def places():
        names = "measureLine", "measurePolygon", "copyMeasured", "measureAngleUnit", "measureChart"
        return [desk[name].mapTo(desk.dock, QPoint()) for name in names]

    before, scrolled, bar = places(), desk["pages"].currentWidget(), desk["pages"].tabBar()
    desk.choose("measureLengthUnit", 2)
    desk.click("measurePolygon")
    click(desk, *CORNERS)
    assert places() == before and desk.dock.width() == 300 and bar.sizeHint().width() <= 300
    assert (scrolled.horizontalScrollBar().maximum(), scrolled.verticalScrollBar().maximum()) == (0, 0)
