"""Designs on terrain: the search against differential evolution, and what a very large DEM adds."""

from __future__ import annotations

import tempfile
import time
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsCoordinateTransformContext, QgsRasterLayer

from projection_lab.core.assessment.design_area import DesignArea
from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.design.criteria.least_squares import LEAST_SQUARES
from projection_lab.core.design.criteria.minimax import MINIMAX
from projection_lab.core.design.families.family import families_for
from projection_lab.core.design.search.family_search import FamilySearch
from projection_lab.core.design.search.problem import DesignProblem, FitPoints
from projection_lab.core.gis.ground.ground import Ground, HeightConversion
from projection_lab.core.gis.ground.rasters import HeightRaster, RasterSource
from projection_lab.core.gis.projector import projector_named
from projection_lab.core.gis.territory.territory_reader import territory_of
from projection_lab.core.gis.territory.territory_terrain import on_ground
from projection_lab.core.ground.heights import SEA_LEVEL

from ..session import countries, run
from ..terrain import ETOPO5, hills, write_dem
from .designing import evolved
from .timing import Row, compared, least_time

_STANDARD_METHODS = 8
_OVERVIEW = 8


def rows() -> Iterator[Row]:
    globe = projector_named("EPSG:4326")
    dem = HeightRaster(RasterSource.of_layer(QgsRasterLayer(str(ETOPO5)), 1, "DEM"), "DEM")
    ground = Ground(dem, HeightConversion(SEA_LEVEL, globe, QgsCoordinateTransformContext()))
    territory = territory_of([[each.geometry() for each in countries("CZE").getFeatures()]], globe)
    for criterion, words in ((LEAST_SQUARES, "RMS"), (MINIMAX, "maximum error")):
        problem = DesignProblem(on_ground(DesignArea(territory, globe.ellipsoid), ground, "")[0], criterion)
        families = [family.searches[0](problem) for family in families_for(Purpose.SURVEYING)]
        sample = FitPoints(problem.area.territory.coarse, problem.area)
        yield _against_evolution(f"Hotine, {words}", families[-1:], sample)
        yield _against_evolution(f"The best standard method, {words}", families, sample)
    yield _large_dem()


def _against_evolution(work: str, families: Sequence[FamilySearch], sample: FitPoints) -> Row:
    (ours,) = least_time(lambda: [each.fit(sample) for each in families], runs=5)
    start = time.perf_counter()
    theirs = min(_evolved(each, sample) for each in families)
    elapsed, error = time.perf_counter() - start, min(each.cost(each.fit(sample).numbers, sample) for each in families)
    return compared(
        f"{work}: {error * 1e6:.1f} ppm, against {theirs * 1e6:.1f} by differential evolution", (ours, elapsed)
    )


def _evolved(family: FamilySearch, sample: FitPoints) -> float:
    box = family.box.widened(2, 2)
    latitudes = box.south, box.north
    ranges = {
        "lat_0": latitudes,
        "lat_1": latitudes,
        "lon_0": (box.west, box.east),
        "azimuth": (-90, 90),
        "scale": (0.999, 1.001),
    }
    return evolved(family, sample, {name: ranges[name] for name in family.fit(sample).numbers if name in ranges})


def _large_dem() -> Row:
    with tempfile.TemporaryDirectory() as folder:
        dem = write_dem(Path(folder) / "dem.tif", hills, size=(10_000, 10_000), options=("TILED=YES",))
        gdal.Open(dem, gdal.GA_Update).BuildOverviews("AVERAGE", [4, _OVERVIEW, 16, 32])
        # A new name each time, since QGIS takes longer over a CRS that it has not met, as it must for any user.
        names = (f"Zone {number}" for number in range(100))

        def design(**heights: str) -> None:
            run("design", INPUT=countries("CZE"), FAMILY=_STANDARD_METHODS, NAME=next(names), **heights)

        def overview() -> None:
            gdal.Open(dem).ReadRaster(buf_xsize=10_000 // _OVERVIEW, buf_ysize=10_000 // _OVERVIEW)

        with_dem, without, reading = least_time(partial(design, DEM=dem), design, overview, runs=5)
    return compared(
        "`design` on a DEM of 100 million cells, less reading an overview, against none", (with_dem - reading, without)
    )
