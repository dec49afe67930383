"""A layer is wholly outside an area of use only if no part of any shape reaches it."""

import pytest

from messages import said
from projection_lab.core.gis.layers.area_of_use import FAR_OUTSIDE, WHOLLY_OUTSIDE
from support import box, layer, logged


@pytest.mark.parametrize("algorithm", ["reduce", "factors"])
@pytest.mark.parametrize(
    ("source", "study", "is_outside"),
    [
        ((100, -60, 170, 5), "EPSG:7851", False),
        ((100, -30.1, 170, -30), "EPSG:7851", False),
        ((130, -60, 170, 5), "EPSG:7851", True),
        ((-5, 40, 30, 60), "EPSG:5514", False),
        ((170, -30, 200, -10), "EPSG:3460", False),
        ((200, -30, 220, -10), "EPSG:3460", True),
        ((-2e6, 4e6, 4e6, 9e6, "EPSG:3857"), "EPSG:5514", False),
        ((-9e3, -9e3, 9e3, 9e3, "EPSG:4258"), "EPSG:25833", True),
    ],
)
def test_a_shape_may_reach_the_area_with_none_of_its_vertices(algorithm, source, study, is_outside):
    if algorithm == "factors" and source[-1] == "EPSG:4258":
        source = (1e3, 1e3, 9e3, 9e3, "EPSG:4258")
    assert bool(said(logged(algorithm, INPUT=box(*source), CRS=study)[1].warnings, WHOLLY_OUTSIDE)) == is_outside


def test_a_small_site_in_a_zone_or_in_its_hole():
    site = logged("groundgrid", BASE_CRS="EPSG:7851", ORIGIN="356000,6594000", FACTOR=1.0002)[0]["CRS"]
    outer, hole = "(112 -35, 129 -35, 129 -14, 112 -14, 112 -35)", "(120 -32, 123 -32, 123 -29, 120 -29, 120 -32)"
    for rings, is_outside in ((outer, False), (f"{outer}, {hole}", True)):
        assert (
            bool(said(logged("reduce", INPUT=layer([f"Polygon ({rings})"]), CRS=site)[1].warnings, WHOLLY_OUTSIDE))
            == is_outside
        )


@pytest.mark.parametrize("edge", [20037508.343, 20037508.35, 20037509])
def test_a_world_that_is_rounded_just_past_the_map_is_in_its_area(edge):
    warnings = logged("reduce", INPUT=box(-edge, -1e6, edge, 2e6, "EPSG:3857"))[1].warnings
    assert not said(warnings, WHOLLY_OUTSIDE) and not said(warnings, FAR_OUTSIDE)
