"""The figures count every point, every vertex and every cell of a DEM, in little memory. The truth is pyproj's."""

import tracemalloc

import numpy as np
import pyproj
import pytest
from scipy.ndimage import gaussian_filter, map_coordinates

from projection_lab.core.gis.geometry.shapes import line
from support import box, layer, output, points
from tools.session import memory_layer, run
from tools.terrain import write_dem

GEOD = pyproj.Geod(ellps="WGS84")


def signed_errors(definition, lon, lat, heights=0.0):
    radius = GEOD.b / (1 - GEOD.es * np.sin(np.radians(lat)) ** 2)
    return pyproj.Proj(definition).get_factors(lon, lat).parallel_scale * radius / (radius + heights) - 1


@pytest.mark.parametrize("is_weighted", [False, True])
def test_every_one_of_very_many_points_counts(is_weighted):
    random = np.random.default_rng(8)
    lon, lat = random.uniform((12, 48.5), (19, 51), (70_000, 2)).T
    lon[1::3] = 15 + (lon[1::3] - 15) / 10  # which any sample by stride would get wrong
    weights = random.pareto(1.5, lon.size) if is_weighted else np.ones(lon.size)
    towns = points(lon, lat, fields="w:double", rows=weights[:, None].tolist())
    given = {"WEIGHT_FIELD": "w"} if is_weighted else {}
    table = output("compare", INPUT=towns, CANDIDATES="EPSG:32633", DESIGNS=False, TOLERANCE=300, **given)
    (row,), errors = table.getFeatures(), signed_errors("EPSG:32633", lon, lat)
    assert [row[field] for field in ("max_error", "rms_error", "mean_error", "airy", "share")] == pytest.approx(
        [
            np.abs(errors).max(),
            np.sqrt(np.average(errors**2, weights=weights)),
            np.average(errors, weights=weights),
            np.sqrt(np.cov(np.log1p(errors), aweights=weights, ddof=0)),
            np.average(np.abs(errors) <= 300e-6, weights=weights),
        ],
        abs=3e-10,
    )


def test_the_maximum_error_is_that_of_the_worst_of_very_many_vertices():
    lon, lat = np.random.default_rng(1).uniform((12, 48.5), (19, 51), (100_000, 2)).T
    walk = memory_layer([line(lon + 1j * lat)], "EPSG:4326", "LineString")
    (row,) = output("compare", INPUT=walk, CANDIDATES="EPSG:32633", DESIGNS=False).getFeatures()
    assert row["max_error"] == pytest.approx(np.abs(signed_errors("EPSG:32633", lon, lat)).max(), abs=3e-10)


def test_a_ranking_keeps_no_arrays_for_its_candidates():
    towns = points(*np.random.default_rng(2).uniform((13, 49), (17, 50.5), (10_000, 2)).T)

    def peak(count):
        zones = [f"+proj=tmerc +lon_0={15 + number / 7} +ellps=WGS84" for number in range(count)]
        tracemalloc.start()
        run("compare", INPUT=towns, CANDIDATES=" ".join(zones), DESIGNS=False)
        most_bytes = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most_bytes

    assert peak(15) < peak(3) + 1e6


@pytest.mark.parametrize("seed", range(6))
def test_no_summit_or_pit_of_a_dem_is_missed(tmp_path, seed):
    """The DEM has 30″ cells. The territories are a box whose edges follow no row, and a line."""
    random, cells = np.random.default_rng(seed), 480
    grid = gaussian_filter(random.normal(size=(cells, cells)), 0.8)
    grid = (1500 + grid * random.choice([30, 700])).astype("float32")
    west, north = random.uniform((-120, -40), (120, 60)).round().tolist()
    bounds = west, north - 4, west + 4, north

    def heights(lon, lat):
        lon, lat = np.broadcast_arrays(lon, lat)
        return map_coordinates(grid, [(north - lat) * 120 - 0.5, (lon - west) * 120 - 0.5], float, 1, "nearest")

    given = {"DEM": write_dem(tmp_path / "dem.tif", heights, bounds=bounds, size=(cells, cells)), "HEIGHT_KIND": 2}
    sides = np.array(bounds) + random.uniform(0.1, 0.6, 4) * [1, 1, -1, -1]
    centres = [bounds[axis] + (np.arange(cells) + 0.5) / 120 for axis in (0, 1)]
    nodes = [
        np.append(coordinates[(coordinates > sides[at]) & (coordinates < sides[at + 2])], sides[at::2])
        for at, coordinates in enumerate(centres)
    ]
    along = [np.linspace(*sides[at::2], 200_000) for at in (0, 1)]
    for territory, (lon, lat) in (
        (box(*sides), (coordinates.ravel() for coordinates in np.meshgrid(*nodes))),
        (layer(["LineString ({} {}, {} {})".format(*sides)]), along),
    ):
        results = run("design", INPUT=territory, FAMILY=(1, 3, 7)[seed % 3], OUTPUT=None, **given)
        worst = np.abs(signed_errors(results["CRS"], lon, lat, heights(lon, lat))).max()
        assert results["MAX_ERROR"] == pytest.approx(worst, abs=0.1e-6)
