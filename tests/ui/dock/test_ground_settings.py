"""The dock and layouts follow a DEM layer's own settings, and doubt metres beside feet."""

import pytest
from qgis.core import Qgis, QgsLayoutExporter, QgsLayoutItemMap, QgsRasterLayer

from messages import said
from projection_lab.core.distortion.summary import GROUND_LENGTHS, GROUND_SHARE, VOIDS
from projection_lab.core.errors import NoHeights
from projection_lab.core.gis.ground.height_source import ASSUMED_METRES
from support import box, column
from tools.terrain import write_dem

UTM = ("EPSG:32633", 4e5, 54.5e5, 6e5, 56e5)
RADIUS = 6_381_900  # √(MN) at 50°


def choose_dem(desk, path, value, **stored):
    desk.look(*UTM)
    dem = desk.project.addMapLayer(QgsRasterLayer(write_dem(path / "dem.tif", lambda x, y: value, **stored), "DEM"))
    desk["dem"].setLayer(dem)
    desk["dem"].activated.emit(desk["dem"].currentIndex())
    desk.settle()
    return dem


def mean_height(ellipses):
    return RADIUS * (column(ellipses, "scale_par") / column(ellipses, "scale_grnd") - 1).mean()


@pytest.mark.skipif(Qgis.QGIS_VERSION_INT < 32600, reason="layers have no Elevation tab")
def test_the_map_and_its_layout_follow_the_elevation_scale(desk, tmp_path):
    tab = choose_dem(desk, tmp_path, 3000).elevationProperties()
    before = mean_height(desk.live["ellipses"])
    tab.setEnabled(True)
    tab.setZScale(0.3048)
    desk.settle()
    assert before - mean_height(desk.live["ellipses"]) == pytest.approx(3000 * (1 - 0.3048), abs=2)
    assert "0.3048" in desk.remarks
    desk.dock.panel.print.trigger()
    (layout,) = desk.project.layoutManager().printLayouts()
    QgsLayoutExporter(layout).renderPageToImage(0, dpi=30)
    layers = next(item for item in layout.items() if isinstance(item, QgsLayoutItemMap)).layers()
    printed = next(layer for layer in layers if "scale_grnd" in layer.fields().names())
    assert before - mean_height(printed) == pytest.approx(3000 * (1 - 0.3048), abs=2)


def test_the_map_follows_a_no_data_value_that_is_switched_off(desk, tmp_path):
    dem = choose_dem(desk, tmp_path, 0, NoDataValue=0)
    assert said(desk.remarks, NoHeights)
    dem.dataProvider().setUseSourceNoDataValue(1, False)
    dem.triggerRepaint()
    desk.settle()
    assert not (said(desk.remarks, NoHeights) or said(desk.remarks, VOIDS))
    assert any(said(desk["summary"].text(), message) for message in (GROUND_LENGTHS, GROUND_SHARE))


def test_a_territory_in_feet_makes_metres_doubtful(desk):
    desk.look("EPSG:26913", 4.8e5, 43.7e5, 5.2e5, 44.1e5)
    desk.type("height", "5280")
    assert not said(desk.remarks, ASSUMED_METRES)
    desk.choose_territory(desk.project.addMapLayer(box(3.13e6, 1.68e6, 3.15e6, 1.7e6, "EPSG:2232")))
    assert said(desk.remarks, ASSUMED_METRES)
    desk.type("height", "5280 ft")
    assert not said(desk.remarks, ASSUMED_METRES)


def test_a_map_in_feet_makes_a_bare_dems_metres_doubtful(desk, tmp_path):
    choose_dem(desk, tmp_path, 5280, bounds=(-106, 39, -104, 41))
    desk.look("EPSG:2232", 3.1e6, 1.65e6, 3.2e6, 1.75e6)
    assert said(desk.remarks, ASSUMED_METRES)
