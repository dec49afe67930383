"""The results are the same where the default integer has 32 bits, as it has with numpy 1 on Windows."""

import numpy as np
import processing
import pytest
from osgeo import gdal
from qgis.core import QgsApplication, QgsGeometry, QgsVectorLayer

import windows
from projection_lab.core.contours.mesh import Mesh
from support import TEMPORARY, WORLD, box, layer, points, vertices
from tools.session import countries
from tools.terrain import ETOPO5

pytestmark = pytest.mark.slow

ROBINSON, ORTHOGRAPHIC = "ESRI:54030", "PROJ:+proj=ortho +lat_0=40 +lon_0=15 +R=6371000"


@pytest.fixture(autouse=True)
def no_product_has_32_bits():
    """Whether one overflows depends on the size of the data, so none is allowed."""
    windows.narrow_products.clear()
    yield
    assert not windows.narrow_products


def both_ways(name, parameters, folder):
    usual = QgsApplication.processingRegistry().createAlgorithmById(f"projlab:{name}")
    twin = windows.module(type(usual).__module__.split(".", 1)[1])
    for bits, algorithm in ((64, usual), (32, getattr(twin, type(usual).__name__)().create())):
        sinks = {parameter.name(): TEMPORARY for parameter in algorithm.destinationParameterDefinitions()}
        if name == "raster":
            sinks["OUTPUT"] = str(folder / f"{bits}.tif")
        yield processing.run(algorithm, {**sinks, **parameters})


def contents(result):
    if isinstance(result, QgsVectorLayer):
        return [(feature.geometry().asWkb(), repr(feature.attributes())) for feature in result.getFeatures()]
    if str(result).endswith(".tif"):
        return gdal.Open(result).ReadRaster()
    return None if str(result).endswith(".html") else result


def network(shift=0.0):
    rng = np.random.default_rng(1)
    return points(*(rng.uniform([13, 48], [21, 51], (60, 2)) + shift * rng.normal(size=(60, 2))).T)


@pytest.mark.parametrize(
    ("expression", "bits"),
    [
        ("np.arange(3)", 32),
        ("np.array([1, 2])", 32),
        ("np.full(2, -1)", 32),
        ("np.zeros(2, int)", 32),
        ("np.empty(2, dtype=int)", 32),
        ("np.fromiter([1], int)", 32),
        ("np.where([True], 1, -1)", 32),
        ("np.ones(2).astype(int)", 32),
        ("np.ones(2, bool).sum()", 32),
        ("np.cumsum(np.ones(2, bool))", 32),
        ("np.arange(3).cumsum()", 32),
        ("np.array([2**31])", 64),
        ("np.arange(3, dtype=np.int64)", 64),
        ("np.arange(3).astype(np.int64).sum()", 64),
        ("np.argsort([2, 1])", 64),
        ("np.flatnonzero([1])", 64),
        ("np.searchsorted([1], [1])", 64),
        ("np.bincount([1])", 64),
    ],
)
def test_the_imitation_has_the_integers_of_windows(expression, bits):
    found = windows.rewritten(f"import numpy as np\nfound = {expression}", "sample", {})["found"]
    assert found.dtype == f"int{bits}"


def test_the_imitation_notices_a_product():
    windows.rewritten("import numpy as np\nkeys = np.arange(3) * 2\nkeys *= 2", "sample", {})
    assert windows.narrow_products == {"sample:2", "sample:3"}
    with pytest.raises(OverflowError):
        windows.rewritten("import numpy as np\nnp.array([50_000]) * 50_000", "sample", {})
    windows.narrow_products.clear()


def test_web_mercator_over_the_globe_has_15_lines(tmp_path):
    results = both_ways("equideformates", {"CRS": "EPSG:3857", "EXTENT": WORLD}, tmp_path)
    assert [outputs["OUTPUT"].featureCount() for outputs in results] == [15, 15]


CASES = {
    "equideformates with cuts": lambda: {"CRS": ROBINSON, "EXTENT": WORLD, "MEASURE": 5},
    "equideformates with a horizon": lambda: {"CRS": ORTHOGRAPHIC, "EXTENT": WORLD, "MEASURE": 4},
    "equideformates that touch their level": lambda: {"CRS": "EPSG:5514", "LEVELS": "0.9999 1"},
    "tissot": lambda: {"CRS": ROBINSON, "EXTENT": WORLD},
    "tissot as circles": lambda: {"CRS": ROBINSON, "EXTENT": WORLD, "SHAPE": 1, "SPACING": 60},
    "graticule": lambda: {"CRS": ORTHOGRAPHIC, "EXTENT": WORLD},
    "graticule past 2³¹ steps": lambda: {"CRS": "EPSG:4326", "EXTENT": "170,170.000001,50,50.000001", "SPACING": 5e-8},
    "raster": lambda: {"CRS": ROBINSON, "EXTENT": WORLD, "WIDTH": 300},
    "factors": lambda: {"INPUT": countries("CZE", "SVK"), "CRS": "EPSG:5514"},
    "reduce": lambda: {"INPUT": countries("ZAF", "ATA"), "CRS": "EPSG:8857", "HEIGHT": 900},
    "reduce on a DEM": lambda: {"INPUT": countries("CZE"), "DEM": str(ETOPO5)},
    "raster on a DEM": lambda: {"CRS": "EPSG:5514", "MEASURES": [8], "DEM": str(ETOPO5), "WIDTH": 300},
    "equideformates on a DEM": lambda: {"CRS": "EPSG:5514", "MEASURE": 8, "DEM": str(ETOPO5)},
    "smahel": lambda: {"INPUT": countries("FJI")},
    "nadenik": lambda: {"INPUT": network()},
    "krovak": lambda: {"INPUT": countries("CZE")},
    "conic": lambda: {"INPUT": countries("ZAF")},
    "gausskruger": lambda: {"INPUT": network(), "TERMS": 3},
    "reproject": lambda: {"INPUT": countries("FJI", "ATA", "GRL"), "CRS": "EPSG:8859", "EDGES": 1},
    "reproject in an extent": lambda: {
        "INPUT": countries("ESP", "RUS"),
        "CRS": ORTHOGRAPHIC,
        "EXTENT": "0,90,0,80 [EPSG:4326]",
    },
    "unproject": lambda: {"INPUT": box(4e5, 55e5, 5e5, 56e5, "EPSG:32633")},
    "transfer": lambda: {"INPUT": countries("CZE"), "METHOD": 1},
    "fitnetwork": lambda: {
        "INPUT": countries("CZE"),
        "SOURCE_POINTS": network(),
        "TARGET_POINTS": network(1e-5),
        "ID_FIELD": "n",
        "METHOD": 1,
    },
    "design": lambda: {"INPUT": countries("ZAF"), "REPORT": None, "PRJ": None},
    "design optimal": lambda: {"INPUT": box(12, 48, 19, 51), "FAMILY": 6, "PRJ": None},
    "design on terrain": lambda: {
        "INPUT": countries("SVN", "HRV"),
        "FAMILY": 8,
        "CRITERION": 2,
        "DEM": str(ETOPO5),
        "WEIGHT_FIELD": "fid",
        "PLACES": points(15, 46),
        "PRJ": None,
    },
    "design for a line": lambda: {"INPUT": layer(["LineStringZ (15 50 0, 16 51 900)"]), "USE_Z": True, "PRJ": None},
    "compare": lambda: {"INPUT": countries("FJI"), "CANDIDATES": "EPSG:3460", "DESIGNS": False},
}


@pytest.mark.parametrize("case", CASES)
def test_an_algorithm_gives_the_same_with_32_bits(case, tmp_path):
    wide, narrow = both_ways(case.split()[0], CASES[case](), tmp_path)
    assert contents(wide["OUTPUT"])
    assert [name for name in wide if contents(wide[name]) != contents(narrow[name])] == []


def test_a_mesh_takes_triangles_of_32_bits():
    nodes = np.zeros(100_000, complex)
    mesh = Mesh(nodes, nodes, np.array([[99_997, 99_998, 99_999]], np.int32))
    assert mesh.edges.tolist() == [[99_997, 99_998], [99_997, 99_999], [99_998, 99_999]]


def test_a_point_far_outside_a_tiny_box_is_in_the_nearest_cell():
    tiny = windows.module("core.geobox").GeoBox(15, 50, 15 + 1e-9, 50 + 1e-9)
    lon, lat = np.array([[16, 15, 16, np.nan], [50, 51, 49, np.nan]])
    assert windows.module("core.thinning").grid_cells(lon, lat, tiny, 100).tolist() == [9900, 99, 9900, 0]


def test_the_cells_of_a_fine_grid_are_numbered_past_32_bits():
    square = windows.module("core.geobox").GeoBox(0, 0, 1, 1)
    assert windows.module("core.thinning").grid_cells(np.ones(1), np.ones(1), square, 10**5).tolist() == [10**10 - 1]


def test_vertices_of_mixed_sizes_are_found():
    geometries = [QgsGeometry.fromWkt(wkt) for wkt in ("LineStringZM (1 2 0 0, 3 4 0 0)", "Point (5 6)")]
    shapes = windows.module("core.gis.geometry.shapes").Shapes(geometries)
    assert np.array_equal([shapes.x, shapes.y], np.hstack([vertices(geometry) for geometry in geometries]))
