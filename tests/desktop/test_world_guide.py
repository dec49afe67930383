from itertools import combinations

import pytest
from pyproj import Proj
from qgis.core import QgsRectangle
from qgis.PyQt.QtGui import QImage

from tools import ROOT
from tools.desktop import run_scenario

pytestmark = pytest.mark.slow

MAP, GLOBE = "+proj=eqearth +lon_0=150 +datum=WGS84", "+proj=ortho +lat_0=0 +lon_0=150 +datum=WGS84"
#: Places clear of ellipses, lines and coasts. Uncut, Greenland and Antarctica would be smeared over the last two seas.
LAND = {MAP: [(133, -22), (100, 66), (-50, -12), (20, 23), (100, -76)], GLOBE: [(133, -22), (108, 35)]}
SEA = {MAP: [(-135, 15), (75, -45), (-20, -42), (-172, 74), (-170, -73)], GLOBE: [(165, 40), (170, -52)]}


def colour_at(page, item, x, y):
    (left, top, right, bottom), (west, south, east, north) = item["box"], item["extent"]
    across, down = (x - west) / (east - west), (north - y) / (north - south)
    pixels = page.width() / 297
    return page.pixelColor(int((left + across * (right - left)) * pixels), int((top + down * (bottom - top)) * pixels))


def test_the_guide_ends_on_a_page_with_a_whole_map_of_the_pacific_and_a_globe(tmp_path):
    found = run_scenario(ROOT / "scripts" / "tools" / "world_guide.py", LAB_IMAGES=str(tmp_path))
    assert (found["errors"], found["dialogs"], found["status"]) == ([], [], 0)
    assert (found["banners"], found["remarks"], found["project_crs"]) == ([], "", "EPSG:4326")
    items, page = found["items"], QImage(str(tmp_path / "world-sheet.png"))
    assert page.width() / page.height() == pytest.approx(297 / 210, abs=0.002)
    assert "The world around the Pacific" in [item.get("text") for item in items]
    assert [item["kind"] for item in items].count("QgsLayoutItemLegend") == 1
    boxes = [QgsRectangle(*item["box"]).buffered(-0.2) for item in items]
    assert all(map(QgsRectangle(0, 0, 297, 210).contains, boxes))
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))

    globe, world = (item for item in items if "extent" in item)
    for item, definition in ((world, MAP), (globe, GLOBE)):
        peer = Proj(definition)
        assert Proj(item["proj"])(170, 40) == pytest.approx(peer(170, 40))
        for places, sign in ((LAND[definition], 1), (SEA[definition], -1)):
            colours = {place: colour_at(page, item, *peer(*place)) for place in places}
            assert [place for place, colour in colours.items() if sign * (colour.red() - colour.blue()) < 8] == []
        assert colour_at(page, item, *(0.9 * side for side in item["extent"][2:])).name() == "#ffffff"
    ellipses = (colour_at(page, world, *Proj(MAP)(lon + 2, lat + 1)) for lon, lat in ((0, -60), (-60, 30)))
    assert all(colour.red() - colour.blue() > 60 for colour in ellipses)
