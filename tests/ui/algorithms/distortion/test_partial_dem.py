"""A DEM that covers little of the area is drawn where it has heights, and as finely as if it filled the map."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsCoordinateTransformContext, QgsRasterLayer

from messages import said
from projection_lab.core.distortion.summary import GROUND_LENGTHS, GROUND_SHARE, VOIDS
from projection_lab.core.errors import NoHeights
from projection_lab.core.gis.drawing.raster import PIXELS_MISS_HEIGHTS
from projection_lab.core.gis.ground.ground import Ground, HeightConversion
from projection_lab.core.gis.ground.rasters import HeightRaster, RasterSource
from projection_lab.core.gis.projector import projector_named
from projection_lab.core.ground.heights import SEA_LEVEL
from scans import Scan, lines_of, picture_of
from support import TEMPORARY, logged, proj_egm96, refusal, vertices
from tools.peer import Peer
from tools.session import run_and_load
from tools.terrain import write_dem

UTM, COMBINED, VOID = "EPSG:32633", 8, -9999
X, Y = 431_300, 5_537_700
VIEW = (4e5, 55e5, 5e5, 56e5)
AREA = {"CRS": UTM, "EXTENT": f"4e5,5e5,55e5,56e5 [{UTM}]"}


def square(half, x=X, y=Y):
    return x - half, y - half, x + half, y + half


def is_about_the_ground(summary):
    return said(summary, GROUND_LENGTHS) or said(summary, GROUND_SHARE)


def everywhere(x, y):
    return x + y > 0


# The DEM's bounds and cells, where it has heights, the bounds of that within the view, and the size of its hills.
DEMS = {
    "1 km": (square(500), (200, 200), everywhere, square(500), 700),
    "100 m": (square(50), (400, 400), everywhere, square(50), 70),
    "over the corner": (square(2000, 4e5, 55e5), (400, 400), everywhere, square(1000, 401_000, 5_501_000), 1400),
    "strip": ((3e5, Y - 1000, 6e5, Y + 1000), (3000, 20), everywhere, (4e5, Y - 1000, 5e5, Y + 1000), 40_000),
    "mostly void": (VIEW, (2000, 2000), lambda x, y: np.hypot(x - X, y - Y) < 3000, square(3200), 5000),
    "corridor": (VIEW, (1000, 1000), lambda x, y: np.abs(x - X - 0.8 * (y - Y)) < 1500, VIEW, 60_000),
    "island": (VIEW, (1000, 1000), lambda x, y: np.hypot(x - 4.5e5, y - 55.5e5) < 48_000, VIEW, 80_000),
}


class Case:
    def __init__(self, name, folder):
        bounds, size, self._covers, self.bounds, self._hill = DEMS[name]
        self._dem_bounds, self._cell = bounds, (bounds[2] - bounds[0]) / size[0]
        self.path = write_dem(
            folder / "dem.tif",
            lambda x, y: np.nan_to_num(self.height(x, y), nan=VOID),
            UTM,
            bounds,
            size,
            NoDataValue=VOID,
        )

    def height(self, x, y):
        left, bottom, right, top = self._dem_bounds
        cell_x, cell_y = (
            (np.floor((at - low) / self._cell) + 0.5) * self._cell + low for at, low in ((x, left), (y, bottom))
        )
        is_known = self._covers(cell_x, cell_y) & (x > left) & (x < right) & (y > bottom) & (y < top)
        hills = 700 + 300 * np.sin(3 * (x - X) / self._hill + 0.4) + 200 * np.cos(2.5 * (y - Y) / self._hill + 0.7)
        return np.where(is_known, hills, np.nan)

    def scan(self):
        peer = Peer(UTM)
        geod = peer.crs.get_geod()

        def factor(lon, lat):
            radius = geod.b / (1 - geod.es * np.sin(np.radians(lat)) ** 2)
            return radius / (radius + self.height(*peer.place(lon, lat)) + proj_egm96(lon, lat))

        return Scan(UTM, UTM, self.bounds, "scale_grnd", 500, factor)


@pytest.fixture(scope="module", params=DEMS)
def case(request, tmp_path_factory):
    return Case(request.param, tmp_path_factory.mktemp("dem"))


def test_the_toolbox_and_the_dock_draw_all_of_the_heights_and_nothing_else(case):
    results, log = logged("equideformates", **AREA, MEASURE=COMBINED, DEM=case.path, BANDS=TEMPORARY)
    lines, scan = lines_of(results["OUTPUT"]), case.scan()
    levels = sorted({level for level, _ in lines})
    assert len(levels) >= 5 and scan.faults(lines, levels) == []
    assert said(log.warnings, VOIDS) and is_about_the_ground(log.notes)
    covered = np.isfinite(scan.values).mean() * scan.size.real * scan.size.imag * scan.pixel**2
    assert sum(band.geometry().area() for band in results["BANDS"].getFeatures()) == pytest.approx(covered, rel=0.02)

    dem = HeightRaster(RasterSource.of_layer(QgsRasterLayer(case.path, "DEM"), 1, "DEM"), "DEM")
    ground = Ground(dem, HeightConversion(SEA_LEVEL, projector_named(UTM), QgsCoordinateTransformContext()))
    picture = picture_of(UTM, UTM, VIEW, "scale_grnd", ground)
    lines = [(level, line) for line, (level, _) in picture.tables["lines"].rows]
    assert len(picture.drawn_levels) >= 2 and scan.faults(lines, picture.levels.values.tolist()) == []
    assert picture.features["ellipses"] and is_about_the_ground(picture.summary)


def test_a_raster_of_it_is_styled(tmp_path):
    layer = run_and_load("raster", **AREA, MEASURES=[COMBINED], DEM=Case("1 km", tmp_path).path)["OUTPUT"]
    assert len(layer.renderer().legendSymbologyItems()) >= 5


@pytest.mark.parametrize(
    "area",
    [
        {"CRS": UTM},
        {"CRS": UTM, "EXTENT": "10,20,45,55 [EPSG:4326]", "MAP_CRS": "EPSG:3035"},
        {"CRS": "EPSG:3857", "EXTENT": "-180,180,-80,80 [EPSG:4326]"},
    ],
)
def test_it_is_found_in_any_area(area, tmp_path):
    lines = logged("equideformates", **area, MEASURE=COMBINED, DEM=Case("1 km", tmp_path).path)[0]["OUTPUT"]
    x, y = Peer(UTM).place(*Peer(area.get("MAP_CRS", area["CRS"])).locate(*vertices(lines)))
    assert lines.featureCount() >= 5 and 499 < max(np.abs(x - X).max(), np.abs(y - Y).max()) < 502


def test_a_dem_across_the_antimeridian_is_found_in_the_world(tmp_path):
    dem = write_dem(tmp_path / "fiji.tif", lambda x, y: 300 + 900 * (y + 17) + 0 * x, bounds=(179.9, -17, 180.1, -16.8))
    lines = logged("equideformates", CRS="EPSG:8857", MEASURE=COMBINED, DEM=dem)[0]["OUTPUT"]
    lon, _ = Peer("EPSG:8857").locate(*vertices(lines))
    assert lon.min() < 0 < lon.max() and np.abs(lon).min() == pytest.approx(179.9, abs=0.01)


def test_a_dem_that_is_all_void_or_beside_the_extent_has_no_heights(tmp_path):
    void = write_dem(tmp_path / "void.tif", lambda x, y: VOID, UTM, square(500), NoDataValue=VOID)
    beside = write_dem(tmp_path / "beside.tif", lambda x, y: 300, UTM, square(500, 399_400))
    for dem in (void, beside):
        assert said(refusal("equideformates", **AREA, MEASURE=COMBINED, DEM=dem), NoHeights)


def test_a_raster_has_the_pixels_that_the_dem_covers_or_says_that_they_are_too_large(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: 500 + 0 * x, UTM, square(500), (20, 20))
    given = {**AREA, "MEASURES": [COMBINED], "DEM": dem, "OUTPUT": str(tmp_path / "out.tif")}
    assert said(refusal("raster", **given, WIDTH=10), PIXELS_MISS_HEIGHTS)
    pixels = np.frombuffer(gdal.Open(logged("raster", **given, WIDTH=1000)[0]["OUTPUT"]).ReadRaster())
    assert np.count_nonzero(pixels > 0) == 10 * 10
