"""`design` against general optimisers, and on a boundary of a million vertices."""

from __future__ import annotations

import time
from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np
from qgis.core import QgsFeature, QgsProject, QgsVectorLayer
from scipy.optimize import differential_evolution, linprog

from projection_lab.core.arrays import Array
from projection_lab.core.assessment.design_area import DesignArea
from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.design.criteria.minimax import MINIMAX
from projection_lab.core.design.families.family import families_for
from projection_lab.core.design.families.optimal_conformal import OptimalConformalSearch
from projection_lab.core.design.search.family_search import FamilySearch
from projection_lab.core.design.search.problem import DesignProblem, FitPoints
from projection_lab.core.gis.geometry.shapes import polygon
from projection_lab.core.gis.layers.reader import Reader
from projection_lab.core.gis.projector import projector_of
from projection_lab.core.gis.territory.territory_reader import read_territory
from projection_lab.core.progress import unwatched

from ..session import countries, run
from .timing import Row, compared, least_time, seconds


def rows() -> Iterator[Row]:
    land = countries("CZE", "SVK")
    globe = projector_of(land.crs())
    territory = read_territory(Reader(land, globe, globe, QgsProject.instance().transformContext()), unwatched)
    problem = DesignProblem(DesignArea(territory, globe.ellipsoid), MINIMAX)
    sample = FitPoints(territory.coarse, problem.area)
    for family in families_for(Purpose.ANY):
        search = family.searches[0](problem)
        (ours,) = least_time(partial(search.fit, sample))
        if isinstance(search, OptimalConformalSearch):
            yield _against_bound(family.title, search, sample, ours)
        else:
            yield _against_evolution(family.title, search, sample, ours)

    (whole,) = least_time(lambda: run("design", INPUT=countries("CZE"), FAMILY=6, OUTPUT=None), runs=1)
    yield Row("`design`, optimal conformal for Czechia, from layer to CRS", seconds(whole), "", "")
    few, many = _blob(1000), _blob(1_000_000)
    times = least_time(
        *(partial(run, "design", INPUT=each, OUTPUT=None) for each in (few, many)),
        partial(run, "unproject", INPUT=many),
    )
    yield compared(
        "`design`, what a million vertices add, against reading and writing them", (times[1] - times[0], times[2])
    )


def _against_evolution(title: str, family: FamilySearch, sample: FitPoints, ours: float) -> Row:
    """scipy searches the same function over the projection's own numbers, and stops by its own default rule."""
    numbers, box = family.fit(sample).numbers, family.box
    ranges = {
        **dict.fromkeys(("lat_0", "lat_1", "lat_2"), (box.south, box.north)),
        "lon_0": (box.west, box.east),
        "pole_lat": (-90, 90),
        "pole_lon": (-180, 180),
        "parallel": (1, 89),
        "azimuth": (-90, 90),
        **({"scale": (0.998, 1)} if family.has_free_scale else {}),
    }
    start = time.perf_counter()
    theirs = evolved(family, sample, {name: ranges[name] for name in numbers if name in ranges})
    error, row = family.cost(numbers, sample), compared(title, (ours, time.perf_counter() - start))
    work = f"{title}: {error * 1e5:.2f} cm/km, against {theirs * 1e5:.2f} by differential evolution"
    return row._replace(work=work)


def evolved(family: FamilySearch, sample: FitPoints, ranges: Mapping[str, tuple[float, float]]) -> float:
    """The least cost that differential evolution finds, with the numbers of these names."""

    def cost(values: Array) -> float:
        return min(family.cost({"scale": 1, **dict(zip(ranges, values))}, sample), 1e3)

    with np.errstate(all="ignore"):
        return float(differential_evolution(cost, list(ranges.values()), seed=1, polish=False).fun)


def _against_bound(title: str, family: OptimalConformalSearch, sample: FitPoints, ours: float) -> Row:
    """The bound is HiGHS's, for the logarithm of the scale with the same degree and the same limit on the square."""
    at_points, at_square, scales = family.powers(sample)
    slopes, values = at_points.real / family.error_size, np.log(scales) / family.error_size
    constraints = np.vstack([at_square.real, at_square.imag]) / family.derivative_bound
    ones = np.ones((len(values), 1))
    table = np.block(
        [
            [slopes, -ones],
            [-slopes, -ones],
            [constraints, 0 * constraints[:, :1]],
            [-constraints, 0 * constraints[:, :1]],
        ]
    )
    start = time.perf_counter()
    bound = (
        linprog(
            np.eye(table.shape[1])[-1],
            table,
            np.r_[-values, values, np.ones(2 * len(constraints))],
            bounds=(None, None),
        ).fun
        * family.error_size
    )
    elapsed, error = time.perf_counter() - start, family.cost(family.fit(sample).numbers, sample)
    work = f"{title}: {error * 1e5:.2f} cm/km, against a linear programme's {bound * 1e5:.2f}"
    return Row(work, seconds(ours), seconds(elapsed), f"{error / bound - 1:+.1%} of error")


def _blob(vertices: int) -> QgsVectorLayer:
    turn = np.append(np.linspace(0, 2 * np.pi, vertices, endpoint=False), 0)
    radius = 1 + 0.2 * np.sin(5 * turn) + 0.02 * np.sin(91 * turn)
    layer, feature = QgsVectorLayer("Polygon?crs=EPSG:4326", "blob", "memory"), QgsFeature()
    feature.setGeometry(polygon(15 + 50j + radius * (3 * np.cos(turn) + 1j * np.sin(turn))))
    layer.dataProvider().addFeature(feature)
    return layer
