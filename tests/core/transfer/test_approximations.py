"""The change of ellipsoid, against Elznic's worked example and GeographicLib."""

import json
from pathlib import Path

import numpy as np
import pytest
from geographiclib.geodesic import Geodesic

from projection_lab.core.transfer.approximations import Approximations
from projection_lab.core.transfer.deformation import circle_tangent, deformation
from projection_lab.core.transfer.ellipsoids import ELLIPSOIDS

HAYFORD, BESSEL = ELLIPSOIDS[:2]
OLD, NEW = Geodesic(6377397.155, 1 / 299.1528128), Geodesic(6378388, 1 / 297)
PAPERS = json.loads((Path(__file__).parents[2] / "data" / "papers.json").read_text(encoding="utf-8"))
SECONDS = 3600 * 180 / np.pi


def test_the_ellipsoids_are_those_of_the_list():
    assert [(shape.a, 1 / shape.f) for shape in ELLIPSOIDS] == [
        pytest.approx(tuple(row)) for row in PAPERS["ellipsoids"]
    ]


def test_the_figures_that_elznic_printed():
    formulas = Approximations(BESSEL, HAYFORD, np.radians(57))
    point = np.radians([[1 + 22 / 60 + 6.0327 / 3600], [56 + 13 / 60 + 49.0218 / 3600]])
    series, reduced = (row[4:] for row in PAPERS["elznic"]["rows"][1:3])
    for formula, (d_lat, d_lon, _) in ((formulas.series, series), (formulas.reduced, reduced)):
        assert np.ravel(formula(*point)) * SECONDS == pytest.approx([d_lon, d_lat], abs=1.5e-4)
    assert formulas.reduced_azimuth(*point) * SECONDS == pytest.approx([reduced[2]], abs=1e-3)


@pytest.mark.parametrize("method", ["series", "reduced", "jordan", "helmert"])
@pytest.mark.parametrize("lat_0", [-40, 10, 49])
def test_an_approximation_is_within_1_percent_of_the_geodesics(method, lat_0):
    rng = np.random.default_rng(abs(lat_0))
    polar = list(zip(rng.uniform(0, 360, 12), rng.uniform(1e4, 3e5, 12)))
    old, new = (
        np.radians([(end["lon2"], end["lat2"]) for end in (shape.Direct(lat_0, 0, *line) for line in polar)]).T
        for shape in (OLD, NEW)
    )
    formulas = Approximations(BESSEL, HAYFORD, np.radians(lat_0))
    assert np.abs(getattr(formulas, method)(*old) - (new - old)).max() < 0.01 * np.abs(new - old).max()
    assert formulas.distance(*old) == pytest.approx([distance for _, distance in polar], rel=5e-3)


@pytest.mark.parametrize("seed", range(4))
def test_the_deformation_is_the_ratio_of_the_reduced_lengths(seed):
    rng = np.random.default_rng(seed)
    lat_0, azimuth, distance = rng.uniform(-70, 70), rng.uniform(0, 360), rng.uniform(2e5, 5e6)
    x, y = (np.array([distance * part(np.radians(azimuth))]) for part in (np.sin, np.cos))

    def tangent(ellipsoid, peer):
        @np.vectorize
        def to_globe(east, north):
            end = peer.Direct(lat_0, 0, np.degrees(np.arctan2(east, north)), np.hypot(east, north))
            return end["lon2"], end["lat2"]

        return circle_tangent(ellipsoid, to_globe, x, y, *to_globe(x, y))

    old, new = (peer.Direct(lat_0, 0, azimuth, distance, Geodesic.ALL)["m12"] for peer in (OLD, NEW))
    measured = deformation(tangent(BESSEL, OLD), tangent(HAYFORD, NEW))
    assert measured["scale_area"] == pytest.approx([new / old], abs=1e-10)
    assert measured["omega"] == pytest.approx([np.degrees(2 * np.arcsin(abs(new - old) / (new + old)))], abs=1e-8)
