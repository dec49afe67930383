import numpy as np
import pyproj
import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer

from projection_lab.core.gis.projector import projector_of
from support import ANGLES, CZECHOSLOVAKIA, SCALES, WORLD, output, prague, turn_between
from tools.peer import Peer
from tools.session import run, run_and_load


def read(path):
    """The bands by name with NaN for no data, and x and y of the pixels' centres."""
    dataset = gdal.Open(path)
    left, across, _, top, _, down = dataset.GetGeoTransform()
    x, y = np.meshgrid(
        left + (np.arange(dataset.RasterXSize) + 0.5) * across, top + (np.arange(dataset.RasterYSize) + 0.5) * down
    )
    bands = {}
    for band in map(dataset.GetRasterBand, range(1, dataset.RasterCount + 1)):
        values = np.frombuffer(band.ReadRaster(), float).reshape(x.shape)
        assert band.DataType == gdal.GDT_Float64 and np.isfinite(values).all()
        bands[band.GetDescription()] = np.where(values == band.GetNoDataValue(), np.nan, values)
    return bands, x, y


@pytest.mark.parametrize(
    ("study", "canvas", "extent"),
    [
        ("EPSG:5514", None, None),
        ("EPSG:2065", None, None),
        ("EPSG:3035", None, None),
        ("EPSG:32633", "EPSG:4326", CZECHOSLOVAKIA),
    ],
)
def test_every_measure_at_the_centres_of_pixels(study, canvas, extent):
    bands, x, y = read(output("raster", CRS=study, MAP_CRS=canvas, EXTENT=extent, MEASURES=list(range(8)), WIDTH=1700))
    assert list(bands) == [*SCALES, *ANGLES] and x.shape[1] == 1700
    some = tuple(np.random.default_rng(8).integers(0, side, 500) for side in x.shape)
    expected = Peer(study).measure(*Peer(canvas or study).locate(x[some], y[some]))
    for field in SCALES:
        assert np.abs(bands[field][some] - expected[field]).max() < 1e-8
    for field in ANGLES:
        assert turn_between(bands[field][some], expected[field]).max() < 1e-6


@pytest.mark.parametrize("study", ["EPSG:8859", "PROJ:+proj=igh +datum=WGS84", "PROJ:+proj=ortho +lat_0=40 +R=6371000"])
def test_a_world_map_has_no_data_off_it_and_true_values_on_it(study):
    bands, x, y = read(output("raster", CRS=study, WIDTH=400))
    peer, values, x, y = Peer(study), bands["scale_par"].ravel(), x.ravel(), y.ravel()
    with np.errstate(invalid="ignore"):
        lon, lat = peer.locate(x, y)
        on_map = np.hypot(*(peer.place(lon, lat) - [x, y])) < 1
    assert np.mean(np.isfinite(values) != on_map) < 1e-4
    some = np.flatnonzero(on_map & (np.abs(lat) < 80))[::7]
    near, far = (peer.measure(lon[some], lat[some], step)["scale_par"] for step in (300, 900))
    is_sure = np.abs(near - far) < 1e-9
    assert is_sure.mean() > 0.9 and np.abs(values[some] - near)[is_sure].max() < 1e-8


def test_the_extent_is_kept_exactly():
    extent = QgsRasterLayer(
        output("raster", CRS="EPSG:5514", EXTENT="-9e5,-2e5,-14e5,-9e5 [EPSG:5514]", WIDTH=140)
    ).extent()
    assert (extent.xMinimum(), extent.xMaximum(), extent.yMinimum(), extent.yMaximum()) == (-9e5, -2e5, -14e5, -9e5)


def test_a_loaded_raster_is_styled_and_keeps_a_crs_of_the_plugin():
    loaded = run_and_load("raster", CRS=run("smahel", INPUT=prague())["CRS"], WIDTH=100)["OUTPUT"]
    assert loaded.renderer().type() == "singlebandpseudocolor" and "Šmahel" in loaded.name()
    assert projector_of(loaded.crs()).projection.lat_0 == 50.08


@pytest.mark.parametrize(("width", "canvas"), [(500, "EPSG:8857"), (1000, "EPSG:4326")])
def test_a_row_that_grazes_the_horizon_has_no_values_beyond_it(tmp_path, width, canvas):
    globe = "+proj=ortho +lat_0={} +lon_0={} +ellps=WGS84".format(*((50, 15) if width == 500 else (30, 40)))
    extent = WORLD if canvas == "EPSG:4326" else None
    given = {"CRS": f"PROJ:{globe}", "MAP_CRS": canvas, "EXTENT": extent, "WIDTH": width}
    raster = gdal.Open(output("raster", **given, OUTPUT=str(tmp_path / "globe.tif")))
    left, across, _, top, _, down = raster.GetGeoTransform()
    rows, columns = np.nonzero(raster.ReadAsArray() != -9999)
    to_globe = pyproj.Transformer.from_crs(canvas, globe, always_xy=True)
    assert rows.size > 10_000
    assert np.isfinite(to_globe.transform(left + (columns + 0.5) * across, top + (rows + 0.5) * down)).all()
